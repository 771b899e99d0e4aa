//! The host in a browser. It runs in a worker; the scripts in `page/` pass it what the user does, and show its replies.
//!
//! Only `host` needs WebAssembly, so the rest is tested with everything else.

mod buttons;
mod checker;
#[cfg(target_family = "wasm")]
mod host;
mod keys;
mod messages;
mod opening;
mod storage;
mod tab;
mod turn;

#[cfg(target_family = "wasm")]
pub use host::Worker;

#[cfg(test)]
mod tests;
