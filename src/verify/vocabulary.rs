//! Every name that a rule goes by. Case, punctuation and the alphabet do not count.

use strum::IntoEnumIterator;
use unicode_normalization::UnicodeNormalization;

use super::Axiom;
use crate::lang::{Engine, Extension, Rule, UnOp};
use crate::rewrite::names::{self, Congruence};
use crate::syntax::RuleNames;

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Named {
    Axiom(Axiom),
    /// The axiom `proj`, for one of the two projections.
    Projection(UnOp),
    Congruence(Congruence),
    /// α, and the unfolding of a declared name. Terms are compared up to these, so they are no step.
    Renaming,
}

const fn axiom(rule: Rule) -> Named {
    Named::Axiom(Axiom::Rule(rule))
}

/// Those of Pierce's *Types and Programming Languages*.
pub const PIERCE: &[(&str, Named)] = &[
    ("E-AppAbs", axiom(Rule::Beta)),
    ("E-App1", Named::Congruence(Congruence::Function)),
    ("E-App2", Named::Congruence(Congruence::Argument)),
    ("E-Abs", Named::Congruence(Congruence::Body)),
    ("E-IfTrue", axiom(Rule::IfTrue)),
    ("E-IfFalse", axiom(Rule::IfFalse)),
    ("E-If", Named::Congruence(Congruence::Condition)),
    ("E-Succ", Named::Congruence(Congruence::Succ)),
    ("E-PredZero", axiom(Rule::PredZero)),
    ("E-PredSucc", axiom(Rule::Pred)),
    ("E-Pred", Named::Congruence(Congruence::Pred)),
    ("E-IsZeroZero", axiom(Rule::IszeroZero)),
    ("E-IsZeroSucc", axiom(Rule::IszeroNonzero)),
    ("E-IsZero", Named::Congruence(Congruence::IsZero)),
    ("E-LetV", axiom(Rule::Let)),
    ("E-Let", Named::Congruence(Congruence::Let)),
    ("E-PairBeta1", Named::Projection(UnOp::First)),
    ("E-PairBeta2", Named::Projection(UnOp::Second)),
    ("E-Proj1", Named::Congruence(Congruence::FirstProjection)),
    ("E-Proj2", Named::Congruence(Congruence::SecondProjection)),
    ("E-Pair1", Named::Congruence(Congruence::FirstOfPair)),
    ("E-Pair2", Named::Congruence(Congruence::SecondOfPair)),
    ("E-CaseInl", axiom(Rule::CaseLeft)),
    ("E-CaseInr", axiom(Rule::CaseRight)),
    ("E-Case", Named::Congruence(Congruence::Case)),
    ("E-Inl", Named::Congruence(Congruence::Left)),
    ("E-Inr", Named::Congruence(Congruence::Right)),
    ("E-Cons1", Named::Congruence(Congruence::Head)),
    ("E-Cons2", Named::Congruence(Congruence::Tail)),
    ("E-FixBeta", axiom(Rule::Fix)),
    // The book's is the step inside `fix M`. A course that has only `μx. M` gives the name to its axiom.
    ("E-Fix", Named::Congruence(Congruence::Argument)),
    ("E-Fix", axiom(Rule::Fix)),
];

pub const OTHERS: &[(&str, Named)] = &[
    ("+", axiom(Rule::Add)),
    ("-", axiom(Rule::Sub)),
    ("−", axiom(Rule::Sub)),
    ("∸", axiom(Rule::Sub)),
    ("*", axiom(Rule::Mul)),
    ("⁎", axiom(Rule::Mul)),
    ("×", axiom(Rule::Mul)),
    ("/", axiom(Rule::Div)),
    ("π1", Named::Projection(UnOp::First)),
    ("π2", Named::Projection(UnOp::Second)),
    ("Proj1", Named::Projection(UnOp::First)),
    ("Proj2", Named::Projection(UnOp::Second)),
    ("α", Named::Renaming),
    ("def", Named::Renaming),
    ("ref", Named::Renaming),
];

const ANY_AXIOM: &str = "ax";

const GREEK: [(char, &str); 8] = [
    ('α', "alpha"),
    ('β', "beta"),
    ('η', "eta"),
    ('μ', "mu"),
    ('ν', "nu"),
    ('ξ', "xi"),
    ('ζ', "zeta"),
    ('π', "pi"),
];

thread_local! {
    /// Every name, made [`plain`].
    static ALL: Vec<(String, Named)> = all();
}

fn all() -> Vec<(String, Named)> {
    let of_courses = RuleNames::iter().flat_map(|course| {
        let axioms = Axiom::all().map(move |axiom| (axiom.name(course), Named::Axiom(axiom)));
        axioms.chain(
            Congruence::iter().filter_map(move |rule| Some((rule.name(course)?, Named::Congruence(rule)))),
        )
    });
    let any = Axiom::all().map(|axiom| (ANY_AXIOM, Named::Axiom(axiom)));
    let all = of_courses.chain(any).chain(PIERCE.iter().chain(OTHERS).copied());
    all.map(|(name, named)| (plain(name), named)).collect()
}

impl Axiom {
    pub fn name(self, course: RuleNames) -> &'static str {
        match self {
            Axiom::Rule(rule) => names::axiom(course, rule),
            Axiom::SurjectivePairing => "sp",
        }
    }

    fn all() -> impl Iterator<Item = Axiom> {
        let rewriting = Rule::iter().filter(|rule| rule.belongs_to(Engine::Rewriter));
        rewriting.map(Axiom::Rule).chain([Axiom::SurjectivePairing])
    }
}

/// What a name may mean, in any course or in the block. Greek letters side by side mean any of them, and `ax` is every axiom.
pub fn meanings(written: &str, block: Option<&Extension>) -> Vec<Named> {
    let letters: Option<Vec<&str>> = written.nfkc().map(spelt_out).collect();
    let wanted: Vec<String> = letters.unwrap_or(vec![written]).into_iter().map(plain).collect();
    // Two of a block's may differ only in what does not count, as `E-Or` and `E-Or'` do.
    let is_exact = block.is_some_and(|block| block.rule_names().any(|name| name.as_str() == written));
    let own = block.into_iter().flat_map(names_in).filter(|(name, _)| !is_exact || *name == written);
    let own: Vec<(String, Named)> = own.map(|(name, named)| (plain(name), named)).collect();
    ALL.with(|all| {
        all.iter().chain(&own).filter(|(name, _)| wanted.contains(name)).map(|&(_, named)| named).collect()
    })
}

fn names_in(block: &Extension) -> impl Iterator<Item = (&'static str, Named)> {
    let steps = block
        .step_names()
        .flat_map(|name| [name.as_str(), ANY_AXIOM].map(|written| (written, axiom(Rule::Extended(name)))));
    steps.chain(
        block
            .congruences
            .iter()
            .map(|rule| (rule.name.as_str(), Named::Congruence(Congruence::Extended(rule.name)))),
    )
}

/// A name that is all signs keeps them.
fn plain(name: &str) -> String {
    let has_letters = name.nfkc().any(char::is_alphanumeric);
    let kept = name.nfkc().filter(|&c| c.is_alphanumeric() || c == '+' || !has_letters);
    kept.map(|c| spelt_out(c).map_or_else(|| c.to_lowercase().to_string(), String::from)).collect()
}

fn spelt_out(letter: char) -> Option<&'static str> {
    GREEK.iter().find(|(greek, _)| *greek == letter).map(|(_, name)| *name)
}
