//! Where each variable's value will be, so that the fast path need not look for its name.

use std::collections::HashMap;

use crate::base::{Symbol, deep};
use crate::lang::{Program, Shape, Term, TermId};

/// So many cells into the environment.
#[derive(Clone, Copy)]
pub(super) enum Slot {
    Cell(u32),
    /// The own name of this `fix`, which shares the cell of its parameter.
    OwnName(u32, TermId),
}

/// For each term, its slot if it is a variable that the term's own item binds.
pub(super) fn slots(program: &Program) -> Vec<Option<Slot>> {
    let mut walk = Walk { slots: vec![None; program.terms.len()], around: HashMap::new() };
    for root in program.terms.iter().filter(|term| program.parent(term.id()).is_none()) {
        walk.visit(root, 0);
    }
    walk.slots
}

struct Walk {
    slots: Vec<Option<Slot>>,
    /// For each binder around the current term, how many cells there are up to its own, and its `fix` if it is an own name.
    around: HashMap<Symbol, Vec<(u32, Option<TermId>)>>,
}

impl Walk {
    fn visit(&mut self, term: &Term, cells: u32) {
        if let Shape::Var(name) = term.shape {
            self.slots[term.id().index()] =
                self.around.get(&name).and_then(|all| all.last()).map(|&(own, fix)| match fix {
                    Some(fix) => Slot::OwnName(cells - own, fix),
                    None => Slot::Cell(cells - own),
                });
        }
        for part in term.shape.parts() {
            let mut inside = cells;
            for binder in part.binders {
                let is_own_name = matches!(&term.shape, Shape::Fix([own, _], _) if own.id == binder.id);
                self.around
                    .entry(binder.name)
                    .or_default()
                    .push((inside + 1, is_own_name.then(|| term.id())));
                inside += u32::from(!is_own_name);
            }
            deep(|| self.visit(part.term, inside));
            for binder in part.binders {
                self.around.entry(binder.name).or_default().pop();
            }
        }
    }
}
