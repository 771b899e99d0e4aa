//! What depends on where the program runs. `lib.rs` says which host that is.

pub trait Host {
    /// How deep a program may nest.
    const NESTING: u32;
    /// How many levels of any recursion its stack is sure to hold. A run can make a term that is deeper than its program.
    const LEVELS: u32;
    /// What a run may keep alive, unless the user says otherwise.
    const MEMORY_BYTES: usize;
    const SOURCE_BYTES: usize;
    /// Whether the user can give flags, such as one that raises a limit.
    const HAS_FLAGS: bool;

    /// Runs one level of a recursion, with enough stack for `NESTING` of them.
    fn with_stack<R>(level: impl FnOnce() -> R) -> R;

    /// Whether fewer than `LEVELS` are under way.
    fn has_stack() -> bool;

    /// Drops what may hold a chain of any length.
    fn discard<T: 'static>(part: T);
}

/// Runs one level of a recursion whose depth the user controls.
#[inline]
pub fn deep<R>(level: impl FnOnce() -> R) -> R {
    crate::ThisHost::with_stack(level)
}

/// A recursion on what a run has made must ask this, and be cut short or reach a limit if the answer is no.
#[inline]
pub fn can_go_deeper() -> bool {
    crate::ThisHost::has_stack()
}

/// For a `Drop` whose parts are as deep as a run has made them.
#[inline]
pub fn discard<T: 'static>(part: T) {
    crate::ThisHost::discard(part);
}
