//! The program's file: watching it, reloading it, and saving a lesson.

use std::io::ErrorKind;
use std::path::{Path, PathBuf};
use std::rc::Rc;

use super::App;
use crate::debugger::{Lesson, Refusal};
use crate::history::Unrunnable;
use crate::lang::{self, LoadOptions, Program, Semantics};
use crate::show::{Diagnostic, Highlighter, Locale};
use crate::syntax::Source;
use crate::tui::files::{self, Existing, Stamp};
use crate::tui::layout::Extent;
use crate::tui::ui::{Dialog, Message};

pub struct Document {
    pub lesson: Lesson,
    /// Those of the command line, which a lesson starts from.
    pub semantics: Semantics,
    pub(in crate::tui) highlighter: Highlighter,
    pub(in crate::tui) extent: Extent,
    /// Set while the file on disk cannot be run.
    pub(in crate::tui) broken: Option<Broken>,
    path: Option<PathBuf>,
    options: LoadOptions,
    /// The file as it was last read, and as it was last seen.
    loaded: Option<Stamp>,
    seen: Option<Stamp>,
}

pub(in crate::tui) struct Broken {
    pub diagnostics: Vec<Diagnostic>,
    /// For the types view, if it got as far as the checker.
    pub program: Option<Rc<Program>>,
}

impl Document {
    pub fn new(
        program: &Program,
        path: Option<PathBuf>,
        options: LoadOptions,
        semantics: Semantics,
        say: Locale,
    ) -> Result<Document, Box<Diagnostic>> {
        let source = &program.source;
        let lesson = Lesson::read(source).map_err(|error| Diagnostic::lesson(say, source, &error))?;
        let widest = (1..=lesson.last_program_line.min(1000))
            .map(|line| source.line(line).chars().take(1000).count())
            .max();
        let extent = Extent {
            lines: lesson.last_program_line.clamp(1, 1000) as u16,
            columns: widest.unwrap_or(0) as u16,
        };
        let stamp = path.as_deref().and_then(Stamp::of);
        let (path, highlighter) = (stamp.and(path), Highlighter::new(program));
        Ok(Document {
            lesson,
            semantics,
            highlighter,
            extent,
            broken: None,
            path,
            options,
            loaded: stamp,
            seen: stamp,
        })
    }

    pub(in crate::tui) fn path(&self, say: Locale) -> Result<&Path, String> {
        self.path.as_deref().ok_or_else(|| say.not_a_file())
    }

    /// A change counts once it has held still between two looks, so a half-written file is not read.
    pub(in crate::tui) fn has_changed(&mut self) -> bool {
        let before = std::mem::replace(&mut self.seen, self.path.as_deref().and_then(Stamp::of));
        self.seen.is_some() && self.seen == before && self.seen != self.loaded
    }
}

impl App {
    /// A file with an error leaves the last good run as it is.
    pub(in crate::tui) fn reload(&mut self) -> Result<(), String> {
        let say = self.look.locale;
        let path = self.document.path(say)?.to_owned();
        self.document.loaded = Stamp::of(&path);
        let source = files::read_file(&path).map_err(|why| why.message(&path.display().to_string(), say))?;
        let outcome = if source.text == self.debugger.program().source.text {
            Ok(())
        } else {
            self.take_up(source, path)
        };
        self.document.broken = outcome.err();
        if self.document.broken.is_some() {
            self.ui.open(Dialog::Failure);
        } else {
            self.ui.dialog.take_if(|dialog| matches!(dialog, Dialog::Failure));
            self.ui.message.get_or_insert(Message::Info(say.reloaded()));
        }
        Ok(())
    }

    fn take_up(&mut self, source: Source, path: PathBuf) -> Result<(), Broken> {
        let (say, options) = (self.look.locale, self.document.options.clone());
        let program = lang::load(source, &options).map_err(|failure| Broken {
            diagnostics: Diagnostic::all(say, &failure),
            program: failure.ill_typed().cloned(),
        })?;
        let broken = |diagnostic| Broken { diagnostics: vec![diagnostic], program: None };
        let (mut launch, mut current) =
            (self.document.semantics.clone(), self.debugger.moment().now.semantics().clone());
        // A strategy that was only the old notation's default does not carry over to a new one.
        if program.notation != self.debugger.program().notation
            && current == Semantics::usual(self.debugger.program().notation)
        {
            (launch, current) = (Semantics::usual(program.notation), Semantics::usual(program.notation));
        }
        let document = Document::new(&program, Some(path), options, launch, say)
            .map_err(|diagnostic| broken(*diagnostic))?;
        self.debugger.reload(&program, &current).map_err(|refusal| match &refusal {
            Refusal::Unrunnable(Unrunnable::EagerFix(error)) => {
                broken(Diagnostic::of(say, error, program.notation))
            }
            _ => broken(Diagnostic::new(say, &program.source, Default::default(), say.refusal(&refusal))),
        })?;
        self.stop = document.lesson.stops.len().checked_sub(1).map(|last| self.stop.unwrap_or(0).min(last));
        self.document = Document { loaded: self.document.loaded, ..document };
        // These name terms of the old program.
        self.ui.dialog.take_if(|dialog| matches!(dialog, Dialog::Value(..)));
        self.ui.folded.clear();
        self.ui.follow_run();
        (self.ui.drawn, self.ui.message) = (Default::default(), None);
        Ok(())
    }

    pub(super) fn save(&mut self, name: &str, existing: Existing) -> Result<(), String> {
        let (say, program, lesson) = (self.look.locale, self.debugger.program(), &self.document.lesson);
        let path = name
            .strip_prefix("~/")
            .zip(dirs::home_dir())
            .map_or_else(|| PathBuf::from(name), |(rest, home)| home.join(rest));
        let title = path.file_stem().unwrap_or_default().to_string_lossy();
        let mut text = lesson.written_with(&program.source, &title, self.debugger.marks());
        let read_back = lang::load(
            Source::new(name, &text),
            &LoadOptions { notation: None, ..self.document.options.clone() },
        );
        if !read_back.is_ok_and(|saved| saved.notation == program.notation) {
            text.insert_str(0, &format!("# lang: {}\n", program.notation));
        }
        match files::write_atomically(&path, &text, existing) {
            Err(_) if path.is_dir() => return Err(say.cannot_write(name, say.is_folder())),
            Err(error) if error.kind() == ErrorKind::AlreadyExists => {
                self.ui.open(Dialog::Overwrite(name.into()))
            }
            Err(error) => return Err(say.cannot_write(name, error)),
            Ok(()) => {
                let message = say.saved(name, lesson.stops.len() + self.debugger.marks().len());
                if self.document.path.as_ref().is_some_and(|own| files::is_same_file(own, &path)) {
                    // The marks are now stops of this very lesson, and a later save would repeat them.
                    self.debugger.forget_marks();
                    self.reload()?;
                }
                self.ui.message = Some(Message::Info(message));
            }
        }
        Ok(())
    }
}
