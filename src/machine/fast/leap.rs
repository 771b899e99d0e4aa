//! Taking the shortcuts of a plan.
//!
//! They cover the common cases only. On anything else (a big number, a `print`, a watched term, a
//! state that would get stuck) a leap stops short and hands over to `step`.

use std::convert::Infallible;
use std::mem;

use super::plan::{Code, Curried, Form, Plan, Second, Shortcut};
use super::recycle::{Spares, Word};
use super::{Fast, HandOver};
use crate::lang::{BinderId, Event, TermId};
use crate::machine::stack::Operands;
use crate::machine::{Env, Frame, Machine, Mode, Stack, State, Value};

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
    /// Goes no further than step `until`, and returns no value to a stack of depth `floor` or less. If its last step
    /// printed or was of a watched rule, it gives that step's event.
    pub fn leap(
        &self,
        state: &mut State,
        plan: &Plan,
        until: u64,
        floor: usize,
        most_memory: usize,
    ) -> Option<Event> {
        if plan.codes.is_empty() {
            return self.stride(state, plan, until, floor, most_memory);
        }
        if state.kont.depth() >= floor {
            self.take_shortcuts(state, plan, until, floor);
        }
        None
    }

    #[inline(never)]
    fn take_shortcuts(&self, state: &mut State, plan: &Plan, until: u64, floor: usize) {
        let Ok(value) = state.value().map(Word::of).transpose() else { return };
        let State { term, step, reductions, .. } = *state;
        let (env, spares) = (mem::take(&mut state.env), self.spares.take());
        let (codes, kont, mode) = (&plan.codes, &mut state.kont, &mut state.mode);
        *mode = Mode::Eval;
        let mut leap =
            Leap { machine: self, codes, kont, mode, term, env, step, reductions, until, floor, spares };
        let Err(HandOver) = leap.run(value);
        if leap.kont.depth() < SHALLOW {
            self.spares.set(leap.spares);
        }
        (state.term, state.env, state.step, state.reductions) =
            (leap.term, leap.env, leap.step, leap.reductions);
    }
}

