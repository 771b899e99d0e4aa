//! The tokens that a grammar adds: signs that `plp` lacks, and subscripts on its own words.

use super::Sort;
use crate::base::Symbol;
use crate::syntax::{Lexeme, Source, Span, SyntaxProblem, Token, Tokens, lex};

const OPERATOR_CHARACTERS: &str = "<>=|+-*/^$!&%@~:.?";

#[derive(Default)]
pub struct Signs {
    literals: Vec<Symbol>,
    /// The tokens that a `_` may follow.
    subscripted: Vec<Token>,
    /// Whether some form has a `.1`, so that `p.1.2` holds no decimal numeral.
    has_projection: bool,
}

impl Signs {
    /// `lexemes` are those of some productions.
    pub fn of(lexemes: &[Lexeme], source: &Source) -> Signs {
        let is_projection =
            |pair: &[Lexeme]| matches!([&pair[0].token, &pair[1].token], [Token::Dot, Token::Numeral(_)]);
        let mut signs = Signs { has_projection: lexemes.windows(2).any(is_projection), ..Signs::default() };
        let lexemes = joined(lexemes, source);
        for (index, lexeme) in lexemes.iter().enumerate() {
            signs.literals.extend(literal(lexeme, source));
            let infix = angled(lexeme, source).filter(|&sign| is_infix(sign, source));
            signs.literals.extend(infix.map(|span| Symbol::new(source.slice(span))));
            let Some((head, tail)) = lexeme.token.word().and_then(|word| word.as_str().rsplit_once('_'))
            else {
                continue;
            };
            let is_braced =
                tail.is_empty() && lexemes.get(index + 1).is_some_and(|next| next.token == Token::OpenBrace);
            if is_braced || Sort::is_type(Symbol::new(tail)) {
                let before =
                    index.checked_sub(1).map(|before| signs.as_literal(&lexemes[before], source).token);
                signs.subscripted.extend(if head.is_empty() {
                    before
                } else {
                    Some(Token::Word(Symbol::new(head)))
                });
            }
        }
        signs
    }

    pub fn respell(&self, tokens: &Tokens, source: &Source) -> Tokens {
        let mut code: Vec<Lexeme> = Vec::new();
        for lexeme in joined(&tokens.code, source) {
            let is_within_sign = code.last().is_some_and(|last| {
                matches!(last.token, Token::Literal(_)) && last.span.contains(lexeme.span.start)
            });
            if let Some(dot) =
                self.projection_in(lexeme.span, source).filter(|_| lexeme.token == Token::Invalid)
            {
                let parts = [0..dot, dot..dot + 1, dot + 1..lexeme.span.range().len()];
                code.extend(parts.map(|part| Lexeme::part_of(lexeme.span, part, source)));
            } else if !is_within_sign {
                self.push_parted(self.as_literal(&lexeme, source), &mut code, source);
            }
        }
        let mut respelt = tokens.with_code(code);
        let is_literal = |span: Span| self.literals.contains(&Symbol::new(source.slice(span).trim()));
        respelt.errors.retain(|error| {
            let is_own_sign = error.problem == SyntaxProblem::StrayCharacter && is_literal(error.span);
            !is_own_sign && self.projection_in(error.span, source).is_none()
        });
        respelt
    }

    /// The offset of the dot, if the text is one such as `1.2`.
    fn projection_in(&self, span: Span, source: &Source) -> Option<usize> {
        let (before, after) = source.slice(span).split_once('.').filter(|_| self.has_projection)?;
        [before, after].iter().all(|digits| digits.parse::<u64>().is_ok()).then_some(before.len())
    }

    fn as_literal(&self, lexeme: &Lexeme, source: &Source) -> Lexeme {
        let long = angled(lexeme, source).map(|span| (Symbol::new(source.slice(span)), span));
        let short = literal(lexeme, source).map(|sign| (sign, lexeme.span));
        let own = long.into_iter().chain(short).find(|(sign, _)| self.literals.contains(sign));
        own.map_or(lexeme.clone(), |(sign, span)| Lexeme { token: Token::Literal(sign), span })
    }

