//! The axioms: what is a redex, and what it becomes.

use super::substitute::substitute;
use super::{Renaming, Rewriter};
use crate::base::Nat;
use crate::lang::{BinOp, ExtraRule, Printed, Rule, Shape, Spelling, Strategy, Stuck, Term, Test, UnOp};

impl Rewriter {
    /// The axiom that applies at the root of `term`: none for a value, and an error if one is needed and none fits.
    pub(super) fn axiom(&self, term: &Term) -> Result<Option<Rule>, Stuck> {
        let by_value = self.semantics.strategy == Strategy::Value;
        let number = |term| self.numeral(term).ok_or(Stuck::NotANumber);
        let by_zero = |term, zero, other| Ok(if number(term)?.is_zero() { zero } else { other });
        Ok(Some(match &term.shape {
            Shape::App(function, _) => match self.view(function).shape {
                Shape::Fun(..) => Rule::Beta,
                Shape::Fix(..) => Rule::Fix,
                Shape::FixConstant(_) if by_value => Rule::Fix,
                _ => return Err(Stuck::NotAFunction),
            },
            Shape::Mu(..) => Rule::Fix,
            Shape::FixConstant(_) if !by_value => Rule::Fix,
            Shape::Let(..) => Rule::Let,
            Shape::Binary(BinOp::Add, a, b) => number(a).and(number(b)).map(|_| Rule::Add)?,
            Shape::Binary(BinOp::Sub, a, b) => number(a).and(number(b)).map(|_| Rule::Sub)?,
            Shape::Binary(BinOp::Eq, a, b) => number(a).and(number(b)).map(|_| Rule::Eq)?,
            Shape::Print(_, a) => number(a).map(|_| Rule::Print)?,
            Shape::If(Test::Zero, c, ..) | Shape::NatCase(c, ..) => {
                by_zero(c, Rule::IfzZero, Rule::IfzNonzero)?
            }
            Shape::If(Test::True, c, ..) => match self.view(c).shape {
                Shape::Bool(true) => Rule::IfTrue,
                Shape::Bool(false) => Rule::IfFalse,
                _ => return Err(Stuck::NotABoolean),
            },
            Shape::Unary(UnOp::IsZero, a) => by_zero(a, Rule::IszeroZero, Rule::IszeroNonzero)?,
            Shape::Unary(UnOp::Pred, a) => match by_zero(a, Rule::PredZero, Rule::Pred)? {
                Rule::PredZero if !self.semantics.has(ExtraRule::Pred0) => return Err(Stuck::PredZero),
                rule => rule,
            },
            Shape::Unary(UnOp::First | UnOp::Second, a) => match self.view(a).shape {
                Shape::Binary(BinOp::Pair, ..) => Rule::Proj,
                _ => return Err(Stuck::NotAPair),
            },
            _ => return Ok(None),
        }))
    }

    /// What a redex becomes, and what it prints.
    pub(super) fn contract(
        &self,
        redex: &Term,
        renamings: &mut Vec<Renaming>,
    ) -> Option<(Term, Option<Printed>)> {
        let num = |number| redex.reshaped(Shape::Num(number, Spelling::Digits));
        let bool = |truth| redex.reshaped(Shape::Bool(truth));
        let mut within =
            |body: &Term, name, value: &Term| substitute(body, &[(name, value.clone())], renamings);
        let result = match &redex.shape {
            Shape::App(function, argument) => match &self.view(function).shape {
                Shape::Fun(x, body) => within(body, x.name, argument),
                Shape::Fix(f, x, body) => {
                    substitute(body, &[(x.name, argument.clone()), (f.name, function.clone())], renamings)
                }
                _ => {
                    let (f, body) =
                        self.program.unfolding(self.view(function).id, Strategy::Value)?.as_function()?;
                    within(body, f.name, argument)
                }
            },
            Shape::Mu(w, body) => within(body, w.name, &self.folded(redex)),
            Shape::FixConstant(_) => self.program.unfolding(redex.id, Strategy::Name)?.clone(),
            Shape::Let(x, value, body) => within(body, x.name, value),
            Shape::Binary(BinOp::Add, a, b) => num(self.numeral(a)?.plus(&self.numeral(b)?)),
            Shape::Binary(BinOp::Sub, a, b) => num(self.numeral(a)?.monus(&self.numeral(b)?)),
            Shape::Binary(BinOp::Eq, a, b) => bool(self.numeral(a)? == self.numeral(b)?),
            Shape::Print(message, a) => {
                let number = self.numeral(a)?;
                return Some((num(number.clone()), Some(Printed { message: message.clone(), number })));
            }
            Shape::If(Test::Zero, c, yes, no) => if self.numeral(c)?.is_zero() { yes } else { no }.clone(),
            Shape::If(Test::True, c, yes, no) => {
                if let Shape::Bool(true) = self.view(c).shape { yes } else { no }.clone()
            }
            Shape::NatCase(c, zero, _, _) if self.numeral(c)?.is_zero() => zero.clone(),
            Shape::NatCase(c, _, w, otherwise) => within(otherwise, w.name, &self.predecessor(c)?),
            Shape::Unary(UnOp::IsZero, a) => bool(self.numeral(a)?.is_zero()),
            Shape::Unary(UnOp::Pred, a) => self.predecessor(a)?,
            Shape::Unary(op, pair) => {
                self.view(pair).shape.children().nth(usize::from(*op == UnOp::Second))?.clone()
            }
            _ => return None,
        };
        Some((result, None))
    }

    /// The number that a numeral, or `succ` applied to one, stands for.
    pub fn numeral(&self, term: &Term) -> Option<Nat> {
        let (mut term, mut successors) = (self.view(term), 0);
        while let Shape::Unary(UnOp::Succ, inner) = &term.shape {
            (term, successors) = (self.view(inner), successors + 1);
        }
        let Shape::Num(number, _) = &term.shape else { return None };
        Some(if successors == 0 { number.clone() } else { number.plus(&Nat::Small(successors)) })
    }

    fn predecessor(&self, numeral: &Term) -> Option<Term> {
        let numeral = self.view(numeral);
        match &numeral.shape {
            Shape::Unary(UnOp::Succ, inner) => Some(inner.clone()),
            Shape::Num(number, spelling) => {
                Some(numeral.reshaped(Shape::Num(number.monus(&Nat::ONE), *spelling)))
            }
            _ => None,
        }
    }

    /// The name of the macro that is exactly this term, or else the term.
    fn folded(&self, term: &Term) -> Term {
        match self.program.declaration_of(term.id) {
            Some(id) if self.program[id].term.is(term) => {
                term.reshaped(Shape::Global(self.program[id].binder.name, id))
            }
            _ => term.clone(),
        }
    }
}
