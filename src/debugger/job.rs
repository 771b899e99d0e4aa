//! What a command has still to do.

use super::eval::Evaluation;
use super::search::Search;

/// Work that may take longer than one slice.
pub(super) enum Job {
    Seek(u64),
    Search(Box<Search>),
    Eval { text: String, evaluation: Box<Evaluation> },
    Compare(CompareJob),
}

#[derive(Clone, Copy)]
pub(super) enum CompareJob {
    /// Both runs to this many reductions.
    Align(u64),
    ToEnd,
    FindDifference,
}
