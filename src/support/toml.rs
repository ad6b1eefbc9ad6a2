//! TOML as a tree whose keys know their lines, so that every error can name its place.

use std::error::Error;
use std::fmt::Display;

use toml::de::{DeTable, DeValue};

use super::names::{self, NameError, Named, excerpt};
use super::{numbers, text};

/// An error of the module that gives the file its meaning.
pub type Cause = Box<dyn Error + Send + Sync>;

#[derive(Debug, thiserror::Error)]
pub enum TomlError {
    #[error("line {line}: not valid TOML in `{written}`: {reason}")]
    Syntax { line: usize, written: String, reason: String },
    #[error("line {line}: {cause}")]
    Key { line: usize, cause: Cause },
    #[error("line {line}: `{key}` {cause}")]
    Value { line: usize, key: String, cause: ValueError },
    #[error("{}`{key}` is missing", line.map(|line| format!("line {line}: ")).unwrap_or_default())]
    Missing { line: Option<usize>, key: &'static str },
}

/// Each message follows the name of the key in a sentence.
#[derive(Debug, thiserror::Error)]
pub enum ValueError {
    #[error("must be a finite number")]
    NotFinite,
    #[error("must be {wanted}, not {found}")]
    WrongType { wanted: &'static str, found: String },
    #[error("must be a table")]
    NotATable,
    #[error("needs {wanted} numbers, not {found}")]
    WrongCount { wanted: usize, found: usize },
    #[error("must be from {0} to {1}")]
    OutOfRange(f64, f64),
    #[error("is {found}, but this version reads only format {newest}; update Frustum Lab to open the file")]
    LaterFormat { found: Value, newest: u32 },
    #[error("must be {newest}, not {found}")]
    BadFormat { found: Value, newest: u32 },
    #[error("names an {0}")]
    UnknownName(#[from] NameError),
    #[error("{0}")]
    Other(Cause),
}

impl ValueError {
    pub fn other(cause: impl Into<Cause>) -> Self {
        Self::Other(cause.into())
    }
}

#[derive(Clone, Debug, PartialEq)]
pub enum Value {
    Number(f64),
    Text(String),
    Flag(bool),
    List(Vec<Value>),
    Table(Vec<Entry>),
}

#[derive(Clone, Debug, PartialEq)]
pub struct Entry {
    pub key: String,
    pub line: usize,
    pub value: Value,
}

/// The most `True`s and `FALSE`s that are forgiven in one file. Each costs one more parse.
const MAX_RESPELLINGS: usize = 64;

/// The top-level entries, in the order of the file.
pub fn parse(text: &str) -> Result<Vec<Entry>, TomlError> {
    let mut text = text.to_owned();
    let mut respellings = 0;
    loop {
        let error = match DeTable::parse(&text) {
            Ok(table) => {
                let line_ends: Vec<usize> = text.match_indices('\n').map(|(at, _)| at).collect();
                return Ok(entries(table.get_ref(), &line_ends));
            }
            Err(error) => error,
        };
        let span = error.span().unwrap_or(0..0);
        match text.get_mut(span.clone()) {
            Some(word) if respellings < MAX_RESPELLINGS && is_miscased(word) => word.make_ascii_lowercase(),
            _ => {
                let line = text::line_of(&text, span.start);
                let written = text.lines().nth(line - 1).unwrap_or_default();
                let reason = pasted_character(written).unwrap_or(error.message()).to_owned();
                return Err(TomlError::Syntax { line, written: excerpt(written.trim()), reason });
            }
        }
        respellings += 1;
    }
}

/// What slides and web pages put in place of the plain characters, and the eye does not catch.
fn pasted_character(line: &str) -> Option<&'static str> {
    line.chars().find_map(|character| match character {
        '\u{a0}' | '\u{3000}' => Some("it has a special space; type a plain one"),
        '“' | '”' => Some("it has curly quotes; type straight ones"),
        '−' | '–' => Some("it has a dash for a minus sign; type a hyphen"),
        _ => None,
    })
}

fn is_miscased(word: &str) -> bool {
    let bare = word.trim_start_matches(['+', '-']);
    ["true", "false", "inf", "nan"].iter().any(|right| bare != *right && bare.eq_ignore_ascii_case(right))
}

fn entries(table: &DeTable, line_ends: &[usize]) -> Vec<Entry> {
    let entry = |(key, value): (&toml::Spanned<toml::de::DeString>, &toml::Spanned<DeValue>)| Entry {
        key: key.get_ref().to_string(),
        line: 1 + line_ends.partition_point(|end| *end < key.span().start),
        value: convert(value.get_ref(), line_ends),
    };
    let mut entries: Vec<Entry> = table.iter().map(entry).collect();
    entries.sort_by_key(|entry| entry.line);
    entries
}

fn convert(value: &DeValue, line_ends: &[usize]) -> Value {
    let decimal = |digits: &str| Value::Number(digits.parse().unwrap_or(f64::NAN));
    match value {
        DeValue::String(text) => Value::Text(text.to_string()),
        DeValue::Integer(whole) if whole.radix() == 10 => decimal(whole.as_str()),
        DeValue::Integer(whole) => {
            Value::Number(i128::from_str_radix(whole.as_str(), whole.radix()).map_or(f64::NAN, |n| n as f64))
        }
        DeValue::Float(number) => decimal(number.as_str()),
        DeValue::Boolean(flag) => Value::Flag(*flag),
        DeValue::Datetime(date) => Value::Text(date.to_string()),
        DeValue::Array(items) => {
            Value::List(items.iter().map(|item| convert(item.get_ref(), line_ends)).collect())
        }
        DeValue::Table(table) => Value::Table(entries(table, line_ends)),
    }
}

impl Value {
    fn is_not(&self, wanted: &'static str) -> ValueError {
        ValueError::WrongType { wanted, found: excerpt(&self.to_string()) }
    }

