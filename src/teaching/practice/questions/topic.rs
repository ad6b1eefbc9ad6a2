//! The kinds of question.

use super::{Dice, Problem, camera, lenses, matrices, plane, point, projection, visibility};
use crate::document::Step;
use crate::document::view_settings::{MatrixPage, Tab, ViewDirection, ViewSettings};
use crate::pipeline::Space;
use crate::support::names::Named;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Topic {
    ViewEntry,
    ViewCoordinates,
    Windowing,
    ProjectionEntry,
    FovyAndAspect,
    ClipCoordinates,
    ClippedBy,
    NdcCoordinates,
    WindowCoordinates,
    StoredDepth,
    VanishingPoint,
    CallOrder,
    Rectangles,
    FlatPicture,
    VolumeOfMatrix,
    ClippedEdge,
    Culling,
    PixelCentres,
    BlurCircle,
    FishEye,
}

/// The first release's come first, in the order of its course.
impl Named for Topic {
    const NAMES: &'static [(Self, &'static str)] = &[
        (Self::ViewEntry, "view-entry"),
        (Self::ViewCoordinates, "view-coordinates"),
        (Self::Windowing, "windowing"),
        (Self::ProjectionEntry, "projection-entry"),
        (Self::FovyAndAspect, "fovy-and-aspect"),
        (Self::ClipCoordinates, "clip-coordinates"),
        (Self::ClippedBy, "clipped-by"),
        (Self::NdcCoordinates, "ndc-coordinates"),
        (Self::WindowCoordinates, "window-coordinates"),
        (Self::StoredDepth, "stored-depth"),
        (Self::VanishingPoint, "vanishing-point"),
        (Self::CallOrder, "call-order"),
        (Self::Rectangles, "windowing-2d"),
        (Self::FlatPicture, "flat-picture"),
        (Self::VolumeOfMatrix, "volume-of-matrix"),
        (Self::ClippedEdge, "clipped-edge"),
        (Self::Culling, "culling"),
        (Self::PixelCentres, "pixel-centres"),
        (Self::BlurCircle, "blur-circle"),
        (Self::FishEye, "fish-eye"),
    ];
}

pub(super) struct Description {
    title: &'static str,
    pub generate: fn(&mut Dice) -> Problem,
    /// The steps whose calls the question gives.
    pub steps: &'static [Step],
    /// What "show me" opens.
    pub view: ViewSettings,
}

impl Topic {
    pub(super) const CLASSIC_COUNT: usize = 11;

    pub fn all() -> Vec<Self> {
        Self::NAMES.iter().map(|(topic, _)| *topic).collect()
    }

    pub fn title(self) -> &'static str {
        self.describe().title
    }

    #[rustfmt::skip]
    pub(super) fn describe(self) -> Description {
        use {Space::*, Tab::*};
        const V: &[Step] = &[Step::Camera];
        const P: &[Step] = &[Step::Projection];
        const P_AND_D: &[Step] = &[Step::Projection, Step::Viewport];
        let open = |space: Space, tab: Tab| ViewSettings { space, tab: Some(tab), ..ViewSettings::default() };
        let page = |space: Space, matrices: MatrixPage| ViewSettings { matrices, ..open(space, Matrices) };
        let side = |tab: Tab| ViewSettings { direction: ViewDirection::Side, ..open(View, tab) };
        let top = |tab: Tab| ViewSettings { direction: ViewDirection::Top, ..open(View, tab) };
        let (title, generate, steps, view): (_, fn(&mut Dice) -> Problem, &[Step], _) = match self {
            Self::ViewEntry         => ("An entry of V", camera::entry, V, page(World, MatrixPage::View)),
            Self::ViewCoordinates   => ("View coordinates", camera::coordinates, V, open(View, Vertex)),
            Self::Windowing         => ("The windowing map", projection::windowing, P_AND_D, open(Window, Vertex)),
            Self::ProjectionEntry   => ("An entry of P", projection::entry, P, page(View, MatrixPage::Projection)),
            Self::FovyAndAspect     => ("Frustum to fovy and aspect", projection::fovy, P, side(Matrices)),
            Self::ClipCoordinates   => ("Clip coordinates", point::clip, P, open(View, Vertex)),
            Self::ClippedBy         => ("Is it clipped?", point::clipped_by, P, open(View, Vertex)),
            Self::NdcCoordinates    => ("Normalised device coordinates", point::ndc, P, open(Ndc, Vertex)),
            Self::WindowCoordinates => ("Window coordinates", point::window, P_AND_D, open(Window, Vertex)),
            Self::StoredDepth       => ("Stored depth", point::stored_depth, P, side(Depth)),
            Self::VanishingPoint    => ("A vanishing point", projection::vanishing_point, P, open(View, Lines)),
            Self::CallOrder         => ("The order of calls", plane::call_order, &[], open(World, Order)),
            Self::Rectangles        => ("Windowing in 2D", plane::rectangles, &[], open(World, Tab::Windowing)),
            Self::FlatPicture       => ("Flattening and the pinhole", matrices::flat_picture, &[], side(Flat)),
            Self::VolumeOfMatrix    => ("The volume of a matrix", matrices::volume, &[], page(View, MatrixPage::Typed)),
            Self::ClippedEdge       => ("An edge in clip space", visibility::clipped_edge, P, open(Clip, Vertex)),
            Self::Culling           => ("Culling a sphere", visibility::culling, P, top(Tab::Culling)),
            Self::PixelCentres      => ("Pixel centres", plane::pixel_centres, &[], open(World, Pixels)),
            Self::BlurCircle        => ("The blur circle", lenses::blur_circle, P_AND_D, side(Lenses)),
            Self::FishEye           => ("A fish-eye", lenses::fish_eye, &[], open(View, Lenses)),
        };
        Description { title, generate, steps, view }
    }
}
