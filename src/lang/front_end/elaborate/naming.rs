//! The name that a function goes by on the screen, which is usually written outside it: `let f = λx. t`.

use crate::lang::Function;
use crate::syntax::tree::{Expr, ExprKind, Ident};

/// What the surroundings of a term say about it, in case it is a function.
#[derive(Clone, Copy)]
pub(super) enum Naming {
    Function(Function),
    /// The term is the argument in `fix (λf. …)`, where the first `λ` only names the function inside it.
    UnderFix(Function),
}

const UNNAMED: Function = Function { name: None, alias: None, earlier: 0, previous: None };

impl Naming {
    pub const ANONYMOUS: Naming = Naming::Function(UNNAMED);

    /// For the right-hand side of `let name = …`.
    pub fn of_let(name: Ident) -> Naming {
        Naming::Function(Function { name: Some(name), ..UNNAMED })
    }

    pub fn function(self) -> Function {
        let (Naming::Function(function) | Naming::UnderFix(function)) = self;
        function
    }

    /// `fix (own : …) …` goes by its own name, which is the one that its body calls.
    pub fn of_fix(self, own: Ident) -> Function {
        Function { name: Some(own), alias: self.outer_name(), ..UNNAMED }
    }

    /// The body of `fix(own, …)` or `fix (λown. …)` goes by its macro's name, whatever it calls itself.
    pub fn of_recursive_body(self, own: Ident) -> Naming {
        Naming::Function(Function { name: self.outer_name().or(Some(own)), alias: Some(own), ..UNNAMED })
    }

    pub fn of_argument(self, function: &Expr) -> Naming {
        match matches!(*function.kind, ExprKind::FixConstant(_)) {
            true => Naming::UnderFix(self.function()),
            false => Naming::ANONYMOUS,
        }
    }

    /// For the `body` of `λx. body`. In `λx. λy. t` there is one function, of two parameters.
    pub fn of_body(function: Function, body: &Expr) -> Naming {
        match matches!(*body.kind, ExprKind::Fun(..)) {
            true => Naming::Function(Function { earlier: function.earlier + 1, ..function }),
            false => Naming::ANONYMOUS,
        }
    }

    fn outer_name(self) -> Option<Ident> {
        self.function().name.filter(|_| self.function().earlier == 0)
    }
}
