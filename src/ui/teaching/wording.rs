//! What a lesson says to the learner, on the card and on a slide alike.

use crate::app::activity::{Outcome, Player};
use crate::teaching::lessons::{Ask, Prediction, Task};
use crate::teaching::notation::escape;
use crate::views::{Colour, Palette};

/// The mark before a choice, and the colour of both.
pub fn choice_mark(
    player: &Player,
    asked: &Prediction,
    index: usize,
    palette: &Palette,
) -> (&'static str, Colour) {
    match player.is_revealed {
        true if index == asked.answer => ("✓", palette.good),
        true if player.choice == Some(index) => ("✗", palette.error),
        true => ("", palette.weak),
        false => ("", palette.text),
    }
}

pub fn answer(player: &Player, asked: &Prediction, palette: &Palette) -> (String, Colour) {
    match player.choice {
        Some(choice) if choice == asked.answer => (format!("Yes. {}", asked.why), palette.good),
        Some(_) => (format!("Not so. {}", asked.why), palette.warning),
        None => (asked.why.clone(), palette.good),
    }
}

pub fn done(task: &Task) -> String {
    format!("✓  Done. {}", task.why)
}

pub fn place(player: &Player) -> String {
    match player.has_ended {
        true => "The end".to_owned(),
        false => format!("Step {} of {}", player.index + 1, player.lesson().steps.len()),
    }
}

/// How the lesson went, a sentence for each kind of question.
pub fn tally(player: &Player) -> Vec<String> {
    let results = player.results();
    let sentence = |(kind, words): (Ask, &str)| {
        let of_kind = results.iter().filter(|(_, ask, _)| *ask == kind);
        let right = of_kind.clone().filter(|(.., outcome)| *outcome == Some(Outcome::Right)).count();
        Some(of_kind.count()).filter(|all| *all > 0).map(|all| format!("{words}: {right} of {all}."))
    };
    let kinds =
        [(Ask::Prediction, "Predictions right at the first try"), (Ask::Task, "Tasks done without help")];
    kinds.into_iter().filter_map(sentence).collect()
}

pub fn what_comes_next(player: &Player) -> String {
    match player.next_lesson() {
        Some(next) => format!("Next: {}", escape(&next.title)),
        None => "No lesson follows. The Practice menu has questions to try.".to_owned(),
    }
}
