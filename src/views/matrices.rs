//! The matrices that can be put on show, as numbers and as formulas.
//!
//! A formula is text such as `−(f+n)/(f−n)`: one `/` makes a fraction, and `_` starts a subscript.

use crate::document::view_settings::{Matrix, MatrixPage};
use crate::document::{Param, Scene, Step};
use crate::pipeline::projection::{frustum_to_cuboid, ortho, ortho_scale, ortho_translate};
use crate::pipeline::{Depth, Kind, Lens, Mat4, Vec2, Volume, rows};
use crate::support::numbers::significant;

pub type Formulas = [[String; 4]; 4];

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Notation {
    Latex,
    NumPy,
    Plain,
}

/// The matrices of a page, each with the sign that stands before it.
pub fn page(page: MatrixPage, scene: &Scene) -> Vec<(&'static str, Matrix)> {
    use Matrix::*;
    let lens = scene.lens();
    match page {
        MatrixPage::All => vec![("", Model), ("", View), ("", Projection), ("", Viewport)],
        MatrixPage::Products => vec![("", Modelview), ("", ClipFromObject), ("", WindowFromObject)],
        MatrixPage::View => vec![("", CameraFrame), ("→", View)],
        MatrixPage::Typed => vec![("", Projection)],
        MatrixPage::Ortho => vec![("", Ortho), ("=", Scale), ("·", Translate)],
        MatrixPage::Projection => {
            let factors = [
                (Convention, lens.is_endless() || lens.depth.is_zero_to_one()),
                (Ortho, true),
                (FrustumToCuboid, lens.is_perspective()),
                (Before, lens.before != Mat4::identity()),
            ];
            let used = factors.into_iter().filter(|(_, is_used)| *is_used).map(|(factor, _)| factor);
            ["", "="]
                .into_iter()
                .chain(std::iter::repeat("·"))
                .zip([Projection].into_iter().chain(used))
                .collect()
        }
    }
}

