//! The core language that all six notations become, its types, and the way there from a source.

mod alpha;
mod elaborate;
mod error;
mod functions;
mod hints;
mod infer;
mod load;
mod present;
mod program;
mod rule;
mod semantics;
mod term;
mod top_level;
mod types;
mod unfolding;
mod unify;

pub use alpha::{church_numeral, nameless, spelling};
pub use error::{Failure, NameHint, Problem, ProgramError, Situation, TypeProblem};
pub use functions::Namesake;
pub use hints::nearest;
pub use load::{Checking, LoadOptions, extend, load};
pub use present::{Presentation, Presented};
pub use program::{Global, GlobalId, GlobalKind, Program};
pub use rule::{Event, Halt, Printed, Purpose, Rule, Stuck};
pub use semantics::{ExtraRule, Scope, Semantics, Strategy};
pub use term::{Binder, Function, Mark, Shape, Slot, Sugar, Term, TermId, Which};
pub use top_level::{Referent, Site, Surroundings};
pub use types::{Type, TypeKind};

pub use crate::syntax::tree::{BinOp, Spelling, Test, UnOp};
