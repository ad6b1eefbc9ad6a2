//! Questions are made with exact fractions. Here they are solved again from their printed text
//! alone, in floats, with nalgebra-glm.

use std::collections::HashSet;

use nalgebra_glm::{self as glm, DMat4, DVec3, DVec4};

use super::*;
use crate::app::Analysis;
use crate::document::file;
use crate::document::keys::NO_MODELS;
use crate::support::names::Named;
use crate::support::numbers::parse;
use crate::teaching::notation::{Marked, plain};

fn questions(seeds: u64) -> impl Iterator<Item = Question> {
    Topic::NAMES
        .iter()
        .flat_map(move |(topic, _)| (0..seeds).map(|seed| printed(Question::new(*topic, seed))))
}

fn printed(question: Question) -> Question {
    for text in question.solution.iter().chain([&question.text]).map(String::as_str) {
        assert_eq!(Marked::read(text).errors, []);
    }
    question.answer.mistakes.iter().for_each(|(_, why)| assert_eq!(Marked::read(why).errors, []));
    let solution = question.solution.iter().map(|line| plain(line)).collect();
    Question { text: plain(&question.text), solution, ..question }
}

/// The matrix that is written in the text, with zeros for a missing row.
fn written_matrix(text: &str) -> DMat4 {
    let mut entries = numbers(text.split(['[', ']']).nth(1).unwrap());
    if entries.len() == 12 {
        entries.splice(8..8, [0.0; 4]);
    }
    DMat4::from_row_slice(&entries)
}

