//! The fast path: several steps at once, landing on exactly the state that `step` would reach.
//!
//! It covers the common cases only. On anything else (a big number, a `print`, a watched term, a
//! state that would get stuck) it stops short and leaves the next step to `step`.

use std::mem;

use super::plan::{Form, Number, Operand, Operator, Plan, Shortcut};
use super::{Env, Frame, Machine, Mode, State, Value};
use crate::lang::TermId;

impl Machine {
    /// Goes no further than step `until`, and returns no value to a stack of depth `floor` or less.
    pub fn leap(&self, state: &mut State, plan: &Plan, until: u64, floor: usize) {
        if plan.codes.is_empty() || state.kont.depth() < floor {
            return;
        }
        let mut value = match mem::replace(&mut state.mode, Mode::Eval) {
            Mode::Return(value) => Some(value),
            Mode::Eval => self.evaluate_quickly(state, plan, until),
        };
        while let Some(found) = value {
            if let Some(unused) = return_quickly(state, found, plan, until, floor) {
                state.mode = Mode::Return(unused);
                return;
            }
            value = self.evaluate_quickly(state, plan, until);
        }
    }

    /// Evaluates until there is a value to return, or no shortcut applies.
    #[inline(always)]
    fn evaluate_quickly(&self, state: &mut State, plan: &Plan, until: u64) -> Option<Value> {
        loop {
            let (term, env) = (state.term, &state.env);
            let code = &plan.codes[term.0 as usize];
            let now = state.step + u64::from(code.steps);
            if now > until {
                return None;
            }
            state.term = match &code.shortcut {
                Shortcut::None => return None,
                Shortcut::Return(operand) => {
                    let value = self.operand(operand, env)?;
                    state.step = now;
                    state.reductions += u64::from(code.reductions);
                    return Some(value);
                }
                Shortcut::Branch(condition, zero, otherwise) => {
                    if self.number(condition, env)? == 0 {
                        *zero
                    } else {
                        *otherwise
                    }
                }
                Shortcut::Let(operand, body) => {
                    let value = self.operand(operand, env)?;
                    state.env = mem::take(&mut state.env).bind(term, value, now);
                    *body
                }
                Shortcut::Call(function, argument) => {
                    let (code, captured) = self.callee(function, env)?;
                    let Form::Function(body, _) = plan.form(code) else { return None };
                    state.env = captured.clone().bind(code, self.operand(argument, env)?, now);
                    body
                }
                Shortcut::CallTwice { function, first, second, first_call, inner } => {
                    let (code, captured) = self.callee(function, env)?;
                    let Form::Function(rest, Some(body)) = plan.form(code) else {
                        descend(state, *inner);
                        continue;
                    };
                    let (first, second) = (self.operand(first, env)?, self.operand(second, env)?);
                    let partial = captured.clone().bind(code, first, state.step + u64::from(*first_call));
                    state.env = partial.bind(rest, second, now);
                    body
                }
                Shortcut::CallThenDescend { function, first, second, inner } => {
                    let (code, captured) = self.callee(function, env)?;
                    let Form::Function(rest, Some(_)) = plan.form(code) else {
                        descend(state, *inner);
                        continue;
                    };
                    let partial = captured.clone().bind(code, self.operand(first, env)?, now - 2);
                    state.kont.push(Frame::new(term, Some(Value::Closure(rest, partial)), env.clone(), now));
                    *second
                }
                Shortcut::DescendRight(left, right) => {
                    state.kont.push(Frame::new(term, Some(self.operand(left, env)?), env.clone(), now));
                    *right
                }
                Shortcut::Descend(part) => {
                    state.kont.push(Frame::new(term, None, env.clone(), now));
                    *part
                }
            };
            state.step = now;
            state.reductions += u64::from(code.reductions);
        }
    }

    #[inline(always)]
    fn operand(&self, operand: &Operand, env: &Env) -> Option<Value> {
        match operand {
            Operand::Number(number) => self.number(number, env).map(Value::Small),
            Operand::Local(hops) => match &env.cell(*hops)?.value {
                Value::Small(small) => Some(Value::Small(*small)),
                Value::Closure(code, captured) => Some(Value::Closure(*code, captured.clone())),
                _ => None,
            },
            Operand::Itself(hops) => {
                env.cell(*hops).map(|cell| Value::Closure(cell.form, cell.outer.clone()))
            }
            Operand::Global(id) => Some(self.declared(*id)?.value.clone()),
            Operand::Closure(code) => Some(Value::Closure(*code, env.clone())),
        }
    }

