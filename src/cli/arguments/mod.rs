//! The flags, their help, and the program that they name.

pub mod args;
pub mod help;
pub mod input;
pub mod man;
pub mod usage;
pub mod values;
