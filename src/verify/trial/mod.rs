//! Testing the rules of an `extend` block against the theorems of the course, on many small terms. It proves nothing.
//!
//! First come terms of every form, from the smallest up. Then come, for each pattern of the block, the terms that fit it. Each of
//! those searches has a fixed share of work, so the result is the same each time.

mod families;
mod forms;
mod terms;

use std::collections::{HashSet, VecDeque};
use std::rc::Rc;

use families::{Families, Family};
use terms::{Question, Spent, Terms};

use super::theory::derivable_steps;
use super::{Axiom, Step, form, is_term};
use crate::base::{Paused, Slice, Symbol, limits};
use crate::lang::{Extension, Program, Rule, Semantics, Shape, Term, Type};
use crate::rewrite::Rewriter;

/// Trying so many rules on a node is as much work as making one.
const RULES_A_WORK: usize = 16;
const LARGEST_RESULT: u32 = 2000;
const LARGEST_TERM: usize = 60;

pub struct Trial {
    pub block: Rc<Extension>,
    pub rewriter: Rewriter,
    terms: Terms,
    searches: VecDeque<Search>,
    /// Those that have been made and not yet tried, smallest last.
    waiting: Vec<(Term, Type)>,
    tried: HashSet<(String, Vec<Option<Type>>)>,
    used: HashSet<Symbol>,
    /// These two are about the smallest terms that were found.
    pub ambiguity: Option<Ambiguity>,
    pub retyping: Option<Retyping>,
    /// The smallest of each kind.
    stuck: Vec<Term>,
}

/// Against determinism.
pub enum Ambiguity {
    TwoSteps(Term, [Step; 2]),
    ValueSteps(Term, Step),
}

/// Against preservation.
pub struct Retyping {
    pub term: Term,
    pub before: Type,
    pub step: Step,
    /// There is none if the result is ill typed.
    pub after: Option<Type>,
}

struct Search {
    family: Family,
    /// It goes through the types for each size in turn.
    questions: usize,
    work_left: usize,
}

impl Trial {
    /// There is none for a program that has no block.
    pub fn of(program: &Rc<Program>) -> Option<Trial> {
        let block = program.extension.clone()?;
        let terms = Terms::of(Families::of(program, &block));
        let (patterns, half) = (&terms.families.patterns, limits::TRIAL_WORK / 2);
        let shares = [(Family::ANY, half)]
            .into_iter()
            .chain(patterns.iter().map(|&family| (family, half / patterns.len())));
        Some(Trial {
            searches: shares.map(|(family, work_left)| Search { family, questions: 0, work_left }).collect(),
            rewriter: Rewriter::new(program.clone(), Semantics::usual(program.notation)),
            block,
            terms,
            waiting: Vec::new(),
            tried: HashSet::new(),
            used: HashSet::new(),
            ambiguity: None,
            retyping: None,
            stuck: Vec::new(),
        })
    }

    pub fn work(&mut self, slice: &Slice) -> Result<(), Paused> {
        loop {
            slice.check()?;
            if let Some((term, of)) = self.waiting.pop() {
                let work = self.try_term(term, of);
                self.charge(work);
                slice.is_spent_after(1);
            } else if let Some(search) = self.searches.pop_front() {
                self.ask(search);
                slice.read_clock();
            } else {
                return Ok(());
            }
        }
    }

    pub fn count(&self) -> usize {
        self.tried.len()
    }

    pub fn has_failed(&self) -> bool {
        self.ambiguity.is_some() || self.retyping.is_some()
    }

    /// The steps that no term has taken, and of which the trial therefore says nothing.
    pub fn unused_steps(&self) -> impl Iterator<Item = Symbol> {
        self.block.step_names().filter(|name| !self.used.contains(name))
    }

    /// Form by form, and smallest first.
    pub fn stuck_terms(&self) -> Vec<Vec<&Term>> {
        let (mut by_size, mut forms) = (Vec::from_iter(&self.stuck), Vec::<Vec<&Term>>::new());
        by_size.sort_by_key(|term| term.size);
        for term in by_size {
            match forms.iter_mut().find(|form| form[0].shape.is_built_like(&term.shape)) {
                Some(form) => form.push(term),
                None => forms.push(vec![term]),
            }
        }
        forms
    }

    /// The search stays first until its work is spent.
    fn ask(&mut self, Search { family, questions, work_left }: Search) {
        let types = self.terms.types_for(family);
        let (size, of) = (questions / types.len() + 1, types[questions % types.len()].clone());
        self.terms.work_left = work_left;
        match self.terms.answer(&Question { family, context: Rc::new([]), of: of.clone(), size }) {
            Ok(terms) if size <= LARGEST_TERM => {
                self.waiting = terms.iter().rev().map(|term| (term.clone(), of.clone())).collect();
                self.searches.push_front(Search {
                    family,
                    questions: questions + 1,
                    work_left: self.terms.work_left,
                });
            }
            Ok(_) | Err(Spent) => {}
        }
    }

