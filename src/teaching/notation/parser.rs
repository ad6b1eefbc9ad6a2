//! From a formula's text to its tree, by recursive descent.
//!
//! ```text
//! row     = (operator | product)*
//! product = run ("·" signed | "/" signed)*     the product so far becomes the numerator
//! run     = power+                             with no space between them, as in 2n
//! power   = atom ("_" script | "^" script)*
//! atom    = number | name | function(row) | (row) | |row| | {row} | [row, row; row, row] | √atom
//! ```

use super::symbols::{PAINTS, SPELLINGS};
use super::{Node, Symbol};

/// It keeps the recursion within the stack.
const MAX_DEPTH: usize = 12;
const OPERATORS: &str = "+−±×÷=≈≠<>≤≥→←⇒↦";
/// These take what follows a space, as in `1/tan 45°`.
const TRIGONOMETRY: [&str; 3] = ["sin", "cos", "tan"];

/// Each message follows the formula in a sentence.
#[derive(Clone, Debug, PartialEq, thiserror::Error)]
pub enum FormulaError {
    #[error("has no closing `$`; a dollar sign is written `$$`")]
    NoEnd,
    #[error("lacks a `{0}`")]
    Unclosed(char),
    #[error("has a `{0}` that is out of place")]
    Stray(char),
    #[error("needs something after `{0}`")]
    NoOperand(char),
    #[error("has a matrix whose rows differ in length")]
    Ragged,
    #[error("is nested more than {MAX_DEPTH} deep")]
    TooDeep,
    #[error("looks like LaTeX; write a/b, sqrt(a), vec(a) and [a, b; c, d] instead")]
    Latex,
}

type Parsed<T = Node> = Result<T, FormulaError>;

struct Parser<'a> {
    rest: &'a str,
    /// What has been read, without the marks that only the typesetter needs.
    plain: String,
    /// The closing sign of each bracket that is open.
    open: Vec<char>,
}

/// The tree, and the formula as plain text.
pub fn parse(formula: &str) -> Parsed<(Node, String)> {
    // TOML turns the start of \frac, \begin and \theta into control characters.
    if formula.contains(['\\', '\u{c}', '\u{8}', '\t']) {
        return Err(FormulaError::Latex);
    }
    let mut parser = Parser { rest: formula, plain: String::new(), open: Vec::new() };
    let node = parser.row()?;
    parser.peek().map_or(Ok((node, parser.plain)), |stray| Err(FormulaError::Stray(stray)))
}

fn sign(sign: char) -> Node {
    Node::Symbol(Symbol::plain(sign))
}

fn row_of(mut nodes: Vec<Node>) -> Node {
    if nodes.len() == 1 { nodes.remove(0) } else { Node::Row(nodes) }
}

/// The bar of a fraction and the place of a script do the work of round brackets.
fn bare(node: Node) -> Box<Node> {
    match node {
        Node::Brackets(['(', _], inner) => inner,
        other => Box::new(other),
    }
}

impl Node {
    fn restyle(&mut self, change: &impl Fn(&mut Symbol)) {
        let parts: Vec<&mut Self> = match self {
            Self::Symbol(symbol) => return change(symbol),
            Self::Operator(_) | Self::Space => Vec::new(),
            Self::Row(nodes) => nodes.iter_mut().collect(),
            Self::Brackets(_, inner) | Self::Root(inner) => vec![inner],
            Self::Fraction(above, below) => vec![above, below],
            Self::Scripts { base, below, above } => {
                std::iter::once(base).chain(below).chain(above).map(Box::as_mut).collect()
            }
            Self::Matrix(rows) => rows.iter_mut().flatten().collect(),
        };
        parts.into_iter().for_each(|part| part.restyle(change));
    }
}

impl<'a> Parser<'a> {
    /// The next sign, and how many bytes spell it.
    fn next_sign(&self) -> Option<(char, usize)> {
        let spelt = SPELLINGS.iter().find(|(spelling, _)| self.rest.starts_with(spelling));
        let typed = self.rest.chars().next().map(|typed| (typed, typed.len_utf8()));
        spelt.map(|(spelling, sign)| (*sign, spelling.len())).or(typed)
    }

    fn peek(&self) -> Option<char> {
        self.next_sign().map(|(sign, _)| sign)
    }

    /// Passes over the next sign, and leaves it out of the plain text.
    fn skip(&mut self) {
        self.rest = &self.rest[self.next_sign().map_or(0, |(_, length)| length)..];
    }

