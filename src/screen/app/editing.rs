//! Typing the program in place. What is typed reaches the file only when asked, and is never lost unasked.

use super::App;
use crate::debugger::Pane;
use crate::screen::editor::Editor;
use crate::screen::input::{Key, Modifier};
use crate::screen::listing::Backing;
use crate::screen::prompt::Prompt;
use crate::screen::request::{Existing, FileRequest, TerminalRequest};
use crate::screen::ui::{Dialog, Loss, Message};
use crate::syntax::Source;

impl App {
    pub fn open_editor(&mut self, line: usize) {
        self.ui.editor = Some(Editor::new(self.latest_source(), line, self.listing.options.clone()));
        (self.ui.focus, self.played) = (Pane::Source, None);
    }

    /// The typed text is now in this file, which is the program's from here on.
    pub fn written(&mut self, name: &str) {
        (self.stored, self.listing.backing) = (self.text.clone(), Backing::File);
        self.ui.message = Some(Message::Info(self.look.locale.written(name)));
    }

    pub fn ask_to_write_over(&mut self, name: String) {
        self.ui.open(Dialog::Confirm(Loss::Writing(name)));
    }

    pub(super) fn type_in_editor(&mut self, key: Key, modifier: Modifier) {
        let Some(editor) = &mut self.ui.editor else { return };
        if matches!(key, Key::Esc | Key::Ctrl('c')) {
            self.close_editor();
        } else if key == Key::Ctrl('s') {
            self.ask_for_write();
        } else {
            editor.press(key, modifier);
            self.text.clone_from(&editor.source.text);
        }
    }

    /// A program that is in no file yet needs a name first.
    pub(super) fn ask_for_write(&mut self) {
        if self.request_write(None, Existing::Replace).is_err() {
            self.ui.prompt = Some(Prompt::new("write "));
        }
    }

    pub(super) fn request_write(&mut self, name: Option<String>, existing: Existing) -> Result<(), String> {
        if name.is_none() && self.listing.backing == Backing::None {
            return Err(self.look.locale.write_needs_name());
        }
        self.file_request = Some(FileRequest::Write { name, text: self.text.clone(), existing });
        Ok(())
    }

    pub(super) fn has_unwritten_text(&self) -> bool {
        self.text != self.stored
    }

    pub(super) fn leave(&mut self, request: TerminalRequest) {
        match self.has_unwritten_text() {
            true => self.ui.open(Dialog::Confirm(Loss::Leaving(request))),
            false => self.terminal_request = Some(request),
        }
    }

    pub(super) fn accept(&mut self, loss: Loss) {
        match loss {
            Loss::Leaving(request) => self.terminal_request = Some(request),
            Loss::Reloading(source) => {
                self.text.clone_from(&self.stored);
                self.reload(source);
            }
            Loss::Saving(name) => self.request_save(name, Existing::Replace),
            Loss::Writing(name) => {
                self.file_request = Some(FileRequest::Write {
                    name: Some(name),
                    text: self.text.clone(),
                    existing: Existing::Replace,
                })
            }
        }
    }

    fn close_editor(&mut self) {
        self.ui.editor = None;
        self.run_text(self.latest_source());
    }

    fn latest_source(&self) -> Source {
        Source::new(&self.debugger.program().source.name, &self.text)
    }
}
