//! The parts of a machine state: values, frames, calls and environments.

use std::collections::HashSet;

use super::{Line, Printer, Role};
use crate::base::Symbol;
use crate::lang::{GlobalId, Shape, Sugar, Term, Type};
use crate::machine::{Call, Env, Frame, Machine, State, Value};

/// One row of an environment.
pub struct EnvEntry {
    pub name: Symbol,
    pub level: Level,
    /// A macro has a term and no value.
    pub value: Value,
    pub typed: Option<Type>,
    pub made: Option<u64>,
    pub is_shadowed: bool,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Level {
    Local,
    Declared(GlobalId),
    Macro(GlobalId),
}

/// The local names, innermost first, then the top-level names that `task` can see, latest first.
pub fn env_entries<'a>(
    machine: &'a Machine,
    env: &'a Env,
    task: usize,
) -> impl Iterator<Item = EnvEntry> + 'a {
    let program = &*machine.program;
    let locals = env.bindings(program).map(|binding| {
        let typed = program.type_of_bound(&program[binding.cell.form], binding.which);
        (binding.binder.name, Level::Local, binding.value(), typed, Some(binding.cell.made))
    });
    let globals = program.visible_in(task).map(|(id, global)| {
        let (level, value, made) = match machine.declared(id) {
            Some(declared) => (Level::Declared(id), declared.value.clone(), Some(declared.made)),
            None => (Level::Macro(id), Value::Suspended(global.term.id, Env::default()), None),
        };
        (global.binder.name, level, value, program.type_of_global(id).cloned(), made)
    });
    let mut seen = HashSet::new();
    locals.chain(globals).map(move |(name, level, value, typed, made)| EnvEntry {
        name,
        level,
        value,
        typed,
        made,
        is_shadowed: !seen.insert(name),
    })
}

impl Printer<'_> {
    /// A closure shows its name only: printing environments in full is exponential.
    pub fn value(&self, value: &Value) -> Line {
        self.value_within(value, 4)
    }

    /// `x = 1 : Nat`, with the name padded to `name_width`.
    pub fn binding(&self, entry: &EnvEntry, name_width: usize) -> Line {
        let name = Line::of(Role::Text, entry.name.as_str());
        let width = name.width().max(name_width);
        let line = name.fitted(width).and(Role::Dim, " = ").then(self.value(&entry.value));
        entry.typed.iter().fold(line, |line, typed| line.and(Role::Dim, " : ").then(self.type_line(typed)))
    }

    pub fn control(&self, state: &State) -> Line {
        state.value().map_or_else(|| self.flat(&self.program[state.term]), |value| self.value(value))
    }

    /// The frame's term with `inner` in its hole.
    pub fn frame_term(&self, frame: &Frame, inner: &str) -> Term {
        self.program[frame.term].map_children(|index, child| match &frame.left {
            _ if index == frame.hole() => Term::label(inner),
            Some(left) => Term::label(&self.value(left).to_string()),
            None => child.clone(),
        })
    }

    pub fn frame(&self, frame: &Frame) -> Line {
        self.flat(&self.frame_term(frame, "□"))
    }

    /// `ack 2 3`
    pub fn call(&self, call: Call) -> Line {
        let name = Line::of(
            Role::Text,
            self.function_name(call.function).unwrap_or_else(|| format!("({})", head(call.function))),
        );
        let arguments = call.arguments(self.program).into_iter().take(12);
        arguments.fold(name, |line, argument| line.and(Role::Text, " ").then(self.value_within(argument, 1)))
    }

    fn value_within(&self, value: &Value, levels: u32) -> Line {
        let quoted = |inner: Line| Line::of(Role::Closure, "‹").then(inner).and(Role::Closure, "›");
        match (value, value.nat(), value.parts()) {
            (_, Some(number), _) => Line::of(Role::Number, self.number(&number)),
            (_, _, Some((first, second))) if levels > 0 => {
                let [first, second] = [first, second].map(|part| self.value_within(part, levels - 1));
                Line::of(Role::Text, "<").then(first).and(Role::Text, ", ").then(second).and(Role::Text, ">")
            }
            (Value::Bool(truth), ..) => Line::of(Role::Number, truth.to_string()),
            (Value::Closure(code, env), ..) => quoted(self.closure(&self.program[*code], env, levels)),
            (Value::Suspended(term, _), ..) => {
                quoted(Printer::new(self.program, 24).flat(&self.program[*term]))
            }
            (Value::Recursive(form, _), ..) => match self.program[*form].shape.children().next() {
                Some(right) => quoted(Printer::new(self.program, 24).flat(right)),
                None => Line::default(),
            },
            _ => Line::of(Role::Dim, "…"),
        }
    }

    fn closure(&self, code: &Term, env: &Env, levels: u32) -> Line {
        let partial = env
            .call(self.program)
            .filter(|call| code.is_later_param() && call.function.id.0 == code.id.0 + 1);
        match (partial, self.function_name(code)) {
            (Some(call), Some(_)) if levels > 1 => self.call(call),
            (Some(_), Some(name)) => Line::of(Role::Closure, format!("{name} …")),
            (_, Some(name)) if matches!(code.shape, Shape::Fix(..)) => {
                Line::of(Role::Closure, format!("fix {name}"))
            }
            (_, Some(name)) => Line::of(Role::Closure, format!("fun {name}")),
            (_, None) => Line::of(Role::Closure, head(code)),
        }
    }

    fn function_name(&self, code: &Term) -> Option<String> {
        match code.as_function()?.0.sugar {
            Sugar::Param(_, function) => function.name.map(|name| name.to_string()),
            Sugar::PrintArgument => Some("print".into()),
            Sugar::FixArgument => Some("fix".into()),
            _ => None,
        }
    }
}

/// What a function with no name goes by: `λx`.
fn head(code: &Term) -> String {
    code.as_function().map_or_else(String::new, |(param, _)| format!("λ{}", param.name))
}
