//! One recorded frame, as the window and the commands show it.

use std::sync::Arc;

use super::cameras::{self, Drawn, Pass, Split};
use super::diagnosis::Diagnosis;
use super::factors::Factors;
use super::messages::FrameMessage;
use crate::document::param::MAX_WINDOW;
use crate::document::{Model, Recorded, Scene, Shape};
use crate::findings::{Code, Finding, Severity};
use crate::frame::clipping::ObjectClip;
use crate::frame::mesh::{Colouring, MeshBuilder};
use crate::frame::product::is_affine;
use crate::frame::{Calls, ClipCounts, Frame, Mesh, Place, Style};
use crate::pipeline::{Bounds, Depth, Placement, Vec3, Window, divide, point};
use crate::support::numbers::grouped;

/// A longer menu of cameras would be of no use.
const MAX_CAMERAS: usize = 12;
/// Up to this many, a recorder sends all the vertices that it can see.
const MAX_VERTICES: u64 = 200_000;
const USUAL_SIZE: [i32; 2] = [640, 640];

#[derive(Debug)]
pub struct Snapshot {
    /// Counted from 1.
    pub number: u64,
    /// One for each camera, the main one first. There is always one.
    pub shots: Vec<Shot>,
}

/// What one camera drew.
#[derive(Debug)]
pub struct Shot {
    pub label: String,
    pub frame: Arc<Frame>,
    pub counts: ClipCounts,
    /// For each draw, the lines that make its M, in the order of the calls.
    pub model_lines: Vec<Vec<Place>>,
    /// The root cause is first.
    pub findings: Vec<Finding>,
    /// What was assumed or left out.
    pub notes: Vec<String>,
    /// Something was drawn that could not be recorded, so the frame cannot be called sound.
    pub is_partial: bool,
}

/// How many of a draw's triangles or lines the view volume keeps.
pub struct DrawCounts {
    pub primitives: u64,
    pub inside: u64,
    pub cut: u64,
    pub outside: u64,
}

/// The draws of one line.
pub struct Group {
    pub place: Option<Place>,
    pub draws: Vec<usize>,
    /// How many of them are inside the view volume, cut by it, and outside it.
    pub counts: [usize; 3],
}

/// "96 inside, 18 cut, 11 outside".
impl std::fmt::Display for Group {
    fn fmt(&self, out: &mut std::fmt::Formatter) -> std::fmt::Result {
        let counts = self.counts.iter().zip(["inside", "cut", "outside"]).filter(|(count, _)| **count > 0);
        let parts: Vec<String> = counts
            .map(
                |(count, word)| {
                    if self.draws.len() == 1 { word.to_owned() } else { format!("{count} {word}") }
                },
            )
            .collect();
        write!(out, "{}", parts.join(", "))
    }
}

impl Default for Snapshot {
    fn default() -> Self {
        Self { number: 0, shots: vec![Shot::empty(USUAL_SIZE)] }
    }
}

impl Snapshot {
    pub(super) fn new(
        message: &FrameMessage,
        all: Vec<Drawn>,
        factors: &Factors,
        last: Option<&Self>,
    ) -> Self {
        let mut notes = left_out(message, &all, factors);
        let is_partial =
            all.iter().all(|drawn| drawn.is_sky) || message.unseen.iter().any(|(what, _)| !is_text(what));
        let is_shown = |drawn: &Drawn| !drawn.is_sky && !drawn.object.mesh.edges.is_empty();
        let mut passes = cameras::passes(all.into_iter().filter(is_shown).collect());
        if passes.len() > MAX_CAMERAS {
            notes.push(format!("Of {} cameras, the first {MAX_CAMERAS} are listed.", passes.len()));
            passes.truncate(MAX_CAMERAS);
        }
        let diagnosis = Diagnosis::new(message, &passes, factors);
        let shot = |(index, pass): (usize, &Pass)| {
            let mut frame = pass.frame(message.size, factors);
            let counts = ClipCounts::of(&frame);
            let findings =
                diagnosis.of(pass, &mut frame, &counts, last.and_then(|last| last.shots.get(index)));
            let notes = [assumed(pass, &frame), notes.clone()].concat();
            Shot {
                label: label(pass, &frame),
                frame: Arc::new(frame),
                counts,
                model_lines: pass.model_lines(),
                findings,
                notes,
                is_partial,
            }
        };
        let mut shots: Vec<Shot> = passes.iter().enumerate().map(shot).collect();
        share_alarms(&mut shots, &passes);
        if shots.is_empty() {
            let empty = Shot::empty(message.size.unwrap_or(USUAL_SIZE));
            shots.push(Shot { findings: diagnosis.of_empty_frame(), notes, is_partial, ..empty });
        }
        Self { number: message.number.saturating_add(1), shots }
    }

