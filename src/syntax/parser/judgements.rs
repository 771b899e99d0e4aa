//! A bare term, with what a judgement or a claim says of it.

use super::{Parsed, Parser};
use crate::base::Symbol;
use crate::syntax::tree::{Expr, Ident, Judgement, Relation, Sign, TypeExpr};
use crate::syntax::{Content, Span, SyntaxProblem, Token};

impl Parser<'_> {
    /// `x : A, y : B ⊢ t : C`, of which all but the term is optional.
    pub(super) fn judgement(&mut self) -> Parsed<Judgement> {
        let (start, context) = (self.peek().span, self.context()?);
        let term = self.term()?;
        self.claim(start, context, term)
    }

    /// What may follow the term.
    pub(super) fn claim(
        &mut self,
        start: Span,
        context: Vec<(Ident, TypeExpr)>,
        term: Expr,
    ) -> Parsed<Judgement> {
        let mut links = Vec::new();
        while let Some(sign) = self.sign() {
            links.push((sign, self.term()?));
        }
        let claimed = match self.eat(&Token::Colon) {
            Some(colon) => self.needs_types(colon).and_then(|()| self.type_expr()).map(Some)?,
            None => None,
        };
        Ok(Judgement { context, term, links, claimed, span: self.since(start) })
    }

    fn sign(&mut self) -> Option<Sign> {
        let (relation, subscript) = match &self.peek().token {
            Token::Sign((relation, subscript)) => (*relation, &**subscript),
            Token::Arrow if self.tokens.content == Content::Claims => (Relation::Step, ""),
            _ => return None,
        };
        let subscript = subscript.replace(['{', '}'], "");
        let names = subscript.split([',', ' ']).filter(|name| !name.is_empty());
        Some(Sign { relation, rules: names.map(Symbol::new).collect(), span: self.advance() })
    }

    /// `x : A`
    pub(super) fn assumption(&mut self) -> Parsed<(Ident, TypeExpr)> {
        let name = self.name()?;
        self.expect(&Token::Colon, ":", None)?;
        Ok((name, self.type_expr()?))
    }

    /// Up to the `⊢`, if this item has one.
    fn context(&mut self) -> Parsed<Vec<(Ident, TypeExpr)>> {
        let may_open =
            self.at(&Token::Turnstile) || self.at(&Token::OpenBrace) || *self.ahead(1) == Token::Colon;
        let mut item = self.tokens.code[self.next..]
            .iter()
            .take_while(|lexeme| may_open && lexeme.token != Token::Semicolon);
        let Some(turnstile) = item.find(|lexeme| lexeme.token == Token::Turnstile) else {
            return Ok(Vec::new());
        };
        self.needs_types(turnstile.span)?;
        let (brace, mut context) = (self.eat(&Token::OpenBrace), Vec::new());
        while !self.at(&Token::Turnstile) && !self.at(&Token::CloseBrace) {
            if !context.is_empty() {
                self.expect(&Token::Comma, ",", None)?;
            }
            context.push(self.assumption()?);
        }
        if brace.is_some() {
            self.expect(&Token::CloseBrace, "}", brace)?;
        }
        self.expect(&Token::Turnstile, "⊢", None)?;
        Ok(context)
    }

    fn needs_types(&self, sign: Span) -> Parsed<()> {
        if self.notation.is_typed() { Ok(()) } else { Err(SyntaxProblem::Foreign.at(sign)) }
    }
}
