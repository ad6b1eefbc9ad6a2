//! Questions are made with exact fractions. Here they are solved again from their printed text
//! alone, in floats, with nalgebra-glm.

use std::collections::HashSet;

use nalgebra_glm::{self as glm, DMat4, DVec3, DVec4};

use super::*;
use crate::app::Analysis;
use crate::document::file;
use crate::document::keys::NO_MODELS;
use crate::support::numbers::parse;

fn questions(seeds: u64) -> impl Iterator<Item = Question> {
    Topic::NAMES.iter().flat_map(move |(topic, _)| (0..seeds).map(|seed| Question::new(*topic, seed)))
}

fn numbers(text: &str) -> Vec<f64> {
    text.split([' ', ',', '(', ')', '[', ']', '?']).filter_map(parse).collect()
}

fn call(question: &Question, function: &str) -> Option<Vec<f64>> {
    question.given.iter().find_map(|line| line.strip_prefix(function)).map(numbers)
}

fn view(question: &Question) -> DMat4 {
    let a = call(question, "gluLookAt").unwrap();
    glm::look_at(&glm::make_vec3(&a[..3]), &glm::make_vec3(&a[3..6]), &glm::make_vec3(&a[6..]))
}

fn projection(question: &Question) -> DMat4 {
    if let Some(a) = call(question, "glOrtho") {
        return glm::ortho(a[0], a[1], a[2], a[3], a[4], a[5]);
    }
    if let Some(a) = call(question, "gluPerspective") {
        return glm::perspective(a[1], a[0].to_radians(), a[2], a[3]);
    }
    // An off-axis frustum is a symmetric one after a shear that centres its near face.
    let a = call(question, "glFrustum").unwrap();
    let mut shear = DMat4::identity();
    shear[(0, 2)] = (a[0] + a[1]) / 2.0 / a[4];
    shear[(1, 2)] = (a[2] + a[3]) / 2.0 / a[4];
    let fovy = 2.0 * ((a[3] - a[2]) / 2.0 / a[4]).atan();
    glm::perspective((a[1] - a[0]) / (a[3] - a[2]), fovy, a[4], a[5]) * shear
}

/// The answer as a student would type it.
fn solve(question: &Question) -> Vec<String> {
    let stated = numbers(&question.text);
    let point = || glm::make_vec3(&stated[..3]);
    let clip = || projection(question) * point().push(1.0);
    let window = |point: DVec3| {
        let viewport = call(question, "glViewport").unwrap_or(vec![0.0, 0.0, 1.0, 1.0]);
        glm::project(&point, &DMat4::identity(), &projection(question), glm::make_vec4(&viewport))
    };
    let place = || (stated[0] as usize - 1, stated[1] as usize - 1);
    let values: Vec<f64> = match question.topic {
        Topic::ViewEntry => vec![view(question)[place()]],
        Topic::ProjectionEntry => vec![projection(question)[place()]],
        Topic::ViewCoordinates => (view(question) * point().push(1.0)).xyz().as_slice().to_vec(),
        Topic::ClipCoordinates => clip().as_slice().to_vec(),
        Topic::NdcCoordinates => (clip().xyz() / clip().w).as_slice().to_vec(),
        Topic::WindowCoordinates => window(point()).xy().as_slice().to_vec(),
        Topic::StoredDepth => vec![window(point()).z],
        Topic::Windowing => {
            let axis = usize::from(question.text.contains("map y"));
            let through_calls = window(DVec3::ith(axis, stated[4]))[axis];
            let through_text =
                glm::lerp_scalar(stated[2], stated[3], (stated[4] - stated[0]) / (stated[1] - stated[0]));
            assert!((through_calls - through_text).abs() < 1e-9, "{question:?}");
            vec![through_calls]
        }
        Topic::FovyAndAspect => {
            let matrix = projection(question);
            vec![2.0 * (1.0 / matrix[(1, 1)]).atan().to_degrees(), matrix[(1, 1)] / matrix[(0, 0)]]
        }
        Topic::VanishingPoint => {
            let far_along = projection(question) * (DVec3::new(1.0, -2.0, -3.0) + point() * 1e9).push(1.0);
            let on_near = glm::inverse(&projection(question))
                * DVec4::new(far_along.x, far_along.y, -far_along.w, far_along.w);
            vec![on_near.x / on_near.w, on_near.y / on_near.w]
        }
        Topic::ClippedBy => {
            let clip = clip();
            let margins = [0, 1, 2].map(|axis| [clip.w + clip[axis], clip.w - clip[axis]]).concat();
            assert!(margins.iter().all(|margin| margin.abs() > 1e-6), "on a plane: {question:?}");
            let failed = ["left", "right", "bottom", "top", "near", "far"]
                .into_iter()
                .zip(margins)
                .filter(|m| m.1 < 0.0);
            let failed: Vec<String> = failed.map(|(name, _)| name.to_owned()).collect();
            return if failed.is_empty() { vec!["not clipped".to_owned()] } else { failed };
        }
    };
    values.iter().map(f64::to_string).collect()
}

