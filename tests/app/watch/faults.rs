//! Faulty programs and their sound twins, by running.

use super::*;

fn first_alarm(found: &Value) -> Option<&Value> {
    found["findings"].as_array().unwrap().iter().find(|finding| finding["severity"] != "note")
}

/// The program with a fix's lines in it, if the fix has lines.
fn corrected(text: &str, fix: &Value) -> Option<String> {
    let corrections = fix["corrections"].as_array().filter(|all| !all.is_empty())?;
    let mut lines: Vec<String> = text.lines().map(str::to_owned).collect();
    for correction in corrections {
        let [before, after] = ["before", "after"].map(|key| correction[key].as_str().unwrap().trim());
        let line = &mut lines[correction["line"].as_u64().unwrap() as usize - 1];
        assert!(line.contains(before), "{correction}");
        *line = line.replacen(before, after, 1);
    }
    Some(lines.join("\n"))
}

impl Lab {
    #[track_caller]
    fn assert_sound(&self, what: &str, text: &str, frames: i64) {
        let found = self.explain(text, frames);
        assert_eq!(found["verdict"], "sound", "{what}: {}", found["findings"]);
        let draws = found["draws"].as_array().unwrap();
        assert!(draws.iter().any(|draw| draw["outside"] != draw["primitives"]), "{what} draws nothing");
    }

    /// The first alarm has one of the codes and a line, and its fix cures the program.
    #[track_caller]
    fn assert_faulty(&self, what: &str, text: &str, codes: &[&str]) {
        let found = self.explain(text, 4);
        let alarm = first_alarm(&found).unwrap_or_else(|| panic!("{what} raises no alarm"));
        assert!(codes.iter().any(|code| alarm["code"] == *code) && alarm["line"].is_u64(), "{what}: {alarm}");
        assert_eq!(found["verdict"], "faulty");
        if let Some(fixed) = corrected(text, &alarm["fix"]) {
            self.assert_sound(&format!("the fix of {what}"), &fixed, 4);
        }
    }
}

fn strings(value: &Value) -> Vec<&str> {
    value.as_array().into_iter().flatten().map(|item| item.as_str().unwrap()).collect()
}

fn python_files(expected: &Value) -> impl Iterator<Item = (&String, &Value)> {
    expected.as_object().unwrap().iter().filter(|(name, _)| name.ends_with(".py"))
}

#[test]
#[ignore = "needs Xvfb and Python"]
fn every_whole_program_of_the_faults_is_named_and_its_twin_is_sound() {
    let lab = Lab::new();
    let expected = read_json(&data("faults/expected.json"));
    let programs: Vec<_> =
        python_files(&expected).filter(|(name, _)| !name.starts_with("fragment")).collect();
    assert!(programs.len() >= 18);
    for (name, expected) in programs {
        let read = |kind: &str| fs::read_to_string(data("faults").join(kind).join(name)).unwrap();
        lab.assert_faulty(name, &read("faulty"), &strings(&expected["codes"]));
        lab.assert_sound(name, &read("sound"), 4);
    }
}

/// A fragment is no program until `tests/running/around.py` gives it a window and something to draw.
#[test]
#[ignore = "needs Xvfb and Python"]
fn every_fragment_is_judged_rightly_inside_a_whole_program() {
    let lab = Lab::new();
    let whole = |path: PathBuf| {
        fs::copy(path, lab.path("fragment.py")).unwrap();
        source("around")
    };
    for (name, expected) in python_files(&read_json(&data("faults/expected.json"))) {
        if name.starts_with("fragment") {
            let found = lab.explain(&whole(data("faults/faulty").join(name)), 4);
            let alarm = first_alarm(&found).unwrap_or(&Value::Null);
            assert!(expected["codes"].as_array().unwrap().contains(&alarm["code"]), "{name}: {alarm}");
        }
    }
    for name in ["fragment-reversed-z.py", "fragment-row-vectors.py"] {
        lab.assert_sound(name, &whole(data("faults/sound").join(name)), 4);
    }
    for (name, expected) in python_files(&read_json(&data("mistakes/expected.json"))) {
        let found = lab.explain(&whole(data("mistakes").join(name)), 4);
        let code = first_alarm(&found).map(|alarm| &alarm["code"]);
        assert_eq!(code, expected["findings"].get(0), "{name}: {}", found["findings"]);
        for matrix in ["projection", "view"].into_iter().filter(|matrix| !expected[matrix].is_null()) {
            assert_near(&found["matrices"][matrix], &expected[matrix], 1e-3, name);
        }
    }
}

fn check_variants(is_wanted: fn(&str) -> bool) {
    let lab = Lab::new();
    let all: Value = toml::from_str(&fs::read_to_string(data("running/variants.toml")).unwrap()).unwrap();
    for (name, variants) in all.as_object().unwrap().iter().filter(|(name, _)| is_wanted(name)) {
        for variant in variants.as_array().unwrap() {
            let changes = variant["changes"].as_array().unwrap().iter().map(strings);
            let text = changed(&source(name), &changes.map(|pair| (pair[0], pair[1])).collect::<Vec<_>>());
            let what = format!("{name}: {}", variant["what"]);
            match &strings(&variant["finds"])[..] {
                [] => lab.assert_sound(&what, &text, variant["frames"].as_i64().unwrap_or(4)),
                codes => lab.assert_faulty(&what, &text, codes),
            }
        }
    }
}

#[test]
#[ignore = "needs Xvfb and Python"]
fn each_variant_with_fixed_functions_is_judged_rightly() {
    check_variants(|name| name.starts_with("fixed"));
}

#[test]
#[ignore = "needs Xvfb and Python"]
fn each_variant_with_shaders_is_judged_rightly() {
    check_variants(|name| name.starts_with("shader"));
}
