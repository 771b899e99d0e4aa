//! Reading back under dynamic scope, where substitution is not enough.
//!
//! A function that is called finds its variables in the caller's environment. So a term that may still call
//! one keeps, as `let`s around it, the bindings that some function could look for.

use std::collections::HashSet;
use std::rc::Rc;

use super::Reader;
use crate::base::{Symbol, deep};
use crate::lang::{Binder, GlobalKind, GlobalScope, Passing, Program, Scope, Shape, Sugar, Term};
use crate::machine::Env;

/// How far into an environment, and into a term, a reader looks.
const MOST_BINDINGS: usize = 1000;
const MOST_NODES: usize = 1000;

pub(in crate::machine) struct DynamicNames {
    /// The names that a function or a macro may take from its caller.
    inherited: HashSet<Symbol>,
    /// The names that a local binding may take from a declaration.
    rebound: HashSet<Symbol>,
}

impl DynamicNames {
    fn of(program: &Program) -> DynamicNames {
        let is_inherited = |variable: &&Term| {
            let Shape::Var(name) = variable.shape else { return true };
            // It is inherited if a function comes between it and its binder.
            let form_of = |binder: &Binder| program.form_of(binder.id);
            let mut around = program.binders_around(variable.id());
            let nearest =
                around.find(|binder| binder.name == name || form_of(binder).as_function().is_some());
            nearest.is_none_or(|nearest| form_of(nearest).shape.binders().all(|binder| binder.name != name))
        };
        let rebinds = |form: &Term, name| {
            // The `f` that `let rec f` binds at each call is the declared function itself.
            let is_own =
                matches!(&form.shape, Shape::Fix([own, param], _) if own.name == name && param.name != name);
            let declared = program.declaration_of(form.id());
            !(is_own && declared.is_some() && declared == program.declaration_named(name, GlobalScope::END))
        };
        let rebound = program.terms.iter().flat_map(|form| {
            form.shape.binders().map(|binder| binder.name).filter(move |&name| rebinds(form, name))
        });
        DynamicNames {
            inherited: program.terms.iter().filter(is_inherited).filter_map(Term::name).collect(),
            rebound: rebound.collect(),
        }
    }
}

impl<'a> Reader<'a> {
    /// `read` inside the bindings of `env` that matter, if any of the `pending` parts of it may make a call.
    pub(super) fn with_dynamic_bindings<'t>(
        &mut self,
        read: Term,
        pending: impl IntoIterator<Item = &'t Term>,
        env: &Env,
    ) -> Term {
        let program = &*self.machine.program;
        let Some(names) = self.dynamic_names().filter(|_| may_call(pending, program)) else { return read };
        let mut seen = HashSet::new();
        let locals =
            env.bindings(program).take(MOST_BINDINGS).map(|binding| (binding.binder, binding.value()));
        let exposed = program
            .declarations_before(self.global_scope)
            .take(MOST_BINDINGS)
            .filter(|&id| self.is_exposed(program[id].binder.name));
        let declared: Vec<_> = exposed
            .filter_map(|id| Some((&*program[id].binder, self.machine.declared(id)?.value.clone())))
            .collect();
        let live = locals.chain(declared).filter(|(binder, _)| seen.insert(binder.name));
        live.filter(|(binder, _)| names.inherited.contains(&binder.name)).fold(
            read,
            |body, (binder, value)| {
                let value = self.read_value(&value);
                if value.name() == Some(binder.name) {
                    return body;
                }
                Term::synthetic(Shape::Let(
                    Rc::new(Binder { annotation: None, sugar: Sugar::None, ..*binder }),
                    value,
                    body,
                ))
            },
        )
    }

    /// A variable that no local binding has. It stays a name, for the run to look up.
    pub(super) fn dynamic_declaration(&mut self, name: Symbol, variable: &Term, env: &Env) -> Term {
        let program = &self.machine.program;
        let written = if let Shape::Global(_, id) = variable.shape { Some(id) } else { None };
        let written_macro = written.filter(|&id| program[id].kind != GlobalKind::Evaluated);
        let is_hidden = written_macro.is_some_and(|id| !program.is_named_at(id, self.global_scope));
        match written_macro.or(program.declaration_named(name, self.global_scope)) {
            Some(id) if !self.is_open && (is_hidden || self.is_exposed(name)) => {
                match self.machine.declared(id) {
                    Some(declared) => self.read_value(&declared.value),
                    None => deep(|| self.substitute(&program[id].term, env)),
                }
            }
            _ if written_macro.is_some() => variable.clone(),
            _ => variable.reshaped(Shape::Free(name)),
        }
    }

    /// By name, a suspended term is read inside `let`s that its own environment lacks.
    fn is_exposed(&self, name: Symbol) -> bool {
        match self.machine.semantics.passing() {
            Passing::ByValue => false,
            Passing::ByName => self.may_be_rebound(name),
        }
    }

    /// Whether a binder could take this name from its declaration, and could not be renamed.
    pub(super) fn may_be_rebound(&self, name: Symbol) -> bool {
        self.dynamic_names().is_some_and(|names| names.rebound.contains(&name))
    }

    fn dynamic_names(&self) -> Option<&'a DynamicNames> {
        let machine = self.machine;
        let names = || machine.dynamic_names.get_or_init(|| DynamicNames::of(&machine.program));
        (machine.semantics.scope == Scope::Dynamic).then(names)
    }
}

fn may_call<'t>(terms: impl IntoIterator<Item = &'t Term>, program: &Program) -> bool {
    let mut pending: Vec<&Term> = terms.into_iter().collect();
    for _ in 0..MOST_NODES {
        let Some(term) = pending.pop() else { return false };
        let is_macro =
            matches!(term.shape, Shape::Global(_, id) if program[id].kind != GlobalKind::Evaluated);
        if is_macro || matches!(term.shape, Shape::App(..)) {
            return true;
        }
        pending.extend(term.shape.children().filter(|_| term.as_function().is_none()));
    }
    true
}
