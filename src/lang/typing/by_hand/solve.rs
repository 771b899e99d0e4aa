//! Martelli and Montanari's unification, a rule at a time, always on the first equation.

use strum::Display;

use super::Equation;
use crate::lang::terms::types::Seen;
use crate::lang::typing::unify::Unifier;

#[derive(Clone, Copy, Debug, PartialEq, Eq, Display)]
pub enum UnificationRule {
    /// `X = X` goes.
    Delete,
    /// `C(a, b) = C(c, d)` becomes `a = c, b = d`.
    Decompose,
    /// `τ = X` becomes `X = τ`.
    Swap,
    /// `X = τ` goes, and `X` is replaced by `τ` everywhere.
    Elim,
    /// Two different constructors.
    Clash,
    /// `X = τ`, where `X` is in `τ`.
    #[strum(to_string = "Occurs-Check")]
    OccursCheck,
}

pub struct Step {
    pub rule: UnificationRule,
    pub equation: Equation,
    /// The first of the equations that it leaves, and how many more there are.
    pub left: Vec<Equation>,
    pub more: usize,
}

const EQUATIONS_KEPT: usize = 12;

impl UnificationRule {
    pub fn is_failure(self) -> bool {
        matches!(self, UnificationRule::Clash | UnificationRule::OccursCheck)
    }
}

/// The steps up to a failure or to the last equation, unless there are more than `most`.
pub fn solve(equations: &[Equation], unknowns: &mut Unifier, most: u64) -> Option<Vec<Step>> {
    // Last to first. Replacements are made in an equation only when it is looked at.
    let mut pending: Vec<Equation> = equations.iter().rev().cloned().collect();
    let mut steps: Vec<Step> = Vec::new();
    while let Some(next) = pending.pop().filter(|_| !steps.last().is_some_and(|step| step.rule.is_failure()))
    {
        if steps.len() as u64 >= most {
            return None;
        }
        let equation = resolved(&next, unknowns);
        let rule = apply(&equation, &mut pending, unknowns);
        let left: Vec<_> =
            pending.iter().rev().take(EQUATIONS_KEPT).map(|later| resolved(later, unknowns)).collect();
        steps.push(Step { rule, equation, more: pending.len() - left.len(), left });
    }
    Some(steps)
}

fn apply(
    Equation(left, right): &Equation,
    pending: &mut Vec<Equation>,
    unknowns: &mut Unifier,
) -> UnificationRule {
    let (one, other) = (left.meaning().kind(), right.meaning().kind());
    match (left.as_variable(), right.as_variable()) {
        (Some(x), Some(y)) if x == y => UnificationRule::Delete,
        (Some(x), _) => {
            unknowns.solve(x, right).map_or(UnificationRule::OccursCheck, |()| UnificationRule::Elim)
        }
        (None, Some(_)) => {
            pending.push(Equation(right.clone(), left.clone()));
            UnificationRule::Swap
        }
        (None, None) if one.is_built_like(other) => {
            let parts: Vec<_> =
                one.parts().zip(other.parts()).map(|(a, b)| Equation(a.clone(), b.clone())).collect();
            pending.extend(parts.into_iter().rev());
            UnificationRule::Decompose
        }
        (None, None) => UnificationRule::Clash,
    }
}

fn resolved(Equation(left, right): &Equation, unknowns: &mut Unifier) -> Equation {
    let mut seen = Seen::new();
    Equation(unknowns.resolve(left, &mut seen), unknowns.resolve(right, &mut seen))
}
