//! What the front end makes of a text that is being typed.
//!
//! It cannot be paused, and a long text takes longer than a key may wait. So a request and its answer share nothing with
//! the screen, and the owner may work on one in another thread.

use std::rc::Rc;

use crate::base::limits::shown;
use crate::lang::{self, Failure, LoadOptions, Program};
use crate::show::{Diagnostic, Highlighter, Line, Locale, Printer, Role};
use crate::syntax::{Notation, Source, Span};

pub struct CheckRequest {
    pub(super) revision: u64,
    pub(super) source: Source,
    pub(super) options: LoadOptions,
    pub(super) say: Locale,
}

pub struct Check {
    /// That of the text which was checked.
    pub(super) revision: u64,
    pub(super) source: Source,
    pub(super) notation: Notation,
    pub(super) highlighter: Highlighter,
    /// Its type or its first error.
    pub(super) verdict: Line,
    pub(super) error: Option<Span>,
}

impl CheckRequest {
    pub fn answer(self) -> Check {
        let CheckRequest { revision, source, options, say } = self;
        let loaded = lang::load(source.clone(), &options);
        let notation = loaded.as_ref().map_or_else(|failure| failure.notation, |program| program.notation);
        // An error in LaTeX is at a place in the typeset text, and not in this one.
        let error = loaded.as_ref().err().and_then(|failure| failure.errors.first());
        let error = error.filter(|error| error.source.text == source.text).map(|error| error.span);
        let highlighter = Highlighter::of_text(&source, notation);
        Check { revision, source, notation, highlighter, verdict: verdict(&loaded, say), error }
    }
}

fn verdict(loaded: &Result<Rc<Program>, Failure>, say: Locale) -> Line {
    match loaded {
        Ok(program) => {
            let found = program.result().and_then(|term| {
                Some(program.type_at(program.type_of(term.id())?, program.global_scope_of(term.id())))
            });
            let typed = found.map(|found| {
                Line::of(Role::Dim, " · ")
                    .then(Printer::new(program, shown::TYPE_IN_EDITOR).type_line(&found))
            });
            Line::of(Role::Success, format!("✓ {}", program.notation)).then(typed.unwrap_or_default())
        }
        Err(failure) => Diagnostic::all(say, failure).first().map_or_else(Line::default, |first| {
            let parts = [&first.label].into_iter().chain(first.hints.first());
            let parts = [&first.title].into_iter().chain(parts.filter(|part| !first.title.contains(*part)));
            Line::sentence(
                Role::Error,
                &format!("✗ {}: {}", first.line(), parts.cloned().collect::<Vec<_>>().join("; ")),
            )
        }),
    }
}
