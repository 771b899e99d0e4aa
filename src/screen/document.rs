//! What the screen knows of the program's text: its lesson, its colours, its size, and whether a newer one is broken.

use std::rc::Rc;

use crate::debugger::Lesson;
use crate::lang::{LoadOptions, Program, Semantics};
use crate::show::{Diagnostic, Highlighter, Locale};

pub struct Document {
    pub lesson: Lesson,
    /// Those of the command line, which a lesson starts from.
    pub semantics: Semantics,
    pub(super) options: LoadOptions,
    pub(super) backing: Backing,
    pub(super) highlighter: Highlighter,
    pub(super) extent: Extent,
    /// Set while the file on disk cannot be run.
    pub(super) broken: Option<Broken>,
}

/// Whether the text is in a file that can be read again and edited.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Backing {
    File,
    None,
}

/// The size of the program's text.
#[derive(Clone, Copy)]
pub(super) struct Extent {
    pub lines: u16,
    pub columns: u16,
}

pub(super) struct Broken {
    pub diagnostics: Vec<Diagnostic>,
    /// For the types view, if it got as far as the checker.
    pub program: Option<Rc<Program>>,
}

impl Document {
    pub fn new(
        program: &Program,
        backing: Backing,
        options: LoadOptions,
        semantics: Semantics,
        say: Locale,
    ) -> Result<Document, Box<Diagnostic>> {
        let source = &program.source;
        let lesson = Lesson::read(source).map_err(|error| Diagnostic::lesson(say, source, &error))?;
        let lines = lesson.last_program_line.clamp(1, 1000);
        let widest = (1..=lines).map(|line| source.line(line).chars().take(1000).count()).max();
        let extent = Extent { lines: lines as u16, columns: widest.unwrap_or(0) as u16 };
        Ok(Document {
            lesson,
            semantics,
            options,
            backing,
            highlighter: Highlighter::new(program),
            extent,
            broken: None,
        })
    }
}
