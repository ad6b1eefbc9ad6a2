//! How a preset or a lesson step is first shown. None of it is part of the scene.

use super::Scene;
use crate::pipeline::{Space, Vec2, Vec3};
use crate::support::names::Named;
use crate::support::toml::{Table, TomlError, Value, ValueError};

#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct ViewSettings {
    pub space: Space,
    pub direction: ViewDirection,
    pub pose: Pose,
    /// The drawer's tab. `None` leaves a preset's drawer as it is, and folds a lesson's.
    pub tab: Option<Tab>,
    /// What the Matrices tab shows.
    pub matrices: MatrixPage,
    pub formulas: bool,
    /// The Code tab shows the scene as code, instead of asking for some.
    pub write_code: bool,
    pub subject: Parts,
    /// What stands out in the subject's matrices.
    pub mark: Option<Band>,
}

/// A row or a column of a matrix, from 0.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Band {
    Row(usize),
    Column(usize),
}

/// What fills the screen when it is presented. With none, that is both views.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct Parts([Option<Part>; MAX_PARTS]);

const MAX_PARTS: usize = 4;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Part {
    Outside,
    Camera,
    /// The followed vertex in every space.
    Vertex,
    /// The beads' curve if the Lines tab is open, and otherwise the depth curve.
    Graph,
    /// What the open tab shows, without its controls.
    Tab,
    /// The step's own lines of formulas or code, set large.
    Board,
    /// The step's controls, with their numbers and their calls.
    Controls,
    /// The line that counts what is inside the volume.
    Counts,
    Matrix(Matrix),
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Matrix {
    Model,
    View,
    Projection,
    Viewport,
    Modelview,
    ClipFromObject,
    WindowFromObject,
    CameraFrame,
    /// What another convention or an infinite far plane does to OpenGL's plain P.
    Convention,
    Ortho,
    FrustumToCuboid,
    /// The shear, or a second projection call.
    Before,
    Scale,
    Translate,
}

#[derive(Debug, thiserror::Error)]
#[error("names at most {MAX_PARTS} things")]
struct TooManyParts;

impl Parts {
    pub fn of(parts: &[Part]) -> Self {
        Self(std::array::from_fn(|index| parts.get(index).copied()))
    }

    pub fn list(self) -> Vec<Part> {
        if self == Self::default() {
            vec![Part::Outside, Part::Camera]
        } else {
            self.0.into_iter().flatten().collect()
        }
    }

    /// With a part added, or taken away. `None` if that would be too many, or leave nothing to show.
    pub fn toggled(self, part: Part) -> Option<Self> {
        let mut parts = self.list();
        match parts.contains(&part) {
            true => parts.retain(|listed| *listed != part),
            false => parts.push(part),
        }
        let has_picture = parts.iter().any(|part| *part != Part::Counts);
        (has_picture && parts.len() <= MAX_PARTS).then(|| Self::of(&parts))
    }

    /// One name, or a list of them.
    fn read(value: &Value) -> Result<Self, ValueError> {
        let names = if matches!(value, Value::List(_)) { value.texts()?.join(",") } else { value.text()? };
        let mut parts: Vec<Part> = Vec::new();
        for name in names.split(',').filter(|name| !name.is_empty()) {
            let part: Part = Value::Text(name.trim().to_owned()).choice()?;
            parts.extend(Some(part).filter(|part| !parts.contains(part)));
        }
        if parts.len() > MAX_PARTS { Err(ValueError::other(TooManyParts)) } else { Ok(Self::of(&parts)) }
    }
}

/// From where the outside view looks at the camera.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum ViewDirection {
    #[default]
    Angled,
    Side,
    Top,
}

/// What dragging and the wheel have changed in the outside view since it took its [`ViewDirection`].
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Pose {
    /// Round and up, in degrees.
    pub orbit: Vec2,
    pub zoom: f64,
    /// In the space on show, in units of half the view's height.
    pub pan: Vec3,
}

impl Default for Pose {
    fn default() -> Self {
        Self { orbit: Vec2::zeros(), zoom: 1.0, pan: Vec3::zeros() }
    }
}

impl Pose {
    pub const ZOOMS: [f64; 2] = [0.01, 100.0];

