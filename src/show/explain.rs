//! One plain sentence for a step, an ending, a difference or a guess, with the actual names and values.

use super::{Line, Locale, Printer, Role, rule_names};
use crate::debugger::{Comparison, Difference, DifferenceKind, Effect, Guess, Meaning, Variant, Waiting};
use crate::history::{Moment, Snapshot};
use crate::lang::{Halt, Mark, Rule, Scope, Shape, Strategy, Stuck, Term, Which};
use crate::machine::{Frame, State, Value};
use crate::rewrite::{Contraction, Place, Rewriter, SHOWN_LAYERS, SHOWN_NODES};

pub struct Explainer<'a> {
    printer: Printer<'a>,
    say: Locale,
}

/// The most columns that a term takes in a sentence.
const QUOTE_WIDTH: usize = 28;
const NODES: u32 = 40;

impl<'a> Explainer<'a> {
    /// `run` is any state of the run that is to be explained.
    pub fn new(run: &'a Snapshot, locale: Locale) -> Self {
        Explainer { printer: Printer::for_run(run, NODES), say: locale }
    }

    /// The rule's name as people know it, and what it did.
    pub fn step(&self, moment: &Moment) -> (String, String) {
        let program = self.printer.program;
        match (&moment.before, &moment.now) {
            (Some((Snapshot::Machine(_, before), rule)), Snapshot::Machine(_, now)) => {
                let sentence = match (before.value(), before.kont.top()) {
                    (None, _) => self.evaluated(*rule, &program[before.term], now),
                    (Some(value), Some(frame)) => self.returned(*rule, value, frame, now),
                    (Some(value), None) => {
                        let declared = program.tasks.get(before.task).and_then(|task| task.declares);
                        self.say.step_declare(
                            declared.map_or("", |id| program[id].binder.name.as_str()),
                            self.value(value),
                        )
                    }
                };
                (rule.to_string(), sentence)
            }
            (Some((_, rule)), Snapshot::Rewriter(rewriter, now)) => {
                now.last.as_ref().map_or_else(Default::default, |last| {
                    (
                        rule_names::reduction(program.notation, &last.redex, *rule),
                        self.contracted(rewriter, *rule, last),
                    )
                })
            }
            _ if program.tasks.is_empty() => (String::new(), self.say.empty_program()),
            (_, now) => (
                String::new(),
                if now.on_machine().is_some() { self.say.machine_start() } else { self.say.rewriter_start() },
            ),
        }
    }

    pub fn ending(&self, last: &Snapshot, halt: Halt) -> String {
        let why = match halt {
            Halt::Finished if self.printer.program.tasks.is_empty() => return self.say.empty_program(),
            Halt::Finished => return self.say.finished(self.result(last)),
            Halt::Limit(limit) => return self.say.stopped_at_limit(last.step(), self.say.limit(limit)),
            Halt::Stuck(why) => why,
        };
        let place = match last {
            Snapshot::Rewriter(rewriter, state) => self.term(&in_place(rewriter, &state.place, state.task)),
            Snapshot::Machine(_, state) => match state.value().zip(state.kont.top()) {
                Some((value, frame)) => self.filled(frame, value),
                None => self.quote(self.printer.control(state)),
            },
        };
        self.say.stuck(place, self.stuck(why))
    }

    pub fn result(&self, last: &Snapshot) -> String {
        match last {
            Snapshot::Machine(_, state) => self.quote(self.printer.control(state)),
            Snapshot::Rewriter(rewriter, state) => match rewriter.numeral(&state.place.focus) {
                Some(number) => self.quote(Line::of(Role::Number, number.brief())),
                None => self.term(&in_place(rewriter, &state.place, state.task)),
            },
        }
    }

    pub fn stuck(&self, why: Stuck) -> String {
        match why {
            Stuck::Unbound(name) => self.say.stuck_unbound(name),
            Stuck::PredZero => self.say.stuck_pred(),
            Stuck::NotAFunction => self.say.stuck_function(),
            Stuck::NotANumber => self.say.stuck_number(),
            Stuck::NotABoolean => self.say.stuck_boolean(),
            Stuck::NotAPair => self.say.stuck_pair(),
        }
    }

    pub fn renamings(&self, contraction: &Contraction) -> Vec<String> {
        contraction.renamings.iter().map(|renaming| self.say.renamed(renaming.from, renaming.to)).collect()
    }

