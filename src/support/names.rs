//! Words that stand for choices, and help with misspelt ones.

/// A word that is not among the known ones.
#[derive(Clone, Debug, PartialEq, thiserror::Error)]
pub enum NameError {
    #[error("unknown {what} `{word}`; did you mean `{nearest}`?")]
    Unknown { what: &'static str, word: String, nearest: String },
    #[error("cannot be \"{word}\"; the choices are {}", choices.join(", "))]
    NotAChoice { word: String, choices: Vec<&'static str> },
}

/// A choice that files and commands spell as a word.
pub trait Named: Copy + PartialEq + 'static {
    const NAMES: &'static [(Self, &'static str)];

    fn name(self) -> &'static str {
        Self::NAMES.iter().find(|(choice, _)| *choice == self).map_or("", |(_, name)| name)
    }

    fn words() -> Vec<&'static str> {
        Self::NAMES.iter().map(|(_, name)| *name).collect()
    }

    fn from_name(word: &str) -> Result<Self, NameError> {
        let found = Self::NAMES.iter().find(|(_, name)| same_name(name, word));
        found
            .map(|(choice, _)| *choice)
            .ok_or_else(|| NameError::NotAChoice { word: excerpt(word), choices: Self::words() })
    }
}

/// Letter case, outer spaces and the choice between `-`, `_` and a space make no difference.
pub fn same_name(a: &str, b: &str) -> bool {
    let plain = |letter: char| if matches!(letter, '_' | ' ') { '-' } else { letter.to_ascii_lowercase() };
    a.trim().chars().map(plain).eq(b.trim().chars().map(plain))
}

/// The candidate that is the fewest edits from the word.
pub fn nearest<'a>(word: &str, candidates: impl IntoIterator<Item = &'a str>) -> Option<&'a str> {
    let word = excerpt(word).to_lowercase();
    candidates.into_iter().min_by_key(|candidate| {
        let is_related =
            candidate.contains(&word) || word.len() > 2 && candidate.len() > 2 && word.contains(candidate);
        let edits = strsim::damerau_levenshtein(&word, candidate);
        (if is_related { edits.min(2) } else { edits }, edits)
    })
}

/// The error for a word that is none of the candidates. `what` names their kind.
pub fn unknown<'a>(
    what: &'static str,
    word: &str,
    candidates: impl IntoIterator<Item = &'a str>,
) -> NameError {
    let nearest = nearest(word, candidates).unwrap_or_default().to_owned();
    NameError::Unknown { what, word: excerpt(word), nearest }
}

/// The start of a text that may be too long to quote.
pub fn excerpt(text: &str) -> String {
    match text.char_indices().nth(60) {
        Some((end, _)) => format!("{}…", &text[..end]),
        None => text.to_owned(),
    }
}

/// The text with a capital first letter.
pub fn capitalised(text: &str) -> String {
    let mut letters = text.chars();
    letters.next().map(|first| first.to_uppercase().chain(letters).collect()).unwrap_or_default()
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_nearest_name_survives_swaps_and_additions() {
        let keys = ["fovy", "aspect", "near", "far", "kind"];
        for (typed, meant) in
            [("fvoy", "fovy"), ("fov", "fovy"), ("zNear", "near"), ("aspect_ratio", "aspect")]
        {
            assert_eq!(nearest(typed, keys), Some(meant));
        }
    }
}
