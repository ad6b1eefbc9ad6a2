//! The shapes that whole programs take.

use super::*;
use crate::pipeline::{Kind, Vec3, Window};

pub const GLUT: &str = "
static float distance = 6, spin;
int flat = 0;
void hud(void) {
    glMatrixMode(GL_PROJECTION); glPushMatrix(); glLoadIdentity();
    gluOrtho2D(0, 100, 0, 50);
    glRectf(0, 0, 1, 1);
    glPopMatrix(); glMatrixMode(GL_MODELVIEW);
}
void display(void) {
    glClear(GL_COLOR_BUFFER_BIT); glLoadIdentity(); hud();
    gluLookAt(distance * sin(spin), 1, distance * cos(spin), 0, 0, 0, 0, 1, 0);
    glRotatef(30, 0, 1, 0); glutWireTeapot(1); glutSwapBuffers();
}
void reshape(int w, int h) {
    if (h == 0) h = 1;
    glViewport(0, 0, w, h); glMatrixMode(GL_PROJECTION); glLoadIdentity();
    if (flat) glOrtho(-3, 3, -2, 2, 1, 9);
    else gluPerspective(50, (GLfloat) w / h, 1, 30);
    glMatrixMode(GL_MODELVIEW);
}
void idle(void) { spin += 1; display(); }
void keyboard(unsigned char key, int x, int y) { distance = 99; flat = !flat; }
void unused(void) { glFrustum(-1, 1, -1, 1, 1, 2); }
int main(int argc, char **argv) {
    glutInitWindowSize(600, 400); glutCreateWindow(argv[0]);
    glutKeyboardFunc(keyboard); glutIdleFunc(idle); glutDisplayFunc(display); glutReshapeFunc(reshape);
    glutMainLoop();
}";

#[test]
fn glut_calls_reshape_and_then_display() {
    let found = expect("a.c", GLUT, &[50.0, 1.5, 1.0, 30.0], [0.0, 1.0, 6.0]);
    assert_eq!((found.scene.window, found.unknown.len()), (Window { width: 600, height: 400 }, 0));
    let line_of =
        |param: Param| found.origins.iter().find(|origin| origin.params.contains(&param)).unwrap().line;
    assert_eq!(
        [Param::Fovy, Param::Eye(0), Param::WindowWidth, Param::ViewportX].map(line_of),
        [19, 12, 26, 17]
    );
}

#[test]
fn every_live_camera_can_be_chosen() {
    let labels =
        ["line 6: gluOrtho2D in hud", "line 18: glOrtho in reshape", "line 19: gluPerspective in reshape"];
    let usual = reading("a.c", GLUT);
    assert_eq!((usual.cameras, usual.chosen), (labels.map(String::from).to_vec(), 2));
    for (choice, right, eye_z) in [(0, 100.0, 0.0), (1, 3.0, 6.0)] {
        let found = read(GLUT, Some("a.c"), Some(choice)).unwrap();
        assert_eq!(
            (found.chosen, found.scene.projection.volume().right, found.scene.camera.eye.z),
            (choice, right, eye_z)
        );
    }
}

#[test]
fn a_projection_behind_a_key_can_be_chosen() {
    let text = "
import glm
P = glm.perspective(1, 1, 1, 9)
def on_key(window, key, code, action, mods):
    global P
    if key == GLFW_KEY_V:
        P = glm.ortho(-2, 2, -2, 2, 1, 9)
glfwSetKeyCallback(window, on_key)
while not glfwWindowShouldClose(window):
    glClear(GL_COLOR_BUFFER_BIT)
    MVP = P * glm.lookAt(glm.vec3(0, 0, 4), glm.vec3(0), glm.vec3(0, 1, 0)) * model()
    glUniformMatrix4fv(place, 1, GL_FALSE, glm.value_ptr(MVP))
    glDrawArrays(GL_LINES, 0, 2)
    glfwSwapBuffers(window)";
    for (choice, kind) in [(None, Kind::Perspective), (Some(1), Kind::Ortho)] {
        let found = read(text, None, choice).unwrap();
        assert_eq!(
            (found.scene.projection.kind(), found.scene.camera.eye.z, unknown_keys(&found).len()),
            (kind, 4.0, 0)
        );
    }
}

