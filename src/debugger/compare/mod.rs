//! A second run of the same program under other semantics, kept level with the first by reductions.

mod difference;
mod rows;

use std::ops::ControlFlow;

use difference::Probes;
pub use difference::{Difference, DifferenceKind, Effect, Meaning, Waiting};
use rows::Replay;
pub use rows::{ROWS, Reduction};

use super::motion::Job;
use super::{Debugger, Notice, Variant};
use crate::base::{Paused, Slice};
use crate::history::{History, Snapshot};
use crate::lang::Halt;

/// `end` gives up on a run after this many steps. Asking again goes four times as far.
const FIRST_HORIZON: u64 = 1_000_000;

/// How far a run is explored ahead of the search for a difference.
const LEAD: u64 = 1 << 12;

pub struct Comparison {
    pub variant: Variant,
    /// What the first run has in its place.
    own_variant: Variant,
    pub other: History,
    /// How many reductions both runs have made, unless one has ended before.
    pub position: u64,
    /// Set while the position is where `end` gave up on a run.
    gave_up_at: Option<u64>,
    horizon: u64,
    finding: Finding,
    /// The position that they were made for, and each side's rows.
    rows: Option<(u64, [Vec<Reduction>; 2])>,
    next_rows: Option<[Replay; 2]>,
}

#[derive(Clone, Copy)]
pub(super) enum CompareJob {
    /// Both runs to this many reductions.
    Align(u64),
    ToEnd,
    FindDifference,
}

enum Finding {
    Looking(Box<Probes>),
    Found(Difference),
    None,
}

impl Comparison {
    pub(super) fn new(variant: Variant, first: &Snapshot, other: History, position: u64) -> Comparison {
        let finding =
            Finding::Looking(Box::new(Probes::new(variant, [first.clone(), other.start().clone()])));
        let own_variant = match variant {
            Variant::Strategy(_) => Variant::Strategy(first.semantics().strategy),
            Variant::Scope(_) => Variant::Scope(first.semantics().scope),
        };
        Comparison {
            variant,
            own_variant,
            other,
            position,
            gave_up_at: None,
            horizon: FIRST_HORIZON,
            finding,
            rows: None,
            next_rows: None,
        }
    }

    pub fn rows(&self) -> Option<&[Vec<Reduction>; 2]> {
        self.rows.as_ref().filter(|(position, _)| *position == self.position).map(|(_, rows)| rows)
    }

    /// What each side is called.
    pub fn variants(&self) -> [Variant; 2] {
        [self.own_variant, self.variant]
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
            self.look_for_difference(first, self.position.saturating_add(1), slice)?;
            self.next_rows.take_if(|[replay, _]| replay.position() != self.position);
            let replays = self.next_rows.get_or_insert_with(|| [self.position; 2].map(Replay::up_to));
            replays[0].finish(first, slice)?;
            replays[1].finish(&mut self.other, slice)?;
            self.rows =
                self.next_rows.take().map(|replays| (self.position, replays.map(|replay| replay.rows)));
        }
        Ok(())
    }

    /// Looks through the first `reductions`, or until either run reaches a limit.
    fn look_for_difference(
        &mut self,
        first: &mut History,
        reductions: u64,
        slice: &Slice,
    ) -> Result<(), Paused> {
        while let Finding::Looking(probes) = &mut self.finding
            && probes.agreed() < reductions
        {
            slice.check()?;
            for (step, run) in probes.steps().into_iter().zip([&mut *first, &mut self.other]) {
                if step >= run.frontier().step() {
                    run.explore(step + LEAD, slice)?;
                }
                if let Some(Halt::Limit(_)) = run.ending_at(step) {
                    return Ok(());
                }
            }
            let round = probes.advance();
            slice.is_spent_after(probes.effort());
            if let ControlFlow::Break(found) = round {
                self.finding = found.map_or(Finding::None, Finding::Found);
            }
        }
        Ok(())
    }

    /// How far the search for a difference has got.
    pub(super) fn searched(&self) -> u64 {
        if let Finding::Looking(probes) = &self.finding { probes.steps()[0] } else { 0 }
    }
}

impl Debugger {
    /// The other run shared the memory limit, so the first may now have room to go on.
    pub(super) fn close_comparison(&mut self) {
        if self.comparison.take().is_some() {
            self.history.retry_after_memory_limit();
        }
    }

    /// Goes back to the rows that were last shown. If there are none, the comparison is given up.
    pub(super) fn interrupt_comparison(&mut self) {
        let shown = self.comparison.as_mut().and_then(|comparison| {
            let (position, [rows, _]) = comparison.rows.as_ref()?;
            comparison.position = *position;
            Some((*position, rows.last()?.state.step()))
        });
        self.job = match shown {
            Some((_, step)) if step == self.moment.step() => None,
            Some((position, _)) => Some(Job::Compare(CompareJob::Align(position))),
            None => {
                self.close_comparison();
                None
            }
        };
    }
    pub(super) fn resume_comparing(&mut self, job: CompareJob, slice: &Slice) -> Result<Option<Job>, Paused> {
        let Some(comparison) = &mut self.comparison else { return Ok(None) };
        let position = match job {
            CompareJob::Align(position) => {
                let there = comparison.other.state_after_reduction(position, slice)?.reductions();
                let here = self.history.state_after_reduction(position, slice)?;
                comparison.position = here.reductions().max(there);
                comparison.refresh(&mut self.history, slice)?;
                let shown =
                    comparison.rows().and_then(|[rows, _]| rows.last()).map_or(&here, |row| &row.state);
                (self.moment, self.frame) = (self.history.moment_at(shown.step(), slice)?, None);
                return Ok(None);
            }
            CompareJob::ToEnd => {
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
            CompareJob::FindDifference => {
                comparison.look_for_difference(&mut self.history, u64::MAX, slice)?;
                let Some(difference) = comparison.difference() else {
                    let is_certain = matches!(comparison.finding, Finding::None);
                    self.notice =
                        Some(if is_certain { Notice::NoDifference } else { Notice::NoDifferenceWithinLimit });
                    return Ok(None);
                };
                difference.position
            }
        };
        Ok(Some(Job::Compare(CompareJob::Align(position))))
    }
}
