//! What a figure shows: a view or the whole interface, as a picture or an animation.

use super::Start;
use super::view_state::ease;
use crate::document::param::ParamError;
use crate::document::{Param, Scene};
use crate::pipeline::{Space, lerp};
use crate::views::observer::Observer;
use crate::views::{Palette, Subject};

pub const MAX_ANIMATION: u32 = 2048;
const FRAMES_PER_SPACE: usize = 18;
const FRAMES_PER_SWEEP: usize = 60;
const FRAME_CENTISECONDS: u16 = 5;
/// How long a morph rests in each space.
const REST_CENTISECONDS: u16 = 110;

#[derive(Debug, thiserror::Error)]
pub enum FigureError {
    #[error("an animation is at most {MAX_ANIMATION} pixels a side")]
    TooLarge,
    #[error("`{}` {}", .0.key(), .1)]
    Sweep(Param, ParamError),
}

#[derive(Clone, Debug)]
pub struct Figure {
    pub content: Content,
    pub scene: Scene,
    pub size: [u32; 2],
    /// Between the spaces.
    pub position: f64,
    pub observer: Observer,
    pub palette: &'static Palette,
    pub motion: Motion,
    /// Text and lines are this many times their usual size.
    pub zoom: f32,
}

#[derive(Clone, Debug)]
pub enum Content {
    Camera {
        has_labels: bool,
    },
    Outside,
    /// The outside view, and the camera view beside it.
    Both,
    App(Box<Start>),
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Motion {
    Still,
    /// From one space to another.
    Morph([Space; 2]),
    /// A parameter goes from one value to another and back.
    Sweep(Param, [f64; 2]),
}

impl Motion {
    /// The outside view marks it, as it does while its slider is dragged.
    pub fn swept(self) -> Option<Param> {
        if let Self::Sweep(param, _) = self { Some(param) } else { None }
    }
}

impl Figure {
    pub fn is_animated(&self) -> bool {
        self.motion != Motion::Still
    }

    pub fn frame_count(&self) -> usize {
        match self.motion {
            Motion::Still => 1,
            Motion::Morph([from, to]) => {
                (from.position() - to.position()).abs() as usize * FRAMES_PER_SPACE + 1
            }
            Motion::Sweep(..) => FRAMES_PER_SWEEP,
        }
    }

    /// How long a frame of the animation stays.
    pub fn centiseconds(&self, frame: usize) -> u16 {
        let is_rest = matches!(self.motion, Motion::Morph(_)) && frame.is_multiple_of(FRAMES_PER_SPACE);
        if is_rest { REST_CENTISECONDS } else { FRAME_CENTISECONDS }
    }

    /// Finds what would fail, before any frame is drawn.
    pub fn check(&self) -> Result<(), FigureError> {
        if self.is_animated() && self.size.iter().any(|side| *side > MAX_ANIMATION) {
            return Err(FigureError::TooLarge);
        }
        self.still(0).map(drop)
    }

    /// The figure with the scene and the position of one frame. A sweep is framed for whichever end needs more room.
    pub fn still(&self, frame: usize) -> Result<Self, FigureError> {
        let mut still = self.clone();
        match self.motion {
            Motion::Still => {}
            Motion::Morph([from, to]) => {
                let within = ease((frame % FRAMES_PER_SPACE) as f64 / FRAMES_PER_SPACE as f64);
                let spaces = (frame / FRAMES_PER_SPACE) as f64 + within;
                still.observer.route = to.route().or(from.route()).unwrap_or(self.observer.route);
                still.position = from.position() + spaces.copysign(to.position() - from.position());
            }
            Motion::Sweep(param, [from, to]) => {
                let at = |fraction: f64| {
                    let mut scene = self.scene.clone();
                    let result = param.set(&mut scene, param.snapped(lerp(from, to, fraction)));
                    result.map(|()| scene).map_err(|error| FigureError::Sweep(param, error))
                };
                let room = |observer: &Observer| observer.view(self.position, 1.6).framing.half_height;
                for end in [0.0, 1.0] {
                    let mut wider = self.observer.clone();
                    wider.fit(&Subject::of(&at(end)?));
                    if room(&wider) > room(&still.observer) {
                        still.observer = wider;
                    }
                }
                still.scene = at(ease(1.0 - (2.0 * frame as f64 / FRAMES_PER_SWEEP as f64 - 1.0).abs()))?;
            }
        }
        Ok(still)
    }
}
