//! What tells two functions of one name apart.

use std::collections::{BTreeSet, HashMap};

use crate::base::Symbol;
use crate::lang::{Binder, Function, Program};
use crate::syntax::Position;

/// For each name, the offsets at which it names a function or a declaration.
pub(in crate::lang) type Namesakes = HashMap<Symbol, BTreeSet<u32>>;

/// Which of the functions of one name is meant.
#[derive(Clone, Copy)]
pub enum Namesake {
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
    pub fn namesake(&self, function: &Function) -> Namesake {
        let Some((name, offset)) = function.naming() else { return Namesake::Only };
        let Some(all) =
            self.namesakes.get_or_init(|| self.find_namesakes()).get(&name).filter(|all| all.len() > 1)
        else {
            return Namesake::Only;
        };
        let line = self.source.line_of(offset);
        let span = self.source.line_span(line);
        match all.range(span.start..span.end).nth(1) {
            Some(_) => Namesake::At(self.source.position(offset)),
            None => Namesake::OnLine(line),
        }
    }

    /// Whether a run can bind this local name to different values.
    pub fn may_vary(&self, binder: &Binder) -> bool {
        binder.is_written_param()
            || self.binders_around(self.form_of(binder.id).id()).any(|outer| outer.is_written_param())
    }

    fn find_namesakes(&self) -> Namesakes {
        let functions = self.terms.iter().filter_map(|term| term.function()?.naming());
        let declarations =
            self.declarations().map(|(_, global)| (global.binder.name, global.binder.span.start));
        let mut namesakes = Namesakes::new();
        for (name, offset) in functions.chain(declarations) {
            namesakes.entry(name).or_default().insert(offset);
        }
        namesakes
    }
}
