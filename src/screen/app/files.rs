//! Reloading the program and saving a lesson: what the screen asks for, and what it does with the answer.

use std::path::Path;

use super::App;
use crate::debugger::Refusal;
use crate::history::Unrunnable;
use crate::lang::{self, LoadOptions, Semantics};
use crate::screen::listing::{Backing, Broken, Listing};
use crate::screen::request::{Existing, FileRequest, TerminalRequest};
use crate::screen::ui::{Dialog, Loss, Message};
use crate::show::Diagnostic;
use crate::syntax::{Source, Span};

impl App {
    /// Takes up the file as it now is, unless that would lose typed text unasked.
    pub fn reload(&mut self, source: Source) {
        let is_at_risk = self.has_unwritten_text() && source.text != self.text;
        self.stored.clone_from(&source.text);
        if is_at_risk {
            return self.ui.open(Dialog::Confirm(Loss::Reloading(source)));
        }
        self.text.clone_from(&source.text);
        match self.ui.editor.as_ref().map(|editor| editor.cursor().0 + 1) {
            Some(line) => self.open_editor(line),
            None => self.run_text(source),
        }
    }

    /// One with an error leaves the last good run in place.
    pub(super) fn run_text(&mut self, source: Source) {
        let is_same = source.text == self.debugger.program().source.as_written();
        self.listing.broken = if is_same { None } else { self.take_up(source).err() };
        if self.listing.broken.is_some() {
            self.ui.open(Dialog::Failure);
        } else {
            self.ui.dialog.take_if(|dialog| matches!(dialog, Dialog::Failure));
            let (say, now) = (self.look.locale, &self.debugger.moment().now);
            let guesses = say.guesses(now.program(), now.semantics().strategy);
            self.ui.message.get_or_insert(Message::Info(if guesses.is_empty() {
                say.reloaded()
            } else {
                guesses.join(". ")
            }));
        }
    }

    /// `own` is the program's file as it now is, if that is the one that was written.
    pub fn saved(&mut self, name: &str, own: Option<Source>) {
        let stops = self.listing.lesson.stops.len() + self.debugger.marks().len();
        if let Some(source) = own {
            // The marks are now stops of this very lesson, and a later save would repeat them.
            self.debugger.forget_marks();
            self.reload(source);
        }
        self.ui.message = Some(Message::Info(self.look.locale.saved(name, stops)));
    }

    pub fn ask_to_replace(&mut self, name: String) {
        self.ui.open(Dialog::Confirm(Loss::Saving(name)));
    }

    pub(super) fn request_reload(&mut self) -> Result<(), String> {
        self.check_backing().map(|()| self.file_request = Some(FileRequest::Reload))
    }

    /// The user's own editor needs a file that holds the text.
    pub(super) fn request_edit(&mut self) {
        match self.check_backing().is_ok() && !self.has_unwritten_text() {
            true => self.terminal_request = Some(TerminalRequest::Edit(self.line_to_edit())),
            false => self.open_editor(self.line_to_edit()),
        }
    }

    /// That of the first error, or else of the source cursor.
    pub(super) fn line_to_edit(&self) -> usize {
        let error = self.listing.broken.as_ref().and_then(|broken| broken.diagnostics.first());
        error.map_or(self.ui.drawn.source_line, Diagnostic::line).max(1)
    }

    pub(super) fn request_save(&mut self, name: String, existing: Existing) {
        let program = self.debugger.program();
        let title = Path::new(&name).file_stem().unwrap_or_default().to_string_lossy();
        let mut text = self.listing.lesson.written_with(&program.source, &title, self.debugger.marks());
        let unflagged = LoadOptions { notation: None, ..self.listing.options.clone() };
        if !lang::load(Source::new(&name, &text), &unflagged)
            .is_ok_and(|saved| saved.notation == program.notation)
        {
            text.insert_str(0, &format!("# lang: {}\n", program.notation));
        }
        self.file_request = Some(FileRequest::Save { name, text, existing });
    }

    fn check_backing(&self) -> Result<(), String> {
        match self.listing.backing {
            Backing::File => Ok(()),
            Backing::None => Err(self.look.locale.not_a_file()),
        }
    }

    fn take_up(&mut self, source: Source) -> Result<(), Broken> {
        let (say, options) = (self.look.locale, self.listing.options.clone());
        let program = lang::load(source, &options).map_err(|failure| Broken {
            diagnostics: Diagnostic::all(say, &failure),
            program: failure.ill_typed().cloned(),
        })?;
        let broken = |diagnostic| Broken { diagnostics: vec![diagnostic], program: None };
        // Some editors empty a file well before they write it. Taking that up would lose the step and the breakpoints.
        if program.source.text.trim().is_empty() && !self.debugger.program().tasks.is_empty() {
            return Err(broken(Diagnostic::new(say, &program.source, Span::new(0..0), say.empty_program())));
        }
        let (mut launch, mut current) =
            (self.listing.semantics.clone(), self.debugger.moment().now.semantics().clone());
        // A strategy that was only the old notation's default does not carry over to a new one.
        let old = self.debugger.program().notation;
        if program.notation != old && current == Semantics::usual(old) {
            (launch, current) = (Semantics::usual(program.notation), Semantics::usual(program.notation));
        }
        let listing = Listing::new(&program, self.listing.backing, options, launch, say)
            .map_err(|diagnostic| broken(*diagnostic))?;
        self.debugger.reload(&program, &current).map_err(|refusal| {
            if let Refusal::Unrunnable(Unrunnable::EagerFix(failure)) = &refusal {
                return Broken { diagnostics: Diagnostic::all(say, failure), program: None };
            }
            broken(Diagnostic::new(say, &program.source, Span::new(0..0), say.refusal(&refusal)))
        })?;
        self.stop = listing.lesson.stops.len().checked_sub(1).map(|last| self.stop.unwrap_or(0).min(last));
        self.listing = listing;
        // These name terms of the old program.
        self.ui.dialog.take_if(|dialog| matches!(dialog, Dialog::Value(..)));
        self.ui.folded.clear();
        self.ui.follow_run();
        (self.ui.drawn, self.ui.message) = (Default::default(), None);
        Ok(())
    }
}
