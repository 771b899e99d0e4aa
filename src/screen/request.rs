//! What the screen asks of its owner.

use crate::debugger::Author;

/// The commands after one of these wait until it has been answered.
pub enum FileRequest {
    /// Answered by [`App::reload`](super::App::reload).
    Reload,
    /// Answered by [`App::saved`](super::App::saved) or [`App::ask_to_replace`](super::App::ask_to_replace).
    Save { name: String, text: String, existing: Existing },
    /// The typed text, to this file or else to the program's own. Answered by [`App::written`](super::App::written).
    Write { name: Option<String>, text: String, existing: Existing },
    /// Answered by [`App::use_theme`](super::App::use_theme).
    Theme(ThemeChoice, Author),
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum TerminalRequest {
    /// Open the program's file in the user's editor, at this line.
    Edit(usize),
    /// Go back to the picker.
    Pick,
    Suspend,
    Quit,
}

/// What to do if the file is there already.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Existing {
    Keep,
    Replace,
}

pub enum ThemeChoice {
    Named(String),
    Next,
}
