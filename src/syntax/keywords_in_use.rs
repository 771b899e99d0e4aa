//! The words that are keywords in one text, though the notation does not reserve them as they are written.

use strum::IntoEnumIterator;

use super::{Keyword, Lexeme, Notation, Span, Token, Tokens};
use crate::base::Symbol;

impl Tokens {
    /// With a keyword for each word in another letter case, such as `Succ`, and the first such word. `is_unbound` says
    /// which places to look at; without it, the words that the text does not seem to bind are taken.
    pub fn recased(
        &self,
        notation: Notation,
        is_unbound: Option<&dyn Fn(Span) -> bool>,
    ) -> Option<(Tokens, (Span, Keyword))> {
        let (bound, mut first) = (self.bound_words(), None);
        let code = self.code.iter().map(|lexeme| {
            let word = lexeme.token.word().filter(|word| match is_unbound {
                Some(is_unbound) => is_unbound(lexeme.span),
                None => !bound.contains(word),
            });
            let keyword = word.filter(|word| notation.keyword(word.as_str()).is_none());
            let keyword = keyword.and_then(|word| notation.miscased(word.as_str()));
            // `S` is a combinator long before it is a successor.
            match keyword.filter(|&keyword| !keyword.may_be_rebound() && !bound.contains(&keyword.word())) {
                Some(keyword) => {
                    first = first.or(Some((lexeme.span, keyword)));
                    Lexeme { token: Token::Word(keyword.word()), ..*lexeme }
                }
                None => lexeme.clone(),
            }
        });
        let tokens = self.with_code(code.collect());
        first.map(|first| (tokens, first))
    }

    /// Those that the notation borrows, which the text uses and does not bind. An `if` alone is a name.
    pub fn borrowed(&self, notation: Notation) -> Vec<Keyword> {
        let offered: Vec<Keyword> = Keyword::iter().filter(|&keyword| notation.borrows(keyword)).collect();
        let is_used = |keyword: &Keyword| self.code.iter().any(|lexeme| lexeme.token.is_word(keyword.into()));
        if offered.is_empty() || !offered.iter().all(is_used) {
            return Vec::new();
        }
        let mut bound = self.bound_words();
        // No keyword comes just before these, but a name of a pattern does.
        let patterns = self.code.windows(2).filter(|pair| {
            matches!(pair[1].token, Token::Close | Token::Comma | Token::Cons | Token::LeadsTo)
        });
        bound.extend(patterns.filter_map(|pair| pair[0].token.word()));
        if offered.iter().any(|keyword| bound.contains(&keyword.word())) { Vec::new() } else { offered }
    }
}

impl Keyword {
    fn word(self) -> Symbol {
        Symbol::new(self.into())
    }
}
