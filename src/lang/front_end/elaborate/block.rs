//! From an `extend` block as it is written to what it means. This file has its typing rules, and `steps` the others.

use std::collections::HashMap;
use std::rc::Rc;

use super::Elaborator;
use super::scope::RuleScope;
use crate::base::Symbol;
use crate::lang::{Extension, NewForm, Premise, Problem, Program, RuleProblem, RuleText, TypingRule};
use crate::syntax::tree::{Block, Expr, ExprKind, Filled, Predicate, Statement, TypeExpr, WrittenRule};
use crate::syntax::{Sort, Span};

pub(super) type Checked<T> = Result<T, (RuleProblem, Span)>;

impl Elaborator<'_> {
    /// The terms of the rules are no terms of the program, so they are made in one of their own.
    pub fn block(&mut self, block: &Block) {
        let mut apart = Program::empty(self.source.clone(), self.program.notation);
        let mut elaborator = Elaborator::new(&mut apart);
        let extension = elaborator.extension(block);
        self.errors = elaborator.errors;
        self.errors.sort_by_key(|error| error.span.start);
        self.forms.clone_from(&extension.forms);
        self.program.extension = Some(Rc::new(extension));
    }

    fn extension(&mut self, block: &Block) -> Extension {
        let mut extension = Extension {
            span: block.span,
            grammar: block.grammar.clone(),
            productions: block.productions.iter().map(|&span| self.in_one_line(span, block)).collect(),
            forms: Vec::new(),
            values: Vec::new(),
            steps: Vec::new(),
            congruences: Vec::new(),
            texts: Vec::new(),
        };
        for (number, rule) in block.rules.iter().enumerate() {
            let premises =
                rule.premises.iter().map(|premise| self.in_one_line(premise.span, block)).collect();
            let conclusion = self.in_one_line(rule.conclusion.span, block);
            extension.texts.push(RuleText { name: name_of(rule, number), premises, conclusion });
        }
        let names: Vec<Symbol> = extension.texts.iter().map(|text| text.name).collect();
        for (rule, &name) in block.rules.iter().zip(&names) {
            if let Predicate::HasType(_, result) = &rule.conclusion.predicate {
                self.in_rule(|this| this.declare_form(name, rule, result));
            }
        }
        // A rule that has a mistake may be the one that seems to be missing.
        let is_untyped =
            |production: &&Rc<_>| !self.forms.iter().any(|form| Rc::ptr_eq(&form.production, production));
        let untyped: Vec<Span> =
            block.grammar.terms.iter().filter(is_untyped).map(|production| production.span).collect();
        if self.errors.is_empty() {
            untyped.into_iter().for_each(|span| self.in_rule(|_| Err((RuleProblem::NoTypingRule, span))));
        }
        if self.errors.is_empty() {
            self.forms.sort_by_key(|form| form.production.span.start);
            extension.forms.clone_from(&self.forms);
            for value in &block.values {
                self.in_rule(|this| this.value(value).map(|value| extension.values.push(value)));
            }
            let mut named = HashMap::new();
            for (rule, &name) in block.rules.iter().zip(&names) {
                if let Predicate::StepsTo(right) = &rule.conclusion.predicate {
                    let span = rule.name.map_or(rule.conclusion.span, |name| name.span);
                    self.in_rule(|this| match named.insert(name, span) {
                        Some(first) => Err((RuleProblem::SecondName(name, first), span)),
                        None => this.step(name, rule, right, &mut extension),
                    });
                }
            }
            extension.supply_congruences();
        }
        extension
    }

    /// Without its comments.
    fn in_one_line(&self, span: Span, block: &Block) -> String {
        let comments = || block.comments.iter().filter(|comment| span.contains(comment.start));
        let starts = [span.start].into_iter().chain(comments().map(|comment| comment.end));
        let code = starts.zip(comments().map(|comment| comment.start).chain([span.end]));
        code.flat_map(|(start, end)| self.source.slice(Span { start, end }).split_whitespace())
            .collect::<Vec<_>>()
            .join(" ")
    }

    fn in_rule(&mut self, read: impl FnOnce(&mut Self) -> Checked<()>) {
        self.rule = Some(RuleScope::default());
        if let Err((problem, span)) = read(self) {
            self.report(span, Problem::Rule(problem));
        }
    }

    pub(super) fn rule_scope(&mut self) -> &mut RuleScope {
        self.rule.as_mut().unwrap_or_else(|| unreachable!("a rule is being read"))
    }

    fn declare_form(&mut self, name: Symbol, rule: &WrittenRule, result: &TypeExpr) -> Checked<()> {
        let Statement { subject, span, .. } = &rule.conclusion;
        let ExprKind::Extended(filled) = &*subject.kind else {
            return Err((RuleProblem::BadConclusion, subject.span));
        };
        if let Some(first) = self.forms.iter().find(|form| Rc::ptr_eq(&form.production, &filled.production)) {
            return Err((RuleProblem::SecondTypingRule(first.typing.span), *span));
        }
        let mut operands: Vec<(Symbol, Option<Premise>)> = Vec::new();
        for operand in &filled.operands {
            let own = metavariable(operand).filter(|own| operands.iter().all(|(other, _)| other != own));
            operands.push((own.ok_or((RuleProblem::BadConclusion, operand.span))?, None));
        }
        for premise in &rule.premises {
            let about = metavariable(&premise.subject)
                .ok_or((RuleProblem::BadTypingPremise, premise.subject.span))?;
            let operand = operands.iter_mut().zip(&filled.operands).find(|((own, _), _)| *own == about);
            let ((_, place), operand) =
                operand.ok_or((RuleProblem::FromNowhere(about), premise.subject.span))?;
            if place.replace(self.premise(premise, operand.span, filled)?).is_some() {
                return Err((RuleProblem::BadTypingPremise, premise.span));
            }
        }
        let premises = operands.into_iter().zip(&filled.operands);
        let premises = premises
            .map(|((own, premise), operand)| premise.ok_or((RuleProblem::NoPremise(own), operand.span)));
        let premises: Vec<Premise> = premises.collect::<Checked<_>>()?;
        let is_added =
            |number| premises.iter().flat_map(|premise| &premise.binders).any(|&(added, _)| added == number);
        if let Some((_, idle)) = filled.binders.iter().enumerate().find(|&(number, _)| !is_added(number)) {
            return Err((RuleProblem::IdleBinder(idle.name), idle.span));
        }
        // A subscript that the conclusion leaves out would be tied to nothing.
        let written = filled
            .types
            .iter()
            .map(|written| self.subscript(written).ok_or((RuleProblem::BadConclusion, subject.span)));
        let (written, result) = (written.collect::<Checked<_>>()?, self.type_expr(result));
        let typing = TypingRule {
            name,
            span: *span,
            variables: self.rule_scope().types.len(),
            written,
            premises,
            result,
        };
        self.forms.push(Rc::new(NewForm { production: filled.production.clone(), typing }));
        Ok(())
    }

    /// Of two binders with one name, it means the last before its `operand`, or else the first after.
    fn premise(&mut self, premise: &Statement, operand: Span, conclusion: &Filled) -> Checked<Premise> {
        let Predicate::HasType(added, of) = &premise.predicate else {
            return Err((RuleProblem::BadTypingPremise, premise.span));
        };
        let binders = added.iter().map(|(name, bound)| {
            let mut binders = conclusion.binders.iter();
            let before = binders
                .clone()
                .rposition(|binder| binder.name == name.name && binder.span.start < operand.start);
            let number = before.or_else(|| binders.position(|binder| binder.name == name.name));
            Ok((number.ok_or((RuleProblem::FromNowhere(name.name), name.span))?, self.type_expr(bound)))
        });
        Ok(Premise { binders: binders.collect::<Checked<_>>()?, of: self.type_expr(of) })
    }
}

/// If that is all that the term is.
pub(super) fn metavariable(term: &Expr) -> Option<Symbol> {
    let ExprKind::Name(name) = *term.kind else { return None };
    matches!(Sort::of(name), Some(Sort::Term | Sort::Value)).then_some(name)
}

/// One that has no name goes by its number.
fn name_of(rule: &WrittenRule, number: usize) -> Symbol {
    let letter = if matches!(rule.conclusion.predicate, Predicate::HasType(..)) { 'T' } else { 'E' };
    rule.name.map_or_else(|| Symbol::new(&format!("{letter}-{}", number + 1)), |name| name.name)
}
