//! How the fast path stays away from the allocator, and from memory in general.
//!
//! `mem::forget` here is only ever given an empty environment or a small number. It leaks nothing,
//! and saves the test that dropping them would make.

use std::mem;

use super::{Env, Value};
use crate::lang::TermId;

/// Cells that nothing points at any more, kept to be filled again. Most calls free as many cells as
/// they need, so this saves nearly every trip to the allocator.
#[derive(Default)]
pub struct Spares(Env);

impl Spares {
    /// The same as `outer.bind(form, value, made)`.
    #[inline(always)]
    pub fn bind(&mut self, outer: Env, form: TermId, value: Word, created_at: u64) -> Env {
        let mut env = if self.0.cell(0).is_some() { mem::take(&mut self.0) } else { Spares::fresh() };
        if let Some(cell) = env.sole_cell() {
            mem::forget(mem::replace(&mut self.0, mem::replace(&mut cell.outer, outer)));
            (cell.form, cell.created_at) = (form, created_at);
            mem::forget(mem::replace(&mut cell.value, value.into()));
        }
        env
    }

    /// The same as dropping `env`.
    #[inline(always)]
    pub fn keep(&mut self, mut env: Env) {
        while let Some(cell) = env.sole_cell() {
            if !matches!(cell.value, Value::Small(_)) {
                cell.value = Value::Small(0);
            }
            let outer = mem::replace(&mut cell.outer, mem::take(&mut self.0));
            mem::forget(mem::replace(&mut self.0, mem::replace(&mut env, outer)));
        }
    }

    #[inline(never)]
    fn fresh() -> Env {
        Env::default().bind(TermId::default(), Value::Small(0), 0)
    }
}

/// A small number or a closure, laid out so that it can stay in registers.
pub struct Word {
    /// The default for a number.
    pub code: TermId,
    pub number: u64,
    pub env: Env,
}

impl Word {
    #[inline(always)]
    pub fn small(number: u64) -> Word {
        Word { code: TermId::default(), number, env: Env::default() }
    }

    #[inline(always)]
    pub fn closure(code: TermId, env: Env) -> Word {
        Word { code, number: 0, env }
    }

    #[inline(always)]
    pub fn of(value: &Value) -> Option<Word> {
        match value {
            Value::Small(number) => Some(Word::small(*number)),
            Value::Closure(code, env) => Some(Word::closure(*code, env.clone())),
            _ => None,
        }
    }

    #[inline(always)]
    pub fn is_small(&self) -> bool {
        self.code == TermId::default()
    }
}

impl From<Word> for Value {
    #[inline(always)]
    fn from(word: Word) -> Value {
        if word.is_small() {
            mem::forget(word.env);
            Value::Small(word.number)
        } else {
            Value::Closure(word.code, word.env)
        }
    }
}
