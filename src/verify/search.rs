//! Looking through every redex for a term that both sides reduce to. The axioms are confluent, so a proof has that form.

use std::cmp::Reverse;
use std::collections::{BinaryHeap, HashMap};

use super::theory::{Allowed, Theory, derivable_steps};
use super::{Step, is_term, whole_form};
use crate::base::{Limit, limits};
use crate::lang::Term;
use crate::rewrite::Rewriter;

/// Trying every redex seldom finds what the leftmost ones have not, so each side gets only this share of the nodes.
const SHARE_OF_NODES: u64 = 10;

/// Each side of an equation, and its steps to the term at which they meet.
pub struct Proof {
    pub sides: [(Term, Vec<Step>); 2],
}

pub(super) struct Search<'a> {
    theory: &'a Theory,
    allowed: Allowed<'a>,
    most_steps: u64,
    most_nodes: u64,
    sides: [Side; 2],
}

#[derive(Clone, Copy)]
pub(super) enum Sought<'a> {
    Equation,
    /// Only the left side may take steps.
    Reduction,
    /// And only those that the rules of this one's block allow.
    Derivable(&'a Rewriter),
}

/// The terms that one side is known to reduce to. The first is the side itself.
#[derive(Default)]
struct Side {
    reached: Vec<Reached>,
    by_form: HashMap<String, usize>,
    /// How many terms have been tried, and their nodes.
    tried: u64,
    nodes: u64,
}

struct Reached {
    term: Term,
    from: Option<(usize, Step)>,
}

enum Arrival {
    Met(Proof),
    New { index: usize, nodes: u32 },
    Known,
}

impl<'a> Search<'a> {
    pub fn new(theory: &'a Theory, allowed: Allowed<'a>, most_steps: u64) -> Search<'a> {
        let most_nodes = most_steps.saturating_mul(limits::SEARCH_NODES_A_STEP / SHARE_OF_NODES);
        Search { theory, allowed, most_steps, most_nodes, sides: Default::default() }
    }

    /// Tries every redex, of the smallest terms first. There is no proof if it runs out of terms.
    pub fn everywhere(mut self, terms: [&Term; 2], sought: Sought) -> Result<Option<Proof>, Limit> {
        if let Some(proof) = self.start(terms)? {
            return Ok(Some(proof));
        }
        let mut pending = BinaryHeap::from([Reverse((0, 0, 0))]);
        pending.extend(matches!(sought, Sought::Equation).then_some(Reverse((0, 0, 1))));
        let (theory, mut left_out) = (self.theory, None);
        while let Some(Reverse((_, from, side))) = pending.pop() {
            let term = self.sides[side].reached[from].term.clone();
            for step in sought.steps(&term, theory, self.allowed) {
                match step.and_then(|step| self.take(side, from, step)) {
                    Ok(Arrival::Met(proof)) => return Ok(Some(proof)),
                    Ok(Arrival::New { index, nodes }) => pending.push(Reverse((nodes, index, side))),
                    Ok(Arrival::Known) => {}
                    Err(limit) if self.check_budget(side).is_err() => return Err(limit),
                    Err(limit) => left_out = Some(limit),
                }
            }
        }
        left_out.map_or(Ok(None), Err)
    }

    fn start(&mut self, [left, right]: [&Term; 2]) -> Result<Option<Proof>, Limit> {
        self.arrive(0, Reached { term: left.clone(), from: None })?;
        let arrival = self.arrive(1, Reached { term: right.clone(), from: None })?;
        Ok(if let Arrival::Met(proof) = arrival { Some(proof) } else { None })
    }

    fn take(&mut self, side: usize, from: usize, step: Step) -> Result<Arrival, Limit> {
        self.check_budget(side)?;
        self.sides[side].tried += 1;
        self.arrive(side, Reached { term: step.after(), from: Some((from, step)) })
    }

    fn check_budget(&self, side: usize) -> Result<(), Limit> {
        match self.sides[side] {
            Side { tried, .. } if tried >= self.most_steps => Err(Limit::Steps(self.most_steps)),
            Side { nodes, .. } if nodes >= self.most_nodes => Err(Limit::SearchSize),
            Side { .. } => Ok(()),
        }
    }

    fn arrive(&mut self, side: usize, reached: Reached) -> Result<Arrival, Limit> {
        let (rewriter, own) = (&self.theory.rewriter, &mut self.sides[side]);
        let form = whole_form(rewriter, &reached.term);
        own.nodes += u64::from(form.as_ref().map_or(limits::CLAIM_NODES, |form| form.nodes));
        let (form, index) = (form?, own.reached.len());
        if own.by_form.contains_key(&form.text) {
            return Ok(Arrival::Known);
        }
        own.by_form.insert(form.text.clone(), index);
        own.reached.push(reached);
        let other = &self.sides[1 - side];
        let twin = other
            .by_form
            .get(&form.text)
            .filter(|&&twin| is_term(rewriter, &other.reached[twin].term, &form));
        Ok(twin.map_or(Arrival::New { index, nodes: form.nodes }, |&twin| {
            Arrival::Met(Proof {
                sides: [0, 1].map(|each| self.sides[each].way_to(if each == side { index } else { twin })),
            })
        }))
    }
}

impl<'a> Sought<'a> {
    fn steps(
        self,
        term: &'a Term,
        theory: &'a Theory,
        allowed: Allowed<'a>,
    ) -> Box<dyn Iterator<Item = Result<Step, Limit>> + 'a> {
        let is_allowed =
            move |step: &Result<Step, Limit>| step.as_ref().map_or(true, |step| allowed(step.axiom));
        match self {
            Sought::Equation => Box::new(theory.steps(term, allowed)),
            Sought::Reduction => Box::new(
                theory
                    .printing(term)
                    .map(Ok)
                    .filter(is_allowed)
                    .into_iter()
                    .chain(theory.steps(term, allowed)),
            ),
            Sought::Derivable(rewriter) => Box::new(derivable_steps(rewriter, term).filter(is_allowed)),
        }
    }
}

impl Side {
    fn way_to(&self, index: usize) -> (Term, Vec<Step>) {
        let back = std::iter::successors(self.reached[index].from.as_ref(), |(from, _)| {
            self.reached[*from].from.as_ref()
        });
        let mut steps: Vec<Step> = back.map(|(_, step)| step.clone()).collect();
        steps.reverse();
        (self.reached[0].term.clone(), steps)
    }
}
