//! The choices that decide how a program runs.

use std::collections::BTreeMap;
use std::rc::Rc;

use strum::{Display, EnumIter, EnumString};

use super::{Binder, Engine, Passing, Reach, Shape, Strategy, Term};
use crate::syntax::{Declarations, Notation};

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
    #[strum(to_string = "pred0", serialize = "pred_0", serialize = "pred₀", serialize = "pred-zero")]
    Pred0,
    #[strum(to_string = "zeta", serialize = "ζ", serialize = "xi", serialize = "ξ")]
    Zeta,
    #[strum(to_string = "eta", serialize = "η")]
    Eta,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Semantics {
    pub strategy: Strategy,
    pub scope: Scope,
    pub extra: Vec<ExtraRule>,
    /// The machine leaves to the rewriter what it cannot run.
    pub engine: Engine,
    pub choices: Choices,
}

/// Under the strategy `any`: the redex that the user has chosen at some steps, by its number from 1.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Choices(BTreeMap<u64, usize>);

impl Choices {
    pub fn at(&self, step: u64) -> Option<usize> {
        self.0.get(&step).copied()
    }

    pub fn all(&self) -> impl Iterator<Item = (u64, usize)> {
        self.0.iter().map(|(&step, &number)| (step, number))
    }

    /// The same past, and a new future.
    pub fn branching(&self, step: u64, number: usize) -> Choices {
        Choices(self.all().take_while(|&(earlier, _)| earlier < step).chain([(step, number)]).collect())
    }
}

/// What the user has asked for, in place of what is usual for a notation.
#[derive(Clone, Default, PartialEq)]
pub struct Overrides {
    pub strategy: Option<Strategy>,
    pub scope: Option<Scope>,
    pub extra: Vec<ExtraRule>,
    pub engine: Engine,
}

impl Overrides {
    pub fn semantics(&self, notation: Notation) -> Semantics {
        let usual = Semantics::usual(notation).on(self.engine);
        Semantics {
            strategy: self.strategy.unwrap_or(usual.strategy),
            scope: self.scope.unwrap_or(usual.scope),
            extra: self.extra.clone(),
            ..usual
        }
    }
}

impl Scope {
    /// The names that `form` binds in its child number `index`. A recursive `let` binds its name in both.
    pub fn binders_over(self, form: &Term, index: usize) -> &[Rc<Binder>] {
        match (self, &form.shape) {
            (Scope::Recursive, Shape::Let(x, ..)) => std::slice::from_ref(x),
            (Scope::Lexical | Scope::Dynamic | Scope::Recursive, shape) => shape.binders_over(index),
        }
    }
}

impl Semantics {
    pub fn usual(notation: Notation) -> Semantics {
        Semantics {
            strategy: notation.row().strategy,
            scope: Scope::Lexical,
            extra: Vec::new(),
            engine: Engine::Machine,
            choices: Choices::default(),
        }
    }

    /// A strategy that the notation's axioms are true of. One that evaluates its declarations is a programming
    /// language, and its axioms take only values.
    pub fn sound_strategy(notation: Notation) -> Strategy {
        match notation.row().declarations {
            Declarations::Evaluated => Strategy::Value,
            Declarations::Macros => Strategy::Leftmost,
        }
    }

    /// The same under another strategy, with nothing chosen yet.
    pub fn by(&self, strategy: Strategy) -> Semantics {
        Semantics { strategy, choices: Choices::default(), ..self.clone() }
    }

    /// The same on another engine. Actions are eager, whatever the notation is.
    pub fn on(self, engine: Engine) -> Semantics {
        let semantics = if engine == Engine::Action { self.by(Strategy::Value) } else { self };
        Semantics { engine, ..semantics }
    }

    #[inline]
    pub fn passing(&self) -> Passing {
        self.strategy.row().passing
    }

    pub fn has(&self, rule: ExtraRule) -> bool {
        self.extra.contains(&rule)
    }

    /// An environment machine never works on a function that has not been called.
    pub fn needs_rewriter(&self) -> bool {
        self.goes_under_binders() || self.has(ExtraRule::Eta)
    }

    pub fn goes_under_binders(&self) -> bool {
        match self.strategy.row().reach {
            Reach::Strong => true,
            Reach::Weak => self.has(ExtraRule::Zeta),
        }
    }
}
