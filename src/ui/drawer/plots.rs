//! What the tabs' plots have in common.

use egui::{Align, Align2, Layout, Rect, RichText, Ui};
use egui_plot::{GridMark, Line, LineStyle, Plot, PlotUi};

use crate::support::numbers::{round_step, significant};
use crate::ui::widgets;
use crate::ui::widgets::theme::SMALL;
use crate::views::Colour;

/// A plot that stands still, with y from 0 to 1 and x over `across`.
pub fn unit_plot(
    ui: &mut Ui,
    rect: Rect,
    names: [&str; 2],
    across: [f64; 2],
    content: impl FnOnce(&mut PlotUi),
) {
    // egui_plot cannot lay out a grid on a range or a rectangle that has no size.
    let span = across[1] - across[0];
    if rect.size().min_elem() < 70.0 || !(1e-9..1e12).contains(&span) || span < 1e-6 * across[0].abs() {
        return;
    }
    let ui = &mut widgets::area(ui, names[1], rect, Layout::top_down(Align::Min));
    let [x_name, y_name] = names.map(|name| RichText::new(name).size(SMALL).weak());
    let grid = ui.visuals().weak_text_color().gamma_multiply(0.5);
    let plot = Plot::new(names[1])
        .width(rect.width())
        .height(rect.height())
        .x_axis_label(x_name)
        .y_axis_label(y_name)
        .x_axis_formatter(|mark, _| significant(mark.value, 4))
        .y_axis_formatter(|mark, _| significant(mark.value, 2))
        .y_grid_spacer(|_| [0.0, 0.5, 1.0].map(|value| GridMark { value, step_size: 10.0 }).to_vec())
        .x_grid_spacer(move |_| {
            let step = round_step(span / 6.0);
            let first = (across[0] / step).ceil();
            (0..8)
                .map(|i| GridMark { value: (first + f64::from(i)) * step, step_size: span * 10.0 })
                .collect()
        })
        .grid_color(grid)
        .allow_drag(false)
        .allow_zoom(false)
        .allow_scroll(false)
        .allow_axis_zoom_drag(false)
        .allow_boxed_zoom(false)
        .allow_double_click_reset(false)
        .show_x(false)
        .show_y(false)
        .sense(egui::Sense::hover());
    let shown = plot.show(ui, |plot| {
        plot.set_plot_bounds_x(across[0] - span * 0.03..=across[1] + span * 0.03);
        plot.set_plot_bounds_y(-0.08..=1.08);
        content(plot);
    });
    shown.response.accessible_name(format!("Plot of {} against {}", names[1], names[0]));
}

/// A name that stands in a plot.
pub fn name(plot: &mut PlotUi, at: [f64; 2], anchor: Align2, text: &str, colour: Colour) {
    let words = RichText::new(text).size(SMALL).color(colour);
    plot.text(egui_plot::Text::new(text, at.into(), words).anchor(anchor));
}

/// What ortho would give, for comparison.
pub fn dashed(plot: &mut PlotUi, ends: [[f64; 2]; 2], colour: Colour) {
    plot.line(Line::new("ortho", ends.to_vec()).color(colour).width(1.5).style(LineStyle::dashed_loose()));
}
