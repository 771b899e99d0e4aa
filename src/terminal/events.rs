//! From crossterm's events to the screen's input.

#![expect(
    clippy::wildcard_enum_match_arm,
    reason = "crossterm has many keys and events that mean nothing here"
)]

use std::io;
use std::time::Duration;

use crossterm::event::{
    self, KeyCode, KeyEvent, KeyEventKind, KeyModifiers, MouseButton, MouseEvent, MouseEventKind,
};
use ratatui::layout::Position;

use crate::screen::{Input, Key, Modifier, Mouse};

/// Given no time at all, crossterm does not look for input.
const GLANCE: Duration = Duration::from_micros(100);

#[derive(Debug, PartialEq)]
pub enum Event {
    Input(Input),
    Resize,
}

/// Skips the events that change nothing.
pub fn next(mut patience: Duration) -> io::Result<Option<Event>> {
    while event::poll(std::mem::take(&mut patience) + GLANCE)? {
        if let Some(event) = translate(event::read()?) {
            return Ok(Some(event));
        }
    }
    Ok(None)
}

fn translate(event: event::Event) -> Option<Event> {
    match event {
        event::Event::Key(event) if event.kind != KeyEventKind::Release => key(event).map(Event::Input),
        event::Event::Mouse(event) => mouse(event).map(Event::Input),
        event::Event::Paste(text) => Some(Event::Input(Input::Paste(text))),
        event::Event::Resize(..) => Some(Event::Resize),
        _ => None,
    }
}

fn key(event: KeyEvent) -> Option<Input> {
    let modifier = match [KeyModifiers::CONTROL, KeyModifiers::ALT].map(|held| event.modifiers.contains(held))
    {
        [true, false] => Modifier::Ctrl,
        [false, true] => Modifier::Alt,
        // AltGr arrives as Ctrl and Alt together, with the character that it makes.
        [true, true] | [false, false] => Modifier::None,
    };
    let key = match event.code {
        KeyCode::Char(c) if modifier == Modifier::Ctrl => Key::Ctrl(c),
        KeyCode::Char(c) => Key::Char(c),
        KeyCode::Right => Key::Right,
        KeyCode::Left => Key::Left,
        KeyCode::Up => Key::Up,
        KeyCode::Down => Key::Down,
        KeyCode::Home => Key::Home,
        KeyCode::End => Key::End,
        KeyCode::PageUp => Key::PageUp,
        KeyCode::PageDown => Key::PageDown,
        KeyCode::Enter => Key::Enter,
        KeyCode::Esc => Key::Esc,
        KeyCode::Tab => Key::Tab,
        KeyCode::BackTab => Key::BackTab,
        KeyCode::Backspace => Key::Backspace,
        KeyCode::Delete => Key::Delete,
        KeyCode::F(number) => Key::F(number),
        _ => return None,
    };
    Some(Input::Key(key, modifier))
}

fn mouse(event: MouseEvent) -> Option<Input> {
    let mouse = match event.kind {
        MouseEventKind::Down(MouseButton::Left) => Mouse::Click,
        MouseEventKind::Down(_) => Mouse::OtherClick,
        MouseEventKind::Drag(MouseButton::Left) => Mouse::Drag,
        MouseEventKind::ScrollUp => Mouse::WheelUp,
        MouseEventKind::ScrollDown => Mouse::WheelDown,
        _ => return None,
    };
    Some(Input::Mouse(mouse, Position::new(event.column, event.row)))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn releases_are_ignored_and_altgr_characters_are_typed() {
        let event = |code, modifiers, kind| {
            translate(event::Event::Key(KeyEvent::new_with_kind(code, modifiers, kind)))
        };
        assert_eq!(event(KeyCode::Right, KeyModifiers::NONE, KeyEventKind::Release), None);
        let typed =
            event(KeyCode::Char('\\'), KeyModifiers::CONTROL | KeyModifiers::ALT, KeyEventKind::Press);
        assert_eq!(typed, Some(Event::Input(Key::Char('\\').into())));
    }
}
