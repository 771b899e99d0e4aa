//! The call tree.

use super::{OUTER_FRAMES, Open, Outcome, Row};
use crate::machine::{Env, Frame, Machine, State};

pub struct CallRecord {
    /// The environment of the function's body, which holds its arguments.
    pub env: Env,
    pub step: u64,
    /// A tail call takes its caller's place, so it stands at the same level.
    pub is_tail: bool,
    pub outcome: Option<Outcome>,
}

/// The calls that are open at `start`, then those made from there to step `until`.
pub fn calls(machine: &Machine, start: &State, until: u64) -> Vec<Row<CallRecord>> {
    let program = &machine.program;
    let (mut rows, mut open) = (Vec::<Row<CallRecord>>::new(), Open::default());
    let enter = |rows: &mut Vec<Row<CallRecord>>, open: &mut Open, env: &Env, step, depth| {
        let is_tail = open.0.last().is_some_and(|&(_, outer)| outer == depth);
        let level = open.0.last().map_or(0, |&(row, _)| rows[row].level + usize::from(!is_tail));
        open.0.push((rows.len(), depth));
        rows.push(Row { level, item: CallRecord { env: env.clone(), step, is_tail, outcome: None } });
    };

    let frames: Vec<&Frame> =
        start.kont.frames().take((until - start.step) as usize + OUTER_FRAMES).collect();
    let waiting = frames.iter().rev().map(|frame| (&frame.env, frame.created_at));
    let (mut pushed_before, lowest) = (0, start.kont.depth() - frames.len());
    for (depth, (env, created_at)) in (lowest..).zip(waiting.chain([(&start.env, start.step)])) {
        let call =
            env.call(program).filter(|call| call.step() > pushed_before && call.function.takes_last_param());
        if let Some(call) = call {
            enter(&mut rows, &mut open, env, call.step(), depth);
        }
        pushed_before = created_at;
    }

    let mut state = start.clone();
    loop {
        open.close(&state, |row, outcome| rows[row].item.outcome = Some(outcome));
        if state.step >= until || machine.step(&mut state).is_err() {
            return rows;
        }
        if state.entered_call(program).is_some() {
            enter(&mut rows, &mut open, &state.env, state.step, state.kont.depth());
        }
    }
}
