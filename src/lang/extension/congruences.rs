//! The congruence rules that a block leaves out.

use std::rc::Rc;

use super::{CongruenceRule, Extension, Schema};
use crate::base::{Symbol, deep};
use crate::lang::{NewForm, Shape, Term};
use crate::syntax::Sort;

impl Extension {
    /// For when all that is written has been read.
    pub(in crate::lang) fn supply_congruences(&mut self) {
        for form in self.forms.clone() {
            if self.congruences.iter().all(|rule| operands_in(&rule.left, &form).is_none()) {
                self.congruences.extend(self.supplied_for(&form));
            }
        }
    }

    /// From left to right: at each operand that a value or a step has as more than a bare term. None is under a binder.
    fn supplied_for(&self, form: &Rc<NewForm>) -> Vec<CongruenceRule> {
        let values = || self.values.iter().filter_map(|value| operands_in(value, form));
        // Within another pattern, a value is only being taken apart, and its own production says what it is.
        let levels = if values().next().is_some() { 1 } else { usize::MAX };
        let in_steps = self.steps.iter().flat_map(|step| occurrences(&step.left, form, levels));
        let filled: Vec<&[Schema]> = values().chain(in_steps).collect();
        let is_looked_at = |&index: &usize| {
            form.typing.premises[index].binders.is_empty()
                && filled.iter().any(|operands| !operands[index].is_bare())
        };
        let reduced: Vec<usize> = (0..form.typing.premises.len()).filter(is_looked_at).collect();
        let rule = |(count, &operand): (usize, &usize)| {
            let metavariable = |index: usize| {
                let (letter, sort) =
                    if reduced[..count].contains(&index) { ('V', Sort::Value) } else { ('M', Sort::Term) };
                let number =
                    if form.typing.premises.len() > 1 { (index + 1).to_string() } else { String::new() };
                (Symbol::new(&format!("{letter}{number}")), sort)
            };
            let written =
                Term::synthetic(form.applied_to(|index| Term::synthetic(Shape::Free(metavariable(index).0))));
            let parts = (0..form.typing.premises.len())
                .map(metavariable)
                .map(|(name, sort)| Schema::Metavariable(name, sort));
            let number = if reduced.len() > 1 { (count + 1).to_string() } else { String::new() };
            let name = Symbol::new(&format!("{}_c{number}", form.name()));
            let name = name.primed_until(|name| self.rule_names().all(|taken| taken != name));
            CongruenceRule { name, left: Schema::Form(written, parts.collect()), operand, is_supplied: true }
        };
        reduced.iter().enumerate().map(rule).collect()
    }
}

/// If the pattern is of that form.
fn operands_in<'a>(pattern: &'a Schema, form: &Rc<NewForm>) -> Option<&'a [Schema]> {
    let (term, operands) = pattern.as_form()?;
    matches!(&term.shape, Shape::Extended(own) if Rc::ptr_eq(&own.form, form)).then_some(operands)
}

/// The operands of each pattern of that form, down to so many `levels`.
fn occurrences<'a>(pattern: &'a Schema, form: &Rc<NewForm>, levels: usize) -> Vec<&'a [Schema]> {
    let Some((_, parts)) = pattern.as_form().filter(|_| levels > 0) else { return Vec::new() };
    let inside = parts.iter().flat_map(|part| deep(|| occurrences(part, form, levels - 1)));
    operands_in(pattern, form).into_iter().chain(inside).collect()
}
