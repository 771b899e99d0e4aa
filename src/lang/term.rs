//! The core term. The machine runs it, the rewriter rewrites it, and one printer shows it.

use std::ops::Deref;
use std::rc::Rc;

use super::{BinOp, GlobalId, Spelling, Test, Type, UnOp};
use crate::base::{Nat, Symbol, deep, memory};
use crate::syntax::Span;
use crate::syntax::tree::{Brackets, Grouping, Ident, Recursion};

#[derive(Clone)]
pub struct Term(Rc<Node>);

/// A place in a program's table of terms. A rewritten term keeps the id of the one it came from.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct TermId(pub u32);

pub struct Node {
    pub id: TermId,
    pub span: Span,
    pub shape: Shape,
    /// Its nodes, counting a shared subterm each time it appears.
    pub size: u32,
    pub has_mark: bool,
    free: Names,
}

#[derive(Clone)]
pub enum Shape {
    Var(Symbol, Slot),
    Global(Symbol, GlobalId),
    /// A name that nothing binds.
    Free(Symbol),
    Num(Nat, Spelling),
    Bool(bool),
    Fun(Rc<Binder>, Term),
    /// `fix (f : A -> B) (x : A) -> t`, a value.
    Fix(Rc<Binder>, Rc<Binder>, Term),
    /// `fix(w, M)`, which unfolds whenever it is reached.
    Mu(Rc<Binder>, Term),
    FixConstant(Option<Type>),
    App(Term, Term),
    Binary(BinOp, Term, Term),
    Unary(UnOp, Term),
    If(Test, Term, Term, Term),
    /// `ifz(M, N, w, P)`, where `w` is the predecessor of `M`.
    NatCase(Term, Term, Rc<Binder>, Term),
    Let(Rc<Binder>, Term, Term),
    Print(Rc<str>, Term),
    /// Only in terms that are made to be shown: `□`, `…`, or a closure's name.
    Label(Rc<str>),
    /// Only in terms that are made to be shown: a part that stands out.
    Marked(Mark, Term),
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Mark {
    Focus,
    Result,
}

/// Where a variable lives: so many binding forms out, and which of that form's names it is.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Slot {
    pub hops: u32,
    pub which: Which,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Which {
    Bound,
    /// The `f` of `fix (f : A -> B) (x : A)`.
    Itself,
}

#[derive(Clone)]
pub struct Binder {
    pub name: Symbol,
    pub span: Span,
    pub annotation: Option<Type>,
    pub sugar: Sugar,
}

/// How a binder was written, so that it is shown that way.
#[derive(Clone)]
pub enum Sugar {
    None,
    Param(Grouping, Function),
    /// The parameter that a `print` without an argument stands for.
    PrintArgument,
    /// The parameter of the function that the constant `fix` stands for by value.
    FixArgument,
    Let {
        recursion: Recursion,
        params: usize,
        result: Option<Type>,
        brackets: Brackets,
    },
}

/// The curried function that a parameter belongs to.
#[derive(Clone, Copy, Default)]
pub struct Function {
    pub name: Option<Ident>,
    /// `f` in `let f = fix (g : …)`.
    pub alias: Option<Ident>,
    /// How many of its parameters come before this one.
    pub earlier: u32,
}

/// The free names of a term, one bit each. Names past the 63rd share the last bit, which says "maybe".
#[derive(Clone, Copy)]
struct Names(u64);

impl Term {
    pub fn new(id: TermId, span: Span, shape: Shape) -> Term {
        let mut free = match shape {
            Shape::Var(name, _) | Shape::Global(name, _) | Shape::Free(name) => Names::of(name),
            _ => Names(0),
        };
        let (mut size, mut has_mark) = (1_u32, matches!(shape, Shape::Marked(..)));
        for (index, child) in shape.children().enumerate() {
            free.0 |=
                shape.binders_over(index).fold(child.free, |names, binder| names.without(binder.name)).0;
            size = size.saturating_add(child.size);
            has_mark |= child.has_mark;
        }
        memory::charge(memory::boxed::<Node>());
        Term(Rc::new(Node { id, span, shape, size, has_mark, free }))
    }

    /// A term from no place in the source.
    pub fn synthetic(shape: Shape) -> Term {
        Term::new(TermId::default(), Span::default(), shape)
    }

    /// A bound variable in a term that is shown or rewritten, where its place in an environment plays no part.
    pub fn variable(name: Symbol) -> Term {
        Term::synthetic(Shape::Var(name, Slot { hops: 0, which: Which::Bound }))
    }

    pub fn label(text: &str) -> Term {
        Term::synthetic(Shape::Label(text.into()))
    }

    pub fn marked(self, mark: Mark) -> Term {
        Term::synthetic(Shape::Marked(mark, self))
    }

    /// `… (t)`: the term, inside a context too large to show.
    pub fn inside_ellipsis(self) -> Term {
        Term::synthetic(Shape::App(Term::label("…"), self))
    }

    /// Another term from the same place in the source.
    pub fn reshaped(&self, shape: Shape) -> Term {
        Term::new(self.id, self.span, shape)
    }

    pub fn with_child(&self, index: usize, child: Term) -> Term {
        self.map_children(|at, old| if at == index { child.clone() } else { old.clone() })
    }

    /// Left to right. A term whose children all stay the same is shared, not copied.
    pub fn map_children(&self, mut change: impl FnMut(usize, &Term) -> Term) -> Term {
        let (mut shape, mut changed) = (self.shape.clone(), false);
        for (index, child) in shape.children_mut().enumerate() {
            let new = deep(|| change(index, child));
            changed |= !new.is(child);
            *child = new;
        }
        if changed { self.reshaped(shape) } else { self.clone() }
    }

