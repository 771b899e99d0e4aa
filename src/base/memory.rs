//! Counts the bytes that runs keep alive: bindings, frames, terms, big numbers and output.
//!
//! Counting here, and not asking the system, makes `--max-memory` portable and repeatable.

use std::cell::Cell;

thread_local! {
    static IN_USE: Cell<usize> = const { Cell::new(0) };
}

pub fn in_use() -> usize {
    IN_USE.get()
}

#[inline]
pub fn charge(bytes: usize) {
    IN_USE.set(IN_USE.get().wrapping_add(bytes));
}

#[inline]
pub fn release(bytes: usize) {
    IN_USE.set(IN_USE.get().wrapping_sub(bytes));
}

/// What an `Rc<T>` takes from the allocator: two counts and the value, rounded up.
pub const fn boxed<T>() -> usize {
    (size_of::<T>() + 2 * size_of::<usize>()).next_multiple_of(16)
}