    /// A closure's two halves, without building it.
    #[inline(always)]
    fn callee<'a>(&'a self, function: &Operand, env: &'a Env) -> Option<(TermId, &'a Env)> {
        let value = match function {
            Operand::Itself(hops) => return env.cell(*hops).map(|cell| (cell.form, &cell.outer)),
            Operand::Closure(code) => return Some((*code, env)),
            Operand::Local(hops) => &env.cell(*hops)?.value,
            Operand::Global(id) => &self.declared(*id)?.value,
            Operand::Number(_) => return None,
        };
        if let Value::Closure(code, captured) = value { Some((*code, captured)) } else { None }
    }

    #[inline(always)]
    fn number(&self, number: &Number, env: &Env) -> Option<u64> {
        match number {
            Number::Constant(n) => Some(*n),
            Number::Local(hops) => small(&env.cell(*hops)?.value),
            Number::Offset(operator, hops, n) => operator.apply(small(&env.cell(*hops)?.value)?, *n),
            Number::Global(id) => small(&self.declared(*id)?.value),
            Number::Operation(operator, operands) => self.operation(*operator, operands, env),
        }
    }

    #[inline(never)]
    fn operation(&self, operator: Operator, (left, right): &(Number, Number), env: &Env) -> Option<u64> {
        operator.apply(self.number(left, env)?, self.number(right, env)?)
    }
}

/// Fills frames until there is a term to evaluate. If it has to stop first, it gives the value back.
#[inline(always)]
fn return_quickly(
    state: &mut State,
    mut value: Value,
    plan: &Plan,
    until: u64,
    floor: usize,
) -> Option<Value> {
    loop {
        if state.step >= until || state.kont.depth() <= floor {
            return Some(value);
        }
        let now = state.step + 1;
        let Some(frame) = state.kont.top_mut() else { return Some(value) };
        state.term = match (plan.form(frame.term), &mut frame.left, &value) {
            (Form::App(right) | Form::Arithmetic(_, right), None, _) => {
                (frame.left, frame.made, frame.awaits_call) = (Some(value), now, false);
                (state.term, state.env, state.step) = (right, frame.env.clone(), now);
                return None;
            }
            (Form::Arithmetic(operator, _), Some(Value::Small(left)), Value::Small(right)) => {
                let Some(result) = operator.apply(*left, *right) else { return Some(value) };
                (state.term, state.env) = (frame.term, mem::take(&mut frame.env));
                (state.step, state.reductions, value) = (now, state.reductions + 1, Value::Small(result));
                state.kont.pop();
                continue;
            }
            (Form::App(_), Some(Value::Closure(code, captured)), _) => {
                let Form::Function(body, _) = plan.form(*code) else { return Some(value) };
                state.env = mem::take(captured).bind(*code, value, now);
                body
            }
            (Form::Ifz(zero, otherwise), _, Value::Small(n)) => {
                state.env = mem::take(&mut frame.env);
                if *n == 0 { zero } else { otherwise }
            }
            (Form::Let(body), ..) => {
                state.env = mem::take(&mut frame.env).bind(frame.term, value, now);
                body
            }
            _ => return Some(value),
        };
        state.kont.pop();
        (state.step, state.reductions) = (now, state.reductions + 1);
        return None;
    }
}

fn descend(state: &mut State, part: TermId) {
    state.step += 1;
    state.kont.push(Frame::new(state.term, None, state.env.clone(), state.step));
    state.term = part;
}

#[inline(always)]
fn small(value: &Value) -> Option<u64> {
    if let Value::Small(small) = value { Some(*small) } else { None }
}

impl Operator {
    #[inline(always)]
    fn apply(self, left: u64, right: u64) -> Option<u64> {
        match self {
            Operator::Add => left.checked_add(right),
            Operator::Sub => Some(left.saturating_sub(right)),
        }
    }
}

impl Plan {
    #[inline(always)]
    fn form(&self, term: TermId) -> Form {
        self.codes[term.0 as usize].form
    }
}
