//! One step of the machine: one match arm for each rule of `docs/languages.md`.

use super::{Declared, Env, Frame, Machine, Mode, State, Value};
use crate::base::{Nat, Symbol};
use crate::lang::{BinOp, Event, ExtraRule, GlobalId, GlobalKind, Halt, Printed, Rule, Scope, Shape};
use crate::lang::{Purpose, Strategy, Stuck, Term, TermId, Test, UnOp};

/// The right-hand side of a rule.
enum Next {
    /// `⟨t, ρ, K⟩`
    Eval(TermId, Env),
    /// `⟪v, K⟫`
    Return(Value),
    /// `⟨t, ρ, F :: K⟩`, where `t` is a part of the current form and `F` is that form with a hole for `t`.
    /// `F` also keeps the value to the left of the hole, if there is one.
    Descend(TermId, Option<Value>),
}

use Next::{Descend, Eval, Return};

type Applied = Result<(Rule, Next), Stuck>;

impl Machine {
    /// A state that has no next step is left as it was.
    pub fn step(&self, state: &mut State) -> Result<Event, Halt> {
        let now = state.step + 1;
        let (rule, next) = match (&state.mode, state.kont.top()) {
            (Mode::Eval, _) if state.term == TermId::default() => return Err(Halt::Finished),
            (Mode::Eval, _) => self.evaluate(&self.program[state.term], state, now),
            (Mode::Return(value), Some(frame)) => self.fill(frame, value, now),
            (Mode::Return(_), None) => return self.declare(state),
        }
        .map_err(Halt::Stuck)?;
        Ok(self.apply(state, rule, next))
    }

    /// The rules for `⟨t, ρ, K⟩`.
    fn evaluate(&self, term: &Term, state: &State, now: u64) -> Applied {
        let env = &state.env;
        let by_name = self.semantics.strategy == Strategy::Name;
        let recursive = self.semantics.scope == Scope::Recursive;
        let closure = || Return(Value::Closure(term.id, env.clone()));
        let suspended = |term: &Term| Value::Suspended(term.id, env.clone());
        let bind = |value| env.clone().bind(term.id, value, now);
        Ok(match &term.shape {
            Shape::Num(n, _) => (Rule::Num, Return(n.clone().into())),
            Shape::Var(name, _) | Shape::Global(name, _) | Shape::Free(name) => {
                self.look_up(*name, term, state, now)?
            }
            Shape::Fun(..) => (Rule::Fun, closure()),
            Shape::Fix(..) => (Rule::Fix, closure()),
            Shape::App(t, _) => (Rule::App, Descend(t.id, None)),
            Shape::Binary(BinOp::Pair, t, u) if by_name => {
                (Rule::Pair, Return(Value::pair(term.id, suspended(t), suspended(u))))
            }
            Shape::Binary(_, t, _) | Shape::Unary(_, t) => (Rule::Op, Descend(t.id, None)),
            Shape::If(Test::Zero, c, ..) | Shape::NatCase(c, ..) => (Rule::Ifz, Descend(c.id, None)),
            Shape::If(Test::True, c, ..) => (Rule::If, Descend(c.id, None)),
            Shape::Let(_, _, u) if by_name && recursive => {
                (Rule::LetBind, Eval(u.id, bind(Value::Recursive(term.id, env.clone()))))
            }
            Shape::Let(_, t, u) if by_name => (Rule::LetBind, Eval(u.id, bind(suspended(t)))),
            Shape::Let(_, t, _) => (Rule::Let, Descend(t.id, None)),
            Shape::Print(_, t) => (Rule::Print, Descend(t.id, None)),
            Shape::Bool(truth) => (Rule::Bool, Return(Value::Bool(*truth))),
            Shape::Mu(_, body) => (Rule::Unfold, Eval(body.id, bind(suspended(term)))),
            Shape::FixConstant(_) => {
                let function =
                    self.program.unfolding(term.id, self.semantics.strategy).ok_or(Stuck::NotAFunction)?;
                let rule = if by_name { Rule::Unfold } else { Rule::Fix };
                (rule, Return(Value::Closure(function.id, Env::default())))
            }
            Shape::Label(_) | Shape::Marked(..) => return Err(Stuck::NotANumber),
        })
    }

