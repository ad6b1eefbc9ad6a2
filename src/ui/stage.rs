//! How the scene is being looked at, and the motions on the way there. None of it is saved or undone.

use crate::document::Scene;
use crate::document::staging::{Look, MatrixPage, Staging, Tab};
use crate::pipeline::{Space, Vec2, lerp};
use crate::render::observer::{Observer, Shot};

const GLIDE_SECONDS: f64 = 0.6;
const PLAYED_SECONDS_A_SPACE: f64 = 2.0;

/// Starts and ends gently.
pub fn ease(fraction: f64) -> f64 {
    let t = fraction.clamp(0.0, 1.0);
    t * t * (3.0 - 2.0 * t)
}

/// Something that is being left behind.
struct Glide<T> {
    from: T,
    start: f64,
}

struct Travel {
    from: f64,
    to: f64,
    start: f64,
    /// It lingers in each space on the way.
    is_played: bool,
}

pub struct Stage {
    pub observer: Observer,
    /// On the way through the spaces: see [`Space::position`].
    position: f64,
    pub tab: Tab,
    pub is_drawer_open: bool,
    pub matrices: MatrixPage,
    pub shows_formulas: bool,
    pub writes_code: bool,
    /// How many steps of V's construction are done, from 1 to 4.
    pub construction: usize,
    /// The pixel whose ray is shown, counted from the lower left.
    pub pixel: Option<Vec2>,
    now: f64,
    travel: Option<Travel>,
    earlier_observer: Option<Glide<Observer>>,
    earlier_scene: Option<Glide<Scene>>,
}

impl Stage {
    pub fn new(scene: &Scene) -> Self {
        Self {
            observer: Observer::new(scene, Look::Angled),
            position: Space::World.position(),
            tab: Tab::Vertex,
            is_drawer_open: true,
            matrices: MatrixPage::All,
            shows_formulas: false,
            writes_code: false,
            construction: 4,
            pixel: None,
            now: 0.0,
            travel: None,
            earlier_observer: None,
            earlier_scene: None,
        }
    }

    pub fn position(&self) -> f64 {
        self.position
    }

    /// The position, or where it is heading.
    pub fn destination(&self) -> f64 {
        self.travel.as_ref().filter(|travel| !travel.is_played).map_or(self.position, |travel| travel.to)
    }

    pub fn staging(&self, scene: &Scene) -> Staging {
        let space = Space::nearest(self.destination());
        Staging {
            space,
            look: self.observer.look(),
            pose: self.observer.pose(scene, space.position()),
            tab: self.open_tab(),
            matrices: self.matrices,
            formulas: self.shows_formulas,
            write_code: self.writes_code,
        }
    }

    pub fn open_tab(&self) -> Option<Tab> {
        self.is_drawer_open.then_some(self.tab)
    }

    pub fn open(&mut self, tab: Tab) {
        self.tab = tab;
        self.is_drawer_open = true;
    }

    /// Shows a new scene as the staging asks. With an earlier scene, everything glides from there.
    pub fn set(&mut self, scene: &Scene, staging: Staging, earlier: Option<Scene>) {
        self.glide_to(Observer::staged(scene, staging));
        self.travel_to(staging.space.position(), scene);
        if let Some(tab) = staging.tab {
            self.open(tab);
            self.writes_code = staging.write_code;
            self.matrices = staging.matrices;
            self.shows_formulas = staging.formulas;
        }
        self.pixel = None;
        self.construction = 4;
        self.earlier_scene = earlier.map(|from| Glide { from, start: self.now });
        if self.earlier_scene.is_none() {
            self.finish_moving();
        }
    }

    pub fn look(&mut self, scene: &Scene, look: Look) {
        self.glide_to(Observer::new(scene, look));
    }

    fn glide_to(&mut self, observer: Observer) {
        let from = std::mem::replace(&mut self.observer, observer);
        self.earlier_observer = Some(Glide { from, start: self.now });
    }

    pub fn fit(&mut self, scene: &Scene) {
        self.earlier_observer = Some(Glide { from: self.observer.clone(), start: self.now });
        self.observer.fit(scene);
    }

    /// The other spaces of a scene that has changed lie elsewhere, so leaving a space frames it anew.
    fn leave(&mut self, scene: &Scene) {
        if self.observer.subject() != scene {
            self.fit(scene);
        }
    }

    pub fn scrub_to(&mut self, position: f64, scene: &Scene) {
        self.leave(scene);
        self.position = position.clamp(0.0, Space::Window.position());
        self.travel = None;
    }

    pub fn travel_to(&mut self, position: f64, scene: &Scene) {
        self.leave(scene);
        let to = position.clamp(0.0, Space::Window.position());
        self.travel = (to != self.position).then_some(Travel {
            from: self.position,
            to,
            start: self.now,
            is_played: false,
        });
    }

    /// On to the next space, or back to the last.
    pub fn step(&mut self, forwards: bool, scene: &Scene) {
        let from = self.destination();
        self.travel_to(if forwards { from.floor() + 1.0 } else { from.ceil() - 1.0 }, scene);
    }

    pub fn is_playing(&self) -> bool {
        self.travel.as_ref().is_some_and(|travel| travel.is_played)
    }

    pub fn play_or_pause(&mut self, scene: &Scene) {
        self.leave(scene);
        let to = Space::Window.position();
        let from = if self.position < to { self.position } else { 0.0 };
        self.travel = (!self.is_playing()).then_some(Travel { from, to, start: self.now, is_played: true });
    }

    pub fn is_moving(&self) -> bool {
        self.travel.is_some() || self.earlier_observer.is_some() || self.earlier_scene.is_some()
    }

    pub fn finish_moving(&mut self) {
        self.position = self.destination();
        self.travel = None;
        self.earlier_observer = None;
        self.earlier_scene = None;
    }

    /// Moves everything on to a time in seconds.
    pub fn advance(&mut self, now: f64) {
        self.now = now;
        self.earlier_observer.take_if(|glide| now - glide.start >= GLIDE_SECONDS);
        self.earlier_scene.take_if(|glide| now - glide.start >= GLIDE_SECONDS);
        let Some(&Travel { from, to, start, is_played }) = self.travel.as_ref() else { return };
        self.position = if is_played {
            let even = from + (now - start) / PLAYED_SECONDS_A_SPACE;
            let segment_start = even.floor().max(from);
            let fraction = (even - segment_start) / (even.floor() + 1.0 - segment_start);
            lerp(segment_start, even.floor() + 1.0, ease(fraction * 1.25)).min(to)
        } else {
            let fraction = (now - start) / (GLIDE_SECONDS * 1.5 * (to - from).abs().sqrt());
            if fraction < 1.0 { lerp(from, to, ease(fraction)) } else { to }
        };
        self.travel.take_if(|_| self.position == to);
    }

    fn glided<T>(&self, glide: &Glide<T>) -> f64 {
        ease((self.now - glide.start) / GLIDE_SECONDS)
    }

    /// The scene as the views show it now.
    pub fn shown(&self, scene: &Scene) -> Scene {
        self.earlier_scene
            .as_ref()
            .map_or_else(|| scene.clone(), |glide| scene.glided_from(&glide.from, self.glided(glide)))
    }

    pub fn shot(&self, aspect: f64) -> Shot {
        match &self.earlier_observer {
            Some(glide) => self.observer.shot_from(&glide.from, self.glided(glide), self.position, aspect),
            None => self.observer.shot(self.position, aspect),
        }
    }
}