impl Matrix {
    pub fn title(self, scene: &Scene) -> &'static str {
        match self {
            Self::Model => "M  model",
            Self::View => "V  view",
            Self::Projection => "P  projection",
            Self::Viewport => "D  viewport",
            Self::Modelview => "V·M  modelview",
            Self::ClipFromObject => "P·V·M  object to clip",
            Self::WindowFromObject => "D·P·V·M  then ÷ w gives the pixel",
            Self::CameraFrame => "C  the camera's frame",
            Self::Convention => "convention",
            Self::Ortho => "ortho",
            Self::FrustumToCuboid => "frustum to cuboid",
            Self::Before if scene.matrix.is_some() || scene.frame().calls.multiplied.is_some() => "the rest",
            Self::Before if scene.stacked.is_some() => "second call",
            Self::Before => "shear",
            Self::Scale => "scale",
            Self::Translate => "translate",
        }
    }

    /// The step whose colour it has. A product of several has none.
    pub fn step(self) -> Option<Step> {
        match self {
            Self::Model => Some(Step::Model),
            Self::View | Self::CameraFrame => Some(Step::Camera),
            Self::Viewport => Some(Step::Viewport),
            Self::Modelview | Self::ClipFromObject | Self::WindowFromObject => None,
            _ => Some(Step::Projection),
        }
    }

    pub fn value(self, scene: &Scene) -> Mat4 {
        let chain = scene.chain();
        let volume: Volume = chain.lens.projection.volume();
        match self {
            Self::Model => chain.world_from_object,
            Self::View => chain.view_from_world,
            Self::Projection => chain.clip_from_view,
            Self::Viewport => chain.window_from_ndc,
            Self::Modelview => chain.view_from_object(),
            Self::ClipFromObject => chain.clip_from_object(),
            Self::WindowFromObject => chain.window_from_ndc * chain.clip_from_object(),
            Self::CameraFrame => scene.camera.world_from_view(),
            Self::Convention => {
                let plain = Lens { depth: Depth::default(), ..chain.lens }.clip_from_view();
                plain
                    .try_inverse()
                    .map_or(scene.depth.clip_from_gl_clip(), |undo| chain.clip_from_view * undo)
            }
            Self::Ortho => ortho(volume),
            Self::FrustumToCuboid => frustum_to_cuboid(volume.near, volume.far),
            Self::Before => chain.lens.before,
            Self::Scale => ortho_scale(volume),
            Self::Translate => ortho_translate(volume),
        }
    }

    /// Which entries differ between two scenes, by more than rounding.
    pub fn changes(self, before: &Scene, after: &Scene) -> [[bool; 4]; 4] {
        let a = rows(&self.value(before));
        let b = rows(&self.value(after));
        let differ = |a: f64, b: f64| (a - b).abs() > 1e-11 * a.abs().max(1.0);
        std::array::from_fn(|row| std::array::from_fn(|column| differ(a[row][column], b[row][column])))
    }

    /// Which entries move when the parameter does.
    pub fn entries_of(self, param: Param, scene: &Scene) -> [[bool; 4]; 4] {
        scene.nudged(param).map(|nudged| self.changes(scene, &nudged)).unwrap_or_default()
    }

    /// `None` where there is no formula short enough to teach anything.
    pub fn formulas(self, scene: &Scene) -> Option<Formulas> {
        const AFFINE: &str = "0 0 0 1";
        let rows: [String; 4] = match self {
            Self::Model if !scene.experiments.order.is_on() => [
                "r_11·s_x r_12·s_y r_13·s_z t_x",
                "r_21·s_x r_22·s_y r_23·s_z t_y",
                "r_31·s_x r_32·s_y r_33·s_z t_z",
                AFFINE,
            ],
            Self::View => ["u_x u_y u_z −u·eye", "v_x v_y v_z −v·eye", "w_x w_y w_z −w·eye", AFFINE],
            Self::CameraFrame => ["u_x v_x w_x eye_x", "u_y v_y w_y eye_y", "u_z v_z w_z eye_z", AFFINE],
            Self::Ortho => {
                ["2/(r−l) 0 0 −(r+l)/(r−l)", "0 2/(t−b) 0 −(t+b)/(t−b)", "0 0 −2/(f−n) −(f+n)/(f−n)", AFFINE]
            }
            Self::FrustumToCuboid => ["n 0 0 0", "0 n 0 0", "0 0 f+n f·n", "0 0 −1 0"],
            Self::Before if self.title(scene) == "shear" => ["1 0 −s_x 0", "0 1 −s_y 0", "0 0 1 0", AFFINE],
            Self::Scale => ["2/(r−l) 0 0 0", "0 2/(t−b) 0 0", "0 0 −2/(f−n) 0", AFFINE],
            Self::Translate => ["1 0 0 −(l+r)/2", "0 1 0 −(b+t)/2", "0 0 1 (n+f)/2", AFFINE],
            Self::Viewport => {
                let y = match (scene.depth.counts_rows_down(), scene.depth.ndc_top() > 0.0) {
                    (false, _) => "0 h/2 0 (2y+h)/2",
                    (true, true) => "0 −h/2 0 (2H−2y−h)/2",
                    (true, false) => "0 h/2 0 (2H−2y−h)/2",
                };
                [
                    "w/2 0 0 (2x+w)/2",
                    y,
                    if scene.depth.is_zero_to_one() { "0 0 1 0" } else { "0 0 1/2 1/2" },
                    AFFINE,
                ]
            }
            Self::Projection => return projection_formulas(scene),
            _ => return None,
        }
        .map(str::to_owned);
        Some(rows.map(|row| entries(&row)))
    }

    /// The matrix as text to paste elsewhere. NumPy always gets numbers.
    pub fn text(self, scene: &Scene, notation: Notation, as_formulas: bool) -> String {
        let value = self.value(scene);
        let number =
            |entry: f64| significant(if entry.abs() < 1e-14 * value.amax() { 0.0 } else { entry }, 7);
        let formulas = self.formulas(scene).filter(|_| as_formulas && notation != Notation::NumPy);
        let cells: Formulas = formulas.unwrap_or_else(|| rows(&value).map(|row| row.map(number)));
        let width = cells.iter().flatten().map(|cell| cell.chars().count()).max().unwrap_or(0);
        let joined = |cell: &dyn Fn(&str) -> String, within: &str, between: &str| {
            cells.each_ref().map(|row| row.each_ref().map(|entry| cell(entry)).join(within)).join(between)
        };
        match notation {
            Notation::Latex => {
                format!("\\begin{{bmatrix}}\n{}\n\\end{{bmatrix}}", joined(&latex, " & ", " \\\\\n"))
            }
            Notation::NumPy => format!("np.array([[{}]])", joined(&str::to_owned, ", ", "],\n          [")),
            Notation::Plain => joined(&|cell| format!("{:>width$}", cell.replace('−', "-")), "  ", "\n"),
        }
    }
}

