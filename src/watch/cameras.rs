//! Sorts a frame's draws by camera, and makes a [`Frame`] for each.

use super::factors::{Factors, GUESSED, Shader, product_of};
use super::geometry::{Geometry, visible_colour};
use super::messages::{Comparison, Draw, State};
use super::recording::MessageError;
use crate::document::param::{MAX_VIEWPORT, MAX_WINDOW};
use crate::frame::mesh::Colouring;
use crate::frame::product::{Factor, Product, Role, after_perspective, is_affine, is_close, is_rigid};
use crate::frame::{Calls, Fragments, Frame, Object, Place, Places, Style};
use crate::pipeline::placement::scale;
use crate::pipeline::{
    Camera, Convention, Depth, DepthBuffer, Kind, Lens, Mat4, Projection, Vec3, Viewport, Volume, Window,
};
use crate::support::numbers::rounded;

/// One draw, with its product cut into P and the rest.
pub struct Drawn<'m> {
    /// Its matrix is all that follows P, until the camera's V is taken out of it.
    pub object: Object,
    pub product: Product,
    /// How many of the factors make P.
    lens_length: usize,
    lens: Mat4,
    pub state: &'m State,
    pub vertex_count: u64,
    pub has_points: bool,
    pub is_sky: bool,
    pub has_shader: bool,
    /// Its colour may differ from place to place in ways that were not recorded.
    pub is_shaded: bool,
}

/// The draws that share a target, a viewport and P.
pub struct Pass<'m> {
    pub draws: Vec<Drawn<'m>>,
}

/// How V was told from M.
#[derive(Clone, Copy, PartialEq)]
pub enum Split {
    LookAt,
    /// The transforms that all draws begin with.
    Shared,
    NoView,
}

/// It loses a dimension or w, so nothing could be drawn through it or placed by it.
fn is_useless(factor: &Factor) -> bool {
    !factor.is_look_at() && factor.value().row(3).amax() == 0.0 || factor.value() == Mat4::zeros()
}

impl<'m> Drawn<'m> {
    pub fn new(
        draw: &Draw,
        state: &'m State,
        shader: Option<&Shader>,
        geometry: &mut Geometry,
        factors: &Factors,
    ) -> Result<Self, MessageError> {
        let mut product = factors.product(draw, shader)?;
        let place = factors.sources.place(draw.place);
        // Without the useless factors, the outside view can still show the objects.
        let usable = |part: &[Factor]| {
            part.iter().filter(|factor| !is_useless(factor)).map(Factor::value).product::<Mat4>()
        };
        let lens_length = product.factors.iter().rposition(Factor::is_projection).map_or(0, |at| at + 1);
        let lens = usable(&product.factors[..lens_length]);
        let by_w = product.w.filter(|w| *w > 0.0).map_or(1.0, f64::recip);
        let rest = usable(&product.factors[lens_length..]) * scale(Vec3::repeat(by_w));
        let back = draw.is_in_clip_space.then(|| (lens * rest).try_inverse()).flatten();
        let back = back.unwrap_or_else(Mat4::identity);
        if product.w.is_none() && geometry.is_all_directions(&back) {
            product.w = Some(0.0);
            product.place = shader.and_then(|shader| shader.place.clone()).or(place.clone());
        }
        let mesh = geometry.mesh(back);
        let is_rejected = product.factors.iter().any(is_useless) || product.w.is_some_and(|w| w <= 0.0);
        let fragments = match state.depth_test {
            _ if is_rejected => Fragments::Rejected,
            Some(Comparison::Never) => Fragments::Rejected,
            Some(Comparison::Less | Comparison::Greater) if state.depth_bits > 0 => Fragments::DepthTested,
            _ => Fragments::Untested,
        };
        let style = if state.wire || mesh.triangles.is_empty() { Style::Wire } else { Style::Solid };
        let has_colours = matches!(mesh.colouring, Colouring::Colours(_));
        let is_textured = state.textured && shader.is_none();
        let colour = draw.colour.filter(|_| !has_colours && !is_textured).map(visible_colour);
        Ok(Self {
            object: Object { colour, fragments, place, ..Object::new(mesh, style, rest) },
            product,
            lens_length,
            lens,
            state,
            vertex_count: geometry.vertex_count(),
            has_points: geometry.has_points(),
            is_sky: shader.is_some_and(|shader| shader.text.is_sky),
            has_shader: shader.is_some(),
            is_shaded: shader.map_or(state.lit || state.textured, |shader| shader.text.has_outputs),
        })
    }

    pub fn projection(&self) -> Option<&Factor> {
        self.product.factors.iter().find(|factor| factor.is_projection())
    }

