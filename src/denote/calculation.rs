//! The equations that a denotation was worked out with, kept so that they can be shown.

use super::Outcome;
use super::domain::{self, Denotation, Element, Env, Undefined};
use crate::base::Symbol;
use crate::lang::{Shape, Term};

/// How much of a piece of data a line shows.
const NODES: usize = 12;

pub struct Calculation {
    /// Each with its level, and before those that it rests on.
    pub equations: Vec<(usize, Equation)>,
    pub left_out: u64,
    pub outcome: Outcome,
}

pub enum Equation {
    /// `⟦M⟧η = value`, by way of the branch that `M` chose.
    Denotation { phrase: Phrase, branch: Option<Phrase>, value: Meaning },
    /// `η₂ = η₁[name ↦ value]`
    Environment { number: usize, outer: usize, name: Symbol, value: Meaning },
}

/// `⟦term⟧η`, with the number of `η`.
#[derive(Clone)]
pub struct Phrase {
    pub term: Term,
    pub env: usize,
}

/// There is none for an element that nothing has needed, or that depends on a free variable.
pub type Meaning = Option<Term>;

#[derive(Default)]
pub(super) struct Notebook {
    room: usize,
    left_out: u64,
    /// The values are read at the end, when more of them is known.
    equations: Vec<(usize, Equation, Option<Element>)>,
    /// For each denotation that is being worked out, its place among the equations.
    open: Vec<Option<usize>>,
    environments: usize,
}

impl Notebook {
    pub fn begin(&mut self, room: usize) {
        (self.room, self.left_out) = (room, 0);
    }

    pub fn open(&mut self, term: &Term, env: &Env) {
        let is_plain = matches!(term.shape, Shape::Num(..) | Shape::Bool(_)) && !self.open.is_empty();
        let equation = || Equation::Denotation { phrase: Phrase::of(term, env), branch: None, value: None };
        let place = if is_plain { None } else { self.write(equation, None) };
        self.open.push(place);
    }

    pub fn choose(&mut self, term: &Term, env: &Env) {
        if let Some(&Some(place)) = self.open.last()
            && let Equation::Denotation { branch, .. } = &mut self.equations[place].1
        {
            *branch = Some(Phrase::of(term, env));
        }
    }

    pub fn close(&mut self, denotation: &Denotation) {
        if let Some(Some(place)) = self.open.pop() {
            self.equations[place].2 = Some(Element::of(denotation.clone()));
        }
    }

    /// Makes the next environment.
    pub fn extend(&mut self, env: &Env, name: Symbol, element: Element) -> Env {
        self.environments += 1;
        let number = self.environments;
        self.write(|| Equation::Environment { number, outer: env.number, name, value: None }, Some(&element));
        env.with(name, element, number)
    }

    pub fn end(&mut self, outcome: Outcome) -> Calculation {
        let with_value = |(level, mut equation, element): (usize, Equation, Option<Element>)| {
            let (Equation::Denotation { value, .. } | Equation::Environment { value, .. }) = &mut equation;
            let known = element.and_then(|element| element.known());
            let known = known.filter(|denotation| !matches!(denotation, Err(Undefined::Open)));
            *value = known.map(|denotation| domain::written(&denotation, &mut { NODES }));
            (level, equation)
        };
        let mut equations: Vec<_> = self.equations.drain(..).map(with_value).collect();
        if let Some((_, Equation::Denotation { value: Some(value), .. })) = equations.first_mut() {
            *value = outcome.term.clone();
        }
        Calculation { equations, left_out: self.left_out, outcome }
    }

    fn write(&mut self, equation: impl FnOnce() -> Equation, element: Option<&Element>) -> Option<usize> {
        if self.equations.len() >= self.room {
            self.left_out += 1;
            return None;
        }
        self.equations.push((self.open.len(), equation(), element.cloned()));
        Some(self.equations.len() - 1)
    }
}

impl Phrase {
    fn of(term: &Term, env: &Env) -> Phrase {
        Phrase { term: term.clone(), env: env.number }
    }
}
