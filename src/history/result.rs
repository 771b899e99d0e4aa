//! Evaluating a term beside a run without touching it, and reading results off a finished one.

use std::rc::Rc;

use super::{Slice, Snapshot};
use crate::base::{Limit, Limits, deep, limits};
use crate::lang::{BinOp, GlobalId, GlobalKind, Halt, Presented, Program, Shape, Site, Spelling, Term};
use crate::machine::{Env, Folding, Reader, State, Value};

/// Why a result has no value, with the state at which the part in question stopped.
pub struct Unfinished {
    pub last: Snapshot,
    pub halt: Halt,
}

impl Snapshot {
    /// The start of a run of `term`, which belongs to `extended`, an extension of this run's program.
    pub fn query(&self, extended: Rc<Program>, term: &Term) -> Snapshot {
        match self {
            Snapshot::Machine(machine, state) => Snapshot::Machine(
                Rc::new(machine.extended(extended)),
                State::query(term.id(), Env::default(), state.task),
            ),
            Snapshot::Rewriter(rewriter, state) => {
                let rewriter = rewriter.extended(extended);
                let state = rewriter.start_query(term.clone(), state.task);
                Snapshot::Rewriter(Rc::new(rewriter), state)
            }
        }
    }

    /// The value of a finished run, showing its own code. Inside it, the declarations that it `keeps` stay folded.
    pub fn code_of_result(&self, site: Site, keeps: &dyn Fn(GlobalId) -> bool, nodes: u32) -> Term {
        let program = self.program();
        let keeps = |id: GlobalId| {
            program[id].kind == GlobalKind::BuiltIn && program.is_named_at(id, site) || keeps(id)
        };
        self.read_result(site, &keeps, nodes).term
    }

    /// The value of a finished run with no declaration left in it, and both parts of any pair evaluated.
    pub fn full_result(&self, limits: Limits) -> Result<Term, Box<Unfinished>> {
        let program = self.program();
        let site = program.result().map_or(Site::END, |item| program.site_of(item.id()));
        let steps = limits.steps - self.step().min(limits.steps);
        Completion { site, limits, steps, nodes: limits::TERM_NODES }.complete(self)
    }

    fn read_result(&self, site: Site, keeps: &dyn Fn(GlobalId) -> bool, nodes: u32) -> Presented {
        match self {
            Snapshot::Machine(machine, state) => {
                let mut reader = Reader::new(machine, Folding::Only(keeps), site, nodes);
                let term = match state.value() {
                    Some(value) => reader.code(value),
                    None => reader.control(state),
                };
                Presented { term, is_cut: reader.is_cut() }
            }
            Snapshot::Rewriter(rewriter, state) => {
                let whole = state.place.context.plug(state.place.focus.clone(), usize::MAX);
                let number = rewriter
                    .numeral(&whole)
                    .map(|number| Term::synthetic(Shape::Num(number, Spelling::Digits)));
                rewriter.present(number.as_ref().unwrap_or(rewriter.view(&whole)), site, keeps, nodes)
            }
        }
    }

    /// If the result is a pair, a run for each of its parts, which may still be waiting.
    fn parts(&self) -> Option<[Snapshot; 2]> {
        match self {
            Snapshot::Machine(machine, state) => {
                let Value::Pair(pair) = state.value()? else { return None };
                Some(
                    [&pair.first, &pair.second]
                        .map(|part| Snapshot::Machine(machine.clone(), state.forcing(part))),
                )
            }
            Snapshot::Rewriter(rewriter, state) => {
                let whole = state.place.context.plug(state.place.focus.clone(), usize::MAX);
                let Shape::Binary(BinOp::Pair, first, second) = &rewriter.view(&whole).shape else {
                    return None;
                };
                let start = |part: &Term| {
                    Snapshot::Rewriter(rewriter.clone(), rewriter.start_query(part.clone(), state.task))
                };
                (!rewriter.semantics.goes_under_binders()).then(|| [first, second].map(start))
            }
        }
    }
}

/// Evaluates the parts of a result, within what is left of the steps and the nodes.
struct Completion {
    site: Site,
    limits: Limits,
    steps: u64,
    nodes: u32,
}

impl Completion {
    fn complete(&mut self, finished: &Snapshot) -> Result<Term, Box<Unfinished>> {
        let too_large =
            || Box::new(Unfinished { last: finished.clone(), halt: Halt::Limit(Limit::TermSize) });
        self.nodes = self.nodes.checked_sub(1).ok_or_else(too_large)?;
        if let Some([first, second]) = finished.parts() {
            return Ok(Term::synthetic(Shape::Binary(
                BinOp::Pair,
                self.finish(first)?,
                self.finish(second)?,
            )));
        }
        let Presented { term, is_cut } =
            finished.read_result(self.site, &|_| false, self.nodes.saturating_add(2));
        self.nodes = self.nodes.saturating_sub(term.size - 1);
        if is_cut { Err(too_large()) } else { Ok(term) }
    }

    fn finish(&mut self, mut part: Snapshot) -> Result<Term, Box<Unfinished>> {
        let halt = match part.run(
            u64::MAX,
            Limits { steps: self.steps, ..self.limits },
            &Slice::endless(),
            |_, _| {},
        ) {
            Ok(()) | Err(Halt::Finished) => {
                self.steps -= part.step();
                return deep(|| self.complete(&part));
            }
            Err(Halt::Limit(Limit::Steps(_))) => Halt::Limit(Limit::Steps(self.limits.steps)),
            Err(halt) => halt,
        };
        Err(Box::new(Unfinished { last: part, halt }))
    }
}
