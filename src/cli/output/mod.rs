//! Standard output and standard error, and the pages and sequences that several commands write there.

pub mod console;
pub mod environment;
pub mod page;
pub mod sequence;