    fn take_if(&mut self, among: &str) -> Option<char> {
        let sign = self.peek().filter(|sign| among.contains(*sign))?;
        self.plain.push(sign);
        self.skip();
        Some(sign)
    }

    fn take_bytes(&mut self, length: usize) -> &'a str {
        let (taken, rest) = self.rest.split_at(length);
        self.plain += taken;
        self.rest = rest;
        taken
    }

    fn length_of(&self, belongs: impl Fn(char) -> bool) -> usize {
        self.rest.len() - self.rest.trim_start_matches(belongs).len()
    }

    /// Returns whether there were any.
    fn take_spaces(&mut self) -> bool {
        !self.take_bytes(self.length_of(char::is_whitespace)).is_empty()
    }

    /// Inside square brackets, a comma ends an entry. Inside bars, a bar closes them.
    fn is_at_end_of_row(&self) -> bool {
        match self.peek() {
            None | Some(')' | ']' | '}') => true,
            Some(',' | ';') => self.open.last() == Some(&']'),
            Some('|') => self.open.last() == Some(&'|'),
            Some(_) => false,
        }
    }

    fn is_at_operand(&self) -> bool {
        let is_between =
            |sign: char| sign.is_whitespace() || OPERATORS.contains(sign) || "·/^_,;".contains(sign);
        !self.is_at_end_of_row() && !self.peek().is_some_and(is_between)
    }

    fn row(&mut self) -> Parsed {
        let mut nodes: Vec<Node> = Vec::new();
        let mut follows_operand = false;
        loop {
            let is_spaced = self.take_spaces();
            if self.is_at_end_of_row() {
                return Ok(row_of(nodes));
            }
            let is_operand = self.is_at_operand();
            if is_operand {
                nodes.extend((is_spaced && follows_operand).then_some(Node::Space));
                nodes.extend(self.product()?);
            } else if let Some(comma) = self.take_if(",;") {
                nodes.extend([sign(comma), Node::Space]);
            } else if let Some(operator) = self.take_if(OPERATORS) {
                let is_unary = !follows_operand && "+−±".contains(operator);
                nodes.push(if is_unary { sign(operator) } else { Node::Operator(operator) });
            } else {
                return Err(FormulaError::Stray(self.peek().unwrap_or_default()));
            }
            follows_operand = is_operand;
        }
    }

    fn product(&mut self) -> Parsed<Vec<Node>> {
        let mut factors = self.run()?;
        let mut depth = self.open.len();
        while self.rest.trim_start().starts_with(['·', '*', '/']) {
            self.take_spaces();
            let operator = self.take_if("·/").unwrap_or_default();
            self.take_spaces();
            let next = self.signed(operator, Self::run)?;
            if operator == '·' {
                factors.push(sign(operator));
                factors.extend(next);
                continue;
            }
            depth += 1;
            if depth > MAX_DEPTH {
                return Err(FormulaError::TooDeep);
            }
            factors = vec![Node::Fraction(bare(row_of(factors)), bare(row_of(next)))];
        }
        Ok(factors)
    }

    /// What must follow the sign `after`. It may have a sign of its own.
    fn signed(&mut self, after: char, operand: fn(&mut Self) -> Parsed<Vec<Node>>) -> Parsed<Vec<Node>> {
        let mut nodes: Vec<Node> = self.take_if("+−±").map(sign).into_iter().collect();
        if !self.is_at_operand() {
            return Err(FormulaError::NoOperand(after));
        }
        nodes.extend(operand(self)?);
        Ok(nodes)
    }

    fn run(&mut self) -> Parsed<Vec<Node>> {
        let mut nodes: Vec<Node> = Vec::new();
        while self.is_at_operand() {
            nodes.extend(self.power()?);
            let is_function = matches!(nodes.last(), Some(Node::Symbol(name)) if TRIGONOMETRY.contains(&name.text.as_str()));
            if is_function && self.take_spaces() {
                nodes.push(Node::Space);
            }
        }
        Ok(nodes)
    }

    /// The scripts belong to the last letter of a product such as `fn`.
    fn power(&mut self) -> Parsed<Vec<Node>> {
        let mut nodes = self.atom()?;
        let mut below = None;
        let mut above = None;
        while let Some(mark @ ('_' | '^')) = self.peek() {
            if self.take_if("^").is_none() {
                self.skip();
            }
            let script = bare(row_of(self.signed(mark, Self::atom)?));
            if (if mark == '_' { &mut below } else { &mut above }).replace(script).is_some() {
                return Err(FormulaError::Stray(mark));
            }
        }
        if let Some(base) = nodes.pop_if(|_| below.is_some() || above.is_some()) {
            nodes.push(Node::Scripts { base: Box::new(base), below, above });
        }
        Ok(nodes)
    }

    fn atom(&mut self) -> Parsed<Vec<Node>> {
        let first = self.peek().unwrap_or_default();
        if first.is_alphabetic() {
            return self.word();
        }
        if first.is_ascii_digit() {
            let digits = &self.rest[..self.length_of(|sign| sign.is_ascii_digit() || sign == '.')];
            let number = digits.split("..").next().unwrap_or(digits);
            return Ok(vec![Node::Symbol(Symbol::plain(self.take_bytes(number.len())))]);
        }
        self.skip();
        if first == '{' {
            return Ok(vec![self.unmarked('}')?]);
        }
        self.plain.push(first);
        Ok(vec![match first {
            '(' => self.bracketed(['(', ')'])?,
            '|' => self.bracketed(['|', '|'])?,
            '[' => self.matrix()?,
            '√' => self.root()?,
            other => sign(other),
        }])
    }

    fn word(&mut self) -> Parsed<Vec<Node>> {
        let (word, after) = self.rest.split_at(self.length_of(char::is_alphabetic));
        let paint = PAINTS.iter().find(|(name, _)| *name == word).map(|(_, role)| *role);
        if word == "sqrt" && after.starts_with('(') {
            self.take_bytes(word.len());
            return Ok(vec![self.root()?]);
        }
        if let Some(argument) = after.strip_prefix('(').filter(|_| word == "vec" || paint.is_some()) {
            self.rest = argument;
            let mut node = self.unmarked(')')?;
            node.restyle(&|symbol| match paint {
                None => symbol.make_vector(),
                Some(None) => *symbol = Symbol::plain(symbol.text.clone()),
                Some(role) => symbol.role = role,
            });
            return Ok(vec![node]);
        }
        let mut symbols = Symbol::of_word(self.take_bytes(word.len()));
        while let Some((prime, last)) = self.take_if("′").zip(symbols.last_mut()) {
            last.text.push(prime);
        }
        Ok(symbols.into_iter().map(Node::Symbol).collect())
    }

    /// Reads what stands in a bracket that `closer` will end.
    fn nested<T>(&mut self, closer: char, read: impl FnOnce(&mut Self) -> Parsed<T>) -> Parsed<T> {
        if self.open.len() == MAX_DEPTH {
            return Err(FormulaError::TooDeep);
        }
        self.open.push(closer);
        let inner = read(self);
        self.open.pop();
        inner
    }

    /// A group whose brackets are shown nowhere.
    fn unmarked(&mut self, closer: char) -> Parsed {
        let inner = self.nested(closer, Self::row)?;
        if self.peek() != Some(closer) {
            return Err(FormulaError::Unclosed(closer));
        }
        self.skip();
        Ok(inner)
    }

    fn bracketed(&mut self, pair: [char; 2]) -> Parsed {
        let inner = self.unmarked(pair[1])?;
        self.plain.push(pair[1]);
        Ok(Node::Brackets(pair, Box::new(inner)))
    }

    fn root(&mut self) -> Parsed {
        let closer = self.open.last().copied().unwrap_or(')');
        let radicand = self.nested(closer, |parser| parser.signed('√', Self::atom))?;
        Ok(Node::Root(bare(row_of(radicand))))
    }

    /// With a single row it is an interval, as in `[−1, 1]`.
    fn matrix(&mut self) -> Parsed {
        let mut rows: Vec<Vec<Node>> = Vec::new();
        let mut entries: Vec<Node> = Vec::new();
        loop {
            entries.push(self.nested(']', Self::row)?);
            let mark = self.take_if(",;]").ok_or(FormulaError::Unclosed(']'))?;
            if mark == ']' && rows.is_empty() {
                let listed = entries.into_iter().flat_map(|entry| [sign(','), Node::Space, entry]);
                return Ok(Node::Brackets(['[', ']'], Box::new(row_of(listed.skip(2).collect()))));
            }
            if mark != ',' {
                rows.push(std::mem::take(&mut entries));
            }
            if mark == ']' {
                let is_even = rows.iter().all(|row| row.len() == rows[0].len());
                return if is_even { Ok(Node::Matrix(rows)) } else { Err(FormulaError::Ragged) };
            }
        }
    }
}
