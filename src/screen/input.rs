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
    /// As a keyboard of that language has it.
    pub fn name(self, say: Locale) -> String {
        let names = [
            (Key::Char(' '), say.space_key()),
            (Key::Home, say.home_key()),
            (Key::End, say.end_key()),
            (Key::PageUp, say.page_up_key()),
            (Key::PageDown, say.page_down_key()),
            (Key::Backspace, say.backspace_key()),
            (Key::Delete, say.delete_key()),
        ];
        names.into_iter().find(|(key, _)| *key == self).map_or_else(|| self.to_string(), |(_, name)| name)
    }
}

impl std::fmt::Display for Key {
    fn fmt(&self, f: &mut std::fmt::Formatter) -> std::fmt::Result {
        match self {
            Key::Char(' ') => write!(f, "Space"),
            Key::Char(c) => write!(f, "{c}"),
            Key::Ctrl(c) => write!(f, "Ctrl-{}", c.to_ascii_uppercase()),
            Key::Alt(c) => write!(f, "Alt-{}", c.to_ascii_uppercase()),
            Key::Right => write!(f, "→"),
            Key::Left => write!(f, "←"),
            Key::Up => write!(f, "↑"),
            Key::Down => write!(f, "↓"),
            Key::BackTab => write!(f, "Shift-Tab"),
            Key::F(number) => write!(f, "F{number}"),
            Key::Home
            | Key::End
            | Key::PageUp
            | Key::PageDown
            | Key::Enter
            | Key::Esc
            | Key::Tab
            | Key::Backspace
            | Key::Delete => {
                write!(f, "{self:?}")
            }
        }
    }
}
