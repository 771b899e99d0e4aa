//! `pcfdb trace`: the states of the machine, or of the performance of an action.

use std::collections::HashSet;
use std::io::{self, Write};

use serde::Serialize;

use crate::action::{self, Binding, Performer, Phase};
use crate::cli::arguments::args::{SequenceArgs, SequenceFormat};
use crate::cli::arguments::input::refuse_block;
use crate::cli::output::sequence;
use crate::cli::{Console, Fault, Outcome};
use crate::history::Snapshot;
use crate::lang::{Checking, Engine, Event};
use crate::machine::{Entry, Level, Machine, State, Visibility};
use crate::show::{Line, Printer, Role, latex};

/// JSON has this many bindings and frames, and cuts a term after this many nodes.
const JSON_ITEMS: usize = 64;
const JSON_NODES: u32 = 1000;
const TEXT_NODES: u32 = 40;

#[derive(Serialize)]
struct Record {
    step: u64,
    rule: Option<String>,
    mode: &'static str,
    control: String,
    env: Vec<Bound>,
    kont: Vec<String>,
    depth: usize,
    output: Option<String>,
}

#[derive(Serialize)]
struct Bound {
    name: &'static str,
    value: String,
    shadowed: bool,
}

#[derive(Serialize)]
struct ActionRecord {
    step: u64,
    rule: Option<String>,
    mode: &'static str,
    action: String,
    transients: Option<String>,
    bindings: Vec<Bound>,
    depth: usize,
    output: Option<String>,
}

pub fn trace(args: &SequenceArgs, console: &mut Console) -> Outcome {
    let program = args.program.load(Checking::Typed, console)?;
    refuse_block(&program, console.say)?;
    let start = args.program.start(&program, console.say)?;
    if start.engine() == Engine::Rewriter {
        return Err(Fault::usage(console.say.runs_on_rewriter("trace")));
    }
    let last = sequence::walk(start, args, console, |console, snapshot, event| {
        let printer = Printer::for_run(snapshot, TEXT_NODES);
        let state = match (snapshot, args.format) {
            (Snapshot::Machine(machine, state), SequenceFormat::Json) => {
                return Ok(sequence::json_line(console, &record(machine, state, event))?);
            }
            (Snapshot::Action(performer, state), SequenceFormat::Json) => {
                return Ok(sequence::json_line(console, &action_record(performer, state, event))?);
            }
            (Snapshot::Machine(machine, state), _) => printer.configuration(machine, state),
            (Snapshot::Action(performer, state), _) => printer.performance(performer, state, console.say),
            (Snapshot::Rewriter(..), _) => unreachable!("that was refused"),
        };
        Ok(row(snapshot.step(), state, event, args.format, console)?)
    });
    last.map(drop)
}

fn row(
    step: u64,
    state: Line,
    event: Option<&Event>,
    format: SequenceFormat,
    console: &mut Console,
) -> io::Result<()> {
    let rule = event.map(|event| event.rule.to_string()).unwrap_or_default();
    let printed = event.and_then(|event| event.printed.as_ref());
    let printed = printed.map(|printed| Line::of(Role::Message, console.say.prints(printed.quoted())));
    if format == SequenceFormat::Latex {
        let reason = format!("{{\\small {}}}\\quad{step}", latex::rule_name(&rule));
        writeln!(console, "{}", latex::row(&reason, &latex::code(&state)))?;
        return printed
            .iter()
            .try_for_each(|printed| writeln!(console, "{}", latex::row("", &latex::code(printed))));
    }
    let opening = Line::of(Role::Dim, format!("{step:>4} ")).and(Role::Rule, format!("{rule:<14} "));
    let note = printed.map(|printed| Line::of(Role::Text, "   ").then(printed));
    console.line(opening.then(state).then(note.unwrap_or_default()))
}

fn action_record(performer: &Performer, state: &action::State, event: Option<&Event>) -> ActionRecord {
    let (printer, mut names) =
        (Printer::new(&performer.program, JSON_NODES).with_whole_numbers(), HashSet::new());
    let bound = |binding: Binding| Bound {
        name: binding.token.name.as_str(),
        value: printer.datum(&binding.value).to_string(),
        shadowed: !names.insert(binding.token.name),
    };
    ActionRecord {
        step: state.step,
        rule: event.map(|event| event.rule.to_string()),
        mode: match state.phase {
            Phase::Performing(_) => "perform",
            Phase::Completed(_) => "complete",
            Phase::Failed => "fail",
        },
        action: printer.action_head(&performer.actions, state.action).to_string(),
        transients: state.transients().map(|value| printer.datum(value).to_string()),
        bindings: state.bindings.iter().take(JSON_ITEMS).map(bound).collect(),
        depth: state.waiting.depth(),
        output: event.and_then(|event| event.printed.as_ref()).map(ToString::to_string),
    }
}

fn record(machine: &Machine, state: &State, event: Option<&Event>) -> Record {
    let printer = Printer::new(&machine.program, JSON_NODES).with_whole_numbers();
    // A state that returns a value has no environment.
    let (names, shown) = (machine.names(state), if state.value().is_some() { 0 } else { JSON_ITEMS });
    let entries = names.locals().chain(names.declarations()).take(shown);
    let bound = |entry: Entry| Bound {
        name: entry.binder.name.as_str(),
        value: printer.value(&entry.value).to_string(),
        shadowed: match (entry.visibility, entry.level) {
            (Visibility::Live, _) => false,
            // The format has always said `false` of a macro whose name means nothing else.
            (Visibility::OutOfScope, Level::Macro) => names.look_up(entry.binder.name).is_some(),
            (Visibility::OutOfScope | Visibility::Shadowed, _) => true,
        },
    };
    Record {
        step: state.step,
        rule: event.map(|event| event.rule.to_string()),
        mode: if state.value().is_some() { "return" } else { "eval" },
        control: printer.control(state).to_string(),
        env: entries.map(bound).collect(),
        kont: state.kont.frames().take(JSON_ITEMS).map(|frame| printer.frame(frame).to_string()).collect(),
        depth: state.kont.depth(),
        output: event.and_then(|event| event.printed.as_ref()).map(ToString::to_string),
    }
}
