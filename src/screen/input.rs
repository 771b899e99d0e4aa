//! What the user does, in terms that belong to no terminal library.

use ratatui::layout::Position;

use crate::show::Locale;

#[derive(Clone, Debug, PartialEq)]
pub enum Input {
    Key(Key, Modifier),
    Mouse(Mouse, Position),
    Paste(String),
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Key {
    Char(char),
    Ctrl(char),
    Alt(char),
    Right,
    Left,
    Up,
    Down,
    Home,
    End,
    PageUp,
    PageDown,
    Enter,
    Esc,
    Tab,
    BackTab,
    Backspace,
    Delete,
    F(u8),
}

/// What else was held down. Only the editing of a line tells these apart.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Modifier {
    None,
    Ctrl,
    Alt,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Mouse {
    Click,
    /// Of any button but the main one.
    OtherClick,
    Drag,
    WheelUp,
    WheelDown,
}

impl From<Key> for Input {
    fn from(key: Key) -> Input {
        Input::Key(key, Modifier::None)
    }
}

impl Key {
    pub fn in_lower_case(self) -> Key {
        if let Key::Char(c) = self { Key::Char(c.to_ascii_lowercase()) } else { self }
    }

    /// As a keyboard of that language has it.
    pub fn name(self, say: Locale) -> String {
        match self {
            Key::Char(' ') => say.space_key(),
            Key::Char(c) => c.into(),
            Key::Ctrl(c) => format!("Ctrl-{}", c.to_ascii_uppercase()),
            Key::Alt(c) => format!("Alt-{}", c.to_ascii_uppercase()),
            Key::Right => "→".into(),
            Key::Left => "←".into(),
            Key::Up => "↑".into(),
            Key::Down => "↓".into(),
            Key::Home => say.home_key(),
            Key::End => say.end_key(),
            Key::PageUp => say.page_up_key(),
            Key::PageDown => say.page_down_key(),
            Key::Enter => "Enter".into(),
            Key::Esc => "Esc".into(),
            Key::Tab => "Tab".into(),
            Key::BackTab => "Shift-Tab".into(),
            Key::Backspace => say.backspace_key(),
            Key::Delete => say.delete_key(),
            Key::F(number) => format!("F{number}"),
        }
    }
}
