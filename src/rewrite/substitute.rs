//! Substitution that never captures a variable.

use std::rc::Rc;

use crate::base::Symbol;
use crate::lang::{PartMut, Shape, Term};

/// A bound variable that had to change its name.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Renaming {
    pub from: Symbol,
    pub to: Symbol,
}

pub type Replacement = (Symbol, Term);

/// How many renamings one step reports.
const MOST_RENAMINGS: usize = 8;

/// Replaces all the names at once. If one is listed twice, the first counts.
pub fn substitute(term: &Term, replacements: &[Replacement], renamings: &mut Vec<Renaming>) -> Term {
    if !replacements.iter().any(|(name, _)| term.may_mention(*name)) {
        return term.clone();
    }
    if let Shape::Var(name) = term.shape {
        return replacements
            .iter()
            .find(|(replaced, _)| *replaced == name)
            .map_or(term, |(_, new)| new)
            .clone();
    }
    term.map_parts(|_, mut part| {
        *part.term = if part.binders.is_empty() {
            substitute(part.term, replacements, renamings)
        } else {
            let inside = go_under(&mut part, replacements, renamings);
            substitute(part.term, &inside, renamings)
        };
    })
}

/// The replacements that hold under the binders of `part`. A binder stops those of its own name. One that
/// would capture a variable takes the first free name among `y'`, `y''`, …, which is one more replacement.
fn go_under(
    part: &mut PartMut,
    replacements: &[Replacement],
    renamings: &mut Vec<Renaming>,
) -> Vec<Replacement> {
    let mut taken: Vec<Symbol> = part.binders.iter().map(|binder| binder.name).collect();
    let passing: Vec<Replacement> =
        replacements.iter().filter(|(name, _)| !taken.contains(name)).cloned().collect();
    let (body, mut renamed) = (&*part.term, Vec::new());
    let captures =
        |name| passing.iter().any(|(replaced, new)| new.mentions(name) && body.mentions(*replaced));
    for binder in part.binders.iter_mut().filter(|binder| captures(binder.name)) {
        let is_used = |to| body.mentions(to) || passing.iter().any(|(_, new)| new.mentions(to));
        let renaming = Renaming {
            from: binder.name,
            to: binder.name.primed_until(|to| !taken.contains(&to) && !is_used(to)),
        };
        taken.push(renaming.to);
        Rc::make_mut(binder).name = renaming.to;
        // Of two binders with one name, the inner is the one that the body means.
        renamed.insert(0, (renaming.from, Term::synthetic(Shape::Var(renaming.to))));
        if !renamings.contains(&renaming) && renamings.len() < MOST_RENAMINGS {
            renamings.push(renaming);
        }
    }
    [passing, renamed].concat()
}