#[test]
fn transforms_make_a_view_but_a_spin_in_the_loop_does_not() {
    let text = "
def main():
    size = (800, 400)
    pygame.display.set_mode(size, DOUBLEBUF | OPENGL)
    gluPerspective(45, size[0] / size[1], 0.1, 50)
    glTranslatef(0, 0, -5)
    glRotatef(90, 0, 1, 0)
    while True:
        for event in pygame.event.get():
            glTranslatef(1, 0, 0)
        glRotatef(1, 3, 1, 1)
        glClear(GL_COLOR_BUFFER_BIT)
        glBegin(GL_LINES)
        pygame.display.flip()
main()";
    // Turning the world by +90° about y brings its −x side to the front.
    let found = expect("a.py", text, &[45.0, 2.0, 0.1, 50.0], [-5.0, 0.0, 0.0]);
    assert_eq!((found.scene.camera.at, found.scene.camera.up), (Vec3::zeros(), Vec3::y()));
}

#[test]
fn a_model_view_matrix_is_taken_at_its_first_drawing() {
    let text = "using namespace glm; void draw() {
        send_uniform(frustum(-1., 1., -1., 1., 1., 50.));
        mat4 modelView = translate(mat4(1), vec3(0, 0, -9));
        glUniformMatrix4fv(at, 1, 0, value_ptr(modelView)); glMultiDrawElements();
        modelView = translate(modelView, vec3(4, 0, 0));
        glUniformMatrix4fv(at, 1, 0, &modelView[0][0]); glDrawArrays(); }";
    expect("a.cpp", text, &[-1.0, 1.0, -1.0, 1.0, 1.0, 50.0], [0.0, 0.0, 9.0]);
}