    /// No factor can be a projection that was made by hand.
    pub fn has_only_rigid_factors(&self) -> bool {
        let is_plain = |factor: &Factor| factor.name == "glScale" || is_rigid(&factor.value());
        self.product.factors.iter().all(is_plain)
    }

    fn is_guessed(&self) -> bool {
        self.projection().is_some_and(|factor| factor.name == GUESSED)
    }

    /// The factors that follow P.
    pub fn modelview(&self) -> &[Factor] {
        &self.product.factors[self.lens_length..]
    }

    /// Those up to the last look-at. With none, they are the rigid ones up to the first that moves the eye.
    fn view(&self) -> (&[Factor], Split) {
        let factors = self.modelview();
        if let Some(last) = factors.iter().rposition(Factor::is_look_at) {
            return (&factors[..=last], Split::LookAt);
        }
        let is_named =
            |factor: &Factor| ["view", "cam"].iter().any(|word| factor.name.to_lowercase().contains(word));
        let rigid = factors.iter().take_while(|factor| is_rigid(&factor.value())).count();
        let moves = |factor: &Factor| is_named(factor) || factor.value().column(3).xyz().amax() > 0.0;
        let is_model = |factor: &Factor| factor.name.to_lowercase().contains("model") && !is_named(factor);
        match factors[..rigid].iter().position(moves) {
            Some(at)
                if !is_model(&factors[at]) && (!is_affine(&self.lens) || factors[at].role == Role::Other) =>
            {
                (&factors[..=at], Split::Shared)
            }
            _ => (&[], Split::NoView),
        }
    }

    /// Puts a draw whose P is a guess under another P, if that changes nothing.
    fn take_lens_of(&mut self, other: &Self) {
        let whole = self.lens * self.object.world_from_object;
        if let Some(rest) = after_perspective(&other.lens, &whole).filter(|_| self.is_guessed()) {
            self.lens = other.lens;
            self.object.world_from_object = rest;
        }
    }
}

/// The main camera is first: a perspective before a parallel one, and the window before a texture.
pub fn passes(mut all: Vec<Drawn>) -> Vec<Pass> {
    // A model that is stretched spoils the guess at P, so all guesses follow the one that fits its viewport.
    let misfit = |drawn: &Drawn| {
        let [_, _, width, height] = drawn.state.viewport.map(f64::from);
        (drawn.lens[(1, 1)] / drawn.lens[(0, 0)] - width / height).abs()
    };
    let guesses = (0..all.len()).filter(|index| all[*index].is_guessed());
    if let Some(best) = guesses.min_by(|a, b| misfit(&all[*a]).total_cmp(&misfit(&all[*b]))) {
        let (before, rest) = all.split_at_mut(best);
        if let Some((best, after)) = rest.split_first_mut() {
            before.iter_mut().chain(after).for_each(|drawn| drawn.take_lens_of(best));
        }
    }
    let mut passes: Vec<Pass> = Vec::new();
    for drawn in all {
        let surface = |drawn: &Drawn| (drawn.state.target, drawn.state.viewport);
        let fits = |pass: &Pass| {
            surface(pass.first()) == surface(&drawn) && is_close(&pass.first().lens, &drawn.lens)
        };
        match passes.iter().position(fits) {
            Some(at) => passes[at].draws.push(drawn),
            None => passes.push(Pass { draws: vec![drawn] }),
        }
    }
    passes.sort_by_cached_key(|pass| {
        let first = pass.first();
        let vertices: u64 = pass.draws.iter().map(|drawn| drawn.vertex_count).sum();
        let is_only_a_screen = first.projection().is_none() && vertices <= 6;
        std::cmp::Reverse((!is_affine(&first.lens), !is_only_a_screen, first.state.target == 0, vertices))
    });
    passes
}

