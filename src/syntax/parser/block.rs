//! The grammar and the rules of an `extend` block.

use std::rc::Rc;

use super::{Parsed, Parser};
use crate::base::Symbol;
use crate::syntax::extension::{
    Grouped, Paragraph, Paragraphs, Signs, Tightness, Words, head_of_production, within,
};
use crate::syntax::tree::{Block, Expr, ExprKind, Predicate, Statement, TypeExpr, TypeKind, WrittenRule};
use crate::syntax::{
    BOOL_SPELLINGS, BlockProblem, Element, Fixity, Grammar, Lexeme, Notation, Piece, Production, Sort,
};
use crate::syntax::{Expected, Source, Span, SyntaxError, SyntaxProblem, Token, Tokens};

const CONJUNCTIONS: [&str; 6] = ["&&", "&", "∧", "and", "AND", "y"];

/// One alternative after a `::=`.
struct Alternative {
    sort: Sort,
    span: Span,
}

pub fn parse_block(
    source: &Source,
    Paragraphs { span, tokens, paragraphs }: Paragraphs,
) -> Result<Block, Vec<SyntaxError>> {
    let written = tokens.in_notation(source, Notation::Plp);
    let paragraphs = paragraphs.into_iter().filter(|paragraph| !within(&written, paragraph.span).is_empty());
    let (of_grammar, of_rules): (Vec<Paragraph>, Vec<Paragraph>) = paragraphs
        .partition(|paragraph| head_of_production(within(&written, paragraph.span), source).is_some());
    let productions =
        all_of(of_grammar.iter().map(|paragraph| productions_in(source, &written, paragraph)))?.concat();
    let alternatives = all_of(productions.iter().map(|&span| alternatives(within(&written, span), source)))?;
    let alternatives: Vec<Alternative> = alternatives.into_iter().flatten().collect();

    let grammar = Rc::new(grammar(source, &written, &alternatives)?);
    let tokens = Tokens { grammar: Some(grammar.clone()), ..grammar.signs.respell(&written, source) };
    // How an infix form groups is known from its typing rule, so those are read first.
    let has_turnstile = |paragraph: &&Paragraph| {
        let conclusion = paragraph
            .bars
            .first()
            .map_or(paragraph.span, |(bar, _)| Span { start: bar.end, ..paragraph.span });
        within(&tokens, conclusion).iter().any(|lexeme| lexeme.token == Token::Turnstile)
    };
    let (typing, steps): (Vec<&Paragraph>, Vec<&Paragraph>) = of_rules.iter().partition(has_turnstile);
    let rules =
        typing.into_iter().chain(steps).map(|paragraph| rule(source, &tokens, paragraph).inspect(group));
    let rules = all_of(rules)?;
    let values = alternatives.iter().filter(|alternative| alternative.sort == Sort::Value);
    let values = all_of(values.map(|value| read(source, &tokens, value.span, |parser| parser.term())))?;
    Ok(Block { span, grammar, values, productions, rules, comments: tokens.comments })
}

/// Or every error, in the order of the text.
fn all_of<T>(each: impl Iterator<Item = Parsed<T>>) -> Result<Vec<T>, Vec<SyntaxError>> {
    let mut errors = Vec::new();
    let all = each.filter_map(|one| one.map_err(|error| errors.push(error)).ok()).collect();
    errors.sort_by_key(|error| error.span.start);
    if errors.is_empty() { Ok(all) } else { Err(errors) }
}

/// All that is within `span`.
fn read<T>(
    source: &Source,
    tokens: &Tokens,
    span: Span,
    parse: impl FnOnce(&mut Parser) -> Parsed<T>,
) -> Parsed<T> {
    let part = within(tokens, span);
    let end = part.last().map_or(span.start, |last| last.span.end);
    let part =
        tokens.with_code([part, &[Lexeme { token: Token::End, span: Span { start: end, end } }]].concat());
    let words = part.code.iter().filter_map(|lexeme| lexeme.token.word());
    let term_names = words.filter(|&word| matches!(Sort::of(word), Some(Sort::Term | Sort::Value))).collect();
    Parser { term_names, ..Parser::new(source, &part, Notation::Plp) }.whole(parse)
}

fn productions_in(source: &Source, tokens: &Tokens, paragraph: &Paragraph) -> Parsed<Vec<Span>> {
    if let Some((bar, _)) = paragraph.bars.first() {
        return Err(BlockProblem::SecondBar.at(*bar));
    }
    let code = within(tokens, paragraph.span);
    let (mut starts, mut at) = (Vec::new(), 0);
    while at < code.len() {
        let head = head_of_production(&code[at..], source);
        starts.extend(head.map(|_| at));
        at += head.unwrap_or(1);
    }
    starts.push(code.len());
    Ok(starts.windows(2).map(|bounds| Span::over(&code[bounds[0]..bounds[1]])).collect())
}

