//! What every layer needs: names, naturals, limits and the memory meter.

pub mod limits;
pub mod memory;
mod nat;
mod symbol;

pub use limits::{Limit, Limits};
pub use nat::{Big, Nat};
pub use symbol::Symbol;

/// Runs one level of a recursion whose depth the user controls, growing the stack when it runs low.
pub fn deep<R>(level: impl FnOnce() -> R) -> R {
    stacker::maybe_grow(128 << 10, 4 << 20, level)
}
