//! The rewriter's sequence so far, as on a blackboard. It ends in the term that the last step was taken from.

use ratatui::layout::Rect;

use super::term::{after, labels, next_redex, term_lines};
use crate::debugger::{Pane, TakenStep};
use crate::lang::{Mark, Term};
use crate::rewrite::{Rewriter, SHOWN_LAYERS, SHOWN_NODES, State};
use crate::screen::painter::Painter;
use crate::show::{Line, Role, rule_names};

pub fn draw(painter: &mut Painter, area: Rect, rewriter: &Rewriter, state: &State, earlier: &[TakenStep]) {
    let task = state.last.as_ref().map_or(state.task, |last| last.task);
    let framed = painter.frame(Pane::Control, area, labels(painter, painter.say.title_before(), task));
    let height = usize::from(framed.inside.height);
    let earlier: Vec<_> = earlier.iter().filter(|step| step.task == task).collect();
    // While redexes are chosen the other pane has the next item, so the end of this one is shown here.
    let ending = state.last.as_ref().filter(|_| painter.debugger.is_choosing() && task != state.task);
    // The rule of each step stands before the term that it gave.
    let arrows: Vec<Line> = earlier
        .iter()
        .copied()
        .chain(ending)
        .map(|step| {
            let arrow = painter.canvas.ready(Line::of(Role::Dim, " → "));
            let rules =
                Line::of(Role::Rule, rule_names::reduction(painter.program.notation, &step.redex, step.rule));
            // The axiom comes last, and matters most.
            let room = (framed.width() / 4).saturating_sub(arrow.width());
            arrow.then(painter.canvas.ready(rules).cut_start(room))
        })
        .collect();
    let first = earlier.len().saturating_sub(height);
    let margin =
        arrows[first..].iter().map(Line::width).max().unwrap_or(0) + 1 + usize::from(!arrows.is_empty());
    let opening = |index: usize| {
        index.checked_sub(1).map_or_else(Line::default, |before| arrows[before].clone()).fitted(margin)
    };
    let width = framed.width().saturating_sub(margin + 1);

    let latest = match &state.last {
        Some(last) => rewriter.shown(&last.redex.marked(Mark::Focus, SHOWN_LAYERS), task, SHOWN_NODES),
        None => next_redex(painter, rewriter, state),
    };
    let row = |index: usize, term: &Term| {
        let openings = [opening(index)].into_iter().chain(std::iter::repeat(opening(0)));
        openings.zip(term_lines(painter, framed, term, width)).map(|(opening, line)| opening.then(line))
    };
    let end = ending.into_iter().flat_map(|last| row(earlier.len() + 1, &after(rewriter, last)));
    let latest: Vec<Line> = row(earlier.len(), &latest).chain(end).collect();
    let shown = earlier.len().saturating_sub(height.saturating_sub(latest.len()))..earlier.len();
    let printer = painter.printer(framed.inside);
    let past = shown.map(|index| {
        let term =
            rewriter.shown(&earlier[index].redex.marked(Mark::Focus, SHOWN_LAYERS), task, SHOWN_NODES / 4);
        opening(index).then(painter.canvas.ready(printer.flat(&term)).cut_around_mark(width).faded())
    });
    let lines = past.chain(latest).collect();
    painter.text(framed, lines);
}
