//! The `pcfdb` command.

use std::process::ExitCode;

/// Every call allocates a binding, and this allocator is much quicker at that than the system's.
#[global_allocator]
static ALLOCATOR: mimalloc::MiMalloc = mimalloc::MiMalloc;

fn main() -> ExitCode {
    pcfdb::main()
}