    /// `first` is any state of the run on the left.
    pub fn difference(&self, difference: &Difference, first: &Snapshot, comparison: &Comparison) -> String {
        let (say, term) = (self.say, self.term(&self.printer.program[difference.term]));
        match &difference.kind {
            DifferenceKind::Lookup(name, meanings) => {
                let runs = [first, comparison.other.start()];
                let [here, there] = [0, 1].map(|side| match &meanings[side] {
                    Meaning::Value(value) => format!("`{}`", Explainer::new(runs[side], say).value(value)),
                    Meaning::Suspended(term) => format!("`{}`", self.term(&self.printer.program[*term])),
                    Meaning::Rerun => say.meaning_rerun(),
                    Meaning::Unbound => say.meaning_unbound(),
                });
                let scopes = [Variant::Scope(first.semantics().scope), comparison.variant]
                    .map(|variant| say.variant(variant));
                say.differ_lookup(name, here, &scopes[0], there, &scopes[1])
            }
            DifferenceKind::Order(waiting, effect) => {
                let what = match waiting {
                    Waiting::Argument => say.the_argument(term),
                    Waiting::Binding => say.the_right_hand_side(term),
                    Waiting::Part => format!("`{term}`"),
                };
                match effect {
                    Effect::Prints => say.differ_prints(what),
                    Effect::Computes => say.differ_computes(what),
                }
            }
            DifferenceKind::Fix => say.differ_fix(),
        }
    }

    pub fn guess(&self, guess: &Guess) -> String {
        let quoted = |term| {
            self.printer.flat(term).without_brackets().cut(2 * QUOTE_WIDTH).to_string().replace('`', "ˋ")
        };
        match guess {
            Guess::Evaluate(term) => self.say.guess_evaluate(quoted(term)),
            Guess::Return(term) => self.say.guess_return(quoted(term)),
            Guess::Reduce(term) => self.say.guess_reduce(quoted(term)),
            Guess::Print(printed) => self.say.guess_print(printed.brief().replace('`', "ˋ")),
            Guess::Done => self.say.guess_done(),
            Guess::Stuck => self.say.guess_stuck(),
        }
    }

    fn evaluated(&self, rule: Rule, term: &Term, now: &State) -> String {
        let (say, text, control) = (self.say, self.term(term), self.quote(self.printer.control(now)));
        let part = |index| term.shape.children().nth(index).map(|child| self.term(child)).unwrap_or_default();
        let bound = |which| term.shape.binder(which).map_or("", |binder| binder.name.as_str());
        match (rule, &term.shape) {
            (Rule::Var, Shape::Global(..)) => say.step_top_level(text, control),
            (Rule::Var, _) => say.step_var(text, control),
            (Rule::Force, _) => say.step_force(text, control),
            (Rule::Rerun, _) => say.step_rerun(text, control),
            (Rule::Macro, _) => say.step_macro(text),
            (Rule::Fun, _) | (Rule::Fix, Shape::Fix(..))
                if self.printer.run_scope == Some(Scope::Dynamic) =>
            {
                say.step_fun_dynamic(control)
            }
            (Rule::Fun, _) if term.is_later_param() => say.step_next_param(control, bound(Which::Bound)),
            (Rule::Fun, _) => say.step_fun(control),
            (Rule::Fix, Shape::Fix(..)) => say.step_fix(control, bound(Which::Itself)),
            (Rule::Unfold, Shape::Mu(..)) => say.step_unfold(bound(Which::Bound)),
            (Rule::Fix, _) => say.step_fix_by_value(),
            (Rule::Unfold, _) => say.step_fix_by_name(),
            (Rule::App, _) => say.step_app(part(0), part(1)),
            (Rule::Op, Shape::Binary(..)) => say.step_op(part(0)),
            (Rule::Op, _) => say.step_operand(part(0)),
            (Rule::Ifz | Rule::If, _) => say.step_condition(part(0)),
            (Rule::Let, _) => say.step_let(part(0), bound(Which::Bound)),
            (Rule::LetBind, _) => say.step_let_by_name(bound(Which::Bound), part(0)),
            (Rule::Print, _) => say.step_print(part(0)),
            (Rule::Pair, _) => say.step_pair_by_name(),
            _ => say.step_constant(text),
        }
    }

