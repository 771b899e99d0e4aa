//! What `trace` and `reduce` share: showing each step of a range, in text, JSON or LaTeX.

use std::io::{self, Write};

use serde::Serialize;

use crate::cli::arguments::args::{SequenceArgs, SequenceFormat};
use crate::cli::{Console, Fault, Outcome};
use crate::history::Snapshot;
use crate::lang::{Event, Halt};
use crate::show::latex;

/// Calls `show` on each state in the range, with the event that led to it. Gives the run's last state if it is reached.
pub fn walk(
    mut state: Snapshot,
    args: &SequenceArgs,
    console: &mut Console,
    show: impl FnMut(&mut Console, &Snapshot, Option<&Event>) -> Outcome,
) -> Result<Option<Snapshot>, Fault> {
    let range = args.range.steps(console.say)?;
    if args.format == SequenceFormat::Latex {
        writeln!(console, "{}", latex::OPENING)?;
    }
    let halt = walk_range(&mut state, range, args, console, show);
    // The document is whole however the run ends.
    if args.format == SequenceFormat::Latex {
        writeln!(console, "{}", latex::CLOSING)?;
    }
    let Some(halt) = halt? else { return Ok(None) };
    if state.step() < range.0 && halt == Halt::Finished {
        console.remark(&console.say.run_is_shorter(state.step()))?;
    }
    Fault::of_ending(&state, halt, console).map(|()| Some(state))
}

fn walk_range(
    state: &mut Snapshot,
    (from, to): (u64, u64),
    args: &SequenceArgs,
    console: &mut Console,
    mut show: impl FnMut(&mut Console, &Snapshot, Option<&Event>) -> Outcome,
) -> Result<Option<Halt>, Fault> {
    let limits = args.program.limits(args.range.step_limit());
    match from.checked_sub(1) {
        None => show(console, state, None)?,
        Some(before) => {
            if let Some(halt) = console.run(state, before, limits, |_, _| Ok(()))? {
                return Ok(Some(halt));
            }
        }
    }
    while state.step() < to {
        if let Some(halt) = state.over(limits) {
            return Ok(Some(halt));
        }
        match state.advance() {
            Ok(event) => show(console, state, Some(&event))?,
            Err(halt) => return Ok(Some(halt)),
        }
    }
    Ok(None)
}

pub fn json_line(console: &mut Console, record: &impl Serialize) -> io::Result<()> {
    serde_json::to_writer(&mut *console, record)?;
    writeln!(console)
}
