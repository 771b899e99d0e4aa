//! From what a terminal sends to the screen's input: a stream of bytes on Unix, and a console's records on Windows.

#[cfg(any(not(unix), test))]
#[cfg_attr(unix, expect(dead_code, reason = "it is built here only to be tested"))]
mod console;
#[cfg(unix)]
mod stream;

#[cfg(not(unix))]
pub use console::Events;
#[cfg(unix)]
pub use stream::Events;

use crate::screen::{Input, Key, Modifier};

#[derive(Debug, PartialEq)]
pub enum Event {
    Input(Input),
    Resize,
}

/// The key as it counts with what is held down.
fn pressed(key: Key, has_control: bool, has_alt: bool) -> Input {
    let modifier = match (has_control, has_alt) {
        (true, false) => Modifier::Ctrl,
        (false, true) => Modifier::Alt,
        // AltGr arrives as Ctrl and Alt together, with the character that it makes.
        (true, true) | (false, false) => Modifier::None,
    };
    let key = match (key, modifier) {
        // Many terminals send this for Backspace.
        (Key::Char('h' | 'H'), Modifier::Ctrl) => Key::Backspace,
        // A line feed, as in a paste that is not bracketed.
        (Key::Char('j' | 'J'), Modifier::Ctrl) => Key::Enter,
        // With Caps Lock, Windows reports a capital.
        (Key::Char(c), Modifier::Ctrl) => Key::Ctrl(c.to_ascii_lowercase()),
        (Key::Char(c), Modifier::Alt) => Key::Alt(c),
        _ => key,
    };
    Input::Key(key, modifier)
}
