//! `pcfdb action`: the action that each item of a program denotes.

use crate::cli::arguments::args::{PageArgs, ProgramArgs};
use crate::cli::output::page::Page;
use crate::cli::{Console, Fault, Outcome};
use crate::lang::{Checking, Engine};
use crate::show::{ActionRow, Printer, proof};

/// How many levels are drawn as bars.
const BARS: usize = 40;

pub fn action(args: &PageArgs, console: &mut Console) -> Outcome {
    let performed = ProgramArgs { engine: Some(Engine::Action), ..args.program.clone() };
    let program = performed.load(Checking::Typed, console)?;
    let start = performed.start(&program, console.say)?;
    let Some((performer, _)) = start.performing() else { unreachable!("that engine was asked for") };
    let (printer, width) = (Printer::exact(&program), console.width());
    let mut page = Page::new(console, args.format, width);
    let outcome = program.items().try_for_each(|item| {
        page.heading(&program, item)?;
        let rows = printer.action(&performer.actions, performer.actions.of_item(item.id()), None, usize::MAX);
        rows.into_iter()
            .try_for_each(|ActionRow { bars, words }| page.line(proof::indentation(bars, BARS).then(words)))
    });
    page.close_after(outcome.map_err(Fault::Output))
}
