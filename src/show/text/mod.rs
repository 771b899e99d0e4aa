//! Styled lines and LaTeX, and terms, types and states written as those.

pub mod glyphs;
pub mod highlight;
pub mod latex;
pub mod layout;
pub mod line;
pub mod printer;
pub mod states;