    /// The rules for `⟪v, F :: K⟫`.
    fn fill(&self, frame: &Frame, value: &Value, now: u64) -> Applied {
        let env = || frame.env.clone();
        let bind = |value| env().bind(frame.term, value, now);
        let number = |value: &Value| value.nat().ok_or(Stuck::NotANumber);
        let by_name = self.semantics.strategy == Strategy::Name;
        Ok(match (&self.program[frame.term].shape, &frame.left) {
            (Shape::App(_, u), None) if by_name => {
                self.call(value, Value::Suspended(u.id, env()), frame, now)?
            }
            (Shape::App(_, u), None) => (Rule::AppArg, Descend(u.id, Some(value.clone()))),
            (Shape::App(..), Some(function)) => self.call(function, value.clone(), frame, now)?,
            (Shape::Binary(_, _, u), None) => (Rule::OpRight, Descend(u.id, Some(value.clone()))),
            (Shape::Binary(op, ..), Some(left)) => match op {
                BinOp::Add => (Rule::Add, Return(number(left)?.plus(&number(value)?).into())),
                BinOp::Sub => (Rule::Sub, Return(number(left)?.monus(&number(value)?).into())),
                BinOp::Eq => (Rule::Eq, Return(Value::Bool(number(left)? == number(value)?))),
                BinOp::Pair => (Rule::Pair, Return(Value::pair(frame.term, left.clone(), value.clone()))),
            },
            (Shape::If(Test::Zero, _, t, u), _) => match number(value)?.is_zero() {
                true => (Rule::IfzZero, Eval(t.id, env())),
                false => (Rule::IfzNonzero, Eval(u.id, env())),
            },
            (Shape::Let(_, _, u), _) => (Rule::LetBind, Eval(u.id, bind(value.clone()))),
            (Shape::Print(..), _) => (Rule::PrintOut, Return(number(value)?.into())),
            (Shape::If(Test::True, _, t, u), _) => match value {
                Value::Bool(true) => (Rule::IfTrue, Eval(t.id, env())),
                Value::Bool(false) => (Rule::IfFalse, Eval(u.id, env())),
                _ => return Err(Stuck::NotABoolean),
            },
            (Shape::NatCase(_, t, _, u), _) => match number(value)? {
                Nat::Small(0) => (Rule::IfzZero, Eval(t.id, env())),
                n => (Rule::IfzNonzero, Eval(u.id, bind(n.monus(&Nat::ONE).into()))),
            },
            (Shape::Unary(op @ (UnOp::First | UnOp::Second), _), _) => {
                let (first, second) = value.parts().ok_or(Stuck::NotAPair)?;
                match if *op == UnOp::First { first } else { second } {
                    Value::Suspended(part, env) => (Rule::Proj, Eval(*part, env.clone())),
                    part => (Rule::Proj, Return(part.clone())),
                }
            }
            (Shape::Unary(op, _), _) => match (op, number(value)?) {
                (UnOp::Succ, n) => (Rule::Succ, Return(n.plus(&Nat::ONE).into())),
                (UnOp::Pred, Nat::Small(0)) if !self.semantics.has(ExtraRule::Pred0) => {
                    return Err(Stuck::PredZero);
                }
                (UnOp::Pred, Nat::Small(0)) => (Rule::PredZero, Return(Value::Small(0))),
                (UnOp::Pred, n) => (Rule::Pred, Return(n.monus(&Nat::ONE).into())),
                (_, Nat::Small(0)) => (Rule::IszeroZero, Return(Value::Bool(true))),
                (_, _) => (Rule::IszeroNonzero, Return(Value::Bool(false))),
            },
            _ => return Err(Stuck::NotAFunction),
        })
    }

    /// `call` and `call-fix`. No frame is pushed, so a tail call leaves the stack as it is.
    fn call(&self, function: &Value, argument: Value, application: &Frame, now: u64) -> Applied {
        let Value::Closure(code, captured) = function else { return Err(Stuck::NotAFunction) };
        let outer = if self.semantics.scope == Scope::Dynamic { &application.env } else { captured };
        let env = outer.clone().bind(*code, argument, now);
        match &self.program[*code].shape {
            Shape::Fun(_, body) => Ok((Rule::Call, Eval(body.id, env))),
            Shape::Fix(_, _, body) => Ok((Rule::CallFix, Eval(body.id, env))),
            _ => Err(Stuck::NotAFunction),
        }
    }

