//! The limits, the stack and the clock of a program that has a process of its own.

use std::time::{Duration, Instant};

use crate::base::{Host, Slice};

pub struct Process;

impl Host for Process {
    const NESTING: u32 = 40_000;
    const LEVELS: u32 = u32::MAX;
    const MEMORY_BYTES: usize = 2 << 30;
    const SOURCE_BYTES: usize = 16 << 20;
    const HAS_FLAGS: bool = true;

    /// The stack grows when it runs low.
    #[inline]
    fn with_stack<R>(level: impl FnOnce() -> R) -> R {
        stacker::maybe_grow(128 << 10, 4 << 20, level)
    }

    #[inline]
    fn has_stack() -> bool {
        true
    }

    #[inline]
    fn discard<T: 'static>(part: T) {
        Process::with_stack(|| drop(part));
    }
}

pub fn slice_of(time: Duration) -> Slice {
    let deadline = Instant::now() + time;
    Slice::until(move || Instant::now() >= deadline)
}
