//! The functions that the constant `fix` of `pcf` stands for. Both engines run them as ordinary terms.

use crate::base::Symbol;
use crate::lang::{
    Passing, Problem, Program, ProgramError, Shape, Sugar, Term, TermId, Type, TypeKind, TypeProblem,
};
use crate::syntax::tree::Ident;

#[derive(Clone)]
pub(in crate::lang) struct Unfolding {
    /// `λf. f (fix f)`
    by_name: Term,
    /// `λf. f (λx. fix f x)`
    by_value: Term,
}

/// The σ of `fix : (σ -> σ) -> σ`, where the constant is written or where a macro that holds it is used.
#[derive(Clone)]
pub(in crate::lang) struct FixUse {
    pub constant: TermId,
    pub at: TermId,
    pub fixed: Type,
}

impl Program {
    pub fn unfolding(&self, constant: &Term, passing: Passing) -> &Term {
        let unfolding = &self.unfoldings[&constant.id()];
        match passing {
            Passing::ByValue => &unfolding.by_value,
            Passing::ByName => &unfolding.by_name,
        }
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
        let problem = Problem::Type(TypeProblem::EagerFix(self.type_at(fixed, self.global_scope_of(*at))));
        Some(ProgramError { source: self.source.clone(), span: self[*at].span(), problem })
    }

    /// Gives an unfolding to each constant that has none yet.
    pub(in crate::lang) fn unfold_constants(&mut self) {
        let is_new = |term: &&Term| {
            matches!(term.shape, Shape::FixConstant(_)) && !self.unfoldings.contains_key(&term.id())
        };
        for constant in self.terms.iter().filter(is_new).cloned().collect::<Vec<_>>() {
            let unfolding = self.sharing(&constant, |program| program.unfold(&constant));
            self.unfoldings.insert(constant.id(), unfolding);
        }
    }

    /// The σ of a constant, if it has only one. In a macro, that is for the macro's uses to say.
    fn fixed_type(&self, constant: TermId) -> Option<Type> {
        let own = self.type_of(constant)?.as_arrow().map(|(_, fixed)| fixed.clone());
        own.filter(Type::is_ground).or_else(|| {
            let mut uses =
                self.fix_uses.iter().filter(|used| used.constant == constant && used.fixed.is_ground());
            let first = &uses.next()?.fixed;
            uses.all(|used| first.unifies_with(&used.fixed)).then(|| first.clone())
        })
    }

    fn unfold(&mut self, fix: &Term) -> Unfolding {
        let (f, x, span) = (Symbol::new("f"), Symbol::new("x"), fix.span());
        let fixed = self.fixed_type(fix.id());
        let f_type = fixed.clone().map(|fixed| Type::arrow(fixed.clone(), fixed));
        let x_type = fixed.and_then(|fixed| fixed.as_arrow().map(|(domain, _)| domain.clone()));
        let [f_by_name, f_by_value, x_by_value] =
            [(f, f_type.clone(), Sugar::None), (f, f_type, Sugar::FixArgument), (x, x_type, Sugar::None)]
                .map(|(name, annotation, sugar)| self.add_binder(Ident { name, span }, annotation, sugar));
        let mut add = |shape| self.add(span, shape);

        let again = Shape::App(fix.clone(), add(Shape::Var(f)));
        let body = Shape::App(add(Shape::Var(f)), add(again));
        let by_name = Shape::Fun(f_by_name, add(body));
        let by_name = add(by_name);

        let again = Shape::App(fix.clone(), add(Shape::Var(f)));
        let applied = Shape::App(add(again), add(Shape::Var(x)));
        let delayed = Shape::Fun(x_by_value, add(applied));
        let body = Shape::App(add(Shape::Var(f)), add(delayed));
        let by_value = Shape::Fun(f_by_value, add(body));
        Unfolding { by_name, by_value: add(by_value) }
    }
}
