//! What a name means at one point of a run. Everything that shows or reads a name there asks here.

use super::env::Binding;
use super::{Env, Frame, Machine, State, Value};
use crate::base::Symbol;
use crate::lang::{
    Binder, GlobalId, GlobalKind, GlobalScope, Referent, Scope, Shape, Surroundings, Term, TermId, Type,
};
use crate::syntax::Declarations;

/// The names as one piece of code sees them, in one environment.
#[derive(Clone, Copy)]
pub struct Names<'a> {
    machine: &'a Machine,
    pub env: &'a Env,
    term: TermId,
    /// Where the code stands in the text.
    pub global_scope: GlobalScope,
    /// How far the run has got through the declarations.
    reached: GlobalScope,
}

/// A local or top-level name that has been bound.
#[derive(Clone)]
pub struct Entry<'a> {
    pub binder: &'a Binder,
    pub level: Level,
    /// A macro has a term and no value.
    pub value: Value,
    pub typed: Option<Type>,
    /// The step that bound it. No step binds a macro.
    pub created_at: Option<u64>,
    pub visibility: Visibility,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Level {
    Local,
    Declared,
    Macro,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Visibility {
    /// A lookup of its name gives it.
    Live,
    Shadowed,
    /// It was declared after this code.
    OutOfScope,
}

impl Machine {
    /// As the control sees them.
    pub fn names<'a>(&'a self, state: &'a State) -> Names<'a> {
        self.names_at(state.term, &state.env, state.task)
    }

    /// As the code of a frame sees them or, with none, the control.
    pub fn names_in<'a>(&'a self, frame: Option<&'a Frame>, state: &'a State) -> Names<'a> {
        frame.map_or_else(|| self.names(state), |frame| self.names_at(frame.term, &frame.env, state.task))
    }

    pub fn names_at<'a>(&'a self, term: TermId, env: &'a Env, task: usize) -> Names<'a> {
        let (program, reached) = (&self.program, self.reached_in(task));
        // After the last declaration no code is running.
        let global_scope =
            if task < program.tasks.len() { program.global_scope_of(term) } else { GlobalScope::END };
        Names { machine: self, env, term, global_scope, reached }
    }

    /// What a variable stands for in `env`. Under lexical scope, only one that the text binds locally is looked for.
    #[inline(always)]
    pub fn local_binding<'a>(&'a self, variable: &Term, env: &'a Env) -> Option<Binding<'a>> {
        let is_looked_for = match self.semantics.scope {
            Scope::Lexical => matches!(variable.shape, Shape::Var(_)),
            Scope::Dynamic | Scope::Recursive => true,
        };
        env.find(&self.program, variable.name().filter(|_| is_looked_for)?)
    }

    /// The declaration that a variable means when no local binding has its name.
    pub(super) fn top_level(&self, name: Symbol, variable: &Term, task: usize) -> Option<GlobalId> {
        let written = if let Shape::Global(_, id) = variable.shape { Some(id) } else { None };
        match self.semantics.scope {
            Scope::Lexical | Scope::Recursive => written,
            Scope::Dynamic => self.dynamic_declaration(name, written, self.reached_in(task)),
        }
    }

    /// The latest that has been `reached`. But a macro that the text refers to is part of the text, whatever the scope.
    fn dynamic_declaration(
        &self,
        name: Symbol,
        written: Option<GlobalId>,
        reached: GlobalScope,
    ) -> Option<GlobalId> {
        let written_macro = written.filter(|&id| self.program[id].kind != GlobalKind::Evaluated);
        written_macro.or_else(|| self.program.declaration_named(name, reached))
    }

    /// The declarations that have been made, while `task` runs. No macro has to be waited for.
    fn reached_in(&self, task: usize) -> GlobalScope {
        match self.program.notation.row().declarations {
            Declarations::Evaluated => self.program.global_scope_of_task(task),
            Declarations::Macros => GlobalScope::END,
        }
    }
}

