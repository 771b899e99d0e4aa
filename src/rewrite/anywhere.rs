//! Steps that follow no strategy: any redex, wherever it is.

use super::{Contracted, Place, Rewriter};
use crate::base::Limit;
use crate::lang::{Shape, Term};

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
        redex.contract(term).map(Some)
    }
}
