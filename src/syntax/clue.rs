//! What a text must hold for a notation to be guessed at all.

use super::{Notation, Source, Token, Tokens};
use crate::base::Symbol;

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Clue {
    /// `λ`, a power or a `c₂`.
    Lambda,
    /// `*`, `/`, `succ` or `pred`.
    Arithmetic,
    /// `fun x`, `fix x`, `fixfun f` or `let rec f x`.
    BareBinder,
    /// A keyword or a sign that the pure λ-calculus has no use for.
    Data,
}

impl Tokens {
    pub fn have(&self, clue: Clue, source: &Source) -> bool {
        let token_at = |index: usize| self.code.get(index).map_or(&Token::End, |lexeme| &lexeme.token);
        self.code.iter().map(|lexeme| &lexeme.token).enumerate().any(|(index, token)| match clue {
            Clue::BareBinder => {
                let name = match token.word().map(Symbol::as_str) {
                    Some("fun" | "fix" | "fixfun") => index + 1,
                    Some("rec") => index + 2,
                    _ => return false,
                };
                token_at(name).word().is_some()
            }
            Clue::Data => {
                let is_own = |word: &str| {
                    let miscased =
                        || Notation::Plp.miscased(word).filter(|keyword| !keyword.is_everyday_word());
                    Notation::Plp.keyword(word).or_else(miscased).is_some_and(|keyword| {
                        Notation::Plp.reserves(keyword) && !Notation::Lambda.reserves(keyword)
                    })
                };
                matches!(token, Token::Word(word) if is_own(word.as_str()))
                    || matches!(
                        token,
                        Token::Plus
                            | Token::Times
                            | Token::Cons
                            | Token::OpenSquare
                            | Token::OpenAngle
                            | Token::Comma
                            | Token::Colon
                    )
            }
            Clue::Lambda => {
                let subscript = source.slice(self.code[index].span).strip_prefix('c');
                matches!(token, Token::Lambda | Token::Power | Token::Exponent(_))
                    || subscript.is_some_and(|rest| rest.starts_with(|c| ('₀'..='₉').contains(&c)))
            }
            Clue::Arithmetic => {
                matches!(token, Token::Times | Token::Slash) || token.is_word("succ") || token.is_word("pred")
            }
        })
    }
}
