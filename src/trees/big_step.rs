//! The derivation of `t ⇓ v`. Each term that the machine evaluates is one judgement.

use super::{OUTER_FRAMES, Open, Outcome, Row};
use crate::lang::{Rule, TermId};
use crate::machine::{Env, Frame, Machine, State};

pub struct Evaluation {
    pub term: TermId,
    pub env: Env,
    pub step: u64,
    /// The term whose form names the rule. It is not `term` when that only stands for another.
    pub form: TermId,
    /// The machine's last step on this term, which tells `E-IfzT` from `E-IfzF`.
    pub decided_by: Option<Rule>,
    pub outcome: Option<Outcome>,
}

/// The judgements that are open at `start`, then those begun from there to step `until`.
pub fn big_step(machine: &Machine, start: &State, until: u64) -> Vec<Row<Evaluation>> {
    let (mut rows, mut open) = (Vec::<Row<Evaluation>>::new(), Open::default());
    let begin = |rows: &mut Vec<Row<Evaluation>>, open: &mut Open, term, env: &Env, step, depth| {
        let item = Evaluation { term, env: env.clone(), step, form: term, decided_by: None, outcome: None };
        rows.push(Row { level: open.0.len(), item });
        open.0.push((rows.len() - 1, depth));
    };

    let frames: Vec<&Frame> =
        start.kont.frames().take((until - start.step) as usize + OUTER_FRAMES).collect();
    for (depth, frame) in (start.kont.depth() - frames.len()..).zip(frames.iter().rev()) {
        begin(&mut rows, &mut open, frame.term, &frame.env, frame.created_at, depth);
    }
    if !machine.program.tasks.is_empty() {
        begin(&mut rows, &mut open, start.term, &start.env, start.step, start.kont.depth());
    }

    let mut state = start.clone();
    loop {
        open.close(&state, |row, outcome| rows[row].item.outcome = Some(outcome));
        let Some(rule) =
            (state.step < until).then(|| machine.step(&mut state).ok()).flatten().map(|event| event.rule)
        else {
            return rows;
        };
        if let Some(&(row, _)) = open.0.last() {
            rows[row].item.decided_by = Some(rule);
            // By substitution, a suspended term or a macro was there all along.
            if matches!(rule, Rule::Force | Rule::Macro) {
                rows[row].item.form = state.term;
                continue;
            }
        }
        if state.value().is_none() {
            begin(&mut rows, &mut open, state.term, &state.env, state.step, state.kont.depth());
        }
    }
}
