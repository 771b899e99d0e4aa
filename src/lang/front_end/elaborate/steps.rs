//! The values, the steps and the congruences of an `extend` block.

use std::rc::Rc;

use super::Elaborator;
use super::block::{Checked, metavariable};
use crate::base::{Symbol, deep};
use crate::lang::{
    Condition, CongruenceRule, Extension, RuleProblem, Schema, Shape, StepRule, Term, Type, spelling,
};
use crate::syntax::Sort;
use crate::syntax::tree::{Expr, ExprKind, Predicate, Statement, WrittenRule};

/// Each metavariable of a left side, with the binders around it.
type Scopes = Vec<(Symbol, Vec<Symbol>)>;

impl Elaborator<'_> {
    pub(super) fn value(&mut self, written: &Expr) -> Checked<Schema> {
        let term = self.term(written);
        let Shape::Extended(_) = term.shape else { return Err((RuleProblem::BadValue, written.span)) };
        pattern(&term, &[], &mut Scopes::new())
    }

    pub(super) fn step(
        &mut self,
        name: Symbol,
        rule: &WrittenRule,
        right: &Expr,
        extension: &mut Extension,
    ) -> Checked<()> {
        let (whole, mut scopes) = (self.term(&rule.conclusion.subject), Scopes::new());
        let left = Some(pattern(&whole, &[], &mut scopes)?).filter(|left| left.as_form().is_some());
        let (left, mut premises) = (left.ok_or((RuleProblem::NotAPattern, whole.span()))?, Vec::new());
        let is_repeated = |(name, binders): &(Symbol, Vec<Symbol>)| {
            !binders.is_empty() && scopes.iter().filter(|(other, _)| other == name).count() > 1
        };
        if scopes.iter().any(is_repeated) {
            return Err((RuleProblem::NotAPattern, whole.span()));
        }
        for Statement { subject, predicate, span } in &rule.premises {
            let about = metavariable(subject).ok_or((RuleProblem::BadTypingPremise, subject.span))?;
            let (_, around) = scopes
                .iter()
                .find(|(own, _)| *own == about)
                .ok_or((RuleProblem::FromNowhere(about), subject.span))?;
            match predicate {
                Predicate::HasType(added, of) => {
                    if let Some((idle, _)) = added.iter().find(|(name, _)| !around.contains(&name.name)) {
                        return Err((RuleProblem::FromNowhere(idle.name), idle.span));
                    }
                    let range = self.type_expr(of);
                    let of = added
                        .iter()
                        .rfold(range, |range, (_, domain)| Type::arrow(self.type_expr(domain), range));
                    premises.push(Condition {
                        metavariable: about,
                        binders: added.iter().map(|(name, _)| name.name).collect(),
                        of,
                    });
                }
                Predicate::StepsTo(next) if rule.premises.len() == 1 => {
                    let operand = self.stepped_operand(&whole, [subject, next], right);
                    let operand = operand.ok_or((RuleProblem::BadCongruence, rule.conclusion.span))?;
                    extension.congruences.push(CongruenceRule { name, left, operand, is_supplied: false });
                    return Ok(());
                }
                Predicate::StepsTo(_) => return Err((RuleProblem::BadCongruence, *span)),
            }
        }
        let (known, right) = (self.rule_scope().types.len(), self.term(right));
        if let Some((unknown, _)) = self.rule_scope().types.get(known) {
            return Err((RuleProblem::FromNowhere(unknown.name), unknown.span));
        }
        let right = self.template(&right, &[], &scopes)?;
        let type_variables = self.rule_scope().types.iter().map(|(_, variable)| variable.clone()).collect();
        extension.steps.push(Rc::new(StepRule { name, left, premises, right, type_variables }));
        Ok(())
    }

    /// Which operand of `left` is the `M` of a premise `M → M'`, if `right` differs only in having `M'` there.
    fn stepped_operand(&mut self, left: &Term, [from, to]: [&Expr; 2], right: &Expr) -> Option<usize> {
        let from = metavariable(from)
            .filter(|&from| Sort::of(from) == Some(Sort::Term) && metavariable(to) != Some(from))?;
        let operand =
            left.shape.parts().position(|part| part.term.name() == Some(from) && part.binders.is_empty())?;
        let [wanted, right] =
            [left.with_child(operand, self.term(to)), self.term(right)].map(|side| spelling(&side, u32::MAX));
        (wanted == right && matches!(left.shape, Shape::Extended(_))).then_some(operand)
    }

    /// `O{x := V}{y := W}` is one substitution.
    pub(super) fn held_substitution(&mut self, mut body: &Expr) -> Shape {
        let mut written = Vec::new();
        while let ExprKind::Substitution(inner, replacements) = &*body.kind {
            (body, written) = (inner, replacements.iter().chain(written).collect());
        }
        let binders: Vec<_> = written.iter().map(|(name, _)| self.plain(*name)).collect();
        let body = self.under(&binders, |this| this.term(body));
        let replacements = written.into_iter().map(|(name, new)| (*name, self.term(new))).collect();
        let held = &mut self.rule_scope().substitutions;
        let name = Symbol::new(&format!("{} ", held.len()));
        held.insert(name, (body, replacements));
        Shape::Free(name)
    }

    /// A right side. `bound` are the variables that it binds or replaces around `term`.
    fn template(&mut self, term: &Term, bound: &[Symbol], scopes: &Scopes) -> Checked<Schema> {
        let scope_of = |name| scopes.iter().find(|(own, _)| *own == name).map(|(_, binders)| binders);
        #[expect(clippy::wildcard_enum_match_arm, reason = "every other form is made from its parts")]
        let name = match term.shape {
            Shape::Var(name) => return Ok(Schema::Bound(name)),
            Shape::Free(name) => name,
            Shape::FixConstant(_) => return Err((RuleProblem::FixConstant, term.span())),
            _ => {
                let parts = term.shape.parts().map(|part| {
                    let inside: Vec<Symbol> =
                        bound.iter().copied().chain(part.binders.iter().map(|binder| binder.name)).collect();
                    deep(|| self.template(part.term, &inside, scopes))
                });
                return Ok(Schema::Form(term.clone(), parts.collect::<Checked<_>>()?));
            }
        };
        if let Some((written, replacements)) = self.rule_scope().substitutions.remove(&name) {
            let inside: Vec<Symbol> =
                bound.iter().copied().chain(replacements.iter().map(|(name, _)| name.name)).collect();
            let body = deep(|| self.template(&written, &inside, scopes))?;
            let stands_over = |name| {
                body.metavariables().into_iter().filter_map(scope_of).any(|binders| binders.contains(&name))
            };
            let replacements = replacements.iter().map(|(name, new)| {
                match stands_over(name.name) || written.mentions(name.name) {
                    true => Ok((name.name, deep(|| self.template(new, bound, scopes))?)),
                    false => Err((RuleProblem::IdleSubstitution(name.name), name.span)),
                }
            });
            let replacements = replacements.collect::<Checked<_>>()?;
            return Ok(Schema::Substitution(Box::new(body), replacements));
        }
        let problem = match scope_of(name).zip(Sort::of(name)) {
            Some((binders, sort)) => match binders.iter().find(|binder| !bound.contains(binder)) {
                Some(&free) => RuleProblem::Escapes(free, Some(name)),
                None => return Ok(Schema::Metavariable(name, sort)),
            },
            None if scopes.iter().any(|(_, binders)| binders.contains(&name)) => {
                RuleProblem::Escapes(name, None)
            }
            None => RuleProblem::FromNowhere(name),
        };
        Err((problem, term.span()))
    }
}

/// `around` are the binders that `term` is under.
fn pattern(term: &Term, around: &[Symbol], scopes: &mut Scopes) -> Checked<Schema> {
    let Some(name) = term.name() else {
        let parts = term.shape.parts().map(|part| {
            let inside: Vec<Symbol> =
                around.iter().copied().chain(part.binders.iter().map(|binder| binder.name)).collect();
            deep(|| pattern(part.term, &inside, scopes))
        });
        return Ok(Schema::Form(term.clone(), parts.collect::<Checked<_>>()?));
    };
    match (Sort::of(name), &term.shape) {
        (Some(sort @ (Sort::Term | Sort::Value)), Shape::Free(_)) => {
            scopes.push((name, around.to_vec()));
            Ok(Schema::Metavariable(name, sort))
        }
        (_, Shape::Free(_)) if !name.as_str().ends_with(' ') => {
            Err((RuleProblem::NoMetavariable(name), term.span()))
        }
        _ => Err((RuleProblem::NotAPattern, term.span())),
    }
}
