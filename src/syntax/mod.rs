//! From bytes to a spanned tree, in any of the notations.

mod claims;
mod clue;
mod decode;
mod encode;
mod error;
mod extension;
mod keyword;
mod keywords_in_use;
mod latex;
mod layout;
mod letters;
mod lexer;
mod notation;
mod parser;
mod respell;
mod source;
mod strategy;
pub mod tree;

pub use claims::{Content, lex_items};
pub use clue::Clue;
pub use decode::{Decoding, Undecodable};
pub use encode::{Encoded, FileFormat};
pub use error::{BlockProblem, Expected, SyntaxError, SyntaxProblem};
pub use extension::{Element, Fixity, Grammar, Piece, Production, Sort, find_block};
pub use keyword::Keyword;
pub use layout::Layout;
pub use letters::{BOOL_SPELLINGS, NAT_SPELLINGS, Names, is_run_of_letters, letters_of, repeats_a_letter};
pub use lexer::{Lexeme, Token, Tokens, lex};
pub use notation::{Construct, Declarations, Detection, Discipline, FreeVariables, FunctionStyle, LetStyle};
pub use notation::{Notation, RecursionStyle, RuleNames, Style};
pub use parser::{parse_assumption, parse_block, parse_program, parse_term};
pub use source::{Position, Source, Span};
pub use strategy::{Order, Passing, Reach, Strategy, StrategyRow};
