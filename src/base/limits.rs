//! The limits that `docs/limits.md` states.

use super::Host;
use crate::ThisHost;

pub const SOURCE_BYTES: usize = ThisHost::SOURCE_BYTES;
pub const NESTING: u32 = ThisHost::NESTING;
pub const NUMERAL_DIGITS: usize = 2_000_000;
/// One step cannot be interrupted, and this keeps a multiplication to about a second.
pub const PRODUCT_BYTES: usize = 4 << 20;
pub const TERM_NODES: u32 = 1_000_000;
pub const TYPE_NODES: usize = 4_000_000;
pub const MEMORY_BYTES: usize = ThisHost::MEMORY_BYTES;
pub const SHOWN_STEPS: u64 = 10_000;
pub const REWRITER_STEPS: u64 = 1_000_000;
pub const DENOTATION_STEPS: u64 = 1_000_000;
pub const ENTRY_STEPS: u64 = 100_000;
pub const SHOWN_EQUATIONS: usize = 1000;
pub const CLAIM_STEPS: u64 = 10_000;
pub const CLAIM_NODES: u32 = 20_000;
/// The nodes of all the terms that one search goes through.
pub const SEARCH_NODES: u64 = 5_000_000;
pub const EXPORTED_LESSON_STEPS: u64 = 100_000_000;
pub const EVAL_STEPS: u64 = 10_000_000;
/// The memory that work beside a run may take, whatever the run already holds.
pub const SPARE_MEMORY: usize = 256 << 20;
/// The equations for one entry of the approximants view.
pub const VIEWED_ENTRY_STEPS: u64 = 20_000;
pub const VIEWED_INFERENCE_STEPS: u64 = 400;
pub const CONDITION_STEPS: u64 = 100_000;

/// A limit that was reached.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Limit {
    SourceSize,
    Nesting,
    NumeralDigits,
    ProductSize,
    TermSize,
    TypeSize,
    ClaimSize,
    SearchSize,
    Memory(usize),
    Steps(u64),
}

/// The limits on a run that the user can set.
#[derive(Clone, Copy, Debug)]
pub struct Limits {
    pub steps: u64,
    pub memory: usize,
}

impl Limits {
    pub const NONE: Limits = Limits { steps: u64::MAX, memory: usize::MAX };
}

impl Default for Limits {
    fn default() -> Self {
        Limits { steps: u64::MAX, memory: MEMORY_BYTES }
    }
}
