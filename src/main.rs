//! The `pcfdb` command.

use std::alloc::{GlobalAlloc, Layout};
use std::process::ExitCode;

use mimalloc::MiMalloc;

/// Every call allocates a binding, and mimalloc is much quicker at that than the system's allocator.
///
/// When an allocation fails, Rust aborts with no panic and no hook. This is the only place to give the terminal back.
struct Allocator;

#[global_allocator]
static ALLOCATOR: Allocator = Allocator;

// SAFETY: each method passes its arguments to mimalloc, and its result back, unchanged.
#[expect(unsafe_code, reason = "an allocator cannot be written without it")]
unsafe impl GlobalAlloc for Allocator {
    #[inline]
    unsafe fn alloc(&self, layout: Layout) -> *mut u8 {
        watched(unsafe { MiMalloc.alloc(layout) })
    }

    #[inline]
    unsafe fn realloc(&self, block: *mut u8, layout: Layout, size: usize) -> *mut u8 {
        watched(unsafe { MiMalloc.realloc(block, layout, size) })
    }

    #[inline]
    unsafe fn dealloc(&self, block: *mut u8, layout: Layout) {
        unsafe { MiMalloc.dealloc(block, layout) }
    }
}

#[inline]
fn watched(block: *mut u8) -> *mut u8 {
    if block.is_null() {
        pcfdb::restore_terminal();
    }
    block
}

fn main() -> ExitCode {
    pcfdb::main()
}
