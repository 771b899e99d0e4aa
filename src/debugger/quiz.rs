//! "What happens next?", with wrong answers that a student might really give.

use std::hash::{DefaultHasher, Hash, Hasher};

use crate::base::Nat;
use crate::history::Snapshot;
use crate::lang::{Mark, Printed, Program, Rule, Shape, Spelling, Term, nameless, spelling};
use crate::machine::{Folding, Machine, Names, Reader, State, Value};
use crate::rewrite::{self, Rewriter, SHOWN_LAYERS, SHOWN_NODES};

const CHOICES: usize = 4;

#[derive(Default)]
pub struct Quiz {
    pub right: u32,
    pub answered: u32,
    pub phase: Phase,
}

#[derive(Default)]
pub enum Phase {
    /// A question is due at the next step that is worth asking about.
    #[default]
    Due,
    Asking(Question),
    /// With the choice that was picked, if any.
    Revealed(Question, Option<usize>),
    Over,
}

pub struct Question {
    pub choices: Vec<Guess>,
    pub right: usize,
}

#[derive(Clone)]
pub enum Guess {
    Evaluate(Term),
    Return(Term),
    Print(Printed),
    /// The rewriter's next redex is this.
    Reduce(Term),
    /// The rewriter's next step is none.
    Done,
    Stuck,
}

/// The question for this state, unless its next step is too plain to ask about.
pub fn question(now: &Snapshot) -> Option<Question> {
    let mut after = now.clone();
    let event = after.advance().ok()?;
    let mut guesses = match (now, after.on_machine()) {
        (Snapshot::Machine(machine, state), Some((_, after))) => {
            if matches!(
                event.rule,
                Rule::Num
                    | Rule::Bool
                    | Rule::Nil
                    | Rule::FoldrRest
                    | Rule::Fun
                    | Rule::Fix
                    | Rule::Macro
                    | Rule::Declare
                    | Rule::NextTerm
            ) {
                return None;
            }
            let right = match (event.printed, after.value()) {
                (Some(printed), _) => Guess::Print(printed),
                (_, Some(value)) => returning(machine, machine.names(state), value),
                (_, None) => Guess::Evaluate(machine.program[after.term].clone()),
            };
            [vec![right], machine_mistakes(machine, state), vec![Guess::Stuck]].concat()
        }
        (Snapshot::Rewriter(rewriter, state), _) => rewriter_guesses(rewriter, state),
        _ => return None,
    };
    let mut seen = Vec::new();
    guesses.retain(|guess| {
        let keys = [guess.key(now.program()), guess.spelling()];
        let is_new = keys.iter().all(|key| !seen.contains(key));
        seen.extend(keys);
        is_new
    });
    guesses.truncate(CHOICES);
    // The same step always asks the same question, so a lecturer can rehearse it.
    let mut hasher = DefaultHasher::new();
    now.step().hash(&mut hasher);
    let right = hasher.finish() as usize % guesses.len();
    guesses.rotate_right(right);
    Some(Question { choices: guesses, right })
}

