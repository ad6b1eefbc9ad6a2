//! How a preset or a lesson step is first shown. None of it is part of the scene.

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

impl Staging {
    pub const KEYS: [&str; 4] = ["space", "look", "tab", "matrices"];

    pub fn read(table: &Table) -> Result<Self, String> {
        Ok(Self {
            space: table.optional("space", Value::choice)?.unwrap_or_default(),
            look: table.optional("look", Value::choice)?.unwrap_or_default(),
            tab: table.optional("tab", Value::choice)?,
            matrices: table.optional("matrices", Value::choice)?.unwrap_or_default(),
        })
    }

    /// Its keys as lines of TOML.
    pub fn to_text(self) -> String {
        let matrices = (self.tab == Some(Tab::Matrices)).then(|| self.matrices.name());
        let names = [Some(self.space.name()), Some(self.look.name()), self.tab.map(Tab::name), matrices];
        Self::KEYS
            .iter()
            .zip(names)
            .filter_map(|(key, name)| Some(format!("{key} = \"{}\"\n", name?)))
            .collect()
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
