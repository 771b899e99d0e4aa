//! What the open view shows. It is worked out here, a slice at a time, and kept until the run moves.

pub mod approximants;
mod redexes;
mod subject;

use std::ops::Range;
use std::rc::Rc;

use approximants::{Tabulation, Tabulator};
pub use redexes::Redexes;
pub use subject::{Derivation, Inferred, Parsed, Subject};

use super::View;
use super::eval::Point;
use crate::base::{Limit, Paused, Slice};
use crate::history::{History, Snapshot};
use crate::machine::{self, Env, Machine};
use crate::rewrite::{self, Contraction, Rewriter};
use crate::trees::{self, CallRecord, Environments, Evaluation, Record, Replay};

/// The calls and big-step views replay between one and two times this many steps.
const REPLAYED_STEPS: u64 = 4096;
/// How many of the rewriter's earlier steps are kept for the screen.
const EARLIER_STEPS: u64 = 40;
/// The diagram has the environments that were left within this many steps.
const REMEMBERED_STEPS: u64 = 1000;

/// Each has the state of the engine that it is about.
pub enum ViewData {
    /// For panes that read the engine's state, or the check of the claims. The rewriter's also have the steps before the last.
    Panes(Vec<TakenStep>),
    /// The same, where the user chooses each redex.
    Choice(Vec<TakenStep>, Result<Redexes, Limit>),
    MachineTerm(Rc<Machine>, machine::State),
    RewrittenTerm(Rc<Rewriter>, rewrite::State),
    Diagram(Rc<Machine>, machine::State, Environments),
    Calls(Replay<CallRecord>),
    BigStep(Rc<Machine>, Replay<Evaluation>),
    /// These three have none for an empty program.
    Types(Option<Derivation>),
    Inference(Option<Inferred>),
    Syntax(Option<Parsed>),
    Approximants(Tabulation),
}

/// One of the rewriter's.
pub type TakenStep = Rc<Contraction>;

#[derive(Default)]
pub struct Views {
    wanted: Option<Wanted>,
    data: Option<ViewData>,
    /// What is left of work that a slice has cut short.
    earlier: Option<(Snapshot, Vec<TakenStep>)>,
    visited: Option<(Snapshot, Vec<Env>)>,
    calls: Option<Replay<CallRecord>>,
    big_step: Option<Replay<Evaluation>>,
    tabulator: Tabulator,
}

/// All that a view's data depends on, within one run.
#[derive(PartialEq)]
pub struct Wanted {
    pub view: View,
    pub step: u64,
    pub frame: Option<usize>,
    pub subject: Subject,
}

impl Views {
    /// The data that was for anything else is dropped.
    pub fn want(&mut self, wanted: Wanted) {
        if self.wanted.as_ref() != Some(&wanted) {
            let tabulator = if wanted.view == View::Approximants {
                std::mem::take(&mut self.tabulator)
            } else {
                Tabulator::default()
            };
            *self = Views { wanted: Some(wanted), tabulator, ..Views::default() };
        }
    }

    /// For when the run is about to move. What is kept here counts against its memory, so only the entries of a table
    /// stay, and those only for a single step.
    pub fn make_room(&mut self, is_jump: bool) {
        self.tabulator.forget_arithmetic();
        if is_jump {
            *self = Views::default();
        }
    }

    /// Until it is ready, how many hundredths of the work are done.
    pub fn data(&self) -> Result<&ViewData, u64> {
        self.data.as_ref().ok_or_else(|| {
            let replayed =
                self.calls.as_ref().map(Replay::progress).or(self.big_step.as_ref().map(Replay::progress));
            let (done, all) = replayed.unwrap_or(self.tabulator.progress());
            done * 100 / all.max(1)
        })
    }

