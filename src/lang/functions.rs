//! What tells two functions of one name apart.

use std::collections::{BTreeSet, HashMap};

use super::{Binder, Function, Program, Sugar, Term};
use crate::base::Symbol;
use crate::syntax::Position;

/// For each name, the offsets at which it names a function or a declaration.
pub(super) type Namesakes = HashMap<Symbol, BTreeSet<u32>>;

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

    /// Whether a run can bind this binder of `form` to different values.
    pub fn may_vary(&self, binder: &Binder, form: &Term) -> bool {
        let is_param = |binder: &Binder| matches!(binder.sugar, Sugar::Param(..));
        is_param(binder)
            || self.ancestors(form.id).skip(1).filter_map(Term::as_function).any(|(param, _)| is_param(param))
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
