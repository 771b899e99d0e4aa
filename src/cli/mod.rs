//! The subcommands, their files and their exit status.

mod action;
mod args;
mod console;
mod debug;
mod denote;
mod derive;
mod export;
mod input;
mod page;
mod reduce;
mod run;
mod sequence;
mod trace;
mod verify;

use std::io::{self, Write};
use std::process::ExitCode;

use args::{Cli, DebugArgs, Task};
use clap::{CommandFactory, Parser};
use console::Console;

use crate::examples;
use crate::history::Snapshot;
use crate::lang::Halt;
use crate::show::{Diagnostic, Explainer, Line, Role};

/// Why a command did not get to its end.
enum Fault {
    Message(Status, String),
    Diagnostics(Status, Vec<Diagnostic>),
    Output(io::Error),
}

#[derive(Clone, Copy)]
enum Status {
    Program = 1,
    Usage = 2,
    Stuck = 3,
    Limit = 4,
    False = 5,
}

type Outcome = Result<(), Fault>;

pub fn main() -> ExitCode {
    let cli = Cli::parse();
    if cli.task.is_some() && cli.debug != DebugArgs::default() {
        let message = "the subcommand comes first, as in `pcfdb run --lang stlc FILE`";
        Cli::command().error(clap::error::ErrorKind::ArgumentConflict, message).exit();
    }
    let mut console = Console::new(&cli.look);
    let outcome = dispatch(cli, &mut console);
    // What was printed before a stop stays printed.
    let flushed = console.flush();
    let status = match outcome.and(flushed.map_err(Fault::Output)) {
        Ok(()) => return ExitCode::SUCCESS,
        Err(Fault::Output(error)) if error.kind() == io::ErrorKind::BrokenPipe => return ExitCode::SUCCESS,
        Err(Fault::Output(error)) => {
            console.error(&console.say.cannot_write("stdout", console.say.system_error(&error)));
            Status::Usage
        }
        Err(Fault::Message(status, message)) => {
            console.error(&message);
            status
        }
        Err(Fault::Diagnostics(status, diagnostics)) => {
            console.diagnostics(&diagnostics);
            status
        }
    };
    ExitCode::from(status as u8)
}

fn dispatch(cli: Cli, console: &mut Console) -> Outcome {
    match cli.task {
        None => debug::debug(&cli.debug, console),
        Some(Task::Run { program, result }) => {
            run::run(&program, if result { run::Shown::AnyResult } else { run::Shown::BareTerm }, console)
        }
        Some(Task::Check(program)) => run::check(&program, console),
        Some(Task::Trace(args)) => trace::trace(&args, console),
        Some(Task::Reduce(args)) => reduce::reduce(&args, console),
        Some(Task::Derive(args)) => derive::derive(&args, console),
        Some(Task::Denote(args)) => denote::denote(&args, console),
        Some(Task::Action(args)) => action::action(&args, console),
        Some(Task::Verify(args)) => verify::verify(&args, console),
        Some(Task::Export(args)) => export::export(&args, console),
        Some(Task::Examples { name: Some(name) }) => {
            Ok(console.write_all(input::example(&name, console.say)?.text.as_bytes())?)
        }
        Some(Task::Examples { name: None }) => {
            let width = examples::ALL.iter().map(|example| example.name().len()).max().unwrap_or(0) + 2;
            for example in examples::for_readers_of(console.say) {
                console.line(
                    Line::of(Role::Key, example.name())
                        .fitted(width)
                        .and(Role::Text, example.about(console.say)),
                )?;
            }
            Ok(())
        }
        Some(Task::Completions { shell }) => {
            // The generator panics on a closed pipe, so it writes to memory.
            let mut script = Vec::new();
            clap_complete::generate(shell, &mut Cli::command(), "pcfdb", &mut script);
            Ok(console.write_all(&script)?)
        }
        Some(Task::Man) => Ok(man(console)?),
    }
}

/// One page, with each subcommand's own flags after the common ones.
fn man(out: &mut dyn Write) -> io::Result<()> {
    let command = Cli::command();
    let page = clap_mangen::Man::new(command.clone());
    page.render_title(out)?;
    page.render_name_section(out)?;
    page.render_synopsis_section(out)?;
    page.render_options_section(out)?;
    writeln!(out, ".SH COMMANDS")?;
    for task in command.get_subcommands() {
        writeln!(out, ".SS {}\n{}.", task.get_name(), task.get_about().unwrap_or_default())?;
        let is_own =
            |arg: &&clap::Arg| command.get_arguments().all(|common| common.get_help() != arg.get_help());
        for (flag, help) in
            task.get_arguments().filter(is_own).filter_map(|arg| arg.get_long().zip(arg.get_help()))
        {
            writeln!(out, ".TP\n\\fB\\-\\-{}\\fR\n{help}", flag.replace('-', "\\-"))?;
        }
    }
    let examples = command.get_after_help().unwrap_or_default().to_string().replace('\\', "\\e");
    writeln!(out, ".SH EXAMPLES\n.nf\n{}\n.fi", examples.trim_start_matches("Examples:\n"))
}

impl Fault {
    fn usage(message: String) -> Fault {
        Fault::Message(Status::Usage, message)
    }

    /// How a run's end is reported: not at all if it finished.
    fn of_ending(last: &Snapshot, halt: Halt, console: &Console) -> Outcome {
        let explainer = Explainer::new(last, console.say);
        match halt {
            Halt::Finished => Ok(()),
            Halt::Stuck(_) => Err(Fault::Message(Status::Stuck, explainer.ending(last, halt))),
            Halt::Limit(_) if last.performing().is_some() => {
                Err(Fault::Message(Status::Limit, explainer.ending(last, halt)))
            }
            Halt::Limit(limit) => Err(Fault::Message(Status::Limit, console.say.limit(limit))),
        }
    }
}

impl From<io::Error> for Fault {
    fn from(error: io::Error) -> Fault {
        Fault::Output(error)
    }
}
