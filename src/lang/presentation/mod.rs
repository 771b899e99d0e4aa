//! Making a computed term fit to print.

pub mod abridge;
pub mod present;
