//! One step of the machine. Each match arm is one whole rule of the table in `docs/languages.md`.

use std::rc::Rc;

use super::stack::Operands;
use super::{Declared, Env, Frame, Machine, Mode, Rest, State, Value};
use crate::base::{Nat, Symbol};
use crate::lang::{BinOp, Binder, Event, ExtraRule, GlobalId, GlobalKind, Halt, Passing, Printed, Purpose};
use crate::lang::{Rule, Scope, Shape, Side, Stuck, Term, TermId, Test, UnOp};

/// The right-hand side of a rule. If the left-hand side returns to a frame, that frame is not in `K`.
enum Next {
    /// `⟨t, ρ, K⟩`
    Eval(TermId, Env),
    /// `⟨t, ρ, K⟩`, where `t` comes from outside the current call and yet gives its value.
    EvalElsewhere(TermId, Env),
    /// `⟨t, ρ, F :: K⟩`, where `F` is the current form with a hole for `t`, its first child.
    Descend(TermId),
    /// `⟨t, ρ', F :: K⟩`: the same, but `t` has an environment of its own.
    DescendIn(TermId, Env),
    /// `⟨u, ρ, F :: K⟩`, where `F` is the frame with the value kept and a hole for `u`, its next child.
    Advance(TermId),
    /// `⟪v, (foldr □ …, ρ') :: K⟫`, for the list `v` that is still to be folded.
    Resume(Rc<Rest>),
    /// `⟪v, K⟫`
    Return(Value),
    /// `⟪n, K⟫`, and a line of output.
    Output(Printed),
    /// The declaration has this value, and the next item starts.
    Declare(GlobalId, Value),
    /// A bare term has its value, and the next item starts.
    Proceed,
}

use Next::{Advance, Declare, Descend, DescendIn, Eval, EvalElsewhere, Output, Proceed, Resume, Return};
use Passing::{ByName, ByValue};

type Applied = Result<(Rule, Next), Halt>;

impl Machine {
    /// A state that has no next step is left as it was.
    pub fn step(&self, state: &mut State) -> Result<Event, Halt> {
        let now = state.step + 1;
        let applied = match (&state.mode, state.kont.top()) {
            _ if self.program.tasks.is_empty() => return Err(Halt::Finished),
            (Mode::Eval, _) => self.evaluate(&self.program[state.term], state, now),
            (Mode::Return(value), Some(frame)) => self.fill(frame, value, now),
            (Mode::Return(value), None) => match self.declared_by(state) {
                Some(id) => Ok((Rule::Declare, Declare(id, value.clone()))),
                None if state.purpose == Purpose::Program && state.task + 1 < self.program.tasks.len() => {
                    Ok((Rule::NextTerm, Proceed))
                }
                None => return Err(Halt::Finished),
            },
        };
        applied.map(|(rule, next)| self.apply(state, rule, next))
    }

    /// If the next step is a multiplication, the bytes that its result will take.
    pub fn next_product_bytes(&self, state: &State) -> Option<usize> {
        let (right, frame) = (state.value()?, state.kont.top()?);
        let Shape::Binary(BinOp::Mul, ..) = self.program[frame.term].shape else { return None };
        Some(frame.operand(0)?.nat()?.product_bytes(&right.nat()?))
    }

