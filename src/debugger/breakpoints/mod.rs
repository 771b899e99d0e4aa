//! Breakpoints. Whether one is hit depends only on a state and the rule that led to it, so they work
//! the same in both directions.

mod condition;
pub(super) mod places;
mod tally;

use std::rc::Rc;

use condition::Condition;
pub use condition::ConditionResult;
use tally::Tally;

use super::{Author, BreakpointId, Lifetime, Refusal, Target};
use crate::base::{Paused, Slice, Symbol};
use crate::history::{History, Snapshot, Watch};
use crate::lang::{Rule, RuleKind, Shape, TermId};
use crate::machine::{Guard, Plan, Watched};
use crate::rewrite::{self, Ahead, Rewriter};
use crate::syntax::Position;

#[derive(Default)]
pub struct Breakpoints {
    all: Vec<Breakpoint>,
}

pub struct Breakpoint {
    pub id: BreakpointId,
    pub switch: Switch,
    pub lifetime: Lifetime,
    pub trigger: Trigger,
    pub tally: Tally,
    watch: Watch,
}

pub struct Hit {
    pub id: BreakpointId,
    pub lifetime: Lifetime,
    pub verdict: ConditionResult,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Switch {
    On,
    Off,
}

pub struct Trigger {
    pub target: Target,
    pub condition: Option<Condition>,
    terms: Vec<TermId>,
    /// Those of the terms that stand for a call of the function whose body they are.
    called: Vec<TermId>,
}

impl Breakpoints {
    pub fn all(&self) -> &[Breakpoint] {
        &self.all
    }

    pub fn get(&self, id: BreakpointId) -> Option<&Breakpoint> {
        self.all.iter().find(|breakpoint| breakpoint.id == id)
    }

    pub fn add(
        &mut self,
        target: Target,
        condition: Option<&str>,
        lifetime: Lifetime,
        author: Author,
        run: &Snapshot,
    ) -> Result<BreakpointId, Refusal> {
        let terms = places::resolve(target, run)?;
        let condition = condition.map(|text| Condition::new(text, run, &terms)).transpose()?;
        let id = BreakpointId::after(self.all.iter().map(|breakpoint| breakpoint.id), author);
        self.all.push(Breakpoint::new(
            id,
            Switch::On,
            lifetime,
            Trigger::new(target, condition, terms, run),
            run,
        ));
        Ok(id)
    }

    /// For when a run has stopped, with these `hits`. Removes those whose time is up.
    pub fn expire(&mut self, hits: &[Hit]) {
        self.all.retain(|breakpoint| match breakpoint.lifetime {
            Lifetime::Lasting => true,
            Lifetime::OneHit => hits.iter().all(|hit| hit.id != breakpoint.id),
            Lifetime::OneRun => false,
        });
    }

    /// Says whether `author` had any on that line.
    pub fn remove_from_line(&mut self, author: Author, line: usize) -> bool {
        let before = self.all.len();
        self.all.retain(|breakpoint| breakpoint.id.author != author || breakpoint.line() != Some(line));
        self.all.len() < before
    }

    pub fn remove(&mut self, author: Author, number: Option<usize>) -> Result<(), Refusal> {
        let chosen = self.chosen(author, number)?;
        self.all.retain(|breakpoint| !chosen(breakpoint.id));
        Ok(())
    }

    pub fn set(&mut self, author: Author, number: Option<usize>, switch: Switch) -> Result<(), Refusal> {
        let chosen = self.chosen(author, number)?;
        for breakpoint in self.all.iter_mut().filter(|breakpoint| chosen(breakpoint.id)) {
            breakpoint.switch = switch;
        }
        Ok(())
    }

    /// The test for one of `author`'s breakpoints or, without a number, for all of them.
    fn chosen(
        &self,
        author: Author,
        number: Option<usize>,
    ) -> Result<impl Fn(BreakpointId) -> bool + use<>, Refusal> {
        match number.map(|number| BreakpointId { author, number }) {
            Some(id) if self.get(id).is_none() => Err(Refusal::NoBreakpoint(id)),
            _ => Ok(move |id: BreakpointId| {
                id.author == author && number.is_none_or(|number| id.number == number)
            }),
        }
    }

