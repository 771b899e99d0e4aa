//! A file for each subcommand, and `debug` for none.

pub mod action;
pub mod debug;
pub mod denote;
pub mod derive;
pub mod export;
pub mod graph;
pub mod link;
pub mod reduce;
pub mod rules;
pub mod run;
pub mod trace;
pub mod verify;
