//! For each term, the longest run of steps that `leap` may take at once, worked out before running.

use crate::base::Nat;
use crate::lang::{BinOp, GlobalId, GlobalKind, Program, Scope, Semantics, Shape, Strategy, Term, TermId};
use crate::lang::{Test, Which};

/// Empty unless evaluation is by value with lexical scope.
pub struct Plan {
    pub(super) codes: Vec<Code>,
}

pub(super) struct Code {
    pub shortcut: Shortcut,
    /// What the shortcut adds to the state's counts.
    pub steps: u32,
    pub reductions: u32,
    pub form: Form,
}

/// What to do on reaching `⟨t, ρ, K⟩`. The enums here have explicit tags, which are quicker to test.
#[repr(u8)]
pub(super) enum Shortcut {
    /// Leave it to `step`.
    None,
    Return(Operand),
    Branch(Number, TermId, TermId),
    Let(Operand, TermId),
    Call(Operand, Operand),
    Curried(Box<Curried>),
    /// Push a frame, perhaps with its left value already, and evaluate the part for its hole.
    Descend(Option<Operand>, TermId),
}

/// `f a b`
pub(super) struct Curried {
    pub function: Operand,
    pub first: Operand,
    pub second: Second,
    /// `f a`, and the steps up to that call.
    pub inner: TermId,
    pub first_call: u32,
}

pub(super) enum Second {
    Operand(Operand),
    /// The shortcut ends where this term starts.
    Term(TermId),
}

/// What `leap` needs to know of a frame's term or a closure's code.
#[derive(Clone, Copy)]
#[repr(u8)]
pub(super) enum Form {
    Other,
    /// With the body's own body, if that is a `fun` which nobody watches.
    Function(TermId, Option<TermId>),
    App(TermId),
    Arithmetic(Operator, TermId),
    Ifz(TermId, TermId),
    Let(TermId),
}

/// A term whose value is found without calling anything.
#[repr(u8)]
pub(super) enum Operand {
    Local(u32),
    Itself(u32),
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

/// An operand's size is bounded, and so is the recursion over it.
const LARGEST_OPERAND: u32 = 15;

impl Plan {
    /// No shortcut passes over the start of a `watched` term. The ids are sorted.
    pub fn new(program: &Program, semantics: &Semantics, watched: &[TermId]) -> Plan {
        let applies = semantics.strategy == Strategy::Value && semantics.scope == Scope::Lexical;
        let planner = Planner { program, watched };
        Plan { codes: program.terms.iter().filter(|_| applies).map(|term| planner.code(term)).collect() }
    }
}

struct Planner<'a> {
    program: &'a Program,
    watched: &'a [TermId],
}

