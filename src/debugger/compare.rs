//! A second run of the same program under other semantics, kept level with the first by reductions.

use std::ops::ControlFlow;

use super::difference::{Difference, compare_lookups, compare_reductions};
use super::motion::Job;
use super::{Debugger, Notice, Variant};
use crate::history::{History, Paused, Slice, Snapshot};
use crate::lang::{Halt, Rule};

/// `end` gives up on a run after this many steps. Asking again goes four times as far.
const FIRST_HORIZON: u64 = 1_000_000;

pub struct Comparison {
    pub variant: Variant,
    pub other: History,
    /// How many reductions both runs have made, unless one has ended before.
    pub position: u64,
    /// Set while the position is where `end` gave up on a run.
    gave_up_at: Option<u64>,
    horizon: u64,
    finding: Finding,
    /// The position that they were made for, and each side's rows.
    rows: Option<(u64, [Vec<Reduction>; 2])>,
}

/// A run just before its reduction number `index`, counting from 0, or else at its end.
#[derive(Clone)]
pub struct Reduction {
    pub index: u64,
    pub state: Snapshot,
    pub next: Result<Rule, Halt>,
}

enum Finding {
    Looking(Box<[Snapshot; 2]>),
    Found(Difference),
    None,
}

impl Comparison {
    /// How many reductions before the current one each side keeps for the screen.
    pub const ROWS: u64 = 40;

    pub(super) fn new(variant: Variant, first: &Snapshot, other: History, position: u64) -> Comparison {
        let finding = Finding::Looking(Box::new([first.clone(), other.start().clone()]));
        Comparison { variant, other, position, gave_up_at: None, horizon: FIRST_HORIZON, finding, rows: None }
    }

    pub fn rows(&self) -> Option<&[Vec<Reduction>; 2]> {
        self.rows.as_ref().filter(|(position, _)| *position == self.position).map(|(_, rows)| rows)
    }

    pub fn difference(&self) -> Option<&Difference> {
        if let Finding::Found(difference) = &self.finding { Some(difference) } else { None }
    }

    pub fn is_at_end(&self) -> bool {
        self.rows()
            .is_some_and(|sides| sides.iter().all(|rows| rows.last().is_some_and(|row| row.next.is_err())))
    }

    pub fn gave_up(&self) -> bool {
        self.gave_up_at == Some(self.position)
    }

    pub(super) fn refresh(&mut self, first: &mut History, slice: &Slice) -> Result<(), Paused> {
        if self.rows().is_none() {
            self.look_for_difference(self.position.saturating_add(1), slice)?;
            let sides = [rows(first, self.position, slice)?, rows(&mut self.other, self.position, slice)?];
            self.rows = Some((self.position, sides));
        }
        Ok(())
    }

    fn look_for_difference(&mut self, reductions: u64, slice: &Slice) -> Result<(), Paused> {
        while let Finding::Looking(probes) = &mut self.finding
            && probes[0].reductions() < reductions
        {
            slice.check()?;
            let before = probes[0].step();
            let outcome = match self.variant {
                Variant::Scope(_) => compare_lookups(probes),
                Variant::Strategy(_) => compare_reductions(probes),
            };
            slice.is_spent_after(probes[0].step() - before);
            if let ControlFlow::Break(found) = outcome {
                self.finding = found.map_or(Finding::None, Finding::Found);
            }
        }
        Ok(())
    }

    /// How far the search for a difference has got.
    pub(super) fn searched(&self) -> u64 {
        if let Finding::Looking(probes) = &self.finding { probes[0].step() } else { 0 }
    }
}

impl Debugger {
    pub(super) fn resume_comparing(&mut self, job: &Job, slice: &Slice) -> Result<Option<Job>, Paused> {
        let Some(comparison) = &mut self.comparison else { return Ok(None) };
        let position = match *job {
            Job::Align(position) => {
                let there = comparison.other.state_after_reduction(position, slice)?.reductions();
                let here = self.history.state_after_reduction(position, slice)?;
                comparison.position = here.reductions().max(there);
                comparison.refresh(&mut self.history, slice)?;
                let shown =
                    comparison.rows().and_then(|[rows, _]| rows.last()).map_or(&here, |row| &row.state);
                (self.moment, self.frame) = (self.history.moment_at(shown.step(), slice)?, None);
                return Ok(None);
            }
            Job::CompareToEnd => {
                let horizon = comparison.horizon.max(self.moment.step().saturating_mul(2));
                self.history.explore(horizon, slice)?;
                comparison.other.explore(horizon, slice)?;
                let runs = [&self.history, &comparison.other];
                let endless = runs
                    .iter()
                    .filter(|run| run.ending().is_none())
                    .map(|run| run.frontier().reductions())
                    .min();
                let ended = runs
                    .iter()
                    .filter(|run| run.ending().is_some())
                    .map(|run| run.frontier().reductions())
                    .max();
                let position = endless.max(ended).unwrap_or(0);
                comparison.gave_up_at = endless.and(Some(position));
                comparison.horizon = horizon.saturating_mul(4);
                position
            }
            _ => {
                // Exploring first keeps the search within the run's limits.
                while let Finding::Looking(probes) = &comparison.finding {
                    let (step, reductions) = (probes[0].step(), probes[0].reductions());
                    let is_last = self.history.explore(step + (1 << 16), slice)? <= step;
                    if is_last && matches!(self.history.ending(), Some(Halt::Limit(_))) {
                        break;
                    }
                    comparison.look_for_difference(reductions + 1024, slice)?;
                }
                let Some(difference) = comparison.difference() else {
                    let is_certain = matches!(comparison.finding, Finding::None);
                    self.notice =
                        Some(if is_certain { Notice::NoDifference } else { Notice::NoDifferenceWithinLimit });
                    return Ok(None);
                };
                difference.position
            }
        };
        Ok(Some(Job::Align(position)))
    }
}

fn rows(history: &mut History, position: u64, slice: &Slice) -> Result<Vec<Reduction>, Paused> {
    let last = history.state_after_reduction(position.saturating_add(1), slice)?;
    let mut state = history
        .state_after_reduction(last.reductions().min(position).saturating_sub(Comparison::ROWS), slice)?;
    let mut rows = Vec::new();
    loop {
        let mut after = state.clone();
        let next =
            history.ending_at(state.step()).map_or_else(|| after.advance().map(|event| event.rule), Err);
        let index = state.reductions();
        if next.is_err() || after.reductions() > index {
            rows.push(Reduction { index, state, next });
            if next.is_err() || index >= position {
                return Ok(rows);
            }
        }
        state = after;
    }
}
