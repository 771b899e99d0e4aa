//! Trees about a run: its calls, its environments, its big-step derivation and its typing derivation.
//!
//! Each is a flat list in reading order, with a level for each row, so no depth needs recursion.
//! The two that follow a run replay only the stretch of it that they are given.

mod big_step;
mod calls;
mod environments;
mod recursion;
mod typing;

pub use big_step::{Evaluation, big_step};
pub use calls::calls;
pub use environments::{CellId, Content, Keeper, Node, NodeId, cell_id, environments};
pub use recursion::recursion;
pub use typing::{Typing, typing};

use crate::machine::{State, Value};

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

/// How many frames from before a stretch are looked at, beyond those that it can pop.
const OUTER_FRAMES: usize = 200;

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
