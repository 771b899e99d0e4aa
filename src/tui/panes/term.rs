//! Whole terms: the machine's state read back as one, and the rewriter's term before and after a step.

use ratatui::layout::Rect;

use super::Framed;
use crate::debugger::Pane;
use crate::history::Snapshot;
use crate::lang::{Mark, Term};
use crate::machine::Reader;
use crate::rewrite::{self, Rewriter, SHOWN_LAYERS, SHOWN_NODES};
use crate::show::{Line, Role};
use crate::tui::canvas::Labels;
use crate::tui::draw::{Painter, padded, take_bottom};

impl Painter<'_> {
    pub(super) fn whole_term(&mut self, area: Rect) {
        let now = &self.debugger.moment().now;
        let framed = self.frame(Pane::View, area, self.labels(self.say.title_term(), now.task()));
        match now {
            Snapshot::Machine(machine, state) => {
                let mut reader = Reader::of_item(machine, state, SHOWN_NODES);
                let term = reader.whole(state, SHOWN_LAYERS);
                let (mut above, legend) = (framed, self.legend(framed.inside, reader.abbreviations()));
                let below = take_bottom(&mut above.inside, legend.len() as u16);
                // The legend goes right under a term that leaves room.
                let rows = self.term(above, &term).saturating_add(1);
                self.canvas.lines(
                    padded(Rect { y: below.y.min(above.inside.y.saturating_add(rows)), ..below }),
                    legend,
                );
            }
            Snapshot::Rewriter(rewriter, state) => drop(self.term(framed, &self.next_redex(rewriter, state))),
        }
    }

    pub(super) fn term_before(&mut self, area: Rect) {
        let Snapshot::Rewriter(rewriter, state) = &self.debugger.moment().now else { return };
        let (term, task) = match &state.last {
            Some(last) => (
                rewriter.shown(&last.redex.marked(Mark::Focus, SHOWN_LAYERS), last.task, SHOWN_NODES),
                last.task,
            ),
            None => (self.next_redex(rewriter, state), state.task),
        };
        let framed = self.frame(Pane::Control, area, self.labels(self.say.title_before(), task));
        self.term(framed, &term);
    }

    pub(super) fn term_after(&mut self, area: Rect) {
        let Snapshot::Rewriter(rewriter, state) = &self.debugger.moment().now else { return };
        let renamings = state.last.iter().flat_map(|last| self.explainer().renamings(last));
        let note = renamings
            .map(|sentence| format!("· {}", sentence.replace('`', "")))
            .collect::<Vec<_>>()
            .join(" ");
        let framed = self.frame(Pane::View, area, Labels { note, ..Labels::titled(self.say.title_after()) });
        if let Some(last) = &state.last {
            let whole = last.redex.context.plug(last.result.clone().marked(Mark::Result), SHOWN_LAYERS);
            self.term(framed, &rewriter.shown(&whole, last.task, SHOWN_NODES));
        }
    }

    fn next_redex(&self, rewriter: &Rewriter, state: &rewrite::State) -> Term {
        let whole = match state.is_done() || self.is_asking() {
            true => state.place.context.plug(state.place.focus.clone(), SHOWN_LAYERS),
            false => state.place.marked(Mark::Focus, SHOWN_LAYERS),
        };
        rewriter.shown(&whole, state.task, SHOWN_NODES)
    }

    /// With the name of the declaration that the term is a part of.
    fn labels(&self, title: String, task: usize) -> Labels {
        let declared = self.program.tasks.get(task).and_then(|task| task.declares);
        Labels {
            note: declared.map(|id| format!("let {} =", self.program[id].binder.name)).unwrap_or_default(),
            ..Labels::titled(title)
        }
    }

    /// Gives the number of rows that it takes.
    fn term(&mut self, framed: Framed, term: &Term) -> u16 {
        let (printer, width) = (
            self.printer(Rect { height: framed.inside.height.max(20), ..framed.inside }),
            framed.width().saturating_sub(2),
        );
        let mut lines: Vec<Line> =
            printer.layout(term, width).into_iter().map(|line| self.canvas.ready(line)).collect();
        // A deep term would indent off the edge or out of sight, so it is filled like a paragraph instead.
        if lines.len() > framed.inside.height.into() || lines.iter().any(|line| line.width() > width) {
            lines = self.canvas.paragraph(printer.flat(term), width as u16, 400);
        }
        let rows = lines.len() as u16;
        self.text(framed, lines.into_iter().map(|line| Line::of(Role::Text, " ").then(line)).collect());
        rows
    }
}
