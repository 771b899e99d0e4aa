//! Long work is done in slices, so that keys are read in between.

use std::cell::Cell;
use std::time::{Duration, Instant};

pub struct Slice {
    deadline: Option<Instant>,
    /// The effort since the clock was last read. Reading it costs more than a step does.
    effort: Cell<u64>,
    spent: Cell<bool>,
}

/// The slice ran out. What was done is kept, so asking again carries on.
#[derive(Debug)]
pub struct Paused;

const EFFORT_BETWEEN_READINGS: u64 = 1 << 15;
/// A lone step counts for more than one in a leap: it may add two huge numbers.
const LEAST_EFFORT: u64 = 512;

impl Slice {
    pub fn lasting(time: Duration) -> Slice {
        Slice { deadline: Some(Instant::now() + time), ..Slice::endless() }
    }

    pub fn endless() -> Slice {
        Slice { deadline: None, effort: Cell::new(0), spent: Cell::new(false) }
    }

    pub fn is_spent_after(&self, steps: u64) -> bool {
        self.effort.set(self.effort.get() + steps.max(LEAST_EFFORT));
        if self.effort.get() >= EFFORT_BETWEEN_READINGS {
            self.effort.set(0);
            self.spent.set(self.deadline.is_some_and(|deadline| Instant::now() >= deadline));
        }
        self.spent.get()
    }

    pub fn check(&self) -> Result<(), Paused> {
        if self.spent.get() { Err(Paused) } else { Ok(()) }
    }
}