    fn returned(&self, rule: Rule, value: &Value, frame: &Frame, now: &State) -> String {
        let program = self.printer.program;
        let (say, given, control) = (self.say, self.value(value), self.quote(self.printer.control(now)));
        let innermost = now.env.bindings(program).next();
        let (name, bound) = innermost.map_or(("", String::new()), |binding| {
            (binding.binder.name.as_str(), self.value(&binding.value()))
        });
        let function = self.value(frame.left.as_ref().unwrap_or(value));
        match (rule, &program[frame.term].shape) {
            (Rule::AppArg, _) => say.step_app_arg(given, control),
            (Rule::Call | Rule::CallFix, _) if frame.left.is_none() => {
                say.step_call_by_name(function, name, bound)
            }
            (Rule::CallFix, _) => {
                let own = now.env.bindings(program).nth(1).map_or("", |binding| binding.binder.name.as_str());
                say.step_call_fix(own, name, bound)
            }
            (Rule::Call, _) => say.step_call(function, name, bound),
            (Rule::OpRight, _) => say.step_op_right(given, control),
            (Rule::Sub, _) if frame.left.as_ref().and_then(Value::nat) < value.nat() => {
                say.step_monus(self.filled(frame, value))
            }
            (Rule::IfzNonzero, Shape::NatCase(..)) => say.step_case(given, name, bound),
            (Rule::IfzZero, _) => say.step_zero(control),
            (Rule::IfzNonzero, _) => say.step_nonzero(given, control),
            (Rule::IfTrue | Rule::IfFalse, _) => say.step_if(given, control),
            (Rule::LetBind, _) => say.step_let_bind(name, bound),
            (Rule::PrintOut, Shape::Print(message, _)) => say.step_print_out(
                self.quote(Line::of(Role::Text, message.chars().take(200).collect::<String>())) + &given,
                given,
            ),
            (Rule::Pair, _) => say.step_pair(control),
            (Rule::Proj, _) if now.value().is_none() => say.step_proj_by_name(control),
            _ => say.step_computed(self.filled(frame, value), control),
        }
    }

    fn contracted(&self, rewriter: &Rewriter, rule: Rule, contraction: &Contraction) -> String {
        let Contraction { task, redex, result, .. } = contraction;
        let result = Place { context: redex.context.clone(), focus: result.clone() };
        let (say, redex) = (self.say, &in_place(rewriter, redex, *task));
        let (before, after) = (self.term(redex), self.term(&in_place(rewriter, &result, *task)));
        let sentence = match (rule, &redex.shape) {
            (Rule::Beta, Shape::App(function, argument)) => {
                let param =
                    rewriter.view(function).as_function().map_or("", |(param, _)| param.name.as_str());
                say.reduce_beta(self.term(argument), param, self.term(function))
            }
            (Rule::Let, Shape::Let(binder, value, _)) => say.reduce_let(self.term(value), binder.name),
            (Rule::Fix, _) => say.reduce_fix(before),
            (Rule::Print, _) => say.reduce_print(before, after),
            _ => say.reduce_other(before, after),
        };
        [vec![sentence], self.renamings(contraction)].concat().join(" ")
    }

    fn filled(&self, frame: &Frame, value: &Value) -> String {
        self.term(&self.printer.frame_term(frame, &self.value(value)))
    }

    fn term(&self, term: &Term) -> String {
        self.quote(self.printer.flat(term))
    }

    fn value(&self, value: &Value) -> String {
        self.quote(self.printer.value(value))
    }

    /// A backtick of the user's would end the quotation.
    fn quote(&self, line: Line) -> String {
        line.without_brackets().cut(QUOTE_WIDTH).to_string().replace('`', "ˋ")
    }
}

/// The focus with the names that it has when the whole term is shown.
fn in_place(rewriter: &Rewriter, place: &Place, task: usize) -> Term {
    let marked = place.context.plug(place.focus.clone().marked(Mark::Focus), SHOWN_LAYERS);
    let whole = rewriter.shown(&marked, task, SHOWN_NODES);
    whole.marked_part().unwrap_or(&whole).clone()
}

impl Locale {
    pub fn variant(self, variant: Variant) -> String {
        match variant {
            Variant::Strategy(Strategy::Value) => self.by_value(),
            Variant::Strategy(Strategy::Name) => self.by_name(),
            Variant::Strategy(Strategy::Leftmost) => self.leftmost(),
            Variant::Scope(Scope::Lexical) => self.lexical_scope(),
            Variant::Scope(Scope::Dynamic) => self.dynamic_scope(),
            Variant::Scope(Scope::Recursive) => self.recursive_let(),
        }
    }
}
