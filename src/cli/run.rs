//! `pcfdb run` and `pcfdb check`.

use std::io::Write;

use super::args::ProgramArgs;
use super::{Console, Fault, Outcome};
use crate::base::limits;
use crate::lang::{Halt, Program, Site, Term, church_numeral, nameless};
use crate::show::{Line, Printer, Role};
use crate::syntax::{Construct, Declarations};

/// Which result `run` shows after the printed lines.
#[derive(PartialEq)]
pub enum Shown {
    BareTerm,
    AnyResult,
}

pub fn run(args: &ProgramArgs, shown: Shown, console: &mut Console) -> Outcome {
    let program = args.load(console.say)?;
    let mut state = args.start(&program, console.say)?;
    let shows_result = program.bare.is_some() || shown == Shown::AnyResult && program.result().is_some();
    if !shows_result && program.notation.row().declarations == Declarations::Macros {
        return Ok(());
    }
    let limits = args.limits(if state.on_machine().is_some() { u64::MAX } else { limits::REWRITER_STEPS });
    let halt =
        console.run(&mut state, u64::MAX, limits, |console, printed| writeln!(console, "{printed}"))?;
    Fault::of_ending(&state, halt.unwrap_or(Halt::Finished), console)?;
    if shows_result {
        match state.full_result(limits) {
            Ok(result) => {
                console.line(Printer::exact(&program).flat(&result))?;
                remark_on(&result, &program, console)?;
            }
            Err(part) => Fault::of_ending(&part.last, part.halt, console)?,
        }
    }
    // Freeing millions of frames one by one would only delay the exit.
    std::mem::forget(state);
    Ok(())
}

/// In the untyped calculus, says what a result is known as.
pub fn remark_on(result: &Term, program: &Program, console: &mut Console) -> std::io::Result<()> {
    if !program.notation.has(Construct::Church) {
        return Ok(());
    }
    if let Some(number) = church_numeral(result) {
        console.remark(&console.say.is_church(number))?;
    }
    let form = |term| nameless(term, program, result.size.saturating_mul(2).saturating_add(100).min(20_000));
    let Some(wanted) = form(result) else { return Ok(()) };
    let site = program.result().map_or(Site::END, |item| program.site_of(item.id()));
    let others = program.declarations().filter(|&(id, _)| program.is_named_at(id, site));
    let equal =
        others.take(1000).filter(|(_, global)| form(&global.term).is_some_and(|other| other == wanted));
    let names: Vec<String> = equal.take(8).map(|(_, global)| format!("`{}`", global.binder.name)).collect();
    if names.is_empty() { Ok(()) } else { console.remark(&console.say.is_macro(names.join(", "))) }
}

pub fn check(args: &ProgramArgs, console: &mut Console) -> Outcome {
    let program = args.load(console.say)?;
    if !program.notation.is_typed() {
        return Ok(console.remark(&console.say.lambda_has_no_types())?);
    }
    let declared = program
        .declarations()
        .map(|(id, global)| (global.binder.name.as_str(), global.term.id(), program.type_of_global(id)));
    for (name, item, found) in
        declared.chain(program.bare.iter().map(|bare| ("-", bare.id(), program.type_of(bare.id()))))
    {
        let found = found.map(|found| program.type_at(found, program.site_of(item)));
        let found =
            found.map_or(Line::of(Role::Dim, "?"), |found| Printer::exact(&program).type_line(&found));
        console.line(Line::of(Role::Text, format!("{name} : ")).then(found))?;
    }
    Ok(())
}