    pub fn work(&mut self, point: Point, history: &mut History, slice: &Slice) -> Result<(), Paused> {
        let Some(Wanted { view, step, subject, .. }) = self.wanted.as_ref().filter(|_| self.data.is_none())
        else {
            return Ok(());
        };
        let program = point.run.program();
        self.data = Some(match (view, point.run) {
            (View::Machine, Snapshot::Machine(..) | Snapshot::Action(..)) | (View::Claims, _) => {
                ViewData::Panes(Vec::new())
            }
            (View::Machine, Snapshot::Rewriter(rewriter, state)) => {
                let taken = |run: &Snapshot| run.last_contraction().cloned();
                let steps = step.saturating_sub(EARLIER_STEPS)..*step;
                let earlier = noted(&mut self.earlier, steps, taken, history, slice)?;
                match rewriter.semantics.strategy.is_chosen() {
                    true => ViewData::Choice(earlier, Redexes::of(rewriter, state)),
                    false => ViewData::Panes(earlier),
                }
            }
            (View::Types, run) => ViewData::Types(
                subject.derivation(program, point.frame.map(|frame| frame.term).or(run.term())),
            ),
            (View::Inference, run) => ViewData::Inference(subject.inference(program, run.term())),
            (View::Syntax, run) => ViewData::Syntax(subject.syntax(run)),
            (View::Term, Snapshot::Machine(machine, state)) => {
                ViewData::MachineTerm(machine.clone(), state.clone())
            }
            (View::Term, Snapshot::Rewriter(rewriter, state)) => {
                ViewData::RewrittenTerm(rewriter.clone(), state.clone())
            }
            (View::Diagram, Snapshot::Machine(machine, state)) => {
                let env = |run: &Snapshot| Some(run.on_machine()?.1.env.clone());
                let steps = step.saturating_sub(REMEMBERED_STEPS).max(state.task_start)..*step;
                let visited = noted(&mut self.visited, steps, env, history, slice)?;
                ViewData::Diagram(
                    machine.clone(),
                    state.clone(),
                    trees::environments(machine, state, &visited),
                )
            }
            (View::Calls, Snapshot::Machine(machine, _)) => {
                ViewData::Calls(replayed(&mut self.calls, machine, *step, history, slice)?)
            }
            (View::BigStep, Snapshot::Machine(machine, _)) => ViewData::BigStep(
                machine.clone(),
                replayed(&mut self.big_step, machine, *step, history, slice)?,
            ),
            (View::Approximants, Snapshot::Machine(machine, state)) => {
                ViewData::Approximants(self.tabulator.tabulate(machine, state, slice)?)
            }
            (View::Term, Snapshot::Action(..))
            | (
                View::Diagram | View::Calls | View::BigStep | View::Approximants,
                Snapshot::Rewriter(..) | Snapshot::Action(..),
            ) => {
                unreachable!("a view is open only on an engine that it suits")
            }
        });
        Ok(())
    }
}

fn replayed<T: Record>(
    underway: &mut Option<Replay<T>>,
    machine: &Machine,
    until: u64,
    history: &mut History,
    slice: &Slice,
) -> Result<Replay<T>, Paused> {
    let mut replay = match underway.take() {
        Some(replay) => replay,
        None => match history.state_at((until / REPLAYED_STEPS).saturating_sub(1) * REPLAYED_STEPS, slice)? {
            Snapshot::Machine(_, start) => Replay::new(machine, &start, until),
            Snapshot::Rewriter(..) | Snapshot::Action(..) => unreachable!("a run stays on its engine"),
        },
    };
    if let Err(paused) = replay.grow(machine, slice) {
        *underway = Some(replay);
        return Err(paused);
    }
    Ok(replay)
}

/// A `note` of each state strictly between the two ends of `steps`.
fn noted<T>(
    underway: &mut Option<(Snapshot, Vec<T>)>,
    steps: Range<u64>,
    note: impl Fn(&Snapshot) -> Option<T>,
    history: &mut History,
    slice: &Slice,
) -> Result<Vec<T>, Paused> {
    let (run, notes) = match underway {
        Some(underway) => underway,
        None => underway.insert((history.state_at(steps.start, slice)?, Vec::new())),
    };
    while run.step() + 1 < steps.end {
        slice.check()?;
        run.advance_again();
        notes.extend(note(run));
        slice.is_spent_after(run.effort_since(run.step() - 1));
    }
    Ok(underway.take().map(|(_, notes)| notes).unwrap_or_default())
}
