//! Which declarations and type synonyms are in scope where. A name means the latest one declared before.

use std::collections::HashMap;

use crate::base::{Symbol, deep};
use crate::lang::typing::unify::Seen;
use crate::lang::{BinderId, GlobalId, Program, TermId, Type, TypeKind};
use crate::syntax::{BOOL_SPELLINGS, NAT_SPELLINGS};

/// A place in the text, between two top-level items. It is the offset at which the earlier one ends.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Site(u32);

/// What a name refers to.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Referent {
    Local(BinderId),
    Declaration(GlobalId),
}

/// What some names refer to at one point of a program or of a run, so that a new term can be read there.
#[derive(Clone, PartialEq, Eq, Hash)]
pub struct Surroundings {
    pub site: Site,
    pub names: Vec<(Symbol, Referent)>,
}

#[derive(Clone)]
pub(in crate::lang) struct Table<T> {
    /// In the order of the text, each with the site just after it.
    entries: Vec<(Site, T)>,
    by_name: HashMap<Symbol, Vec<usize>>,
}

impl Site {
    pub const START: Site = Site(0);
    pub const END: Site = Site(u32::MAX);
}

impl Surroundings {
    pub fn new(
        site: Site,
        names: impl IntoIterator<Item = Symbol>,
        resolve: impl Fn(Symbol) -> Option<Referent>,
    ) -> Surroundings {
        Surroundings {
            site,
            names: names.into_iter().filter_map(|name| Some((name, resolve(name)?))).collect(),
        }
    }
}

impl<T> Table<T> {
    pub fn new() -> Self {
        Table { entries: Vec::new(), by_name: HashMap::new() }
    }

    pub fn declare(&mut self, name: Symbol, end: u32, meaning: T) {
        self.by_name.entry(name).or_default().push(self.entries.len());
        self.entries.push((Site(end), meaning));
    }

    pub fn look_up(&self, name: Symbol, site: Site) -> Option<&T> {
        let namesakes = self.by_name.get(&name)?;
        let before = namesakes.partition_point(|&index| self.entries[index].0 <= site);
        Some(&self.entries[*namesakes[..before].last()?].1)
    }

    pub fn names(&self) -> impl Iterator<Item = Symbol> {
        self.by_name.keys().copied()
    }

    fn before(&self, site: Site) -> &[(Site, T)] {
        &self.entries[..self.entries.partition_point(|(after, _)| *after <= site)]
    }

    fn last_site(&self, offset: u32) -> Site {
        self.before(Site(offset)).last().map_or(Site::START, |(site, _)| *site)
    }
}

impl Program {
    /// Just before the item that `term` is a part of.
    pub fn site_of(&self, term: TermId) -> Site {
        let offset = self[term].span().start;
        self.declared.last_site(offset).max(self.synonyms.last_site(offset))
    }

    /// Just before the item that a task evaluates or, once all are done, the end.
    pub fn site_of_task(&self, task: usize) -> Site {
        self.tasks.get(task).map_or(Site::END, |task| self.site_of(task.term.id()))
    }

    /// The declaration that `name` means at `site`.
    pub fn declaration_named(&self, name: Symbol, site: Site) -> Option<GlobalId> {
        self.declared.look_up(name, site).copied()
    }

    /// Latest first, hidden ones too.
    pub fn declarations_before(&self, site: Site) -> impl Iterator<Item = GlobalId> {
        self.declared.before(site).iter().rev().map(|(_, id)| *id)
    }

    pub fn is_declared_before(&self, id: GlobalId, site: Site) -> bool {
        Site(self[id].span.end) <= site
    }

    /// What `name` would refer to, by the text alone, if it were written in place of `term`.
    pub fn resolve(&self, name: Symbol, term: TermId) -> Option<Referent> {
        let local = self
            .binders_around(term)
            .find(|binder| binder.name == name)
            .map(|binder| Referent::Local(binder.id));
        local.or_else(|| self.declaration_named(name, self.site_of(term)).map(Referent::Declaration))
    }

    /// For a term that stands at `site`, inside no binder.
    pub fn surroundings_at(&self, site: Site, names: impl IntoIterator<Item = Symbol>) -> Surroundings {
        Surroundings::new(site, names, |name| self.declaration_named(name, site).map(Referent::Declaration))
    }

    pub fn has_synonyms(&self) -> bool {
        !self.synonyms.entries.is_empty()
    }

    pub fn names_a_type(&self, name: Symbol) -> bool {
        self.synonyms.look_up(name, Site::END).is_some()
            || NAT_SPELLINGS.iter().chain(&BOOL_SPELLINGS).any(|spelling| *spelling == name.as_str())
    }

    /// The type as it can be written at `site`: a synonym whose name means something else there is unfolded.
    pub fn type_at(&self, shown: &Type, site: Site) -> Type {
        if self.has_synonyms() { self.rewrite_type(shown, site, &mut Seen::new()) } else { shown.clone() }
    }

    fn rewrite_type(&self, shown: &Type, site: Site, seen: &mut Seen) -> Type {
        if let Some(rewritten) = seen.get(shown) {
            return rewritten.clone();
        }
        let mut part = |part: &Type| deep(|| self.rewrite_type(part, site, seen));
        let rewritten = match shown.kind() {
            TypeKind::Nat => self.spell(shown, self.notation.row().style.nat, &NAT_SPELLINGS, site),
            TypeKind::Bool => self.spell(shown, self.notation.row().style.bool, &BOOL_SPELLINGS, site),
            TypeKind::Synonym(name, _) if self.synonyms.look_up(*name, site) == Some(shown) => shown.clone(),
            TypeKind::Synonym(_, meaning) => part(meaning),
            TypeKind::Arrow(..)
            | TypeKind::Product(..)
            | TypeKind::Sum(..)
            | TypeKind::List(_)
            | TypeKind::Opaque(_)
            | TypeKind::Variable(_) => shown.map_parts(part),
        };
        seen.insert(shown.clone(), rewritten.clone());
        rewritten
    }

    /// A built-in type takes another of its spellings where a synonym has taken the `usual` one.
    fn spell(&self, built_in: &Type, usual: &str, spellings: &[&str], site: Site) -> Type {
        let means_it = |spelling: &str| {
            self.synonyms
                .look_up(Symbol::new(spelling), site)
                .is_none_or(|synonym| synonym.meaning().kind().is_built_like(built_in.kind()))
        };
        match spellings.iter().find(|spelling| means_it(spelling)) {
            Some(other) if !means_it(usual) => {
                Type::new(TypeKind::Synonym(Symbol::new(other), built_in.clone()))
            }
            _ => built_in.clone(),
        }
    }
}
