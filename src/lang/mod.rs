//! The core language that every notation becomes, its types, and the way there from a source.

mod abridge;
mod alpha;
mod binder;
mod claim;
mod elaborate;
mod error;
mod functions;
mod infer;
mod inference;
mod load;
mod present;
mod program;
mod rule;
mod semantics;
mod shape;
mod term;
mod top_level;
mod types;
mod unfolding;
mod unify;

pub use abridge::abridged;
pub use alpha::{Nameless, church_numeral, nameless, spelling};
pub use binder::{Binder, BinderId, Function, Sugar};
pub use claim::Claim;
pub use elaborate::nearest;
pub use error::{Failure, NameHint, Problem, ProgramError, Situation, TypeProblem};
pub use functions::Namesake;
pub use inference::{Equation, Inference, Step, Typing, UnificationRule};
pub use load::{Checking, Guesses, LoadOptions, extend, load};
pub use present::{Presentation, Presented};
pub use program::{Assumed, Global, GlobalId, GlobalKind, Program};
pub use rule::{Engine, Event, Halt, Printed, Purpose, Rule, RuleKind, Stuck};
pub use semantics::{ExtraRule, Overrides, Scope, Semantics};
pub use shape::{Mark, Part, PartMut, Placeholder, Shape};
pub use term::{Identity, Term, TermId};
pub use top_level::{Referent, Site, Surroundings};
pub use types::{Type, TypeKind};

pub use crate::syntax::tree::{BinOp, Relation, Side, Sign, Spelling, Test, UnOp};
pub use crate::syntax::{Order, Passing, Reach, Strategy};
