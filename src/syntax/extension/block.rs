//! Finding the block, and parting it at its blank lines and its bars.

use crate::base::Symbol;
use crate::syntax::lexer::lex_within;
use crate::syntax::tree::Ident;
use crate::syntax::{BlockProblem, Content, Lexeme, Source, Span, SyntaxError, Token, Tokens};

const BAR_SIGNS: &str = "-─━—–−_=";
const SHORTEST_BAR: usize = 3;

pub struct Paragraphs {
    /// From `extend` to `end`.
    pub span: Span,
    /// All that is between those, but for the lines of the bars.
    pub tokens: Tokens,
    pub paragraphs: Vec<Paragraph>,
}

/// Some productions, or one rule.
pub struct Paragraph {
    pub span: Span,
    /// Each with any name that it has.
    pub bars: Vec<(Span, Option<Ident>)>,
}

impl Paragraphs {
    /// Whether some production has this sign.
    pub fn declare(&self, sign: &str, source: &Source) -> bool {
        self.paragraphs.iter().map(|paragraph| within(&self.tokens, paragraph.span)).any(|code| {
            head_of_production(code, source).is_some()
                && code.iter().any(|lexeme| source.slice(lexeme.span) == sign)
        })
    }
}

pub fn within(tokens: &Tokens, span: Span) -> &[Lexeme] {
    let code = &tokens.code[..tokens.code.len() - 1];
    let [first, after] =
        [span.start, span.end].map(|offset| code.partition_point(|lexeme| lexeme.span.start < offset));
    &code[first..after]
}

/// A text has a block if it starts with `extend` and then a production, as no program of any notation does.
pub fn find_block(source: &Source) -> Option<Result<Paragraphs, SyntaxError>> {
    let whole = source
        .text
        .contains("extend")
        .then(|| lex_within(&source.text, 0..source.text.len(), Content::Program))?;
    let (opening, rest) = whole.code.split_first()?;
    (opening.token.is_word("extend") && head_of_production(rest, source).is_some()).then(|| {
        let is_closing = |lexeme: &&Lexeme| {
            let rest_of_line =
                Span { start: lexeme.span.end, ..source.line_span(source.line_of(lexeme.span.start)) };
            let is_last = || {
                lex_within(&source.text, rest_of_line.range(), Content::Program).code.iter().all(is_no_code)
            };
            lexeme.token.is_word("end") && source.starts_line(lexeme.span.start) && is_last()
        };
        let closing = rest.iter().find(is_closing).ok_or(BlockProblem::NoEnd.at(opening.span))?;
        Ok(parted(source, opening.span, closing.span))
    })
}

fn is_no_code(lexeme: &Lexeme) -> bool {
    matches!(lexeme.token, Token::Semicolon | Token::End)
}

/// How many lexemes `M ::=` or `M, N ::=` has, if they start with that. Before a `…`, `=` and `:=` will do.
pub fn head_of_production(lexemes: &[Lexeme], source: &Source) -> Option<usize> {
    let names = lexemes
        .chunks_exact(2)
        .take_while(|pair| pair[0].token.word().is_some() && pair[1].token == Token::Comma);
    let last = 2 * names.count();
    let [name, sign, after, ..] = &lexemes[last..] else { return None };
    name.token.word().and(match (&sign.token, &after.token) {
        (Token::Cons, Token::Equals) => Some(last + 3),
        (Token::Equals, _)
            if ["…", "..", ". ."]
                .iter()
                .any(|dots| source.text[after.span.start as usize..].starts_with(dots)) =>
        {
            Some(last + 2)
        }
        _ => None,
    })
}

fn parted(source: &Source, opening: Span, closing: Span) -> Paragraphs {
    // As among claims, `-->` is an arrow.
    let mut tokens = lex_within(&source.text, opening.end as usize..closing.start as usize, Content::Claims);
    let mut paragraphs = vec![Paragraph { span: opening, bars: Vec::new() }];
    for line in
        (source.line_of(opening.start)..source.line_of(closing.start)).map(|line| source.line_span(line))
    {
        if source.slice(line).trim().is_empty() {
            paragraphs.push(Paragraph { span: line, bars: Vec::new() });
        } else if let Some(last) = paragraphs.last_mut() {
            let is_commented_out = tokens
                .comments
                .iter()
                .any(|comment| comment.start < line.start && comment.contains(line.start));
            last.span.end = line.end;
            last.bars.extend(bar(source, line).filter(|_| !is_commented_out));
        }
    }
    let is_on_bar = |span: Span| {
        paragraphs.iter().flat_map(|paragraph| &paragraph.bars).any(|(bar, _)| bar.contains(span.start))
    };
    tokens.code.retain(|lexeme| lexeme.token == Token::End || !is_on_bar(lexeme.span));
    tokens.errors.retain(|error| !is_on_bar(error.span));
    tokens.content = Content::Program;
    Paragraphs { span: opening.to(closing), tokens, paragraphs }
}

/// `---- T-Fold`, `──── (T-Fold)`, or a bar with no name.
fn bar(source: &Source, line: Span) -> Option<(Span, Option<Ident>)> {
    let text = source.slice(line).trim_start();
    let after = text.trim_start_matches(|c| BAR_SIGNS.contains(c));
    let span = Span { start: line.end - text.len() as u32, ..line };
    let name = after.split('#').next().unwrap_or_default().trim().trim_matches(['(', ')', '[', ']']).trim();
    let name = (!name.is_empty())
        .then(|| Ident { name: Symbol::new(&name.replace(char::is_whitespace, "-")), span });
    (text.chars().count() - after.chars().count() >= SHORTEST_BAR && !after.starts_with('>'))
        .then_some((span, name))
}
