//! Making a term fit to print, so that its text means what the term means.
//!
//! A term knows which declaration each name stands for, and text does not. Reduction can bring a name
//! to where it is hidden: by a later declaration, and then it is unfolded; or by a binder around it, and
//! then the binder is renamed.

use std::collections::{HashMap, HashSet};
use std::rc::Rc;

use crate::base::{Symbol, can_go_deeper, deep};
use crate::lang::{
    GlobalId, GlobalKind, GlobalScope, Program, Scope, Shape, Spelling, Sugar, Term, Type, UnOp,
};
use crate::syntax::Style;

/// How a term is to be printed.
pub struct Presentation<'a> {
    pub program: &'a Program,
    pub scope: Scope,
    /// Where the text is to be read, which says what the names of types mean.
    pub global_scope: GlobalScope,
    /// Whether a declaration stays under its name.
    pub keeps: &'a dyn Fn(GlobalId) -> bool,
    /// Past this many nodes, the term is cut short with `…`. A marked part has its own allowance.
    pub nodes: u32,
}

pub struct Presented {
    pub term: Term,
    pub is_cut: bool,
}

type Definition<'a> = &'a mut dyn FnMut(GlobalId) -> Option<Term>;

impl Presentation<'_> {
    pub fn of(&self, term: &Term, definition: Definition) -> Presented {
        let mut unfolder =
            Unfolder { how: self, definition, nodes_left: self.nodes, is_cut: false, free: HashSet::new() };
        let mut unfolded = unfolder.unfold(term);
        // A declaration cannot keep a name that a free variable has too.
        if !unfolder.free.is_empty() {
            unfolder.nodes_left = self.nodes;
            unfolded = unfolder.unfold(&unfolded);
        }
        // Under dynamic scope a name is meant to be captured, and renaming would change the meaning.
        let term = if self.scope == Scope::Dynamic { unfolded } else { without_capture(&unfolded, self) };
        Presented { term, is_cut: unfolder.is_cut }
    }
}

impl Program {
    /// Whether the name of a declaration still means it at `global_scope`. A built-in one gives way to the user's.
    pub fn is_named_at(&self, id: GlobalId, global_scope: GlobalScope) -> bool {
        match self.declaration_named(self[id].binder.name, global_scope) {
            Some(named) => named == id,
            None => self[id].kind == GlobalKind::BuiltIn,
        }
    }
}

struct Unfolder<'a, 'd> {
    how: &'a Presentation<'a>,
    definition: Definition<'d>,
    nodes_left: u32,
    is_cut: bool,
    /// The free variables that are spelt like a declaration.
    free: HashSet<Symbol>,
}

impl Unfolder<'_, '_> {
    fn unfold(&mut self, term: &Term) -> Term {
        if (self.nodes_left == 0 || !can_go_deeper()) && !term.has_mark {
            self.is_cut = true;
            return Term::elided();
        }
        self.nodes_left = self.nodes_left.saturating_sub(1);
        if let Shape::Global(name, id) = term.shape
            && (!(self.how.keeps)(id) || self.free.contains(&name))
            && let Some(definition) = (self.definition)(id)
        {
            return deep(|| self.unfold(&definition));
        }
        if let Shape::Free(name) = term.shape
            && self.how.scope != Scope::Dynamic
            && self.how.program.declaration_named(name, self.how.global_scope).is_some()
        {
            self.free.insert(name);
        }
        let outside = matches!(term.shape, Shape::Marked(..))
            .then(|| std::mem::replace(&mut self.nodes_left, self.how.nodes));
        let unfolded = self.retyped(term).map_children(|_, child| self.unfold(child));
        self.nodes_left = outside.unwrap_or(self.nodes_left);
        unfolded
    }

    /// The same form, with its annotations as they can be written in the global scope.
    fn retyped(&self, term: &Term) -> Term {
        if !self.how.program.has_synonyms() {
            return term.clone();
        }
        let rewrite = |annotation: &mut Option<Type>| {
            *annotation =
                annotation.as_ref().map(|written| self.how.program.type_at(written, self.how.global_scope));
        };
        let mut shape = term.shape.clone();
        shape.subscripts_mut().iter_mut().for_each(rewrite);
        for binder in shape.binders_mut().map(Rc::make_mut) {
            rewrite(&mut binder.annotation);
            if let Sugar::Let { result, .. } = &mut binder.sugar {
                rewrite(result);
            }
        }
        term.reshaped(shape)
    }
}

