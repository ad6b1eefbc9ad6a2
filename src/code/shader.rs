//! What a vertex shader does to a position, as far as that is a product of its matrices.

use std::collections::HashMap;

/// A longer chain of local variables is not followed.
const MAX_TERMS: usize = 16;
const MAX_NESTING: usize = 32;

/// `gl_Position = matrices · vertex`.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct VertexShader {
    /// From left to right. Each has a uniform's name, and whether it acts transposed.
    pub matrices: Vec<(String, bool)>,
    /// The attribute that is the vertex. `None` where the shader does more than multiply it.
    pub attribute: Option<String>,
    /// The w that it is given, if the shader gives it one.
    pub w: Option<f64>,
    /// It writes `xyww`, which puts a sky behind everything.
    pub is_sky: bool,
    /// It passes something on to the fragment shader, so a surface may have more than one colour.
    pub has_outputs: bool,
    /// The bytes of the expression that is assigned to `gl_Position`.
    pub expression: std::ops::Range<usize>,
}

#[derive(Clone, Debug, Default, PartialEq)]
struct Term {
    matrices: Vec<(String, bool)>,
    vertex: Vertex,
}

#[derive(Clone, Debug, Default, PartialEq)]
enum Vertex {
    /// The term is a matrix.
    None,
    Attribute(String, Option<f64>),
    #[default]
    Unknown,
}

#[derive(Clone, Copy)]
struct Token<'a> {
    text: &'a str,
    start: usize,
}

struct Reader<'a> {
    /// The uniforms, the attributes and the local variables.
    values: HashMap<&'a str, Term>,
}

impl VertexShader {
    /// `None` for a text that never sets `gl_Position`.
    pub fn read(text: &str) -> Option<Self> {
        let tokens = tokens(text);
        let main = tokens.windows(2).position(|pair| pair[0].text == "main" && pair[1].text == "(");
        let mut reader = Reader::new(&tokens[..main?]);
        let mut shader: Option<Self> = None;
        let mut depth = 0;
        for statement in tokens[main?..].split_inclusive(|token| ["{", "}", ";"].contains(&token.text)) {
            let (last, statement) = statement.split_last()?;
            let is_conditional =
                depth > 1 || statement.iter().any(|token| ["if", "else"].contains(&token.text));
            depth += i32::from(last.text == "{") - i32::from(last.text == "}");
            let Some(equals) = statement.iter().position(|token| token.text == "=") else { continue };
            let target = &statement[..equals];
            let source = &statement[equals + 1..];
            // `v.x = …` and `v += …` leave a value that is no product.
            let is_whole =
                target.last().is_some_and(is_word) && !target.iter().any(|token| token.text == ".");
            let name = if is_whole { target.last() } else { target.iter().rfind(|t| reader.has(t.text)) };
            let Some(name) = name.map(|token| token.text) else { continue };
            let value = if is_whole && !is_conditional { reader.product(source, 0) } else { Term::default() };
            if name == "gl_Position" {
                let earlier = shader.take().filter(|_| !is_whole).map(|earlier| earlier.expression);
                let start = source.first().map_or(last.start, |token| token.start);
                shader = Some(Self::of(value.clone(), earlier.unwrap_or(start..last.start)));
            }
            reader.values.insert(name, value);
        }
        let has = |words: &[&str]| tokens.iter().any(|token| words.contains(&token.text));
        let has_outputs = has(&["out", "varying", "gl_FrontColor", "gl_TexCoord"]);
        shader.map(|shader| Self { is_sky: has(&["xyww"]), has_outputs, ..shader })
    }

    fn of(Term { matrices, vertex }: Term, expression: std::ops::Range<usize>) -> Self {
        match vertex {
            Vertex::Attribute(name, w) => {
                Self { matrices, attribute: Some(name), w, expression, ..Self::default() }
            }
            _ => Self { matrices, expression, ..Self::default() },
        }
    }
}

fn is_word(token: &Token) -> bool {
    token.text.starts_with(|first: char| first.is_alphabetic() || first == '_')
}

/// Words, numbers and single marks. Comments and the preprocessor's lines are left out.
fn tokens(text: &str) -> Vec<Token<'_>> {
    let mut all = Vec::new();
    let mut start = 0;
    while let Some(first) = text[start..].chars().next() {
        let rest = &text[start..];
        let until = |end: &str| rest.find(end).map_or(rest.len(), |at| at + end.len());
        let is_number = rest.trim_start_matches('.').starts_with(|digit: char| digit.is_ascii_digit());
        let is_inside = |c: char| c.is_alphanumeric() || c == '_' || is_number && c == '.';
        let (length, is_kept) = match first {
            _ if rest.starts_with("//") || first == '#' => (until("\n"), false),
            _ if rest.starts_with("/*") => (until("*/"), false),
            _ if is_inside(first) => (rest.find(|c| !is_inside(c)).unwrap_or(rest.len()), true),
            '=' if rest.starts_with("==") => (2, true),
            _ => (first.len_utf8(), !first.is_whitespace()),
        };
        all.extend(is_kept.then(|| Token { text: &rest[..length], start }));
        start += length;
    }
    all
}

/// Splits at the marks that are outside all brackets.
fn split<'t, 'a>(tokens: &'t [Token<'a>], marks: &[&str]) -> Vec<&'t [Token<'a>]> {
    let mut depth = 0;
    let is_mark = |token: &Token| {
        depth += i32::from(["(", "["].contains(&token.text)) - i32::from([")", "]"].contains(&token.text));
        depth == 0 && marks.contains(&token.text)
    };
    tokens.split(is_mark).collect()
}

