//! The terms whose values the fast path finds on the spot, since that calls nothing.

use super::recycle::Word;
use super::{Fast, HandOver};
use crate::lang::{GlobalId, TermId};
use crate::machine::{Env, Machine, Value};

/// The enums here have explicit tags, which are quicker to test.
#[repr(u8)]
pub(super) enum Operand {
    Local(u32),
    OwnName(u32, TermId),
    Global(GlobalId),
    Closure(TermId),
    Number(Number),
}

#[repr(u8)]
pub(super) enum Number {
    Constant(u64),
    /// `x + plus - minus`, which covers `x`, `x + n` and `x - n` with no branch.
    Offset {
        hops: u32,
        plus: u64,
        minus: u64,
    },
    Global(GlobalId),
    Operation(Operator, Box<(Number, Number)>),
}

#[derive(Clone, Copy)]
pub(super) enum Operator {
    Add,
    Sub,
}

impl Machine {
    #[inline(always)]
    pub(super) fn operand(&self, operand: &Operand, env: &Env) -> Fast<Word> {
        match operand {
            Operand::Number(number) => self.number(number, env).map(Word::small),
            Operand::Local(hops) => Word::of(local(env, *hops)?),
            Operand::OwnName(hops, code) => Ok(Word::closure(*code, outer(env, *hops)?.clone())),
            Operand::Global(id) => Word::of(self.global(*id)?),
            Operand::Closure(code) => Ok(Word::closure(*code, env.clone())),
        }
    }

    /// A closure's two halves, without building it.
    #[inline(always)]
    pub(super) fn callee<'a>(&'a self, function: &Operand, env: &'a Env) -> Fast<(TermId, &'a Env)> {
        let value = match function {
            Operand::OwnName(hops, code) => return Ok((*code, outer(env, *hops)?)),
            Operand::Closure(code) => return Ok((*code, env)),
            Operand::Local(hops) => local(env, *hops)?,
            Operand::Global(id) => self.global(*id)?,
            Operand::Number(_) => return Err(HandOver),
        };
        if let Value::Closure(code, captured) = value { Ok((*code, captured)) } else { Err(HandOver) }
    }

    /// The two common kinds are tested here, and the others are kept out of the caller's code.
    #[inline(always)]
    pub(super) fn number(&self, number: &Number, env: &Env) -> Fast<u64> {
        match *number {
            Number::Offset { hops, plus, minus } => {
                Ok(small(local(env, hops)?)?.checked_add(plus).ok_or(HandOver)?.saturating_sub(minus))
            }
            Number::Constant(n) => Ok(n),
            Number::Global(id) => self.global_number(id),
            Number::Operation(operator, ref operands) => self.operation(operator, operands, env),
        }
    }

    #[inline(never)]
    fn global_number(&self, id: GlobalId) -> Fast<u64> {
        small(self.global(id)?)
    }

    #[inline(never)]
    fn operation(&self, operator: Operator, (left, right): &(Number, Number), env: &Env) -> Fast<u64> {
        operator.apply(self.number(left, env)?, self.number(right, env)?)
    }

    #[inline(always)]
    fn global(&self, id: GlobalId) -> Fast<&Value> {
        Ok(&self.declared(id).ok_or(HandOver)?.value)
    }
}

#[inline(always)]
fn local(env: &Env, hops: u32) -> Fast<&Value> {
    Ok(&env.cell(hops).ok_or(HandOver)?.value)
}

#[inline(always)]
fn outer(env: &Env, hops: u32) -> Fast<&Env> {
    Ok(&env.cell(hops).ok_or(HandOver)?.outer)
}

#[inline(always)]
fn small(value: &Value) -> Fast<u64> {
    if let Value::Small(small) = value { Ok(*small) } else { Err(HandOver) }
}

impl Operator {
    #[inline(always)]
    pub fn apply(self, left: u64, right: u64) -> Fast<u64> {
        match self {
            Operator::Add => left.checked_add(right).ok_or(HandOver),
            Operator::Sub => Ok(left.saturating_sub(right)),
        }
    }
}