#[test]
fn a_camera_class_of_another_file_is_unknown_and_the_light_is_not_taken_for_it() {
    let text = "Camera camera(glm::vec3(1, 2, 6));
    int main() {
        if (!glfwCreateWindow(800, 400, \"\", NULL, NULL)) return -1;
        glm::mat4 lightSpace = glm::ortho(-9.f, 9.f, -9.f, 9.f, 1.f, 7.f) * glm::lookAt(sun, glm::vec3(0), up);
        depth.setMat4(\"lightSpace\", lightSpace); drawScene();
        shader.setMat4(\"projection\", glm::perspective(glm::radians(camera.Zoom), 2.f, .1f, 100.f));
        shader.setMat4(\"view\", camera.GetViewMatrix()); drawScene();
    }";
    let found = reading("a.cpp", text);
    assert_eq!(unknown_keys(&found), ["eye", "at", "up", "fovy"]);
    assert_eq!(
        (found.scene.camera.eye, Param::FAR.get(&found.scene)),
        (Vec3::new(1.0, 2.0, 6.0), Some(100.0))
    );
    let fixed = reading("a.cpp", "gluPerspective(45, 1, 1, 9); camera.apply(); glutWireCube(1);");
    assert_eq!(unknown_keys(&fixed), ["eye", "at", "up"]);
}

#[test]
#[rustfmt::skip]
fn a_camera_class_of_the_same_file_is_followed() {
    for (name, text) in [
        ("a.cpp", "class Camera { public: glm::vec3 at{0}; glm::vec3 eye; float zoom = 30;
            Camera(glm::vec3 from, float z = 2) : eye(from) { zoom *= z; }  glm::mat4 view() const; };
            glm::mat4 Camera::view() const { return glm::lookAt(eye, at, glm::vec3(0, 1, 0)); }
            Camera camera(glm::vec3(0, 0, 3));
            int main() { auto m = glm::perspective(glm::radians(camera.zoom), 1.f, 1.f, 9.f) * camera.view(); }"),
        ("a.py", "import glm\nclass Camera:\n  def __init__(self):\n    self.eye = glm.vec3(0, 0, 3)\n  def on_drag(self):\n    self.get_view()\n  def get_view(self):\n    return glm.lookAt(self.eye, glm.vec3(0), glm.vec3(0, 1, 0))\n  def get_lens(self):\n    return glm.perspective(glm.radians(60), 1, 1, 9)"),
        ("a.js", "class App { far = 9; constructor(z) { this.camera = new THREE.PerspectiveCamera(60, 1, 1, this.far); this.back(z); }
            back(z) { this.camera.position.z = z; } }\nwindow.addEventListener('load', () => new App(3));"),
        ("a.js", "var Begin = function () { var view = mat4.create(), p = []; if (!compiled()) { return; }
            mat4.translate(view, view, [0, 0, -3]); mat4.perspective(p, glMatrix.toRadian(60), 1, 1, 9); };"),
        ("a.rs", "struct Camera { eye: Vec3, fov: f32 }
            impl Camera { fn new() -> Self { Self { eye: vec3(0., 0., 3.), fov: 60. } }
            fn matrix(&self) -> Mat4 { Mat4::perspective_rh_gl(self.fov.to_radians(), 1., 1., 9.) * Mat4::look_at_rh(self.eye, Vec3::ZERO, Vec3::Y) } }
            fn main() { let camera = Camera::new(); let all = camera.matrix(); }"),
    ] {
        expect(name, text, &[60.0, 1.0, 1.0, 9.0], [0.0, 0.0, 3.0]);
    }
}

#[test]
fn matrices_written_out_with_numpy_are_read() {
    let text = "
def lens(n, f):
    glMultMatrixf(np.array([[n / 2, 0, 0, 0], [0, n, 0, 0], [0, 0, -(f+n)/(f-n), -2*f*n/(f-n)], [0, 0, -1, 0]]).T)
def look(eye):
    turn = np.array([[0, 0, -1], [0, 1, 0], [1, 0, 0]])
    t = -(turn @ eye)
    glMultMatrixf(np.transpose([[*turn[0], t[0]], [*turn[1], t[1]], [*turn[2], t[2]], [0, 0, 0, 1]]))
lens(3, 9)
look(np.array([5, 1, 2]))";
    expect("a.py", text, &[-2.0, 2.0, -1.0, 1.0, 3.0, 9.0], [5.0, 1.0, 2.0]);
}

#[test]
fn uncalled_alternatives_are_neither_stacked_nor_applied() {
    let text = "float z = 4;
        void zoomIn() { z -= 1; gluLookAt(0, 0, z, 0, 0, 0, 0, 1, 0); }
        void deep() { gluPerspective(45, 1, 1, 9); }
        void flat() { glOrtho(-1, 1, -1, 1, 1, 9); }
        void aim() { gluLookAt(0, 0, z, 0, 0, 0, 0, 1, 0); }";
    assert_eq!(codes(&expect("a.c", text, &[45.0, 1.0, 1.0, 9.0], [0.0, 0.0, 4.0])), []);
}

#[test]
fn a_second_window_does_not_get_the_size_of_the_first() {
    let text = "void outer(int w, int h) { gluOrtho2D(0, w, 0, h); }
        void inner(int w, int h) { glLoadIdentity(); gluPerspective(45, 1.0 * w / h, 1, 9); }
        int main() { int top = glutCreateWindow(\"\"); glutReshapeFunc(outer);
        glutCreateSubWindow(top, 0, 0, 90, 30); glutReshapeFunc(inner); }";
    expect("a.c", text, &[0.0, 300.0, 0.0, 300.0, -1.0, 1.0], [0.0; 3]);
    assert_eq!(unknown_keys(&read(text, None, Some(1)).unwrap()), ["aspect"]);
}

#[test]
fn a_projection_that_is_erased_before_drawing_is_no_projection() {
    for (view, eye) in [("gluLookAt(0, 0, 5, 0, 0, 0, 0, 1, 0);", 5.0), ("", 0.0)] {
        let text = format!(
            "void init() {{ glMatrixMode(GL_PROJECTION); gluPerspective(50, 1, 2, 8); }}
            void display() {{ glLoadIdentity(); {view} glutWireCube(1); }}"
        );
        let found = expect("a.c", &text, &[-1.0, 1.0, -1.0, 1.0, 1.0, -1.0], [0.0, 0.0, eye]);
        let finding = found.findings(&found.scene).remove(0);
        assert_eq!(finding.code, Code::NoProjection);
        assert_eq!(finding.fix.unwrap().frame.projection().arguments(), [50.0, 1.0, 2.0, 8.0]);
    }
}

#[test]
fn a_wgpu_correction_matrix_is_a_depth_convention() {
    let text = "const TO_WGPU: Mat4 = Mat4::from_cols(vec4(1., 0., 0., 0.), vec4(0., 1., 0., 0.), vec4(0., 0., 0.5, 0.), vec4(0., 0., 0.5, 1.));
        let all = TO_WGPU * cgmath::perspective(Deg(45.), 1., 1., 9.);";
    assert!(reading("a.rs", text).scene.depth.is_zero_to_one());
}

#[test]
fn a_page_gives_its_scripts_and_its_canvas() {
    let text = "<html><!-- <script>ortho(0, 1, 0, 1, 0, 1)</script> -->
        <script type=\"x-shader/x-vertex\">void main() { it's; }</script>
        <script>function start() { p = perspective(40, canvas.width / canvas.height, 1, 9);
        mv = mult(translate(0, 0, -4), rotate(angle, [0, 1, 0])); gl.uniformMatrix4fv(at, false, flatten(mv)); }</script>
        <body onload=\"start()\"><canvas height=\"200\" width='500'></canvas>";
    expect("a.html", text, &[40.0, 2.5, 1.0, 9.0], [0.0, 0.0, 4.0]);
}

#[test]
fn a_flat_program_that_sends_only_its_projection_has_no_view() {
    let text = "MVP = glm.ortho(0, 8, 0, 6, -1, 1)\nglUniformMatrix4fv(at, 1, False, glm.value_ptr(MVP))";
    expect("a.py", text, &[0.0, 8.0, 0.0, 6.0, -1.0, 1.0], [0.0; 3]);
}

#[test]
fn placeholders_keep_the_cube_in_sight_and_the_picture_unstretched() {
    for call in [
        "gluPerspective(a, b, c, d); gluLookAt(x, y, z, 0, 0, 0, 0, 1, 0);",
        "gluPerspective(a, b, 50, d); camera.apply();",
        "gluPerspective(45, b, c, d); gluLookAt(0, 300, 0, 0, 0, 0, x, y, z);",
        "glOrtho(l, r, -2, 2, n, f); gluLookAt(0, 0, 40, x, y, z, 0, 1, 0);",
        "glFrustum(l, r, b, t, 2, 4); camera.apply();",
        "glOrtho(100, 400, 100, 250, -1, 1); camera.apply();",
    ] {
        let scene = reading("a.c", &format!("glutInitWindowSize(600, 300); {call}")).scene;
        assert!(scene.chain().trace(Vec3::zeros()).is_inside() && scene.camera.has_basis(), "{call}");
        assert_close(&[scene.projection.aspect().unwrap()], &[2.0]);
    }
}

#[test]
fn a_text_without_a_camera_says_so() {
    for text in ["", "int main() { /* gluPerspective(45, 1, 1, 9); */ puts(\"glOrtho(0, 1, 0, 1, 0, 1)\"); }"]
    {
        assert!(read(text, None, None).unwrap_err().to_string().contains("no camera"));
    }
}
