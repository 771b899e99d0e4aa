//! Counting a breakpoint's hits up to any step, in bounded memory.

use crate::base::{Paused, Slice};
use crate::history::{History, Probe, Snapshot, Watch};
use crate::lang::Rule;

const MOST_BUNCHES: usize = 1 << 16;

/// The hits found so far, in bunches. A bunch is one hit until there are too many, and then widens.
pub struct Tally {
    /// Hits up to this state have been counted.
    probe: Option<Probe>,
    bunches: Vec<Bunch>,
    width: u64,
    /// A step, and the hits up to it.
    answer: Option<(u64, u64)>,
    /// While the hits of one bunch are being counted: up to which step, how far that has got, and the count so far.
    recount: Option<(u64, Probe, u64)>,
}

struct Bunch {
    first: u64,
    last: u64,
    /// All the hits up to `last`.
    total: u64,
}

type Test<'a> = &'a dyn Fn(&Snapshot, Option<Rule>) -> Result<bool, Paused>;

impl Tally {
    pub fn new() -> Tally {
        Tally { probe: None, bunches: Vec::new(), width: 1, answer: None, recount: None }
    }

    /// `None` until [`Tally::count`] has got that far.
    pub fn up_to(&self, step: u64) -> Option<u64> {
        self.answer.filter(|&(counted, _)| counted == step).map(|(_, hits)| hits)
    }

    pub fn covers(&self, step: u64) -> bool {
        self.probe.as_ref().is_some_and(|probe| probe.has_tested(step))
    }

    pub fn total(&self) -> u64 {
        self.bunches.last().map_or(0, |bunch| bunch.total)
    }

    pub fn any_between(&self, first: u64, last: u64) -> bool {
        let next = self.bunches.partition_point(|bunch| bunch.last < first);
        self.bunches.get(next).is_some_and(|bunch| bunch.first <= last)
    }

    pub fn scan(
        &mut self,
        until: u64,
        history: &History,
        watch: &Watch,
        hits: Test,
        slice: &Slice,
    ) -> Result<(), Paused> {
        let mut probe = self.probe.take().unwrap_or_else(|| Probe::at(history.start().clone()));
        let scanned = probe.find(until, watch, slice, |state, rule| {
            if hits(state, rule)? {
                self.record(state.step());
            }
            Ok(false)
        });
        self.probe = Some(probe);
        scanned.map(drop)
    }

    pub fn count(
        &mut self,
        step: u64,
        history: &mut History,
        watch: &Watch,
        hits: Test,
        slice: &Slice,
    ) -> Result<(), Paused> {
        if self.up_to(step).is_some() {
            return Ok(());
        }
        self.scan(step, history, watch, hits, slice)?;
        if let Some(probe) = self.probe.as_mut().filter(|probe| probe.step() == step) {
            probe.rejoin(history, slice)?;
        }
        let behind = self.bunches.partition_point(|bunch| bunch.last <= step);
        let mut count = behind.checked_sub(1).map_or(0, |index| self.bunches[index].total);
        if let Some(bunch) = self.bunches.get(behind).filter(|bunch| bunch.first <= step) {
            self.recount.take_if(|(until, ..)| *until != step);
            let (_, probe, found) = match &mut self.recount {
                Some(recount) => recount,
                None => self.recount.insert((step, Probe::after(history.state_at(bunch.first, slice)?), 1)),
            };
            probe.find(step, watch, slice, |state, rule| {
                hits(state, rule).map(|is_hit| *found += u64::from(is_hit)).map(|()| false)
            })?;
            count += *found;
        }
        self.recount = None;
        self.answer = Some((step, count));
        Ok(())
    }

    fn record(&mut self, step: u64) {
        let total = self.total() + 1;
        match self.bunches.last_mut() {
            Some(bunch) if bunch.first / self.width == step / self.width => {
                (bunch.last, bunch.total) = (step, total)
            }
            _ => self.bunches.push(Bunch { first: step, last: step, total }),
        }
        while self.bunches.len() > MOST_BUNCHES {
            self.width *= 2;
            let width = self.width;
            self.bunches.dedup_by(|later, earlier| {
                let merges = later.first / width == earlier.first / width;
                if merges {
                    (earlier.last, earlier.total) = (later.last, later.total);
                }
                merges
            });
        }
    }
}