    pub fn is(&self, other: &Term) -> bool {
        Rc::ptr_eq(&self.0, &other.0)
    }

    /// A quick test: `false` means that `name` is certainly not free here.
    pub fn may_mention(&self, name: Symbol) -> bool {
        self.free.0 & Names::of(name).0 != 0
    }

    /// Whether a binder of this name, put around the term, would seem to capture something.
    pub fn mentions(&self, name: Symbol) -> bool {
        if !self.may_mention(name) || Names::is_exact(name) {
            return self.may_mention(name);
        }
        match self.shape {
            Shape::Var(found, _) | Shape::Global(found, _) | Shape::Free(found) => found == name,
            _ => self.shape.children().enumerate().any(|(index, child)| {
                self.shape.binders_over(index).all(|binder| binder.name != name)
                    && deep(|| child.mentions(name))
            }),
        }
    }

    /// What is inside the first mark.
    pub fn marked_part(&self) -> Option<&Term> {
        let mut towards =
            std::iter::successors(Some(self), |term| term.shape.children().find(|child| child.has_mark));
        towards.find_map(|term| if let Shape::Marked(_, inner) = &term.shape { Some(inner) } else { None })
    }

    /// The name, if this is a variable of any kind.
    pub fn name(&self) -> Option<Symbol> {
        match self.shape {
            Shape::Var(name, _) | Shape::Global(name, _) | Shape::Free(name) => Some(name),
            _ => None,
        }
    }

    /// The parameter and the body, if this is a function.
    pub fn as_function(&self) -> Option<(&Binder, &Term)> {
        match &self.shape {
            Shape::Fun(param, body) | Shape::Fix(_, param, body) => Some((param, body)),
            _ => None,
        }
    }

    pub fn function(&self) -> Option<Function> {
        self.as_function().map(|(param, _)| match param.sugar {
            Sugar::Param(_, function) => function,
            _ => Function::default(),
        })
    }

    /// Whether this is the rest of a curried function that has taken some of its arguments.
    pub fn is_later_param(&self) -> bool {
        self.function().is_some_and(|function| function.earlier > 0)
    }

    /// Whether calling this function enters its body, rather than waiting for another argument.
    pub fn takes_last_param(&self) -> bool {
        self.as_function().is_some_and(|(_, body)| !body.is_later_param())
    }
}

/// The children of a `Shape`, borrowed in whichever way the shape is.
macro_rules! children {
    ($shape:expr) => {{
        use Shape::*;
        let children = match $shape {
            Var(..) | Global(..) | Free(_) | Num(..) | Bool(_) | FixConstant(_) | Label(_) => {
                [None, None, None]
            }
            Fun(_, a) | Fix(_, _, a) | Mu(_, a) | Unary(_, a) | Print(_, a) | Marked(_, a) => {
                [Some(a), None, None]
            }
            App(a, b) | Binary(_, a, b) | Let(_, a, b) => [Some(a), Some(b), None],
            If(_, a, b, c) | NatCase(a, b, _, c) => [Some(a), Some(b), Some(c)],
        };
        children.into_iter().flatten()
    }};
}

impl Shape {
    pub fn children(&self) -> impl Iterator<Item = &Term> {
        children!(self)
    }

    pub fn children_mut(&mut self) -> impl Iterator<Item = &mut Term> {
        children!(self)
    }

    /// The names that this form binds in its child number `index`, outermost first.
    pub fn binders_over(&self, index: usize) -> impl DoubleEndedIterator<Item = &Rc<Binder>> {
        let binders = match (self, index) {
            (Shape::Fix(own, param, _), 0) => [Some(own), Some(param)],
            (Shape::Fun(x, _) | Shape::Mu(x, _), 0)
            | (Shape::Let(x, ..), 1)
            | (Shape::NatCase(_, _, x, _), 2) => [Some(x), None],
            _ => [None, None],
        };
        binders.into_iter().flatten()
    }

    /// All the names that this form binds, outermost first.
    pub fn binders(&self) -> impl Iterator<Item = &Rc<Binder>> {
        [Which::Itself, Which::Bound].into_iter().filter_map(|which| self.binder(which))
    }

    /// The same binders, to be renamed.
    pub fn binders_mut(&mut self) -> impl Iterator<Item = &mut Rc<Binder>> {
        let binders = match self {
            Shape::Fix(own, param, _) => [Some(own), Some(param)],
            Shape::Fun(x, _) | Shape::Mu(x, _) | Shape::Let(x, ..) | Shape::NatCase(_, _, x, _) => {
                [Some(x), None]
            }
            _ => [None, None],
        };
        binders.into_iter().flatten()
    }

    pub fn binder(&self, which: Which) -> Option<&Rc<Binder>> {
        match (self, which) {
            (Shape::Fix(own, ..), Which::Itself) => Some(own),
            (Shape::Fix(_, x, _) | Shape::Fun(x, _) | Shape::Mu(x, _), Which::Bound) => Some(x),
            (Shape::Let(x, ..) | Shape::NatCase(_, _, x, _), Which::Bound) => Some(x),
            _ => None,
        }
    }
}

impl Names {
    fn of(name: Symbol) -> Names {
        Names(1 << name.index().min(63))
    }

    fn is_exact(name: Symbol) -> bool {
        name.index() < 63
    }

    fn without(self, name: Symbol) -> Names {
        if Names::is_exact(name) { Names(self.0 & !Names::of(name).0) } else { self }
    }
}

impl Deref for Term {
    type Target = Node;

    fn deref(&self) -> &Node {
        &self.0
    }
}

impl Drop for Node {
    fn drop(&mut self) {
        memory::release(memory::boxed::<Node>());
        if self.size > 16 {
            deep(|| self.shape = Shape::Bool(false));
        }
    }
}
