//! Terms, states, derivations, diagnostics and explanations as styled text, in each locale.

mod action;
mod chain;
mod denotation;
mod derivation;
mod diagnostic;
mod equation;
mod explain;
mod glyphs;
mod guesses;
mod highlight;
mod inference;
pub mod latex;
mod layout;
mod notice;
mod printer;
pub mod proof;
pub mod rule_names;
mod scribe;
mod states;
mod text;
mod verdict;
mod words;

pub use action::ActionRow;
pub use chain::ChainRow;
pub use denotation::{Table, approximant};
pub use derivation::{Judgement, Standing};
pub use diagnostic::{Diagnostic, Paint};
pub use explain::Explainer;
pub use glyphs::{Charset, visible};
pub use highlight::Highlighter;
pub use inference::InferenceRow;
pub use printer::Printer;
pub use scribe::Scribe;
pub use text::{Line, Role, Span};
pub use verdict::Objection;
pub use words::Locale;
