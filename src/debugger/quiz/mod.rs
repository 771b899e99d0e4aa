//! Questions about a run, with wrong answers that a student might really give.

mod machine;
mod rewriter;

use std::hash::{DefaultHasher, Hash, Hasher};

use super::Grain;
use crate::base::Symbol;
use crate::history::Snapshot;
use crate::lang::{Printed, Program, Term, nameless, spelling};

const CHOICES: usize = 4;

#[derive(Default)]
pub struct Quiz {
    pub right: u32,
    pub answered: u32,
    pub phase: Phase,
}

#[derive(Default)]
pub enum Phase {
    /// A question is due at the next step that is worth asking about.
    #[default]
    Due,
    Asking(Question),
    /// With the choice that was picked, if any.
    Revealed(Question, Option<usize>),
    Over,
}

pub struct Question {
    pub topic: Topic,
    /// The state that it was asked at.
    pub about: Box<Snapshot>,
    pub choices: Vec<Guess>,
    pub right: usize,
}

#[derive(Clone, Copy)]
pub enum Topic {
    Name(Symbol),
    Call,
    Print,
    NextStep,
}

#[derive(Clone)]
pub enum Guess {
    Evaluate(Term),
    Return(Term),
    Value(Term),
    Print(Printed),
    /// The rewriter's next redex is this.
    Reduce(Term),
    /// The rewriter's next step is none.
    Done,
    Stuck,
}

/// The question for this state, if there is one worth asking at this grain.
pub fn question(now: &Snapshot, grain: Grain) -> Option<Question> {
    let (topic, mut guesses) = match now {
        Snapshot::Machine(machine, state) => machine::question(machine, state, grain)?,
        Snapshot::Rewriter(rewriter, state) => {
            (Topic::NextStep, state.redex().map(|_| rewriter::guesses(rewriter, state))?)
        }
        Snapshot::Action(..) => return None,
    };
    let mut seen = Vec::new();
    guesses.retain(|guess| {
        let keys = [guess.key(now.program()), guess.spelling()];
        let is_new = keys.iter().all(|key| !seen.contains(key));
        seen.extend(keys);
        is_new
    });
    guesses.truncate(CHOICES);
    // The same step always asks the same question, so a lecturer can rehearse it.
    let mut hasher = DefaultHasher::new();
    now.step().hash(&mut hasher);
    let right = hasher.finish() as usize % guesses.len();
    guesses.rotate_right(right);
    Some(Question { topic, about: Box::new(now.clone()), choices: guesses, right })
}

impl Guess {
    /// Two different terms can be written alike, when their names are bound in different places.
    fn spelling(&self) -> String {
        let (Guess::Evaluate(term) | Guess::Return(term) | Guess::Value(term) | Guess::Reduce(term)) = self
        else {
            return format!("spelt {}", self.plain_key());
        };
        spelling(term, 500).unwrap_or_else(|| format!("spelt {:?}", term.origin()))
    }

    /// Two choices that a student could not tell apart have the same key: `evaluate 0` and `return 0`, say.
    fn key(&self, program: &Program) -> String {
        match self {
            Guess::Evaluate(term) | Guess::Return(term) | Guess::Value(term) | Guess::Reduce(term) => {
                nameless(term, program, 500).unwrap_or_else(|| format!("{:?}", term.origin()))
            }
            Guess::Print(_) | Guess::Done | Guess::Stuck => self.plain_key(),
        }
    }

    fn plain_key(&self) -> String {
        if let Guess::Print(printed) = self {
            printed.quoted()
        } else {
            format!("{:?}", std::mem::discriminant(self))
        }
    }
}
