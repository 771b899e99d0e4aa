//! The terms of a sequence, each on one line.

use std::rc::Rc;

use crate::lang::{GlobalScope, Mark, Term};
use crate::rewrite::{Place, Rewriter};
use crate::show::{Line, Locale, Printer};

/// Writes terms as they read at one place in a file.
#[derive(Clone)]
pub struct SequencePrinter<'a> {
    pub rewriter: &'a Rewriter,
    pub printer: Rc<Printer<'a>>,
    pub say: Locale,
    global_scope: GlobalScope,
}

impl<'a> SequencePrinter<'a> {
    /// A term is cut after this many nodes, and this many levels out from its redex.
    pub const NODES: u32 = 1000;
    pub const LAYERS: usize = 300;

    pub fn new(rewriter: &'a Rewriter, global_scope: GlobalScope, say: Locale) -> SequencePrinter<'a> {
        let printer = Printer::new(&rewriter.program, Self::NODES).with_whole_numbers();
        SequencePrinter { rewriter, printer: Rc::new(printer), say, global_scope }
    }

    /// It shares this one's printer, so that a type variable keeps its letter from one task to the next.
    pub fn in_task(&self, task: usize) -> SequencePrinter<'a> {
        SequencePrinter { global_scope: self.rewriter.program.global_scope_of_task(task), ..self.clone() }
    }

    pub fn term(&self, term: &Term) -> Line {
        let keeps = |id| self.rewriter.program.is_named_at(id, self.global_scope);
        self.printer.flat(&self.rewriter.present(term, self.global_scope, &keeps, 2 * Self::NODES).term)
    }

    pub fn with_redex(&self, redex: &Place) -> Line {
        self.term(&redex.marked(Mark::Focus, Self::LAYERS))
    }

    /// A term with its next redex marked, on a second line if a name has to be unfolded to show it.
    pub fn before_step(&self, term: &Term, redex: &Place) -> (Line, Option<Line>) {
        let marked = self.with_redex(redex);
        if term.size > Self::NODES / 2 {
            return (marked, None);
        }
        let plain = self.term(term);
        let is_in_sight = marked.clone().without_brackets().to_string() == plain.to_string();
        if is_in_sight { (marked, None) } else { (plain, Some(marked)) }
    }
}
