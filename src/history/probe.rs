//! Going through steps that a run is known to have, and testing the states on the way.

use super::{History, Snapshot, Watch};
use crate::base::{Paused, Slice};
use crate::lang::Rule;

pub struct Probe {
    state: Snapshot,
    /// Set until the test of this state has an answer, with the rule that led here.
    untested: Option<Option<Rule>>,
}

impl Probe {
    /// The first state that it tests is this one.
    pub fn at(state: Snapshot) -> Probe {
        Probe { state, untested: Some(None) }
    }

    pub fn after(state: Snapshot) -> Probe {
        Probe { state, untested: None }
    }

    pub fn step(&self) -> u64 {
        self.state.step()
    }

    pub fn has_tested(&self, step: u64) -> bool {
        self.step() > step || self.step() == step && self.untested.is_none()
    }

    /// A replay builds a second copy of a deep stack. This gives it up for the history's own.
    pub fn rejoin(&mut self, history: &mut History, slice: &Slice) -> Result<(), Paused> {
        history.state_at(self.step(), slice).map(|state| self.state = state)
    }

    /// Says whether a state up to step `until` is `wanted`, and stops at the first. A test that is paused is made again
    /// the next time. The rule that led to a state is not known after a leap.
    pub fn find(
        &mut self,
        until: u64,
        watch: &Watch,
        slice: &Slice,
        mut wanted: impl FnMut(&Snapshot, Option<Rule>) -> Result<bool, Paused>,
    ) -> Result<bool, Paused> {
        loop {
            if let Some(rule) = self.untested {
                let is_wanted = wanted(&self.state, rule)?;
                self.untested = None;
                if is_wanted {
                    return Ok(true);
                }
            }
            let before = self.step();
            if before >= until {
                return Ok(false);
            }
            slice.check()?;
            self.untested = Some(match self.state.leap(until, watch, usize::MAX) {
                Some(event) => Some(event.rule),
                None if self.step() > before => None,
                None => Some(self.state.advance_again().rule),
            });
            slice.is_spent_after(self.state.effort_since(before));
        }
    }
}
