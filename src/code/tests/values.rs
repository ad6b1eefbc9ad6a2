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
        ("a.rs", "let a = 5.0; /* one /* two */ let a = 7.0; */", "a", 5.0),
        ("a.py", "", "round(2.5) + round(1.26, 1)", 3.3),
        ("a.js", "", "Math.round(-2.5) + 4", 2.0),
        ("a.py", "a = 5", "1 if 1 < a < 3 else 2", 2.0),
        ("a.py", "a = [1, 2]\nb = (3,)\nc = a * 2 + list(b)", "c[2] + c[-1]", 4.0),
        ("a.py", "a = (1, 2, 3) + np.array([0, 0, 5])\na[0] = 2.5", "a[0] + a[2]", 10.0),
        ("a.py", "a = np.array([0, 0, 5], dtype=float)\na[0] = 2.5", "a[0]", 2.5),
        ("a.py", "a, *b, c = 1, 2, 7, 3", "c", 3.0),
        ("a.py", "d = 5\ndef f(x=d): return x\nd = 9", "f()", 5.0),
        ("a.py", "d = 5\nif (d := 7) > 1: pass", "d", 7.0),
        ("a.py", "match 2:\n    case 1:\n        d = 7\n    case 2:\n        d = 9\n    case _:\n        d = 1", "d", 9.0),
        ("a.py", "class C:\n    @property\n    def far(self): return 7", "C().far", 7.0),
        ("a.js", "function Lens(d) { this.d = d; } Lens.prototype.twice = function () { return 2 * this.d; };\nvar a = new Lens(3), b = new Lens(1);", "a.twice() + b.d", 7.0),
        ("a.c", "int i = 1; int d = i++;", "10 * d + i", 12.0),
        ("a.c", "typedef int Pixels; typedef float Length; Pixels a = 7.5; Length b = 7;", "a / 2 + b / 2", 6.5),
        ("a.cpp", "btScalar a = 7; auto b = 1.f; b = 7; bool c = 5;", "a / 2 + b / 2 + c", 8.0),
        ("a.c", "int h = 2;", "7 / (h ? h : 1.0f)", 3.5),
        ("a.c", "int d = 1; switch (1) { case 1: d += 2; case 2: d += 4; break; default: d = 0; }", "d", 7.0),
        ("a.c", "int count(void) { static int n = 0; return ++n; } count();", "count()", 2.0),
        ("a.cpp", "float d = 5; float f() { float d = 9; return ::d; }", "f()", 5.0),
    ] {
        let found = far(name, before, expression).unwrap_or_else(|| panic!("unknown: {before} {expression}"));
        assert!((found - value).abs() < 1e-9, "{before} {expression}: {found}");
    }
}

#[test]
fn a_change_shows_under_every_name_and_in_no_copy() {
    for (name, before, expression, value) in [
        ("a.py", "a = [1, 2]\nb = a\nc = a.copy()\nb[0] = 9", "a[0] + c[0]", 10.0),
        ("a.py", "a = glm.vec3(1)\nb = a\nb += glm.vec3(2)", "a.x", 3.0),
        ("a.py", "def f(v):\n    v = [9]\na = [5]\nf(a)", "a[0]", 5.0),
        ("a.py", "c = {'far': 5}\nc.update(far=7)", "c['far']", 7.0),
        ("a.js", "let a = [5], o = { b: a }; o.b[0] = 9;", "a[0]", 9.0),
        ("a.js", "const a = { f: 7 }, o = { f: 5, ...a }; Object.assign(a, { f: 1 });", "o.f + a.f", 8.0),
        ("a.c", "float d = 5, e = 1; float *p = &d; *p = 9; p = &e; *p = 2;", "d + e", 11.0),
        ("a.cpp", "float d = 5, e = 1; float &r = d; r = 9; std::swap(d, e);", "e - d", 8.0),
        (
            "a.c",
            "struct S { float f; }; void g(S s) { s.f = 8; } S a = {5}; S b = a; b.f = 9; g(a);",
            "a.f",
            5.0,
        ),
    ] {
        assert_eq!(far(name, before, expression), Some(value), "{before}");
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
        ("a.py", "d = 5\nif exists('menu.cfg'):\n    d = 9"),
        ("a.c", "const unsigned int w = 800; float d = -w / 2;"),
        ("a.c", "int v[4]; glGetIntegerv(GL_VIEWPORT, v); float d = v[2];"),
        ("a.c", "float a[1] = {5}; memcpy(a, b, 4); float d = a[0];"),
        ("a.cpp", "namespace a { float d = 5; } namespace b { float d = 9; }"),
        ("a.js", "let d = 5; sizes.forEach(size => { d += size });"),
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