    /// `var`, and its variants for a name that stands for a term and not for a value.
    fn look_up(&self, name: Symbol, variable: &Term, state: &State, now: u64) -> Applied {
        let value = match (self.local(variable, &state.env), self.top_level(variable, state.task)) {
            (Some(value), _) => value,
            (None, Some(id)) if self.program[id].kind != GlobalKind::Evaluated => {
                let env =
                    if self.semantics.scope == Scope::Dynamic { state.env.clone() } else { Env::default() };
                return Ok((Rule::Macro, Eval(self.program[id].term.id, env)));
            }
            (None, id) => id.and_then(|id| self.declared(id)).ok_or(Stuck::Unbound(name))?.value.clone(),
        };
        Ok(match value {
            Value::Suspended(term, env) => (Rule::Force, Eval(term, env)),
            Value::Recursive(form, env) => {
                let right = self.program[form].shape.children().next().ok_or(Stuck::Unbound(name))?;
                (Rule::Rerun, Eval(right.id, see_itself(form, env, now)))
            }
            value => (Rule::Var, Return(value)),
        })
    }

    /// What a variable stands for in `env`. Only under lexical scope is its place known in advance.
    pub fn local(&self, variable: &Term, env: &Env) -> Option<Value> {
        match (&variable.shape, self.semantics.scope) {
            (Shape::Var(_, slot), Scope::Lexical) => env.get(*slot),
            (_, Scope::Lexical) => None,
            (Shape::Var(name, _) | Shape::Global(name, _) | Shape::Free(name), _) => {
                env.find(&self.program, *name).map(|binding| binding.value())
            }
            _ => None,
        }
    }

    /// The declaration that a variable means when no local binding has its name.
    fn top_level(&self, variable: &Term, task: usize) -> Option<GlobalId> {
        match (&variable.shape, self.semantics.scope) {
            (Shape::Global(_, id), _) if self.program[*id].kind != GlobalKind::Evaluated => Some(*id),
            (Shape::Var(name, _) | Shape::Global(name, _) | Shape::Free(name), Scope::Dynamic) => {
                self.program.declaration_named(*name, self.reached_in(task))
            }
            (Shape::Global(_, id), _) => Some(*id),
            _ => None,
        }
    }

    /// `declare`: the name is bound, and the next item starts or the run ends.
    fn declare(&self, state: &mut State) -> Result<Event, Halt> {
        let id = self
            .program
            .tasks
            .get(state.task)
            .filter(|_| state.purpose == Purpose::Program)
            .and_then(|task| task.declares);
        let (Some(id), Mode::Return(value)) = (id, &state.mode) else { return Err(Halt::Finished) };
        state.step += 1;
        self.globals[id.0 as usize].get_or_init(|| Declared { value: value.clone(), created_at: state.step });
        state.task += 1;
        state.env = Env::default();
        if let Some(task) = self.program.tasks.get(state.task) {
            (state.mode, state.term, state.task_start) = (Mode::Eval, task.term.id, state.step);
        }
        Ok(Rule::Declare.into())
    }

    /// Turns the state into the right-hand side of a rule.
    fn apply(&self, state: &mut State, rule: Rule, next: Next) -> Event {
        state.step += 1;
        state.reductions += u64::from(rule.is_reduction());
        if let Mode::Return(_) = std::mem::replace(&mut state.mode, Mode::Eval)
            && let Some(frame) = state.kont.pop()
        {
            (state.term, state.env) = (frame.term, frame.env);
        }
        if matches!(rule, Rule::Force | Rule::Macro | Rule::Rerun | Rule::Proj) {
            state.note_tail_position(&self.program);
        }
        match next {
            Eval(term, env) => (state.term, state.env) = (term, env),
            Return(value) => state.mode = Mode::Return(value),
            Descend(part, left) => {
                state.kont.push(Frame::new(state.term, left, state.env.clone(), state.step));
                if rule == Rule::Let && self.semantics.scope == Scope::Recursive {
                    state.env = see_itself(state.term, state.env.clone(), state.step);
                }
                state.term = part;
            }
        }
        Event { rule, printed: if rule == Rule::PrintOut { self.printed(state) } else { None } }
    }

    fn printed(&self, state: &State) -> Option<Printed> {
        let Shape::Print(message, _) = &self.program[state.term].shape else { return None };
        Some(Printed { message: message.clone(), number: state.value()?.nat()? })
    }
}

/// The environment for the right-hand side of a recursive `let`.
pub(super) fn see_itself(form: TermId, env: Env, now: u64) -> Env {
    env.clone().bind(form, Value::Recursive(form, env), now)
}
