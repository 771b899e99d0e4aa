//! The signs that join the terms of a claim: `=`, `→` and `↠`, each perhaps with the names of rules.

use super::tree::Relation;
use super::{Lexeme, Source, Span, Token, Tokens};

/// What a text may hold besides declarations.
#[derive(Clone, Copy, Default, PartialEq, Eq)]
pub enum Content {
    #[default]
    Program,
    Claims,
}

impl Tokens {
    /// Each sign becomes one token. A plain `→` stays as it is, since only the parser can tell it from a type's.
    pub fn with_claims(mut self, source: &Source) -> Tokens {
        let (defining, mut code) = (self.defining_signs(), Vec::<Lexeme>::new());
        for (index, lexeme) in self.code.iter().enumerate() {
            if lexeme.token != Token::End && code.last().is_some_and(|last| lexeme.span.start < last.span.end)
            {
                self.errors.retain(|error| !lexeme.span.contains(error.span.start));
                continue;
            }
            let rules = self.subscript_after(index, source);
            #[expect(clippy::wildcard_enum_match_arm, reason = "no other token is a sign")]
            let relation = match lexeme.token {
                Token::Equals if !defining[index] && !self.is_substituting(index) => Some(Relation::Equal),
                Token::Arrow => rules.map(|_| Relation::Step),
                Token::Arrows => Some(Relation::Steps),
                _ => None,
            };
            code.push(relation.map_or(lexeme.clone(), |relation| Lexeme {
                token: Token::Sign((relation, rules.map_or("", |rules| &source.slice(rules)[1..]).into())),
                span: lexeme.span.to(rules.unwrap_or(lexeme.span)),
            }));
        }
        Tokens { code, content: Content::Claims, ..self }
    }

    /// For each token, whether an `=` there belongs to a declaration or a `let`.
    fn defining_signs(&self) -> Vec<bool> {
        let token_at = |index: usize| self.code.get(index).map_or(&Token::End, |lexeme| &lexeme.token);
        let binds = |index| token_at(index + 1).word().is_some() && *token_at(index + 2) == Token::Equals;
        // `; b =` goes on with a `let` only if the `in` of that `let` is still to come.
        let (mut awaited, mut opens) = (0_usize, vec![false; self.code.len()]);
        for (index, Lexeme { token, .. }) in self.code.iter().enumerate().rev() {
            awaited =
                (awaited + usize::from(token.is_word("in"))).saturating_sub(token.is_word("let").into());
            opens[index] = token.is_word("let")
                || binds(index) && (token.is_word("type") || token.is_word("def"))
                || binds(index) && *token == Token::Semicolon && awaited > 0;
        }
        let mut is_open = false;
        let defines = |(lexeme, opens): (&Lexeme, bool)| {
            let closes = matches!(lexeme.token, Token::Equals | Token::Defines | Token::Semicolon);
            let is_open_after = opens || is_open && !closes;
            std::mem::replace(&mut is_open, is_open_after)
        };
        self.code.iter().zip(opens).map(defines).collect()
    }

    /// The `_β` or `_{μ, β}` that touches token number `index`.
    fn subscript_after(&self, index: usize, source: &Source) -> Option<Span> {
        let start = self.code[index].span.end as usize;
        let rest = source.text[start..].strip_prefix('_')?;
        let length = if rest.starts_with('{') {
            let mut open = 0;
            1 + rest
                .chars()
                .take_while(|&c| c != '\n')
                .take(LONGEST_LIST)
                .try_fold(0, |at, c| {
                    open += i32::from(c == '{') - i32::from(c == '}');
                    if open == 0 { Err(at) } else { Ok(at + c.len_utf8()) }
                })
                .err()?
        } else {
            let word = (self.code[index + 1].span.end as usize).checked_sub(start + 1)?;
            word + usize::from(rest[word..].starts_with('?'))
        };
        Some(Span::new(start..start + 1 + length))
    }
}

const LONGEST_LIST: usize = 1000;
