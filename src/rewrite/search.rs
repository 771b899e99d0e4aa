//! The strategies: which redex is next.

use super::{Ahead, Place, Rewriter};
use crate::lang::{BinOp, ExtraRule, Shape, Strategy, Stuck, Term, UnOp};
use crate::syntax::Notation;

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Goal {
    Result,
    /// A declaration is done once it is a function. Reducing a recursive one's body might never end.
    Declaration,
}

impl Rewriter {
    /// Moves `place` to the next redex, to where the term is stuck or, if it is done, to the root.
    /// Everything to the left of `place` is done already.
    pub(super) fn search(&self, place: &mut Place, goal: Goal) -> Ahead {
        let leftmost = self.semantics.strategy == Strategy::Leftmost;
        // A step can turn the term around it into a redex, so the search starts one level out.
        while place
            .context
            .layers()
            .next()
            .is_some_and(|layer| matches!(layer.parent.shape, Shape::Global(..)))
        {
            place.leave();
        }
        let mut next_child = place.leave().unwrap_or(0);
        loop {
            let term = place.focus.clone();
            if leftmost && let Ok(Some(rule)) = self.axiom(&term) {
                return Ahead::Redex(rule);
            }
            let declared = goal == Goal::Declaration
                && place.context.depth() == 0
                && self.view(&term).as_function().is_some();
            if let Some(child) = self.part_to_reduce(&term, next_child).filter(|_| !declared) {
                place.enter(next_child, child);
                next_child = 0;
                continue;
            }
            match self.axiom(&term).and_then(|rule| self.check_variable(&term).map(|()| rule)) {
                Ok(Some(rule)) => return Ahead::Redex(rule),
                Err(why) if !leftmost => {
                    // Under a `λ`, a term that is stuck is simply normal.
                    if !place.context.binds() {
                        return Ahead::Stuck(why);
                    }
                    while place.leave().is_some() && place.focus.as_function().is_none() {}
                }
                _ => {}
            }
            if let Shape::Global(_, id) = place.focus.shape {
                self.inert[id.0 as usize].set(!declared);
            }
            match place.leave() {
                Some(index) => next_child = index + 1,
                None => return Ahead::Done,
            }
        }
    }

    /// Child number `index`, if the strategy reduces it. These are the congruence rules.
    fn part_to_reduce(&self, term: &Term, index: usize) -> Option<Term> {
        let by_value = self.semantics.strategy == Strategy::Value;
        let reduced = match &term.shape {
            Shape::Global(_, id) => {
                return self
                    .definition(*id)
                    .filter(|_| index == 0 && !self.inert[id.0 as usize].get())
                    .cloned();
            }
            _ if self.semantics.strategy == Strategy::Leftmost => 3,
            Shape::Fun(..) => usize::from(self.semantics.has(ExtraRule::Zeta)),
            Shape::App(..) => 1 + usize::from(by_value),
            Shape::Binary(BinOp::Pair, ..) => 2 * usize::from(by_value),
            Shape::Let(..) => usize::from(by_value),
            Shape::Binary(..) => 2,
            Shape::Unary(..) | Shape::If(..) | Shape::NatCase(..) | Shape::Print(..) => 1,
            _ => 0,
        };
        term.shape.children().take(reduced).nth(index).cloned()
    }

    /// A variable is a value in `pcf` and `lambda` only, and `succ` makes values of numerals only.
    fn check_variable(&self, term: &Term) -> Result<(), Stuck> {
        match &term.shape {
            Shape::Var(name, _) | Shape::Free(name)
                if !matches!(self.program.notation, Notation::Pcf | Notation::Lambda) =>
            {
                Err(Stuck::Unbound(*name))
            }
            Shape::Unary(UnOp::Succ, operand) => match self.view(operand).shape {
                Shape::Num(..) | Shape::Unary(UnOp::Succ, _) => Ok(()),
                _ => Err(Stuck::NotANumber),
            },
            _ => Ok(()),
        }
    }
}