    /// The rules for `⟨t, ρ, K⟩`.
    fn evaluate(&self, term: &Term, state: &State, now: u64) -> Applied {
        let (env, passing) = (&state.env, self.semantics.passing());
        let closure = || Value::Closure(term.id(), env.clone());
        let suspended = |t: &Term| Value::Suspended(t.id(), env.clone());
        let recursive = || Value::Recursive(term.id(), env.clone());
        let bind = |x: &Binder, value| env.clone().bind(x.id, value, now);

        Ok(match &term.shape {
            Shape::Num(n, _) => (Rule::Num, Return(n.clone().into())),
            Shape::Bool(truth) => (Rule::Bool, Return(Value::Bool(*truth))),
            Shape::Var(x) | Shape::Global(x, _) | Shape::Free(x) => self.look_up(*x, term, state, now)?,
            Shape::Fun(..) => (Rule::Fun, Return(closure())),
            Shape::Fix(..) => (Rule::Fix, Return(closure())),
            Shape::Mu(w, t) => (Rule::Unfold, Eval(t.id(), bind(w, suspended(term)))),
            Shape::FixConstant(_) => {
                let function = Value::Closure(self.program.unfolding(term, passing).id(), Env::default());
                match passing {
                    ByValue => (Rule::Fix, Return(function)),
                    ByName => (Rule::Unfold, Return(function)),
                }
            }
            Shape::App(t, _) => (Rule::App, Descend(t.id())),
            Shape::Binary(BinOp::Add | BinOp::Sub | BinOp::Mul | BinOp::Div | BinOp::Eq, t, _)
            | Shape::Unary(_, t) => (Rule::Op, Descend(t.id())),
            Shape::Binary(BinOp::Pair, t, u) => match passing {
                ByValue => (Rule::Op, Descend(t.id())),
                ByName => (Rule::Pair, Return(Value::pair(suspended(t), suspended(u)))),
            },
            Shape::Binary(BinOp::Cons, t, u) => match passing {
                ByValue => (Rule::Op, Descend(t.id())),
                ByName => (Rule::Cons, Return(Value::data(term.id(), [suspended(t), suspended(u)]))),
            },
            Shape::Inject(_, _, t) => match passing {
                ByValue => (Rule::Op, Descend(t.id())),
                ByName => (Rule::Inject, Return(Value::data(term.id(), [suspended(t)]))),
            },
            Shape::Nil(_) => (Rule::Nil, Return(Value::data(term.id(), []))),
            Shape::SumCase(c, ..) | Shape::ListCase(c, ..) | Shape::Fold(c, ..) => {
                (Rule::Case, Descend(c.id()))
            }
            Shape::If(Test::Zero, c, ..) | Shape::NatCase(c, ..) => (Rule::Ifz, Descend(c.id())),
            Shape::If(Test::True, c, ..) => (Rule::If, Descend(c.id())),
            Shape::Let(x, t, u) => match (passing, self.semantics.scope) {
                (ByValue, Scope::Lexical | Scope::Dynamic) => (Rule::Let, Descend(t.id())),
                (ByValue, Scope::Recursive) => (Rule::Let, DescendIn(t.id(), bind(x, recursive()))),
                (ByName, Scope::Lexical | Scope::Dynamic) => {
                    (Rule::LetBind, Eval(u.id(), bind(x, suspended(t))))
                }
                (ByName, Scope::Recursive) => (Rule::LetBind, Eval(u.id(), bind(x, recursive()))),
            },
            Shape::Print(_, t) => (Rule::Print, Descend(t.id())),

            Shape::Placeholder(_) | Shape::Marked(..) => unreachable!("no item of a program has one"),
        })
    }

