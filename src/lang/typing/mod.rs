//! Types, and two ways to find them: the `checker`, and inference `by_hand` with every stage kept.

pub mod by_hand;
pub mod checker;
pub mod types;
pub mod unify;
