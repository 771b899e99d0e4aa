//! The fast path: several steps at once, landing on exactly the state that `step` would reach.
//!
//! It covers the common cases only. On anything else (a big number, a `print`, a watched term, a
//! state that would get stuck) it stops short and leaves the next step to `step`.

use std::mem;

use super::plan::{Code, Curried, Form, Number, Operand, Operator, Plan, Second, Shortcut};
use super::recycle::{Spares, Word};
use super::{Env, Frame, Machine, Mode, Stack, State, Value};
use crate::lang::TermId;

/// Spare cells are kept from one leap to the next only on a stack this shallow, which bounds their number.
const SHALLOW: usize = 1 << 16;

/// The parts of a state that change at every step, taken out of it so that they can stay in registers.
struct Leap<'a> {
    machine: &'a Machine,
    codes: &'a [Code],
    kont: &'a mut Stack,
    mode: &'a mut Mode,
    term: TermId,
    env: Env,
    step: u64,
    reductions: u64,
    until: u64,
    floor: usize,
    spares: Spares,
}

impl Machine {
    /// Goes no further than step `until`, and returns no value to a stack of depth `floor` or less.
    pub fn leap(&self, state: &mut State, plan: &Plan, until: u64, floor: usize) {
        let value = state.value().map(Word::of);
        if plan.codes.is_empty() || state.kont.depth() < floor || matches!(value, Some(None)) {
            return;
        }
        let State { term, step, reductions, .. } = *state;
        let (env, spares, mode) = (mem::take(&mut state.env), self.spares.take(), &mut state.mode);
        *mode = Mode::Eval;
        let mut leap = Leap {
            machine: self,
            codes: &plan.codes,
            kont: &mut state.kont,
            mode,
            term,
            env,
            step,
            reductions,
            until,
            floor,
            spares,
        };
        if value.flatten().map_or(Some(()), |value| leap.give(value)).is_some() {
            leap.evaluate();
        }
        if leap.kont.depth() < SHALLOW {
            self.spares.set(leap.spares);
        }
        (state.term, state.env, state.step, state.reductions) =
            (leap.term, leap.env, leap.step, leap.reductions);
    }
}

impl<'a> Leap<'a> {
    /// Goes on until no shortcut applies, so it only ever gives `None`.
    #[inline(always)]
    fn evaluate(&mut self) -> Option<()> {
        loop {
            // A body usually branches, then pushes, then calls or returns. Testing for those in that
            // order is quicker than one jump on the kind of shortcut each time.
            let (mut code, mut now) = self.next()?;
            while let Shortcut::Branch(condition, zero, otherwise) = &code.shortcut {
                if self.machine.number(condition, &self.env)? == 0 {
                    // A real branch lets the processor guess, and run ahead of the load.
                    std::hint::black_box(());
                    self.land(*zero, code);
                } else {
                    self.land(*otherwise, code);
                }
                (code, now) = self.next()?;
            }
            if let Shortcut::Descend(left, part) = &code.shortcut {
                // Building each kind of value apart lets it be written straight into the frame.
                match left {
                    Some(left) => match self.machine.operand(left, &self.env)? {
                        word if word.is_small() => self.push(Some(Value::Small(word.number)), now),
                        word => self.push(Some(Value::Closure(word.code, word.env)), now),
                    },
                    None => self.push(None, now),
                }
                self.land(*part, code);
                (code, now) = self.next()?;
            }
            match &code.shortcut {
                Shortcut::Call(function, argument) => {
                    let (function, captured) = self.machine.callee(function, &self.env)?;
                    let Form::Function(body, _) = self.form(function) else { return None };
                    self.enter(captured.clone(), function, self.machine.operand(argument, &self.env)?, now);
                    self.land(body, code);
                }
                Shortcut::Return(operand) => {
                    let value = self.machine.operand(operand, &self.env)?;
                    self.land(self.term, code);
                    self.give(value)?;
                }
                Shortcut::Let(operand, body) => {
                    let value = self.machine.operand(operand, &self.env)?;
                    self.env = self.spares.bind(mem::take(&mut self.env), self.term, value, now);
                    self.land(*body, code);
                }
                Shortcut::Curried(call) => self.curried(call, code, now)?,
                Shortcut::Branch(..) | Shortcut::Descend(..) => {}
                Shortcut::None => return None,
            }
        }
    }

    #[inline(always)]
    fn curried(&mut self, call: &Curried, code: &Code, now: u64) -> Option<()> {
        let (function, captured) = self.machine.callee(&call.function, &self.env)?;
        let Form::Function(rest, Some(body)) = self.form(function) else {
            // The function does some work before it takes its second argument.
            self.step += 1;
            self.push(None, self.step);
            self.term = call.inner;
            return Some(());
        };
        let (first, called) =
            (self.machine.operand(&call.first, &self.env)?, self.step + u64::from(call.first_call));
        match &call.second {
            Second::Operand(second) => {
                let second = self.machine.operand(second, &self.env)?;
                self.enter(captured.clone(), function, first, called);
                self.env = self.spares.bind(mem::take(&mut self.env), rest, second, now);
                self.land(body, code);
            }
            Second::Term(second) => {
                let partial = self.spares.bind(captured.clone(), function, first, called);
                self.push(Some(Value::Closure(rest, partial)), now);
                self.land(*second, code);
            }
        }
        Some(())
    }

