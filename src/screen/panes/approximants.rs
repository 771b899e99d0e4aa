//! The approximants of the function being run, around the entry that the current call is.

use std::ops::Range;

use ratatui::layout::Rect;

use crate::base::Limits;
use crate::debugger::Pane;
use crate::denote::{Approximants, Entry, Recursive};
use crate::lang::Scope;
use crate::screen::canvas::Labels;
use crate::screen::painter::Painter;
use crate::show::{Line, Printer, Role, Table, approximant};
use crate::trees;

/// The table is worked out for each frame, so an entry has few steps.
const LIMITS: Limits = Limits { steps: 20_000, memory: usize::MAX };
const DEEPEST: u64 = 1000;
const MOST_COLUMNS: u64 = 10;
const MOST_ROWS: u64 = 12;
/// The heading, the rule under it and the sentence.
const OTHER_ROWS: u64 = 3;

/// The entry that a call is: the first in its column that is defined.
struct Current {
    n: u64,
    defined: Option<(u64, Entry)>,
}

pub fn draw(painter: &mut Painter, area: Rect) {
    let (say, now) = (painter.say, &painter.debugger.moment().now);
    let has_meaning = painter.program.notation.is_typed() && now.semantics().scope == Scope::Lexical;
    let running = now
        .on_machine()
        .filter(|_| has_meaning)
        .and_then(|(machine, state)| trees::recursion(machine, state));
    let printer = Printer::for_run(now, 20);
    let (note, function, last) = match running {
        Some(running) => (printer.call(running.call).to_string(), Some(running.function), Some(running.last)),
        None => match declared(painter).filter(|_| has_meaning) {
            Some((name, function)) => (name, Some(function), None),
            None => (String::new(), None, None),
        },
    };
    let framed = painter.frame(Pane::View, area, Labels { note, ..Labels::titled(say.title_approximants()) });
    let Some(function) = function else {
        return painter
            .empty(framed, if has_meaning { say.no_recursion() } else { say.approximants_need_types() });
    };
    let approximants = Approximants {
        program: now.program().clone(),
        semantics: now.semantics().clone(),
        function,
        limits: LIMITS,
    };
    let current = match last.map(|last| approximants.number(&last)) {
        Some(None) => return painter.empty(framed, say.no_number_argument()),
        Some(Some(n)) => Some(Current { n, defined: approximants.first_defined(n, DEEPEST) }),
        None => None,
    };

    let deepest = current.as_ref().and_then(|current| Some(current.defined.as_ref()?.0)).unwrap_or(0);
    let rows =
        around(deepest, u64::from(framed.inside.height).saturating_sub(OTHER_ROWS).clamp(1, MOST_ROWS));
    let n = current.as_ref().map_or(0, |current| current.n);
    let widest = (1..=MOST_COLUMNS).rev().map(|columns| around(n, columns));
    let whole = table(
        &approximants,
        &printer,
        rows,
        around(n, MOST_COLUMNS),
        current.as_ref().filter(|_| !painter.is_asking()),
    );
    let mut lines = Vec::new();
    for columns in widest {
        lines = whole.with_arguments(columns).lines(painter.canvas.look.charset);
        if lines[0].width() < framed.width() {
            break;
        }
    }
    let sentence = match current.filter(|_| !painter.is_asking()) {
        Some(Current { defined: Some((k, entry)), .. }) if entry.needs.is_empty() => {
            say.defined_from(approximant(k))
        }
        Some(Current { defined: Some((k, _)), .. }) => say.defined_with_needs(approximant(k)),
        Some(Current { defined: None, .. }) => say.not_found_defined(),
        None => say.each_row_unfolds(),
    };
    lines.push(Line::sentence(Role::Dim, &sentence));
    painter.text(framed, lines.into_iter().map(|line| Line::of(Role::Text, " ").then(line)).collect());
}

/// Between calls, the last declaration so far that has a table.
fn declared(painter: &Painter) -> Option<(String, Recursive)> {
    let (program, task) = (painter.program, painter.debugger.moment().now.task());
    let end = program.tasks.get(task).map_or(u32::MAX, |task| task.term.span().end);
    program.declarations().rev().filter(|(_, global)| global.span.start < end).take(100).find_map(
        |(id, global)| {
            program.type_of_global(id).filter(|found| Recursive::has_table(found))?;
            Some((global.binder.name.to_string(), Recursive::new(global.term.clone(), Vec::new())?))
        },
    )
}

/// So many numbers from 0 or, if `wanted` is not among those, up to `wanted`.
fn around(wanted: u64, count: u64) -> Range<u64> {
    let end = wanted.saturating_add(1).max(count);
    end - count..end
}

fn table(
    approximants: &Approximants,
    printer: &Printer,
    rows: Range<u64>,
    columns: Range<u64>,
    current: Option<&Current>,
) -> Table {
    let defined = current
        .and_then(|current| current.defined.as_ref().map(|(k, entry)| ((*k, current.n), &entry.needs)));
    let mut above = vec![None; columns.clone().count()];
    let row = |k| {
        let entries = above.iter_mut().zip(columns.clone()).map(|(above, n)| {
            let outcome = approximants.below(above.take(), k, n);
            let entry = printer.outcome(above.insert(outcome));
            // The brackets keep the marks apart where there are no colours.
            match defined {
                Some((own, _)) if own == (k, n) => Table::cell(entry.marked(Role::Focus), ["[", "]"]),
                Some((_, needs)) if needs.contains(&(k, n)) => {
                    Table::cell(entry.marked(Role::Lookup), ["(", ")"])
                }
                Some(_) | None => Table::cell(entry, [" ", " "]),
            }
        });
        (k, entries.collect())
    };
    Table { rows: rows.map(row).collect(), arguments: columns.collect() }
}
