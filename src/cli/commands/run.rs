//! `pcfdb run` and `pcfdb check`.

use std::io::Write;

use crate::base::limits::shown;
use crate::base::{Limits, limits};
use crate::cli::arguments::args::ProgramArgs;
use crate::cli::{Console, Fault, Outcome};
use crate::history::Snapshot;
use crate::lang::{Assumed, Checking, Engine, Halt, Term, church_numeral, nameless};
use crate::show::{Line, Printer, Role};
use crate::syntax::{Construct, Declarations};

/// Which result `run` shows after the printed lines.
#[derive(PartialEq)]
pub enum Shown {
    BareTerm,
    AnyResult,
}

pub fn run(args: &ProgramArgs, shown: Shown, console: &mut Console) -> Outcome {
    let program = args.load(Checking::Typed, console)?;
    let mut state = args.start(&program, console.say)?.by_results();
    let shows_declaration =
        program.bare.is_empty() && shown == Shown::AnyResult && program.result().is_some();
    if program.bare.is_empty()
        && !shows_declaration
        && program.notation.row().declarations == Declarations::Macros
    {
        return Ok(());
    }
    let limits =
        args.limits(if state.engine() == Engine::Rewriter { limits::REWRITER_STEPS } else { u64::MAX });
    loop {
        let halt =
            console.run(&mut state, u64::MAX, limits, |console, printed| writeln!(console, "{printed}"))?;
        Fault::of_ending(&state, halt.unwrap_or(Halt::Finished), console)?;
        if shows_declaration || program.tasks.get(state.task()).is_some_and(|task| task.declares.is_none()) {
            show_result(&state, limits, console)?;
        }
        if !state.go_on() {
            break;
        }
    }
    // Freeing millions of frames one by one would only delay the exit.
    std::mem::forget(state);
    Ok(())
}

fn show_result(finished: &Snapshot, limits: Limits, console: &mut Console) -> Outcome {
    match finished.full_result(limits, &mut |part, limits| console.finish(part, limits)) {
        Ok(result) => {
            console.line(Printer::exact(finished.program()).flat(&result))?;
            Ok(remark_on(&result, finished, console)?)
        }
        Err(part) => Fault::of_ending(&part.last, part.halt, console),
    }
}

/// In the untyped calculus, says what a result is known as.
pub fn remark_on(result: &Term, finished: &Snapshot, console: &mut Console) -> std::io::Result<()> {
    let (program, global_scope) = (finished.program(), finished.global_scope_of_result());
    if !program.notation.has(Construct::Church) {
        return Ok(());
    }
    if let Some(number) = church_numeral(result) {
        console.remark(&console.say.is_church(number))?;
    }
    let form = |term| {
        nameless(
            term,
            program,
            result.size.saturating_mul(2).saturating_add(100).min(shown::NAMED_RESULT_NODES),
        )
    };
    let Some(wanted) = form(result) else { return Ok(()) };

    let others = program.declarations().filter(|&(id, _)| program.is_named_at(id, global_scope));
    let equal = others
        .take(shown::NAMED_RESULT_DECLARATIONS)
        .filter(|(_, global)| form(&global.term).is_some_and(|other| other == wanted));
    let names: Vec<String> = equal.take(8).map(|(_, global)| format!("`{}`", global.binder.name)).collect();
    if names.is_empty() { Ok(()) } else { console.remark(&console.say.is_macro(names.join(", "))) }
}

pub fn check(args: &ProgramArgs, console: &mut Console) -> Outcome {
    let program = args.load(Checking::Required, console)?;
    if !program.has_types() {
        return Ok(console.remark(&console.say.lambda_has_no_types())?);
    }
    for item in program.items().map(Term::id) {
        let (name, found) = match program.declaration_of(item) {
            Some(id) => (program[id].binder.name.as_str(), program.type_of_global(id)),
            None => ("-", program.type_of(item)),
        };
        let found = found.map(|found| program.type_at(found, program.global_scope_of(item)));
        let printer = Printer::exact(&program);
        let found = found.map_or(Line::of(Role::Dim, "?"), |found| printer.type_line(&found));
        console.line(Line::of(Role::Text, format!("{name} : ")).then(found))?;
        let inferred = program.assumptions_at(0).filter(|one| one.source == Assumed::ByInference);
        let context: Vec<_> =
            inferred.map(|one| format!("{} : {}", one.name, printer.type_line(&one.assumed))).collect();
        if !context.is_empty() {
            console.remark(&console.say.given_context(context.join(", ")))?;
        }
    }
    Ok(())
}
