//! Mistakes in an `extend` block.

use super::{Diagnostic, excerpt};
use crate::lang::RuleProblem;
use crate::syntax::{BlockProblem, lex};

impl Diagnostic {
    pub(super) fn block_problem(self, problem: &BlockProblem) -> Diagnostic {
        let (say, found) = (self.locale, excerpt(self.source.slice(self.span)));
        match *problem {
            BlockProblem::NoEnd => self.titled(say.block_has_no_end()).hinted(say.end_the_block()),
            BlockProblem::NoSort => self.titled(say.no_sort(found)).ruled(say.metavariables_are()),
            BlockProblem::BadSubscript => self.titled(say.bad_subscript()).hinted(say.write_subscript()),
            BlockProblem::NoSign => {
                let after = self.source.text[self.span.end as usize..].lines().next().unwrap_or_default();
                let rest = lex(after);
                let is_cut = rest.code.len() == 1 && !rest.comments.is_empty();
                let is_branch = ["⇝", "~>", "=>", "⇒", "→", "->"].iter().any(|arrow| found.contains(arrow));
                let hint =
                    is_branch.then(|| say.bar_parts_forms()).or_else(|| is_cut.then(|| say.comments_are()));
                Diagnostic {
                    hints: hint.into_iter().collect(),
                    ..self.titled(say.form_has_no_sign(found)).ruled(say.metavariables_are())
                }
            }
            BlockProblem::JoinedSubscript(head, tail) => self
                .titled(say.joined_subscript(found, tail))
                .hinted(say.write_instead(format!("{head}_{tail}"))),
            BlockProblem::StrayBar => self.titled(say.stray_bar()).hinted(say.bar_parts_forms()),
            BlockProblem::LikeBuiltIn => self
                .titled(say.like_built_in(found))
                .ruled(say.what_is_built_in())
                .hinted(say.give_it_a_word()),
            BlockProblem::LikeAnother(other) => self
                .titled(say.like_another(found))
                .pointing(other, say.the_other_form())
                .hinted(say.give_it_a_word()),
            BlockProblem::SecondBar => self.titled(say.second_bar()).hinted(say.part_rules()),
            BlockProblem::NoConclusion => self.titled(say.no_conclusion()).hinted(say.part_rules()),
            BlockProblem::AfterConclusion => {
                self.titled(say.after_conclusion(found)).ruled(say.rules_are()).hinted(say.part_rules())
            }
            BlockProblem::Reserved => {
                self.titled(say.word_of_a_form(found)).labelled(say.expected(say.a_name()))
            }
            BlockProblem::BadPremise => self.titled(say.bad_premise()).ruled(say.premises_are()),
        }
    }

    pub(super) fn rule_problem(self, problem: &RuleProblem) -> Diagnostic {
        let (say, found) = (self.locale, excerpt(self.source.slice(self.span)));
        match *problem {
            RuleProblem::OtherNotation => self.titled(say.block_extends_plp()),
            RuleProblem::NoTypingRule => self.titled(say.no_typing_rule(found)).ruled(say.one_typing_rule()),
            RuleProblem::SecondTypingRule(first) => self
                .titled(say.second_typing_rule())
                .pointing(first, say.the_first_rule())
                .ruled(say.one_typing_rule()),
            RuleProblem::BadConclusion => self.titled(say.bad_conclusion()).ruled(say.conclusions_are()),
            RuleProblem::BadTypingPremise => self.titled(say.bad_premise()).ruled(say.typing_premises_are()),
            RuleProblem::NoPremise(operand) => {
                self.titled(say.no_premise(operand)).ruled(say.typing_premises_are())
            }
            RuleProblem::IdleBinder(binder) => {
                self.titled(say.idle_binder(binder)).ruled(say.binders_stand_over())
            }
            RuleProblem::NoMetavariable(name) => {
                self.titled(say.no_metavariable(name)).ruled(say.metavariables_are())
            }
            RuleProblem::SecondName(name, first) => {
                self.titled(say.second_name(name)).pointing(first, say.the_other_rule())
            }
            RuleProblem::FromNowhere(name) => {
                self.titled(say.comes_from_nowhere(name)).ruled(say.names_come_from())
            }
            RuleProblem::Escapes(binder, None) => {
                self.titled(say.escapes(binder)).ruled(say.binder_is_no_term(binder))
            }
            RuleProblem::Escapes(binder, Some(within)) => self
                .titled(say.escapes(binder))
                .labelled(say.may_be_free_in(binder, within))
                .hinted(say.substitute_it(within, binder)),
            RuleProblem::IdleSubstitution(binder) => {
                self.titled(say.idle_substitution(binder)).ruled(say.binders_stand_over())
            }
            RuleProblem::NotAPattern => self.titled(say.not_a_pattern(found)).ruled(say.patterns_are()),
            RuleProblem::BadValue => self.titled(say.bad_value(found)).ruled(say.values_are()),
            RuleProblem::BadCongruence => self.titled(say.bad_congruence()).ruled(say.congruences_are()),
            RuleProblem::FixConstant => self.titled(say.fix_in_rule()).hinted(say.write_instead("μx. M")),
        }
    }
}
