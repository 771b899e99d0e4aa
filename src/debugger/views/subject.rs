//! What the views of types and of syntax are about, and their trees.

use std::cmp::Reverse;
use std::rc::Rc;

use crate::base::{Limit, limits};
use crate::history::Snapshot;
use crate::lang::{Inference, Mark, Program, Term, TermId};
use crate::trees::{self, Row, SyntaxTree, Typing};

/// Around the control, the largest term that is shown whole.
const LARGEST: u32 = 2000;

/// What the screen would have in place of the term that is running.
#[derive(Clone, Default)]
pub struct Subject {
    /// A newer text of the program, while it is ill typed.
    pub ill_typed: Option<Rc<Program>>,
    pub term: Option<TermId>,
    /// That of the source cursor.
    pub line: Option<usize>,
}

pub struct Derivation {
    pub program: Rc<Program>,
    /// The premise that fails, or else the term that is running.
    pub point: TermId,
    pub rows: Vec<Row<Typing>>,
}

pub struct Inferred {
    pub program: Rc<Program>,
    pub inference: Result<Inference, Limit>,
}

pub struct Parsed {
    pub program: Rc<Program>,
    pub tree: SyntaxTree,
}

impl Subject {
    /// There is none for an empty program.
    pub(super) fn derivation(&self, program: &Rc<Program>, running: Option<TermId>) -> Option<Derivation> {
        let chosen = self
            .term
            .or_else(|| first_on_line(program, self.line?))
            .filter(|_| self.failing_premise().is_none());
        let (program, point) = self.failing_premise().or(running.map(|point| (program, point)))?;
        let root = chosen.unwrap_or_else(|| surrounding(program, point));
        Some(Derivation {
            program: program.clone(),
            point,
            rows: trees::typing(program, root, 2 * LARGEST as usize),
        })
    }

    pub(super) fn inference(&self, program: &Rc<Program>, running: Option<TermId>) -> Option<Inferred> {
        let (program, point) = self.failing_premise().or(running.map(|point| (program, point)))?;
        let item = item_of(program, point)?;
        Some(Inferred {
            program: program.clone(),
            inference: Inference::of(program, item, limits::VIEWED_INFERENCE_STEPS),
        })
    }

    /// On the rewriter, that of the term which has been reached.
    pub(super) fn syntax(&self, run: &Snapshot) -> Option<Parsed> {
        let (program, point) = self.failing_premise().or(run.term().map(|point| (run.program(), point)))?;
        let tree = |term: &Term, control| trees::syntax(program, term, control, LARGEST as usize);
        let tree = match run {
            Snapshot::Rewriter(rewriter, state) if self.ill_typed.is_none() => {
                // Nothing on the way to a mark is ever cut short.
                let whole = if state.is_done() || state.place.context.depth() >= limits::LEVELS as usize {
                    state.place.whole_term()
                } else {
                    state.place.marked(Mark::Focus, usize::MAX)
                };
                let free = program.free_variables_of(&whole);
                SyntaxTree { free, ..tree(&rewriter.shown(&whole, state.task, LARGEST), None) }
            }
            Snapshot::Rewriter(..) | Snapshot::Machine(..) | Snapshot::Action(..) => {
                tree(item_of(program, point)?, Some(point))
            }
        };
        Some(Parsed { program: program.clone(), tree })
    }

    fn failing_premise(&self) -> Option<(&Rc<Program>, TermId)> {
        let program = self.ill_typed.as_ref()?;
        Some((program, program.first_type_error()?.term))
    }
}

impl PartialEq for Subject {
    fn eq(&self, other: &Subject) -> bool {
        let parts =
            |subject: &Subject| (subject.ill_typed.as_ref().map(Rc::as_ptr), subject.term, subject.line);
        parts(self) == parts(other)
    }
}

/// Going by the text also finds the item of a built-in macro, or of the unfolding of a `fix`.
fn item_of(program: &Program, point: TermId) -> Option<&Term> {
    program.ancestors(program.subterm_at(program[point].span().start)?).last()
}

fn first_on_line(program: &Program, line: usize) -> Option<TermId> {
    let line = program.source.line_span(line);
    let starts_here = program
        .terms
        .iter()
        .filter(|term| line.contains(term.span().start) && program.type_of(term.id()).is_some());
    starts_here.min_by_key(|term| (term.span().start, Reverse(term.size))).map(|term| term.id())
}

/// The declaration around `point`, or as much of it as is not too large.
fn surrounding(program: &Program, point: TermId) -> TermId {
    // The terms that unfold the constant `fix` have no derivation of their own, but they have its span.
    let written = program.ancestors(point).last().filter(|top| {
        program.declaration_of(top.id()).is_none() && !program.bare.iter().any(|bare| bare.is(top))
    });
    let point = written.and_then(|top| program.subterm_at(top.span().start)).unwrap_or(point);
    program.ancestors(point).take_while(|term| term.size <= LARGEST).last().map_or(point, |term| term.id())
}
