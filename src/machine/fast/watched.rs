//! What the fast path must not pass over.

use crate::lang::{Program, Rule, TermId};

#[derive(Clone, Default)]
pub struct Watched {
    /// For each term, whether its start is watched. It is empty if none is.
    terms: Vec<bool>,
    /// A bit for each rule.
    rules: u128,
}

impl Watched {
    pub fn add_term(&mut self, program: &Program, term: TermId) {
        self.terms.resize(program.terms.len(), false);
        self.terms[term.index()] = true;
    }

    pub fn add_rule(&mut self, rule: Rule) {
        self.rules |= 1 << rule.number();
    }

    #[inline(always)]
    pub fn has_term(&self, term: TermId) -> bool {
        self.terms.get(term.index()) == Some(&true)
    }

    #[inline(always)]
    pub fn has_rule(&self, rule: Rule) -> bool {
        self.rules != 0 && self.rules & 1 << rule.number() != 0
    }
}