    pub fn number(&self) -> Result<f64, ValueError> {
        let number = match self {
            Self::Number(number) => Some(*number),
            Self::Text(text) => numbers::parse(text).or_else(|| text.trim().parse().ok()),
            _ => None,
        };
        match number {
            Some(number) if number.is_finite() => Ok(number),
            Some(_) => Err(ValueError::NotFinite),
            None => Err(self.is_not("a number")),
        }
    }

    /// Exactly `count` numbers: a list, or text such as `0,1,5`. One number stands alone.
    pub fn numbers(&self, count: usize) -> Result<Vec<f64>, ValueError> {
        let items: Vec<Self> = match self {
            _ if count == 1 => vec![self.clone()],
            Self::List(items) => items.clone(),
            Self::Text(text) => {
                let inner = text.trim().trim_matches(['[', ']', '(', ')']);
                inner.split(',').map(|item| Self::Text(item.to_owned())).collect()
            }
            _ => vec![self.clone()],
        };
        if items.len() != count {
            return Err(ValueError::WrongCount { wanted: count, found: items.len() });
        }
        items.iter().map(Self::number).collect()
    }

    pub fn text(&self) -> Result<String, ValueError> {
        match self {
            Self::Text(text) => Ok(text.clone()),
            Self::Number(number) => Ok(number.to_string()),
            _ => Err(self.is_not("text in quotes")),
        }
    }

    pub fn texts(&self) -> Result<Vec<String>, ValueError> {
        self.items().iter().map(Self::text).collect()
    }

    pub fn choice<T: Named>(&self) -> Result<T, ValueError> {
        T::from_name(&self.text()?).map_err(ValueError::other)
    }

    pub fn flag(&self) -> Result<bool, ValueError> {
        match self {
            Self::Flag(flag) => Some(*flag),
            Self::Text(text) => text.trim().to_lowercase().parse().ok(),
            _ => None,
        }
        .ok_or_else(|| self.is_not("true or false"))
    }

    /// For a menu: numbers are cut short, and of a path only the end is left.
    pub fn brief(&self) -> String {
        match self {
            Self::Number(number) => numbers::short(*number),
            Self::Text(text) => text.rsplit('/').next().unwrap_or_default().to_owned(),
            Self::List(items) => {
                format!("({})", items.iter().map(Self::brief).collect::<Vec<String>>().join(", "))
            }
            other => other.to_string(),
        }
    }