/// A `|` parts them, unless it is between brackets or part of a `|>` or a `<|`. `…` is all that there was before.
fn alternatives(production: &[Lexeme], source: &Source) -> Parsed<Vec<Alternative>> {
    let name = production[0].token.word();
    let sort = name.and_then(|name| if Sort::is_type(name) { Some(Sort::Type) } else { Sort::of(name) });
    let (sort, mut open) = (sort.ok_or(BlockProblem::NoSort.at(production[0].span))?, 0);
    let parts = production[head_of_production(production, source).unwrap_or(production.len())..].split(
        |Lexeme { token, span }| {
            let is_angle = !source.slice(*span).is_ascii();
            open += i32::from(
                matches!(token, Token::Open | Token::OpenSquare | Token::OpenBrace)
                    || *token == Token::OpenAngle && is_angle,
            );
            open -= i32::from(
                matches!(token, Token::Close | Token::CloseSquare | Token::CloseBrace)
                    || *token == Token::CloseAngle && is_angle,
            );
            let is_in_sign = source.text[..span.start as usize].ends_with('<')
                || source.text[span.end as usize..].starts_with('>');
            open == 0 && source.slice(*span) == "|" && !is_in_sign
        },
    );
    let spans =
        parts.map(Span::over).filter(|&span| !source.slice(span).chars().all(|c| ".…⋯· ".contains(c)));
    Ok(spans.map(|span| Alternative { sort, span }).collect())
}

fn grammar(
    source: &Source,
    written: &Tokens,
    alternatives: &[Alternative],
) -> Result<Grammar, Vec<SyntaxError>> {
    let new = || alternatives.iter().filter(|alternative| alternative.sort != Sort::Value);
    let signs = Signs::of(
        &new().flat_map(|alternative| within(written, alternative.span)).cloned().collect::<Vec<_>>(),
        source,
    );
    let tokens = signs.respell(written, source);
    let first_words: Vec<Symbol> =
        new().filter_map(|alternative| within(&tokens, alternative.span).first()?.token.word()).collect();
    let words = Words::of(&tokens, &first_words);

    let mut grammar = Grammar { types: Vec::new(), terms: Vec::new(), signs };
    all_of(new().map(|&Alternative { sort, span }| {
        let production = Production::read(within(&tokens, span), sort, &words, source)?;
        let earlier = if sort == Sort::Type { &mut grammar.types } else { &mut grammar.terms };
        let problem = problem_alone(&production, sort, source, &tokens).or_else(|| {
            earlier
                .iter()
                .find(|other| production.is_confused_with(other))
                .map(|other| BlockProblem::LikeAnother(other.span))
        });
        problem.map_or(Ok(()), |problem| Err(problem.at(span))).map(|()| earlier.push(Rc::new(production)))
    }))?;
    Ok(grammar)
}

/// Why a production could not be read, even if it were the only one.
fn problem_alone(
    production: &Production,
    sort: Sort,
    source: &Source,
    tokens: &Tokens,
) -> Option<BlockProblem> {
    use Token::*;
    let [first @ Element { piece: Piece::Literal(token), .. }, rest @ ..] = production.sign() else {
        return Some(BlockProblem::NoSign);
    };
    let is_keyword = Notation::Plp.keyword(first.text.as_str()).is_some();
    let has_own_word = token.word().is_some() && !is_keyword;
    let parsed = read(source, tokens, production.span, |parser| match sort {
        Sort::Type => parser.type_expr().map(drop),
        Sort::Term | Sort::Value => parser.term().map(drop),
    });
    // So is the start of a built-in form, such as `if M then M`.
    let is_built_in = parsed.err().is_none_or(|error| error.span.start == production.span.end);
    let is_taken = match production.fixity() {
        Fixity::Closed | Fixity::Prefix | Fixity::Unary if sort == Sort::Type => {
            ["Nat", "Bool"].contains(&first.text.as_str())
        }
        Fixity::Closed | Fixity::Prefix | Fixity::Unary => {
            matches!(token, Plus | Times | Cons | Comma | Semicolon | Colon | Close | Arrow)
        }
        Fixity::Infix | Fixity::Postfix => {
            let parts_items = matches!(
                token,
                Semicolon | Comma | Colon | Dot | Arrow | Arrows | Equals | Defines | Down | Turnstile
            );
            is_keyword
                || matches!(token, Open | Close | OpenAngle | CloseAngle | Numeral(_))
                || parts_items && rest.is_empty()
        }
    };
    let is_an_argument = |pair: &[Element]| {
        sort != Sort::Type && pair[0].piece == Piece::Operand && pair[1].piece == Piece::Binder
    };
    (is_built_in && !has_own_word || is_taken || production.elements.windows(2).any(is_an_argument))
        .then_some(BlockProblem::LikeBuiltIn)
}