impl Planner<'_> {
    fn code(&self, term: &Term) -> Code {
        let planned = if self.is_watched(term) { None } else { self.fused(term).or_else(|| single(term)) };
        let (shortcut, steps, reductions) = planned.unwrap_or((Shortcut::None, 0, 0));
        Code { shortcut, steps, reductions, form: self.form(term) }
    }

    fn fused(&self, term: &Term) -> Option<(Shortcut, u32, u32)> {
        if let Some(operand) = self.operand(term) {
            return Some((Shortcut::Return(operand), steps(term), reductions(term)));
        }
        // Each of these pushes a frame, evaluates an operand and uses the frame: two steps more than the operand.
        let after =
            |first: &Term, shortcut, reduces| Some((shortcut, steps(first) + 2, reductions(first) + reduces));
        match &term.shape {
            Shape::If(Test::Zero, c, t, u) => after(c, Shortcut::Branch(self.number(c)?, t.id, u.id), 1),
            Shape::Let(_, t, u) => after(t, Shortcut::Let(self.operand(t)?, u.id), 1),
            Shape::Binary(BinOp::Add | BinOp::Sub, t, u) => {
                after(t, Shortcut::Descend(Some(self.operand(t)?), u.id), 0)
            }
            Shape::App(inner, u) if matches!(inner.shape, Shape::App(..)) => self.curried(inner, u),
            Shape::App(t, u) => match (self.operand(t)?, self.operand(u)) {
                (function, Some(argument)) => Some((
                    Shortcut::Call(function, argument),
                    steps(t) + steps(u) + 3,
                    reductions(t) + reductions(u) + 1,
                )),
                (function, None) => after(t, Shortcut::Descend(Some(function), u.id), 0),
            },
            _ => None,
        }
    }

    /// `app app f app-arg a call`, then `fun app-arg`, then perhaps `b call`.
    fn curried(&self, inner: &Term, b: &Term) -> Option<(Shortcut, u32, u32)> {
        let Shape::App(f, a) = &inner.shape else { return None };
        let (function, first) = (self.operand(f).filter(|_| !self.is_watched(inner))?, self.operand(a)?);
        let (first_call, reduced, inner) =
            (steps(f) + steps(a) + 4, reductions(f) + reductions(a) + 1, inner.id);
        let (second, more_steps, more_reductions) = match self.operand(b) {
            Some(second) => (Second::Operand(second), steps(b) + 1, reductions(b) + 1),
            None => (Second::Term(b.id), 0, 0),
        };
        let call = Box::new(Curried { function, first, second, inner, first_call });
        Some((Shortcut::Curried(call), first_call + 2 + more_steps, reduced + more_reductions))
    }

    fn operand(&self, term: &Term) -> Option<Operand> {
        match term.shape {
            _ if self.is_watched(term) => None,
            Shape::Var(_, slot) if slot.which == Which::Itself => Some(Operand::Itself(slot.hops)),
            Shape::Var(_, slot) => Some(Operand::Local(slot.hops)),
            Shape::Global(_, id) if self.program[id].kind == GlobalKind::Evaluated => {
                Some(Operand::Global(id))
            }
            Shape::Fun(..) | Shape::Fix(..) => Some(Operand::Closure(term.id)),
            _ => self.number(term).map(Operand::Number),
        }
    }

    fn number(&self, term: &Term) -> Option<Number> {
        match &term.shape {
            _ if self.is_watched(term) || term.size > LARGEST_OPERAND => None,
            Shape::Num(Nat::Small(n), _) => Some(Number::Constant(*n)),
            Shape::Var(_, slot) if slot.which == Which::Bound => {
                Some(Number::Offset { hops: slot.hops, plus: 0, minus: 0 })
            }
            Shape::Global(_, id) if self.program[*id].kind == GlobalKind::Evaluated => {
                Some(Number::Global(*id))
            }
            Shape::Binary(op, t, u) => Some(match (operator(*op)?, self.number(t)?, self.number(u)?) {
                (Operator::Add, Number::Offset { hops, plus: 0, minus: 0 }, Number::Constant(plus)) => {
                    Number::Offset { hops, plus, minus: 0 }
                }
                (Operator::Sub, Number::Offset { hops, plus, minus: 0 }, Number::Constant(minus)) => {
                    Number::Offset { hops, plus, minus }
                }
                (operator, left, right) => Number::Operation(operator, Box::new((left, right))),
            }),
            _ => None,
        }
    }

    fn form(&self, term: &Term) -> Form {
        match &term.shape {
            Shape::Fun(_, body) | Shape::Fix(_, _, body) => match &body.shape {
                Shape::Fun(_, inner) if !self.is_watched(body) => Form::Function(body.id, Some(inner.id)),
                _ => Form::Function(body.id, None),
            },
            Shape::App(_, u) => Form::App(u.id),
            Shape::Binary(op, _, u) => {
                operator(*op).map_or(Form::Other, |operator| Form::Arithmetic(operator, u.id))
            }
            Shape::If(Test::Zero, _, t, u) => Form::Ifz(t.id, u.id),
            Shape::Let(_, _, u) => Form::Let(u.id),
            _ => Form::Other,
        }
    }

    fn is_watched(&self, term: &Term) -> bool {
        self.watched.binary_search(&term.id).is_ok()
    }
}

fn single(term: &Term) -> Option<(Shortcut, u32, u32)> {
    match &term.shape {
        Shape::App(t, _) | Shape::Binary(_, t, _) | Shape::If(_, t, ..) | Shape::Let(_, t, _) => {
            Some((Shortcut::Descend(None, t.id), 1, 0))
        }
        _ => None,
    }
}

fn operator(op: BinOp) -> Option<Operator> {
    match op {
        BinOp::Add => Some(Operator::Add),
        BinOp::Sub => Some(Operator::Sub),
        BinOp::Eq | BinOp::Pair => None,
    }
}

/// An operation takes `op`, `op-right` and its own step. Anything else in an operand takes one.
fn steps(operand: &Term) -> u32 {
    1 + 4 * reductions(operand)
}

fn reductions(operand: &Term) -> u32 {
    if let Shape::Binary(..) = operand.shape { operand.size / 2 } else { 0 }
}
