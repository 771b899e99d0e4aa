//! The terms and the types of a grammar's productions.

use std::rc::Rc;

use super::{Parsed, Parser};
use crate::base::limits;
use crate::syntax::extension::{Grouped, Tightness};
use crate::syntax::tree::{Expr, ExprKind, Filled, TypeExpr, TypeKind};
use crate::syntax::{
    Element, Expected, Fixity, Keyword, Lexeme, Piece, Production, Span, SyntaxProblem, Token,
};

impl<'a> Parser<'a> {
    fn term_productions(&self) -> &'a [Rc<Production>] {
        self.tokens.grammar.as_ref().map_or(&[], |grammar| &grammar.terms)
    }

    fn type_productions(&self) -> &'a [Rc<Production>] {
        self.tokens.grammar.as_ref().map_or(&[], |grammar| &grammar.types)
    }

    pub(super) fn is_word_of_a_form(&self) -> bool {
        self.tokens.grammar.as_ref().is_some_and(|grammar| grammar.reserves(&self.peek().token))
    }

    fn at_run(&self, run: &[Element]) -> bool {
        run.iter().enumerate().all(|(distance, element)| element.is(self.ahead(distance)))
    }

    /// Whether the first token of a closed or a prefix form is next.
    pub(super) fn at_form(&self, fixity: Fixity) -> bool {
        self.term_productions().iter().any(|production| self.starts(production, fixity))
    }

    /// A unary form may stand wherever a closed one may.
    fn starts(&self, production: &Production, fixity: Fixity) -> bool {
        production.elements[0].is(&self.peek().token)
            && (production.fixity() == fixity
                || (production.fixity(), fixity) == (Fixity::Unary, Fixity::Closed))
    }

    /// Whether a new form that starts with `let` is next, all of it.
    pub(super) fn at_whole_form(&mut self) -> bool {
        let start = self.next;
        let is_there = self.keyword() == Some(Keyword::Let)
            && self.at_form(Fixity::Prefix)
            && self.form_or(Fixity::Prefix, |_| false, Self::term).is_ok();
        self.next = start;
        is_there
    }

    /// Whether what comes next belongs to a new form around the current term, or joins that term to another.
    #[inline]
    pub(super) fn at_boundary(&self) -> bool {
        self.tokens.grammar.is_some()
            && (self.at_stop()
                || self.is_between_branches()
                || [Fixity::Infix, Fixity::Postfix]
                    .into_iter()
                    .any(|fixity| self.following(self.term_productions(), fixity).is_some()))
    }

    fn at_stop(&self) -> bool {
        self.stop.is_some_and(|(run, parentheses)| parentheses == self.open_parentheses && self.at_run(run))
    }

    /// The infix or postfix production with the longest sign that is next. A bracket must touch the operand before it.
    fn following(&self, productions: &'a [Rc<Production>], fixity: Fixity) -> Option<&'a Rc<Production>> {
        let is_apart = matches!(self.peek().token, Token::OpenSquare | Token::OpenBrace)
            && (self.at_empty_brackets() || !self.touches_an_operand());
        let here = productions
            .iter()
            .filter(|production| production.fixity() == fixity && self.at_run(production.sign()));
        here.max_by_key(|production| production.sign().len()).filter(|_| !is_apart)
    }

    fn touches_an_operand(&self) -> bool {
        use Token::*;
        let ends_one = |token: &Token| {
            matches!(token, Word(_) | Numeral(_) | Close | CloseSquare | CloseAngle | CloseBrace)
        };
        self.next > 0 && self.touches(self.next) && ends_one(&self.tokens.code[self.next - 1].token)
    }

    /// A new form of that fixity, or else the built-in one.
    #[inline]
    pub(super) fn form_or(
        &mut self,
        fixity: Fixity,
        at_built_in: fn(&Self) -> bool,
        built_in: fn(&mut Self) -> Parsed<Expr>,
    ) -> Parsed<Expr> {
        if !self.at_form(fixity) {
            return built_in(self);
        }
        let productions =
            self.term_productions().iter().filter(|production| self.starts(production, fixity)).collect();
        self.first_that_reads(productions, Self::filled, at_built_in(self).then_some(built_in))
    }

    /// If none can be read, the error is of the one that got furthest.
    fn first_that_reads<T>(
        &mut self,
        productions: Vec<&'a Rc<Production>>,
        read: fn(&mut Self, &'a Rc<Production>, Span, Option<T>) -> Parsed<T>,
        built_in: Option<fn(&mut Self) -> Parsed<T>>,
    ) -> Parsed<T> {
        let (before, mut errors) = ((self.next, self.open_parentheses, self.stop), Vec::new());
        for production in productions {
            let attempt = (production.span.start, self.next);
            let known = self.failures.get(&attempt).cloned();
            match known.map_or_else(|| read(self, production, self.peek().span, None), Err) {
                Ok(form) => return Ok(form),
                Err(error) => errors.push(self.failures.entry(attempt).or_insert(error).clone()),
            }
            (self.next, self.open_parentheses, self.stop) = before;
        }
        match built_in.map(|read| read(self)) {
            Some(Ok(form)) => return Ok(form),
            failed => errors.extend(failed.and_then(Result::err)),
        }
        let furthest = errors
            .into_iter()
            .rev()
            .max_by_key(|error| (matches!(error.problem, SyntaxProblem::Limit(_)), error.span.start));
        Err(furthest.unwrap_or_else(|| unreachable!("some form has been tried")))
    }

    /// Terms joined by the infix forms that `may_join` them.
    pub(super) fn infix(&mut self, may_join: &dyn Fn(Tightness) -> bool) -> Parsed<Expr> {
        let (start, mut left) = (self.peek().span, self.cons()?);
        while let Some(production) = self.following(self.term_productions(), Fixity::Infix)
            && may_join(production.grouped.get().tightness)
            && !self.at_stop()
        {
            left = self.filled(production, start, Some(left))?;
        }
        Ok(left)
    }

    pub(super) fn postfixed(&mut self, start: Span, mut term: Expr) -> Parsed<Expr> {
        while let Some(production) =
            self.following(self.term_productions(), Fixity::Postfix).filter(|_| !self.at_stop())
        {
            term = self.filled(production, start, Some(term))?;
        }
        Ok(term)
    }

    /// `first` is the operand that it starts with, if it does.
    fn filled(&mut self, production: &'a Rc<Production>, start: Span, first: Option<Expr>) -> Parsed<Expr> {
        let (opener, operands) = (self.peek().span, Vec::from_iter(first));
        let mut filled =
            Filled { production: production.clone(), types: Vec::new(), binders: Vec::new(), operands };
        for (index, element) in production.elements.iter().enumerate().skip(filled.operands.len()) {
            match element.piece {
                Piece::Literal(_) => self.literal(element, opener)?,
                Piece::Binder => filled.binders.push(self.name()?),
                Piece::Type if production.is_beside_type_sign(index) => {
                    filled.types.push(Some(self.infix_type()?))
                }
                Piece::Type if index + 1 == production.elements.len() => {
                    filled.types.push(Some(self.arrow_type(Self::has_type_after_sign)?))
                }
                Piece::Type => filled.types.push(Some(self.type_expr()?)),
                Piece::Subscript(count) if self.at(&Token::Subscript) => {
                    filled.types.extend(self.subscripts(count)?.into_iter().map(Some))
                }
                Piece::Subscript(count) => filled.types.extend((0..count).map(|_| None)),
                Piece::Operand => filled.operands.push(self.operand_of(production, index, opener)?),
            }
        }
        self.node(start, ExprKind::Extended(filled))
    }

    /// The `→` of `V as τ → V` is a step, and the `+` of `1 as Nat + 2` a sum of numbers.
    fn has_type_after_sign(&mut self) -> bool {
        let mut after = (1..).map(|distance| self.ahead(distance));
        let first = after.find(|token| !matches!(token, Token::Open | Token::OpenSquare));
        let is_term = first.and_then(Token::word).is_some_and(|word| self.term_names.contains(&word));
        let sign = self.next;
        self.advance();
        let has_type = !is_term && self.infix_type().is_ok();
        self.next = sign;
        has_type
    }

    fn literal(&mut self, element: &Element, opener: Span) -> Parsed<()> {
        if !element.is(&self.peek().token) {
            return Err(self.expected(Expected::Mark(element.text.as_str()), Some(opener)));
        }
        self.advance();
        Ok(())
    }

    fn operand_of(&mut self, production: &'a Production, index: usize, opener: Span) -> Parsed<Expr> {
        let run = match production.run_from(index + 1) {
            _ if production.is_juxtaposed(index) => return self.required_atom(opener),
            [] if production.fixity() == Fixity::Infix => {
                let Grouped { is_to_the_right, tightness } = production.grouped.get();
                return self.nested(|parser| {
                    parser.infix(&|other| other > tightness || other == tightness && is_to_the_right)
                });
            }
            [] if production.fixity() == Fixity::Unary => return self.nested(Self::operand),
            [] => return self.term(),
            // With only its first word, a mistake in the rest is found where it is.
            run @ [Element { piece: Piece::Literal(Token::Word(_)), .. }, ..] => &run[..1],
            run => run,
        };
        self.open_parentheses += 1;
        let outer = self.stop.replace((run, self.open_parentheses));
        let operand = self.term()?;
        (self.stop, self.open_parentheses) = (outer, self.open_parentheses - 1);
        Ok(operand)
    }

    /// `_Nat`, or `_{Nat, Bool}`.
    fn subscripts(&mut self, count: usize) -> Parsed<Vec<TypeExpr>> {
        if count == 1 && self.at(&Token::Subscript) {
            return Ok(Vec::from_iter(self.nested(Self::subscript)?));
        }
        let sign = self.expect(&Token::Subscript, "_", None)?;
        let (open, mut types) =
            (self.expect(&Token::OpenBrace, "{", Some(sign))?, vec![self.nested(Self::type_expr)?]);
        while types.len() < count {
            self.expect(&Token::Comma, ",", Some(open))?;
            types.push(self.nested(Self::type_expr)?);
        }
        self.expect(&Token::CloseBrace, "}", Some(open)).map(|_| types)
    }

    /// A new infix type groups to the right, as the built-in ones do, and is tighter than those.
    pub(super) fn infix_type(&mut self) -> Parsed<TypeExpr> {
        let (start, left) = (self.peek().span, self.type_atom()?);
        match self.following(self.type_productions(), Fixity::Infix) {
            Some(production) => self.filled_type(production, start, Some(left)),
            None => Ok(left),
        }
    }

    pub(super) fn type_atom(&mut self) -> Parsed<TypeExpr> {
        let Lexeme { token, span: start } = self.peek();
        let productions: Vec<_> =
            self.type_productions().iter().filter(|production| production.elements[0].is(token)).collect();
        // A word of the grammar is no name of a type, but a bracket may be a built-in one.
        let built_in = (productions.is_empty() || token.word().is_none())
            .then_some(Self::built_in_type_atom as fn(&mut Self) -> _);
        let mut atom = self.first_that_reads(productions, Self::filled_type, built_in)?;
        for _ in 0..limits::NESTING {
            let Some(production) = self.following(self.type_productions(), Fixity::Postfix) else { break };
            atom = self.filled_type(production, *start, Some(atom))?;
        }
        Ok(atom)
    }

    fn filled_type(
        &mut self,
        production: &'a Rc<Production>,
        start: Span,
        first: Option<TypeExpr>,
    ) -> Parsed<TypeExpr> {
        let (opener, mut parts) = (self.peek().span, Vec::from_iter(first));
        for (index, element) in production.elements.iter().enumerate().skip(parts.len()) {
            let is_last = index + 1 == production.elements.len();
            match element.piece {
                Piece::Literal(_) => self.literal(element, opener)?,
                Piece::Subscript(count) => parts.extend(self.subscripts(count)?),
                Piece::Operand if is_last && production.fixity() == Fixity::Infix => {
                    parts.push(self.nested(Self::infix_type)?)
                }
                Piece::Operand if is_last || production.is_juxtaposed(index) => {
                    parts.push(self.nested(Self::type_atom)?)
                }
                Piece::Operand => parts.push(self.nested(Self::type_expr)?),
                Piece::Binder | Piece::Type => unreachable!("only a term has these"),
            }
        }
        Ok(TypeExpr {
            kind: Box::new(TypeKind::Extended(production.clone(), parts)),
            span: self.since(start),
        })
    }
}
