//! Unification with an occurs check. Every walk remembers the nodes it has seen, since types share structure.

use std::collections::{HashMap, HashSet};

use super::{Type, TypeKind};
use crate::base::deep;

#[derive(Default)]
pub struct Unifier {
    solutions: Vec<Option<Type>>,
    equal: HashSet<(Type, Type)>,
    /// How many nodes copying has made. Macros can square this at each use.
    pub nodes_copied: usize,
}

pub enum Clash {
    Different,
    Infinite,
}

pub type Seen = HashMap<Type, Type>;

impl Unifier {
    pub fn fresh(&mut self) -> Type {
        self.solutions.push(None);
        Type::new(TypeKind::Variable(self.solutions.len() as u32 - 1))
    }

    /// The outermost constructor, looking through solved variables and synonyms.
    fn head(&self, start: &Type) -> Type {
        self.follow(start).meaning().clone()
    }

    pub fn unify(&mut self, left: &Type, right: &Type) -> Result<(), Clash> {
        let pair = (self.head(left), self.head(right));
        if pair.0 == pair.1 || self.equal.contains(&pair) {
            return Ok(());
        }
        match (pair.0.kind(), pair.1.kind()) {
            (_, &TypeKind::Variable(variable)) => self.solve(variable, left),
            (&TypeKind::Variable(variable), _) => self.solve(variable, right),
            (one, other) if !one.is_built_like(other) => Err(Clash::Different),
            (one, other) => {
                deep(|| one.parts().zip(other.parts()).try_for_each(|(a, b)| self.unify(a, b)))?;
                self.equal.extend(one.parts().next().map(|_| pair.clone()));
                Ok(())
            }
        }
    }

    /// The two types that `join` makes `whole` from, if it is or can become such a type.
    pub fn split(&mut self, whole: &Type, join: fn(Type, Type) -> Type) -> Option<(Type, Type)> {
        let head = self.head(whole);
        let mut known = head.kind().parts().cloned();
        let (a, b) = known.next().zip(known.next()).unwrap_or_else(|| (self.fresh(), self.fresh()));
        self.unify(&join(a.clone(), b.clone()), &head).ok().map(|()| (a, b))
    }

    /// The type with every solved variable replaced.
    pub fn resolve(&mut self, start: &Type, seen: &mut Seen) -> Type {
        let start = self.follow(start);
        self.copy(&start, seen, |_, variable| variable.clone(), Self::resolve)
    }

    /// A copy of a resolved type with fresh variables, for one use of a macro.
    pub fn instantiate(&mut self, scheme: &Type, seen: &mut Seen) -> Type {
        self.copy(scheme, seen, |this, _| this.fresh(), Self::instantiate)
    }

    fn copy(
        &mut self,
        original: &Type,
        seen: &mut Seen,
        variable: fn(&mut Self, &Type) -> Type,
        part: fn(&mut Self, &Type, &mut Seen) -> Type,
    ) -> Type {
        if original.is_ground() {
            return original.clone();
        }
        if let Some(copy) = seen.get(original) {
            return copy.clone();
        }
        let copy = match matches!(original.kind(), TypeKind::Variable(_)) {
            true => variable(self, original),
            false => original.map_parts(|inner| part(self, inner, seen)),
        };
        self.nodes_copied += 1;
        seen.insert(original.clone(), copy.clone());
        copy
    }

    fn follow(&self, start: &Type) -> Type {
        let mut current = start;
        while let TypeKind::Variable(variable) = current.kind()
            && let Some(Some(solution)) = self.solutions.get(*variable as usize)
        {
            current = solution;
        }
        current.clone()
    }

    fn solve(&mut self, variable: u32, solution: &Type) -> Result<(), Clash> {
        let (mut pending, mut seen) = (vec![solution.clone()], HashSet::new());
        while let Some(part) = pending.pop() {
            let part = self.follow(&part);
            if matches!(*part.kind(), TypeKind::Variable(found) if found == variable) {
                return Err(Clash::Infinite);
            }
            if !part.is_ground() && seen.insert(part.clone()) {
                pending.extend(part.kind().parts().cloned());
            }
        }
        self.solutions[variable as usize] = Some(self.follow(solution));
        Ok(())
    }
}
