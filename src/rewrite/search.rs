//! The strategies: which redex is next.

use std::collections::HashSet;
use std::rc::Rc;

use smallvec::{SmallVec, smallvec};

use super::{Ahead, Place, Rewriter};
use crate::lang::{BinOp, ExtraRule, Identity, Order, Passing, Reach, Shape, StrategyRow, Stuck, Term};

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Goal {
    Result,
    /// A declaration is done once it is a function. Reducing a recursive one's body might never end.
    Declaration,
}

type Children<'t> = SmallVec<[&'t Term; 3]>;

impl Rewriter {
    /// The children of `term` that the strategy reduces, left to right. These are the congruence rules.
    pub(super) fn reducible<'t>(&self, term: &'t Term, row: &StrategyRow) -> Children<'t> {
        match row.reach {
            Reach::Strong => return term.shape.children().collect(),
            Reach::Weak => {}
        }
        let by_passing = |by_value: Children<'t>, by_name| match row.passing {
            Passing::ByValue => by_value,
            Passing::ByName => by_name,
        };
        match &term.shape {
            Shape::App(t, u) => by_passing(smallvec![t, u], smallvec![t]),
            Shape::Let(_, t, _) | Shape::Inject(_, _, t) => by_passing(smallvec![t], smallvec![]),
            Shape::Binary(BinOp::Pair | BinOp::Cons, t, u) => by_passing(smallvec![t, u], smallvec![]),
            Shape::Binary(BinOp::Add | BinOp::Sub | BinOp::Mul | BinOp::Div | BinOp::Eq, t, u) => {
                smallvec![t, u]
            }
            Shape::Unary(_, t) | Shape::Print(_, t) => smallvec![t],
            Shape::If(_, c, ..)
            | Shape::NatCase(c, ..)
            | Shape::SumCase(c, ..)
            | Shape::ListCase(c, ..)
            | Shape::Fold(c, ..) => smallvec![c],
            // Its block has the rules.
            Shape::Extended(_) => smallvec![],
            Shape::Fun(_, body) if self.semantics.has(ExtraRule::Zeta) => smallvec![body],
            Shape::Var(_)
            | Shape::Global(..)
            | Shape::Free(_)
            | Shape::Num(..)
            | Shape::Bool(_)
            | Shape::Fun(..)
            | Shape::Fix(..)
            | Shape::Mu(..)
            | Shape::FixConstant(_)
            | Shape::Nil(_)
            | Shape::Placeholder(_)
            | Shape::Marked(..) => smallvec![],
        }
    }

    /// Moves `place` to the next redex, to where the term is stuck or, if it is done, to the root.
    /// Everything to the left of `place` is done already.
    pub(super) fn search(&self, place: &mut Place, goal: Goal, row: &StrategyRow) -> Ahead {
        // A step can turn the term around it into a redex, so the search starts one level out.
        while place.is_in_declared_name() {
            place.leave();
        }
        let mut next_child = place.leave().unwrap_or(0);
        // It can also take the last use of a variable out of a function that is much further out, or complete a block's pattern.
        let has_block = self.interpreter.is_some();
        if row.order == Order::Outermost && (has_block || self.semantics.has(ExtraRule::Eta)) {
            while place.leave().is_some() {}
            next_child = 0;
        }
        // A shared subterm that has no step is looked through only once.
        let mut done = HashSet::new();
        loop {
            let term = place.focus.clone();
            match row.order {
                Order::Outermost => {
                    if let Ok(Some(redex)) = self.axiom(&term) {
                        return Ahead::Redex(Rc::new(redex));
                    }
                }
                Order::Innermost => {}
                Order::Chosen => unreachable!("a redex that is chosen is not searched for"),
            }
            let is_declared = goal == Goal::Declaration
                && place.context.depth() == 0
                && self.view(&term).as_function().is_some();
            let part = match (&term.shape, row.reach) {
                (Shape::Extended(_), Reach::Weak) => self.operand_to_reduce(&term, &done),
                _ => self
                    .part_to_reduce(&term, next_child, row)
                    .map(|(index, child)| (index, child, self.congruence_into(&term, index))),
            };
            if let Some((index, child, congruence)) = part.filter(|_| !is_declared) {
                if child.is_large() && done.contains(&Identity(child.clone())) {
                    next_child = index + 1;
                } else {
                    place.enter(index, child, congruence);
                    next_child = 0;
                }
                continue;
            }
            match (self.axiom(&term), row.reach) {
                (Ok(Some(redex)), _) => return Ahead::Redex(Rc::new(redex)),
                // On the way to a normal form, a term with no step is simply normal.
                (Ok(None), _) | (Err(_), Reach::Strong) => {}
                (Err(why), Reach::Weak) if !place.context.binds() => return self.stuck(place, why),
                // So it is under a `λ`, where ζ has looked for a step.
                (Err(_), Reach::Weak) => {
                    while place.leave().is_some() && place.focus.as_function().is_none() {}
                }
            }
            if let Shape::Global(_, id) = place.focus.shape {
                self.inert[id.0 as usize].set(!is_declared);
            }
            done.extend((has_block || place.focus.is_large()).then(|| Identity(place.focus.clone())));
            match place.leave() {
                Some(index) => next_child = index + 1,
                None => return Ahead::Done,
            }
        }
    }

    /// A step of the block may take in a part that has none, as `succ(raise(V)) → raise(V)` does.
    fn stuck(&self, place: &mut Place, why: Stuck) -> Ahead {
        let around = self.interpreter.as_ref().and_then(|_| self.derivable_steps(&place.whole_term()).next());
        let Some((around, redex)) = around else { return Ahead::Stuck(why) };
        *place = around;
        Ahead::Redex(redex)
    }

    /// The first reducible child from number `first` on, with its number. That of a top-level name is its definition.
    fn part_to_reduce(&self, term: &Term, first: usize, row: &StrategyRow) -> Option<(usize, Term)> {
        if let Shape::Global(_, id) = term.shape {
            let definition =
                self.definition(id).filter(|_| first == 0 && !self.inert[id.0 as usize].get())?;
            return Some((0, definition.clone()));
        }
        let reducible = self.reducible(term, row);
        let is_reducible = |child: &Term| reducible.iter().any(|listed| std::ptr::eq(*listed, child));
        let (index, child) =
            term.shape.children().enumerate().skip(first).find(|(_, child)| is_reducible(child))?;
        Some((index, child.clone()))
    }
}
