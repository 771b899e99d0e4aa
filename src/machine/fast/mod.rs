//! The fast path: several steps at once, landing on exactly the state that `step` would reach.
//!
//! Nothing here defines the language, and a new construct needs nothing here: a form with no shortcut is
//! left to `step`. `plan` works out each term's shortcut before the run, `leap` takes them, and `recycle`
//! keeps both away from the allocator.

mod leap;
mod operands;
mod plan;
mod recycle;
mod slots;

pub use plan::{Guard, Plan};
pub(super) use recycle::Spares;

/// The fast path can go no further, and leaves the next step to `step`.
struct HandOver;

type Fast<T> = Result<T, HandOver>;
