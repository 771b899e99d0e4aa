//! Trees of judgements and chains of steps, with the names of their rules.

pub mod chain;
pub mod derivation;
pub mod equation;
pub mod inference;
pub mod proof;
pub mod rule_names;
pub mod sequence;
pub mod syntax;
