//! The approximants of the function being run, around the entry that the current call is.
//!
//! Every entry is remembered, so a table that was paused is simply made again from the start.

use std::cell::RefCell;
use std::collections::HashMap;
use std::ops::Range;
use std::rc::Rc;

use crate::base::{Limits, Paused, Slice, Symbol, limits, memory};
use crate::denote::{self, Approximants, Arithmetic, Entry, Outcome, Recursive, Undefined};
use crate::lang::{GlobalId, Program};
use crate::machine::{Env, Machine, State};
use crate::trees;

pub const COLUMNS: u64 = 10;
pub const ROWS: u64 = 12;
pub const DEEPEST: u64 = 1000;
/// How many approximants are tried for the first that is defined, and how many declarations for one that has a table.
const TRIES: usize = 32;
const DECLARATIONS: usize = 100;

/// What the view shows.
pub enum Tabulation {
    NoDenotation,
    NoRecursion,
    /// The call's last argument is not a number.
    NoNumber(Tabulated),
    Table(Tabulated, Table),
}

pub enum Tabulated {
    /// The call whose environment this is.
    Call(Env),
    Declaration(Symbol),
}

pub struct Table {
    pub current: Option<Current>,
    pub columns: Range<u64>,
    /// Each `k`, with an entry for each column.
    pub rows: Vec<(u64, Vec<Outcome>)>,
}

/// The entry that a call is: the first in its column that is defined.
pub struct Current {
    pub n: u64,
    pub column: Column,
}

/// What is known of the entries for one argument.
pub enum Column {
    /// From this `k` on.
    Defined(u64, Entry),
    /// The deepest is data with a part that is `⊥`, or with more parts than are worked out.
    Partial,
    /// It is `⊥` down to the deepest.
    Undefined,
    /// A budget ran out.
    Unknown,
}

/// What is kept from one slice, and one step, to the next.
#[derive(Default)]
pub struct Tabulator {
    entries: Option<(Owner, Known)>,
    arithmetic: Rc<RefCell<Arithmetic>>,
}

/// By `k` and `n`.
type Known = HashMap<(u64, u64), Entry>;

/// Whose entries they are.
#[derive(PartialEq)]
enum Owner {
    /// The one made at this step.
    Call(u64),
    Declaration(GlobalId),
}

/// The entries of one function, for one slice.
struct Entries<'a> {
    approximants: Approximants,
    known: &'a mut Known,
    arithmetic: &'a Rc<RefCell<Arithmetic>>,
    slice: &'a Slice,
}

impl Tabulator {
    pub fn tabulate(
        &mut self,
        machine: &Machine,
        state: &State,
        slice: &Slice,
    ) -> Result<Tabulation, Paused> {
        let (program, semantics) = (machine.program.clone(), machine.semantics.clone());
        if denote::check(&program, &semantics).is_err() {
            return Ok(Tabulation::NoDenotation);
        }
        let (owner, tabulated, function, last) = match trees::recursion(machine, state) {
            Some(running) => (
                Owner::Call(running.call.step()),
                Tabulated::Call(running.env.clone()),
                running.function,
                Some(running.last),
            ),
            None => match declared(&program, state.task) {
                Some((id, function)) => {
                    (Owner::Declaration(id), Tabulated::Declaration(program[id].binder.name), function, None)
                }
                None => return Ok(Tabulation::NoRecursion),
            },
        };
        self.entries.take_if(|(old, _)| *old != owner);
        let (_, known) = self.entries.get_or_insert_with(|| (owner, HashMap::new()));
        let besides = memory::in_use().saturating_sub(self.arithmetic.borrow().bytes());
        let limits = Limits { steps: limits::VIEWED_ENTRY_STEPS, memory: besides + limits::SPARE_MEMORY };
        let approximants = Approximants { program, semantics, function, limits };
        let mut entries = Entries { approximants, known, arithmetic: &self.arithmetic, slice };
        let current = match last
            .map(|last| entries.approximants.number_or_pause(&last, &self.arithmetic))
            .transpose()?
        {
            Some(None) => return Ok(Tabulation::NoNumber(tabulated)),
            Some(Some(n)) => Some(Current { n, column: entries.column(n)? }),
            None => None,
        };
        let table = entries.table(current)?;
        self.forget_arithmetic();
        Ok(Tabulation::Table(tabulated, table))
    }