    /// `Line_Line_Nat` is five tokens.
    fn push_parted(&self, mut lexeme: Lexeme, code: &mut Vec<Lexeme>, source: &Source) {
        while let Some(word) = lexeme.token.word() {
            let (text, span) = (word.as_str(), lexeme.span);
            let takes_subscript = |at: usize| match at {
                0 => code.last().is_some_and(|last| {
                    last.span.end == span.start && self.subscripted.contains(&last.token)
                }),
                _ => self.subscripted.contains(&Token::Word(Symbol::new(&text[..at]))),
            };
            // The word has been normalised, so its `_` may be at another offset in the source.
            let mut cuts = text.match_indices('_').zip(source.slice(span).match_indices('_'));
            let Some(((at, _), (offset, _))) = cuts.find(|((at, _), _)| takes_subscript(*at)) else { break };
            let cut = span.start + offset as u32;
            let piece = |text: &str, start, end| Lexeme {
                token: Token::Word(Symbol::new(text)),
                span: Span { start, end },
            };
            code.extend((at > 0).then(|| piece(&text[..at], span.start, cut)));
            code.push(Lexeme { token: Token::Subscript, span: Span { start: cut, end: cut + 1 } });
            if at + 1 == text.len() {
                return;
            }
            lexeme = piece(&text[at + 1..], cut + 1, span.end);
        }
        code.push(lexeme);
    }
}

/// What a grammar would mean by a sign that `plp` lacks, or has for something else. `<` between spaces is no bracket.
#[expect(clippy::wildcard_enum_match_arm, reason = "any other token means what it does in plp")]
fn literal(Lexeme { token, span }: &Lexeme, source: &Source) -> Option<Symbol> {
    let (text, before, after) =
        (source.slice(*span), &source.text[..span.start as usize], &source.text[span.end as usize..]);
    let is_spaced = before.ends_with(char::is_whitespace) && after.starts_with(char::is_whitespace);
    match token {
        Token::Invalid | Token::Operator if text.trim().chars().count() <= 2 => {
            Some(Symbol::new(text.trim()))
        }
        Token::Turnstile if ["▷", "⊳", "|>"].contains(&text) => Some(Symbol::new("▷")),
        Token::OpenAngle | Token::CloseAngle if text.is_ascii() && is_spaced => Some(Symbol::new(text)),
        _ => None,
    }
}

/// All of a sign between spaces that starts with an angle, as `>>=` and `<|>` do.
fn angled(Lexeme { token, span }: &Lexeme, source: &Source) -> Option<Span> {
    let (before, rest) = source.text.split_at(span.start as usize);
    if !matches!(token, Token::OpenAngle | Token::CloseAngle) || !before.ends_with(char::is_whitespace) {
        return None;
    }
    let after = rest.trim_start_matches(|c| OPERATOR_CHARACTERS.contains(c));
    let sign = Span::new(before.len()..source.text.len() - after.len());
    (after.starts_with(char::is_whitespace) && lex(source.slice(sign)).comments.is_empty()).then_some(sign)
}

/// Whether it follows an operand, in a production that goes on. The `>>` of `<< M >>` is not.
fn is_infix(sign: Span, source: &Source) -> bool {
    let line = source.line_span(source.line_of(sign.start));
    let [before, after] = [Span { end: sign.start, ..line }, Span { start: sign.end, ..line }]
        .map(|side| lex(source.slice(side)).code);
    let last_word = before.iter().nth_back(1).and_then(|lexeme| lexeme.token.word());
    last_word.is_some_and(|word| Sort::of(word).is_some() || Sort::is_type(word))
        && !matches!(after[0].token, Token::Bar | Token::End)
}

/// With `<-` for `←`, and `|>` for `▷`.
fn joined(lexemes: &[Lexeme], source: &Source) -> Vec<Lexeme> {
    let mut code: Vec<Lexeme> = Vec::new();
    for lexeme in lexemes {
        let both = code.last().map(|last| last.span.to(lexeme.span)).filter(|_| lexeme.token != Token::End);
        let spelt = both.filter(|both| both.start <= both.end).and_then(|span| match source.slice(span) {
            "<-" => Some(Lexeme { token: Token::Becomes, span }),
            "|>" => Some(Lexeme { token: Token::Turnstile, span }),
            _ => None,
        });
        code.pop_if(|_| spelt.is_some());
        code.push(spelt.unwrap_or(lexeme.clone()));
    }
    code
}
