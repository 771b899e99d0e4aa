//! What stands before a `⊢`: `x : A, y : B`, `{x : A}`, `Γ, x : A` or `Γ = {x : A}`.

use std::collections::HashSet;
use std::rc::Rc;

use super::{Parsed, Parser};
use crate::base::Symbol;
use crate::syntax::Token;
use crate::syntax::tree::{Context, Ident, Relation, TypeExpr};

impl Parser<'_> {
    /// Up to the `⊢`, if this item has one.
    pub(super) fn context(&mut self) -> Parsed<Context> {
        let may_open = self.at(&Token::Turnstile)
            || self.at(&Token::OpenBrace)
            || *self.ahead(1) == Token::Colon
            || self.context_name().is_some();
        if !may_open || !self.has_turnstile()? {
            return Ok(Context::default());
        }
        let context = self.context_parts()?;
        self.expect(&Token::Turnstile, "⊢", None)?;
        Ok(context)
    }

    /// Reads `Γ = {x : A}` if that is a whole item, and says whether it was.
    pub(super) fn context_declaration(&mut self) -> Parsed<bool> {
        let is_declared = self.context_name().is_some()
            && is_equals(self.ahead(1))
            && *self.ahead(2) == Token::OpenBrace
            && !self.has_turnstile()?;
        if is_declared {
            self.context_parts()?;
        }
        Ok(is_declared)
    }

    /// `x : A`
    pub(super) fn assumption(&mut self) -> Parsed<(Ident, TypeExpr)> {
        let name = self.name()?;
        self.expect(&Token::Colon, ":", None)?;
        Ok((name, self.type_expr()?))
    }

    fn has_turnstile(&self) -> Parsed<bool> {
        let mut item =
            self.tokens.code[self.next..].iter().take_while(|lexeme| lexeme.token != Token::Semicolon);
        let turnstile = item.find(|lexeme| lexeme.token == Token::Turnstile);
        turnstile.map_or(Ok(false), |turnstile| self.needs_types(turnstile.span).map(|()| true))
    }

    fn context_parts(&mut self) -> Parsed<Context> {
        let (mut context, mut seen) = (Context::default(), HashSet::new());
        let is_over = |parser: &Self| {
            matches!(
                parser.peek().token,
                Token::Turnstile | Token::CloseBrace | Token::Semicolon | Token::End
            )
        };
        while !is_over(self) {
            let part = self.nested(Self::context_part)?;
            // A named context that comes in twice counts once.
            context
                .assumptions
                .extend(part.assumptions.into_iter().filter(|(name, _)| seen.insert(name.span.start)));
            context.unknown = context.unknown.or(part.unknown);
            if !is_over(self) {
                self.expect(&Token::Comma, ",", None)?;
            }
        }
        Ok(context)
    }

    fn context_part(&mut self) -> Parsed<Context> {
        if let Some(brace) = self.eat(&Token::OpenBrace) {
            let inside = self.context_parts()?;
            return self.expect(&Token::CloseBrace, "}", Some(brace)).map(|_| inside);
        }
        let Some(name) = self.context_name() else {
            let (name, assumed) = self.assumption()?;
            return Ok(Context { assumptions: vec![(name, Rc::new(assumed))], unknown: None });
        };
        self.advance();
        if is_equals(&self.peek().token) {
            self.advance();
            let contents = self.context_parts()?;
            self.contexts.insert(name, contents);
        }
        Ok(self
            .contexts
            .get(&name)
            .cloned()
            .unwrap_or(Context { assumptions: Vec::new(), unknown: Some(name) }))
    }

    /// `Γ`, `Δ'` or `G1`, unless it is a variable that gets a type.
    pub(super) fn context_name(&self) -> Option<Symbol> {
        let name = self.peek().token.word()?;
        let stands_alone = matches!(self.ahead(1), Token::Turnstile | Token::Comma | Token::CloseBrace)
            || is_equals(self.ahead(1));
        (["Γ", "Δ", "G", "Gamma"].contains(&name.stem()) && stands_alone).then_some(name)
    }
}

fn is_equals(token: &Token) -> bool {
    matches!(token, Token::Equals | Token::Sign((Relation::Equal, _)))
}
