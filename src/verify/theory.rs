//! The axioms of `=`, each read from left to right.
//!
//! Most are the rewriter's: add, Eq?, cond, proj, β and fix, and those of the other notations. This file adds η and
//! sp, and says where each may be used. ref and α need no step, as terms are compared up to renaming.

use std::rc::Rc;

use super::run::Run;
use super::{is_term, whole_form};
use crate::base::Limit;
use crate::lang::{BinOp, ExtraRule, Passing, Program, Reach, Renaming, Rule, Semantics, Shape, Term, UnOp};
use crate::rewrite::{Contracted, Place, Rewriter, applied_only_to};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Axiom {
    Rule(Rule),
    /// `⟨Proj1 P, Proj2 P⟩ = P`
    SurjectivePairing,
}

const PRINT: Axiom = Axiom::Rule(Rule::Print);

/// One use of an axiom, somewhere in a term.
#[derive(Clone)]
pub struct Step {
    pub axiom: Axiom,
    pub redex: Place,
    pub result: Term,
    pub renamings: Vec<Renaming>,
}

pub(super) struct Theory {
    /// Its strategy is one that the axioms are true of.
    pub rewriter: Rewriter,
}

pub(super) type Allowed<'a> = &'a dyn Fn(Axiom) -> bool;

impl Step {
    /// The whole term that it gives.
    pub fn after(&self) -> Term {
        self.redex.context.plug(self.result.clone(), usize::MAX)
    }

    pub(super) fn at(redex: Place, Contracted { rule, result, renamings, .. }: Contracted) -> Step {
        Step { axiom: Axiom::Rule(rule), redex, result, renamings }
    }
}

/// Those that the rules of a block allow, of which a strategy takes only one. Where it goes everywhere, they say nothing.
pub(super) fn derivable_steps(rewriter: &Rewriter, term: &Term) -> impl Iterator<Item = Result<Step, Limit>> {
    let steps =
        (rewriter.semantics.strategy.row().reach == Reach::Weak).then(|| rewriter.derivable_steps(term));
    steps
        .into_iter()
        .flatten()
        .map(|(place, redex)| redex.contract(&place.focus).map(|contracted| Step::at(place, contracted)))
}

impl Theory {
    pub fn of(program: &Rc<Program>, extra: &[ExtraRule]) -> Theory {
        let strategy = Semantics::sound_strategy(program.notation);
        let extra = extra.iter().copied().filter(|&rule| rule == ExtraRule::Pred0).collect();
        let semantics = Semantics { strategy, extra, ..Semantics::usual(program.notation) };
        Theory { rewriter: Rewriter::new(program.clone(), semantics) }
    }

    pub fn passing(&self) -> Passing {
        self.rewriter.semantics.passing()
    }

    /// Every step from `term`, leftmost and outermost first.
    pub fn steps(&self, term: &Term, allowed: Allowed) -> impl Iterator<Item = Result<Step, Limit>> {
        let steps = self.rewriter.places(term).flat_map(|place| self.steps_at(place));
        steps.filter(move |step| step.as_ref().map_or(true, |step| allowed(step.axiom)))
    }

    /// The step that leads to a normal form. By value, that of a run comes before any under a binder.
    pub fn next(&self, term: &Term, allowed: Allowed) -> Result<Option<Step>, Limit> {
        match self.in_a_run(term).filter(|step| step.axiom != PRINT && allowed(step.axiom)) {
            Some(step) => Ok(Some(step)),
            None => self.steps(term, allowed).next().transpose(),
        }
    }

    /// The line that is next to be printed. That is a reduction, though it is no equation.
    pub fn printing(&self, term: &Term) -> Option<Step> {
        self.in_a_run(term).filter(|step| step.axiom == PRINT)
    }

    fn in_a_run(&self, term: &Term) -> Option<Step> {
        match self.passing() {
            Passing::ByValue => Run::of(&self.rewriter, term, 1).step().ok(),
            Passing::ByName => None,
        }
    }

    fn steps_at(&self, place: Place) -> Vec<Result<Step, Limit>> {
        if self.rewriter.must_wait(&place) {
            return Vec::new();
        }
        let reductions = self.rewriter.contractions(&place.focus).into_iter();
        let reductions = reductions.map(|contracted| Ok(Step::at(place.clone(), contracted?)));
        self.extensional_step(&place).transpose().into_iter().chain(reductions).collect()
    }

    fn extensional_step(&self, place: &Place) -> Result<Option<Step>, Limit> {
        #[expect(clippy::wildcard_enum_match_arm, reason = "the rewriter has the axioms of the other forms")]
        let (axiom, result) = match &place.focus.shape {
            // λx. M x = M, if x is not free in M
            Shape::Fun(x, body) => (Axiom::Rule(Rule::Eta), applied_only_to(x, body)),
            Shape::Binary(BinOp::Pair, t, u) => (Axiom::SurjectivePairing, self.projected(t, u)?),
            _ => return Ok(None),
        };
        Ok(result.cloned().map(|result| Step { axiom, redex: place.clone(), result, renamings: Vec::new() }))
    }

    /// The `P` of `Proj1 P` and `Proj2 P`.
    fn projected<'t>(&'t self, first: &'t Term, second: &'t Term) -> Result<Option<&'t Term>, Limit> {
        let shapes = [first, second].map(|part| &self.rewriter.view(part).shape);
        let [Shape::Unary(UnOp::First, pair), Shape::Unary(UnOp::Second, other)] = shapes else {
            return Ok(None);
        };
        Ok(is_term(&self.rewriter, other, &whole_form(&self.rewriter, pair)?).then_some(pair))
    }
}
