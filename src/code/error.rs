//! Why a source could not be read.

use super::Language;

pub const MAX_MEGABYTES: u64 = 2;

#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
pub enum ReadError {
    #[error("larger than the limit of {MAX_MEGABYTES} MB for source")]
    TooLarge,
    #[error("the source is nested more than {0} levels deep")]
    TooDeep(usize),
    #[error("the source's macros expand to too much text")]
    MacroLimit,
    #[error("the source's calls go too deep or too wide to follow")]
    StepLimit,
    #[error("no camera was found: this {} source has no projection or look-at call that the lab knows", .0.title())]
    NoCamera(Language),
}
