//! One item of a program, taken by itself.

use std::collections::HashSet;

use crate::base::Symbol;
use crate::lang::{GlobalKind, Identity, Program, Shape, Term};

impl Program {
    /// The same text, with a run that evaluates only this bare term and the declarations before it.
    pub fn with_only(&self, bare: &Term) -> Program {
        let mut program = self.clone();
        (program.bare, program.claims) = (vec![bare.clone()], Vec::new());
        program
            .tasks
            .retain(|task| task.term.is(bare) || task.declares.is_some() && task.term.id() < bare.id());
        program.declared.forget_after(self.global_scope_of(bare.id()));
        program.type_errors.retain(|&item, _| item == bare.id());
        program.free_names =
            program.tasks.iter().flat_map(|task| self.free_variables_of(&task.term)).collect();
        program
    }

    /// Whether the two have the same declarations and items, wherever in their texts those are.
    pub fn runs_as(&self, other: &Program) -> bool {
        let [own, others] =
            [self, other].map(|it| it.extension.as_ref().map(|extension| it.source.slice(extension.span)));
        self.notation == other.notation && own == others && self.wording().eq(other.wording())
    }

    fn wording(&self) -> impl Iterator<Item = (Option<Symbol>, &str)> {
        let declared = self.declarations().map(|(_, global)| (Some(global.binder.name), &global.term));
        let terms = declared.chain(self.bare.iter().map(|term| (None, term)));
        terms.map(|(name, term)| (name, self.source.slice(term.span())))
    }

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
