//! Opening the editor, and passing it what is typed.

use ratatui::layout::Position;

use super::App;
use super::mouse::WHEEL_ROWS;
use crate::debugger::Pane;
use crate::screen::check::{Check, CheckRequest};
use crate::screen::editor::Editor;
use crate::screen::input::{Input, Key, Mouse};
use crate::screen::request::TerminalRequest;
use crate::show::Diagnostic;

impl App {
    /// At `line`, counting from 1.
    pub fn open_editor(&mut self, line: usize) {
        let text = &mut self.document.text;
        if text.row() + 1 != line {
            text.move_to(text.line(line.saturating_sub(1)).start);
        }
        self.ui.editor = Some(Editor::default());
        (self.ui.focus, self.ui.dialog, self.played) = (Pane::Source, None, None);
    }

    pub fn is_editing(&self) -> bool {
        self.ui.editor.is_some()
    }

    /// There is one while the text in the editor has not been checked. Answered by [`App::checked`].
    pub fn check_request(&self) -> Option<CheckRequest> {
        let (editor, revision) = (self.ui.editor.as_ref()?, self.document.text.revision());
        let is_checked = editor
            .check
            .as_ref()
            .is_some_and(|check| check.revision == revision && check.source.name == self.document.name());
        (!is_checked).then(|| CheckRequest {
            revision,
            source: self.document.source(),
            options: self.options.clone(),
            say: self.look.locale,
        })
    }

    pub fn checked(&mut self, check: Check) {
        if let Some(editor) = &mut self.ui.editor {
            editor.check = Some(check);
        }
    }

    /// The user's own editor needs a file that holds the text.
    pub(super) fn request_edit(&mut self) {
        match self.document.is_in_file() {
            true => self.terminal_request = Some(TerminalRequest::Edit(self.line_to_edit())),
            false => {
                self.open_editor(self.line_to_edit());
                if self.document.file().is_some() {
                    self.mention(&self.look.locale.write_before_editor());
                }
            }
        }
    }

    /// That of the first error, or else of the source cursor.
    pub(super) fn line_to_edit(&self) -> usize {
        let error = self.listing.broken.as_ref().and_then(|broken| broken.diagnostics.first());
        error.map_or(self.ui.drawn.source_line, Diagnostic::line).max(1)
    }

    pub(super) fn edit(&mut self, input: Input) {
        let (Some(editor), text) = (&mut self.ui.editor, &mut self.document.text) else { return };
        let (area, charset) = (self.ui.drawn.typing, self.look.charset);
        match input {
            Input::Key(Key::Esc | Key::Ctrl('c'), _) => {
                (self.ui.editor, self.ran) = (None, None);
                self.focus_as_usual();
            }
            Input::Key(Key::Ctrl('s'), _) => self.write_or_ask_for_name(),
            Input::Key(key, modifier) => editor.press(text, key, modifier, charset),
            Input::Paste(pasted) => editor.paste(text, &pasted),
            Input::Mouse(Mouse::WheelUp, _) => editor.wheel(-WHEEL_ROWS),
            Input::Mouse(Mouse::WheelDown, _) => editor.wheel(WHEEL_ROWS),
            // A click on a line's number counts as one at its start.
            Input::Mouse(Mouse::Click | Mouse::Drag, at)
                if area.contains(Position { x: at.x.max(area.x), ..at }) =>
            {
                editor.click(text, usize::from(at.y - area.y), at.x.saturating_sub(area.x).into(), charset)
            }
            Input::Mouse(Mouse::Click | Mouse::Drag | Mouse::OtherClick, _) => {}
        }
    }
}
