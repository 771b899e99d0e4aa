//! One item of a program, taken by itself.

use std::collections::HashSet;

use crate::base::Symbol;
use crate::lang::{GlobalKind, Identity, Program, Shape, Term};

impl Program {
    /// Those of `term` and of the macros that it uses, in the order in which they first appear.
    pub fn free_variables_of(&self, term: &Term) -> Vec<Symbol> {
        let (mut pending, mut seen, mut free) = (vec![term], HashSet::new(), Vec::new());
        let mut listed = HashSet::new();
        while let Some(term) = pending.pop() {
            if let Shape::Free(name) = term.shape {
                free.extend(listed.insert(name).then_some(name));
            } else if let Shape::Global(_, id) = term.shape {
                pending.extend((self[id].kind == GlobalKind::Macro).then_some(&self[id].term));
            } else if seen.insert(Identity(term.clone())) {
                let first = pending.len();
                pending.extend(term.shape.children());
                pending[first..].reverse();
            }
        }
        free
    }
}