fn entries(row: &str) -> [String; 4] {
    let mut words = row.split(' ');
    std::array::from_fn(|_| words.next().unwrap_or_default().to_owned())
}

fn projection_formulas(scene: &Scene) -> Option<Formulas> {
    if !scene.projection.is_accepted()
        || scene.stacked.is_some()
        || scene.matrix.is_some()
        || scene.frame().calls.multiplied.is_some()
    {
        return None;
    }
    let depth = scene.depth;
    let lens = scene.lens();
    let [x, y] = match scene.projection.kind() {
        Kind::Ortho if scene.shear != Vec2::zeros() => {
            ["2/(r−l) 0 −2s_x/(r−l) −(r+l)/(r−l)", "0 2/(t−b) −2s_y/(t−b) −(t+b)/(t−b)"]
        }
        Kind::Ortho => ["2/(r−l) 0 0 −(r+l)/(r−l)", "0 2/(t−b) 0 −(t+b)/(t−b)"],
        Kind::Frustum => ["2n/(r−l) 0 (r+l)/(r−l) 0", "0 2n/(t−b) (t+b)/(t−b) 0"],
        Kind::Perspective => ["1/(aspect·tan(½fovy)) 0 0 0", "0 1/(tan(½fovy)) 0 0"],
    };
    // For NDC z of −1..1, of 0..1, and reversed.
    let z = match (lens.is_perspective(), lens.is_endless()) {
        (false, _) => ["−2/(f−n) −(f+n)/(f−n)", "−1/(f−n) −n/(f−n)", "1/(f−n) f/(f−n)"],
        (true, false) => ["−(f+n)/(f−n) −2fn/(f−n)", "−f/(f−n) −fn/(f−n)", "n/(f−n) fn/(f−n)"],
        (true, true) => ["−1 −2n", "−1 −n", "0 n"],
    }[usize::from(depth.is_zero_to_one()) + usize::from(depth.reversed)];
    let upright = |entry: String| match entry.strip_prefix('−') {
        _ if depth.ndc_top() > 0.0 || entry == "0" => entry,
        Some(positive) => positive.to_owned(),
        None => format!("−{entry}"),
    };
    let w = if lens.is_perspective() { "0 0 −1 0" } else { "0 0 0 1" };
    Some([entries(x), entries(y).map(upright), entries(&format!("0 0 {z}")), entries(w)])
}

/// A formula's parts.
struct Fraction<'a> {
    is_negative: bool,
    above: &'a str,
    below: &'a str,
}

impl<'a> Fraction<'a> {
    fn of(formula: &'a str) -> Option<Self> {
        let bare =
            |part: &'a str| part.strip_prefix('(').and_then(|part| part.strip_suffix(')')).unwrap_or(part);
        let (above, below) = formula.trim_start_matches('−').split_once('/')?;
        Some(Self { is_negative: formula.starts_with('−'), above: bare(above), below: bare(below) })
    }
}

/// The pieces of a formula, each with whether it is a subscript.
fn pieces(formula: &str) -> Vec<(&str, bool)> {
    let mut parts = formula.split('_');
    let first = parts.next().map(|part| (part, false));
    let rest = parts.flat_map(|part| {
        let (subscript, after) =
            part.split_at(part.find(|c: char| !c.is_ascii_alphanumeric()).unwrap_or(part.len()));
        [(subscript, true), (after, false)]
    });
    first.into_iter().chain(rest).collect()
}

fn latex(formula: &str) -> String {
    if let Some(Fraction { is_negative, above, below }) = Fraction::of(formula) {
        return format!(
            "{}\\frac{{{}}}{{{}}}",
            if is_negative { "-" } else { "" },
            latex(above),
            latex(below)
        );
    }
    if let Some((digits, power)) = formula.split_once('e').filter(|_| formula.parse::<f64>().is_ok()) {
        return format!("{digits} \\times 10^{{{power}}}");
    }
    let piece = |(text, is_subscript): (&str, bool)| {
        if is_subscript { format!("_{{{text}}}") } else { text.to_owned() }
    };
    let words = ["eye", "aspect", "fovy"].map(|word| (word, format!("\\mathrm{{{word}}}")));
    let signs = [("−", "-"), ("·", " \\cdot "), ("½", "\\tfrac12 "), ("tan", "\\tan")]
        .map(|(a, b)| (a, b.to_owned()));
    let text: String = pieces(formula).into_iter().map(piece).collect();
    words.into_iter().chain(signs).fold(text, |text, (from, to)| text.replace(from, &to))
}

