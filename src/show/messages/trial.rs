//! What the test of a block's rules has found.

use super::diagnostic::list;
use crate::base::Symbol;
use crate::base::limits::shown;
use crate::lang::{CongruenceRule, Extension, RuleText, Shape, Term, Type, TypeKind};
use crate::show::{Line, Locale, Printer, Role, rule_names};
use crate::syntax::Piece;
use crate::verify::{Ambiguity, Axiom, Grade, Retyping, Step, Trial};

impl Locale {
    /// The theorems that fail come first.
    pub fn findings(self, trial: &Trial) -> Vec<Line> {
        let printer = Printer::new(&trial.rewriter.program, shown::MESSAGE_NODES);
        let quoted = |term: &Term| printer.flat(term).quotable();
        let mut lines = Vec::new();
        match &trial.ambiguity {
            Some(Ambiguity::TwoSteps(term, steps)) => {
                lines.push(Grade::False.before_sentence(&self.has_two_steps(quoted(term))));
                lines.extend(steps.iter().map(|step| printer.derived(step)));
            }
            Some(Ambiguity::ValueSteps(term, step)) => {
                lines.extend([
                    Grade::False.before_sentence(&self.value_has_step(quoted(term))),
                    printer.derived(step),
                ]);
            }
            None => {}
        }
        if let Some(Retyping { term, before, step, after }) = &trial.retyping {
            let (term, before) = (quoted(term), printer.type_line(before).quotable());
            let text = match after {
                Some(after) => self.step_changes_type(term, before, printer.type_line(after).quotable()),
                None => self.step_loses_type(term, before),
            };
            lines.extend([Grade::False.before_sentence(&text), printer.derived(step)]);
        }
        lines.extend(trial.ambiguity.is_none().then(|| Grade::Holds.before_sentence(&self.no_ambiguity())));
        lines.extend(trial.retyping.is_none().then(|| Grade::Holds.before_sentence(&self.no_retyping())));
        let stuck = trial.stuck_terms();
        lines.extend(stuck.iter().map(|terms| {
            let listed = terms.iter().take(shown::STUCK_TERMS).map(|term| format!("`{}`", quoted(term)));
            let listed: Vec<String> =
                listed.chain((terms.len() > shown::STUCK_TERMS).then(|| "…".into())).collect();
            Grade::Undecided.before_sentence(&self.stuck_terms(listed.join("  ·  ")))
        }));
        if !stuck.is_empty() {
            let remark = |(rule, name)| Line::sentence(Role::Text, &self.repeats_metavariable(rule, name));
            lines.extend(trial.block.repeated_metavariables().map(remark));
        }
        let unused = list(trial.unused_steps().map(|name| format!("`{name}`")));
        lines.extend(
            (!unused.is_empty()).then(|| Grade::Undecided.before_sentence(&self.steps_unused(unused))),
        );
        lines.push(Line::sentence(Role::Dim, &self.terms_tried(trial.count())));
        lines
    }

    pub fn congruence_count(self, block: &Extension) -> Line {
        let supplied = block.congruences.iter().filter(|rule| rule.is_supplied).count();
        Line::sentence(Role::Text, &self.congruences_counted(block.congruences.len() - supplied, supplied))
    }
}

impl Printer<'_> {
    /// As it would have been written.
    pub fn congruence(
        &self,
        CongruenceRule { name, left, operand, .. }: &CongruenceRule,
    ) -> Option<RuleText> {
        let before = &with_type_letters(left.as_form()?.0);
        let from = before.shape.children().nth(*operand)?.name()?;
        let to = Symbol::new(&format!("{from}'"));
        let after = before.with_child(*operand, Term::synthetic(Shape::Free(to)));
        let conclusion = format!("{} → {}", self.flat(before), self.flat(&after));
        Some(RuleText { name: *name, premises: vec![format!("{from} → {to}")], conclusion })
    }

    /// `→ N`, and the rules by which.
    fn derived(&self, step: &Step) -> Line {
        let Axiom::Rule(rule) = step.axiom else { unreachable!("a block has only reductions") };
        let rules = rule_names::reduction(self.program.notation, &step.redex, rule);
        Line::of(Role::Text, "    → ").then(self.flat(&step.after())).and(Role::Rule, format!("   ({rules})"))
    }
}

/// A type that is no subscript cannot be left out, so it gets its letter from the production.
fn with_type_letters(form: &Term) -> Term {
    let Shape::Extended(extended) = &form.shape else { return form.clone() };
    let (mut lettered, mut letters, mut index) = (extended.clone(), Vec::new(), 0);
    for element in &extended.form.production.elements {
        match element.piece {
            Piece::Type => {
                let letter = element.text.primed_until(|letter| !letters.contains(&letter));
                letters.push(letter);
                lettered.types[index] = Some(Type::new(TypeKind::Opaque(letter)));
                index += 1;
            }
            Piece::Subscript(count) => index += count,
            Piece::Literal(_) | Piece::Operand | Piece::Binder => {}
        }
    }
    form.reshaped(Shape::Extended(lettered))
}