    pub fn forget_arithmetic(&mut self) {
        self.arithmetic.take();
    }

    /// The entries that are known, and about how many a table takes.
    pub fn progress(&self) -> (u64, u64) {
        let known = self.entries.as_ref().map_or(0, |(_, known)| known.len() as u64);
        (known.min(ROWS * COLUMNS), ROWS * COLUMNS)
    }
}

impl Entries<'_> {
    fn table(&mut self, current: Option<Current>) -> Result<Table, Paused> {
        let (n, deepest) = current.as_ref().map_or((0, 0), |current| (current.n, current.deepest()));
        let (columns, mut rows) = (around(n, COLUMNS), Vec::<(u64, Vec<Outcome>)>::new());
        for k in around(deepest, ROWS) {
            let settled =
                |index: usize| rows.last().map(|(_, above)| above[index].clone()).filter(Outcome::is_settled);
            let row = columns
                .clone()
                .enumerate()
                .map(|(index, n)| settled(index).map_or_else(|| Ok(self.entry(k, n)?.outcome.clone()), Ok));
            let row = row.collect::<Result<_, Paused>>()?;
            rows.push((k, row));
        }
        Ok(Table { current, columns, rows })
    }

    /// Looks for the least `k` for which all of `Fᵏ(⊥)(n)` is defined.
    fn column(&mut self, n: u64) -> Result<Column, Paused> {
        let deepest = self.entry(DEEPEST, n)?;
        match deepest.outcome.undefined {
            Some(Undefined::Bottom) => return Ok(Column::Undefined),
            Some(Undefined::Unknown(_) | Undefined::Open) => return Ok(Column::Unknown),
            None if !deepest.outcome.is_whole => return Ok(Column::Partial),
            None => {}
        }
        let least = DEEPEST + 1 - deepest.needs.iter().map(|&(k, _)| k).min().unwrap_or(DEEPEST);
        // Calls with other leading arguments are not among its needs, and may go deeper.
        for k in (least..=DEEPEST).take(TRIES) {
            let entry = self.entry(k, n)?;
            if entry.outcome.is_whole {
                return Ok(Column::Defined(k, entry.clone()));
            }
        }
        Ok(Column::Unknown)
    }

    fn entry(&mut self, k: u64, n: u64) -> Result<&Entry, Paused> {
        while !self.known.contains_key(&(k, n)) {
            self.slice.check()?;
            let entry = self.approximants.entry_or_pause(k, n, self.arithmetic);
            self.slice.read_clock();
            let Ok(entry) = entry else { continue };
            // What one entry leaves for the next must not take the room of that one.
            if self.arithmetic.borrow().bytes() > limits::SPARE_MEMORY / 8 {
                self.arithmetic.take();
            }
            self.known.insert((k, n), entry);
        }
        Ok(&self.known[&(k, n)])
    }
}

impl Current {
    /// The row that must be in view.
    pub fn deepest(&self) -> u64 {
        self.defined().map_or(0, |(k, _)| k)
    }

    pub fn defined(&self) -> Option<(u64, &Entry)> {
        if let Column::Defined(k, entry) = &self.column { Some((*k, entry)) } else { None }
    }
}

/// So many numbers from 0 or, if `wanted` is not among those, up to `wanted`.
pub fn around(wanted: u64, count: u64) -> Range<u64> {
    let end = wanted.saturating_add(1).max(count);
    end - count..end
}

/// Between calls, the last declaration so far that has a table.
fn declared(program: &Program, task: usize) -> Option<(GlobalId, Recursive)> {
    let end = program.tasks.get(task).map_or(u32::MAX, |task| task.term.span().end);
    program.declarations().rev().filter(|(_, global)| global.span.start < end).take(DECLARATIONS).find_map(
        |(id, global)| {
            program.type_of_global(id).filter(|found| Recursive::has_table(found))?;
            Some((id, Recursive::new(global.term.clone(), Vec::new())?))
        },
    )
}