    /// Carries every breakpoint over to a new run. One whose place is gone stays, and waits for it to return.
    pub fn renew(&mut self, run: &Snapshot, new_line: impl Fn(usize) -> usize) {
        let renewed = std::mem::take(&mut self.all).into_iter().map(|old| {
            let target = match old.trigger.target {
                Target::Line(line) => Target::Line(new_line(line)),
                Target::Subterm(at) => Target::Subterm(Position { line: new_line(at.line), ..at }),
                Target::Function(_) | Target::Print | Target::Rule(_) | Target::Depth(_) => {
                    old.trigger.target
                }
            };
            let terms = places::resolve(target, run).unwrap_or_default();
            let trigger = Trigger::new(target, old.trigger.condition.map(Condition::renewed), terms, run);
            Breakpoint::new(old.id, old.switch, old.lifetime, trigger, run)
        });
        self.all = renewed.collect();
    }

    /// Those that stop a `continue` which `author` gave.
    pub fn active(&self, author: Author) -> impl Iterator<Item = &Breakpoint> {
        let counts = move |breakpoint: &&Breakpoint| author == Author::User || breakpoint.id.author == author;
        self.all.iter().filter(|breakpoint| breakpoint.switch == Switch::On).filter(counts)
    }

    pub fn hits(
        &self,
        author: Author,
        state: &Snapshot,
        rule: Option<Rule>,
        slice: &Slice,
    ) -> Result<Vec<Hit>, Paused> {
        let mut hits = Vec::new();
        for &Breakpoint { id, lifetime, ref trigger, .. } in self.active(author) {
            let verdict = trigger.verdict(state, rule, slice)?;
            hits.extend((verdict != ConditionResult::Fails).then_some(Hit { id, lifetime, verdict }));
        }
        Ok(hits)
    }

    pub fn watch(&self, author: Author, run: &Snapshot) -> Watch {
        watch(self.active(author).map(|breakpoint| &breakpoint.trigger), run)
    }

    pub fn is_counted(&self, step: u64, history: &History) -> bool {
        let known = history.frontier().step();
        self.all.iter().all(|Breakpoint { tally, .. }| tally.up_to(step).is_some() && tally.covers(known))
    }

    /// Counts the hits up to `step`, then finds the later ones for the timeline.
    pub fn count(&mut self, step: u64, history: &mut History, slice: &Slice) -> Result<(), Paused> {
        for Breakpoint { tally, trigger, watch, .. } in &mut self.all {
            tally.count(step, history, watch, &|state, rule| trigger.stops(state, rule, slice), slice)?;
        }
        for Breakpoint { tally, trigger, watch, .. } in &mut self.all {
            tally.scan(
                history.frontier().step(),
                history,
                watch,
                &|state, rule| trigger.stops(state, rule, slice),
                slice,
            )?;
        }
        Ok(())
    }
}

impl Breakpoint {
    fn new(
        id: BreakpointId,
        switch: Switch,
        lifetime: Lifetime,
        trigger: Trigger,
        run: &Snapshot,
    ) -> Breakpoint {
        Breakpoint {
            id,
            switch,
            lifetime,
            tally: Tally::new(),
            watch: watch([&trigger].into_iter(), run),
            trigger,
        }
    }

    pub fn line(&self) -> Option<usize> {
        match self.trigger.target {
            Target::Line(line) | Target::Subterm(Position { line, .. }) => Some(line),
            Target::Function(_) | Target::Print | Target::Rule(_) | Target::Depth(_) => None,
        }
    }

    /// Whether the whole run is known, and this is never hit in it.
    pub fn never_hits(&self, history: &History) -> bool {
        history.ending().is_some() && self.tally.covers(history.frontier().step()) && self.tally.total() == 0
    }
}

impl Trigger {
    fn new(target: Target, condition: Option<Condition>, terms: Vec<TermId>, run: &Snapshot) -> Trigger {
        let called = match target {
            Target::Function(_) => terms.clone(),
            Target::Line(line) => places::bodies_under(run.program(), line),
            Target::Subterm(_) | Target::Print | Target::Rule(_) | Target::Depth(_) => Vec::new(),
        };
        Trigger { target, condition, terms, called }
    }

    fn stops(&self, state: &Snapshot, rule: Option<Rule>, slice: &Slice) -> Result<bool, Paused> {
        Ok(self.verdict(state, rule, slice)? != ConditionResult::Fails)
    }

