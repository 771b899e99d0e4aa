//! Whole terms: the machine's state read back as one, and the rewriter's term after a step.

use ratatui::layout::Rect;

use crate::base::limits::shown;
use crate::debugger::Pane;
use crate::lang::{Mark, Term};
use crate::machine::{self, Machine, Reader};
use crate::rewrite::{self, Contraction, Rewriter, SHOWN_LAYERS, SHOWN_NODES};
use crate::screen::area::{padded, take_bottom};
use crate::screen::canvas::Labels;
use crate::screen::painter::{Framed, Painter};
use crate::show::{Line, Role};

pub fn draw_of_machine(painter: &mut Painter, area: Rect, machine: &Machine, state: &machine::State) {
    let framed = painter.frame(Pane::View, area, labels(painter, painter.say.title_term(), state.task));
    let mut reader = Reader::of_item(machine, state, SHOWN_NODES);
    let term = reader.whole(state, SHOWN_LAYERS);
    let (mut above, legend) = (framed, painter.legend(framed.inside, reader.abbreviations()));
    let below = take_bottom(&mut above.inside, legend.len() as u16);
    // The legend goes right under a term that leaves room.
    let rows = draw_term(painter, above, &term).saturating_add(1);
    painter
        .canvas
        .lines(padded(Rect { y: below.y.min(above.inside.y.saturating_add(rows)), ..below }), legend);
}

pub fn draw_of_rewriter(painter: &mut Painter, area: Rect, rewriter: &Rewriter, state: &rewrite::State) {
    let framed = painter.frame(Pane::View, area, labels(painter, painter.say.title_term(), state.task));
    draw_term(painter, framed, &next_redex(painter, rewriter, state));
}

pub fn draw_after(painter: &mut Painter, area: Rect, rewriter: &Rewriter, state: &rewrite::State) {
    let renamings = state.last.iter().flat_map(|last| painter.explainer().renamings(last));
    let note =
        renamings.map(|sentence| format!("· {}", sentence.replace('`', ""))).collect::<Vec<_>>().join(" ");
    let framed =
        painter.frame(Pane::View, area, Labels { note, ..Labels::titled(painter.say.title_after()) });
    if let Some(last) = &state.last {
        draw_term(painter, framed, &after(rewriter, last));
    }
}

/// The term that a step gave, with its result marked.
pub(super) fn after(rewriter: &Rewriter, step: &Contraction) -> Term {
    let whole = step.redex.context.plug(step.result.clone().marked(Mark::Result), SHOWN_LAYERS);
    rewriter.shown(&whole, step.task, SHOWN_NODES)
}

pub(super) fn next_redex(painter: &Painter, rewriter: &Rewriter, state: &rewrite::State) -> Term {
    let whole = match state.is_done() || painter.is_asking() || painter.debugger.is_choosing() {
        true => state.place.context.plug(state.place.focus.clone(), SHOWN_LAYERS),
        false => state.place.marked(Mark::Focus, SHOWN_LAYERS),
    };
    rewriter.shown(&whole, state.task, SHOWN_NODES)
}

/// With the name of the declaration that the term is a part of.
pub(super) fn labels(painter: &Painter, title: String, task: usize) -> Labels {
    let declared = painter.program.tasks.get(task).and_then(|task| task.declares);
    Labels {
        note: declared.map(|id| format!("let {} =", painter.program[id].binder.name)).unwrap_or_default(),
        ..Labels::titled(title)
    }
}

/// Gives the number of rows that it takes.
pub(super) fn draw_term(painter: &mut Painter, framed: Framed, term: &Term) -> u16 {
    let lines = term_lines(painter, framed, term, framed.width().saturating_sub(2));
    let rows = lines.len() as u16;
    painter.text(framed, lines.into_iter().map(|line| Line::of(Role::Text, " ").then(line)).collect());
    rows
}

pub(super) fn term_lines(painter: &Painter, framed: Framed, term: &Term, width: usize) -> Vec<Line> {
    let printer = painter.printer(Rect { height: framed.inside.height.max(20), ..framed.inside });
    let lines: Vec<Line> =
        printer.layout(term, width).into_iter().map(|line| painter.canvas.ready(line)).collect();
    // A deep term would indent off the edge or out of sight, so it is filled like a paragraph instead.
    if lines.len() > framed.inside.height.into() || lines.iter().any(|line| line.width() > width) {
        return painter.canvas.paragraph(printer.flat(term), width as u16, shown::TERM_ROWS);
    }
    lines
}