    fn charge(&mut self, work: usize) {
        let Some(Search { work_left, .. }) = self.searches.front_mut() else { return };
        *work_left = work_left.saturating_sub(work);
        if *work_left == 0 {
            self.waiting.clear();
        }
    }

    /// Gives the work that it took. A step to a very large term is left out.
    fn try_term(&mut self, term: Term, of: Type) -> usize {
        let mut steps: Vec<Step> = derivable_steps(&self.rewriter, &term).flatten().collect();
        let results: usize = steps.iter().map(|step| step.result.size as usize).sum();
        let work = term.size as usize * (1 + self.block.rule_names().count() / RULES_A_WORK) + results;
        steps.retain(|step| step.result.size <= LARGEST_RESULT);
        self.examine(term, of, &steps, results == 0);
        work
    }

    fn examine(&mut self, term: Term, of: Type, steps: &[Step], is_normal: bool) {
        let own_rule =
            |step: &Step| if let Axiom::Rule(Rule::Extended(name)) = step.axiom { Some(name) } else { None };
        let is_of_interest = has_new_form(&term) || steps.iter().any(|step| own_rule(step).is_some());
        let whole = form(&self.rewriter, &term, limits::CLAIM_NODES).filter(|_| is_of_interest);
        if !whole.is_some_and(|whole| self.tried.insert((whole.text, whole.annotations))) {
            return;
        }
        self.used.extend(steps.iter().filter_map(own_rule));
        if self.ambiguity.as_ref().is_none_or(|known| term.size < known.term().size) {
            self.ambiguity = self.ambiguity_of(&term, steps).or(self.ambiguity.take());
        }
        if self.retyping.as_ref().is_none_or(|known| term.size < known.term.size) {
            let retyping = steps.iter().filter(|step| own_rule(step).is_some()).find_map(|step| {
                let after = self.rewriter.program.type_of_computed(&step.after());
                let is_kept = after.as_ref().is_some_and(|after| after.in_common(&of).is_some());
                (!is_kept).then(|| Retyping {
                    term: term.clone(),
                    before: of.clone(),
                    step: step.clone(),
                    after,
                })
            });
            self.retyping = retyping.or(self.retyping.take());
        }
        if is_normal && self.is_stuck_on_new_form(&term) {
            match self.stuck.iter().position(|known| self.are_stuck_alike(known, &term)) {
                Some(index) if term.size < self.stuck[index].size => self.stuck[index] = term,
                Some(_) => {}
                None => self.stuck.push(term),
            }
        }
    }

    /// Two derivations that give the same term are one step.
    fn ambiguity_of(&self, term: &Term, steps: &[Step]) -> Option<Ambiguity> {
        let (first, others) = steps.split_first()?;
        if self.rewriter.is_value(term) {
            return Some(Ambiguity::ValueSteps(term.clone(), first.clone()));
        }
        let result =
            others.first().and_then(|_| form(&self.rewriter, &first.after(), limits::CLAIM_NODES))?;
        let second = others.iter().find(|other| !is_term(&self.rewriter, &other.after(), &result))?;
        Some(Ambiguity::TwoSteps(term.clone(), [first, second].map(Step::clone)))
    }

    /// For a term with no step. A built-in form may be stuck on a new value. A part that is stuck by itself would hide the reason.
    fn is_stuck_on_new_form(&self, term: &Term) -> bool {
        let is_new = |term: &Term| matches!(term.shape, Shape::Extended(_));
        (is_new(term) || term.shape.children().any(is_new))
            && self.is_stuck(term)
            && !self.has_stuck_part(term)
    }

    fn has_stuck_part(&self, term: &Term) -> bool {
        let mut closed = term.shape.parts().filter(|part| part.binders.is_empty());
        closed.any(|part| self.is_stuck(part.term) || self.has_stuck_part(part.term))
    }

    fn is_stuck(&self, term: &Term) -> bool {
        !self.rewriter.is_value(term) && self.rewriter.derivable_steps(term).next().is_none()
    }

    /// They have one form, and so do their operands wherever some step looks.
    fn are_stuck_alike(&self, one: &Term, other: &Term) -> bool {
        let patterns = || self.block.steps.iter().filter_map(|step| step.left.as_form());
        let is_looked_at = |index: usize| {
            patterns()
                .any(|(form, parts)| form.shape.is_built_like(&one.shape) && parts[index].as_form().is_some())
        };
        let mut operands = one.shape.children().zip(other.shape.children()).enumerate();
        one.shape.is_built_like(&other.shape)
            && operands.all(|(index, (a, b))| !is_looked_at(index) || a.shape.is_built_like(&b.shape))
    }
}

impl Ambiguity {
    pub fn term(&self) -> &Term {
        let (Ambiguity::TwoSteps(term, _) | Ambiguity::ValueSteps(term, _)) = self;
        term
    }
}

fn has_new_form(term: &Term) -> bool {
    matches!(term.shape, Shape::Extended(_)) || term.shape.children().any(has_new_form)
}
