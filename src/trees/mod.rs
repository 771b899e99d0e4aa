//! Trees about a run and its terms: calls, environments, the big-step derivation, the typing derivation and syntax.
//!
//! Each is a flat list in reading order, with a level for each row, so no depth needs recursion.
//! The two that follow a run replay only the steps that they are given.

mod big_step;
mod calls;
mod environments;
mod recursion;
mod syntax;
mod typing;

pub use big_step::Evaluation;
pub use calls::CallRecord;
pub use environments::{CellId, Content, Environments, KeptAliveBy, Node, NodeId, cell_id, environments};
pub use recursion::recursion;
pub use syntax::{NodeKind, SyntaxNode, SyntaxTree, syntax};
pub use typing::{Typing, typing};

use crate::base::{Paused, Slice};
use crate::lang::Rule;
use crate::machine::{Frame, Machine, State, Value};

pub struct Row<T> {
    pub level: usize,
    pub item: T,
}

/// A value, and the step at which it was returned.
#[derive(Clone)]
pub struct Outcome {
    pub value: Value,
    pub step: u64,
}

/// A tree of what happens from one state of the machine to a later step. It grows a slice at a time.
pub struct Replay<T> {
    pub rows: Vec<Row<T>>,
    /// The step that it starts from.
    pub start: u64,
    until: u64,
    state: State,
    open: Open,
}

/// What a row is, in one kind of tree.
pub trait Record: Sized {
    /// Adds the rows that are open at the start, given the frames then, innermost first.
    fn begin(replay: &mut Replay<Self>, machine: &Machine, frames: &[&Frame]);
    /// Takes note of the step that has just been taken.
    fn after_step(replay: &mut Replay<Self>, machine: &Machine, rule: Rule);
    fn outcome(&mut self) -> &mut Option<Outcome>;
}

/// How many frames from before the start are looked at, beyond those that the replay can pop.
const OUTER_FRAMES: usize = 200;

impl<T: Record> Replay<T> {
    /// The run must have a step `until`.
    pub fn new(machine: &Machine, start: &State, until: u64) -> Replay<T> {
        let mut replay = Replay {
            rows: Vec::new(),
            start: start.step,
            until,
            state: start.clone(),
            open: Open::default(),
        };
        let frames: Vec<&Frame> =
            start.kont.frames().take((until - start.step) as usize + OUTER_FRAMES).collect();
        T::begin(&mut replay, machine, &frames);
        replay
    }

    pub fn grow(&mut self, machine: &Machine, slice: &Slice) -> Result<(), Paused> {
        loop {
            self.open.close(&self.state, |row, outcome| *self.rows[row].item.outcome() = Some(outcome));
            if self.state.step >= self.until {
                return Ok(());
            }
            slice.check()?;
            let event = machine
                .step(&mut self.state)
                .unwrap_or_else(|halt| unreachable!("a replay has ended early: {halt:?}"));
            T::after_step(self, machine, event.rule);
            slice.is_spent_after(self.state.value().map_or(0, Value::effort));
        }
    }

    /// The steps that have been replayed, and how many there are.
    pub fn progress(&self) -> (u64, u64) {
        (self.state.step - self.start, self.until - self.start)
    }

    /// A row that waits for a value to come to a stack of this `depth`.
    fn open(&mut self, level: usize, depth: usize, item: T) {
        self.open.0.push((self.rows.len(), depth));
        self.rows.push(Row { level, item });
    }
}

/// The rows that still wait for their value, outermost first, each with the stack depth at which it comes.
#[derive(Default)]
struct Open(Vec<(usize, usize)>);

impl Open {
    /// Takes off the rows to which `state` gives a value.
    fn close(&mut self, state: &State, mut closed: impl FnMut(usize, Outcome)) {
        while let (Some(value), Some(&(row, depth))) = (state.value(), self.0.last())
            && depth >= state.kont.depth()
        {
            closed(row, Outcome { value: value.clone(), step: state.step });
            self.0.pop();
        }
    }
}
