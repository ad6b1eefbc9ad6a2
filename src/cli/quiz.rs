//! The `quiz` command.

use std::io::Write;
use std::path::{Path, PathBuf};

use clap::Args;

use super::error::{CommandResult, UsageError};
use super::handouts::{HandoutError, has_ending, is_html, write_page};
use crate::host::desktop::files;
use crate::support::names::{NameError, Named, same_name};
use crate::teaching::handouts;
use crate::teaching::practice::{self, MAX_QUESTIONS, Topic};

#[derive(Args)]
pub struct Quiz {
    /// The same seed gives the same sheet on every system
    #[arg(long, value_name = "N", default_value_t = 1, allow_negative_numbers = true, value_parser = seed)]
    seed: u64,
    /// How many questions
    #[arg(long, value_name = "N", default_value_t = 10, value_parser = clap::value_parser!(u16).range(1..=i64::from(MAX_QUESTIONS)))]
    count: u16,
    /// Print JSON
    #[arg(long)]
    json: bool,
    /// What to ask, as in clip-coordinates,culling, or all. The order then varies with the seed
    #[arg(long, value_name = "LIST", value_parser = topics)]
    topics: Option<Topics>,
    /// Write the worksheet to an .html file for printing, or to an .md file
    #[arg(short, long, value_name = "FILE")]
    output: Option<PathBuf>,
    /// Write the answer key apart, to an .html or an .md file
    #[arg(long, value_name = "FILE", conflicts_with = "json")]
    key: Option<PathBuf>,
}

#[derive(Clone)]
struct Topics(Vec<Topic>);

#[derive(Debug, thiserror::Error)]
#[error("a topic {0}")]
struct TopicError(NameError);

fn topics(list: &str) -> Result<Topics, TopicError> {
    match same_name(list, "all") {
        true => Ok(Topics(Topic::all())),
        false => {
            list.split(',').map(Topic::from_name).collect::<Result<_, _>>().map(Topics).map_err(TopicError)
        }
    }
}

#[derive(Debug, thiserror::Error)]
#[error("it must be a whole number")]
struct SeedError;

fn seed(text: &str) -> Result<u64, SeedError> {
    text.parse().or_else(|_| text.parse().map(i64::cast_unsigned)).map_err(|_| SeedError)
}

impl Quiz {
    /// Gives what goes to standard output.
    pub fn run(&self) -> CommandResult<String> {
        self.check_files().map_err(UsageError::Handout)?;
        let count = usize::from(self.count);
        let sheet = match &self.topics {
            Some(Topics(topics)) => practice::sheet_on(topics, self.seed, count),
            None => practice::sheet(self.seed, count),
        };
        let text = match self.json {
            true => format!("{:#}\n", practice::json(self.seed, &sheet)),
            false => practice::markdown_sheet(self.seed, &sheet, self.key.is_none()),
        };
        match &self.output {
            Some(path) if is_html(path) => write_page(handouts::worksheet(self.seed, &sheet), path)?,
            Some(path) => files::write_atomically(path, text.as_bytes())?,
            None => {}
        }
        match &self.key {
            Some(path) if is_html(path) => write_page(handouts::key(self.seed, &sheet), path)?,
            Some(path) => {
                files::write_atomically(path, practice::markdown_key(self.seed, &sheet).as_bytes())?
            }
            None if self.output.as_deref().is_some_and(is_html) => {
                writeln!(std::io::stderr(), "note: the page has no answers; --key FILE writes them").ok();
            }
            None => {}
        }
        Ok(if self.output.is_some() { String::new() } else { text })
    }

    /// Before either is written.
    fn check_files(&self) -> Result<(), HandoutError> {
        for path in self.output.iter().chain(&self.key) {
            match self.json {
                true if is_html(path) || has_ending(path, &["md"]) => {
                    return Err(HandoutError::Ending(path.clone(), ".json, since --json is given"));
                }
                false if !is_html(path) && !has_ending(path, &["md"]) => {
                    return Err(HandoutError::Ending(path.clone(), ".html or .md"));
                }
                _ => {}
            }
        }
        let real = |path: &Path| {
            let whole = files::absolute(path);
            let in_real_folder = || Some(whole.parent()?.canonicalize().ok()?.join(whole.file_name()?));
            whole.canonicalize().ok().or_else(in_real_folder).unwrap_or(whole)
        };
        let both = self.output.as_deref().zip(self.key.as_deref());
        if both.is_some_and(|(sheet, key)| real(sheet) == real(key)) {
            Err(HandoutError::SameFile)
        } else {
            Ok(())
        }
    }
}
