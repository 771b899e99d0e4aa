//! Substitution that never captures a variable.

use std::collections::HashSet;
use std::rc::Rc;

use crate::base::{Limit, Symbol, deep, limits};
use crate::lang::{GlobalId, Shape, Slot, Term, Which};

/// A bound variable that had to change its name.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Renaming {
    pub from: Symbol,
    pub to: Symbol,
}

type Replacement = (Symbol, Term);

/// Replaces all the names at once. If one is listed twice, the first counts.
pub fn substitute(term: &Term, replacements: &[Replacement], renamings: &mut Vec<Renaming>) -> Term {
    if !replacements.iter().any(|(name, _)| term.may_mention(*name)) {
        return term.clone();
    }
    if let Shape::Var(name, _) = term.shape {
        return replacements
            .iter()
            .find(|(replaced, _)| *replaced == name)
            .map_or(term, |(_, new)| new)
            .clone();
    }
    let Some((scope, body)) = binding_scope(term) else {
        return term.map_children(|_, child| substitute(child, replacements, renamings));
    };
    let is_shadowed = |name| term.shape.binders_over(scope).any(|binder| binder.name == name);
    let mut inside: Vec<Replacement> =
        replacements.iter().filter(|(name, _)| !is_shadowed(*name)).cloned().collect();
    let captures = |name| inside.iter().any(|(replaced, new)| new.mentions(name) && body.mentions(*replaced));
    let (renamed, renames) =
        rename_binders(term, captures, |name| inside.iter().any(|(_, new)| new.mentions(name)));
    for &renaming in &renames {
        if !renamings.contains(&renaming) && renamings.len() < 8 {
            renamings.push(renaming);
        }
    }
    inside.extend(renames.iter().rev().map(Renaming::replacement));
    renamed.map_children(|index, child| {
        substitute(child, if index == scope { &inside } else { replacements }, renamings)
    })
}

/// Unfolding a macro can bring its names under a binder of the same spelling. Nothing is captured,
/// but it would look so, and this renames such binders in a term that is about to be shown.
pub fn without_shadowing(term: &Term) -> Term {
    const LARGEST_READ: u32 = 2000;
    if term.size > LARGEST_READ { term.clone() } else { unshadow(term, &names_from_outside(term)) }
}

fn unshadow(term: &Term, suspects: &HashSet<Symbol>) -> Term {
    let Some((scope, body)) = binding_scope(term) else {
        return term.map_children(|_, child| unshadow(child, suspects));
    };
    let hides = |name| suspects.contains(&name) && names_from_outside(body).contains(&name);
    let (renamed, renames) = rename_binders(term, hides, |_| false);
    let inside: Vec<Replacement> = renames.iter().rev().map(Renaming::replacement).collect();
    renamed.map_children(|index, child| {
        unshadow(&substitute(child, if index == scope { &inside } else { &[] }, &mut Vec::new()), suspects)
    })
}

/// The top-level and free names in a term.
fn names_from_outside(term: &Term) -> HashSet<Symbol> {
    let (mut names, mut pending) = (HashSet::new(), vec![term]);
    while let Some(term) = pending.pop() {
        if let Shape::Global(name, _) | Shape::Free(name) = term.shape {
            names.insert(name);
        }
        pending.extend(term.shape.children());
    }
    names
}

/// The term with every top-level name replaced by what `definition` gives for it.
pub fn expand(term: &Term, definition: &mut dyn FnMut(GlobalId) -> Option<Term>) -> Result<Term, Limit> {
    fn walk(term: &Term, definition: &mut dyn FnMut(GlobalId) -> Option<Term>, nodes: &mut u32) -> Term {
        *nodes = nodes.saturating_add(1);
        match term.shape {
            _ if *nodes > limits::TERM_NODES => term.clone(),
            Shape::Global(_, id) => {
                definition(id).map_or(term.clone(), |body| deep(|| walk(&body, definition, nodes)))
            }
            _ => term.map_children(|_, child| walk(child, definition, nodes)),
        }
    }
    let mut nodes = 0;
    let expanded = walk(term, definition, &mut nodes);
    if nodes > limits::TERM_NODES { Err(Limit::TermSize) } else { Ok(without_shadowing(&expanded)) }
}

/// The child over which `term` binds names, with its index.
fn binding_scope(term: &Term) -> Option<(usize, &Term)> {
    term.shape.children().enumerate().find(|&(index, _)| term.shape.binders_over(index).next().is_some())
}

/// Gives each binder of `term` that `must_go` the first free name among `y'`, `y''`, …. The body is left as it is.
fn rename_binders(
    term: &Term,
    must_go: impl Fn(Symbol) -> bool,
    is_taken: impl Fn(Symbol) -> bool,
) -> (Term, Vec<Renaming>) {
    let Some((scope, body)) = binding_scope(term) else { return (term.clone(), Vec::new()) };
    let mut shape = term.shape.clone();
    let mut renames: Vec<Renaming> = Vec::new();
    for binder in shape.binders_mut().filter(|binder| must_go(binder.name)) {
        let is_sibling = |name| term.shape.binders_over(scope).any(|other| other.name == name);
        let mut to = binder.name;
        while is_sibling(to)
            || is_taken(to)
            || body.mentions(to)
            || renames.iter().any(|earlier| earlier.to == to)
        {
            to = Symbol::new(&format!("{to}'"));
        }
        renames.push(Renaming { from: binder.name, to });
        Rc::make_mut(binder).name = to;
    }
    (if renames.is_empty() { term.clone() } else { term.reshaped(shape) }, renames)
}

impl Renaming {
    fn replacement(&self) -> Replacement {
        (self.from, Term::made(Shape::Var(self.to, Slot { hops: 0, which: Which::Bound })))
    }
}
