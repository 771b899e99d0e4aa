//! `pcfdb rules`: the rules of an `extend` block, and what a test of them finds.

use std::io;

use crate::base::Slice;
use crate::base::limits::shown;
use crate::cli::arguments::args::PageArgs;
use crate::cli::output::page::Page;
use crate::cli::{Console, Fault, Outcome, Status};
use crate::lang;
use crate::show::{Line, Printer, Role};
use crate::verify::Trial;

pub fn rules(args: &PageArgs, console: &mut Console) -> Outcome {
    let say = console.say;
    args.program.refuse_engine("rules", say)?;
    let source = args.program.source(say)?;
    let no_block = Fault::usage(say.has_no_block(&source.name));
    let program = lang::load_block(source).transpose().map_err(|failure| Fault::of_failure(&failure, say))?;
    let mut trial = program.as_ref().and_then(Trial::of).ok_or(no_block)?;
    while trial.work(&Slice::endless()).is_err() {}

    let width = console.width();
    let mut page = Page::new(console, args.format, width);
    let outcome = set_out(&trial, &mut page).map_err(Fault::Output);
    page.close_after(outcome)?;
    if trial.has_failed() { Err(Fault::Message(Status::False, say.rules_fail())) } else { Ok(()) }
}

fn set_out(trial: &Trial, page: &mut Page) -> io::Result<()> {
    let (say, block) = (page.console.say, &trial.block);
    page.part(None)?;
    page.legend(block.productions.iter().map(|production| Line::of(Role::Text, production)).collect())?;
    block.texts.iter().try_for_each(|rule| page.rule(rule))?;
    page.part(None)?;
    page.legend(vec![say.congruence_count(block)])?;
    let printer = Printer::new(&trial.rewriter.program, shown::MESSAGE_NODES);
    let supplied = block.congruences.iter().filter(|rule| rule.is_supplied);
    supplied.filter_map(|rule| printer.congruence(rule)).try_for_each(|rule| page.rule(&rule))?;
    page.part(None)?;
    page.legend(say.findings(trial))
}