fn number(tokens: &[Token]) -> Option<f64> {
    tokens.iter().map(|token| token.text).collect::<String>().trim_end_matches(['f', 'F']).parse().ok()
}

impl Term {
    fn matrix(names: &[&str]) -> Self {
        Self {
            matrices: names.iter().map(|name| ((*name).to_owned(), false)).collect(),
            vertex: Vertex::None,
        }
    }

    fn attribute(name: &str) -> Self {
        Self { matrices: Vec::new(), vertex: Vertex::Attribute(name.to_owned(), None) }
    }

    fn transposed(self) -> Self {
        let matrices = self.matrices.into_iter().rev().map(|(name, is_transposed)| (name, !is_transposed));
        Self { matrices: matrices.collect(), ..self }
    }

    /// A vector on the left of a matrix is the same as one on the right of its transpose.
    fn times(self, right: Self) -> Self {
        match (&self.vertex, &right.vertex) {
            _ if self.matrices.len() + right.matrices.len() > MAX_TERMS => Self::default(),
            (Vertex::None, _) => Self { matrices: [self.matrices, right.matrices].concat(), ..right },
            (Vertex::Attribute(..), Vertex::None) => right.transposed().times(self),
            // What is not known may be a further matrix, so those before it still act last.
            (Vertex::Unknown, _) => self,
            _ => Self::default(),
        }
    }
}

impl<'a> Reader<'a> {
    fn new(declarations: &[Token<'a>]) -> Self {
        let mut values = HashMap::from([
            ("gl_Vertex", Term::attribute("gl_Vertex")),
            ("gl_Position", Term::default()),
            ("gl_ProjectionMatrix", Term::matrix(&["gl_ProjectionMatrix"])),
            ("gl_ModelViewMatrix", Term::matrix(&["gl_ModelViewMatrix"])),
            ("gl_ModelViewProjectionMatrix", Term::matrix(&["gl_ProjectionMatrix", "gl_ModelViewMatrix"])),
        ]);
        for statement in declarations.split(|token| ["{", "}", ";"].contains(&token.text)) {
            let has = |word: &str| statement.iter().any(|token| token.text == word);
            let is_type = |token: &Token| ["mat4", "mat4x4", "vec2", "vec3", "vec4"].contains(&token.text);
            let Some(at) = statement.iter().position(is_type) else { continue };
            let is_input = has("in") || has("attribute");
            for name in split(&statement[at + 1..], &[","]) {
                match (name, statement[at].text.starts_with("mat"), is_input) {
                    ([name], true, false) if !has("out") => {
                        values.insert(name.text, Term::matrix(&[name.text]))
                    }
                    ([name], false, true) => values.insert(name.text, Term::attribute(name.text)),
                    _ => None,
                };
            }
        }
        Self { values }
    }

    fn has(&self, name: &str) -> bool {
        self.values.contains_key(name)
    }

    fn product(&self, tokens: &[Token], nesting: usize) -> Term {
        if nesting > MAX_NESTING || split(tokens, &["+", "-", "/", "?"]).len() > 1 {
            return Term::default();
        }
        let terms = split(tokens, &["*"]).into_iter().map(|term| self.term(term, nesting + 1));
        terms.reduce(Term::times).unwrap_or_default()
    }

    fn term(&self, tokens: &[Token], nesting: usize) -> Term {
        let texts: Vec<&str> = tokens.iter().map(|token| token.text).collect();
        let inside = |open: usize| &tokens[open + 1..tokens.len() - 1];
        match texts[..] {
            [name] => self.values.get(name).cloned().unwrap_or_default(),
            [.., ".", "xyz" | "xyzw"] => self.term(&tokens[..tokens.len() - 2], nesting),
            // A member of a uniform block.
            [_, ".", name] => {
                self.values.get(name).filter(|term| term.vertex == Vertex::None).cloned().unwrap_or_default()
            }
            ["ftransform", "(", ")"] => Term::matrix(&["gl_ProjectionMatrix", "gl_ModelViewMatrix"])
                .times(Term::attribute("gl_Vertex")),
            ["(", .., ")"] => self.product(inside(0), nesting),
            ["transpose", "(", .., ")"] => self.product(inside(1), nesting).transposed(),
            ["vec3" | "vec4", "(", .., ")"] => self.vector(&split(inside(1), &[","]), nesting),
            _ => Term::default(),
        }
    }

    /// `vec4(p, 1)`, `vec4(p, 0, 1)` and `vec4(p.x, p.y, p.z, 1)`.
    fn vector(&self, arguments: &[&[Token]], nesting: usize) -> Term {
        let is_entry = |tokens: &[Token], whole: &Token, entry: &str| {
            tokens.iter().map(|token| token.text).eq([whole.text, ".", entry])
        };
        let (vertex, w) = match arguments {
            [only] => return self.product(only, nesting),
            [vertex, w] => (*vertex, w),
            [vertex, z, w] if number(z) == Some(0.0) => (*vertex, w),
            [x @ [whole, ..], y, z, w]
                if is_entry(x, whole, "x") && is_entry(y, whole, "y") && is_entry(z, whole, "z") =>
            {
                (&x[..1], w)
            }
            _ => return Term::default(),
        };
        match (self.product(vertex, nesting), number(w)) {
            (Term { matrices, vertex: Vertex::Attribute(name, inner) }, Some(w))
                if w == 1.0 || matrices.is_empty() =>
            {
                Term { matrices, vertex: Vertex::Attribute(name, inner.or(Some(w))) }
            }
            _ => Term::default(),
        }
    }
}
