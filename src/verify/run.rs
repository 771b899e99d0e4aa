//! One term reduced by a strategy, until it ends or comes back to where it has been.

use super::{Axiom, Step, form, is_term};
use crate::base::Limit;
use crate::lang::{Halt, Nameless, Printed, Stuck, Term};
use crate::rewrite::{Ahead, Rewriter, State};

/// A larger term is not remembered, so a loop through it is not noticed.
const REMEMBERED_NODES: u32 = 1000;

pub(super) struct Run<'a> {
    rewriter: &'a Rewriter,
    state: State,
    most_steps: u64,
    /// The size and the form of the term at the last step that was a power of two. A loop must come back to one.
    landmark: Option<(u32, Nameless)>,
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
        Run { rewriter, state, most_steps, landmark: None, is_looping: false, printed: Vec::new() }
    }

    pub fn steps(&self) -> u64 {
        self.state.step
    }

    pub fn step(&mut self) -> Result<Step, Ending> {
        match self.state.ahead {
            Ahead::Done => return Err(Ending::Done(self.term())),
            Ahead::Stuck(why) => return Err(Ending::Stuck(self.term(), why)),
            Ahead::Redex(_) if self.is_looping => return Err(Ending::Loops),
            Ahead::Redex(_) if self.steps() == self.most_steps => {
                return Err(Ending::Limit(Limit::Steps(self.most_steps)));
            }
            Ahead::Redex(_) => {}
        }
        let event = self.rewriter.step(&mut self.state).map_err(|halt| match halt {
            Halt::Limit(limit) => Ending::Limit(limit),
            Halt::Finished | Halt::Stuck(_) => unreachable!("there was a redex"),
        })?;
        self.printed.extend(event.printed);
        self.look_for_loop();
        let Some(last) = &self.state.last else { unreachable!("a step has been taken") };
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
        self.state.place.context.plug(self.state.place.focus.clone(), usize::MAX)
    }

    fn look_for_loop(&mut self) {
        let size = self.state.place.focus.size.saturating_add(self.state.place.context.size());
        let landmark = self.landmark.as_ref().filter(|(its_size, _)| *its_size == size);
        self.is_looping =
            landmark.is_some_and(|(_, landmark)| is_term(self.rewriter, &self.term(), landmark));
        if self.steps().is_power_of_two() {
            self.landmark =
                form(self.rewriter, &self.term(), REMEMBERED_NODES).map(|landmark| (size, landmark));
        }
    }
}
