//! Evaluating a term beside a run without touching it, and reading results off a finished one.

use std::rc::Rc;

use super::{Slice, Snapshot};
use crate::base::{Limit, Limits, deep, limits};
use crate::lang::{BinOp, Halt, Printed, Program, Shape, Spelling, Term};
use crate::machine::{Env, Folding, Reader, State, Value};
use crate::rewrite::expand;

/// What came of a side evaluation.
#[derive(Clone)]
pub struct Answer {
    pub value: Result<Term, Halt>,
    pub output: Vec<Printed>,
}

impl Snapshot {
    /// The start of a run of `term`, which belongs to `extended`, an extension of this run's program.
    pub fn aside(&self, extended: Rc<Program>, term: &Term, env: &Env) -> Snapshot {
        match self {
            Snapshot::Machine(machine, state) => Snapshot::Machine(
                Rc::new(machine.extended(extended)),
                State::aside(term.id, env.clone(), state.task),
            ),
            Snapshot::Rewriter(rewriter, _) => {
                let rewriter = rewriter.extended(extended);
                let state = rewriter.start_aside(term.clone());
                Snapshot::Rewriter(Rc::new(rewriter), state)
            }
        }
    }

    /// The control, or the whole term being rewritten, for the screen.
    pub fn brief_result(&self) -> Term {
        match self {
            Snapshot::Machine(machine, state) => Reader::new(machine, Folding::Names, 2000).control(state),
            Snapshot::Rewriter(rewriter, state) => {
                let term = state.place.context.plug(state.place.focus.clone(), 1000);
                rewriter
                    .numeral(&term)
                    .map_or(term, |number| Term::made(Shape::Num(number, Spelling::Digits)))
            }
        }
    }

    /// The value of a finished run as a closed term, with both parts of any pair evaluated.
    pub fn full_result(&self, limits: Limits) -> Result<Term, Halt> {
        let mut budget = Budget { limits, parts: limits::TERM_NODES };
        budget.limits.steps -= self.step().min(limits.steps);
        let result = self.complete(&mut budget).map_err(|halt| match halt {
            Halt::Limit(Limit::Steps(_)) => Halt::Limit(Limit::Steps(limits.steps)),
            other => other,
        })?;
        let mut definition = |id| match self {
            Snapshot::Rewriter(rewriter, _) => rewriter.definition(id).cloned(),
            Snapshot::Machine(machine, _) => Some(match machine.declared(id) {
                Some(declared) => {
                    Reader::new(machine, Folding::Closed, limits::TERM_NODES).unfolded(&declared.value)
                }
                None => machine.program[id].term.clone(),
            }),
        };
        expand(&result, &mut definition).map_err(Halt::Limit)
    }

    fn complete(&self, budget: &mut Budget) -> Result<Term, Halt> {
        let pair = |first, second| Term::made(Shape::Binary(BinOp::Pair, first, second));
        match self {
            Snapshot::Machine(machine, state) => {
                let Some((first, second)) = state.value().and_then(Value::parts) else {
                    let mut reader = Reader::new(machine, Folding::Closed, limits::TERM_NODES);
                    let result = reader.control(state);
                    return if reader.ran_out() { Err(Halt::Limit(Limit::TermSize)) } else { Ok(result) };
                };
                let start =
                    |part: &Value| Snapshot::Machine(machine.clone(), State::forcing(part, state.task));
                Ok(pair(budget.finish(start(first))?, budget.finish(start(second))?))
            }
            Snapshot::Rewriter(rewriter, state) => {
                let whole = state.place.context.plug(state.place.focus.clone(), usize::MAX);
                let start =
                    |part: &Term| Snapshot::Rewriter(rewriter.clone(), rewriter.start_aside(part.clone()));
                Ok(match (&rewriter.view(&whole).shape, rewriter.numeral(&whole)) {
                    (Shape::Binary(BinOp::Pair, first, second), _)
                        if !rewriter.semantics.goes_under_binders() =>
                    {
                        pair(budget.finish(start(first))?, budget.finish(start(second))?)
                    }
                    (_, Some(number)) => Term::made(Shape::Num(number, Spelling::Digits)),
                    _ => whole,
                })
            }
        }
    }
}

/// What is left for evaluating the parts of a pair.
struct Budget {
    limits: Limits,
    parts: u32,
}

impl Budget {
    fn finish(&mut self, mut part: Snapshot) -> Result<Term, Halt> {
        self.parts = self.parts.checked_sub(1).ok_or(Halt::Limit(Limit::TermSize))?;
        match part.run(u64::MAX, self.limits, &Slice::endless(), |_, _| {}) {
            Ok(()) | Err(Halt::Finished) => self.limits.steps -= part.step(),
            Err(halt) => return Err(halt),
        }
        deep(|| part.complete(self))
    }
}
