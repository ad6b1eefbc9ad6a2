//! Each language's own rules for numbers, and what must stay unknown.

use super::*;

/// The far plane of a program that ends in a call with this expression.
fn far(name: &str, before: &str, expression: &str) -> Option<f64> {
    let found = reading(name, &format!("{before}\ngluPerspective(45, 1, 0.001, {expression});"));
    Param::FAR.get(&found.scene).filter(|_| !found.unknown.contains(&Param::FAR))
}

#[test]
#[rustfmt::skip]
fn arithmetic_follows_the_language() {
    for (name, before, expression, value) in [
        ("a.c", "", "7 / 2", 3.0),
        ("a.c", "", "(float)7 / 2 + 1.f + 0x10 + 010", 28.5),
        ("a.c", "", "(GLfloat)(7 / 2) - -7 / 2", 6.0),
        ("a.c", "int w = 7.9; float h = 2;", "w / h", 3.5),
        ("a.c", "float h; void f(int n) { h = n; } f(2.5);", "7 / h", 3.5),
        ("a.c", "#define SUM 1 + 2\n#define TWICE(x) (x) * 2", "SUM * 3 + TWICE(TWICE(SUM))", 19.0),
        ("a.c", "#if 0\n#define D 1\n#elif !defined(X)\n#define D 2\n#else\n#define D 3\n#endif", "D", 2.0),
        ("a.c", "enum { A, B = 5, C }; double d[] = {1, 2, 3};", "C + d[2]", 9.0),
        ("a.c", "int k = 2, r; switch (k) { case 1: r = 1; break; case 2: case 3: r = 8; break; default: r = 9; }", "r", 8.0),
        ("a.c", "typedef struct { float x, y; } P; P p = {1, 4}; void up(P *q) { q->y += 1; } up(&p);", "p.y", 5.0),
        ("a.cpp", "Lens lens; lens = {}; lens.far = 4;", "lens.far", 4.0),
        ("a.cpp", "namespace k { constexpr auto N{7}; }", "static_cast<float>(k::N) / 2 + float(1) / 4", 3.75),
        ("a.cpp", "const char* s = R\"x(gluPerspective(1,1,1,1) \")x\"; // glOrtho(", "1'000 > 2 ? 1e1 : 3", 10.0),
        ("a.cpp", "void twice(float &x) { x *= 2; } float d = 3; twice(d);", "d * glm::pi<float>()", 6.0 * std::f64::consts::PI),
        ("a.py", "w, h = 7, 2", "w / h + w // h - -7 // 2 + -2 ** 2 + -1 % 3", 8.5),
        ("a.py", "print 'old'", "7 / 2", 3.0),
        ("a.py", "'''\nd = 1\n'''\nd: float = 2\nc = {'far': 3}", "d * c['far'] if d is not None else 1", 6.0),
        ("a.py", "d = 1\ndef f():\n    d = 2\ndef g():\n    global d\n    d += 4\nf()\ng()", "d", 5.0),
        ("a.py", "def f(): return 1\nd = f()\ndef f(): return 2", "d", 1.0),
        ("a.py", "class C:\n    FAR = 8\n    def __init__(self, k=2):\n        self.k = k", "C.FAR + C(k=3).k + C().k", 13.0),
        ("a.js", "const r = /[\"(]/g, o = { a: 7 }\nlet half = x => x / 2", "half(o.a) + Math.cos(0)", 4.5),
        ("a.js", "if (true) { var a = 3; let b = 1; } const [c, d] = [4, 5];", "a + d", 8.0),
        ("a.rs", "const S: (u32, u32) = (7, 2); fn f<'a>(x: &'a f32) -> f32 { *x + 1.0 }", "(S.0 / S.1) as f32 + f(&2_f32)", 6.0),
        ("a.rs", "let a = if 1 < 2 { 9.0f32.sqrt() } else { 0. };", "a", 3.0),
    ] {
        let found = far(name, before, expression).unwrap_or_else(|| panic!("unknown: {before} {expression}"));
        assert!((found - value).abs() < 1e-9, "{before} {expression}: {found}");
    }
}

#[test]
fn what_the_text_does_not_settle_is_unknown() {
    for (name, before) in [
        ("a.c", "extern float d;"),
        ("a.c", "float d = 5; scanf(\"%f\", &d);"),
        ("a.cpp", "float d = 5; std::cin >> d;"),
        ("a.c", "float d = 5; if (argc > 1) d = 9;"),
        ("a.c", "float d = 5; for (int i = 0; i < 3; i++) d += 1;"),
        ("a.c", "float pick(void) { if (rand()) return 1; return 2; } float d = pick();"),
        ("a.c", "float d = 1 / 0;"),
        ("a.py", "d = 5\nd = float(input())"),
        ("a.py", "v = [1, 2]\nv.reverse()\nd = v[0]"),
        ("a.py", "d = ([1] + [2])[0:1]"),
        ("a.js", "let d = slider.value;"),
    ] {
        assert_eq!(far(name, before, "d"), None, "{before}");
    }
}

#[test]
fn no_key_is_down_and_no_time_has_passed() {
    let polled =
        "float d = 5; if (glfwGetKey(w, GLFW_KEY_W) == GLFW_PRESS) d = 9; d += glfwGetTime() * speed;";
    assert_eq!(far("a.c", polled, "d"), Some(5.0));
    assert_eq!(far("a.py", "d = 5\nif keys[K_UP]:\n    d = 9", "d"), Some(5.0));
}
