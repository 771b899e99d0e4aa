//! The derivation of `t ⇓ v`. Each term that the machine evaluates is one judgement.

use super::{Outcome, Record, Replay};
use crate::lang::{Rule, TermId};
use crate::machine::{Env, Frame, Machine};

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

impl Record for Evaluation {
    fn begin(replay: &mut Replay<Self>, machine: &Machine, frames: &[&Frame]) {
        for (depth, frame) in (replay.state.kont.depth() - frames.len()..).zip(frames.iter().rev()) {
            replay.begin_judgement(frame.term, frame.env.clone(), frame.created_at, depth);
        }
        if !machine.program.tasks.is_empty() {
            replay.begin_control();
        }
    }

    fn after_step(replay: &mut Replay<Self>, _: &Machine, rule: Rule) {
        if let Some(&(row, _)) = replay.open.0.last() {
            replay.rows[row].item.decided_by = Some(rule);
            // By substitution, a suspended term or a macro was there all along.
            if matches!(rule, Rule::Force | Rule::Macro) {
                return replay.rows[row].item.form = replay.state.term;
            }
        }
        if replay.state.value().is_none() {
            replay.begin_control();
        }
    }

    fn outcome(&mut self) -> &mut Option<Outcome> {
        &mut self.outcome
    }
}

impl Replay<Evaluation> {
    fn begin_control(&mut self) {
        self.begin_judgement(
            self.state.term,
            self.state.env.clone(),
            self.state.step,
            self.state.kont.depth(),
        );
    }

    fn begin_judgement(&mut self, term: TermId, env: Env, step: u64, depth: usize) {
        self.open(
            self.open.0.len(),
            depth,
            Evaluation { term, env, step, form: term, decided_by: None, outcome: None },
        );
    }
}
