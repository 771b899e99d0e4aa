//! The program's text while it is being typed, and what the front end makes of it so far.

use std::rc::Rc;

use ratatui_textarea::{CursorMove, TextArea};

use super::input::{Key, Modifier};
use crate::lang::{self, Failure, LoadOptions, Program};
use crate::syntax::Source;

const PAGE: usize = 10;
const UNDOS: usize = 10_000;

pub struct Editor {
    /// It holds the text, the cursor and the history. The pane draws it, with colours.
    area: TextArea<'static>,
    options: LoadOptions,
    pub source: Source,
    pub loaded: Result<Rc<Program>, Failure>,
    /// The first line in view, from 0.
    pub top: usize,
}

impl Editor {
    /// With the cursor at the start of `line`, counting from 1.
    pub fn new(source: Source, line: usize, options: LoadOptions) -> Editor {
        let mut area = TextArea::new(source.text.split('\n').map(String::from).collect());
        area.set_max_histories(UNDOS);
        area.set_tab_length(2);
        area.move_cursor(CursorMove::Jump(u16::try_from(line.saturating_sub(1)).unwrap_or(u16::MAX), 0));
        let loaded = lang::load(Source::new(&source.name, &source.text), &options);
        Editor { area, options, source, loaded, top: 0 }
    }

    /// Its line and its character, from 0.
    pub fn cursor(&self) -> (usize, usize) {
        let cursor = self.area.cursor();
        (cursor.0, cursor.1)
    }

    pub fn press(&mut self, key: Key, modifier: Modifier) {
        if let Some((movement, times)) = movement(key, modifier) {
            return (0..times).for_each(|_| self.area.move_cursor(movement));
        }
        let area = &mut self.area;
        match (key, modifier) {
            (Key::Enter, _) => area.insert_newline(),
            (Key::Tab, _) => _ = area.insert_tab(),
            (Key::Backspace, Modifier::Alt) | (Key::Ctrl('w'), _) => _ = area.delete_word(),
            (Key::Backspace, _) => _ = area.delete_char(),
            (Key::Delete, _) => _ = area.delete_next_char(),
            (Key::Ctrl('k'), _) => _ = area.delete_line_by_end(),
            (Key::Ctrl('z'), _) => _ = area.undo(),
            (Key::Ctrl('y'), _) => _ = area.redo(),
            (Key::Char(c), _) => area.insert_char(c),
            _ => return,
        }
        self.check();
    }

    pub fn paste(&mut self, text: &str) {
        self.area.insert_str(Source::new("", text).text);
        self.check();
    }

    fn check(&mut self) {
        let (name, text) = (self.source.name.clone(), self.area.lines().join("\n"));
        self.loaded = lang::load(Source::new(&name, &text), &self.options);
        self.source = Source::new(name, &text);
    }
}

fn movement(key: Key, modifier: Modifier) -> Option<(CursorMove, usize)> {
    Some(match (key, modifier) {
        (Key::Left, Modifier::Ctrl) => (CursorMove::WordBack, 1),
        (Key::Right, Modifier::Ctrl) => (CursorMove::WordForward, 1),
        (Key::Left, _) => (CursorMove::Back, 1),
        (Key::Right, _) => (CursorMove::Forward, 1),
        (Key::Up, _) => (CursorMove::Up, 1),
        (Key::Down, _) => (CursorMove::Down, 1),
        (Key::PageUp, _) => (CursorMove::Up, PAGE),
        (Key::PageDown, _) => (CursorMove::Down, PAGE),
        (Key::Home | Key::Ctrl('a'), _) => (CursorMove::Head, 1),
        (Key::End | Key::Ctrl('e'), _) => (CursorMove::End, 1),
        _ => return None,
    })
}
