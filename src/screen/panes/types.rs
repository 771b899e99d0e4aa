//! The typing derivation of the selected subterm, or of the declaration that the control is in.

use ratatui::layout::Rect;

use super::tree::{Tree, derivation};
use crate::debugger::Pane;
use crate::lang::{Program, TermId};
use crate::screen::painter::Painter;
use crate::show::{Judgement, Printer, Standing};

use crate::screen::canvas::Labels;
use crate::screen::ui::NodeKey;
use crate::trees;

/// Around the control, the largest term that is shown whole.
const LARGEST: u32 = 2000;

pub fn draw(painter: &mut Painter, area: Rect) {
    // While the latest text is ill typed, it is the one whose derivation is wanted.
    let running =
        painter.debugger.frame().map(|(_, frame)| frame.term).or(painter.debugger.moment().now.term());
    let failing = painter.listing.failing_premise();
    let Some((program, point)) = failing.or(running.map(|point| (painter.program, point))) else {
        let framed = painter.frame(Pane::View, area, Labels::titled(painter.say.title_types()));
        return painter.empty(framed, painter.say.empty_program());
    };
    let is_running = std::ptr::eq(program, painter.program);
    let chosen = painter.ui.typed.or_else(|| term_at_cursor(painter)).filter(|_| is_running);
    let root = chosen.unwrap_or_else(|| surrounding(program, point));
    let rows = trees::typing(program, root, 2 * LARGEST as usize);
    let failure = rows.iter().position(|row| row.item.error.is_some());
    let note = failure.map(|_| painter.say.does_not_check()).unwrap_or_default();
    let framed =
        painter.frame(Pane::View, area, Labels { note, ..Labels::titled(painter.say.title_types()) });
    if !program.notation.is_typed() {
        return painter.empty(framed, painter.say.lambda_has_no_types().replace('`', ""));
    }
    let current = failure.or_else(|| rows.iter().position(|row| row.item.term == point));
    let nodes = rows.iter().map(|row| (row.level, NodeKey::Typing(row.item.term))).collect();
    let printer = Printer::new(program, u32::from(framed.inside.width / 2).max(20));
    // Type variables get their letters from the conclusion, whichever rows are in view.
    printer.typing(&rows[0]);
    derivation(painter, framed, &Tree { nodes, current: current.or(Some(0)), gap: None }, |index| {
        match printer.typing(&rows[index]) {
            judgement if current == Some(index) && failure.is_none() => {
                Judgement { standing: Standing::Current, ..judgement }
            }
            judgement => judgement,
        }
    });
}

/// The first term on the line that the user has moved the source cursor to.
fn term_at_cursor(painter: &mut Painter) -> Option<TermId> {
    let line = painter.program.source.line_span(painter.ui.scroll(Pane::Source).cursor? + 1);
    let starts_here = painter
        .program
        .terms
        .iter()
        .filter(|term| line.contains(term.span().start) && painter.program.type_of(term.id()).is_some());
    starts_here.min_by_key(|term| (term.span().start, std::cmp::Reverse(term.size))).map(|term| term.id())
}

/// The declaration around `point`, or as much of it as is not too large.
fn surrounding(program: &Program, point: TermId) -> TermId {
    // The terms that unfold the constant `fix` have no derivation of their own, but they have its span.
    let written = program.ancestors(point).last().filter(|top| {
        program.declaration_of(top.id()).is_none() && !program.bare.iter().any(|bare| bare.is(top))
    });
    let point = written.and_then(|top| program.subterm_at(top.span().start)).unwrap_or(point);
    program.ancestors(point).take_while(|term| term.size <= LARGEST).last().map_or(point, |term| term.id())
}
