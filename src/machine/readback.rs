//! From the machine's values, frames and states back to terms, by substituting environments.

use std::rc::Rc;

use super::{Env, Frame, Machine, Mode, State, Value};
use crate::base::{Symbol, deep};
use crate::lang::{BinOp, Mark, Scope, Shape, Spelling, Sugar, Term, TermId};

/// Reading a closure back is exponential at worst, so a reader has a budget. Past it, it writes `…`.
pub struct Reader<'a> {
    machine: &'a Machine,
    folding: Folding,
    nodes_left: u32,
    /// The names bound inside the term being read.
    bound: Vec<Symbol>,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Folding {
    /// Top-level functions and recursive ones stay under their names.
    Names,
    /// Only top-level functions do, so the term is closed.
    Closed,
}

impl<'a> Reader<'a> {
    pub fn new(machine: &'a Machine, folding: Folding, nodes: u32) -> Self {
        Reader { machine, folding, nodes_left: nodes, bound: Vec::new() }
    }

    pub fn ran_out(&self) -> bool {
        self.nodes_left == 0
    }

    /// The control, marked, inside its nearest `frames` frames.
    pub fn whole(&mut self, state: &State, frames: usize) -> Term {
        let control = self.control(state).marked(Mark::Focus);
        self.plug(control, state, 0, frames)
    }

    /// The same, with the mark on what the next step reduces: the control, or the top frame filled by it.
    pub fn whole_at_redex(&mut self, state: &State, frames: usize) -> Term {
        let (Mode::Return(_), Some(top)) = (&state.mode, state.kont.top()) else {
            return self.whole(state, frames);
        };
        let control = self.control(state);
        let redex = self.frame(top, control).marked(Mark::Focus);
        self.plug(redex, state, 1, frames)
    }

    pub fn control(&mut self, state: &State) -> Term {
        match &state.mode {
            Mode::Eval => self.term(state.term, &state.env),
            Mode::Return(value) => self.value(value),
        }
    }

    pub fn term(&mut self, term: TermId, env: &Env) -> Term {
        let outside = std::mem::take(&mut self.bound);
        let read = self.substitute(&self.machine.program[term], env);
        self.bound = outside;
        read
    }

    pub fn value(&mut self, value: &Value) -> Term {
        match value {
            Value::Closure(code, _) | Value::Suspended(code, _) => {
                self.folded(*code).unwrap_or_else(|| self.unfolded(value))
            }
            _ => self.unfolded(value),
        }
    }

    /// A value that shows its own code, even if it has a name.
    pub fn unfolded(&mut self, value: &Value) -> Term {
        if !self.spend() {
            return Term::label("…");
        }
        let code = |id: TermId| &self.machine.program[id];
        deep(|| match (value, value.nat(), value.parts()) {
            (_, Some(number), _) => Term::made(Shape::Num(number, Spelling::Digits)),
            (_, _, Some((first, second))) => {
                Term::made(Shape::Binary(BinOp::Pair, self.value(first), self.value(second)))
            }
            (Value::Bool(truth), ..) => Term::made(Shape::Bool(*truth)),
            (Value::Closure(id, _), ..) if is_fix_constant(code(*id)) => {
                code(*id).reshaped(Shape::FixConstant(None))
            }
            // Under dynamic scope a closure's variables get their values from whoever calls it.
            (Value::Closure(id, _), ..) if self.machine.semantics.scope == Scope::Dynamic => {
                code(*id).clone()
            }
            (Value::Closure(id, env) | Value::Suspended(id, env), ..) => self.term(*id, env),
            (Value::Recursive(form, _), ..) => match &code(*form).shape {
                Shape::Let(binder, ..) => Term::made(Shape::Free(binder.name)),
                _ => Term::label("…"),
            },
            _ => Term::label("…"),
        })
    }

    fn plug(&mut self, inner: Term, state: &State, skipped: usize, frames: usize) -> Term {
        let plugged = state
            .kont
            .frames()
            .skip(skipped)
            .take(frames)
            .fold(inner, |inner, frame| self.frame(frame, inner));
        if state.kont.depth() - skipped > frames { plugged.inside_ellipsis() } else { plugged }
    }

    fn frame(&mut self, frame: &Frame, inner: Term) -> Term {
        let form = &self.machine.program[frame.term];
        form.map_children(|index, child| match &frame.left {
            _ if index == frame.hole() => inner.clone(),
            Some(left) => self.value(left),
            None => self.inside(form, index, child, &frame.env),
        })
    }

    fn substitute(&mut self, term: &Term, env: &Env) -> Term {
        if !self.spend() {
            return Term::label("…");
        }
        let lexical = self.machine.semantics.scope == Scope::Lexical;
        let value = match &term.shape {
            Shape::Var(name, _) | Shape::Free(name) | Shape::Global(name, _) if self.bound.contains(name) => {
                None
            }
            Shape::Global(..) if lexical => None,
            Shape::Var(name, _) | Shape::Free(name) | Shape::Global(name, _) => {
                env.find(&self.machine.program, *name).map(|binding| binding.value())
            }
            Shape::Fun(..) | Shape::Fix(..) if self.machine.semantics.scope == Scope::Dynamic => None,
            _ => return term.map_children(|index, child| self.inside(term, index, child, env)),
        };
        value.map_or_else(|| term.clone(), |value| self.value(&value))
    }

    fn inside(&mut self, form: &Term, index: usize, child: &Term, env: &Env) -> Term {
        let before = self.bound.len();
        self.bound.extend(form.shape.binders_over(index).map(|binder| binder.name));
        if let (Shape::Let(binder, ..), 0, Scope::Recursive) =
            (&form.shape, index, self.machine.semantics.scope)
        {
            self.bound.push(binder.name);
        }
        let read = self.substitute(child, env);
        self.bound.truncate(before);
        read
    }

    fn folded(&self, code: TermId) -> Option<Term> {
        let program = &self.machine.program;
        if let Some(id) = program.declaration_of(code) {
            return Some(Term::made(Shape::Global(program[id].binder.name, id)));
        }
        match &program[code].shape {
            Shape::Fix(own, ..) | Shape::Rec(own, _) if self.folding == Folding::Names => {
                Some(Term::made(Shape::Label(Rc::from(own.name.as_str()))))
            }
            _ => None,
        }
    }

    fn spend(&mut self) -> bool {
        self.nodes_left = self.nodes_left.saturating_sub(1);
        !self.ran_out()
    }
}

fn is_fix_constant(code: &Term) -> bool {
    code.as_function().is_some_and(|(param, _)| matches!(param.sugar, Sugar::FixArgument))
}
