//! What a text must hold for a notation to be guessed at all.

use super::{Notation, Token, Tokens};

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Clue {
    /// `λ`
    Lambda,
    /// `*`, `/`, `succ` or `pred`.
    Arithmetic,
    /// `fun x`, `fix x` or `fixfun f`.
    BareBinder,
    /// A keyword or a sign that the pure λ-calculus has no use for.
    Data,
}

impl Tokens {
    pub fn have(&self, clue: Clue) -> bool {
        self.code.windows(2).map(|pair| (&pair[0].token, &pair[1].token)).any(|(token, next)| match clue {
            Clue::BareBinder => {
                ["fun", "fix", "fixfun"].iter().any(|word| token.is_word(word))
                    && matches!(next, Token::Word(_))
            }
            Clue::Data => {
                let is_own = |word: &str| {
                    Notation::Plp.keyword(word).is_some() && Notation::Lambda.keyword(word).is_none()
                };
                matches!(token, Token::Word(word) if is_own(word.as_str()))
                    || matches!(
                        token,
                        Token::Plus
                            | Token::Cons
                            | Token::OpenSquare
                            | Token::OpenAngle
                            | Token::Comma
                            | Token::Colon
                    )
            }
            Clue::Lambda => *token == Token::Lambda,
            Clue::Arithmetic => {
                matches!(token, Token::Times | Token::Slash) || token.is_word("succ") || token.is_word("pred")
            }
        })
    }
}
