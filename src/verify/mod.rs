//! Checking claims: judgements, reduction sequences and equations.
//!
//! A claim is false only for a reason that can be shown. Without a proof or such a reason, it is undecided.
//!
//! - `chain`: a whole claim, with its one type and its end. `neighbours` tries a false one under other flags.
//! - `steps`: `→`, `↠` and `⇓`, and what a wrong step got wrong.
//! - `theory`: the axioms of `=`. `leftmost` and then `search` look for a proof from them.
//! - `checker` replays each proof and each reduction.
//! - `witness`: runs that tell two terms apart, on the arguments that `samples` makes.
//! - `subscript`: the rules that a sign names, by the names of `vocabulary`.
//! - `trial`: the theorems that the rules of an `extend` block are claimed to satisfy.

mod chain;
mod checker;
mod equations;
mod leftmost;
mod neighbours;
mod run;
mod samples;
mod search;
mod steps;
mod subscript;
mod theory;
mod trial;
pub mod vocabulary;
mod witness;

use std::rc::Rc;

pub use chain::{Grade, Grades, Report};
pub use neighbours::{Neighbour, Neighbours};
pub use run::Ending;
pub use search::Proof;
pub use steps::{Mistake, Terminus};
use theory::Theory;
pub use theory::{Axiom, Step};
pub use trial::{Ambiguity, Retyping, Trial};
pub use witness::{Observation, Witness};

use crate::base::{Limit, Symbol, limits};
use crate::lang::{Checking, ExtraRule, GlobalId, Nameless, Program, ProgramError, Semantics};
use crate::lang::{Strategy, Term, Type};
use crate::rewrite::Rewriter;

/// Whether a chain of steps may end where there is still a step.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Finishing {
    Optional,
    Required,
}

/// What claims are judged by.
#[derive(Clone)]
pub struct Criteria {
    pub strategy: Strategy,
    pub extra: Vec<ExtraRule>,
    pub finishing: Finishing,
    pub checking: Checking,
    /// It replaces the usual limits, on a declaration and on a search alike.
    pub steps: Option<u64>,
}

pub struct Verifier {
    /// It takes the steps of the strategy or, where any will do, of the theory's.
    pub rewriter: Rewriter,
    pub strategy: Strategy,
    finishing: Finishing,
    checking: Checking,
    theory: Rc<Theory>,
    /// How many steps one search or one run may take.
    steps: u64,
    /// The first declaration that has no value under the strategy, and under that of the theory.
    failed: [Option<GlobalId>; 2],
}

pub enum Verdict {
    Holds(Evidence),
    False(Refutation),
    Undecided(Doubt),
}

pub enum Evidence {
    Step(Step),
    Steps(u64),
    Proof(Proof),
    Identity,
}

pub enum Refutation {
    /// With the step that the strategy takes, if it has one.
    WrongStep(Mistake, Option<Step>),
    /// The strategy's run, which ends so, does not go through the term.
    NotOnTheWay(Ending),
    /// On the way to the term, this step uses a rule that the sign does not name.
    OtherRule(Step),
    /// Every term that reduction can give has been seen.
    NeverMeet,
    /// It is no renaming or unfolding of the one before.
    OtherTerm,
    /// The term that should be the last still has this step.
    Unfinished(Step),
    /// It is stuck.
    NoValue,
    IllTyped(ProgramError),
    /// That of the chain so far, and that of the next term.
    Types([Type; 2]),
    /// A side that is known to have no normal form has none here.
    NormalForms([Option<Term>; 2]),
    Witness(Witness),
}

pub enum Doubt {
    Limit(Limit),
    /// The axioms do not join the two sides, but no run has told them apart.
    NoProof,
    /// With a block, that is the only proof that is looked for.
    NoCommonReduct,
    Declaration(GlobalId),
    UnknownRule(Symbol),
    RightStepUnknownRule(Symbol, Step),
    SameTermUnknownRule(Symbol),
    /// A variable is free, and this context may or may not have it.
    UnknownContext(Symbol),
    /// The checker has refused the proof that was found.
    Refused,
}

impl Verifier {
    pub fn new(program: &Rc<Program>, criteria: Criteria) -> Verifier {
        let Criteria { strategy, extra, finishing, checking, steps } = criteria;
        let theory = Rc::new(Theory::of(program, &extra));
        let leading = if strategy.is_chosen() { theory.rewriter.semantics.strategy } else { strategy };
        let rewriter = Rewriter::new(
            program.clone(),
            Semantics { strategy: leading, extra, ..Semantics::usual(program.notation) },
        );
        let last_claim = program.tasks.iter().rposition(|task| task.declares.is_none()).unwrap_or(0);
        let failed = [&rewriter, &theory.rewriter]
            .map(|each| each.declare_before(last_claim, steps.unwrap_or(limits::REWRITER_STEPS)).err());
        let steps = steps.unwrap_or(limits::CLAIM_STEPS);
        Verifier { rewriter, strategy, finishing, checking, theory, steps, failed }
    }

    /// The same with these rules too, if it lacks any of them.
    fn allowing(&self, rules: &[ExtraRule]) -> Option<Verifier> {
        let mut semantics = self.rewriter.semantics.clone();
        if rules.iter().all(|&rule| semantics.has(rule)) {
            return None;
        }
        semantics.extra.extend(rules);
        Some(Verifier { rewriter: self.rewriter.under(semantics), theory: self.theory.clone(), ..*self })
    }
}

/// What terms are compared by: bound names and the folding of declared names do not count.
fn form(rewriter: &Rewriter, term: &Term, nodes: u32) -> Option<Nameless> {
    Nameless::of(term, |id| rewriter.definition(id), nodes)
}

fn whole_form(rewriter: &Rewriter, term: &Term) -> Result<Nameless, Limit> {
    form(rewriter, term, limits::CLAIM_NODES).ok_or(Limit::UnfoldedSize(limits::CLAIM_NODES))
}

/// A term with more nodes than `wanted` is not read to its end.
fn is_term(rewriter: &Rewriter, term: &Term, wanted: &Nameless) -> bool {
    form(rewriter, term, wanted.nodes).is_some_and(|found| found.is(wanted))
}

impl From<Limit> for Doubt {
    fn from(limit: Limit) -> Doubt {
        Doubt::Limit(limit)
    }
}

#[cfg(test)]
mod tests;
