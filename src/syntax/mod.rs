//! From bytes to a spanned tree, in any of the six notations.

mod decode;
mod error;
mod lexer;
mod notation;
mod parser;
mod source;
pub mod tree;

pub use decode::{Decoding, Undecodable, decode};
pub use error::{Expected, SyntaxError, SyntaxProblem};
pub use lexer::{Lexeme, Token, Tokens, lex};
pub use notation::{Construct, Declarations, Discipline, Keyword, Notation};
pub use parser::{parse_assumption, parse_program, parse_term};
pub use source::{Position, Source, Span};
