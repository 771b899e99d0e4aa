//! The screen: keys become commands, and the debugger's state becomes a frame.

mod app;
mod canvas;
mod draw;
pub mod files;
mod keys;
mod layout;
mod panes;
mod picker;
pub mod picture;
mod prompt;
mod session;
mod settings;
mod signals;
mod terminal;
mod theme;
mod ui;

pub use app::{App, Document};
pub use canvas::{Look, Marking};
pub use picker::Picker;
pub use session::Session;
pub use settings::Settings;
pub use theme::Theme;
pub use ui::Mode;

#[cfg(test)]
mod tests;
