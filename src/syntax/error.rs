//! What can go wrong before a tree exists. `show::diagnostic` puts these into words.

use super::{Keyword, Span};
use crate::base::Limit;

#[derive(Clone, Debug, PartialEq)]
pub struct SyntaxError {
    pub span: Span,
    pub problem: SyntaxProblem,
}

#[derive(Clone, Debug, PartialEq)]
pub enum SyntaxProblem {
    StrayCharacter,
    OpenString,
    /// With the mark that would close it.
    OpenComment(&'static str),
    /// Of LaTeX.
    UnknownCommand,
    /// `[M, N]`
    BracketedPair,
    BadEscape,
    BadNumeral,
    MergeConflict,
    /// `opener` is the token that asked for what is missing, such as the `(` of a `)`.
    Expected {
        what: Expected,
        opener: Option<Span>,
    },
    /// An operator that this notation lacks.
    Operator,
    /// A construct of some other notation.
    Foreign,
    Miscased(Keyword),
    Reserved,
    NeedsParentheses,
    RecWithoutParameter,
    AfterBareTerm,
    Limit(Limit),
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Expected {
    Term,
    Atom,
    Type,
    Name,
    Binder,
    Annotation,
    Declaration,
    End,
    Keyword(Keyword),
    Mark(&'static str),
}

impl SyntaxProblem {
    pub fn at(self, span: Span) -> SyntaxError {
        SyntaxError { span, problem: self }
    }
}
