//! What tells two functions of one name apart.

use std::collections::{BTreeSet, HashMap};

use crate::base::Symbol;
use crate::lang::{Binder, Function, Program};
use crate::syntax::Position;

/// For each name, the offsets at which it names a function or a declaration.
pub(in crate::lang) type NameOffsets = HashMap<Symbol, BTreeSet<u32>>;

/// Which of the functions of one name is meant.
#[derive(Clone, Copy)]
pub enum Qualifier {
    Only,
    OnLine(usize),
    At(Position),
}

impl Function {
    /// The name, and its offset. In `let f = fix (f : …)` there is one name, not two.
    fn naming(&self) -> Option<(Symbol, u32)> {
        let name = self.name?;
        let first = self
            .alias
            .filter(|alias| alias.name == name.name)
            .map_or(name.span.start, |alias| alias.span.start.min(name.span.start));
        Some((name.name, first))
    }

    /// Whether `binder` is one of the names by which the function calls itself.
    pub fn is_named_by(&self, binder: &Binder) -> bool {
        self.name.iter().chain(&self.alias).any(|ident| ident.span == binder.span)
    }
}

impl Program {
    pub fn qualifier(&self, function: &Function) -> Qualifier {
        let Some((name, offset)) = function.naming() else { return Qualifier::Only };
        let Some(all) =
            self.name_offsets.get_or_init(|| self.find_name_offsets()).get(&name).filter(|all| all.len() > 1)
        else {
            return Qualifier::Only;
        };
        let line = self.source.line_of(offset);
        let span = self.source.line_span(line);
        match all.range(span.start..span.end).nth(1) {
            Some(_) => Qualifier::At(self.source.position(offset)),
            None => Qualifier::OnLine(line),
        }
    }

    /// Whether a run can bind this local name to different values.
    pub fn may_vary(&self, binder: &Binder) -> bool {
        binder.is_written_param()
            || self.binders_around(self.form_of(binder.id).id()).any(|outer| outer.is_written_param())
    }

    fn find_name_offsets(&self) -> NameOffsets {
        let functions = self.terms.iter().filter_map(|term| term.function()?.naming());
        let declarations =
            self.declarations().map(|(_, global)| (global.binder.name, global.binder.span.start));
        let mut name_offsets = NameOffsets::new();
        for (name, offset) in functions.chain(declarations) {
            name_offsets.entry(name).or_default().insert(offset);
        }
        name_offsets
    }
}
