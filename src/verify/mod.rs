//! Checking claims: judgements, reduction sequences and equations.
//!
//! A claim is false only for a reason that can be shown. Without a proof or such a reason, it is undecided.
//!
//! - `steps`: `→` and `↠`, and what a wrong step got wrong.
//! - `theory`: the axioms of `=`. `search` looks for a proof from them, and `checker` replays it.
//! - `witness`: runs that tell two terms apart, on the arguments that `samples` makes.
//! - `subscript`: the rules that a sign names.

mod checker;
mod equations;
mod run;
mod samples;
mod search;
mod steps;
mod subscript;
mod theory;
mod witness;

use std::rc::Rc;

pub use run::Ending;
pub use search::Proof;
pub use steps::Mistake;
use theory::Theory;
pub use theory::{Axiom, Step};
pub use witness::{Observation, Witness};

use crate::base::{Limit, Symbol, limits};
use crate::lang::{
    Claim, ExtraRule, GlobalId, Halt, Nameless, Program, ProgramError, Purpose, Relation, Semantics,
};
use crate::lang::{Sign, Strategy, Term, Type};
use crate::rewrite::Rewriter;

/// Which redex a step may take.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Stepping {
    By(Strategy),
    Any,
}

pub struct Verifier {
    /// It takes the steps of the strategy.
    pub rewriter: Rewriter,
    pub stepping: Stepping,
    theory: Theory,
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
    Types([Type; 2]),
    /// A side that is known to have no normal form has none here.
    NormalForms([Option<Term>; 2]),
    Witness(Witness),
}

pub enum Doubt {
    Limit(Limit),
    /// The axioms do not join the two sides, but no run has told them apart.
    NoProof,
    Declaration(GlobalId),
    UnknownRule(Symbol),
    /// The checker has refused the proof that was found.
    Refused,
}

impl Verifier {
    /// `steps` replaces the usual limits, on a declaration and on a search alike.
    pub fn new(
        program: &Rc<Program>,
        stepping: Stepping,
        extra: &[ExtraRule],
        steps: Option<u64>,
    ) -> Verifier {
        let theory = Theory::of(program, extra);
        let strategy = match stepping {
            Stepping::By(strategy) => strategy,
            Stepping::Any => theory.rewriter.semantics.strategy,
        };
        let semantics = Semantics { strategy, extra: extra.to_vec(), ..Semantics::usual(program.notation) };
        let rewriter = Rewriter::new(program.clone(), semantics);
        let failed =
            [&rewriter, &theory.rewriter].map(|each| declare(each, steps.unwrap_or(limits::REWRITER_STEPS)));
        let steps = steps.unwrap_or(limits::CLAIM_STEPS);
        Verifier { rewriter, stepping, theory, steps, failed }
    }

    /// Why some term of the claim lacks the type that it claims.
    pub fn misjudgement(&self, claim: &Claim) -> Option<&ProgramError> {
        let errors = &self.rewriter.program.type_errors;
        claim
            .terms()
            .find_map(|term| errors.get(&term.id()))
            .filter(|_| claim.claimed.is_some())
            .map(|failure| &failure.error)
    }

    /// A verdict for each link of the claim, up to the first that is false.
    pub fn links(&self, claim: &Claim) -> Vec<Verdict> {
        let mut verdicts = Vec::new();
        for (from, (sign, to)) in claim.terms().zip(&claim.links) {
            verdicts.push(self.link(from, sign, to).unwrap_or_else(Verdict::Undecided));
            if let Some(Verdict::False(_)) = verdicts.last() {
                break;
            }
        }
        verdicts
    }

    fn link(&self, from: &Term, sign: &Sign, to: &Term) -> Result<Verdict, Doubt> {
        let [in_steps, in_equations] = self.failed;
        let failed = if sign.relation == Relation::Equal { in_equations } else { in_steps };
        if let Some(id) = failed.filter(|&id| self.rewriter.program[id].span.start < sign.span.start) {
            return Err(Doubt::Declaration(id));
        }
        match sign.relation {
            Relation::Step => self.one_step(from, &sign.rules, to),
            Relation::Steps => self.many_steps(from, &sign.rules, to),
            Relation::Equal => self.equation([from, to], &sign.rules),
        }
    }
}

/// Gives each declaration before the last claim its value, or says which has none.
fn declare(rewriter: &Rewriter, steps: u64) -> Option<GlobalId> {
    let tasks = &rewriter.program.tasks;
    let last_claim = tasks.iter().rposition(|task| task.declares.is_none())?;
    let mut state = rewriter.start(Purpose::Results);
    while state.task < last_claim {
        match tasks[state.task].declares {
            None => rewriter.start_next_item(&mut state),
            Some(id) if state.step >= steps => return Some(id),
            Some(id) => match rewriter.step(&mut state) {
                Ok(_) => {}
                Err(Halt::Finished | Halt::Stuck(_) | Halt::Limit(_)) => return Some(id),
            },
        }
    }
    None
}

/// What terms are compared by: bound names and the folding of declared names do not count.
fn form(rewriter: &Rewriter, term: &Term, nodes: u32) -> Option<Nameless> {
    Nameless::of(term, |id| rewriter.definition(id), nodes)
}

fn whole_form(rewriter: &Rewriter, term: &Term) -> Result<Nameless, Limit> {
    form(rewriter, term, limits::CLAIM_NODES).ok_or(Limit::ClaimSize)
}

/// A term with more nodes than `wanted` is not read to its end.
fn is_term(rewriter: &Rewriter, term: &Term, wanted: &Nameless) -> bool {
    form(rewriter, term, wanted.nodes).is_some_and(|found| found.is(wanted))
}

impl std::str::FromStr for Stepping {
    type Err = strum::ParseError;

    fn from_str(text: &str) -> Result<Stepping, Self::Err> {
        if text == "any" { Ok(Stepping::Any) } else { text.parse().map(Stepping::By) }
    }
}

impl std::fmt::Display for Stepping {
    fn fmt(&self, f: &mut std::fmt::Formatter) -> std::fmt::Result {
        match self {
            Stepping::By(strategy) => strategy.fmt(f),
            Stepping::Any => f.write_str("any"),
        }
    }
}

impl From<Limit> for Doubt {
    fn from(limit: Limit) -> Doubt {
        Doubt::Limit(limit)
    }
}

#[cfg(test)]
mod tests;
