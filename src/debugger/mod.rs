//! The whole debugger, with no screen.
//!
//! [`Debugger::execute`] starts a command, and [`Debugger::work`] carries it on for one slice at a time.
//! After the command come the chores: what the current view needs, then the hit counts.

mod breakpoints;
mod command;
mod compare;
mod displays;

mod eval;
mod execute;
mod lesson;
mod motion;
mod notice;
mod quiz;
mod search;

use std::rc::Rc;
use std::time::Duration;

pub use breakpoints::{Breakpoint, Breakpoints, Switch, Verdict};
pub use command::*;
use compare::CompareJob;
pub use compare::{Comparison, Difference, DifferenceKind, Effect, Meaning, ROWS, Reduction, Waiting};
use displays::Displays;
pub use eval::{Answer, Point};
pub use lesson::{Lesson, LessonError, LessonProblem};
use motion::Job;
pub use notice::{Notice, Refusal};
pub use quiz::{Guess, Phase, Question, Quiz, Topic};

use crate::base::Limits;
use crate::history::{History, Moment, Paused, Slice, Snapshot};
use crate::lang::{Engine, Halt, Program, Rule, Scope, Strategy};
use crate::machine::Frame;
use crate::rewrite::Contraction;

/// How far ahead a new run is explored, so that a short one knows its length from the start.
const FIRST_LOOK: u64 = 100_000;
const FIRST_LOOK_WHEN_REWRITING: u64 = 2_000;
/// The calls and big-step views replay between one and two times this many steps.
const STRETCH: u64 = 4096;
/// How many of the rewriter's earlier steps are kept for the screen.
const EARLIER_STEPS: u64 = 40;

pub struct Debugger {
    history: History,
    moment: Moment,
    limits: Limits,
    breakpoints: Breakpoints,
    displays: Displays,
    marks: Vec<Bookmark>,
    /// The steps that jumps were made from.
    jumps: Vec<u64>,
    grain: Grain,
    view: View,
    /// The selected frame, from 0 at the top.
    frame: Option<usize>,
    comparison: Option<Comparison>,
    quiz: Option<Quiz>,
    notice: Option<Notice>,
    job: Option<Job>,
    /// What is left of a counted `next` or `finish`.
    repeat: Option<(Motion, u64)>,
    /// Whose breakpoints the current job is stopping for.
    stopped_for: Option<Author>,
    /// The step that a `goto` named.
    asked_for: Option<u64>,
    stretch_start: Option<Snapshot>,
    /// For a step of the rewriter, those just before it.
    earlier: Option<(u64, Vec<TakenStep>)>,
    counting: Counting,
}

/// One of the rewriter's.
pub type TakenStep = (Rule, Rc<Contraction>);

pub struct Bookmark {
    pub name: String,
    pub step: u64,
    pub caption: Option<String>,
    strategy: Strategy,
    scope: Scope,
    engine: Engine,
    view: View,
    /// With how many reductions the other run has made since this one ended.
    compared: Option<(Variant, u64)>,
}

#[derive(PartialEq)]
enum Counting {
    Wanted,
    /// The user has stopped it, until the next command.
    Stopped,
}

impl Debugger {
    pub fn new(start: Snapshot, limits: Limits) -> Debugger {
        Debugger {
            history: first_look(start.clone(), limits),
            moment: Moment { now: start, before: None },
            limits,
            breakpoints: Breakpoints::default(),
            displays: Displays::default(),
            marks: Vec::new(),
            jumps: Vec::new(),
            grain: Grain::default(),
            view: View::default(),
            frame: None,
            comparison: None,
            quiz: None,
            notice: None,
            job: None,
            repeat: None,
            stopped_for: None,
            asked_for: None,
            stretch_start: None,
            earlier: None,
            counting: Counting::Wanted,
        }
    }

    pub fn work(&mut self, slice: &Slice) -> Result<(), Paused> {
        loop {
            while let Some(mut job) = self.job.take() {
                let next = slice.check().and_then(|()| self.resume(&mut job, slice));
                self.job = next.inspect_err(|_| self.job = Some(job))?;
            }
            self.ask_if_due();
            if self.job.is_none() {
                break;
            }
        }
        let mut displays = std::mem::take(&mut self.displays);
        displays.refresh(self.point(), self.frame);
        self.displays = displays;
        if let Some(comparison) = &mut self.comparison {
            comparison.refresh(&mut self.history, slice)?;
        }
        if self.needs_earlier_steps() {
            let now = self.moment.step();
            let mut run = self.history.state_at(now.saturating_sub(EARLIER_STEPS), slice)?;
            let steps = (run.step() + 1..now)
                .map_while(|_| Some((run.advance().ok()?.rule, run.last_contraction()?.clone())));
            self.earlier = Some((now, steps.collect()));
        }
        if self.needs_stretch() {
            self.stretch_start = Some(self.history.state_at(self.stretch_step(), slice)?);
        }
        Ok(())
    }

    pub fn count_hits(&mut self, slice: &Slice) -> Result<(), Paused> {
        self.breakpoints.count(self.moment.step(), &mut self.history, slice)?;
        if let Some(Notice::BreakpointSet(id)) = self.notice
            && self.breakpoints.get(id).is_some_and(|breakpoint| breakpoint.never_hits(&self.history))
        {
            self.notice = Some(Notice::NeverHits(id));
        }
        Ok(())
    }

