//! What tells two functions of one name, or two with none, apart.

use std::collections::{BTreeSet, HashMap};

use crate::base::Symbol;
use crate::lang::{Binder, Function, Program, Shape, Term};
use crate::syntax::Position;

/// For each label, the offsets at which a function or a declaration gets it.
pub(in crate::lang) type NameOffsets = HashMap<Label, BTreeSet<u32>>;

/// What a function goes by.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(in crate::lang) enum Label {
    Name(Symbol),
    /// It has no name, and takes this.
    Parameter(Symbol),
}

/// Which of the functions of one label is meant.
#[derive(Clone, Copy)]
pub enum Qualifier {
    Only,
    OnLine(usize),
    At(Position),
}

/// A function's label, and where that is written. In `let f = fix (f : …)` there is one name, not two.
fn labelling(code: &Term) -> Option<(Label, u32)> {
    let ((param, _), function) = (code.as_function()?, code.function()?);
    let Some(name) = function.name else { return Some((Label::Parameter(param.name), param.span.start)) };
    let alias = function.alias.filter(|alias| alias.name == name.name);
    Some((
        Label::Name(name.name),
        alias.map_or(name.span.start, |alias| alias.span.start.min(name.span.start)),
    ))
}

impl Function {
    /// Whether `binder` is one of the names by which the function calls itself.
    pub fn is_named_by(&self, binder: &Binder) -> bool {
        self.name.iter().chain(&self.alias).any(|ident| ident.span == binder.span)
    }
}

impl Program {
    pub fn qualifier(&self, code: &Term) -> Qualifier {
        let Some((label, offset)) = labelling(code) else { return Qualifier::Only };
        let Some(all) = self
            .name_offsets
            .get_or_init(|| self.find_name_offsets())
            .get(&label)
            .filter(|all| all.len() > 1)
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
        let is_bound_often = |binder: &Binder| {
            binder.is_written_param() || matches!(self.form_of(binder.id).shape, Shape::Fold(..))
        };
        is_bound_often(binder)
            || self.binders_around(self.form_of(binder.id).id()).any(|outer| is_bound_often(outer))
    }

    fn find_name_offsets(&self) -> NameOffsets {
        let functions = self.terms.iter().filter_map(labelling);
        let declarations = self
            .declarations()
            .map(|(_, global)| (Label::Name(global.binder.name), global.binder.span.start));
        let mut name_offsets = NameOffsets::new();
        for (label, offset) in functions.chain(declarations) {
            name_offsets.entry(label).or_default().insert(offset);
        }
        name_offsets
    }
}
