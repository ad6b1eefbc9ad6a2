//! TOML as a tree whose keys know their lines, so that every fault can name its place.

use std::fmt::Display;

use toml::de::{DeTable, DeValue};

use super::names::{self, Named, excerpt};
use super::{files, numbers};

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
const MOST_RESPELLINGS: usize = 64;

/// The top-level entries, in the order of the file.
pub fn parse(text: &str) -> Result<Vec<Entry>, String> {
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
            Some(word) if respellings < MOST_RESPELLINGS && is_miscased(word) => word.make_ascii_lowercase(),
            _ => {
                let line = files::line_of(&text, span.start);
                let written = text.lines().nth(line - 1).unwrap_or_default();
                let cause = pasted_character(written).unwrap_or(error.message());
                return Err(format!("line {line}: not valid TOML in `{}`: {cause}", excerpt(written.trim())));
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
    pub fn number(&self) -> Result<f64, String> {
        let number = match self {
            Self::Number(number) => Some(*number),
            Self::Text(text) => numbers::parse(text).or_else(|| text.trim().parse().ok()),
            _ => None,
        };
        match number {
            Some(number) if number.is_finite() => Ok(number),
            Some(_) => Err("must be a finite number".to_owned()),
            None => Err(format!("must be a number, not {}", excerpt(&self.to_string()))),
        }
    }

    /// Exactly `count` numbers: a list, or text such as `0,1,5`. One number stands alone.
    pub fn numbers(&self, count: usize) -> Result<Vec<f64>, String> {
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
            return Err(format!("needs {count} numbers, not {}", items.len()));
        }
        items.iter().map(Self::number).collect()
    }

    pub fn text(&self) -> Result<String, String> {
        match self {
            Self::Text(text) => Ok(text.clone()),
            Self::Number(number) => Ok(number.to_string()),
            _ => Err(format!("must be text in quotes, not {}", excerpt(&self.to_string()))),
        }
    }

    pub fn choice<T: Named>(&self) -> Result<T, String> {
        T::from_name(&self.text()?)
    }

    pub fn flag(&self) -> Result<bool, String> {
        match self {
            Self::Flag(flag) => Some(*flag),
            Self::Text(text) => text.trim().to_lowercase().parse().ok(),
            _ => None,
        }
        .ok_or_else(|| format!("must be true or false, not {}", excerpt(&self.to_string())))
    }

    /// The items of a list. Anything else is a list of one.
    pub fn items(&self) -> &[Self] {
        match self {
            Self::List(items) => items,
            single => std::slice::from_ref(single),
        }
    }

    pub fn entries(&self) -> Result<&[Entry], String> {
        match self {
            Self::Table(entries) => Ok(entries),
            _ => Err("must be a table".to_owned()),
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
    /// Reads the value. A fault names the line and the key.
    pub fn read<'a, T>(&'a self, reader: impl FnOnce(&'a Value) -> Result<T, String>) -> Result<T, String> {
        reader(&self.value).map_err(|fault| format!("line {}: `{}` {fault}", self.line, self.key))
    }
}

/// A table whose keys have all been found among the known ones.
pub struct Table<'a>(&'a [Entry]);

impl<'a> Table<'a> {
    pub fn new(entries: &'a [Entry], known: &[&str]) -> Result<Self, String> {
        match entries.iter().find(|entry| !known.iter().any(|key| names::same_name(key, &entry.key))) {
            Some(stray) => Err(format!(
                "line {}: {}",
                stray.line,
                names::unknown("key", &stray.key, known.iter().copied())
            )),
            None => Ok(Self(entries)),
        }
    }

    pub fn entry(&self, key: &str) -> Option<&'a Entry> {
        self.0.iter().find(|entry| names::same_name(key, &entry.key))
    }

    pub fn optional<T>(
        &self,
        key: &str,
        reader: impl FnOnce(&'a Value) -> Result<T, String>,
    ) -> Result<Option<T>, String> {
        self.entry(key).map(|entry| entry.read(reader)).transpose()
    }

    pub fn required<T>(
        &self,
        key: &str,
        reader: impl FnOnce(&'a Value) -> Result<T, String>,
    ) -> Result<T, String> {
        let place = self.0.first().map(|entry| format!("line {}: ", entry.line)).unwrap_or_default();
        self.optional(key, reader)?.ok_or_else(|| format!("{place}`{key}` is missing"))
    }
}

/// Refuses a file of a later format before any of its keys can be called unknown.
pub fn check_format(entries: &[Entry], newest: u32) -> Result<(), String> {
    let check = |value: &Value| match value.number()? {
        format if format > f64::from(newest) => Err(format!(
            "is {value}, but this version reads only format {newest}; update Frustum Lab to open the file"
        )),
        format if format < 1.0 || format.fract() != 0.0 => Err(format!("must be {newest}, not {value}")),
        _ => Ok(()),
    };
    Table(entries).optional("format", check).map(drop)
}
