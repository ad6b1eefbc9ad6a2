//! How a preset or a lesson step is first shown. None of it is part of the scene.

use super::Scene;
use crate::pipeline::Space;
use crate::support::names::Named;
use crate::support::tree::{Table, Value};

#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct Staging {
    pub space: Space,
    pub look: Look,
    /// The drawer's tab. `None` leaves a preset's drawer as it is, and folds a lesson's.
    pub tab: Option<Tab>,
    /// What the Matrices tab shows.
    pub matrices: MatrixPage,
    pub formulas: bool,
    /// The Code tab shows the scene as code, instead of asking for some.
    pub write_code: bool,
}

/// From where the outside view looks at the camera.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Look {
    #[default]
    Angled,
    Side,
    Top,
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Tab {
    #[default]
    Vertex,
    Matrices,
    Depth,
    Lines,
    Code,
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
}

impl Look {
    /// The similar-triangles figure is flat, and reads only from the side.
    pub fn suiting(scene: &Scene) -> Self {
        if scene.experiments.similar_triangles { Self::Side } else { Self::Angled }
    }
}

impl Staging {
    pub const KEYS: [&str; 6] = ["space", "look", "tab", "matrices", "formulas", "write_code"];

    pub fn read(table: &Table) -> Result<Self, String> {
        Ok(Self {
            space: table.optional("space", Value::choice)?.unwrap_or_default(),
            look: table.optional("look", Value::choice)?.unwrap_or_default(),
            tab: table.optional("tab", Value::choice)?,
            matrices: table.optional("matrices", Value::choice)?.unwrap_or_default(),
            formulas: table.optional("formulas", Value::flag)?.unwrap_or_default(),
            write_code: table.optional("write_code", Value::flag)?.unwrap_or_default(),
        })
    }

    /// Its keys as lines of TOML.
    pub fn to_text(self) -> String {
        let mut text = format!("space = \"{}\"\nlook = \"{}\"\n", self.space.name(), self.look.name());
        if let Some(tab) = self.tab {
            text += &format!("tab = \"{}\"\n", tab.name());
        }
        if self.tab == Some(Tab::Code) {
            text += &format!("write_code = {}\n", self.write_code);
        }
        if self.tab == Some(Tab::Matrices) {
            text += &format!("matrices = \"{}\"\nformulas = {}\n", self.matrices.name(), self.formulas);
        }
        text
    }
}

impl Named for Space {
    const NAMES: &'static [(Self, &'static str)] = &[
        (Self::Object, "object"),
        (Self::World, "world"),
        (Self::View, "view"),
        (Self::Cuboid, "cuboid"),
        (Self::Ndc, "ndc"),
        (Self::Window, "window"),
    ];
}

impl Named for Look {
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
    ];
}

impl Named for MatrixPage {
    const NAMES: &'static [(Self, &'static str)] = &[
        (Self::All, "all"),
        (Self::Products, "products"),
        (Self::View, "view"),
        (Self::Projection, "projection"),
        (Self::Ortho, "ortho"),
    ];
}