    /// Fills frames until there is a term to evaluate. It gives `None` if it has to stop first.
    #[inline(always)]
    fn give(&mut self, mut value: Word) -> Option<()> {
        loop {
            if self.step >= self.until || self.kont.depth() <= self.floor {
                return self.stop_at(value);
            }
            let now = self.step + 1;
            let Some(frame) = self.kont.top_mut() else { return self.stop_at(value) };
            let (term, form) = (frame.term, self.codes[frame.term.0 as usize].form);
            self.term = match (form, &mut frame.left) {
                (Form::App(right) | Form::Arithmetic(_, right), left @ None) => {
                    mem::forget(left.replace(value.into()));
                    (frame.created_at, frame.awaits_call) = (now, false);
                    self.spares.keep(mem::replace(&mut self.env, frame.env.clone()));
                    (self.term, self.step) = (right, now);
                    return Some(());
                }
                (Form::Arithmetic(operator, _), Some(Value::Small(left))) if value.is_small() => {
                    let Some(result) = operator.apply(*left, value.number) else {
                        return self.stop_at(value);
                    };
                    self.resume();
                    (self.term, self.step, self.reductions, value.number) =
                        (term, now, self.reductions + 1, result);
                    continue;
                }
                (Form::App(_), Some(Value::Closure(code, captured))) => {
                    let Form::Function(body, _) = self.codes[code.0 as usize].form else {
                        return self.stop_at(value);
                    };
                    let (code, captured) = (*code, mem::take(captured));
                    self.resume();
                    self.enter(captured, code, value, now);
                    body
                }
                (Form::Ifz(zero, otherwise), None) if value.is_small() => {
                    self.resume();
                    if value.number == 0 { zero } else { otherwise }
                }
                (Form::Let(body), None) => {
                    self.resume();
                    self.env = self.spares.bind(mem::take(&mut self.env), term, value, now);
                    body
                }
                _ => return self.stop_at(value),
            };
            (self.step, self.reductions) = (now, self.reductions + 1);
            return Some(());
        }
    }

    #[inline(always)]
    fn stop_at(&mut self, value: Word) -> Option<()> {
        *self.mode = Mode::Return(value.into());
        None
    }

    /// Pops the top frame and goes back to its environment. Its left value must own nothing any more.
    #[inline(always)]
    fn resume(&mut self) {
        if let Some(Frame { env, left, .. }) = self.kont.pop() {
            mem::forget(left);
            self.spares.keep(mem::replace(&mut self.env, env));
        }
    }

    /// Leaves the current environment for that of a function's body.
    #[inline(always)]
    fn enter(&mut self, captured: Env, code: TermId, argument: Word, created_at: u64) {
        self.spares.keep(mem::take(&mut self.env));
        self.env = self.spares.bind(captured, code, argument, created_at);
    }

    /// The current term's shortcut and the step at which it ends, unless that is too far.
    #[inline(always)]
    fn next(&self) -> Option<(&'a Code, u64)> {
        let code = &self.codes[self.term.0 as usize];
        let end = self.step + u64::from(code.steps);
        (end <= self.until).then_some((code, end))
    }

    #[inline(always)]
    fn land(&mut self, term: TermId, taken: &Code) {
        self.term = term;
        self.step += u64::from(taken.steps);
        self.reductions += u64::from(taken.reductions);
    }

    #[inline(always)]
    fn push(&mut self, left: Option<Value>, created_at: u64) {
        self.kont.push(Frame::new(self.term, left, self.env.clone(), created_at));
    }

    #[inline(always)]
    fn form(&self, term: TermId) -> Form {
        self.codes[term.0 as usize].form
    }
}

impl Machine {
    #[inline(always)]
    fn operand(&self, operand: &Operand, env: &Env) -> Option<Word> {
        match operand {
            Operand::Number(number) => self.number(number, env).map(Word::small),
            Operand::Local(hops) => Word::of(&env.cell(*hops)?.value),
            Operand::Itself(hops) => env.cell(*hops).map(|cell| Word::closure(cell.form, cell.outer.clone())),
            Operand::Global(id) => Word::of(&self.declared(*id)?.value),
            Operand::Closure(code) => Some(Word::closure(*code, env.clone())),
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
        match *number {
            Number::Offset { hops, plus, minus } => {
                Some(small(&env.cell(hops)?.value)?.checked_add(plus)?.saturating_sub(minus))
            }
            Number::Constant(n) => Some(n),
            _ => self.rarer_number(number, env),
        }
    }

    #[inline(never)]
    fn rarer_number(&self, number: &Number, env: &Env) -> Option<u64> {
        match number {
            Number::Global(id) => small(&self.declared(*id)?.value),
            Number::Operation(operator, operands) => {
                operator.apply(self.number(&operands.0, env)?, self.number(&operands.1, env)?)
            }
            Number::Offset { .. } | Number::Constant(_) => None,
        }
    }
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
