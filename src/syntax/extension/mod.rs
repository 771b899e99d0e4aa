//! An `extend` block as it is written: the grammar that it adds to `plp`, and its rules.
//!
//! `block` finds it and parts it into paragraphs, `production` is one line of its grammar, `words` tells what the words of those
//! are, and `signs` makes tokens of their signs. The parser reads the rules, and `lang::extension` gives them their meaning.

mod block;
mod production;
mod signs;
mod words;

pub use block::{Paragraph, Paragraphs, find_block, head_of_production, within};
pub use production::{Element, Fixity, Grammar, Grouped, Piece, Production, Sort, Tightness};
pub use signs::Signs;
pub use words::Words;