impl<'a> Leap<'a> {
    /// Goes on until it has to hand over. `returning` is the value of a state that has one.
    #[inline(always)]
    fn run(&mut self, returning: Option<Word>) -> Fast<Infallible> {
        if let Some(value) = returning {
            self.give(value)?;
        }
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
                match left.as_ref().map(|left| self.machine.operand(left, &self.env)).transpose()? {
                    Some(Word { code: None, number, env }) => {
                        mem::forget(env);
                        self.push_after(Value::Small(number), now)
                    }
                    Some(Word { code: Some(code), env, .. }) => {
                        self.push_after(Value::Closure(code, env), now)
                    }
                    None => self.push(now),
                }
                self.land(*part, code);
                (code, now) = self.next()?;
            }
            match &code.shortcut {
                Shortcut::Call(function, argument) => {
                    let (function, captured) = self.machine.callee(function, &self.env)?;
                    let Form::Function(function, _) = self.form(function) else { return Err(HandOver) };
                    self.enter(
                        captured.clone(),
                        function.binder,
                        self.machine.operand(argument, &self.env)?,
                        now,
                    );
                    self.land(function.body, code);
                }
                Shortcut::Return(operand) => {
                    let value = self.machine.operand(operand, &self.env)?;
                    self.land(self.term, code);
                    self.give(value)?;
                }
                Shortcut::Let(binder, operand, body) => {
                    let value = self.machine.operand(operand, &self.env)?;
                    self.bind(*binder, value, now);
                    self.land(*body, code);
                }
                Shortcut::Curried(call) => self.curried(call, code, now)?,
                Shortcut::Branch(..) | Shortcut::Descend(..) => {}
                Shortcut::Guarded(guarded) => {
                    let (must_stop, first) = &**guarded;
                    if must_stop(self.machine, self.env.clone()) {
                        return Err(HandOver);
                    }
                    self.push(now);
                    self.land(*first, code);
                }
                Shortcut::None => return Err(HandOver),
            }
        }
    }

    #[inline(always)]
    fn curried(&mut self, call: &Curried, code: &Code, now: u64) -> Fast<()> {
        let (function, captured) = self.machine.callee(&call.function, &self.env)?;
        let Form::Function(outer, Some(inner)) = self.form(function) else {
            // The function does some work before it takes its second argument.
            self.step += 1;
            self.push(self.step);
            self.term = call.inner;
            return Ok(());
        };
        let (first, called) =
            (self.machine.operand(&call.first, &self.env)?, self.step + u64::from(call.first_call));
        match &call.second {
            Second::Operand(second) => {
                let second = self.machine.operand(second, &self.env)?;
                self.enter(captured.clone(), outer.binder, first, called);
                self.bind(inner.binder, second, now);
                self.land(inner.body, code);
            }
            Second::Term(second) => {
                let partial = self.spares.bind(captured.clone(), outer.binder, first, called);
                self.push_after(Value::Closure(outer.body, partial), now);
                self.land(*second, code);
            }
        }
        Ok(())
    }

    /// Fills frames until there is a term to evaluate.
    #[inline(always)]
    fn give(&mut self, mut value: Word) -> Fast<()> {
        loop {
            if self.step >= self.until || self.kont.depth() <= self.floor {
                return self.stop_at(value);
            }
            let now = self.step + 1;
            let Some(frame) = self.kont.top_mut() else { return self.stop_at(value) };
            let (term, form) = (frame.term, self.codes[frame.term.index()].form);
            self.term = match (form, &mut frame.operands) {
                (
                    Form::App(right) | Form::DynamicApp(right) | Form::Arithmetic(_, right),
                    operands @ Operands::None,
                ) => {
                    mem::forget(mem::replace(operands, Operands::One(value.into())));
                    (frame.hole, frame.created_at, frame.awaits_call) = (1, now, false);
                    self.spares.keep(mem::replace(&mut self.env, frame.env.clone()));
                    (self.term, self.step) = (right, now);
                    return Ok(());
                }
                (Form::Arithmetic(operator, _), Operands::One(Value::Small(left))) if value.is_small() => {
                    let Ok(result) = operator.apply(*left, value.number) else { return self.stop_at(value) };
                    self.resume();
                    (self.term, self.step, self.reductions, value.number) =
                        (term, now, self.reductions + 1, result);
                    continue;
                }
                (Form::App(_), Operands::One(Value::Closure(code, captured))) => {
                    let Form::Function(function, _) = self.codes[code.index()].form else {
                        return self.stop_at(value);
                    };
                    let captured = mem::take(captured);
                    self.resume();
                    self.enter(captured, function.binder, value, now);
                    function.body
                }
                (Form::DynamicApp(_), Operands::One(Value::Closure(code, captured))) => {
                    let Form::Function(function, _) = self.codes[code.index()].form else {
                        return self.stop_at(value);
                    };
                    drop(mem::take(captured));
                    self.resume();
                    self.bind(function.binder, value, now);
                    function.body
                }
                (Form::Ifz(zero, otherwise), Operands::None) if value.is_small() => {
                    self.resume();
                    if value.number == 0 { zero } else { otherwise }
                }
                (Form::Let(rest), Operands::None) => {
                    self.resume();
                    self.bind(rest.binder, value, now);
                    rest.body
                }
                _ => return self.stop_at(value),
            };
            (self.step, self.reductions) = (now, self.reductions + 1);
            return Ok(());
        }
    }

    /// Hands over in a state that returns `value`.
    #[inline(always)]
    fn stop_at(&mut self, value: Word) -> Fast<()> {
        *self.mode = Mode::Return(value.into());
        Err(HandOver)
    }

    /// Pops the top frame and goes back to its environment. Its operands must own nothing any more.
    #[inline(always)]
    fn resume(&mut self) {
        if let Some(Frame { env, operands, .. }) = self.kont.pop() {
            mem::forget(operands);
            self.spares.keep(mem::replace(&mut self.env, env));
        }
    }

    /// Leaves the current environment for that of a function's body.
    #[inline(always)]
    fn enter(&mut self, captured: Env, param: BinderId, argument: Word, now: u64) {
        self.spares.keep(mem::take(&mut self.env));
        self.env = self.spares.bind(captured, param, argument, now);
    }

    #[inline(always)]
    fn bind(&mut self, binder: BinderId, value: Word, now: u64) {
        self.env = self.spares.bind(mem::take(&mut self.env), binder, value, now);
    }

    /// The current term's shortcut and the step at which it ends, unless that is too far.
    #[inline(always)]
    fn next(&self) -> Fast<(&'a Code, u64)> {
        let code = &self.codes[self.term.index()];
        let end = self.step + u64::from(code.cost.steps);
        if end <= self.until { Ok((code, end)) } else { Err(HandOver) }
    }

    #[inline(always)]
    fn land(&mut self, term: TermId, taken: &Code) {
        self.term = term;
        self.step += u64::from(taken.cost.steps);
        self.reductions += u64::from(taken.cost.reductions);
    }

    /// The current term, with a hole for its first child.
    #[inline(always)]
    fn push(&mut self, now: u64) {
        self.kont.push(Frame::new(self.term, 0, Operands::None, self.env.clone(), now));
    }

    /// The current term, with the value of its first child and a hole for its second.
    #[inline(always)]
    fn push_after(&mut self, left: Value, now: u64) {
        self.kont.push(Frame::new(self.term, 1, Operands::One(left), self.env.clone(), now));
    }

    #[inline(always)]
    fn form(&self, term: TermId) -> Form {
        self.codes[term.index()].form
    }
}