impl<'a> Names<'a> {
    /// The binding that evaluating `name` here would use.
    pub fn look_up(self, name: Symbol) -> Option<Entry<'a>> {
        match self.env.find(&self.machine.program, name) {
            Some(binding) => Some(self.local(binding, Visibility::Live)),
            None => self.declaration(name).map(|id| self.declared(id, Visibility::Live)),
        }
    }

    /// The environments that looking `name` up goes through, ending in the one that has it. The top level is an empty one.
    pub fn way_to(self, name: Symbol) -> Option<Vec<&'a Env>> {
        self.look_up(name)?;
        let found = self.env.find(&self.machine.program, name).map(|binding| binding.cell);
        let outer = |env: &&'a Env| {
            env.cell(0)
                .filter(|&cell| found.is_none_or(|found| !std::ptr::eq(found, cell)))
                .map(|cell| &cell.outer)
        };
        Some(std::iter::successors(Some(self.env), outer).collect())
    }

    /// What a term that mentions `names` needs, to be checked and run here.
    pub fn surroundings(self, names: impl IntoIterator<Item = Symbol>) -> Surroundings {
        Surroundings::new(self.global_scope, names, |name| self.resolve(name))
    }

    /// Whether the name of a declaration stands for it here.
    pub fn sees(self, id: GlobalId) -> bool {
        self.resolve(self.machine.program[id].binder.name) == Some(Referent::Declaration(id))
    }

    /// Innermost first.
    pub fn locals(self) -> impl Iterator<Item = Entry<'a>> {
        let mut seen = std::collections::HashSet::new();
        self.env.bindings(&self.machine.program).map(move |binding| {
            let is_first = seen.insert(binding.binder.name);
            self.local(binding, if is_first { Visibility::Live } else { Visibility::Shadowed })
        })
    }

    /// All that the run has declared, latest first.
    pub fn declarations(self) -> impl Iterator<Item = Entry<'a>> {
        self.declarations_where(|_| true)
    }

    pub fn declarations_in_scope(self) -> impl Iterator<Item = Entry<'a>> {
        self.declarations_where(move |id| self.is_in_scope(id))
    }

    pub fn declarations_out_of_scope(self) -> impl Iterator<Item = Entry<'a>> {
        self.declarations_where(move |id| !self.is_in_scope(id))
    }

    fn declarations_where(self, is_wanted: impl Fn(GlobalId) -> bool) -> impl Iterator<Item = Entry<'a>> {
        self.machine.program.declarations_before(self.reached).filter(move |&id| is_wanted(id)).map(
            move |id| {
                let visibility = match (self.is_in_scope(id), self.sees(id)) {
                    (false, _) => Visibility::OutOfScope,
                    (true, false) => Visibility::Shadowed,
                    (true, true) => Visibility::Live,
                };
                self.declared(id, visibility)
            },
        )
    }

    fn is_in_scope(self, id: GlobalId) -> bool {
        let program = &self.machine.program;
        match self.machine.semantics.scope {
            Scope::Lexical | Scope::Recursive => program.is_declared_before(id, self.global_scope),
            Scope::Dynamic => {
                program[id].kind == GlobalKind::Evaluated
                    || program.is_declared_before(id, self.global_scope)
                    || self.declaration(program[id].binder.name) == Some(id)
            }
        }
    }

    fn resolve(self, name: Symbol) -> Option<Referent> {
        let local =
            self.env.find(&self.machine.program, name).map(|binding| Referent::Local(binding.binder.id));
        local.or_else(|| self.declaration(name).map(Referent::Declaration))
    }

    /// The declaration that `name` means when no local binding has it.
    fn declaration(self, name: Symbol) -> Option<GlobalId> {
        let program = &self.machine.program;
        match self.machine.semantics.scope {
            Scope::Lexical | Scope::Recursive => program.declaration_named(name, self.global_scope),
            Scope::Dynamic => {
                let written = match program.resolve(name, self.term) {
                    Some(Referent::Declaration(id)) => Some(id),
                    Some(Referent::Local(_)) | None => None,
                };
                self.machine.dynamic_declaration(name, written, self.reached)
            }
        }
    }

    fn local(self, binding: Binding<'a>, visibility: Visibility) -> Entry<'a> {
        let program = &self.machine.program;
        let typed = program.type_of_local(binding.binder.id);
        Entry {
            binder: binding.binder,
            level: Level::Local,
            value: binding.value(),
            typed: typed.map(|typed| program.type_at(typed, self.global_scope)),
            created_at: Some(binding.cell.created_at),
            visibility,
        }
    }

    fn declared(self, id: GlobalId, visibility: Visibility) -> Entry<'a> {
        let program = &self.machine.program;
        let (value, created_at) =
            (self.machine.value_of(id), self.machine.declared(id).map(|declared| declared.created_at));
        let level = if created_at.is_some() { Level::Declared } else { Level::Macro };
        let typed = program.type_of_global(id).map(|typed| program.type_at(typed, self.global_scope));
        Entry { binder: &program[id].binder, level, value, typed, created_at, visibility }
    }
}