    /// The rules for `⟪v, F :: K⟫`.
    fn fill(&self, frame: &Frame, value: &Value, now: u64) -> Applied {
        let branch = |t: &Term| Eval(t.id(), frame.env.clone());
        let under = |x: &Binder, value, t: &Term| Eval(t.id(), frame.env.clone().bind(x.id, value, now));
        let under_both = |[x, y]: &[Rc<Binder>; 2], v, w, t: &Term| {
            Eval(t.id(), frame.env.clone().bind(x.id, v, now).bind(y.id, w, now))
        };

        Ok(match &self.program[frame.term].shape {
            Shape::App(_, u) => match (frame.operands.as_slice(), self.semantics.passing()) {
                ([], ByValue) => (Rule::AppArg, Advance(u.id())),
                ([], ByName) => self.call(value, Value::Suspended(u.id(), frame.env.clone()), frame, now)?,
                ([function, ..], _) => self.call(function, value.clone(), frame, now)?,
            },
            Shape::Binary(op, _, u) => match (op, frame.operands.as_slice()) {
                (_, []) => (Rule::OpRight, Advance(u.id())),
                (BinOp::Add, [left, ..]) => (Rule::Add, Return(number(left)?.plus(&number(value)?).into())),
                (BinOp::Sub, [left, ..]) => (Rule::Sub, Return(number(left)?.monus(&number(value)?).into())),
                (BinOp::Mul, [left, ..]) => (Rule::Mul, Return(number(left)?.times(&number(value)?)?.into())),
                (BinOp::Div, [left, ..]) => (
                    Rule::Div,
                    Return(number(left)?.over(&number(value)?).ok_or(Stuck::DivisionByZero)?.into()),
                ),
                (BinOp::Eq, [left, ..]) => (Rule::Eq, Return(Value::Bool(number(left)? == number(value)?))),
                (BinOp::Pair, [left, ..]) => (Rule::Pair, Return(Value::pair(left.clone(), value.clone()))),
                (BinOp::Cons, [left, ..]) => {
                    (Rule::Cons, Return(Value::data(frame.term, [left.clone(), value.clone()])))
                }
            },
            Shape::Unary(UnOp::Succ, _) => (Rule::Succ, Return(number(value)?.plus(&Nat::ONE).into())),
            Shape::Unary(UnOp::Pred, _) => match number(value)?.predecessor() {
                Some(n) => (Rule::Pred, Return(n.into())),
                None if self.semantics.has(ExtraRule::Pred0) => (Rule::PredZero, Return(Nat::ZERO.into())),
                None => return Err(Stuck::PredZero.into()),
            },
            Shape::Unary(UnOp::IsZero, _) => match number(value)?.is_zero() {
                true => (Rule::IszeroZero, Return(Value::Bool(true))),
                false => (Rule::IszeroNonzero, Return(Value::Bool(false))),
            },
            Shape::Unary(UnOp::First, _) => (Rule::Proj, taken(&pair(value)?.first)),
            Shape::Unary(UnOp::Second, _) => (Rule::Proj, taken(&pair(value)?.second)),
            Shape::If(Test::Zero, _, t, u) => match number(value)?.is_zero() {
                true => (Rule::IfzZero, branch(t)),
                false => (Rule::IfzNonzero, branch(u)),
            },
            Shape::If(Test::True, _, t, u) => match boolean(value)? {
                true => (Rule::IfTrue, branch(t)),
                false => (Rule::IfFalse, branch(u)),
            },
            Shape::NatCase(_, t, w, u) => match number(value)?.predecessor() {
                None => (Rule::IfzZero, branch(t)),
                Some(n) => (Rule::IfzNonzero, under(w, n.into(), u)),
            },
            Shape::Inject(..) => (Rule::Inject, Return(Value::data(frame.term, [value.clone()]))),
            Shape::SumCase(_, x, t, y, u) => match self.injection(value)? {
                (Side::Left, v) => (Rule::CaseLeft, under(x, v, t)),
                (Side::Right, v) => (Rule::CaseRight, under(y, v, u)),
            },
            Shape::ListCase(_, t, names, u) => match list(value)? {
                None => (Rule::CaseNil, branch(t)),
                Some((head, tail)) => (Rule::CaseCons, under_both(names, head, tail, u)),
            },
            Shape::Fold(_, t, names, u) => match list(value)? {
                None => (Rule::FoldrNil, branch(t)),
                Some((head, tail)) => (
                    Rule::FoldrCons,
                    under_both(names, head, Value::rest(frame.term, frame.env.clone(), tail), u),
                ),
            },
            Shape::Let(x, _, u) => (Rule::LetBind, under(x, value.clone(), u)),
            Shape::Print(message, _) => {
                (Rule::PrintOut, Output(Printed { message: message.clone(), number: number(value)? }))
            }
            Shape::Var(_)
            | Shape::Global(..)
            | Shape::Free(_)
            | Shape::Num(..)
            | Shape::Bool(_)
            | Shape::Fun(..)
            | Shape::Fix(..)
            | Shape::Mu(..)
            | Shape::FixConstant(_)
            | Shape::Nil(_)
            | Shape::Placeholder(_)
            | Shape::Marked(..) => unreachable!("no rule pushes a frame for this form"),
        })
    }