/// The likeliest first.
fn machine_mistakes(machine: &Machine, state: &State) -> Vec<Guess> {
    let (program, names) = (&machine.program, machine.names(state));
    let parts = |term: &Term| term.shape.children().cloned().map(Guess::Evaluate).collect::<Vec<_>>();
    let body = |value: Option<&Value>| {
        let Value::Closure(code, _) = value? else { return None };
        Some(Guess::Evaluate(program[*code].as_function()?.1.clone()))
    };
    let number = |number| Guess::Return(Term::synthetic(Shape::Num(number, Spelling::Digits)));
    let term = &program[state.term];
    match (state.value(), state.kont.top(), &term.shape) {
        (None, _, Shape::Var(name) | Shape::Global(name, _)) => {
            // The shadowed bindings of the name, then the callers' bindings of it, then its neighbours.
            let envs = [&state.env].into_iter().chain(state.kont.frames().take(8).map(|frame| &frame.env));
            let bindings: Vec<_> = envs.flat_map(|env| env.bindings(program).take(32)).collect();
            let (same, others): (Vec<_>, Vec<_>) =
                bindings.into_iter().partition(|binding| binding.binder.name == *name);
            let declared = names.declarations().filter(|entry| entry.binder.name == *name);
            let globals = declared.map(|entry| entry.value).take(4);
            let values = same
                .iter()
                .map(|binding| binding.value())
                .chain(globals)
                .chain(others.iter().map(|binding| binding.value()));
            let values: Vec<Value> = values.take(16).collect();
            let guess = |value: &Value| {
                let Value::Suspended(term, _) = value else { return returning(machine, names, value) };
                Guess::Evaluate(program[*term].clone())
            };
            values.iter().map(guess).chain(body(values.first())).collect()
        }
        (None, _, shape) => {
            let callee =
                shape.children().next().and_then(|function| Some(names.look_up(function.name()?)?.value));
            let is_application = matches!(shape, Shape::App(..));
            parts(term).into_iter().chain(body(callee.as_ref().filter(|_| is_application))).collect()
        }
        (Some(value), Some(frame), _) => {
            let form = &program[frame.term];
            let mut guesses: Vec<Guess> = Vec::new();
            if let (Shape::Binary(..), Some(left), Some(right)) =
                (&form.shape, frame.operand(0).and_then(Value::nat), value.nat())
            {
                let near = left.plus(&right).plus(&Nat::ONE);
                return [left.plus(&right), left.monus(&right), right.monus(&left), right, left, near]
                    .map(number)
                    .into();
            }
            guesses.extend(body(Some(value)).filter(|_| matches!(form.shape, Shape::App(..))));
            guesses.extend(parts(form).into_iter().rev());
            guesses.insert(guesses.len().min(2), returning(machine, names, value));
            guesses
        }
        (Some(_), None, _) => Vec::new(),
    }
}

/// The redex first, then the other parts of the term that look like one.
fn rewriter_guesses(rewriter: &Rewriter, state: &rewrite::State) -> Vec<Guess> {
    let marked = state.place.context.plug(state.place.focus.clone().marked(Mark::Focus), SHOWN_LAYERS);
    let whole = rewriter.shown(&marked, state.task, SHOWN_NODES);
    let mut guesses: Vec<Guess> = whole.marked_part().cloned().map(Guess::Reduce).into_iter().collect();
    let mut pending = std::collections::VecDeque::from([whole]);
    while let Some(term) = pending.pop_front().filter(|_| guesses.len() < 3 * CHOICES) {
        let is_compound = matches!(
            term.shape,
            Shape::App(..)
                | Shape::Binary(..)
                | Shape::Unary(..)
                | Shape::If(..)
                | Shape::NatCase(..)
                | Shape::SumCase(..)
                | Shape::ListCase(..)
                | Shape::Fold(..)
                | Shape::Let(..)
        );
        guesses.extend(is_compound.then(|| Guess::Reduce(term.clone())));
        let inner = if let Shape::Marked(_, redex) = &term.shape { redex } else { &term };
        pending.extend(inner.shape.children().cloned());
    }
    guesses.push(Guess::Done);
    guesses
}

/// A name in it means what it does in the environment that the class is looking at.
fn returning(machine: &Machine, names: Names, value: &Value) -> Guess {
    Guess::Return(Reader::new(machine, Folding::Only(&|id| names.sees(id)), names.site, 60).value(value))
}

impl Guess {
    /// Two different terms can be written alike, when their names are bound in different places.
    fn spelling(&self) -> String {
        let (Guess::Evaluate(term) | Guess::Return(term) | Guess::Reduce(term)) = self else {
            return format!("spelt {:?}", std::mem::discriminant(self));
        };
        spelling(term, 500).unwrap_or_else(|| format!("spelt {:?}", term.origin()))
    }
    /// Two choices that a student could not tell apart have the same key: `evaluate 0` and `return 0`, say.
    fn key(&self, program: &Program) -> String {
        match self {
            Guess::Evaluate(term) | Guess::Return(term) | Guess::Reduce(term) => {
                nameless(term, program, 500).unwrap_or_else(|| format!("{:?}", term.origin()))
            }
            Guess::Print(_) | Guess::Done | Guess::Stuck => format!("{:?}", std::mem::discriminant(self)),
        }
    }
}
