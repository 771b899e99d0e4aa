//! What the screen knows of the text that is running: its lesson, its colours, its size, and whether a newer one is broken.

use std::rc::Rc;

use crate::debugger::Lesson;
use crate::lang::{Part, Program, Shape, TermId};
use crate::show::{Diagnostic, Highlighter, Locale};

pub struct Listing {
    pub lesson: Lesson,
    pub(super) highlighter: Highlighter,
    pub(super) extent: Extent,
    pub(super) can_print: bool,
    /// The most environments that one can stand on, under lexical scope.
    pub(super) nesting: usize,
    /// Set while the latest text cannot be run.
    pub(super) broken: Option<Broken>,
}

/// The size of the program's text.
pub(super) struct Extent {
    /// Of each line.
    widths: Vec<u16>,
}

impl Extent {
    pub fn columns(&self) -> u16 {
        self.widths.iter().copied().max().unwrap_or(0)
    }

    /// With each line wrapped to this `width`.
    pub fn rows(&self, width: u16) -> u16 {
        self.widths.iter().fold(0, |rows, line| rows.saturating_add(line.div_ceil(width.max(1)).max(1)))
    }
}

pub(super) struct Broken {
    pub diagnostics: Vec<Diagnostic>,
    /// For the types view, if it got as far as the checker.
    pub program: Option<Rc<Program>>,
}

impl Listing {
    /// While the latest text is ill typed: that program, and the premise that fails in it.
    pub(super) fn failing_premise(&self) -> Option<(&Program, TermId)> {
        let program = self.broken.as_ref()?.program.as_deref()?;
        Some((program, program.first_type_error()?.term))
    }

    pub(super) fn new(program: &Program, say: Locale) -> Result<Listing, Box<Diagnostic>> {
        let source = &program.source;
        let lesson = Lesson::read(source).map_err(|error| Diagnostic::lesson(say, source, &error))?;
        let lines = lesson.last_program_line.clamp(1, 1000);
        let extent = Extent {
            widths: (1..=lines).map(|line| source.line(line).chars().take(1000).count() as u16).collect(),
        };
        Ok(Listing {
            lesson,
            highlighter: Highlighter::new(program),
            extent,
            nesting: nesting(program),
            can_print: program.terms.iter().any(|term| matches!(term.shape, Shape::Print(..))),
            broken: None,
        })
    }
}

fn nesting(program: &Program) -> usize {
    // A term comes after its children.
    let mut below: Vec<usize> = Vec::new();
    for term in &program.terms {
        let cells = |part: Part| if term.as_function().is_some() { 1 } else { part.binders.len() };
        below.push(
            term.shape.parts().map(|part| cells(part) + below[part.term.id().index()]).max().unwrap_or(0),
        );
    }
    below.into_iter().max().unwrap_or(0)
}
