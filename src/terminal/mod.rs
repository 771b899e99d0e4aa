//! What the screen leaves to its owner: the terminal, files, the editor and the clock.

pub mod abilities;
mod checker;
mod editor;
mod events;
pub mod files;
mod host;
mod recovery;
mod session;
mod settings;
mod signals;
pub mod themes;
mod tty;
mod workspace;
pub mod writing;

pub use host::{Process, slice_of};
pub use recovery::Recovery;
pub use session::Session;
pub use settings::Settings;
pub use tty::give_back;
pub use workspace::Workspace;

#[cfg(test)]
mod tests;
