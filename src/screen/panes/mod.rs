//! The panes and the views, a file each. `registry` says when each is drawn.

pub mod action;
pub mod approximants;
pub mod big_step;
pub mod breakpoints;
pub mod calls;
pub mod claims;
pub mod compare;
pub mod continuation;
pub mod control;
pub mod diagram;
pub mod editing;
pub mod environment;
pub mod inference;
pub mod output;
pub mod redexes;
pub mod sequence;
pub mod source;
pub mod syntax;
pub mod term;
mod tree;
pub mod types;
