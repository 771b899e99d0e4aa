//! What a step reports, on the machine and on the rewriter alike.

use std::rc::Rc;

use strum::{Display, EnumIter, EnumString};

use crate::base::{Limit, Nat, Symbol};

/// The names are those of the JSON formats.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Display, EnumIter, EnumString)]
#[strum(serialize_all = "kebab-case")]
pub enum Rule {
    // The machine, evaluating a term.
    Num,
    Bool,
    Var,
    Force,
    Rerun,
    Macro,
    Fun,
    /// On the machine, making a `fix` closure. On the rewriter, unfolding a `fix`.
    Fix,
    Unfold,
    App,
    Op,
    Ifz,
    If,
    /// On the machine, starting a `let`. On the rewriter, substituting its value.
    Let,
    /// On the machine, starting a `print`. On the rewriter, printing.
    Print,
    // The machine, returning a value.
    AppArg,
    Call,
    CallFix,
    OpRight,
    Pair,
    Succ,
    LetBind,
    PrintOut,
    Declare,
    // Both.
    Add,
    Sub,
    Eq,
    Proj,
    Pred,
    PredZero,
    IszeroZero,
    IszeroNonzero,
    IfzZero,
    IfzNonzero,
    IfTrue,
    IfFalse,
    // The rewriter.
    Beta,
}

impl Rule {
    /// Whether this machine step computes something, rather than moving towards it.
    pub fn is_reduction(self) -> bool {
        use Rule::*;
        !matches!(
            self,
            Num | Bool
                | Var
                | Force
                | Macro
                | Fun
                | Fix
                | App
                | Op
                | Ifz
                | If
                | Let
                | Print
                | AppArg
                | OpRight
                | Pair
                | Succ
                | Declare
        )
    }
}

pub struct Event {
    pub rule: Rule,
    pub printed: Option<Printed>,
}

#[derive(Clone, Debug, PartialEq)]
pub struct Printed {
    pub message: Rc<str>,
    pub number: Nat,
}

impl Printed {
    pub fn quoted(&self) -> String {
        format!("\"{}\"", self.brief())
    }

    /// The line, or enough of it to fill any screen.
    pub fn brief(&self) -> String {
        self.message.chars().take(2000).collect::<String>() + &self.number.brief()
    }
}

impl std::fmt::Display for Printed {
    fn fmt(&self, f: &mut std::fmt::Formatter) -> std::fmt::Result {
        write!(f, "{}{}", self.message, self.number)
    }
}

impl From<Rule> for Event {
    fn from(rule: Rule) -> Event {
        Event { rule, printed: None }
    }
}

/// Why there is no next step.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Halt {
    Finished,
    Stuck(Stuck),
    Limit(Limit),
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Stuck {
    Unbound(Symbol),
    PredZero,
    NotAFunction,
    NotANumber,
    NotABoolean,
    NotAPair,
}

/// What a state is being run for.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Purpose {
    /// The program's own run, which declares each item's value and goes on to the next.
    Program,
    /// One term, such as that of an `eval`. It sees the declarations of its task, but is not that task.
    Query,
}
