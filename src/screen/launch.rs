//! Opening a document in the debugger, in the way that the user has asked for.

use std::rc::Rc;

use super::app::App;
use super::canvas::Look;
use super::document::Document;
use super::listing::Listing;
use super::ui::Mode;
use crate::base::Limits;
use crate::debugger::{Command, Debugger, View};
use crate::history::{Snapshot, Unrunnable};
use crate::lang::{self, Checking, Failure, LoadOptions, Overrides, Program};
use crate::show::Diagnostic;
use crate::syntax::Source;

#[derive(Clone)]
pub struct Launch {
    pub options: LoadOptions,
    pub overrides: Overrides,
    pub limits: Limits,
    pub look: Look,
    pub mode: Mode,
    /// What to do first.
    pub script: Vec<Command>,
}

pub enum Unopenable {
    Program(Failure),
    Lesson(Box<Diagnostic>),
    Unrunnable(Unrunnable),
}

impl Launch {
    /// Only the first program gets the script.
    pub fn for_next_program(&mut self) -> Launch {
        Launch { script: std::mem::take(&mut self.script), ..self.clone() }
    }

    /// `loaded` is what the document's text gives under `options`.
    pub fn open(
        mut self,
        document: Document,
        loaded: Result<Rc<Program>, Failure>,
    ) -> Result<App, Unopenable> {
        let (debugger, listing) = self.start(loaded)?;
        Ok(self.app(document, debugger, listing))
    }

    /// A text that cannot run opens too, beside an empty run, ready to be mended.
    pub fn open_to_mend(mut self, document: Document) -> Result<App, Unopenable> {
        if let Ok((debugger, listing)) = self.start(lang::load(document.source(), &self.options)) {
            let mut app = self.app(document, debugger, listing);
            app.mention_guesses();
            return Ok(app);
        }
        let (debugger, listing) = self.start(lang::load(Source::new(document.name(), ""), &self.options))?;
        let mut app = self.app(document, debugger, listing);
        app.run_text();
        Ok(app)
    }

    fn start(&mut self, loaded: Result<Rc<Program>, Failure>) -> Result<(Debugger, Listing), Unopenable> {
        // These views show where an ill-typed program fails, or need no types.
        let takes_any = |command: &Command| {
            matches!(command, Command::View(View::Types | View::Inference | View::Syntax))
        };
        let program = loaded.or_else(|failure| match failure.ill_typed() {
            Some(program) if self.script.iter().any(takes_any) => {
                self.options.checking = Checking::Untyped;
                Ok(program.clone())
            }
            Some(_) | None => Err(Unopenable::Program(failure)),
        })?;
        let listing = Listing::new(&program, self.look.locale).map_err(Unopenable::Lesson)?;
        let start = Snapshot::start(&program, &self.overrides.semantics(program.notation));
        Ok((Debugger::new(start.map_err(Unopenable::Unrunnable)?, self.limits), listing))
    }

    fn app(self, document: Document, debugger: Debugger, listing: Listing) -> App {
        let mut app =
            App::new(document, self.options, self.overrides, debugger, listing, self.look, self.mode);
        self.script.into_iter().for_each(|command| app.submit(command));
        app
    }
}
