//! What other drivers do, imitated by standing between the app and this one.
#![allow(unsafe_code)]

use std::cell::Cell;
use std::ffi::{CStr, c_char, c_void};
use std::mem::transmute;

use egui::epaint::PaintCallback;
use egui::{Color32, Context, Rect, pos2};
use glow::HasContext;

use super::*;

thread_local! {
    static REAL: Cell<*const c_void> = const { Cell::new(std::ptr::null()) };
}

/// The driver with one function replaced. The replacement finds the real one in [`REAL`].
fn replacing(headless: &Headless, name: &CStr, replacement: *const c_void) -> Gl {
    REAL.set(headless.address_of(name));
    unsafe { Gl::load(|wanted| if wanted == name { replacement } else { headless.address_of(wanted) }) }
}

/// Text and a red square beside the camera's picture.
fn compose_window(compositor: &mut Compositor, context: &Context, picture: &Arc<Picture>) -> Option<GlError> {
    let mut output = context.run_ui(Default::default(), |ui| {
        let rect = Rect::from_min_max(pos2(100.0, 0.0), pos2(740.0, 640.0));
        ui.painter().add(PaintCallback { rect, callback: picture.clone() });
        ui.painter().rect_filled(Rect::from_min_max(pos2(0.0, 100.0), pos2(50.0, 150.0)), 0.0, Color32::RED);
        ui.label("Text");
    });
    compositor.compose(context, &mut output, [740, 640], Colour::BLACK, Quality::Quick).err()
}

#[test]
fn the_interface_outlives_a_shader_that_fails() {
    type ShaderSource = unsafe extern "system" fn(u32, i32, *const *const c_char, *const i32);
    unsafe extern "system" fn spoil(
        shader: u32,
        count: i32,
        texts: *const *const c_char,
        lengths: *const i32,
    ) {
        unsafe {
            let text =
                String::from_utf8_lossy(std::slice::from_raw_parts((*texts).cast(), *lengths as usize));
            // Without its last lines, it does not compile.
            let shortened = *lengths - if text.contains("#define LIT") { 9 } else { 0 };
            transmute::<*const c_void, ShaderSource>(REAL.get())(shader, count, texts, &shortened);
        }
    }
    let headless = Headless::new().unwrap();
    let gl = replacing(&headless, c"glShaderSource", spoil as *const c_void);
    let mut compositor = Compositor::new(&gl).unwrap();
    let context = Context::default();
    for (style, fails) in [("solid", true), ("solid", true), ("lab", false)] {
        let picture = camera_picture(&scene("default", &format!("model.style={style}")));
        let error = compose_window(&mut compositor, &context, &picture);
        let frame = compositor.frame().unwrap().read();
        assert_eq!(matches!(error, Some(GlError::Compile(_))), fails);
        assert_eq!(compositor.failed_views.len(), usize::from(fails));
        assert_eq!(frame.at(Vec2::new(25.0, 125.0)), [255, 0, 0]);
        assert_eq!(frame.places(|pixel| pixel == [255; 3]).len() > 1000, !fails);
    }
}

#[test]
fn the_window_comes_back_whole_after_its_framebuffers_were_erased() {
    let headless = Headless::new().unwrap();
    let mut compositor = Compositor::new(&headless.gl).unwrap();
    let context = Context::default();
    let picture = camera_picture(&scene("default", ""));
    let mut draw = || {
        assert_eq!(compose_window(&mut compositor, &context, &picture), None);
        (compositor.frame().unwrap().read(), compositor.pictures_drawn())
    };
    let (before, _) = draw();
    assert!(draw() == (before.clone(), 1));
    let gl = &headless.gl.context;
    for name in (1..100).map(|name| glow::NativeFramebuffer(name.try_into().unwrap())) {
        unsafe {
            if gl.is_framebuffer(name) {
                gl.bind_framebuffer(glow::FRAMEBUFFER, Some(name));
                gl.disable(glow::SCISSOR_TEST);
                gl.clear_color(1.0, 0.0, 1.0, 1.0);
                gl.clear(glow::COLOR_BUFFER_BIT | glow::DEPTH_BUFFER_BIT);
            }
        }
    }
    assert!(draw().0 == before);
}

#[test]
fn sheets_fight_as_they_should_where_the_driver_gives_more_bits() {
    type Storage = unsafe extern "system" fn(u32, i32, u32, i32, i32);
    /// Apple Silicon has no 24, and many cards have no 16.
    unsafe extern "system" fn widen(target: u32, samples: i32, format: u32, width: i32, height: i32) {
        let is_fixed = [glow::DEPTH_COMPONENT16, glow::DEPTH_COMPONENT24].contains(&format);
        let format = if is_fixed { glow::DEPTH_COMPONENT32F } else { format };
        unsafe { transmute::<*const c_void, Storage>(REAL.get())(target, samples, format, width, height) }
    }
    let headless = Headless::new().unwrap();
    let gl = replacing(&headless, c"glRenderbufferStorageMultisample", widen as *const c_void);
    let rig = &mut Rig { renderer: Renderer::new(&gl).unwrap(), headless };
    assert_eq!(Vec::from_iter(rig.renderer.limits.widened_depth.iter().map(|(_, bits)| *bits)), [32, 32]);
    // A gap of 0.01 in steps of 81 / (0.05 · 65535) = 0.025 is missed six times in ten.
    assert!((wrongly_ordered(rig, "") - 0.6).abs() < 0.06);
    assert_eq!(wrongly_ordered(rig, "projection.near=1"), 0.0);
    assert_eq!(wrongly_ordered(rig, "depth.buffer=24"), 0.0);
    // Reversing helps only a float, so it must not help a float that stands in for 24 bits.
    let reversed = "projection.near=0.0001 depth.reversed=true";
    assert!(wrongly_ordered(rig, &format!("{reversed} depth.buffer=24")) > 0.5);
    assert_eq!(wrongly_ordered(rig, &format!("{reversed} depth.buffer=32f")), 0.0);
}

#[test]
fn a_viewport_beyond_the_drivers_limit_draws_its_part_of_the_picture() {
    let mut rig = Rig::new();
    for settings in ["model.style=solid", "model.style=wire", "model.style=lab", "depth.convention=vulkan"] {
        let base = format!("projection.kind=frustum projection.near=1 {settings}");
        // The window shows 640 of the viewport's 64,000 pixels a side: a hundredth of the frustum.
        let huge = "viewport.width=64000 viewport.height=64000 viewport.x=-31616 viewport.y=-31744 \
                    projection.left=-50 projection.right=50 projection.bottom=-50 projection.top=50";
        let part = "projection.left=-0.6 projection.right=0.4 projection.bottom=-0.4 projection.top=0.6";
        let expected = rig.camera(&scene("default", &format!("{base} {part}")));
        let drawn = rig.camera(&scene("default", &format!("{base} {huge}")));
        assert!(expected.places(|pixel| pixel != [0; 3]).len() > 10_000);
        assert!(drawn.share_differing(&expected) < 0.002, "{settings}: {}", drawn.share_differing(&expected));
    }
    let elsewhere = scene("default", "viewport.x=40000 viewport.width=640");
    assert!(rig.camera(&elsewhere).places(|pixel| pixel != [0; 3]).is_empty());
}
