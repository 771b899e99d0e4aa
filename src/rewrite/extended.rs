//! Where the rules of an `extend` block let a step be taken. Unlike the built-in ones, they may allow several.

use std::collections::HashSet;
use std::rc::Rc;

use super::{Located, Place, Rewriter};
use crate::base::Symbol;
use crate::lang::{Identity, Shape, Term};

impl Rewriter {
    /// Every step that some derivation gives under a weak strategy, from the left and the outer one first. Only a program
    /// with a block has any.
    pub fn derivable_steps(&self, term: &Term) -> impl Iterator<Item = Located> {
        let mut pending = Vec::from_iter(self.interpreter.as_ref().map(|_| Place::whole(term.clone())));
        let mut seen = HashSet::new();
        let places = std::iter::from_fn(move || {
            let place = pending.pop()?;
            // A large subterm that is shared is looked through only once.
            if !place.focus.is_large() || seen.insert(Identity(place.focus.clone())) {
                pending.extend(self.ways_into(&place).into_iter().rev());
            }
            Some(place)
        });
        places.flat_map(|place| {
            let reducible = self.reducible(&place.focus, &self.semantics.strategy.row());
            let is_ready = || place.focus.shape.children().take(reducible).all(|part| self.is_value(part));
            let built_in = self.built_in_axiom(&place.focus).ok().flatten().filter(|_| is_ready());
            let redexes = built_in.into_iter().chain(self.own_axioms(&place.focus));
            redexes.map(|redex| (place.clone(), Rc::new(redex))).collect::<Vec<_>>()
        })
    }

    /// The parts that some congruence rule leads to.
    fn ways_into(&self, place: &Place) -> Vec<Place> {
        let term = &place.focus;
        if let Shape::Global(_, id) = term.shape {
            return self
                .definition(id)
                .map(|definition| place.inside(0, definition, None))
                .into_iter()
                .collect();
        }
        let reducible = self.reducible(term, &self.semantics.strategy.row());
        let ways = term.shape.children().enumerate().filter_map(|(index, part)| {
            let congruence = self.congruence_into(term, index);
            let has_turn =
                index < reducible && term.shape.children().take(index).all(|earlier| self.is_value(earlier));
            (congruence.is_some() || has_turn).then(|| place.inside(index, part, congruence))
        });
        ways.collect()
    }

    /// The operand of a new form that the strategy reduces next, with its number and its rule. A step of the form itself comes first.
    pub(super) fn operand_to_reduce(
        &self,
        term: &Term,
        done: &HashSet<Identity>,
    ) -> Option<(usize, Term, Option<Symbol>)> {
        // Going through a large value at each step would take quadratic time, and only ζ could find a step in it.
        let is_done = |operand: &Term| {
            done.contains(&Identity(operand.clone()))
                || operand.is_large() && !self.semantics.goes_under_binders() && self.is_value(operand)
        };
        let waiting = term.shape.children().enumerate().filter(|(_, operand)| !is_done(operand));
        let next = waiting
            .filter_map(|(index, operand)| {
                Some((index, operand.clone(), Some(self.congruence_into(term, index)?)))
            })
            .next();
        next.filter(|_| self.own_axioms(term).next().is_none())
    }

    #[inline]
    pub(super) fn congruence_into(&self, term: &Term, operand: usize) -> Option<Symbol> {
        self.interpreter.as_ref()?.congruence_into(term, operand)
    }

    /// For a program with a block.
    pub fn is_value(&self, term: &Term) -> bool {
        self.interpreter.as_ref().is_some_and(|interpreter| interpreter.is_value(term))
    }
}
