//! Steps that follow no strategy: any redex, wherever it is.

use super::substitute::Substituter;
use super::{Place, Renaming, Rewriter};
use crate::base::{Limit, limits};
use crate::lang::{Rule, Shape, Term};

/// A redex, and what it becomes.
pub struct Contracted {
    pub rule: Rule,
    pub result: Term,
    pub renamings: Vec<Renaming>,
}

impl Rewriter {
    /// Every subterm, leftmost and outermost first, and those of the definition of each top-level name.
    pub fn places(&self, term: &Term) -> impl Iterator<Item = Place> {
        let mut pending = vec![Place::whole(term.clone())];
        std::iter::from_fn(move || {
            let place = pending.pop()?;
            let parts: Vec<&Term> = if let Shape::Global(_, id) = place.focus.shape {
                self.definition(id).into_iter().collect()
            } else {
                place.focus.shape.children().collect()
            };
            pending.extend(parts.into_iter().enumerate().rev().map(|(index, part)| {
                let mut inner = place.clone();
                inner.enter(index, part.clone());
                inner
            }));
            Some(place)
        })
    }

    /// Applies the axiom for `term` as it stands, if it has one.
    pub fn contract(&self, term: &Term) -> Result<Option<Contracted>, Limit> {
        let Ok(Some(redex)) = self.axiom(term) else { return Ok(None) };
        let mut substituter = Substituter::default();
        let (result, _) = redex.contract(term, &mut substituter)?;
        if substituter.copied > limits::TERM_NODES {
            return Err(Limit::TermSize);
        }
        Ok(Some(Contracted { rule: redex.rule, result, renamings: substituter.renamings }))
    }
}
