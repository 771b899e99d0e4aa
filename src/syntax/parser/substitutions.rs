//! A substitution that is written out: `M{x := N}`, `M[x ← N]`, `M[x → N]`, `M[N/x]`, `[N/x]M` and `[x ↦ N]M`.

use super::{Parsed, Parser};
use crate::syntax::tree::{Expr, ExprKind, Ident};
use crate::syntax::{Span, Token};

/// Brackets with more tokens between them are not looked through.
const LONGEST: usize = 10_000;

impl Parser<'_> {
    /// `term`, with each substitution that follows it.
    pub(super) fn substituted(&mut self, start: Span, mut term: Expr) -> Parsed<Expr> {
        while let Some(length) = self.substitution_length() {
            let is_prefix = !self.touches(self.next)
                && self.at(&Token::OpenSquare)
                && !self.assigns(1)
                && self.has_term_at(length);
            if is_prefix {
                break;
            }
            let replacements = self.replacements()?;
            term = self.node(start, ExprKind::Substitution(term, replacements))?;
        }
        Ok(term)
    }

    /// `[N/x]M`
    pub(super) fn prefix_substitution(&mut self) -> Parsed<Expr> {
        let (start, replacements) = (self.peek().span, self.replacements()?);
        let term = if self.at_lambda() { self.term()? } else { self.required_atom(start)? };
        self.node(start, ExprKind::Substitution(term, replacements))
    }

    /// How many tokens the substitution has that starts here, if one does.
    pub(super) fn substitution_length(&self) -> Option<usize> {
        if !matches!(self.peek().token, Token::OpenSquare | Token::OpenBrace) {
            return None;
        }
        let mut open = 0;
        let last = (0..LONGEST).take_while(|&at| *self.ahead(at) != Token::End).find(|&at| {
            open += i32::from(matches!(self.ahead(at), Token::OpenSquare | Token::OpenBrace));
            open -= i32::from(matches!(self.ahead(at), Token::CloseSquare | Token::CloseBrace));
            open == 0
        })?;
        (last > 3 && (self.names_first(1) || self.names_last(last - 2))).then_some(last + 1)
    }

    /// Whether the `/x` of a substitution is so far ahead, which is then no division.
    pub(super) fn names_last(&self, distance: usize) -> bool {
        *self.ahead(distance) == Token::Slash
            && self.ahead(distance + 1).word().is_some()
            && matches!(self.ahead(distance + 2), Token::CloseSquare | Token::CloseBrace | Token::Comma)
    }

    fn names_first(&self, distance: usize) -> bool {
        self.assigns(distance)
            || self.ahead(distance).word().is_some()
                && matches!(self.ahead(distance + 1), Token::Becomes | Token::Arrow)
    }

    fn assigns(&self, distance: usize) -> bool {
        self.ahead(distance).word().is_some() && *self.ahead(distance + 1) == Token::Equals
    }

    fn has_term_at(&mut self, distance: usize) -> bool {
        self.next += distance;
        let has_term = self.at_atom() || self.at_lambda();
        self.next -= distance;
        has_term
    }

    fn replacements(&mut self) -> Parsed<Vec<(Ident, Expr)>> {
        let (close, mark) =
            if self.at(&Token::OpenSquare) { (Token::CloseSquare, "]") } else { (Token::CloseBrace, "}") };
        let (open, mut replacements) = (self.advance(), Vec::new());
        while replacements.is_empty() || self.eat(&Token::Comma).is_some() {
            replacements.push(if self.names_first(0) {
                let (name, _) = (self.name()?, self.advance());
                (name, self.term()?)
            } else {
                let (term, _) = (self.term()?, self.expect(&Token::Slash, "/", Some(open))?);
                (self.name()?, term)
            });
        }
        self.expect(&close, mark, Some(open))?;
        Ok(replacements)
    }
}
