//! A bare term, with what a judgement or a claim says of it.

use super::{Parsed, Parser};
use crate::base::Symbol;
use crate::syntax::tree::{Context, Expr, Judgement, Relation, Sign};
use crate::syntax::{Content, Span, SyntaxProblem, Token};

impl Parser<'_> {
    /// `x : A, y : B ⊢ t : C`, of which all but the term is optional.
    pub(super) fn judgement(&mut self) -> Parsed<Judgement> {
        let (start, context) = (self.peek().span, self.context()?);
        let term = self.term()?;
        self.claim(start, context, term)
    }

    /// What may follow the term.
    pub(super) fn claim(&mut self, start: Span, context: Context, term: Expr) -> Parsed<Judgement> {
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

    pub(super) fn needs_types(&self, sign: Span) -> Parsed<()> {
        if self.notation.is_typed() { Ok(()) } else { Err(SyntaxProblem::Foreign.at(sign)) }
    }
}