fn typed(fields: &[&str]) -> Vec<String> {
    fields.iter().map(|field| (*field).to_owned()).collect()
}

#[test]
fn answers_agree_with_an_outside_library() {
    for question in questions(300) {
        let solved = solve(&question);
        assert_eq!(question.check(&solved), Verdict::Right, "{solved:?} {question:?}");
        if let Form::Numbers(_) = question.form {
            let values: Vec<f64> = solved.iter().map(|text| text.parse().unwrap()).collect();
            let written = |write: fn(&f64) -> String| {
                question.check(&values.iter().map(write).collect::<Vec<String>>())
            };
            assert_eq!(
                written(|value| format!("{value:.2}").replace('.', ",")),
                Verdict::Right,
                "{question:?}"
            );
            assert_ne!(written(|value| format!("{}", value + 0.02)), Verdict::Right, "{question:?}");
            let in_key = numbers(&question.answer_text());
            assert!(
                in_key.len() == values.len()
                    && in_key.iter().zip(&values).all(|(a, b)| (a - b).abs() < 0.002)
            );
        }
    }
}

/// Sums of products, with brackets, as the solutions write them.
fn evaluate(text: &str) -> Option<f64> {
    let mut depth = 0;
    let outer: Vec<(usize, char)> = text
        .char_indices()
        .filter(|(_, letter)| {
            depth += i32::from(*letter == '(') - i32::from(*letter == ')');
            depth == 0
        })
        .collect();
    let last = |signs: &str| outer.iter().rfind(|(at, sign)| *at > 0 && signs.contains(*sign)).copied();
    let Some((at, sign)) = last("+−").or(last("·/÷")) else {
        return match (text.strip_prefix('−'), text.strip_prefix('(')) {
            (Some(rest), _) => Some(-evaluate(rest)?),
            (_, Some(rest)) => evaluate(rest.strip_suffix(')')?),
            _ => text.parse().ok(),
        };
    };
    let a = evaluate(text[..at].trim())?;
    let b = evaluate(text[at + sign.len_utf8()..].trim())?;
    Some(match sign {
        '+' => a + b,
        '−' => a - b,
        '·' => a * b,
        _ => a / b,
    })
}

#[test]
fn the_arithmetic_in_solutions_holds() {
    let mut checked = 0;
    for line in questions(100).flat_map(|question| question.solution) {
        let sides: Vec<f64> = line
            .trim_end_matches('.')
            .split(['=', '≈', ':'])
            .filter_map(|side| evaluate(side.trim()))
            .collect();
        checked += usize::from(sides.len() > 1);
        assert!(sides.iter().all(|side| (side - sides[0]).abs() < 0.001), "{line}");
    }
    assert!(checked > 2000, "{checked}");
}

#[test]
fn show_me_shows_the_question_and_raises_no_finding() {
    for question in questions(100) {
        let scene = &question.scene;
        assert_eq!(Analysis::of(scene, None).findings, [], "{question:?}");
        assert_eq!(&file::parse(&file::to_text(scene), NO_MODELS).unwrap(), scene);
        let trace = scene.chain().trace(scene.point.unwrap());
        let stated = numbers(&question.text);
        if question.text.starts_with("A point") {
            assert_eq!(trace.world.xyz().as_slice(), &stated[..3], "{question:?}");
        }
        if question.topic == Topic::VanishingPoint {
            let rails = (scene.chain().view_from_object() * -DVec4::z()).xyz();
            assert!(rails.angle(&glm::make_vec3(&stated)) < 1e-6, "{question:?}");
        }
        assert!(trace.is_inside() || question.topic == Topic::ClippedBy, "{question:?}");
    }
}

