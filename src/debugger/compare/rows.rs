//! The latest reductions of one run, which a comparison shows a row each.

use crate::base::{Paused, Slice};
use crate::history::{History, Snapshot};
use crate::lang::{Halt, Rule};
use crate::machine::{Machine, State};

/// How many reductions before the current one each side keeps for the screen.
pub const ROWS: u64 = 40;

/// A run just before its reduction number `index`, counting from 0, or else at its end.
#[derive(Clone)]
pub struct Reduction {
    pub index: u64,
    pub state: Snapshot,
    pub next: Result<Rule, Halt>,
}

/// The rows up to one position, as far as they have been found. Any number of steps may lie between two.
pub struct Replay {
    position: u64,
    state: Option<Snapshot>,
    pub rows: Vec<Reduction>,
}

impl Reduction {
    pub fn on_machine(&self) -> (&Machine, &State) {
        self.state.on_machine().unwrap_or_else(|| unreachable!("only machines are compared"))
    }
}

impl Replay {
    pub fn up_to(position: u64) -> Replay {
        Replay { position, state: None, rows: Vec::new() }
    }

    pub fn position(&self) -> u64 {
        self.position
    }

    pub fn finish(&mut self, run: &mut History, slice: &Slice) -> Result<(), Paused> {
        let state = match &mut self.state {
            Some(state) => state,
            None => {
                let last = run.state_after_reduction(self.position.saturating_add(1), slice)?;
                let first = last.reductions().min(self.position).saturating_sub(ROWS);
                self.state.insert(run.state_after_reduction(first, slice)?)
            }
        };
        while self.rows.last().is_none_or(|row| row.next.is_ok() && row.index < self.position) {
            slice.check()?;
            let (before, step) = (state.clone(), state.step());
            let next =
                run.ending_at(before.step()).map_or_else(|| state.advance().map(|event| event.rule), Err);
            if next.is_err() || state.reductions() > before.reductions() {
                self.rows.push(Reduction { index: before.reductions(), state: before, next });
            }
            slice.is_spent_after(state.effort_since(step));
        }
        Ok(())
    }
}
