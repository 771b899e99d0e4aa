//! Taking up what the document's file holds. It never replaces unsaved text unasked.

use super::App;
use crate::debugger::Refusal;
use crate::screen::document::Finding;
use crate::screen::request::FileRequest;
use crate::screen::ui::{Message, Question};
use crate::syntax::Source;

impl App {
    /// The file as it now is, when the user has not asked for it. There is none if it is missing or cannot be read.
    pub fn file_changed(&mut self, source: Option<Source>) {
        // A question about what it held before no longer applies.
        let text = source.as_ref().map(|source| &source.text);
        let is_outdated =
            |question: &mut Question| matches!(question, Question::Reload(old) if Some(&old.text) != text);
        if self.ui.question.take_if(is_outdated).is_some() {
            self.drop_commands();
        }
        // Some editors empty a file well before they write it.
        let news = match source.filter(|source| !source.text.is_empty()) {
            Some(source) => {
                (self.document.find(source) == Finding::Reloaded).then(|| self.look.locale.reloaded())
            }
            None => self.document.find_nothing().then(|| self.look.locale.file_is_gone()),
        };
        if let Some(news) = news {
            self.ui.message = Some(Message::Info(news));
        }
    }

    /// The file as it now is, when the user has asked for it.
    pub fn reload(&mut self, source: Source) {
        self.document.find(source.clone());
        match self.document.is_unsaved() {
            true => self.ask(Question::Reload(source)),
            false => self.take_up(source),
        }
    }

    pub(super) fn take_up(&mut self, source: Source) {
        self.document.take_up(source);
        (self.ui.message, self.ran) = (Some(Message::Info(self.look.locale.reloaded())), None);
    }

    pub(super) fn request_reload(&mut self) -> Result<(), Refusal> {
        let file = self.document.file().ok_or(Refusal::NotInAFile)?;
        self.file_request = Some(FileRequest::Reload(file.into()));
        Ok(())
    }

    /// Nobody expects this question, so it waits until the user is not typing.
    pub(super) fn ask_about_change(&mut self) {
        let is_at_rest = !self.ui.is_typing() && self.ui.question.is_none() && self.queue.is_empty();
        if let Some(source) =
            self.document.undecided_change().filter(|_| is_at_rest && self.file_request.is_none())
        {
            let source = source.clone();
            self.reload(source);
        }
    }
}
