//! Values and environments.

use std::hash::{Hash, Hasher};
use std::mem;
use std::rc::Rc;

use crate::base::{Big, Nat, Symbol, memory};
use crate::lang::{Binder, Program, Slot, TermId, Which};

/// The explicit tag lets the fast path write a value a word at a time.
#[derive(Clone)]
#[repr(u32)]
pub enum Value {
    Small(u64),
    Big(Rc<Big>),
    Bool(bool),
    /// A `fun` or `fix` term, with the environment in which it was reached.
    Closure(TermId, Env),
    /// Its parts are kept in two cells of an environment, so one loop drops every long chain.
    Pair(Env),
    /// A term that is evaluated each time it is needed. Only variables and pairs hold one.
    Suspended(TermId, Env),
    /// A `let` whose right-hand side sees its own variable, under `--scope recursive`.
    Recursive(TermId, Env),
}

/// A chain of cells, innermost first.
#[derive(Clone, Default)]
pub struct Env(Option<Rc<Cell>>);

/// What one binding form added. A `fix` adds two names in one cell: its own value is the closure of
/// `form` and `outer`, so it needs no room.
pub struct Cell {
    pub form: TermId,
    pub value: Value,
    pub created_at: u64,
    pub outer: Env,
}

/// One name of an environment.
#[derive(Clone, Copy)]
pub struct Binding<'a> {
    pub binder: &'a Binder,
    pub cell: &'a Cell,
    /// How many cells come before its own.
    pub hops: u32,
    pub which: Which,
}

impl Value {
    pub fn nat(&self) -> Option<Nat> {
        match self {
            Value::Small(small) => Some(Nat::Small(*small)),
            Value::Big(big) => Some(Nat::Big(big.clone())),
            _ => None,
        }
    }

    pub fn pair(form: TermId, first: Value, second: Value) -> Value {
        Value::Pair(Env::default().bind(form, second, 0).bind(form, first, 0))
    }

    pub fn parts(&self) -> Option<(&Value, &Value)> {
        let Value::Pair(cells) = self else { return None };
        Some((&cells.cell(0)?.value, &cells.cell(1)?.value))
    }

    #[inline]
    fn env_mut(&mut self) -> Option<&mut Env> {
        match self {
            Value::Closure(_, env)
            | Value::Pair(env)
            | Value::Suspended(_, env)
            | Value::Recursive(_, env) => Some(env),
            Value::Small(_) | Value::Big(_) | Value::Bool(_) => None,
        }
    }
}

impl From<Nat> for Value {
    fn from(number: Nat) -> Value {
        match number {
            Nat::Small(small) => Value::Small(small),
            Nat::Big(big) => Value::Big(big),
        }
    }
}

impl Env {
    #[inline]
    pub fn bind(self, form: TermId, value: Value, created_at: u64) -> Env {
        memory::charge(memory::boxed::<Cell>());
        Env(Some(Rc::new(Cell { form, value, created_at, outer: self })))
    }

    #[inline]
    pub fn cell(&self, hops: u32) -> Option<&Cell> {
        let mut cell = self.0.as_deref()?;
        for _ in 0..hops {
            cell = cell.outer.0.as_deref()?;
        }
        Some(cell)
    }

    pub fn cells(&self) -> impl Iterator<Item = &Cell> {
        std::iter::successors(self.0.as_deref(), |cell| cell.outer.0.as_deref())
    }

    pub fn get(&self, slot: Slot) -> Option<Value> {
        self.cell(slot.hops).map(|cell| cell.get(slot.which))
    }

    /// Every name, innermost first, shadowed ones too.
    pub fn bindings<'a>(&'a self, program: &'a Program) -> impl Iterator<Item = Binding<'a>> {
        self.cells().zip(0..).flat_map(move |(cell, hops)| {
            let binding = move |which| {
                Some(Binding { binder: program[cell.form].shape.binder(which)?, cell, hops, which })
            };
            [Which::Bound, Which::Itself].into_iter().filter_map(binding)
        })
    }

    pub fn find<'a>(&'a self, program: &'a Program, name: Symbol) -> Option<Binding<'a>> {
        self.bindings(program).find(|binding| binding.binder.name == name)
    }

    #[inline]
    fn is_sole(&self) -> bool {
        self.0.as_ref().is_some_and(|cell| Rc::strong_count(cell) == 1)
    }

    /// The first cell, if nothing else points at it.
    #[inline(always)]
    pub(super) fn sole_cell(&mut self) -> Option<&mut Cell> {
        self.0.as_mut().and_then(Rc::get_mut)
    }
}

/// By identity: two chains are equal if they are the same cells.
impl PartialEq for Env {
    fn eq(&self, other: &Env) -> bool {
        self.0.as_ref().map(Rc::as_ptr) == other.0.as_ref().map(Rc::as_ptr)
    }
}

impl Eq for Env {}

impl Hash for Env {
    fn hash<H: Hasher>(&self, state: &mut H) {
        self.0.as_ref().map(Rc::as_ptr).hash(state);
    }
}

impl Cell {
    pub fn get(&self, which: Which) -> Value {
        match which {
            Which::Bound => self.value.clone(),
            Which::Itself => Value::Closure(self.form, self.outer.clone()),
        }
    }

    /// Frees what only this cell keeps alive. A loop, since a chain of closures can be millions long.
    #[inline(never)]
    fn drop_chain(&mut self) {
        let mut waiting: Vec<Env> =
            self.value.env_mut().map(mem::take).into_iter().filter(Env::is_sole).collect();
        let mut env = mem::take(&mut self.outer);
        loop {
            while let Some(cell) = env.sole_cell() {
                waiting.extend(cell.value.env_mut().map(mem::take).filter(Env::is_sole));
                env = mem::take(&mut cell.outer);
            }
            let Some(next) = waiting.pop() else { return };
            env = next;
        }
    }
}

impl Binding<'_> {
    pub fn value(&self) -> Value {
        self.cell.get(self.which)
    }
}

impl Drop for Cell {
    #[inline]
    fn drop(&mut self) {
        memory::release(memory::boxed::<Cell>());
        // A value may hold the only other reference to `outer`, so any environment in it counts.
        if self.outer.is_sole() || self.value.env_mut().is_some_and(|env| env.0.is_some()) {
            self.drop_chain();
        }
    }
}
