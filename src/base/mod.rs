//! What every layer needs: names, naturals, limits, the memory meter and slices of time.

mod budget;
mod host;
pub mod limits;
pub mod memory;
mod nat;
mod slice;
mod symbol;

pub use budget::Budget;
pub use host::{Host, can_go_deeper, deep, discard};
pub use limits::{Limit, Limits};
pub use nat::{Big, Nat};
pub use slice::{Paused, Slice};
pub use symbol::Symbol;
