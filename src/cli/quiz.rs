//! The `quiz` command.

use clap::Args;

use super::error::CommandResult;
use crate::teaching::practice;

#[derive(Args)]
pub struct Quiz {
    /// The same seed gives the same sheet on every system
    #[arg(long, value_name = "N", default_value_t = 1, allow_negative_numbers = true, value_parser = seed)]
    seed: u64,
    /// How many questions
    #[arg(long, value_name = "N", default_value_t = 10, value_parser = clap::value_parser!(u16).range(1..=1000))]
    count: u16,
    /// Print JSON
    #[arg(long)]
    json: bool,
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
        let sheet = practice::sheet(self.seed, usize::from(self.count));
        Ok(match self.json {
            true => format!("{:#}\n", practice::json(self.seed, &sheet)),
            false => practice::markdown(self.seed, &sheet),
        })
    }
}
