//! `pcfdb reduce`: the sequence of terms, as a student would write it.

use std::io::Write;

use serde::Serialize;

use super::run;
use crate::base::limits::shown;
use crate::cli::arguments::args::{SequenceArgs, SequenceFormat};
use crate::cli::output::sequence;
use crate::cli::{Console, Fault, Outcome, Status};
use crate::history::Snapshot;
use crate::lang::{Checking, Event, Program, Relation, Strategy, Term};
use crate::rewrite::{LoopDetector, Rewriter, State};
use crate::show::{ChainRow, Explainer, Line, Role, SequencePrinter, rule_names};
use crate::syntax::Construct;

#[derive(Serialize)]
struct Record {
    step: u64,
    rule: Option<String>,
    term: String,
    output: Option<String>,
}

pub fn reduce(args: &SequenceArgs, console: &mut Console) -> Outcome {
    args.program.refuse_engine("reduce", console.say)?;
    if args.program.strategy.is_some_and(Strategy::is_chosen) {
        return Err(Fault::usage(console.say.any_needs_a_chooser()));
    }
    let program = args.program.load(Checking::Typed, console)?;
    let start = Snapshot::start_rewriting(&program, &args.program.semantics(&program));
    let start = start.map_err(|why| Fault::of_unrunnable(why, console.say))?;
    let (rewriter, _) = rewriting(&start);
    let sequence_printer = SequencePrinter::new(rewriter, program.global_scope_of_task(0), console.say);
    let (mut width, mut loops) = (None, LoopDetector::default());
    let last = sequence::walk(start.clone(), args, console, |console, snapshot, event| {
        let (_, state) = rewriting(snapshot);
        let (task, term) = reached(state, &program);
        if args.format == SequenceFormat::Json {
            let (rule, printed) =
                (event.map(|event| event.rule.to_string()), event.and_then(|event| event.printed.as_ref()));
            let record = Record {
                step: state.step,
                rule,
                term: sequence_printer.in_task(task).term(&term).to_string(),
                output: printed.map(ToString::to_string),
            };
            sequence::json_line(console, &record)?;
        } else {
            let width = *width.get_or_insert_with(|| widest_reason(snapshot, event, console));
            for row in rows(snapshot, event, (task, &term), &sequence_printer) {
                if args.format == SequenceFormat::Latex {
                    writeln!(console, "{}", row.latex())
                } else {
                    console.line(row.line(width, console.charset))
                }?;
            }
        }
        match loops.repeats(state, &program) {
            Some(earlier) => Err(Fault::Message(Status::Limit, console.say.cycle(state.step, earlier))),
            None => Ok(()),
        }
    })?;
    if let Some(last) = last.filter(|_| program.notation.has(Construct::Church))
        && let Ok(result) =
            last.full_result(args.program.limits(u64::MAX), &mut |part, limits| console.finish(part, limits))
    {
        run::remark_on(&result, &last, console)?;
    }
    Ok(())
}

fn rewriting(snapshot: &Snapshot) -> (&Rewriter, &State) {
    let Snapshot::Rewriter(rewriter, state) = snapshot else { unreachable!("it was started by rewriting") };
    (rewriter, state)
}

/// The term that the last step gave or, at the start, the first term; and the task that it belongs to.
fn reached(state: &State, program: &Program) -> (usize, Term) {
    match &state.last {
        Some(last) => (last.task, last.redex.context.plug(last.result.clone(), SequencePrinter::LAYERS)),
        None => {
            (state.task, program.tasks.get(state.task).map_or(&state.place.focus, |task| &task.term).clone())
        }
    }
}

fn rows(
    snapshot: &Snapshot,
    event: Option<&Event>,
    (task, term): (usize, &Term),
    sequence_printer: &SequencePrinter,
) -> Vec<ChainRow> {
    let (rewriter, state) = rewriting(snapshot);
    let (program, say) = (&rewriter.program, sequence_printer.say);
    let with_redex = |term: &Term, task: usize| {
        if task != state.task || state.redex().is_none() {
            return (sequence_printer.in_task(task).term(term), None);
        }
        let (line, unfolded) = sequence_printer.in_task(task).before_step(term, &state.place);
        (line, unfolded.map(|line| ChainRow::Link(Relation::Equal, String::new(), line)))
    };
    let mut rows = Vec::new();
    if let Some((event, last)) = event.zip(state.last.as_ref()) {
        let (line, unfolded) = with_redex(term, task);
        rows.push(ChainRow::Link(
            Relation::Step,
            rule_names::reduction(program.notation, &last.redex, event.rule),
            line,
        ));
        rows.extend(event.printed.iter().map(|printed| ChainRow::Note(say.prints(printed.quoted()))));
        rows.extend(
            Explainer::new(snapshot, say).renamings(last).into_iter().map(ChainRow::Note).chain(unfolded),
        );
    }
    // A bare term that takes no step is shown all the same.
    let passed = (if event.is_some() { task + 1 } else { 0 })..state.task;
    for index in passed.filter(|&index| program.tasks[index].declares.is_none()) {
        rows.extend((!rows.is_empty()).then(|| ChainRow::Heading(Line::default())));
        rows.push(ChainRow::First(sequence_printer.in_task(index).term(&program.tasks[index].term)));
    }
    if let Some(next) = program.tasks.get(state.task).filter(|_| event.is_none() || task != state.task) {
        rows.extend((!rows.is_empty()).then(|| ChainRow::Heading(Line::default())));
        rows.extend(next.declares.map(|id| {
            ChainRow::Heading(
                Line::of(Role::Keyword, "let").and(Role::Text, format!(" {} =", program[id].binder.name)),
            )
        }));
        let (line, unfolded) = with_redex(&next.term, state.task);
        rows.extend([ChainRow::First(line)].into_iter().chain(unfolded));
    }
    rows
}

/// Looks a few pages ahead, so that the terms line up.
fn widest_reason(from: &Snapshot, event: Option<&Event>, console: &Console) -> usize {
    let width = |snapshot: &Snapshot, event: &Event| {
        let (rewriter, State { last: Some(last), .. }) = rewriting(snapshot) else {
            unreachable!("a step has been taken")
        };
        let reason = rule_names::reduction(rewriter.program.notation, &last.redex, event.rule);
        console.charset.spell(&reason).chars().count()
    };
    let mut ahead = from.clone();
    let later = std::iter::from_fn(|| ahead.advance().ok().map(|event| width(&ahead, &event)));
    later.take(shown::MEASURED_STEPS).chain(event.map(|event| width(from, event))).max().unwrap_or(0)
}
