//! Substitution that never captures a variable.

use std::rc::Rc;

use crate::base::Symbol;
use crate::lang::{Shape, Term};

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
        let to = binder.name.primed_until(|to| {
            !(is_sibling(to)
                || is_taken(to)
                || body.mentions(to)
                || renames.iter().any(|earlier| earlier.to == to))
        });
        renames.push(Renaming { from: binder.name, to });
        Rc::make_mut(binder).name = to;
    }
    (if renames.is_empty() { term.clone() } else { term.reshaped(shape) }, renames)
}

impl Renaming {
    fn replacement(&self) -> Replacement {
        (self.from, Term::variable(self.to))
    }
}