    fn injection(&self, value: &Value) -> Result<(Side, Value), Stuck> {
        let Value::Data(form, fields) = value else { return Err(Stuck::NotASum) };
        let Shape::Inject(side, ..) = self.program[*form].shape else { return Err(Stuck::NotASum) };
        Ok((side, fields.0[0].clone()))
    }

    /// The declaration that the state is finding the value of.
    fn declared_by(&self, state: &State) -> Option<GlobalId> {
        match state.purpose {
            Purpose::Program | Purpose::Results => self.program.tasks.get(state.task)?.declares,
            Purpose::Query => None,
        }
    }

    /// `call` and `call-fix`. No frame is pushed, so a tail call leaves the stack as it is.
    fn call(&self, function: &Value, argument: Value, application: &Frame, now: u64) -> Applied {
        let Value::Closure(code, captured) = function else { return Err(Stuck::NotAFunction.into()) };
        let outer = match self.semantics.scope {
            Scope::Lexical | Scope::Recursive => captured.clone(),
            Scope::Dynamic => application.env.clone(),
        };
        #[expect(clippy::wildcard_enum_match_arm, reason = "only `fun` and `fix` make closures")]
        Ok(match &self.program[*code].shape {
            Shape::Fun(x, body) => (Rule::Call, Eval(body.id(), outer.bind(x.id, argument, now))),
            // The cell of `x` binds the function's own name too.
            Shape::Fix([_, x], body) => (Rule::CallFix, Eval(body.id(), outer.bind(x.id, argument, now))),
            _ => unreachable!("the code of a closure is a function"),
        })
    }

    /// `var`, and its variants for a name that stands for a term and not for a value.
    fn look_up(&self, name: Symbol, variable: &Term, state: &State, now: u64) -> Applied {
        let value = match self.local(variable, &state.env) {
            Some(value) => value,
            None => {
                let id = self.top_level(name, variable, state.task).ok_or(Stuck::Unbound(name))?;
                match self.program[id].kind {
                    GlobalKind::Evaluated => self.declared(id).ok_or(Stuck::Unbound(name))?.value.clone(),
                    GlobalKind::Macro | GlobalKind::BuiltIn => {
                        return Ok((Rule::Macro, self.expand(id, &state.env)));
                    }
                }
            }
        };
        Ok(match value {
            Value::Suspended(t, env) => (Rule::Force, EvalElsewhere(t, env)),
            Value::Recursive(form, env) => {
                let (t, env) = self.right_hand_side(form, env, now);
                (Rule::Rerun, EvalElsewhere(t, env))
            }
            Value::Rest(rest) => (Rule::FoldrRest, Resume(rest)),
            Value::Small(_)
            | Value::Big(_)
            | Value::Bool(_)
            | Value::Closure(..)
            | Value::Pair(_)
            | Value::Data(..) => (Rule::Var, Return(value)),
        })
    }

    fn expand(&self, id: GlobalId, env: &Env) -> Next {
        let env = match self.semantics.scope {
            Scope::Lexical | Scope::Recursive => Env::default(),
            Scope::Dynamic => env.clone(),
        };
        EvalElsewhere(self.program[id].term.id(), env)
    }

    /// Of a recursive `let`, with the environment in which it sees itself.
    pub(super) fn right_hand_side(&self, form: TermId, env: Env, now: u64) -> (TermId, Env) {
        let Shape::Let(x, t, _) = &self.program[form].shape else {
            unreachable!("only a `let` is recursive")
        };
        (t.id(), env.clone().bind(x.id, Value::Recursive(form, env), now))
    }

    /// Says whether there is one.
    pub fn start_next_item(&self, state: &mut State) -> bool {
        (state.task, state.env, state.mode) = (state.task + 1, Env::default(), Mode::Eval);
        let Some(task) = self.program.tasks.get(state.task) else { return false };
        (state.term, state.task_start) = (task.term.id(), state.step);
        true
    }

