//! What a text must hold for a notation to be guessed at all.

use super::{Token, Tokens};

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Clue {
    /// `λ`
    Lambda,
    /// `*`, `/`, `succ` or `pred`.
    Arithmetic,
}

impl Tokens {
    pub fn have(&self, clue: Clue) -> bool {
        self.code.iter().map(|lexeme| &lexeme.token).any(|token| match clue {
            Clue::Lambda => *token == Token::Lambda,
            Clue::Arithmetic => {
                matches!(token, Token::Times | Token::Slash) || token.is_word("succ") || token.is_word("pred")
            }
        })
    }
}
