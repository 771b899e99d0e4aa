//! The sentence for each step of a performance.

use super::Explainer;
use crate::action::{Combinator, Form, Performer, Phase, State};
use crate::lang::Rule;

impl Explainer<'_> {
    pub(super) fn performed(&self, performer: &Performer, rule: Rule, before: &State, now: &State) -> String {
        let (say, form) = (self.say, &performer.actions[before.action].form);
        let given = |state: &State| {
            state.transients().map(|value| self.quote(self.printer.datum(value))).unwrap_or_default()
        };
        let has_failed = matches!(now.phase, Phase::Failed);
        #[expect(clippy::wildcard_enum_match_arm, reason = "the other rules are not the performer's")]
        match rule {
            Rule::Fail => say.act_fail(),
            Rule::Check if has_failed => say.act_check_fails(),
            _ if has_failed => say.act_wrong_sort(),
            Rule::Check => say.act_check_holds(),
            Rule::Give => say.act_give(given(now)),
            Rule::Bind => match form {
                Form::Bind(token) => say.act_bind(token.name, given(before)),
                _ => say.act_bind_recursively(),
            },
            Rule::Enact => say.act_enact(given(now)),
            Rule::PrintOut => say.act_print(given(before)),
            Rule::Macro => say.act_evaluate(),
            Rule::Then => say.act_then(),
            Rule::And => say.act_and(),
            Rule::Or => say.act_or(),
            Rule::Hence => say.act_hence(),
            Rule::Furthermore => say.act_furthermore(),
            Rule::ThenNext if now.transients().is_some() => say.act_then_next(given(now)),
            Rule::ThenNext | Rule::AndNext => say.act_next(),
            Rule::OrNext => say.act_or_next(),
            Rule::HenceNext => say.act_hence_next(),
            Rule::Complete => match performer.actions[now.action].form {
                Form::Combined(_, Combinator::Or, _) => say.act_or_completes(),
                Form::Combined(..) => say.act_and_completes(given(now)),
                _ => say.act_furthermore_completes(),
            },
            Rule::Declare => say.act_declare(),
            Rule::NextTerm => say.act_next_term(),
            _ => unreachable!("a performance has no `{rule}`"),
        }
    }
}
