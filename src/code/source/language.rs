//! Which language a text is in.

use crate::support::names::Named;

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Language {
    #[default]
    Python,
    C,
    Cpp,
    JavaScript,
    Rust,
}

impl Named for Language {
    const NAMES: &'static [(Self, &'static str)] = &[
        (Self::Python, "python"),
        (Self::C, "c"),
        (Self::Cpp, "c++"),
        (Self::JavaScript, "javascript"),
        (Self::Rust, "rust"),
    ];
}

/// Each language's file endings, how its lines tend to begin, and what they tend to hold.
#[rustfmt::skip]
const HINTS: [(Language, &str, &[&str], &[&str]); 4] = [
    (Language::Python, "py pyw", &["def ", "from ", "elif ", "global ", "# ", "import glm", "import numpy"],
        &["self.", "np.", "glm.", "math.", "pyrr.", "glfw.", "pygame."]),
    (Language::Cpp, "cpp cc cxx c++ h hh hpp hxx inl mm",
        &["#include", "#define", "void ", "int ", "float ", "double ", "auto ", "static ", "GL", "glm::mat",
          "const float", "const int", "const glm", "using ", "mat4 "],
        &["glm::vec", "glm::radians(", "glm::lookAt", ".0f,", ".0f)", "(float)"]),
    (Language::JavaScript, "js mjs cjs jsx ts tsx html htm", &["var ", "function ", "<script", "<!DOCTYPE"],
        &["THREE.", "Math.", "mat4.", "m4.", "document.", "canvas.", "gl.viewport", "===", "Camera(7", "this."]),
    (Language::Rust, "rs", &["fn ", "pub ", "use ", "impl ", "let mut ", "#["],
        &["f32", "&glm::", "Mat4::", "Matrix4::", "cgmath::", "Deg(", "::new(", ".to_radians()"]),
];

impl Language {
    pub fn title(self) -> &'static str {
        match self {
            Self::Python => "Python",
            Self::C => "C",
            Self::Cpp => "C++",
            Self::JavaScript => "JavaScript",
            Self::Rust => "Rust",
        }
    }

    pub fn is_c(self) -> bool {
        matches!(self, Self::C | Self::Cpp)
    }

    /// What ends a statement.
    pub fn terminator(self) -> &'static str {
        if self == Self::Python { "" } else { ";" }
    }

    pub fn comment(self, text: &str) -> String {
        format!("{} {text}", if self == Self::Python { "#" } else { "//" })
    }

    pub fn detect(text: &str, file_name: Option<&str>) -> Self {
        let ending = file_name.and_then(|name| name.rsplit_once('.')).map(|(_, end)| end.to_lowercase());
        let by_ending = HINTS.iter().find(|hint| hint.1.split(' ').any(|end| Some(end) == ending.as_deref()));
        match by_ending {
            _ if ending.as_deref() == Some("c") => Self::C,
            Some(hint) => hint.0,
            None => Self::guess(text),
        }
    }

    fn guess(text: &str) -> Self {
        let lines = || text.lines().map(str::trim);
        let score = |(_, _, starts, parts): &(Self, &str, &[&str], &[&str])| -> usize {
            let begins = |line: &str| starts.iter().any(|start| line.starts_with(start));
            let holds = |line: &str| parts.iter().any(|part| line.contains(part));
            lines().map(|line| 3 * usize::from(begins(line)) + usize::from(holds(line))).sum()
        };
        let mut scores = HINTS.each_ref().map(score);
        let has_paths = text.contains("::");
        let semicolons = lines().filter(|line| line.ends_with(';')).count();
        let bindings = lines().filter(|line| line.starts_with("let ") || is_untyped_const(line)).count();
        scores[if has_paths { 3 } else { 2 }] += 3 * bindings;
        if semicolons * 8 > lines().count() {
            scores[0] /= 4;
        }
        let is_bare_c = semicolons > 0 && (text.contains("glu") || text.contains("GL_") || has_paths);
        let best = (0..4).rev().max_by_key(|index| scores[*index]).filter(|index| scores[*index] > 0);
        let language = match best {
            Some(index) => HINTS[index].0,
            None if is_bare_c || has_paths || text.contains("glOrtho") && semicolons > 0 => Self::Cpp,
            None if text.contains("gl") && semicolons == 0 => Self::Python,
            None if text.contains("glFrustum") || text.contains("glTranslate") => Self::Cpp,
            None => Self::JavaScript,
        };
        let is_plain_c =
            !has_paths && !["iostream", "class ", "using "].iter().any(|word| text.contains(word));
        if language == Self::Cpp && is_plain_c { Self::C } else { language }
    }
}

/// `const name = …`, which C would need a type for.
fn is_untyped_const(line: &str) -> bool {
    line.starts_with("const ") && line.split_whitespace().nth(2) == Some("=")
}