    /// Turns the state into the right-hand side of a rule.
    fn apply(&self, state: &mut State, rule: Rule, next: Next) -> Event {
        state.step += 1;
        state.reductions += u64::from(rule.is_reduction());
        if !matches!(next, Advance(_)) {
            state.pop_frame();
        }
        match next {
            Eval(term, env) => (state.term, state.env) = (term, env),
            EvalElsewhere(term, env) => {
                state.note_tail_position(&self.program);
                (state.term, state.env) = (term, env);
            }
            Descend(child) => state.push_frame(child),
            DescendIn(child, env) => {
                state.push_frame(child);
                state.env = env;
            }
            Advance(child) => state.move_hole(child),
            Resume(rest) => {
                state.note_tail_position(&self.program);
                (state.term, state.env) = (rest.fold, rest.env.clone());
                state.push_frame(rest.fold);
                if let Value::Suspended(term, env) = &rest.list {
                    (state.term, state.env) = (*term, env.clone());
                } else {
                    state.mode = Mode::Return(rest.list.clone());
                }
            }
            Return(value) => state.mode = Mode::Return(value),
            Output(printed) => {
                state.mode = Mode::Return(printed.number.clone().into());
                return Event { rule, printed: Some(printed) };
            }
            Declare(id, value) => {
                self.globals[id.0 as usize]
                    .get_or_init(|| Declared { value: value.clone(), created_at: state.step });
                if !self.start_next_item(state) {
                    state.mode = Mode::Return(value);
                }
            }
            Proceed => _ = self.start_next_item(state),
        }
        Event { rule, printed: None }
    }
}

impl State {
    /// If the state returns a value, drops it and goes back to the term of the frame that took it.
    fn pop_frame(&mut self) {
        if self.value().is_some() {
            self.mode = Mode::Eval;
            if let Some(frame) = self.kont.pop() {
                (self.term, self.env) = (frame.term, frame.env);
            }
        }
    }

    /// Pushes the current form with a hole for `child`, its first, and makes that the control.
    fn push_frame(&mut self, child: TermId) {
        self.kont.push(Frame::new(self.term, 0, Operands::None, self.env.clone(), self.step));
        self.term = child;
    }

    /// Keeps the value in the top frame, whose hole moves on to `child`.
    fn move_hole(&mut self, child: TermId) {
        let (Mode::Return(value), Some(frame)) =
            (std::mem::replace(&mut self.mode, Mode::Eval), self.kont.top_mut())
        else {
            unreachable!("only a frame that has been given a value has a next child")
        };
        frame.operands.push(value);
        (frame.hole, frame.created_at, frame.awaits_call) = (frame.hole + 1, self.step, false);
        (self.term, self.env) = (child, frame.env.clone());
    }
}

/// A part of a pair. By name it has been waiting, and is evaluated now.
fn taken(part: &Value) -> Next {
    if let Value::Suspended(t, env) = part { EvalElsewhere(*t, env.clone()) } else { Return(part.clone()) }
}

fn number(value: &Value) -> Result<Nat, Stuck> {
    value.nat().ok_or(Stuck::NotANumber)
}

fn boolean(value: &Value) -> Result<bool, Stuck> {
    if let Value::Bool(truth) = value { Ok(*truth) } else { Err(Stuck::NotABoolean) }
}

fn pair(value: &Value) -> Result<&super::Pair, Stuck> {
    if let Value::Pair(pair) = value { Ok(pair) } else { Err(Stuck::NotAPair) }
}

/// The head and the tail, unless the list is empty.
fn list(value: &Value) -> Result<Option<(Value, Value)>, Stuck> {
    let Value::Data(_, fields) = value else { return Err(Stuck::NotAList) };
    match fields.0.as_slice() {
        [] => Ok(None),
        [head, tail] => Ok(Some((head.clone(), tail.clone()))),
        _ => Err(Stuck::NotAList),
    }
}
