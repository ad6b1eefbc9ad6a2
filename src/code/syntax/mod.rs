//! Text to one kind of tree for all five languages. Whatever is not understood becomes
//! [`Kind::Unknown`], and never affects anything outside the brackets that it stands in.

mod declarations;
mod expressions;
mod html;
mod lexer;
mod macros;
mod parser;
mod prototypes;
mod shaders;
mod statements;

use std::collections::HashSet;

use super::error::ReadError;
use super::source::{JavaScript, Language, Python, Span, is_among};
use lexer::{Token, TokenKind};
pub use shaders::Shader;

/// How deep brackets and blocks may nest.
pub const MAX_NESTING: usize = 64;

/// What a declared type does to a number.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Type {
    #[default]
    Any,
    Integer,
    Unsigned,
    Real,
}

#[derive(Clone, Debug)]
pub struct Node<'a> {
    pub kind: Kind<'a>,
    pub span: Span,
    height: usize,
}

type Child<'a> = Box<Node<'a>>;

#[derive(Clone, Debug)]
pub enum Kind<'a> {
    Unknown,
    Number(f64, Type),
    Text(&'a str),
    Name(&'a str),
    /// `a.b`, `a->b` and `a::b`.
    Member(Child<'a>, &'a str),
    /// Python's several indices are a list, and its slice is the operator `:`.
    Index(Child<'a>, Child<'a>),
    Call(Child<'a>, Vec<Node<'a>>),
    /// A keyword argument or a field of a record.
    Labelled(&'a str, Child<'a>),
    List(Vec<Node<'a>>),
    Record(Option<&'a str>, Vec<Node<'a>>),
    /// Also `...`, a spread; `return`; `::`, a global; and `static`, around a declaration in a function.
    Unary(&'a str, Child<'a>),
    Binary(&'a str, Child<'a>, Child<'a>),
    /// The operator is empty for a plain `=`.
    Assign(&'a str, Child<'a>, Child<'a>),
    Cast(Type, Child<'a>),
    /// The target, its type, the type's name and the value. A pointer's type is `*`, a reference's `&`.
    Declare(Child<'a>, Type, &'a str, Child<'a>),
    /// An index into [`Program::functions`].
    Function(usize),
    /// Statements with a scope of their own.
    Block(Vec<Node<'a>>),
    /// Statements that share the scope around them.
    Sequence(Vec<Node<'a>>),
    /// Conditions and their branches: `if`, `?:`, `switch` and `match`.
    If(Vec<(Node<'a>, Node<'a>)>),
    /// The condition and the body.
    Loop(Child<'a>, Child<'a>),
    /// The target, the collection and the body.
    ForEach(Child<'a>, Child<'a>, Child<'a>),
    /// What a `break` leaves without being a loop.
    Switch(Child<'a>),
    Break,
    /// Python's `global` and `nonlocal`.
    Nonlocal(Vec<&'a str>),
}

#[derive(Clone, Debug)]
pub struct Parameter<'a> {
    pub name: &'a str,
    pub declared: Type,
    pub is_reference: bool,
    pub default: Option<Node<'a>>,
}

#[derive(Clone, Debug)]
pub struct Function<'a> {
    /// Empty for a closure.
    pub name: &'a str,
    pub class: Option<&'a str>,
    pub parameters: Vec<Parameter<'a>>,
    pub returns: Type,
    pub is_decorated: bool,
    pub body: Node<'a>,
}

#[derive(Clone, Debug)]
pub struct Class<'a> {
    pub name: &'a str,
    pub base: Option<&'a str>,
    pub fields: Vec<Node<'a>>,
}

pub struct Program<'a> {
    pub text: &'a str,
    pub language: Language,
    pub top: Vec<Node<'a>>,
    pub functions: Vec<Function<'a>>,
    pub classes: Vec<Class<'a>>,
    /// Every name in the live text, and the parts of the paths that it includes or imports.
    pub words: HashSet<&'a str>,
    pub shaders: Vec<Shader>,
    pub tokens: usize,
    /// `/` between integers drops the remainder.
    pub int_division: bool,
    /// The size that a web page gives its canvas.
    pub canvas: Option<[(f64, Span); 2]>,
}

pub fn parse(text: &str, language: Language) -> Result<Program<'_>, ReadError> {
    let html::Page { scripts, shaders, canvas } = html::page(text, language);
    let mut tokens: Vec<Token> =
        scripts.iter().flat_map(|script| lexer::tokens(text, *script, language)).collect();
    let mut words = HashSet::new();
    if language.is_c() {
        tokens = macros::expand(&tokens, &mut words)?;
        macros::resolve_number_types(&mut tokens);
    }
    words.extend(tokens.iter().filter(|token| token.kind == TokenKind::Word).map(|token| token.text));
    let imports = tokens.windows(3).filter(|three| three[1].text == "from" || three[0].text == "require");
    words.extend(imports.flat_map(|three| three[2].text.split(['"', '\'', '/', '.', '@'])));
    let shaders = shaders::find(text, &tokens, &shaders);
    let prints_bare = |pair: &[Token]| pair[0].text == "print" && pair[1].kind == TokenKind::Text;
    let int_division = match language {
        Python => tokens.windows(2).any(prints_bare) && !words.contains("division"),
        other => other != JavaScript,
    };
    let mut parser = parser::Parser::new(&tokens, language)?;
    let mut top = parser.statements();
    if parser.is_too_deep {
        return Err(ReadError::TooDeep(MAX_NESTING));
    }
    let parser::Parser { mut functions, mut classes, .. } = parser;
    if language == JavaScript {
        classes.extend(prototypes::gather(&tokens, &mut top, &mut functions));
    }

    let tokens = tokens.len();
    Ok(Program { text, language, top, functions, classes, words, shaders, tokens, int_division, canvas })
}

impl<'a> Node<'a> {
    /// A chain such as `a + b + c + …` nests without brackets. Cutting it short keeps every walk shallow.
    fn new(kind: Kind<'a>, span: Span) -> Self {
        let mut node = Self { kind, span, height: 0 };
        node.height = 1 + node.children().iter().map(|child| child.height).max().unwrap_or(0);
        if node.height > 4 * MAX_NESTING { Self { kind: Kind::Unknown, span, height: 1 } } else { node }
    }

    pub fn children(&self) -> Vec<&Self> {
        use Kind::*;
        match &self.kind {
            Unknown | Number(..) | Text(_) | Name(_) | Function(_) | Break | Nonlocal(_) => Vec::new(),
            Member(a, _) | Labelled(_, a) | Unary(_, a) | Cast(_, a) | Switch(a) => vec![a],
            Index(a, b) | Binary(_, a, b) | Assign(_, a, b) | Declare(a, _, _, b) | Loop(a, b) => vec![a, b],
            ForEach(a, b, c) => vec![a, b, c],
            Call(callee, arguments) => [&**callee].into_iter().chain(arguments).collect(),
            List(all) | Record(_, all) | Block(all) | Sequence(all) => all.iter().collect(),
            If(arms) => arms.iter().flat_map(|(condition, branch)| [condition, branch]).collect(),
        }
    }

    /// The last name of a path: `c` in `a.b.c`, and in `&c[0]`.
    pub fn name(&self) -> &'a str {
        match &self.kind {
            Kind::Name(name) | Kind::Member(_, name) => name,
            Kind::Index(inner, _) | Kind::Unary(_, inner) | Kind::Cast(_, inner) => inner.name(),
            _ => "",
        }
    }

    /// The name before the last: `b` in `a.b.c`.
    pub fn owner(&self) -> &'a str {
        if let Kind::Member(owner, _) = &self.kind { owner.name() } else { "" }
    }
}

impl<'a> Parameter<'a> {
    fn untyped(name: &'a str) -> Self {
        Self { name, declared: Type::Any, is_reference: true, default: None }
    }
}

impl Type {
    pub fn of(name: &str) -> Self {
        const INTEGER: &str = "int long short char GLint GLsizei GLshort int16_t int32_t int64_t uint16_t \
                             i16 i32 i64 u16 u32 u64 usize isize";
        const UNSIGNED: &str = "unsigned size_t uint UINT DWORD GLuint Uint32 uint32_t uint64_t";
        const REAL: &str =
            "float double GLfloat GLdouble GLclampf FLOAT real Real qreal f32 f64 float32 float64";
        let kinds = [(INTEGER, Self::Integer), (UNSIGNED, Self::Unsigned), (REAL, Self::Real)];
        kinds.into_iter().find(|(names, _)| is_among(name, names)).map_or(Self::Any, |(_, kind)| kind)
    }
}
