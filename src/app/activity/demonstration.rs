//! An answer or a solution, played as a motion. The scene itself moves, as under a slow hand, so
//! that the sliders, the matrices and the followed vertex move with the pictures.

use crate::app::State;
use crate::app::view_state::ease;
use crate::document::{Param, Scene};
use crate::pipeline::{Space, lerp};
use crate::teaching::lessons::{Control, LessonStep};
use crate::views::Subject;
use crate::views::observer::Observer;

const SECONDS: f64 = 2.0;

pub struct Demonstration {
    from: Scene,
    to: Scene,
    /// The scene as this last left it. Any other means that the user has taken over.
    shown: Scene,
    /// The time of its first frame.
    start: Option<f64>,
    /// In a dolly zoom the eye does not move evenly, or the subject would not keep its size.
    is_dolly_zoom: bool,
}

impl Demonstration {
    fn at(&self, fraction: f64) -> Scene {
        let angles = Param::Fovy.get(&self.from).zip(Param::Fovy.get(&self.to));
        match angles.filter(|_| self.is_dolly_zoom && fraction < 1.0) {
            Some((from, to)) => {
                let mut scene = self.from.clone();
                scene.dolly_zoom(lerp(from, to, fraction));
                scene
            }
            None => self.to.interpolated_from(&self.from, fraction),
        }
    }
}

impl State {
    pub fn is_demonstrating(&self) -> bool {
        self.player().is_some_and(|player| player.demonstration.is_some())
    }

    /// The next frame will differ from this one, even if the user does nothing.
    pub fn is_moving(&self) -> bool {
        self.view.is_moving() || self.is_demonstrating()
    }

    /// Takes a step's scene to another, in a motion or at once.
    pub(super) fn demonstrate(&mut self, step: &LessonStep, to: Scene, space: Space, is_played: bool) {
        // The outside view stands still, so that the motion can be seen, unless it needs more room.
        let room = |observer: &Observer| observer.view(space.position(), 1.6).framing.half_height;
        let mut refitted = self.view.observer.clone();
        refitted.fit(&Subject::of(&to));
        if room(&refitted) > 1.1 * room(&self.view.observer) {
            self.view.fit(&to);
        }
        if self.view.is_moving() && !is_played || self.view.position() != space.position() {
            self.view.visit(space, &to);
            if is_played {
                self.view.slow_down(SECONDS);
            }
        }
        let is_dolly = |control: &Control| control.name() == Param::DollyZoom.key();
        let from = self.scene().clone();
        let is_dolly_zoom = step.controls.iter().any(is_dolly) && from.camera != to.camera;
        let demonstration = Demonstration { shown: from.clone(), from, to, start: None, is_dolly_zoom };
        let moves = is_played && demonstration.at(0.0) != demonstration.to;
        if !moves {
            self.document.scene = demonstration.to.clone();
        }
        if let Some(player) = self.player_mut() {
            player.demonstration = moves.then_some(demonstration);
        }
    }

    /// Moves the scene on to a time in seconds. Returns whether there was a motion.
    pub(in crate::app) fn advance_demonstration(&mut self, now: f64) -> bool {
        let running = self.player_mut().and_then(|player| player.demonstration.take());
        let Some(mut demonstration) = running.filter(|running| running.shown == *self.scene()) else {
            return false;
        };
        let fraction = (now - *demonstration.start.get_or_insert(now)) / SECONDS;
        demonstration.shown = demonstration.at(ease(fraction));
        self.document.scene = demonstration.shown.clone();
        if let Some(player) = self.player_mut().filter(|_| fraction < 1.0) {
            player.demonstration = Some(demonstration);
        }
        true
    }
}