    pub(super) fn looks_like(&self, other: &Self) -> bool {
        let is_same =
            |(a, b): (&Shot, &Shot)| a.frame == b.frame && a.findings == b.findings && a.notes == b.notes;
        self.shots.len() == other.shots.len() && self.shots.iter().zip(&other.shots).all(is_same)
    }
}

/// A frame is not sound while another of its cameras draws nothing, or into the wrong viewport.
fn share_alarms(shots: &mut [Shot], passes: &[Pass]) {
    let mut shared: Vec<(usize, Finding)> = Vec::new();
    for (index, (shot, pass)) in shots.iter().zip(passes).enumerate() {
        let is_grave = |found: &&Finding| match found.code {
            Code::ViewportCoversPart | Code::ViewportOutsideWindow => found.is_alarm(),
            // A texture may well be left empty, as one side of a cube map is.
            _ if pass.first().state.target != 0 => false,
            code if code.is_about_where_the_model_is() || code == Code::NothingDrawn => {
                found.is_alarm() && shot.counts.inside + shot.counts.cut == 0
            }
            _ => found.severity == Severity::Error,
        };
        shared.extend(shot.findings.iter().find(is_grave).map(|found| (index, found.clone())));
    }
    for (index, found) in shared {
        let message = format!("Camera {}: {}", index + 1, found.message);
        for shot in
            shots.iter_mut().filter(|shot| shot.findings.iter().all(|own| own.message != found.message))
        {
            let at = shot.findings.iter().take_while(|own| own.is_alarm()).count();
            shot.findings
                .insert(at, Finding::at(found.place.clone(), found.code, found.severity, message.clone()));
        }
    }
}

fn label(pass: &Pass, frame: &Frame) -> String {
    let kind = match pass.first().projection() {
        None => "no projection",
        Some(_) if is_affine(&frame.clip_from_view) => "parallel",
        Some(_) => "perspective",
    };
    let viewport = frame.viewport();
    let surface = match frame.calls.viewport {
        _ if pass.first().state.target != 0 => {
            format!("a {} × {} texture", frame.window.width, frame.window.height)
        }
        Some(_) => format!("the viewport at ({}, {})", viewport.x, viewport.y),
        None => "the window".to_owned(),
    };
    let place = frame.places.projection.as_ref().map(|place| format!(" (line {})", place.line));
    format!("{kind}{}, into {surface}", place.unwrap_or_default())
}

fn assumed(pass: &Pass, frame: &Frame) -> Vec<String> {
    let guess = "The shader gets one matrix, and no call was seen to make its P. So P is a guess; the picture is not.";
    let split = match (pass.view().1, &frame.places.view) {
        (Split::Shared, Some(place)) => {
            Some(format!("No look-at call makes V, so where V ends is a convention: here, with {place}."))
        }
        (Split::NoView | Split::Shared, _) if !is_affine(&frame.clip_from_view) => {
            Some("No look-at call acts just before P, so by convention V is the identity.".to_owned())
        }
        _ => None,
    };
    pass.is_guessed().then(|| guess.to_owned()).into_iter().chain(split).collect()
}

/// Labels and pictures of pixels go through no camera, so a frame can be judged without them.
fn is_text(call: &str) -> bool {
    ["Bitmap", "Stroke", "Pixels", "CallLists"].iter().any(|word| call.contains(word))
}

fn left_out(message: &FrameMessage, all: &[Drawn], factors: &Factors) -> Vec<String> {
    let mut notes = Vec::new();
    let recorded: u64 = all.iter().map(|drawn| drawn.vertex_count).sum();
    if message.is_thinned(recorded) && (message.unseen.is_empty() || message.vertex_count > MAX_VERTICES) {
        notes.push(format!(
            "Thinned out: {} of {} vertices are shown, in {} of {} draws.",
            grouped(recorded),
            grouped(message.vertex_count),
            grouped(all.len() as u64),
            grouped(message.draw_count)
        ));
    }
    let at = |place: Option<Place>| place.map(|place| format!(" ({place})")).unwrap_or_default();
    for (what, line) in message.unseen.iter().take(8) {
        notes.push(format!("What {what} draws{} is not shown.", at(factors.sources.place(*line))));
    }
    let sky = all.iter().find(|drawn| drawn.is_sky);
    notes.extend(sky.map(|sky| format!("The sky{} is not shown.", at(sky.object.place.clone()))));
    notes
}