fn numbers(text: &str) -> Vec<f64> {
    text.split([' ', ',', '(', ')', '[', ']', '?', ';']).filter_map(parse).collect()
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
        Topic::CallOrder => {
            let apply = |matrix: DMat4, line: &String| match (&line[..5], numbers(line)) {
                ("glTra", a) => glm::translate(&matrix, &glm::make_vec3(&a)),
                ("glRot", a) => glm::rotate(&matrix, a[0].to_radians(), &glm::make_vec3(&a[1..])),
                (_, a) => glm::scale(&matrix, &glm::make_vec3(&a)),
            };
            let matrix = question.given.iter().fold(DMat4::identity(), apply);
            (matrix * DVec4::new(stated[0], stated[1], 0.0, 1.0)).xy().as_slice().to_vec()
        }
        Topic::Rectangles => {
            let corners: Vec<glm::DVec2> = stated[5..].chunks(2).map(glm::make_vec2).collect();
            let scale = (corners[3] - corners[2]).component_div(&(corners[1] - corners[0]));
            let matrix =
                glm::translation2d(&corners[2]) * glm::scaling2d(&scale) * glm::translation2d(&-corners[0]);
            [(0, 0), (1, 1), (0, 2), (1, 2)].map(|place| matrix[place]).to_vec()
        }
        Topic::FlatPicture => {
            let product = written_matrix(&question.text) * point().push(1.0);
            vec![product.x / product.w, product.y / product.w]
        }
        Topic::VolumeOfMatrix => {
            let corner = |z: f64| {
                let corner = glm::inverse(&written_matrix(&question.text)) * DVec4::new(1.0, 1.0, z, 1.0);
                corner / corner.w
            };
            vec![-corner(-1.0).z, -corner(1.0).z, corner(-1.0).x]
        }
        Topic::ClippedEdge => {
            // Back in view space, the near plane is z = −near.
            let [a, b] =
                [0, 4].map(|at| glm::inverse(&projection(question)) * glm::make_vec4(&stated[at..at + 4]));
            assert!(b.z > 0.0 && (a.w - 1.0).abs() + (b.w - 1.0).abs() < 1e-9, "{question:?}");
            let share = (-call(question, "glFrustum").unwrap()[4] - a.z) / (b.z - a.z);
            let clip = projection(question) * glm::lerp(&a, &b, share);
            vec![share, clip.x / clip.w]
        }
        Topic::Culling => {
            let a = call(question, "glFrustum").unwrap();
            let side = if question.text.contains("left plane") { a[0] } else { a[1] };
            let outwards = DVec3::new(side, 0.0, -a[4]).cross(&DVec3::y()).normalize() * side.signum();
            let distance = outwards.dot(&point());
            assert_eq!(question.solution.last().unwrap().contains("culled"), distance > stated[3]);
            vec![distance, distance - stated[3]]
        }
        Topic::PixelCentres => {
            let corners: Vec<glm::DVec2> = stated.chunks(2).map(glm::make_vec2).collect();
            let is_covered = |centre: glm::DVec2| {
                let side =
                    |edge: usize| (corners[(edge + 1) % 3] - corners[edge]).perp(&(centre - corners[edge]));
                assert!((0..3).all(|edge| side(edge).abs() > 0.05), "a tie: {question:?}");
                (0..3).all(|edge| side(edge) > 0.0)
            };
            let centres =
                (0..64).map(|pixel| glm::vec2(f64::from(pixel % 8) + 0.5, f64::from(pixel / 8) + 0.5));
            vec![centres.filter(|centre| is_covered(*centre)).count() as f64]
        }
        Topic::BlurCircle => {
            // The ray from the aperture's rim to a point on the axis, where it crosses the plane of focus.
            let rim = DVec3::x() * stated[0] / 2.0;
            let crossing = glm::lerp(&rim, &(-DVec3::z() * stated[2]), stated[1] / stated[2]);
            let pixels = window(crossing).x - window(-DVec3::z() * stated[1]).x;
            vec![2.0 * crossing.x.abs(), 2.0 * pixels.abs()]
        }
        Topic::FishEye => {
            // The text gives z to four digits, for a whole number of degrees.
            let angle = point().angle(&-DVec3::z()).to_degrees();
            assert!((angle - angle.round()).abs() < 0.01);
            let radius = angle.round() / (stated[3] / 2.0) * stated[4];
            vec![radius, radius * point().xy().normalize().x]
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
            let in_key = numbers(&plain(&question.answer_text()));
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
        // These are about a lost model, a lost depth, and a map that stretches.
        if ![Topic::Culling, Topic::FlatPicture, Topic::Rectangles].contains(&question.topic) {
            assert_eq!(Analysis::of(scene, None).findings, [], "{question:?}");
        }
        assert_eq!(&file::parse(&file::to_text(scene), NO_MODELS).unwrap(), scene);
        let trace = scene.chain().trace(scene.point.unwrap_or_default());
        let stated = numbers(&question.text);
        let answer: Vec<f64> = solve(&question).iter().filter_map(|text| text.parse().ok()).collect();
        if question.text.starts_with("A point") || question.topic == Topic::Culling {
            assert!((trace.world.xyz() - glm::make_vec3(&stated[..3])).amax() < 1e-12, "{question:?}");
        }
        match question.topic {
            Topic::VanishingPoint => {
                let rails = (scene.chain().view_from_object() * -DVec4::z()).xyz();
                assert!(rails.angle(&glm::make_vec3(&stated)) < 1e-6, "{question:?}");
            }
            Topic::CallOrder => assert!((trace.world.xy() - glm::make_vec2(&answer)).amax() < 1e-9),
            Topic::ClippedEdge => {
                let ndc = trace.ndc.unwrap();
                assert!((ndc.x - answer[1]).abs() + (ndc.z + 1.0).abs() < 1e-6, "{question:?}");
            }
            Topic::ClippedBy | Topic::Culling => {}
            _ => assert!(trace.is_inside(), "{question:?}"),
        }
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
        Topic::all()[..11].iter().all(|topic| questions.iter().filter(|q| q.topic == *topic).count() == 10)
    );

    let text = markdown_sheet(3, &questions, true);
    let (worksheet, key) = text.split_once("# Answer key").unwrap();
    for question in questions.iter().cloned().map(printed) {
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

#[test]
fn with_topics_the_order_and_the_angles_vary_with_the_seed() {
    let topics = [Topic::Culling, Topic::StoredDepth, Topic::ProjectionEntry];
    let mut orders = HashSet::new();
    let mut angles = HashSet::new();
    for seed in 0..60 {
        let questions = sheet_on(&topics, seed, 6);
        assert!(topics.iter().all(|topic| questions.iter().filter(|q| q.topic == *topic).count() == 2));
        orders.insert(questions[..3].iter().map(|question| question.topic.name()).collect::<Vec<_>>());
        angles.extend(
            questions.iter().filter_map(|question| Some(call(question, "gluPerspective")?[0] as u32)),
        );
        let shorter = sheet_on(&[topics[2], topics[0], topics[1], topics[0]], seed, 4);
        assert_eq!(json(seed, &shorter), json(seed, &questions[..4]));
    }
    assert_eq!((orders.len(), angles), (6, HashSet::from([53, 73, 90, 106, 126])));
}

/// Lecturers hand out a seed, so its sheet must not change.
#[test]
fn a_seed_always_gives_the_same_sheet() {
    let pinned = include_str!("worksheet-7.md").replace("\r\n", "\n");
    assert_eq!(markdown_sheet(7, &sheet(7, 11), true), pinned);
    assert_eq!(json(7, &sheet(7, 11)).to_string(), include_str!("worksheet-7.json").trim_end());
}
