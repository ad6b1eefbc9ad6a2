//! Which code runs before the first frame, and what it leaves open.

use super::*;

#[test]
fn a_prototype_does_not_hide_its_function() {
    let text = "GLvoid paint(GLvoid);
        int main() { gluPerspective(60, 1, 1, 9); glutDisplayFunc(paint); }
        GLvoid paint(GLvoid) { gluLookAt(1, 2, 3, 0, 0, 0, 0, 1, 0); glutWireCube(1); }";
    expect("a.cpp", text, &[60.0, 1.0, 1.0, 9.0], [1.0, 2.0, 3.0]);
}

#[test]
fn a_resize_callback_in_another_file_may_set_the_projection() {
    let text = "void paint() { gluLookAt(0, 0, 5, 0, 0, 0, 0, 1, 0); glutWireCube(1); }
        int main() { glutDisplayFunc(paint); glutReshapeFunc(fit); }";
    let found = reading("a.c", text);
    assert!(found.unknown.contains(&Param::FAR) && codes(&found).is_empty());
}

#[test]
fn a_size_under_an_open_condition_is_unknown() {
    let text = "if (wide()) glutInitWindowSize(800, 400); else glutInitWindowSize(400, 400);
        gluOrtho2D(0, 1, 0, 1);";
    let unknown = reading("a.c", text).unknown;
    assert!(unknown.contains(&Param::WindowWidth) && !unknown.contains(&Param::WindowHeight));
}

#[test]
fn a_canvas_for_a_preview_is_not_the_window() {
    let text = "var canvas = document.getElementById('gl');
        function swatch() { var canvas = document.createElement('canvas'); canvas.width = canvas.height = 32; }
        swatch();
        var p = perspective(45, canvas.width / canvas.height, 1, 9);";
    let unknown = reading("a.js", text).unknown;
    assert!(unknown.contains(&Param::Aspect) && unknown.contains(&Param::WindowWidth));
}

#[test]
fn a_look_at_is_never_dropped_for_its_arguments() {
    let projection = "gluPerspective(45, 1, 1, 9)\neye, up = (1, 2, 3), (0, 1, 0)\n";
    for arguments in ["*eye, *[0] * 3, *up", "*(eye + (0, 0, 0) + up)"] {
        expect(
            "a.py",
            &format!("{projection}gluLookAt({arguments})"),
            &[45.0, 1.0, 1.0, 9.0],
            [1.0, 2.0, 3.0],
        );
    }
    assert!(reading("a.py", &format!("{projection}gluLookAt(1, 2)")).unknown.contains(&Param::Eye(0)));
}

#[test]
fn a_size_behind_a_lock_and_a_model_after_the_view() {
    let text = "fn main() {
        let size = Arc::new(Mutex::new((8, 4, false)));
        let mut aspect = 2.0;
        if let Ok(mut new) = size.lock() { if new.2 { aspect = other(); } }
        let camera = glm::perspective(aspect, 1.0, 1.0, 9.0) * glm::translation(&glm::vec3(0.0, 0.0, -2.0));
        let model = glm::translation(&node.position);
        gl::UniformMatrix4fv(0, 1, 0, (camera * model).as_ptr());
    }";
    expect("a.rs", text, &[1.0_f64.to_degrees(), 2.0, 1.0, 9.0], [0.0, 0.0, 2.0]);
}

#[test]
fn the_placeholder_is_in_sight_in_a_picture_of_pixels() {
    let found = reading("a.c", "gluOrtho2D(0, 800, 0, 400); glBegin(GL_LINES);");
    assert_close(found.scene.model.placement.translate.as_slice(), &[400.0, 200.0, 0.0]);
    assert_close(found.scene.model.placement.scale.as_slice(), &[100.0, 100.0, 0.5]);
}