#[cfg(test)]
mod tests {
    use super::*;

    /// Works a formula out from the values of its letters.
    fn evaluate(formula: &str, letters: &[(&str, f64)]) -> f64 {
        if let Some(Fraction { is_negative, above, below }) = Fraction::of(formula) {
            return evaluate(above, letters) / evaluate(below, letters)
                * if is_negative { -1.0 } else { 1.0 };
        }
        let term = |mut text: &str| {
            let mut product = 1.0;
            while !text.is_empty() {
                let known =
                    letters.iter().chain(&[("−", -1.0), ("·", 1.0), ("0", 0.0), ("1", 1.0), ("2", 2.0)]);
                let (name, value) = known.into_iter().find(|(name, _)| text.starts_with(name)).expect(text);
                product *= value;
                text = &text[name.len()..];
            }
            product
        };
        formula.replace('−', "+−").split('+').filter(|text| !text.is_empty()).map(term).sum()
    }

    #[test]
    fn every_formula_gives_its_number_in_every_convention() {
        let sides = "projection.left=-1 projection.right=2 projection.bottom=-3 projection.top=5";
        let kinds = [
            format!("projection.kind=ortho {sides}"),
            format!("projection.kind=ortho projection.shear=0.3,0.4 {sides}"),
            format!("projection.kind=frustum {sides}"),
            "projection.aspect=1.5".to_owned(),
        ];
        for (kind, variant) in kinds.iter().flat_map(|kind| (0..12).map(move |variant| (kind, variant))) {
            let convention = ["opengl", "direct3d", "vulkan"][variant % 3];
            let depth = format!(
                "depth.convention={convention} depth.reversed={} depth.infinite_far={}",
                variant / 3 % 2 == 1,
                variant >= 6
            );
            let settings =
                format!("{kind} {depth} viewport.x=10 viewport.y=20 viewport.width=300 viewport.height=200");
            let scene = Scene::default().with(&settings);
            let [l, r, b, t, n, f] = scene.projection.volume().arguments();
            let letters = [
                ("tan(½fovy)", 20f64.to_radians().tan()),
                ("aspect", 1.5),
                ("s_x", 0.3),
                ("s_y", 0.4),
                ("l", l),
                ("r", r),
                ("b", b),
                ("t", t),
                ("n", n),
                ("f", f),
                ("x", 10.0),
                ("y", 20.0),
                ("w", 300.0),
                ("h", 200.0),
                ("H", 640.0),
            ];
            for matrix in [
                Matrix::Projection,
                Matrix::Viewport,
                Matrix::Ortho,
                Matrix::FrustumToCuboid,
                Matrix::Scale,
                Matrix::Translate,
            ] {
                let found =
                    matrix.formulas(&scene).unwrap().map(|row| row.map(|entry| evaluate(&entry, &letters)));
                assert!(
                    (crate::pipeline::from_rows(found) - matrix.value(&scene)).amax() < 1e-9,
                    "{matrix:?} {settings}"
                );
            }
            let factors = page(MatrixPage::Projection, &scene);
            let product: Mat4 = factors[1..].iter().map(|(_, factor)| factor.value(&scene)).product();
            assert!((product - scene.chain().clip_from_view).amax() < 1e-9, "{settings}");
        }
    }

    #[test]
    fn near_moves_only_the_third_row_of_a_perspective() {
        let moved = Matrix::Projection.entries_of(Param::NEAR, &Scene::default());
        assert_eq!(moved, [[false; 4], [false; 4], [false, false, true, true], [false; 4]]);
    }

    #[test]
    fn a_matrix_copies_in_three_notations() {
        let scene = Scene::default();
        let numpy = Matrix::Viewport.text(&scene, Notation::NumPy, true);
        assert!(
            numpy.starts_with("np.array([[320, 0, 0, 320],\n") && numpy.ends_with("[0, 0, 0, 1]])"),
            "{numpy}"
        );
        assert!(Matrix::Viewport.text(&scene, Notation::Plain, false).starts_with("320    0    0  320\n"));
        let latex = Matrix::Ortho.text(&scene, Notation::Latex, true);
        assert!(latex.contains("\\frac{2}{r-l} & 0 & 0 & -\\frac{r+l}{r-l} \\\\"), "{latex}");
    }
}
