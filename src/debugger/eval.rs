//! Terms typed at the debugger, checked and run in one of the run's environments.

use std::rc::Rc;

use crate::base::{Limits, limits, memory};
use crate::history::{Answer, Paused, Slice, Snapshot};
use crate::lang::{self, Failure, Halt, Printed, Term};
use crate::machine::Env;
use crate::syntax::Source;

/// The memory that a side evaluation may take, whatever the run already holds.
const SPARE_MEMORY: usize = 256 << 20;

#[derive(Clone)]
pub struct Evaluation {
    state: Snapshot,
    limits: Limits,
    output: Vec<Printed>,
}

/// The first state of a run of `text` in `env`.
pub fn prepare(run: &Snapshot, env: &Env, text: &str) -> Result<Snapshot, Failure> {
    let program = run.program();
    let forms: Vec<Term> =
        env.cells().take(limits::NESTING as usize).map(|cell| program[cell.form].clone()).collect();
    let (extended, term) = lang::extend(program, Source::new("eval", text), run.task(), &forms)?;
    Ok(run.aside(Rc::new(extended), &term, env))
}

impl Evaluation {
    pub fn new(state: Snapshot, steps: u64) -> Evaluation {
        Evaluation {
            state,
            limits: Limits { steps, memory: memory::in_use() + SPARE_MEMORY },
            output: Vec::new(),
        }
    }

    pub fn step(&self) -> u64 {
        self.state.step()
    }

    pub fn finish(&mut self, slice: &Slice) -> Result<Answer, Paused> {
        const MOST_LINES: usize = 20;
        let keep = |_, printed| self.output.extend((self.output.len() < MOST_LINES).then_some(printed));
        let value = match self.state.run(u64::MAX, self.limits, slice, keep) {
            Ok(()) => return Err(Paused),
            Err(Halt::Finished) => Ok(self.state.brief_result()),
            Err(halt) => Err(halt),
        };
        Ok(Answer { value, output: std::mem::take(&mut self.output) })
    }
}