/// Renames each binder that stands around a top-level name, a free name or a constant of its own spelling.
/// It takes two passes,
/// so the time is linear in the size of the term.
fn without_capture(term: &Term, how: &Presentation) -> Term {
    let mut renamer =
        Renamer { scope: how.scope, style: Some(&how.program.notation.row().style), ..Renamer::default() };
    renamer.survey(term);
    if renamer.capturing.is_empty() {
        return term.clone();
    }
    renamer.binders_seen = 0;
    renamer.rename(term)
}

#[derive(Default)]
struct Renamer {
    style: Option<&'static Style>,
    scope: Scope,
    /// Binders are numbered in the order of a pass.
    binders_seen: usize,
    /// For each name, the binders around the current subterm, outermost first.
    around: HashMap<Symbol, Vec<usize>>,
    capturing: HashSet<usize>,
    taken: HashSet<Symbol>,
    primed: HashMap<Symbol, Symbol>,
}

impl Renamer {
    fn survey(&mut self, term: &Term) {
        self.taken.extend(term.name().into_iter().chain(term.shape.binders().map(|binder| binder.name)));
        if let Some(name) = self.outer_name(term) {
            // Those outside a binder that is known to capture are known too.
            for &binder in self.around.get(&name).into_iter().flatten().rev() {
                if !self.capturing.insert(binder) {
                    break;
                }
            }
        }
        self.inside(term, |this, child| {
            this.survey(child);
            child.clone()
        });
    }

    /// The word that `term` is written with, if no binder around it is meant to bind that.
    fn outer_name(&self, term: &Term) -> Option<Symbol> {
        #[expect(clippy::wildcard_enum_match_arm, reason = "no binder can take another keyword")]
        match term.shape {
            Shape::Global(name, _) | Shape::Free(name) => Some(name),
            Shape::Num(_, Spelling::Word) => Some(Symbol::new(self.style?.zero)),
            Shape::Unary(UnOp::Succ, _) => Some(Symbol::new(self.style?.succ)),
            _ => None,
        }
    }

    fn rename(&mut self, term: &Term) -> Term {
        if let Shape::Var(name) = term.shape {
            let binder = self.around.get(&name).and_then(|binders| binders.last());
            let is_renamed = binder.is_some_and(|binder| self.capturing.contains(binder));
            return if is_renamed { term.reshaped(Shape::Var(self.prime(name))) } else { term.clone() };
        }
        let first = self.binders_seen;
        let mut shape = self.inside(term, Self::rename).shape.clone();
        for (binder, number) in shape.binders_mut().zip(first..) {
            if self.capturing.contains(&number) {
                Rc::make_mut(binder).name = self.prime(binder.name);
            }
        }
        term.reshaped(shape)
    }

    /// Visits each child with the binders that stand around it.
    fn inside(&mut self, term: &Term, visit: impl Fn(&mut Self, &Term) -> Term) -> Term {
        let (first, scope) = (self.binders_seen, self.scope);
        self.binders_seen += term.shape.binders().count();
        term.map_children(|index, child| {
            let over = || {
                let numbered = term.shape.binders().zip(first..);
                numbered.filter(|(binder, _)| {
                    scope.binders_over(term, index).iter().any(|over| Rc::ptr_eq(over, binder))
                })
            };
            for (binder, number) in over() {
                self.around.entry(binder.name).or_default().push(number);
            }
            let visited = visit(self, child);
            for (binder, _) in over() {
                self.around.entry(binder.name).or_default().pop();
            }
            visited
        })
    }

    /// The first of `y'`, `y''`, … that the term does not use.
    fn prime(&mut self, name: Symbol) -> Symbol {
        *self.primed.entry(name).or_insert_with(|| {
            let fresh = name.primed_until(|candidate| !self.taken.contains(&candidate));
            self.taken.insert(fresh);
            fresh
        })
    }
}
