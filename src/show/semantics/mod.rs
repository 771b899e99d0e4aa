//! Actions and denotations, each in its own notation.

pub mod action;
pub mod denotation;
