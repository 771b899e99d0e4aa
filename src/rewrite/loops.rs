//! Noticing that a reduction has come back to a term that it has been at, up to renaming.

use std::collections::HashMap;

use super::State;
use crate::base::limits;
use crate::lang::{Program, nameless};

#[derive(Default)]
pub struct LoopDetector {
    /// The step at which each item was each term.
    seen: HashMap<(usize, String), u64>,
}

impl LoopDetector {
    /// The earlier step that gave the same term as the last step did. A large term is not remembered.
    pub fn repeats(&mut self, state: &State, program: &Program) -> Option<u64> {
        let (task, context, focus) = match &state.last {
            Some(last) => (last.task, &last.redex.context, &last.result),
            None => (state.task, &state.place.context, &state.place.focus),
        };
        let is_small = focus.size.saturating_add(context.size()) <= limits::LOOP_NODES;
        let term = (is_small && self.seen.len() < limits::LOOP_TERMS)
            .then(|| context.plug(focus.clone(), usize::MAX))?;
        self.seen.insert((task, nameless(&term, program, limits::LOOP_NODES)?), state.step)
    }
}
