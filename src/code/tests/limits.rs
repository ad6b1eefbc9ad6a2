//! No text makes the reader panic or hang.

use super::*;
use crate::support::names::Named;
use crate::support::random::Random;

const FILES: [Option<&str>; 6] = [None, Some("a.py"), Some("a.c"), Some("a.cpp"), Some("a.js"), Some("a.rs")];

const PIECES: &str = "( ) [ ] { } < > , ; : :: . -> => = += - * / // /* */ # \" ' ` \\ \n \t | & ? ! @ ... 0 1e308 1e-320 .5f 0x \
    한 é if else for while do switch case match return break class struct enum impl def fn function lambda new let \
    int float self this #define #if #endif <script> <canvas main gluPerspective( glOrtho( gluLookAt( glPopMatrix() \
    glm::perspective( mat4.multiply( THREE.PerspectiveCamera( glViewport( vec3( view";

pub fn mutated(text: &str, random: &mut Random) -> String {
    let pieces: Vec<&str> = PIECES.split(' ').collect();
    let mut parts: Vec<&str> = text.split_inclusive(|c: char| !c.is_alphanumeric()).collect();
    for _ in 0..random.pick([1, 3, 10, 100]) {
        let at = random.below(parts.len());
        match random.below(4) {
            0 if parts.len() > 1 => drop(parts.remove(at)),
            1 => parts.insert(random.below(parts.len()), parts[at]),
            _ => parts.insert(at, pieces[random.below(pieces.len())]),
        }
    }
    parts.concat()
}

#[test]
fn damaged_programs_give_a_finite_scene_or_a_message() {
    let mut texts: Vec<String> = mistakes::programs().into_iter().map(|(_, text, _)| text).collect();
    texts.extend(Target::NAMES.iter().map(|(target, _)| export(&Scene::default(), *target)));
    texts.push(programs::GLUT.to_owned());
    let mut random = Random::new(1);
    let mut readable = 0;
    for _ in 0..2_000 {
        let text = mutated(&texts[random.below(texts.len())], &mut random);
        let Ok(found) = read(&text, random.pick(FILES), random.pick([None, Some(0), Some(1), Some(9)]))
        else {
            continue;
        };
        readable += 1;
        assert!(
            Param::all().iter().filter_map(|param| param.get(&found.scene)).all(f64::is_finite),
            "{text}"
        );
        assert!(found.chosen < found.cameras.len(), "{text}");
        for fix in found.findings(&found.scene).into_iter().filter_map(|finding| finding.fix) {
            found.corrections(&found.scene.with_calls_of(&fix.frame));
        }
        found.corrections(&Scene::default());
    }
    assert!(readable > 500, "only {readable} reached the later stages");
}

#[test]
fn long_chains_and_explosions_end() {
    let levels = |each: &dyn Fn(usize, usize) -> String| (1..60).map(|n| each(n, n - 1)).collect::<String>();
    let mut texts = [
        "-", "a+", "a.", "a=", "a?b:", "if(a)", "x=>", "new ", "a<", "else ", "a()", "lambda:", "a=[a,a];",
        "2**",
    ]
    .map(|piece| piece.repeat(3_000))
    .to_vec();
    texts.push(levels(&|n, m| format!("#define A{n} A{m} A{m}\n")) + "A59");
    texts.push(levels(&|n, m| format!("void f{n}() {{ f{m}(); f{m}(); }}")) + "f59();");
    texts.push(levels(&|n, m| format!("struct S{n} {{ S{m} a, b; S{n} c; }};")) + "S59 s;");
    texts.push((0..999).map(|n| format!("function f{n}() {{ if (a) for (;;) f{}(); }}", n + 1)).collect());
    for text in texts {
        for file in [Some("a.py"), Some("a.cpp"), Some("a.js"), Some("a.rs")] {
            assert!(read(&text, file, None).is_err());
        }
    }
}

#[test]
fn what_is_too_large_or_too_deep_is_refused() {
    let nested = |depth: usize| {
        format!("gluPerspective({}45{}, 1, 1, 9);", "(".repeat(depth - 1), ")".repeat(depth - 1))
    };
    assert_eq!(Param::Fovy.get(&reading("a.c", &nested(64)).scene), Some(45.0));
    assert!(read(&nested(65), None, None).unwrap_err().to_string().contains("64 levels"));
    assert!(read(&" ".repeat(3_000_000), None, None).unwrap_err().to_string().contains("2 MB"));
}

pub fn long_program(lines: usize) -> String {
    let part = |n: usize| {
        format!(
            "float v{n} = {n};\nvoid f{n}(int k) {{\n  if (k) glVertex3f(v{n}, sin(k), 0);\n}}\nint r{n} = f{n}(1);\n"
        )
    };
    (0..lines / 5).map(part).collect::<String>() + programs::GLUT
}

#[test]
fn ten_times_the_lines_take_ten_times_the_steps() {
    let [short, long] = [2_000, 20_000].map(|lines| reading("a.c", &long_program(lines)).steps as f64);
    assert!((9.0..10.5).contains(&(long / short)), "{short} and {long}");
}