    /// The items of a list. Anything else is a list of one.
    pub fn items(&self) -> &[Self] {
        match self {
            Self::List(items) => items,
            single => std::slice::from_ref(single),
        }
    }

    pub fn entries(&self) -> Result<&[Entry], ValueError> {
        match self {
            Self::Table(entries) => Ok(entries),
            _ => Err(ValueError::NotATable),
        }
    }
}

/// The value as TOML.
impl Display for Value {
    fn fmt(&self, out: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        match self {
            Self::Number(number) if number.fract() == 0.0 && number.abs() < 1e15 => {
                write!(out, "{}", number + 0.0)
            }
            Self::Number(number) => write!(out, "{number:?}"),
            Self::Text(text) => write!(out, "{}", toml::Value::from(text.as_str())),
            Self::Flag(flag) => write!(out, "{flag}"),
            Self::List(items) => {
                write!(out, "[{}]", items.iter().map(Self::to_string).collect::<Vec<String>>().join(", "))
            }
            Self::Table(entries) => {
                let pairs: Vec<String> = entries.iter().map(|e| format!("{} = {}", e.key, e.value)).collect();
                write!(out, "{{ {} }}", pairs.join(", "))
            }
        }
    }
}

impl Entry {
    /// Reads the value. An error names the line and the key.
    pub fn read<'a, T>(&'a self, reader: impl Reader<'a, T>) -> Result<T, TomlError> {
        reader(&self.value).map_err(|cause| TomlError::Value {
            line: self.line,
            key: self.key.clone(),
            cause,
        })
    }

    /// An error on this entry's line.
    pub fn error(&self, cause: impl Into<Cause>) -> TomlError {
        TomlError::Key { line: self.line, cause: cause.into() }
    }
}

/// A function that reads a value as a `T`.
pub trait Reader<'a, T>: FnOnce(&'a Value) -> Result<T, ValueError> {}

impl<'a, T, F: FnOnce(&'a Value) -> Result<T, ValueError>> Reader<'a, T> for F {}

/// A table whose keys have all been found among the known ones.
pub struct Table<'a>(&'a [Entry]);

impl<'a> Table<'a> {
    pub fn new(entries: &'a [Entry], known: &[&str]) -> Result<Self, TomlError> {
        match entries.iter().find(|entry| !known.iter().any(|key| names::same_name(key, &entry.key))) {
            Some(stray) => Err(stray.error(names::unknown("key", &stray.key, known.iter().copied()))),
            None => Ok(Self(entries)),
        }
    }

    pub fn entry(&self, key: &str) -> Option<&'a Entry> {
        self.0.iter().find(|entry| names::same_name(key, &entry.key))
    }

    pub fn optional<T>(&self, key: &str, reader: impl Reader<'a, T>) -> Result<Option<T>, TomlError> {
        self.entry(key).map(|entry| entry.read(reader)).transpose()
    }

    pub fn or_default<T: Default>(&self, key: &str, reader: impl Reader<'a, T>) -> Result<T, TomlError> {
        Ok(self.optional(key, reader)?.unwrap_or_default())
    }

    pub fn required<T>(&self, key: &'static str, reader: impl Reader<'a, T>) -> Result<T, TomlError> {
        self.optional(key, reader)?
            .ok_or(TomlError::Missing { line: self.0.first().map(|entry| entry.line), key })
    }
}

/// Refuses a file of a later format before any of its keys can be called unknown.
pub fn check_format(entries: &[Entry], newest: u32) -> Result<(), TomlError> {
    Table(entries).or_default("format", |value| match value.number()? {
        format if format > f64::from(newest) => Err(ValueError::LaterFormat { found: value.clone(), newest }),
        format if format < 1.0 || format.fract() != 0.0 => {
            Err(ValueError::BadFormat { found: value.clone(), newest })
        }
        _ => Ok(()),
    })
}