fn rule(source: &Source, tokens: &Tokens, Paragraph { span, bars }: &Paragraph) -> Parsed<WrittenRule> {
    let (bar, name) = match bars[..] {
        [] => (Span { end: span.start, ..*span }, None),
        [only] => only,
        [_, (second, _), ..] => return Err(BlockProblem::SecondBar.at(second)),
    };
    let [above, below] = [Span { end: bar.start, ..*span }, Span { start: bar.end, ..*span }];
    if within(tokens, below).is_empty() {
        return Err(BlockProblem::NoConclusion.at(bar));
    }
    let premises = read(source, tokens, above, |parser| parser.premises())?;
    let conclusion = read(source, tokens, below, |parser| parser.conclusion()).map_err(|error| {
        let goes_on = matches!(error.problem, SyntaxProblem::Expected { what: Expected::End, .. });
        match source.slice(error.span) {
            "|" => BlockProblem::StrayBar.at(error.span),
            _ if goes_on => BlockProblem::AfterConclusion.at(error.span),
            _ => error,
        }
    })?;
    Ok(WrittenRule { name, premises, conclusion })
}

/// If it is the typing rule of an infix form, that groups towards the operand that has the type of its result, or else to the left.
fn group(WrittenRule { premises, conclusion, .. }: &WrittenRule) {
    let (ExprKind::Extended(filled), Predicate::HasType(_, result)) =
        (&*conclusion.subject.kind, &conclusion.predicate)
    else {
        return;
    };
    let type_of = |operand: Option<&Expr>| {
        premises.iter().find_map(|premise| {
            match (&*premise.subject.kind, &*operand?.kind, &premise.predicate) {
                (ExprKind::Name(own), ExprKind::Name(wanted), Predicate::HasType(_, of)) if own == wanted => {
                    Some(of)
                }
                _ => None,
            }
        })
    };
    let [left, right] = [filled.operands.first(), filled.operands.last()]
        .map(|operand| type_of(operand).is_some_and(|of| of.is(result)));
    let is_bool =
        |of: &TypeExpr| matches!(*of.kind, TypeKind::Name(name) if BOOL_SPELLINGS.contains(&name.as_str()));
    let tightness = match (is_bool(result), left && right) {
        _ if !filled.binders.is_empty() => Tightness::Binding,
        (true, true) if CONJUNCTIONS.contains(&filled.production.sign()[0].text.as_str()) => {
            Tightness::Conjunction
        }
        (true, true) => Tightness::Connective,
        (true, false) => Tightness::Comparison,
        (false, _) => Tightness::Operator,
    };
    filled.production.grouped.set(Grouped { is_to_the_right: right && !left, tightness });
}

impl Parser<'_> {
    fn premises(&mut self) -> Parsed<Vec<Statement>> {
        let mut premises = Vec::new();
        while !self.at(&Token::End) {
            let start = self.peek().span;
            premises.push(match (self.ahead(1), self.ahead(2)) {
                _ if self.at_context() || self.at_binder() => self.typing()?,
                (Token::Arrow, Token::Word(_)) if self.at_name() => {
                    let (subject, _, result) = (self.metavariable()?, self.advance(), self.metavariable()?);
                    Statement { span: self.since(start), subject, predicate: Predicate::StepsTo(result) }
                }
                _ => return Err(self.unreadable_token().unwrap_or(BlockProblem::BadPremise.at(start))),
            });
            self.eat(&Token::Comma).or_else(|| self.eat(&Token::Semicolon));
        }
        Ok(premises)
    }

    fn conclusion(&mut self) -> Parsed<Statement> {
        if self.at_context() {
            return self.typing();
        }
        let (start, subject) = (self.peek().span, self.term()?);
        self.expect(&Token::Arrow, "→", None)?;
        let predicate = Predicate::StepsTo(self.term()?);
        Ok(Statement { span: self.since(start), subject, predicate })
    }

    fn metavariable(&mut self) -> Parsed<Expr> {
        let name = self.name()?;
        self.node(name.span, ExprKind::Name(name.name))
    }

    fn at_context(&self) -> bool {
        self.at(&Token::Turnstile) || self.context_name().is_some()
    }

    fn at_binder(&self) -> bool {
        self.peek().token.word().is_some_and(|word| Sort::of(word).is_none())
            && *self.ahead(1) == Token::Colon
    }

    /// `Γ, x : σ ⊢ M : τ`, with or without its `Γ`.
    fn typing(&mut self) -> Parsed<Statement> {
        let (start, mut added) = (self.peek().span, Vec::new());
        if self.eat(&Token::Turnstile).is_none() {
            match self.at_binder() {
                true => added.push(self.assumption()?),
                false => _ = self.advance(),
            }
            while self.eat(&Token::Comma).is_some() {
                added.push(self.assumption()?);
            }
            self.expect(&Token::Turnstile, "⊢", None)?;
        }
        let subject = self.term()?;
        self.expect(&Token::Colon, ":", None)?;
        let predicate = Predicate::HasType(added, self.type_expr()?);
        Ok(Statement { span: self.since(start), subject, predicate })
    }
}
