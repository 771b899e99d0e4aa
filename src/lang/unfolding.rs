//! The functions that the constant `fix` of `pcf` stands for. Both engines run them as ordinary terms.

use std::rc::Rc;

use super::unify::Unifier;
use super::{Binder, Problem, Program, ProgramError, Shape, Slot, Strategy, Sugar, Term, TermId, Type};
use super::{TypeKind, TypeProblem, Which};
use crate::base::Symbol;

#[derive(Clone)]
pub(super) struct Unfolding {
    /// `λf. f (fix f)`
    by_name: Term,
    /// `λf. f (λx. fix f x)`
    by_value: Term,
}

/// The σ of `fix : (σ -> σ) -> σ`, where the constant is written or where a macro that holds it is used.
#[derive(Clone)]
pub(super) struct FixUse {
    pub constant: TermId,
    pub at: TermId,
    pub fixed: Type,
}

impl Program {
    pub fn unfolding(&self, constant: TermId, strategy: Strategy) -> Option<&Term> {
        let unfolding = self.unfoldings.get(&constant)?;
        Some(if strategy == Strategy::Value { &unfolding.by_value } else { &unfolding.by_name })
    }

    /// The constant `fix` that this function stands for by value.
    pub fn constant_behind<'a>(&self, function: &'a Term) -> Option<&'a Term> {
        function.as_function().filter(|(param, _)| matches!(param.sugar, Sugar::FixArgument))?;
        let mut pending = vec![function];
        std::iter::from_fn(|| pending.pop().inspect(|term| pending.extend(term.shape.children())))
            .find(|term| matches!(term.shape, Shape::FixConstant(_)))
    }

    /// By value, `fix V` delays itself inside a `λ`, so it only makes functions.
    pub fn eager_fix_error(&self) -> Option<ProgramError> {
        let makes_functions =
            |fixed: &Type| matches!(fixed.meaning().kind(), TypeKind::Arrow(..) | TypeKind::Variable(_));
        let FixUse { at, fixed, .. } = self.fix_uses.iter().find(|used| !makes_functions(&used.fixed))?;
        let problem = Problem::Type(TypeProblem::EagerFix(self.type_at(fixed, self.site_of(*at))));
        Some(ProgramError { source: self.source.clone(), span: self[*at].span, problem })
    }

    pub(super) fn unfold_constants_from(&mut self, first: usize) {
        for index in first..self.terms.len() {
            let constant = self.terms[index].clone();
            if let Shape::FixConstant(_) = constant.shape {
                let unfolding = self.unfold(&constant);
                self.unfoldings.insert(constant.id, unfolding);
            }
        }
    }

    /// The σ of a constant, if it has only one. In a macro, that is for the macro's uses to say.
    fn fixed_type(&self, constant: TermId) -> Option<Type> {
        let own = self.type_of(constant)?.as_arrow().map(|(_, fixed)| fixed.clone());
        own.filter(Type::is_ground).or_else(|| {
            let mut uses =
                self.fix_uses.iter().filter(|used| used.constant == constant && used.fixed.is_ground());
            let first = &uses.next()?.fixed;
            uses.all(|used| Unifier::default().unify(first, &used.fixed).is_ok()).then(|| first.clone())
        })
    }

    fn unfold(&mut self, fix: &Term) -> Unfolding {
        let (f, x, span) = (Symbol::new("f"), Symbol::new("x"), fix.span);
        let fixed = self.fixed_type(fix.id);
        let f_type = fixed.clone().map(|fixed| Type::arrow(fixed.clone(), fixed));
        let x_type = fixed.and_then(|fixed| fixed.as_arrow().map(|(domain, _)| domain.clone()));
        let binder = |name, annotation, sugar| Rc::new(Binder { name, span, annotation, sugar });
        let var = |name, hops| Shape::Var(name, Slot { hops, which: Which::Bound });
        let mut add = |shape| self.add(span, shape);

        let again = Shape::App(fix.clone(), add(var(f, 0)));
        let body = Shape::App(add(var(f, 0)), add(again));
        let by_name = Shape::Fun(binder(f, f_type.clone(), Sugar::None), add(body));
        let by_name = add(by_name);

        let again = Shape::App(fix.clone(), add(var(f, 1)));
        let applied = Shape::App(add(again), add(var(x, 0)));
        let delayed = Shape::Fun(binder(x, x_type, Sugar::None), add(applied));
        let body = Shape::App(add(var(f, 0)), add(delayed));
        let by_value = Shape::Fun(binder(f, f_type, Sugar::FixArgument), add(body));
        Unfolding { by_name, by_value: add(by_value) }
    }
}
