//! Substitution that never captures a variable.

use std::collections::HashMap;
use std::rc::Rc;

use smallvec::SmallVec;

use crate::base::{Symbol, can_go_deeper, limits};
use crate::lang::{Identity, PartMut, Shape, Term};

/// A bound variable that had to change its name.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Renaming {
    pub from: Symbol,
    pub to: Symbol,
}

pub type Replacement = (Symbol, Term);

/// How many renamings one step reports.
const MOST_RENAMINGS: usize = 8;

/// The work of one step.
#[derive(Default)]
pub struct Substituter {
    pub renamings: Vec<Renaming>,
    /// How many nodes it has copied. Past the limit on terms it gives up, and its result means nothing.
    pub copied: u32,
    /// It has given up for want of stack.
    pub is_too_deep: bool,
    /// So that what was shared stays shared. Within a step, the names tell lists of replacements apart.
    done: HashMap<(Identity, ReplacedNames), Term>,
}

type ReplacedNames = SmallVec<[(Symbol, Option<Symbol>); 2]>;

impl Substituter {
    /// Replaces all the names at once. If one is listed twice, the first counts.
    pub fn substitute(&mut self, term: &Term, replacements: &[Replacement]) -> Term {
        if !replacements.iter().any(|(name, _)| term.may_mention(*name)) || self.copied > limits::TERM_NODES {
            return term.clone();
        }
        if let Shape::Var(name) = term.shape {
            return replacements
                .iter()
                .find(|(replaced, _)| *replaced == name)
                .map_or(term, |(_, new)| new)
                .clone();
        }
        if !term.is_large() {
            return self.in_parts(term, replacements);
        }
        let key =
            (Identity(term.clone()), replacements.iter().map(|(name, new)| (*name, new.name())).collect());
        if let Some(done) = self.done.get(&key) {
            return done.clone();
        }
        let result = self.in_parts(term, replacements);
        self.done.insert(key, result.clone());
        result
    }

    /// The same, for a second list of replacements within one step, which may have the names of the first.
    pub fn substitute_anew(&mut self, term: &Term, replacements: &[Replacement]) -> Term {
        self.done.clear();
        self.substitute(term, replacements)
    }

    fn in_parts(&mut self, term: &Term, replacements: &[Replacement]) -> Term {
        self.is_too_deep |= !can_go_deeper();
        self.copied = if self.is_too_deep { u32::MAX } else { self.copied + 1 };
        term.map_parts(|_, mut part| {
            *part.term = if part.binders.is_empty() {
                self.substitute(part.term, replacements)
            } else {
                let inside = go_under(&mut part, replacements, &mut self.renamings);
                self.substitute(part.term, &inside)
            };
        })
    }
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
