//! Small-step reduction by substitution, as on the blackboard.
//!
//! A state is a term split into a context and the redex in its hole. A step replaces the redex,
//! then looks for the next one from that same place, so its cost does not grow with the depth.

mod alpha;
mod axioms;
mod context;
mod search;
mod substitute;

use std::cell::{Cell, OnceCell};
use std::rc::Rc;

pub use alpha::{church_numeral, nameless};
pub use context::Place;
pub use substitute::{Renaming, expand};

use crate::base::{Limit, limits};
use crate::lang::{Event, GlobalId, GlobalKind, Halt, Program, Rule, Semantics, Shape, Stuck, Term};
use crate::syntax::Notation;

pub struct Rewriter {
    pub program: Rc<Program>,
    pub semantics: Semantics,
    /// The values of the declarations that are evaluated, which are the same on every replay.
    values: Vec<OnceCell<Term>>,
    /// The top-level names that are known to hold no redex.
    inert: Vec<Cell<bool>>,
}

#[derive(Clone)]
pub struct State {
    pub step: u64,
    pub task: usize,
    pub place: Place,
    pub ahead: Ahead,
    pub last: Option<Rc<Contraction>>,
}

/// What stands at a state's place.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Ahead {
    Redex(Rule),
    Done,
    Stuck(Stuck),
}

/// A step that was taken.
pub struct Contraction {
    pub task: usize,
    pub redex: Place,
    pub result: Term,
    pub renamings: Vec<Renaming>,
}

/// The task of a term that is reduced outside the program's own run.
const ASIDE: usize = usize::MAX;

impl Rewriter {
    pub fn new(program: Rc<Program>, semantics: Semantics) -> Rewriter {
        let count = program.globals.len();
        Rewriter {
            program,
            semantics,
            values: vec![OnceCell::new(); count],
            inert: vec![Cell::new(false); count],
        }
    }

    /// The same rewriter and top-level values, for a program that has gained a term.
    pub fn extended(&self, program: Rc<Program>) -> Rewriter {
        let mut extended = Rewriter::new(program, self.semantics.clone());
        extended.values[..self.values.len()].clone_from_slice(&self.values);
        extended
    }

    pub fn start(&self) -> State {
        let first = self.program.tasks.first().map_or_else(|| Term::label(""), |task| task.term.clone());
        self.settle(0, 0, Place::whole(first), None)
    }

    pub fn start_aside(&self, term: Term) -> State {
        self.settle(0, ASIDE, Place::whole(term), None)
    }

    /// A state that has no next step is left as it was.
    pub fn step(&self, state: &mut State) -> Result<Event, Halt> {
        let rule = match state.ahead {
            Ahead::Redex(rule) => rule,
            Ahead::Stuck(why) if self.program.notation != Notation::Lambda => return Err(Halt::Stuck(why)),
            Ahead::Stuck(_) | Ahead::Done => return Err(Halt::Finished),
        };
        let mut renamings = Vec::new();
        let (result, printed) = self.contract(&state.place.focus, &mut renamings).ok_or(Halt::Finished)?;
        if result.size.saturating_add(state.place.context.size()) > limits::TERM_NODES {
            return Err(Halt::Limit(Limit::TermSize));
        }
        let place = Place { context: state.place.context.clone(), focus: result.clone() };
        let last = Contraction { task: state.task, redex: state.place.clone(), result, renamings };
        *state = self.settle(state.step + 1, state.task, place, Some(Rc::new(last)));
        Ok(Event { rule, printed })
    }

    /// What a top-level name stands for, once that is known.
    pub fn definition(&self, id: GlobalId) -> Option<&Term> {
        match self.program[id].kind {
            GlobalKind::Evaluated => self.values[id.0 as usize].get(),
            GlobalKind::Macro | GlobalKind::Numeral => Some(&self.program[id].term),
        }
    }

    /// The term, or what it stands for if it is a top-level name.
    pub fn view<'a>(&'a self, mut term: &'a Term) -> &'a Term {
        while let Shape::Global(_, id) = term.shape
            && let Some(definition) = self.definition(id)
        {
            term = definition;
        }
        term
    }

    /// Finds the next redex, going on to the next declaration whenever one is done.
    fn settle(&self, step: u64, mut task: usize, mut place: Place, last: Option<Rc<Contraction>>) -> State {
        loop {
            let is_result = task.saturating_add(1) >= self.program.tasks.len();
            let goal = if is_result { search::Goal::Result } else { search::Goal::Declaration };
            let ahead = self.search(&mut place, goal);
            if ahead == Ahead::Done
                && let Some(id) = self.program.tasks.get(task).and_then(|task| task.declares)
            {
                self.values[id.0 as usize].get_or_init(|| place.focus.clone());
            }
            if ahead != Ahead::Done || is_result {
                return State { step, task, place, ahead, last };
            }
            task += 1;
            place = Place::whole(self.program.tasks[task].term.clone());
        }
    }
}
