//! One term reduced by a strategy, until it ends or comes back to where it has been.

use super::{Axiom, Step};
use crate::base::{Limit, limits};
use crate::lang::{Halt, Printed, Stuck, Term};
use crate::rewrite::{Ahead, LoopDetector, Rewriter, State};

pub(super) struct Run<'a> {
    rewriter: &'a Rewriter,
    state: State,
    most_steps: u64,
    /// How many more nodes its steps may make.
    nodes_left: u64,
    loops: LoopDetector,
    is_looping: bool,
    pub printed: Vec<Printed>,
}

pub enum Ending {
    Done(Term),
    Stuck(Term, Stuck),
    Loops,
    Limit(Limit),
}

impl<'a> Run<'a> {
    pub fn of(rewriter: &'a Rewriter, term: &Term, most_steps: u64) -> Run<'a> {
        let state = rewriter.start_query(term.clone(), 0);
        let mut loops = LoopDetector::default();
        loops.repeats(&state, &rewriter.program);
        let nodes_left = most_steps.saturating_mul(limits::RUN_NODES_A_STEP);
        Run { rewriter, state, most_steps, nodes_left, loops, is_looping: false, printed: Vec::new() }
    }

    pub fn steps(&self) -> u64 {
        self.state.step
    }

    pub fn step(&mut self) -> Result<Step, Ending> {
        match self.state.ahead {
            Ahead::Done => return Err(Ending::Done(self.rewriter.view(&self.term()).clone())),
            Ahead::Stuck(why) => return Err(Ending::Stuck(self.term(), why)),
            Ahead::Redex(_) if self.is_looping => return Err(Ending::Loops),
            Ahead::Redex(_) if self.steps() == self.most_steps => {
                return Err(Ending::Limit(Limit::Steps(self.most_steps)));
            }
            Ahead::Redex(_) if self.nodes_left == 0 => return Err(Ending::Limit(Limit::SearchSize)),
            Ahead::Redex(_) => {}
        }
        let event = self.rewriter.step(&mut self.state).map_err(|halt| match halt {
            Halt::Limit(limit) => Ending::Limit(limit),
            Halt::Finished | Halt::Stuck(_) => unreachable!("there was a redex"),
        })?;
        self.printed.extend(event.printed);
        self.is_looping = self.loops.repeats(&self.state, &self.rewriter.program).is_some();
        let Some(last) = &self.state.last else { unreachable!("a step has been taken") };
        self.nodes_left = self.nodes_left.saturating_sub(last.copied.into());
        Ok(Step {
            axiom: Axiom::Rule(event.rule),
            redex: last.redex.clone(),
            result: last.result.clone(),
            renamings: last.renamings.clone(),
        })
    }

    pub fn finish(&mut self) -> Ending {
        loop {
            if let Err(ending) = self.step() {
                return ending;
            }
        }
    }

    fn term(&self) -> Term {
        self.state.place.whole_term()
    }
}