impl Shot {
    fn empty(size: [i32; 2]) -> Self {
        let [width, height] = size.map(|side| side.clamp(1, MAX_WINDOW));
        let frame = Frame::new(Vec::new(), Window { width, height }, Depth::default(), Calls::default());
        let counts = ClipCounts::of(&frame);
        let label = "no camera".to_owned();
        Self {
            label,
            frame: Arc::new(frame),
            counts,
            model_lines: Vec::new(),
            findings: Vec::new(),
            notes: Vec::new(),
            is_partial: true,
        }
    }

    /// The nearest values that sliders can hold, with a box in the place of the objects.
    pub fn nearest_scene(&self) -> Scene {
        let mut scene = Scene::default().with_calls_of(&self.frame);
        if !scene.projection.arguments().iter().all(|value| value.is_finite()) {
            scene.projection = Scene::default().projection;
        }
        let bounds = Bounds::around(self.frame.corners()).filter(|bounds| bounds.size().norm().is_finite());
        let placement = bounds.map(|bounds| Placement {
            translate: bounds.centre(),
            scale: bounds.size(),
            ..Placement::default()
        });
        scene.model = Model { shape: Shape::Cube, placement: placement.unwrap_or_default(), ..scene.model };
        scene
    }

    /// The scene that shows this very frame.
    pub fn scene(&self, selected: usize) -> Scene {
        let recorded = Recorded { frame: self.frame.clone(), selected };
        Scene { recorded: Some(recorded), ..self.nearest_scene() }
    }

    /// All the objects as one, in the world, and the style that suits it.
    pub fn merged(&self) -> (Mesh, Style) {
        let mut builder = MeshBuilder::default();
        let mut colours: Vec<[f32; 3]> = Vec::new();
        for object in &self.frame.objects {
            let first = builder.positions.len() as u32;
            let mesh = &object.mesh;
            let in_world =
                |position: &Vec3| divide(object.world_from_object * point(*position)).unwrap_or_default();
            builder.positions.extend(mesh.positions.iter().map(in_world));
            builder
                .triangles
                .extend(mesh.triangles.iter().map(|corners| corners.map(|corner| first + corner)));
            mesh.edges.iter().for_each(|ends| builder.outline(&ends.map(|end| first + end)));
            if let Colouring::Colours(own) = &mesh.colouring {
                colours.extend(own);
            }
            colours.resize(builder.positions.len(), object.colour.unwrap_or([0.6, 0.7, 0.85]));
        }
        let is_solid = self.frame.objects.iter().any(|object| object.style == Style::Solid);
        let mesh = Mesh { is_closed: false, ..builder.finish(Colouring::Colours(colours)) };
        (mesh, if is_solid { Style::Solid } else { Style::Wire })
    }

    /// The draw to follow until one is chosen: a solid that is whole in the picture, if there is one.
    pub fn first_choice(&self) -> usize {
        let merit = |draw: &usize| {
            let counts = self.counts_of(*draw);
            (
                counts.outside < counts.primitives,
                !self.frame.objects[*draw].mesh.triangles.is_empty(),
                counts.inside == counts.primitives,
            )
        };
        (0..self.frame.objects.len()).rev().max_by_key(merit).unwrap_or(0)
    }

    /// In the order of each line's first draw.
    pub fn groups(&self) -> Vec<Group> {
        let mut groups: Vec<Group> = Vec::new();
        for (draw, object) in self.frame.objects.iter().enumerate() {
            let at = groups.iter().rposition(|group| group.place == object.place).unwrap_or_else(|| {
                groups.push(Group { place: object.place.clone(), draws: Vec::new(), counts: [0; 3] });
                groups.len() - 1
            });
            let DrawCounts { primitives, inside, outside, .. } = self.counts_of(draw);
            groups[at].draws.push(draw);
            groups[at].counts[if outside == primitives { 2 } else { usize::from(inside < primitives) }] += 1;
        }
        groups
    }

    pub fn counts_of(&self, draw: usize) -> DrawCounts {
        let primitives = self.frame.objects.get(draw).map_or(0, ObjectClip::piece_count);
        let (inside, touched) =
            self.counts.objects.get(draw).map_or((0, 0), |clip| (clip.inside, clip.touched));
        DrawCounts { primitives, inside, cut: touched - inside, outside: primitives - touched }
    }
}
