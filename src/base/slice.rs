//! Long work is done in slices, so that keys are read in between.

use std::cell::Cell;

pub struct Slice {
    /// The host's clock.
    is_over: Box<dyn Fn() -> bool>,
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
    pub fn until(is_over: impl Fn() -> bool + 'static) -> Slice {
        Slice { is_over: Box::new(is_over), effort: Cell::new(0), spent: Cell::new(false) }
    }

    /// For a command that has no keys to answer.
    pub fn endless() -> Slice {
        Slice::until(|| false)
    }

    /// It is over at the first reading of the clock, whatever the time.
    pub fn briefest() -> Slice {
        Slice::until(|| true)
    }

    pub fn is_spent_after(&self, steps: u64) -> bool {
        self.effort.set(self.effort.get() + steps.max(LEAST_EFFORT));
        if self.effort.get() >= EFFORT_BETWEEN_READINGS {
            self.effort.set(0);
            self.spent.set((self.is_over)());
        }
        self.spent.get()
    }

    /// For after a piece of work whose cost is not known.
    pub fn read_clock(&self) {
        self.is_spent_after(EFFORT_BETWEEN_READINGS);
    }

    pub fn check(&self) -> Result<(), Paused> {
        if self.spent.get() { Err(Paused) } else { Ok(()) }
    }
}