    fn read(table: &Table) -> Result<Self, TomlError> {
        let usual = Self::default();
        let [least, most] = Self::ZOOMS;
        let zoom = |value: &Value| {
            Some(value.number()?)
                .filter(|zoom| (least..=most).contains(zoom))
                .ok_or(ValueError::OutOfRange(least, most))
        };
        Ok(Self {
            orbit: table.optional("orbit", |value| value.numbers(2))?.map_or(usual.orbit, Vec2::from_vec),
            zoom: table.optional("zoom", zoom)?.unwrap_or(usual.zoom),
            pan: table.optional("pan", |value| value.numbers(3))?.map_or(usual.pan, Vec3::from_vec),
        })
    }
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Tab {
    #[default]
    Vertex,
    Matrices,
    Depth,
    Lines,
    Code,
    Order,
    Windowing,
    Flat,
    Culling,
    Pixels,
    Lenses,
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum MatrixPage {
    /// D, P, V and M.
    #[default]
    All,
    /// The modelview and the whole product.
    Products,
    /// V, built from w, u and v.
    View,
    /// P = ortho · frustum-to-cuboid.
    Projection,
    /// ortho = scale · translate.
    Ortho,
    /// P, with entries that can be edited.
    Typed,
}

impl ViewDirection {
    /// The similar-triangles figure is flat, and reads only from the side.
    pub fn suiting(scene: &Scene) -> Self {
        if scene.experiments.similar_triangles { Self::Side } else { Self::Angled }
    }
}

impl ViewSettings {
    pub const KEYS: [&str; 11] = [
        "subject",
        "mark",
        "space",
        "look",
        "orbit",
        "zoom",
        "pan",
        "tab",
        "matrices",
        "formulas",
        "write_code",
    ];

    pub fn read(table: &Table) -> Result<Self, TomlError> {
        Ok(Self {
            space: table.or_default("space", Value::choice)?,
            direction: table.or_default("look", Value::choice)?,
            pose: Pose::read(table)?,
            tab: table.optional("tab", Value::choice)?,
            matrices: table.or_default("matrices", Value::choice)?,
            formulas: table.or_default("formulas", Value::flag)?,
            write_code: table.or_default("write_code", Value::flag)?,
            subject: table.or_default("subject", Parts::read)?,
            mark: table.optional("mark", Value::choice)?,
        })
    }

    /// Its keys as lines of TOML.
    pub fn to_text(self) -> String {
        let mut text = format!("space = \"{}\"\nlook = \"{}\"\n", self.space.name(), self.direction.name());
        if self.pose != Pose::default() {
            let Pose { orbit, zoom, pan } = self.pose;
            text += &format!("orbit = {:?}\nzoom = {zoom:?}\npan = {:?}\n", orbit.as_slice(), pan.as_slice());
        }
        if self.subject != Parts::default() {
            text += &format!(
                "subject = {:?}\n",
                self.subject.list().into_iter().map(Part::name).collect::<Vec<&str>>()
            );
        }
        if let Some(band) = self.mark {
            text += &format!("mark = \"{}\"\n", band.name());
        }
        if let Some(tab) = self.tab {
            text += &format!("tab = \"{}\"\n", tab.name());
        }
        if self.tab == Some(Tab::Code) {
            text += &format!("write_code = {}\n", self.write_code);
        }
        if self.tab == Some(Tab::Matrices) {
            text += &format!("matrices = \"{}\"\n", self.matrices.name());
        }
        if self.tab == Some(Tab::Matrices) || self.formulas && self.subject != Parts::default() {
            text += &format!("formulas = {}\n", self.formulas);
        }
        text
    }
}

impl Named for Space {
    const NAMES: &'static [(Self, &'static str)] = &[
        (Self::Object, "object"),
        (Self::World, "world"),
        (Self::View, "view"),
        (Self::Clip, "clip"),
        (Self::Cuboid, "cuboid"),
        (Self::Ndc, "ndc"),
        (Self::Window, "window"),
    ];
}

impl Named for ViewDirection {
    const NAMES: &'static [(Self, &'static str)] =
        &[(Self::Angled, "angled"), (Self::Side, "side"), (Self::Top, "top")];
}

impl Named for Tab {
    const NAMES: &'static [(Self, &'static str)] = &[
        (Self::Vertex, "vertex"),
        (Self::Matrices, "matrices"),
        (Self::Depth, "depth"),
        (Self::Lines, "lines"),
        (Self::Code, "code"),
        (Self::Order, "order"),
        (Self::Windowing, "windowing"),
        (Self::Flat, "flat"),
        (Self::Culling, "culling"),
        (Self::Pixels, "pixels"),
        (Self::Lenses, "lenses"),
    ];
}

impl Named for MatrixPage {
    const NAMES: &'static [(Self, &'static str)] = &[
        (Self::All, "all"),
        (Self::Products, "products"),
        (Self::View, "view"),
        (Self::Projection, "projection"),
        (Self::Ortho, "ortho"),
        (Self::Typed, "typed"),
    ];
}

impl Named for Part {
    const NAMES: &'static [(Self, &'static str)] = &[
        (Self::Outside, "outside"),
        (Self::Camera, "camera"),
        (Self::Vertex, "vertex"),
        (Self::Graph, "graph"),
        (Self::Tab, "tab"),
        (Self::Board, "board"),
        (Self::Controls, "controls"),
        (Self::Counts, "counts"),
        (Self::Matrix(Matrix::Model), "M"),
        (Self::Matrix(Matrix::View), "V"),
        (Self::Matrix(Matrix::Projection), "P"),
        (Self::Matrix(Matrix::Viewport), "D"),
        (Self::Matrix(Matrix::Modelview), "VM"),
        (Self::Matrix(Matrix::ClipFromObject), "PVM"),
        (Self::Matrix(Matrix::CameraFrame), "C"),
        (Self::Matrix(Matrix::Ortho), "ortho"),
        (Self::Matrix(Matrix::FrustumToCuboid), "frustum-to-cuboid"),
        (Self::Matrix(Matrix::Scale), "scale"),
        (Self::Matrix(Matrix::Translate), "translate"),
    ];
}

impl Named for Band {
    const NAMES: &'static [(Self, &'static str)] = &[
        (Self::Row(0), "row-1"),
        (Self::Row(1), "row-2"),
        (Self::Row(2), "row-3"),
        (Self::Row(3), "row-4"),
        (Self::Column(0), "column-1"),
        (Self::Column(1), "column-2"),
        (Self::Column(2), "column-3"),
        (Self::Column(3), "column-4"),
    ];
}
