//! The forms that stand for a term which has to be worked out, and is then added to the program as if it were written.

use std::collections::HashMap;
use std::rc::Rc;

use super::Elaborator;
use crate::base::{Symbol, deep};
use crate::lang::{Binder, Function, GlobalId, GlobalKind, Shape, Substituter, Sugar, Term};
use crate::syntax::tree::{Expr, Grouping, Ident};
use crate::syntax::{Construct, Span, letters_of};

impl Elaborator<'_> {
    /// `M[x := N]`. If `M` has a macro in which `x` is free, that is unfolded.
    pub(super) fn substitution(&mut self, body: &Expr, replacements: &[(Ident, Expr)], span: Span) -> Shape {
        let binders: Vec<_> =
            replacements.iter().map(|(x, _)| Rc::new(Binder::synthetic(x.name, None))).collect();
        let mut body = self.under(&binders, |this| this.term(body));
        let mut all = Vec::new();
        for (x, new) in replacements {
            if !body.mentions(x.name)
                && self
                    .program
                    .free_names
                    .iter()
                    .any(|&word| letters_of(word).contains(&x.name) && body.mentions(word))
            {
                self.program.idle_substitutions.push(span);
            }
            let new = self.term(new);
            if self.program.has_free(x.name) {
                // No binder around the macro may catch its `x`, so that gets a name which cannot be written.
                let hidden = Symbol::new(&format!("{} ", x.name));
                body = self.exposing(&body, [x.name, hidden], &mut HashMap::new());
                all.push((hidden, new.clone()));
            }
            all.push((x.name, new));
        }
        let mut substituter = Substituter::default();
        let result = substituter.substitute(&body, &all);
        self.written_anew(&result, result.size.max(substituter.copied), span)
    }

    /// `f²(x)` is `f (f x)`.
    pub(super) fn power(&mut self, function: &Expr, count: u32, argument: &Expr, span: Span) -> Shape {
        let (function, argument) = (self.term(function), self.term(argument));
        let applied =
            (0..count).fold(argument, |inner, _| Term::synthetic(Shape::App(function.clone(), inner)));
        self.written_anew(&applied, applied.size, span)
    }

    /// In `plp`, `fix F` is `μx. M` if `F` is a macro for `λx. M`.
    pub(super) fn fixed_point_of_macro(&mut self, fix: &Term, operand: &Term, span: Span) -> Option<Shape> {
        let is_fix =
            matches!(fix.shape, Shape::FixConstant(_)) && self.program.notation.has(Construct::FixOperator);
        let mut function = is_fix.then_some(operand)?;
        while let Shape::Global(_, id) = function.shape {
            function = &self.program[id].term;
        }
        let Shape::Fun(x, body) = &function.shape else { return None };
        let own = Rc::new(Binder { sugar: Sugar::None, ..Binder::clone(x) });
        let fixed = Term::synthetic(Shape::Mu(own, body.clone()));
        Some(self.written_anew(&fixed, fixed.size, span))
    }

    /// With `hidden` for each `free` that its macros have.
    fn exposing(&self, term: &Term, [free, hidden]: [Symbol; 2], done: &mut HashMap<GlobalId, Term>) -> Term {
        if matches!(term.shape, Shape::Free(name) if name == free) {
            return term.reshaped(Shape::Var(hidden));
        }
        let Shape::Global(_, id) = term.shape else {
            return term.map_children(|_, child| self.exposing(child, [free, hidden], done));
        };
        let definition = &self.program[id].term;
        if self.program[id].kind != GlobalKind::Macro {
            return term.clone();
        }
        if !done.contains_key(&id) {
            let exposed = deep(|| self.exposing(definition, [free, hidden], done));
            done.insert(id, exposed);
        }
        if done[&id].is(definition) { term } else { &done[&id] }.clone()
    }

    fn written_anew(&mut self, term: &Term, nodes: u32, span: Span) -> Shape {
        if self.has_room_for(nodes.into(), span) { self.copy(term, span) } else { Shape::Bool(false) }
    }

    /// Each term and binder of a program is in one place only. One that came from outside `whole` gets its span.
    fn copy(&mut self, term: &Term, whole: Span) -> Shape {
        let within = |span: Span| if whole.contains(span.start) { span } else { whole };
        let mut shape = term.shape.clone();
        for binder in shape.binders_mut() {
            let sugar = match binder.sugar.clone() {
                Sugar::Param(_, function) => {
                    Sugar::Param(Grouping::First, Function { earlier: 0, previous: None, ..function })
                }
                Sugar::Let { params: 1.., .. } => Sugar::None,
                plain @ (Sugar::None | Sugar::PrintArgument | Sugar::FixArgument | Sugar::Let { .. }) => {
                    plain
                }
            };
            let ident = Ident { name: binder.name, span: binder.span };
            *binder = self.program.add_binder(ident, binder.annotation.clone(), sugar);
        }
        for part in shape.parts_mut() {
            let span = part.term.origin().map_or(whole, |_| within(part.term.span()));
            let copied = deep(|| self.copy(part.term, whole));
            *part.term = self.program.add(span, copied);
        }
        shape
    }
}
