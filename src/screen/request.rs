//! What the screen asks of its owner.

use std::path::PathBuf;

use super::document::Contents;
use crate::debugger::Author;

/// The commands after one of these wait until it has been answered.
pub enum FileRequest {
    /// Answered by [`App::reload`](super::App::reload).
    Reload(PathBuf),
    /// Answered by [`App::text_to_write`](super::App::text_to_write) and then [`App::written`](super::App::written).
    Write(Write),
    /// The recovered text in this place has been taken back or discarded. It needs no answer.
    Forget(PathBuf),
    /// Answered by [`App::use_theme`](super::App::use_theme).
    Theme(ThemeChoice, Author),
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum HostRequest {
    /// Open the program's file in the user's editor, at this line.
    Edit(usize),
    /// Go back to the picker.
    Pick,
    /// Show [`App::link`](super::App::link), so that it can be copied.
    Link,
    Suspend,
    Quit,
}

#[derive(Clone)]
pub struct Write {
    /// As the user gave it.
    pub file: PathBuf,
    pub(super) purpose: Purpose,
    /// What the user has agreed to lose there.
    pub(super) agreed: Option<Contents>,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Purpose {
    /// `write`: the file becomes the document's.
    Write,
    /// `save`: the file also gets a stop for each mark.
    Save,
}

/// The file that a [`Write`] names, as the owner finds it.
pub struct Destination {
    pub path: PathBuf,
    pub kinship: Kinship,
    pub contents: Contents,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Kinship {
    /// The document's own file, by whatever name.
    Own,
    Other,
    /// A pipe or a device, which cannot be read back.
    Stream,
}

pub enum ThemeChoice {
    Named(String),
    Next,
}