    fn verdict(
        &self,
        snapshot: &Snapshot,
        rule: Option<Rule>,
        slice: &Slice,
    ) -> Result<ConditionResult, Paused> {
        let reached = match snapshot {
            Snapshot::Machine(_, state) => {
                self.reached(state.value().is_none().then_some(state.term), state.kont.depth(), rule)
            }
            Snapshot::Action(performer, state) => {
                self.reached(performer.entered_term(state), state.waiting.depth(), rule)
            }
            Snapshot::Rewriter(rewriter, state) => self.reached_by_rewriting(rewriter, state, rule),
        };
        match &self.condition {
            _ if !reached => Ok(ConditionResult::Fails),
            Some(condition) => condition.verdict(snapshot, slice),
            None => Ok(ConditionResult::Holds),
        }
    }

    /// For an engine with a stack of this `depth`, which may be about to start the term that it has `entered`.
    fn reached(&self, entered: Option<TermId>, depth: usize, rule: Option<Rule>) -> bool {
        match self.target {
            Target::Rule(wanted) => rule == Some(wanted),
            Target::Print => rule == Some(Rule::PrintOut),
            Target::Depth(wanted) => {
                depth == wanted && rule.is_some_and(|rule| rule.kind() == RuleKind::Descent)
            }
            Target::Line(_) | Target::Subterm(_) | Target::Function(_) => {
                entered.is_some_and(|term| self.terms.binary_search(&term).is_ok())
            }
        }
    }

    /// The rewriter has no control term, so a place is reached when the next redex comes from there.
    fn reached_by_rewriting(&self, rewriter: &Rewriter, state: &rewrite::State, rule: Option<Rule>) -> bool {
        let program = &rewriter.program;
        let next = state.place.focus.origin().filter(|_| matches!(state.ahead, Ahead::Redex(_)));
        let last = state.last.as_ref().map(|last| &last.redex);
        let called = last.and_then(|last| {
            let Shape::App(function, _) = &last.focus.shape else { return None };
            program[rewriter.view(function).origin()?].as_function()
        });
        let has_called = called.is_some_and(|(_, body)| self.called.contains(&body.id()));
        match self.target {
            // A block may give its own rule the name of a built-in one.
            Target::Rule(wanted) if program.extension.is_some() => {
                rule.zip(last).is_some_and(|(rule, last)| {
                    let congruences =
                        last.context.layers().filter_map(|layer| layer.congruence).map(Symbol::as_str);
                    [rule.name()]
                        .into_iter()
                        .chain(congruences)
                        .any(|name| name == wanted.name() || name.parse() == Ok(wanted))
                })
            }
            Target::Rule(wanted) => rule == Some(wanted),
            Target::Print => rule == Some(Rule::Print),
            Target::Depth(depth) => {
                state.place.context.depth() >= depth && last.is_none_or(|last| last.context.depth() < depth)
            }
            Target::Line(line) => {
                let is_on_line = |term: Option<TermId>| {
                    term.is_some_and(|term| program.source.line_of(program[term].span().start) == line)
                };
                let comes_in = matches!(rule, Some(Rule::Beta | Rule::Fix))
                    || !is_on_line(last.and_then(|last| last.focus.origin()));
                has_called || is_on_line(next) && comes_in
            }
            Target::Function(_) => has_called,
            Target::Subterm(_) => next.is_some_and(|next| self.terms.contains(&next)),
        }
    }
}

fn watch<'a>(triggers: impl Iterator<Item = &'a Trigger>, run: &Snapshot) -> Watch {
    let (program, mut watched) = (run.program(), Watched::default());
    let (mut terms, mut depths, mut conditions) = (Vec::new(), Vec::new(), Vec::new());
    for trigger in triggers {
        match trigger.target {
            Target::Rule(rule) => watched.add_rule(rule),
            Target::Depth(depth) => depths.push(depth),
            Target::Print => {}
            Target::Line(_) | Target::Subterm(_) | Target::Function(_) => {
                terms.extend(&trigger.terms);
                conditions.push(trigger.condition.as_ref().and_then(|condition| condition.simple.clone()));
            }
        }
    }
    terms.iter().for_each(|&term| watched.add_term(program, term));
    let mut plan = Plan::new(program, run.semantics(), watched);
    // If every place has a simple condition, the fast path can test them as it goes.
    if let Some(conditions) = conditions.into_iter().collect::<Option<Vec<_>>>() {
        let guard: Guard = Rc::new(move |machine, env| {
            conditions.iter().any(|condition| condition.holds(machine, &env) != Some(false))
        });
        plan = plan.guarded(program, &terms, &guard);
    }
    Watch::Some { plan: Some(Rc::new(plan)), floor: 0, depths }
}