#[test]
fn every_mistake_is_named_and_none_is_right() {
    for question in questions(100) {
        let mistakes = question.answer.mistakes.iter().map(|(wrong, _)| wrong);
        let mistakes: Vec<Vec<String>> = match &question.form {
            Form::Numbers(_) => {
                assert!(!question.answer.mistakes.is_empty(), "{question:?}");
                mistakes
                    .map(|wrong| wrong.iter().map(|number| format!("{:.2}", number.value())).collect())
                    .collect()
            }
            Form::Choice(labels) => {
                mistakes.map(|wrong| typed(&[labels[wrong[0].value() as usize]])).collect()
            }
        };
        for wrong in mistakes {
            assert!(matches!(question.check(&wrong), Verdict::Slip(_)), "{wrong:?} {question:?}");
        }
    }
}

#[test]
fn the_classic_mistakes_are_recognised() {
    let assert_named = |question: &Question, values: &[f64], words: &str| {
        let verdict = question.check(&values.iter().map(f64::to_string).collect::<Vec<String>>());
        assert!(matches!(&verdict, Verdict::Slip(why) if why.contains(words)), "{verdict:?} {question:?}");
    };
    for question in questions(50) {
        let right: Vec<f64> = solve(&question).iter().filter_map(|text| text.parse().ok()).collect();
        match question.topic {
            Topic::NdcCoordinates if right.iter().any(|value| value.abs() > 0.01) => {
                let clip = projection(&question) * glm::make_vec3(&numbers(&question.text)).push(1.0);
                assert_named(&question, clip.xyz().as_slice(), "division by w");
            }
            Topic::ViewCoordinates => assert_named(&question, &[right[0], right[1], -right[2]], "negative z"),
            Topic::FovyAndAspect => assert_named(&question, &[right[0] / 2.0, right[1]], "half of fovy"),
            Topic::StoredDepth => assert_named(&question, &[2.0 * right[0] - 1.0], "NDC z"),
            Topic::WindowCoordinates => {
                let viewport = call(&question, "glViewport").unwrap();
                assert_named(&question, &[right[0] - viewport[0], right[1] - viewport[1]], "offset");
            }
            _ => {}
        }
    }
}

#[test]
fn what_is_not_an_answer_is_not_marked() {
    let two_fields = Question::new(Topic::FovyAndAspect, 1);
    let choice = Question::new(Topic::ClippedBy, 1);
    for fields in [&[][..], &["90"], &["90", " "], &["ninety", "1"], &["1/0", "1"], &["1", "1", "1"]] {
        assert!(matches!(two_fields.check(&typed(fields)), Verdict::Unreadable(_)), "{fields:?}");
        assert!(matches!(choice.check(&typed(fields)), Verdict::Unreadable(_)), "{fields:?}");
    }
    assert_eq!(two_fields.check(&typed(&["1e300", "7/9"])), Verdict::Wrong);
}

#[test]
fn a_sheet_goes_round_the_topics_without_repeats() {
    let questions = sheet(3, 110);
    let distinct: HashSet<_> = questions.iter().map(|question| (&question.given, &question.text)).collect();
    assert_eq!(distinct.len(), 110);
    assert!(
        Topic::NAMES.iter().all(|(topic, _)| questions.iter().filter(|q| q.topic == *topic).count() == 10)
    );

    let text = markdown(3, &questions);
    let (worksheet, key) = text.split_once("# Answer key").unwrap();
    for question in &questions {
        assert!(worksheet.contains(&question.text) && !worksheet.contains(&question.solution[0]));
        assert!(question.solution.iter().all(|step| key.contains(step)));
    }
    assert!(text.chars().all(|letter| letter <= 'ÿ' || "−≤≥≈→√′".contains(letter)));

    let listed = json(3, &questions);
    for (entry, question) in listed["questions"].as_array().unwrap().iter().zip(&questions) {
        let answer = match entry["answer"].as_array() {
            Some(numbers) => numbers.iter().map(|number| number.to_string()).collect(),
            None => typed(&[entry["answer"].as_str().unwrap()]),
        };
        assert_eq!(question.check(&answer), Verdict::Right);
        assert_ne!(entry["fields"].is_array(), entry["choices"].is_array());
    }
}

/// Lecturers hand out a seed, so its sheet must not change.
#[test]
fn a_seed_always_gives_the_same_sheet() {
    let pinned = include_str!("worksheet-7.md").replace("\r\n", "\n");
    assert_eq!(markdown(7, &sheet(7, 11)), pinned);
}
