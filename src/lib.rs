//! A time-travel step debugger for PCF and FD4, in the terminal.
//!
//! The interface is the `pcfdb` command. `docs/architecture.md` is the map of the modules, which are
//! listed here in the order in which data flows through them.

#![forbid(unsafe_code)]
#![cfg_attr(not(test), deny(clippy::unwrap_used, clippy::expect_used))]

mod base;

mod syntax;

mod lang;

mod action;
mod denote;
mod machine;
mod rewrite;

mod history;
mod trees;
mod verify;

mod debugger;

mod show;

mod examples;
mod screen;

mod terminal;

mod cli;

#[cfg(test)]
mod testing;

/// The one name by which the lower modules reach the host.
type ThisHost = terminal::Process;

/// Runs the `pcfdb` command on the arguments of the process.
pub fn main() -> std::process::ExitCode {
    cli::main()
}

/// For the allocator of `main.rs`, and no part of the interface. It allocates nothing.
#[doc(hidden)]
#[cold]
pub fn restore_terminal() {
    terminal::give_back();
}
