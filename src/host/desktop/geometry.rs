//! The window's size: as it was left, but never more than the screen has room for.

use serde::{Deserialize, Serialize};
use winit::dpi::{LogicalSize, PhysicalPosition};
use winit::monitor::MonitorHandle;
use winit::window::{Window, WindowAttributes};

/// winit gives a monitor's whole height. A title bar and a task bar, or a menu bar and a dock, take up to
/// this much of it, in points.
const BARS: f64 = 100.0;
const SMALLEST: [f64; 2] = [320.0, 240.0];

/// In points.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
#[serde(default)]
pub struct Geometry {
    width: f64,
    height: f64,
    pub is_maximised: bool,
}

impl Default for Geometry {
    fn default() -> Self {
        Self { width: 1280.0, height: 800.0, is_maximised: false }
    }
}

impl Geometry {
    pub fn place(self, attributes: WindowAttributes, monitor: Option<MonitorHandle>) -> WindowAttributes {
        let wanted = LogicalSize::new(self.width.max(SMALLEST[0]), self.height.max(SMALLEST[1]));
        let points = |monitor: &MonitorHandle| monitor.size().to_logical::<f64>(monitor.scale_factor());
        let Some(monitor) = monitor.filter(|monitor| points(monitor).height >= SMALLEST[1] + BARS) else {
            let usual = Self::default();
            return attributes.with_inner_size(LogicalSize::new(usual.width, usual.height));
        };
        let room = LogicalSize::new(points(&monitor).width, points(&monitor).height - BARS);
        let size = LogicalSize::new(wanted.width.min(room.width), wanted.height.min(room.height));
        let attributes = attributes.with_inner_size(size);
        if !cfg!(windows) {
            return attributes;
        }
        // Windows puts each new window a little lower than the last, whether it fits there or not.
        let centred = |origin: i32, spare: f64| f64::from(origin) + spare / 2.0 * monitor.scale_factor();
        let x = centred(monitor.position().x, room.width - size.width);
        let y = centred(monitor.position().y, room.height - size.height);
        attributes.with_position(PhysicalPosition::new(x, y))
    }

    /// Call it when the window's size has changed. Only a size that the user chose is kept.
    pub fn follow(&mut self, window: &Window) {
        let size: LogicalSize<f64> = window.inner_size().to_logical(window.scale_factor());
        if window.fullscreen().is_some() || window.is_minimized() == Some(true) || size.height == 0.0 {
            return;
        }
        self.is_maximised = window.is_maximized();
        if !self.is_maximised {
            self.width = size.width;
            self.height = size.height;
        }
    }
}
