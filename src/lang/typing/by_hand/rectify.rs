//! Giving each binder a name that nothing else has, so that a name has one type throughout.

use std::collections::{HashMap, HashSet};
use std::rc::Rc;

use crate::base::{Symbol, deep};
use crate::lang::{GlobalScope, Program, Shape, Sugar, Term};

struct Rectifier<'a> {
    program: &'a Program,
    /// A declaration of an open program is unfolded, since its type depends on those of the free variables.
    is_open: bool,
    taken: HashSet<Symbol>,
    /// For each name as it was written, the new names of the binders around the current term.
    renamed: HashMap<Symbol, Vec<Symbol>>,
    free: Vec<Symbol>,
    nodes_left: u64,
}

/// The term and its free variables, unless it has more than `nodes` nodes.
pub fn rectify(program: &Program, item: &Term, nodes: u64) -> Option<(Term, Vec<Symbol>)> {
    let (taken, renamed, free) = Default::default();
    let is_open = !program.free_variables().is_empty();
    let mut rectifier = Rectifier { program, is_open, taken, renamed, free, nodes_left: nodes };
    let term = rectifier.term(item)?;
    Some((term, rectifier.free))
}

impl Rectifier<'_> {
    fn term(&mut self, term: &Term) -> Option<Term> {
        self.nodes_left = self.nodes_left.checked_sub(1)?;
        if let Shape::Var(name) = term.shape {
            return Some(term.reshaped(Shape::Var(*self.renamed.get(&name)?.last()?)));
        }
        if let Shape::Global(_, id) = term.shape
            && (self.is_open || self.program.type_of_global(id).is_none())
        {
            return deep(|| self.term(&self.program[id].term));
        }
        if let Shape::Free(name) = term.shape
            && !self.free.contains(&name)
        {
            self.free.push(name);
        }
        let mut shape = term.shape.clone();
        for part in shape.parts_mut() {
            let written: Vec<Symbol> = part.binders.iter().map(|binder| binder.name).collect();
            for binder in part.binders.iter_mut().map(Rc::make_mut) {
                let unused = self.unused(binder.name);
                self.renamed.entry(binder.name).or_default().push(unused);
                // Each parameter gets a type of its own, so none can share a list with another.
                (binder.name, binder.sugar) = (unused, Sugar::None);
            }
            *part.term = deep(|| self.term(part.term))?;
            for name in written {
                self.renamed.entry(name).or_default().pop();
            }
        }
        Some(term.reshaped(shape))
    }

    fn unused(&mut self, name: Symbol) -> Symbol {
        let program = self.program;
        let is_unused = |name: Symbol| {
            !self.taken.contains(&name)
                && !program.has_free(name)
                && program.declaration_named(name, GlobalScope::END).is_none()
                && program.notation.keyword(name.as_str()).is_none()
        };
        let unused = if is_unused(name) { name } else { name.primed_until(is_unused) };
        self.taken.insert(unused);
        unused
    }
}