impl<'m> Pass<'m> {
    pub fn first(&self) -> &Drawn<'m> {
        &self.draws[0]
    }

    pub fn is_guessed(&self) -> bool {
        self.draws.iter().any(Drawn::is_guessed)
    }

    /// The look-at that most draws have, or else a view that all have.
    pub fn view(&self) -> (&[Factor], Split) {
        let views: Vec<_> =
            self.draws.iter().map(Drawn::view).map(|view| (view, product_of(view.0))).collect();
        let count = |matrix: &Mat4| views.iter().filter(|(_, other)| is_close(matrix, other)).count();
        let look_ats = views.iter().filter(|((_, split), _)| *split == Split::LookAt).take(8);
        match look_ats.max_by_key(|(_, matrix)| count(matrix)) {
            Some((view, _)) => *view,
            None if count(&views[0].1) == views.len() => views[0].0,
            None => (&[], Split::NoView),
        }
    }

    pub fn model_lines(&self) -> Vec<Vec<Place>> {
        let view_length = self.view().0.len();
        let lines = |drawn: &Drawn| {
            let model = drawn.modelview().iter().skip(view_length);
            let mut lines: Vec<Place> = model.filter_map(|factor| factor.place.clone()).collect();
            lines.dedup();
            lines
        };
        self.draws.iter().map(lines).collect()
    }

    fn depth(&self) -> Depth {
        let state = self.first().state;
        Depth {
            convention: if state.zero_to_one { Convention::Direct3d } else { Convention::OpenGl },
            reversed: state.zero_to_one && state.depth_test == Some(Comparison::Greater),
            infinite_far: false,
            buffer: if state.depth_bits == 16 { DepthBuffer::Fixed16 } else { DepthBuffer::Fixed24 },
        }
    }

    /// The call that the program made, if that is all there is to P. Otherwise one that has the same matrix.
    fn projection_call(&self, depth: Depth) -> Option<Projection> {
        let first = self.first();
        let made = |call: &Projection| Lens::new(*call, Default::default(), None, depth).clip_from_view();
        let called = match first.projection().map(|factor| factor.role) {
            Some(Role::Projection(call)) => call,
            _ => Some(Projection::Ortho(Volume::IDENTITY)),
        };
        let equal = Lens::of_matrix(&first.lens, depth).projection;
        let is_plain =
            equal.kind() == Kind::Frustum && equal.volume().is_symmetric() && equal.volume().top > 0.0;
        let equal = if is_plain { Projection::Perspective(equal.volume().as_perspective()) } else { equal };
        let with_digits = |digits: usize| {
            let arguments: Vec<f64> =
                equal.arguments().into_iter().map(|value| rounded(value, digits)).collect();
            Projection::from_arguments(equal.kind(), &arguments)
        };
        let is_sound = |call: &Projection| call.arguments().iter().all(|value| value.is_finite());
        let is_same =
            |call: &Projection| is_sound(call) && (is_close(&first.lens, &made(call)) || !call.is_accepted());
        called
            .into_iter()
            .chain([3, 7].map(with_digits).into_iter().filter(Projection::is_accepted))
            .find(is_same)
    }

    /// `size` is the window's, if that is known.
    pub fn frame(&self, size: Option<[i32; 2]>, factors: &Factors) -> Frame {
        let first = self.first();
        let [x, y, width, height] =
            first.state.viewport.map(|pixels| pixels.clamp(-MAX_VIEWPORT, MAX_VIEWPORT));
        let viewport = Viewport { x, y, width, height };
        let size = if first.state.target == 0 { size } else { first.state.size };
        let [width, height] = size.unwrap_or([x + width, y + height]).map(|side| side.clamp(1, MAX_WINDOW));
        let window = Window { width, height };
        let (view, _) = self.view();
        let view_from_world = Some(product_of(view)).filter(|view| view.determinant().is_normal());
        let moving: Vec<&Factor> =
            view.iter().filter(|factor| !factor.is_identity() || view.len() == 1).collect();
        let look_at = match moving[..] {
            [Factor { role: Role::LookAt(camera), .. }] => *camera,
            _ => view_from_world.and_then(|view| crate::code::camera_of(&view)),
        };
        let look_at = look_at
            .filter(|camera: &Camera| (camera.eye + camera.at + camera.up).iter().all(|v| v.is_finite()));
        let undo = view_from_world.and_then(|view| view.try_inverse());
        let place = |drawn: &Drawn| {
            let world_from_object = match undo {
                Some(undo) => undo * drawn.object.world_from_object,
                None => product_of(drawn.modelview().get(view.len()..).unwrap_or_default()),
            };
            let size = world_from_object.amax();
            let tidy = world_from_object
                .map(|entry| if entry.abs() > 1e-6 * size.min(1.0) && size < 1e30 { entry } else { 0.0 });
            Object { world_from_object: tidy, ..drawn.object.clone() }
        };
        let depth = self.depth();
        let projection = self.projection_call(depth);
        let calls = Calls {
            look_at,
            projection,
            viewport: Some(viewport).filter(|v| *v != window.whole()),
            ..Calls::default()
        };
        let mut frame = Frame::new(self.draws.iter().map(place).collect(), window, depth, calls);
        frame.view_from_world = view_from_world.unwrap_or(frame.view_from_world);
        if projection.is_none_or(|call| call.is_accepted())
            && first.lens.iter().all(|entry| entry.abs() < 1e30)
        {
            frame.clip_from_view = first.lens;
        }
        frame.places = Places {
            view: moving.last().and_then(|factor| factor.place.clone()),
            projection: first.projection().and_then(|factor| factor.place.clone()),
            viewport: factors.sources.place(first.state.viewport_place),
        };
        frame
    }
}
