//! The call tree.

use super::{Outcome, Record, Replay};
use crate::lang::Rule;
use crate::machine::{Env, Frame, Machine};

pub struct CallRecord {
    /// The environment of the function's body, which holds its arguments.
    pub env: Env,
    pub step: u64,
    /// A tail call takes its caller's place, so it stands at the same level.
    pub is_tail: bool,
    pub outcome: Option<Outcome>,
}

impl Record for CallRecord {
    fn begin(replay: &mut Replay<Self>, machine: &Machine, frames: &[&Frame]) {
        let (env, lowest) = (replay.state.env.clone(), replay.state.kont.depth() - frames.len());
        let waiting = frames.iter().rev().map(|frame| (&frame.env, frame.created_at));
        let mut pushed_before = 0;
        for (depth, (env, created_at)) in (lowest..).zip(waiting.chain([(&env, replay.start)])) {
            let call = env
                .call(&machine.program)
                .filter(|call| call.step() > pushed_before && call.function.takes_last_param());
            if let Some(call) = call {
                replay.enter(env.clone(), call.step(), depth);
            }
            pushed_before = created_at;
        }
    }

    fn after_step(replay: &mut Replay<Self>, machine: &Machine, _: Rule) {
        let state = &replay.state;
        if state.entered_call(&machine.program).is_some() {
            replay.enter(state.env.clone(), state.step, state.kont.depth());
        }
    }

    fn outcome(&mut self) -> &mut Option<Outcome> {
        &mut self.outcome
    }
}

impl Replay<CallRecord> {
    fn enter(&mut self, env: Env, step: u64, depth: usize) {
        let is_tail = self.open.0.last().is_some_and(|&(_, outer)| outer == depth);
        let level = self.open.0.last().map_or(0, |&(row, _)| self.rows[row].level + usize::from(!is_tail));
        self.open(level, depth, CallRecord { env, step, is_tail, outcome: None });
    }
}
