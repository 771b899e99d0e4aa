//! The core language that all six notations become, its types, and the way there from a source.

mod elaborate;
mod error;
mod hints;
mod infer;
mod load;
mod program;
mod rule;
mod semantics;
mod term;
mod types;
mod unfolding;
mod unify;

pub use error::{Failure, NameHint, Problem, ProgramError, Situation, TypeProblem};
pub use hints::nearest;
pub use load::{Checking, LoadOptions, extend, load};
pub use program::{Global, GlobalId, GlobalKind, Program};
pub use rule::{Event, Halt, Printed, Rule, Stuck};
pub use semantics::{ExtraRule, Scope, Semantics, Strategy};
pub use term::{Binder, Function, Mark, Shape, Slot, Sugar, Term, TermId, Which};
pub use types::{Type, TypeKind};

pub use crate::syntax::tree::{BinOp, Spelling, Test, UnOp};
