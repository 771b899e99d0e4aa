//! The choices that decide how a program runs.

use std::rc::Rc;

use strum::{Display, EnumIter, EnumString};

use super::{Binder, Shape, Term};

use crate::syntax::Notation;

#[derive(Clone, Copy, Debug, PartialEq, Eq, Display, EnumIter, EnumString)]
pub enum Strategy {
    #[strum(to_string = "value", serialize = "cbv", serialize = "eager")]
    Value,
    #[strum(to_string = "name", serialize = "cbn", serialize = "lazy")]
    Name,
    #[strum(to_string = "leftmost", serialize = "normal")]
    Leftmost,
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Display, EnumIter, EnumString)]
#[strum(serialize_all = "lowercase")]
pub enum Scope {
    #[default]
    Lexical,
    Dynamic,
    Recursive,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Display, EnumIter, EnumString)]
#[strum(serialize_all = "lowercase")]
pub enum ExtraRule {
    Pred0,
    Zeta,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Semantics {
    pub strategy: Strategy,
    pub scope: Scope,
    pub extra: Vec<ExtraRule>,
}

impl Scope {
    /// The names that `form` binds in its child number `index`. A recursive `let` binds its name in both.
    pub fn binders_over(self, form: &Term, index: usize) -> impl Iterator<Item = &Rc<Binder>> {
        let is_recursive_let = self == Scope::Recursive && matches!(form.shape, Shape::Let(..));
        form.shape.binders_over(if is_recursive_let { 1 } else { index })
    }
}

impl Semantics {
    pub fn usual(notation: Notation) -> Semantics {
        let strategy = match notation {
            Notation::Pcf => Strategy::Name,
            Notation::Lambda => Strategy::Leftmost,
            _ => Strategy::Value,
        };
        Semantics { strategy, scope: Scope::Lexical, extra: Vec::new() }
    }

    pub fn has(&self, rule: ExtraRule) -> bool {
        self.extra.contains(&rule)
    }

    /// An environment machine never works inside a function that has not been called.
    pub fn goes_under_binders(&self) -> bool {
        self.strategy == Strategy::Leftmost || self.has(ExtraRule::Zeta)
    }
}
