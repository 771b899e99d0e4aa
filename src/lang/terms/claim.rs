//! What a file says about its terms, for `verify` to check.

use crate::base::Symbol;
use crate::lang::{Term, Type};
use crate::syntax::Span;
use crate::syntax::tree::Sign;

/// `Γ ⊢ M = N → P : σ`. Each of its terms is a bare term of the program.
#[derive(Clone)]
pub struct Claim {
    pub first: Term,
    pub links: Vec<(Sign, Term)>,
    pub claimed: Option<Type>,
    /// A `Γ` whose contents are not given.
    pub unknown_context: Option<Symbol>,
    pub span: Span,
}

impl Claim {
    pub fn terms(&self) -> impl Iterator<Item = &Term> {
        [&self.first].into_iter().chain(self.links.iter().map(|(_, term)| term))
    }

    pub fn takes_steps(&self) -> bool {
        self.links.iter().any(|(sign, _)| sign.relation.is_reduction())
    }

    /// A term that stands alone says nothing.
    pub fn is_empty(&self) -> bool {
        self.links.is_empty() && self.claimed.is_none()
    }
}
