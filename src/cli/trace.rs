//! `pcfdb trace`: the machine's states.

use std::io::Write;

use serde::Serialize;

use super::args::{SequenceArgs, SequenceFormat};
use super::{Console, Fault, Outcome, sequence};
use crate::lang::Checking;
use crate::lang::Event;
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

pub fn trace(args: &SequenceArgs, console: &mut Console) -> Outcome {
    let program = args.program.load(Checking::Typed, console)?;
    let start = args.program.start(&program, console.say)?;
    start.on_machine().ok_or_else(|| Fault::usage(console.say.runs_on_rewriter("trace")))?;
    let last = sequence::walk(start, args, console, |console, snapshot, event| {
        let Some((machine, state)) = snapshot.on_machine() else { return Ok(()) };
        let rule = event.map(|event| event.rule.to_string()).unwrap_or_default();
        let printed = event.and_then(|event| event.printed.as_ref());
        let printed = printed.map(|printed| Line::of(Role::Message, console.say.prints(printed.quoted())));
        let configuration = || Printer::for_run(snapshot, TEXT_NODES).configuration(machine, state);
        match args.format {
            SequenceFormat::Json => sequence::json_line(console, &record(machine, state, event))?,
            SequenceFormat::Text => {
                let opening = Line::of(Role::Dim, format!("{:>4} ", state.step))
                    .and(Role::Rule, format!("{rule:<14} "));
                let note = printed.map(|printed| Line::of(Role::Text, "   ").then(printed));
                console.line(opening.then(configuration()).then(note.unwrap_or_default()))?;
            }
            SequenceFormat::Latex => {
                let reason = format!("{{\\small {}}}\\quad{}", latex::rule_name(&rule), state.step);
                writeln!(console, "{}", latex::row(&reason, &latex::code(&configuration())))?;
                if let Some(printed) = printed {
                    writeln!(console, "{}", latex::row("", &latex::code(&printed)))?;
                }
            }
        }
        Ok(())
    });
    last.map(drop)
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
