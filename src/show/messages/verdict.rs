//! Why a claim is false or undecided, in words.

use crate::base::limits::shown;
use crate::lang::{Printed, Relation, Sign, Strategy, Stuck, Term, TypeKind};
use crate::show::derivations::rule_names;
use crate::show::{ChainRow, Diagnostic, Line, Role, SequencePrinter};
use crate::syntax::Span;
use crate::verify::{Axiom, Doubt, Ending, Mistake, Observation, Refutation, Step, Witness};

/// How many of the lines that a run prints are quoted.
const LINES: usize = 5;

/// The wrong link in its place in the file, and what shows it to be wrong.
pub struct Objection {
    pub diagnostic: Diagnostic,
    pub rows: Vec<ChainRow>,
}

impl SequencePrinter<'_> {
    /// The congruence rules and the axiom, as `reduce` names them.
    pub fn rules(&self, step: &Step) -> String {
        match step.axiom {
            Axiom::Rule(rule) => rule_names::reduction(self.rewriter.program.notation, &step.redex, rule),
            Axiom::SurjectivePairing => self.axiom(step).into(),
        }
    }

    pub fn doubt(&self, doubt: &Doubt) -> String {
        let say = self.say;
        match doubt {
            Doubt::Limit(limit) => say.limit(*limit),
            Doubt::NoProof => say.no_proof(),
            Doubt::NoCommonReduct => say.no_common_reduct(),
            Doubt::Declaration(id) => say.declaration_has_no_value(self.rewriter.program[*id].binder.name),
            Doubt::UnknownRule(name) => say.no_such_axiom(name),
            Doubt::RightStepUnknownRule(name, step) => say.right_step_unknown_rule(name, self.rules(step)),
            Doubt::SameTermUnknownRule(name) => say.same_term_unknown_rule(name),
            Doubt::UnknownContext(name) => say.context_unknown(name),
            Doubt::Refused => say.proof_refused(),
        }
    }

    pub fn objection(
        &self,
        refutation: &Refutation,
        (sign, to): &(Sign, Term),
        strategy: Strategy,
    ) -> Objection {
        let say = self.say;
        let heading = |text: String| ChainRow::Heading(Line::sentence(Role::Text, &text));
        let (label, rows) = match refutation {
            Refutation::WrongStep(mistake, right) => {
                let taken = if let Mistake::OtherRedex(step) = mistake {
                    Some((say.it_reduces(), step))
                } else {
                    None
                };
                let intro = self.right_step(strategy);
                let shown = taken.into_iter().chain(right.iter().map(|step| (intro.clone(), step)));
                let rows =
                    shown.flat_map(|(intro, step)| [heading(intro)].into_iter().chain(self.step(step)));
                (self.mistake(mistake, right.as_ref(), strategy), rows.collect())
            }
            Refutation::OtherRule(step) => (say.needs_rule(self.axiom(step)), self.step(step).into()),
            Refutation::NotOnTheWay(ending) => (
                say.not_on_the_way(self.rewriter.semantics.strategy),
                vec![heading(say.the_first_term(self.ending(ending)))],
            ),
            Refutation::NeverMeet if !sign.relation.is_reduction() => (say.never_meet(), Vec::new()),
            Refutation::NeverMeet => (say.never_reached(), Vec::new()),
            Refutation::OtherTerm => (say.is_another_term(), Vec::new()),
            Refutation::Unfinished(step) => (say.still_has_a_step(), self.step(step).into()),
            Refutation::NoValue => (say.is_no_value(), Vec::new()),
            Refutation::IllTyped(error) => {
                let diagnostic = Diagnostic::of(say, error, self.rewriter.program.notation);
                return Objection { diagnostic, rows: Vec::new() };
            }
            Refutation::Types([left, right]) => (
                say.sides_have_types(self.printer.type_line(left), self.printer.type_line(right)),
                Vec::new(),
            ),
            Refutation::NormalForms(forms) => {
                let rows = forms.iter().zip([say.left_side(), say.right_side()]).map(|(form, side)| {
                    heading(form.as_ref().map_or(say.has_no_normal_form(&side), |form| {
                        say.has_normal_form(&side, self.term(form).quotable())
                    }))
                });
                (say.normal_forms_differ(), rows.collect())
            }
            Refutation::Witness(witness) => {
                (say.runs_differ(), self.witness(witness, to).into_iter().map(heading).collect())
            }
        };
        let title = match sign.relation {
            _ if matches!(refutation, Refutation::Unfinished(_) | Refutation::NoValue) => {
                say.does_not_end_here()
            }
            Relation::Equal | Relation::Identical => say.not_equal(),
            Relation::Step => say.wrong_step(),
            Relation::Steps | Relation::Evaluates => say.does_not_reduce(),
        };
        let span: Span = sign.span.to(to.span());
        Objection {
            diagnostic: Diagnostic::new(say, &self.rewriter.program.source, span, title).labelled(label),
            rows,
        }
    }

    pub(super) fn right_step(&self, strategy: Strategy) -> String {
        if strategy.is_chosen() { self.say.a_right_step() } else { self.say.the_right_step() }
    }

    fn step(&self, step: &Step) -> [ChainRow; 2] {
        [
            ChainRow::First(self.with_redex(&step.redex)),
            ChainRow::Link(Relation::Step, self.rules(step), self.term(&step.after())),
        ]
    }

    fn mistake(&self, mistake: &Mistake, right: Option<&Step>, strategy: Strategy) -> String {
        let say = self.say;
        match mistake {
            Mistake::OtherRule => say.by_other_rule(right.map(|step| self.rules(step)).unwrap_or_default()),
            Mistake::SameTerm => say.same_term(),
            Mistake::OtherRedex(_) if strategy.is_chosen() => say.redex_must_wait(),
            Mistake::OtherRedex(_) => say.other_redex(strategy),
            Mistake::Captured(renaming) => say.was_captured(renaming.from, renaming.to),
            Mistake::Skipped(count) => say.steps_were_skipped(count),
            Mistake::Annotation => say.annotation_changed(),
            Mistake::Variable(name) => say.variable_is_no_value(name),
            Mistake::NoStep => say.has_no_step(),
            Mistake::OtherTerm => say.no_rule_gives(),
        }
    }

    fn witness(&self, Witness { strategy, given, observations }: &Witness, side: &Term) -> Vec<String> {
        let given =
            given.iter().map(|(name, value)| format!("`{name} = {}`", self.term(value))).collect::<Vec<_>>();
        let [left, right] = observations;
        // What both print first says nothing.
        let shared = left.printed.iter().zip(&right.printed).take_while(|(one, other)| one == other).count();
        let skipped = (shared + 1).saturating_sub(LINES);
        let deed = |Observation { term, printed, ending }: &Observation| {
            let lines = (skipped > 0)
                .then(|| "…".into())
                .into_iter()
                .chain(printed[skipped..].iter().take(LINES).map(Printed::quoted));
            let lines: Vec<String> =
                lines.chain((printed.len() > skipped + LINES).then(|| "…".into())).collect();
            match () {
                _ if left.printed.is_empty() && right.printed.is_empty() => {
                    format!("`{}` {}.", self.term(term).quotable(), self.ending(ending))
                }
                _ if lines.is_empty() => {
                    self.say.prints_nothing_and(self.term(term).quotable(), self.ending(ending))
                }
                _ => self.say.prints_and(
                    self.term(term).quotable(),
                    Line::of(Role::Text, lines.join(", ")).quotable(),
                    self.ending(ending),
                ),
            }
        };
        let mut lines: Vec<String> =
            self.has_any_type(side).then(|| self.say.any_type_as_numbers()).into_iter().collect();
        lines
            .push(self.say.with_given([vec![format!("`--strategy {strategy}`")], given].concat().join(", ")));
        lines.extend(observations.iter().map(deed));
        lines
    }

    /// Whether a type such as `σ` is written in the program, which a witness takes for that of the numbers.
    fn has_any_type(&self, side: &Term) -> bool {
        let program = &self.rewriter.program;
        let assumed = program.assumptions_at(side.span().start).map(|assumption| &assumption.assumed);
        let mut pending: Vec<_> = assumed.chain(program.type_of(side.id())).collect();
        let mut parts = std::iter::from_fn(|| {
            pending.pop().inspect(|whole| pending.extend(whole.meaning().kind().parts()))
        });
        parts
            .by_ref()
            .take(shown::TYPE_PARTS_LOOKED_AT)
            .any(|part| matches!(part.meaning().kind(), TypeKind::Opaque(_)))
    }

    fn ending(&self, ending: &Ending) -> String {
        match ending {
            Ending::Done(term) => self.say.ends_at(self.term(term).quotable()),
            Ending::Stuck(term, Stuck::Unbound(name)) => {
                self.say.is_stuck_at_variable(self.term(term).quotable(), name)
            }
            Ending::Stuck(term, _) => self.say.is_stuck_at(self.term(term).quotable()),
            Ending::Loops => self.say.loops_for_ever(),
            Ending::Limit(_) => self.say.goes_on(),
        }
    }
}