    /// Whether [`Debugger::work`] has anything to do.
    pub fn is_busy(&self) -> bool {
        self.job.is_some()
            || self.needs_stretch()
            || self.needs_earlier_steps()
            || self.comparison.as_ref().is_some_and(|comparison| comparison.rows().is_none())
            || self.quiz.as_ref().is_some_and(|quiz| matches!(quiz.phase, Phase::Due))
    }

    pub fn is_counting(&self) -> bool {
        self.counting == Counting::Wanted && !self.breakpoints.is_counted(self.moment.step(), &self.history)
    }

    /// The step that the work has got to.
    pub fn progress(&self) -> u64 {
        let frontier = self.history.frontier().step();
        match (&self.job, &self.comparison) {
            (Some(Job::Search(search)), _) => search.reached(),
            (Some(Job::Seek(step)), _) => frontier.min(*step),
            (Some(Job::Eval { evaluation, .. }), _) => evaluation.step(),
            (Some(Job::Compare(CompareJob::FindDifference)), Some(comparison)) => comparison.searched(),
            (_, Some(comparison)) => frontier.max(comparison.other.frontier().step()),
            _ => self.moment.step(),
        }
    }

    /// Stops the work where it has got to.
    pub fn interrupt(&mut self) {
        let reached = self.progress();
        match self.job {
            _ if !self.is_busy() => return self.counting = Counting::Stopped,
            _ if self.comparison.is_some() => self.interrupt_comparison(),
            Some(Job::Search(_)) => self.job = Some(Job::Seek(reached)),
            Some(Job::Seek(step)) if step > reached => self.job = Some(Job::Seek(reached)),
            Some(_) => self.job = None,
            None if self.needs_earlier_steps() => self.earlier = Some((self.moment.step(), Vec::new())),
            None => self.view = View::Machine,
        }
        (self.repeat, self.stopped_for, self.asked_for) = (None, None, None);
        self.breakpoints.expire(None);
        self.notice = Some(Notice::Interrupted);
    }

    pub fn program(&self) -> &Rc<Program> {
        self.moment.now.program()
    }

    pub fn moment(&self) -> &Moment {
        &self.moment
    }

    pub fn history(&self) -> &History {
        &self.history
    }

    /// Why the current step is the last, if it is.
    pub fn ending(&self) -> Option<Halt> {
        self.history.ending_at(self.moment.step())
    }

    /// Whether there is no step forward, in either run of a comparison.
    pub fn is_at_end(&self) -> bool {
        self.comparison.as_ref().map_or(self.ending().is_some(), Comparison::is_at_end)
    }

    pub fn breakpoints(&self) -> &Breakpoints {
        &self.breakpoints
    }

    pub fn displays(&self) -> &Displays {
        &self.displays
    }

    pub fn marks(&self) -> &[Bookmark] {
        &self.marks
    }

    pub fn forget_marks(&mut self) {
        self.marks.clear();
    }

    pub fn grain(&self) -> Grain {
        self.grain
    }

    pub fn view(&self) -> View {
        self.view
    }

    pub fn comparison(&self) -> Option<&Comparison> {
        self.comparison.as_ref()
    }

    pub fn quiz(&self) -> Option<&Quiz> {
        self.quiz.as_ref()
    }

    pub fn notice(&self) -> Option<&Notice> {
        self.notice.as_ref()
    }

    pub fn clear_notice(&mut self) {
        self.notice = None;
    }

    /// The selected frame, with its number from 0 at the top.
    pub fn frame(&self) -> Option<(usize, &Frame)> {
        let (index, (_, state)) = (self.frame?, self.moment.now.on_machine()?);
        Some((index, state.kont.frames().nth(index)?))
    }

    /// The selected frame, or else the control.
    pub fn point(&self) -> Point<'_> {
        Point { run: &self.moment.now, frame: self.frame().map(|(_, frame)| frame) }
    }

    /// Where the calls and big-step views start to replay.
    pub fn stretch_start(&self) -> Option<&Snapshot> {
        self.stretch_start.as_ref().filter(|start| start.step() == self.stretch_step())
    }

    /// On the rewriter, the latest steps before the one that led here.
    pub fn earlier_steps(&self) -> &[TakenStep] {
        self.earlier.as_ref().filter(|(step, _)| *step == self.moment.step()).map_or(&[], |(_, steps)| steps)
    }

    fn needs_earlier_steps(&self) -> bool {
        self.moment.now.last_contraction().is_some()
            && self.earlier.as_ref().is_none_or(|(step, _)| *step != self.moment.step())
    }

    fn stretch_step(&self) -> u64 {
        (self.moment.step() / STRETCH).saturating_sub(1) * STRETCH
    }

    fn needs_stretch(&self) -> bool {
        self.view.replays_machine() && self.stretch_start().is_none()
    }
}

fn first_look(start: Snapshot, limits: Limits) -> History {
    let steps = if start.engine() == Engine::Rewriter { FIRST_LOOK_WHEN_REWRITING } else { FIRST_LOOK };
    let mut history = History::new(start, limits);
    // A run of costly steps is cut short, and its length is then not known yet.
    let _ = history.explore(steps, &Slice::lasting(Duration::from_millis(200)));
    history
}

#[cfg(test)]
mod tests;
