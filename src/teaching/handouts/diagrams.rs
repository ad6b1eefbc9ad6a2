//! Flat drawings, as SVG.

use crate::document::{Scene, Step};
use crate::pipeline::depth::DepthCurve;
use crate::pipeline::lerp;
use crate::support::numbers::short;
use crate::teaching::notation::html::css_colour;
use crate::teaching::practice::Squares;
use crate::views::{Colour, Palette};

const PAPER: &Palette = &Palette::LIGHT;

fn line(points: impl IntoIterator<Item = [f64; 2]>, colour: Colour, width: f64) -> String {
    let points: Vec<String> = points.into_iter().map(|[x, y]| format!("{x:.1},{y:.1}")).collect();
    let colour = css_colour(colour);
    format!(
        "<polyline points=\"{}\" fill=\"none\" stroke=\"{colour}\" stroke-width=\"{width}\"/>",
        points.join(" ")
    )
}

fn label([x, y]: [f64; 2], anchor: &str, text: &str) -> String {
    format!("<text x=\"{x:.1}\" y=\"{y:.1}\" text-anchor=\"{anchor}\">{}</text>", text.replace('-', "−"))
}

pub fn squares(
    Squares { extent: [[left, right], [bottom, top]], polygons, has_centres }: &Squares,
) -> String {
    let unit = 200.0 / (right - left) as f64;
    let at = |[x, y]: [f64; 2]| [22.0 + (x - *left as f64) * unit, 6.0 + (*top as f64 - y) * unit];
    let corner = |x: i64, y: i64| at([x as f64, y as f64]);
    let rule = |ends: [[f64; 2]; 2], is_axis: bool| match is_axis {
        true => line(ends, PAPER.text, 1.0),
        false => line(ends, PAPER.border, 0.5),
    };
    let is_numbered = |number: i64| unit > 20.0 || number % 2 == 0;
    let mut shapes = String::new();
    for x in *left..=*right {
        let [across, down] = corner(x, *bottom);
        shapes += &rule([corner(x, *top), [across, down]], x == 0);
        shapes.extend(is_numbered(x).then(|| label([across, down + 13.0], "middle", &x.to_string())));
    }
    for y in *bottom..=*top {
        let [across, down] = corner(*left, y);
        shapes += &rule([corner(*right, y), [across, down]], y == 0);
        shapes.extend(is_numbered(y).then(|| label([across - 4.0, down + 4.0], "end", &y.to_string())));
        for x in (*left..*right).filter(|_| *has_centres && y < *top) {
            let [across, down] = at([x as f64 + 0.5, y as f64 + 0.5]);
            shapes += &format!("<circle cx=\"{across:.1}\" cy=\"{down:.1}\" r=\"1\"/>");
        }
    }
    // A pixel's centre must stay in sight beside an edge.
    let width = if *has_centres { 0.8 } else { 2.0 };
    for (polygon, step) in polygons.iter().zip([Step::Model, Step::Viewport].into_iter().cycle()) {
        shapes += &line(polygon.iter().chain(&polygon[..1]).copied().map(at), PAPER.step(step), width);
    }
    format!("<svg viewBox=\"0 0 230 {:.0}\">{shapes}</svg>", corner(*left, *bottom)[1] + 17.0)
}

/// Stored depth against distance, from near to far.
pub fn depth_curve(scene: &Scene) -> String {
    const SAMPLES: u32 = 200;
    let curve = DepthCurve::of(&scene.lens());
    let volume = scene.projection.volume();
    let at = |along: f64, stored: f64| [30.0 + 370.0 * along, 140.0 - 120.0 * stored.clamp(0.0, 1.0)];
    // The samples crowd towards near, where the curve bends.
    let samples = (0..=SAMPLES).map(|sample| (f64::from(sample) / f64::from(SAMPLES)).powi(3));
    let points =
        samples.filter_map(|along| Some(at(along, curve.stored_at(lerp(volume.near, volume.far, along))?)));
    let shapes = [
        line([at(0.0, 1.0), at(0.0, 0.0), at(1.0, 0.0)], PAPER.weak, 1.0),
        line([at(0.0, 0.5), at(1.0, 0.5)], PAPER.border, 0.5),
        line(points, PAPER.step(Step::Projection), 2.0),
        label([30.0, 12.0], "start", "stored depth"),
        label([24.0, 24.0], "end", "1"),
        label([24.0, 84.0], "end", "0.5"),
        label([24.0, 144.0], "end", "0"),
        label([30.0, 155.0], "start", &format!("near {}", short(volume.near))),
        label([215.0, 155.0], "middle", "distance from the eye"),
        label([400.0, 155.0], "end", &format!("far {}", short(volume.far))),
    ];
    format!("<svg class=\"graph\" viewBox=\"0 0 410 160\">{}</svg>", shapes.concat())
}
