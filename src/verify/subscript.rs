//! What the rules that a sign names, as in `→_{μ, β}` and `=_βη`, say of a step.

use super::vocabulary::{Named, meanings};
use super::{Axiom, Step};
use crate::base::Symbol;
use crate::lang::{ExtraRule, Program, Rule, Shape};
use crate::rewrite::names::Congruence;

/// Each name, with what it may mean.
pub struct Subscript(Vec<(Symbol, Vec<Named>)>);

const ETA: Named = Named::Axiom(Axiom::Rule(Rule::Eta));
const PRED_ZERO: Named = Named::Axiom(Axiom::Rule(Rule::PredZero));
const ZETA: Named = Named::Congruence(Congruence::Body);

impl Subscript {
    pub fn of(rules: &[Symbol], program: &Program) -> Subscript {
        // `reduce` writes `…` for the outer rules of a long list.
        let names = rules.iter().filter(|name| !["…", "..."].contains(&name.as_str()));
        Subscript(
            names
                .flat_map(|&name| parted(name))
                .map(|name| (name, meanings(name.as_str(), program.extension.as_deref())))
                .collect(),
        )
    }

    pub fn is_empty(&self) -> bool {
        self.0.is_empty()
    }

    pub fn unknown_name(&self) -> Option<Symbol> {
        self.0.iter().find(|(_, meanings)| meanings.is_empty()).map(|(name, _)| *name)
    }

    /// A name that says nothing of the axioms that several steps may use.
    pub fn name_of_no_axiom(&self) -> Option<Symbol> {
        let is_idle = |&named: &Named| matches!(named, Named::Congruence(_)) && named != ZETA;
        self.0.iter().find(|(_, meanings)| meanings.iter().all(is_idle)).map(|(name, _)| *name)
    }

    /// To name one of these is to allow it. `ax` names none.
    pub fn extra_rules(&self) -> Vec<ExtraRule> {
        if self.all().any(|named| named == Named::Axiom(Axiom::SurjectivePairing)) {
            return Vec::new();
        }
        let named =
            [(ETA, ExtraRule::Eta), (ZETA, ExtraRule::Zeta), (PRED_ZERO, ExtraRule::Pred0)].into_iter();
        named.filter(|(named, _)| self.all().any(|one| one == *named)).map(|(_, rule)| rule).collect()
    }

    /// As in `→_α`.
    pub fn only_renames(&self) -> bool {
        self.all().next().is_some() && self.all().all(|named| named == Named::Renaming)
    }

    /// Whether a `↠` or an `=` may use this axiom. It may use all of them if it names none.
    pub fn allows(&self, axiom: Axiom) -> bool {
        self.leaves_open(axiom)
            || self.all().any(|named| match named {
                Named::Axiom(named) => named == axiom,
                Named::Projection(_) => axiom == Axiom::Rule(Rule::Proj),
                Named::Congruence(_) | Named::Renaming => false,
            })
    }

    /// The same, but it tells the two projections apart.
    pub fn allows_step(&self, step: &Step) -> bool {
        self.leaves_open(step.axiom) || self.all().any(|named| is_axiom_of(step, named))
    }

    /// Whether the step uses each of the known rules, from the outside in or from the inside out.
    pub fn describes(&self, step: &Step) -> bool {
        // `None` stands for the axiom.
        let used: Vec<_> =
            [None].into_iter().chain(Congruence::towards(&step.redex).flatten().map(Some)).collect();
        let is = |named: Named, used: Option<Congruence>| {
            used.map_or(is_axiom_of(step, named), |congruence| named == Named::Congruence(congruence))
        };
        let claimed = || {
            let all = self.0.iter().map(|(_, meanings)| meanings);
            all.filter(|meanings| meanings.iter().any(|&named| named != Named::Renaming))
        };
        let appear_in = |mut used: &mut dyn Iterator<Item = &Option<Congruence>>| {
            claimed().all(|meanings| (&mut used).any(|&rule| meanings.iter().any(|&named| is(named, rule))))
        };
        !self.only_renames() && (appear_in(&mut used.iter()) || appear_in(&mut used.iter().rev()))
    }

    /// A ζ alone says where the usual steps may be taken.
    fn leaves_open(&self, axiom: Axiom) -> bool {
        let is_usual = !matches!(axiom, Axiom::Rule(Rule::Eta) | Axiom::SurjectivePairing);
        self.all().all(|named| named == ZETA && is_usual)
    }

    fn all(&self) -> impl Iterator<Item = Named> {
        self.0.iter().flat_map(|(_, meanings)| meanings).copied()
    }
}

/// `βη` is either axiom, but `μβ` is two rules.
fn parted(name: Symbol) -> Vec<Symbol> {
    let letters = name.as_str();
    if letters.contains(['μ', 'ν', 'ξ', 'ζ']) && letters.chars().all(|letter| ('α'..='ω').contains(&letter))
    {
        letters.chars().map(|letter| Symbol::new(&letter.to_string())).collect()
    } else {
        vec![name]
    }
}

fn is_axiom_of(step: &Step, named: Named) -> bool {
    match named {
        Named::Axiom(axiom) => step.axiom == axiom,
        Named::Projection(wanted) => matches!(step.redex.focus.shape, Shape::Unary(op, _) if op == wanted),
        Named::Congruence(_) | Named::Renaming => false,
    }
}
