//! The types that a step asks for, in its subscripts and in its typing premises.

use std::collections::HashSet;
use std::rc::Rc;

use super::matching::Capture;
use super::{Condition, StepRule};
use crate::base::{Limit, limits};
use crate::lang::terms::types::Seen;
use crate::lang::typing::unify::{Generation, Unifier};
use crate::lang::{Binder, Program, Shape, Term, Type};

impl StepRule {
    /// The checker walks a term as a tree, and is made for no more nesting than a source may have.
    pub(super) fn check_size(&self, captures: &[Capture]) -> Result<(), Limit> {
        let is_typed = |capture: &&Capture| {
            self.premises.iter().any(|premise| premise.metavariable == capture.metavariable)
        };
        let mut pending: Vec<(&Term, u32)> =
            captures.iter().filter(is_typed).map(|capture| (&capture.term, 0)).collect();
        while let Some((term, level)) = pending.pop() {
            match term.size {
                size if size > limits::TERM_NODES => return Err(Limit::TermSize),
                _ if level > limits::NESTING => return Err(Limit::Nesting),
                size if level + size <= limits::NESTING => {}
                _ => pending.extend(term.shape.children().map(|child| (child, level + 1))),
            }
        }
        Ok(())
    }

    /// What its metavariables for types stand for, if it applies. Each of `written` is a type of its pattern, and the one that the
    /// term has in that place.
    pub(super) fn types_in(
        &self,
        captures: &[Capture],
        written: &[[Type; 2]],
        program: &Program,
    ) -> Option<Vec<Option<Type>>> {
        let (mut unifier, mut own) = (Unifier::default(), Seen::new());
        let mut copy = |of: &Type, copies: &mut Seen| unifier.instantiate(of, Generation::START, copies);
        let mut equations: Vec<[Type; 2]> = written
            .iter()
            .map(|[wanted, found]| [copy(wanted, &mut own), copy(found, &mut Seen::new())])
            .collect();
        let mut unknowns = Vec::new();
        for premise in &self.premises {
            let ((context, found), mut copies) =
                (program.typing_of_computed(&premise.function(captures)?)?, Seen::new());
            context.iter().for_each(|assumed| _ = copy(assumed, &mut copies));
            unknowns.extend(copies.values().filter(|copy| copy.as_variable().is_some()).cloned());
            equations.push([copy(&premise.of, &mut own), copy(&found, &mut copies)]);
        }
        equations.iter().try_for_each(|[wanted, found]| unifier.unify(wanted, found)).ok()?;
        let mut resolved = |of: &Type| unifier.resolve(of, &mut Seen::new());
        // Under a binder, a premise must hold whatever type that gives its variable.
        let still_unknown: HashSet<u32> =
            unknowns.iter().filter_map(|unknown| resolved(unknown).as_variable()).collect();
        let known = self
            .type_variables
            .iter()
            .map(|variable| Some(resolved(own.get(variable)?)).filter(Type::is_ground));
        (still_unknown.len() == unknowns.len()).then(|| known.collect())
    }
}

impl Condition {
    /// Its subject, with a `λ` for each binder that it adds to `Γ`.
    fn function(&self, captures: &[Capture]) -> Option<Term> {
        let Capture { term, scope, .. } =
            captures.iter().find(|capture| capture.metavariable == self.metavariable)?;
        self.binders.iter().try_rfold(term.clone(), |body, binder| {
            let [_, given] = scope.iter().rfind(|[own, _]| own == binder)?;
            Some(term.reshaped(Shape::Fun(Rc::new(Binder::synthetic(*given, None)), body)))
        })
    }
}
