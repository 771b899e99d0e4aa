//! Whole terms: the machine's state read back as one, and the rewriter's term before and after a step.

use ratatui::layout::Rect;

use super::Framed;
use crate::debugger::Pane;
use crate::history::Snapshot;
use crate::lang::{Mark, Term};
use crate::machine::{Folding, Reader};
use crate::rewrite::{self, Ahead};
use crate::show::{Explainer, Line, Role};
use crate::tui::canvas::Labels;
use crate::tui::draw::Painter;

/// How much of the context around the focus is shown.
const LAYERS: usize = 120;

impl Painter<'_> {
    pub(super) fn whole_term(&mut self, area: Rect) {
        let now = &self.debugger.moment().now;
        let term = match now {
            Snapshot::Machine(machine, state) => {
                Reader::new(machine, Folding::Names, 4000).whole(state, LAYERS)
            }
            Snapshot::Rewriter(_, state) => self.next_redex(state),
        };
        let framed = self.frame(Pane::View, area, self.labels(self.say.title_term(), now.task()));
        self.term(framed, &term);
    }

    pub(super) fn term_before(&mut self, area: Rect) {
        let Snapshot::Rewriter(_, state) = &self.debugger.moment().now else { return };
        let (term, task) = match &state.last {
            Some(last) => (last.redex.marked(Mark::Focus, LAYERS), last.task),
            None => (self.next_redex(state), state.task),
        };
        let framed = self.frame(Pane::Control, area, self.labels(self.say.title_before(), task));
        self.term(framed, &term);
    }

    pub(super) fn term_after(&mut self, area: Rect) {
        let Snapshot::Rewriter(_, state) = &self.debugger.moment().now else { return };
        let renamings =
            state.last.iter().flat_map(|last| Explainer::new(self.program, self.say).renamings(last));
        let note = renamings
            .map(|sentence| format!("· {}", sentence.replace('`', "")))
            .collect::<Vec<_>>()
            .join(" ");
        let framed = self.frame(Pane::View, area, Labels { note, ..Labels::titled(self.say.title_after()) });
        if let Some(last) = &state.last {
            self.term(framed, &last.redex.context.plug(last.result.clone().marked(Mark::Result), LAYERS));
        }
    }

    fn next_redex(&self, state: &rewrite::State) -> Term {
        match state.ahead == Ahead::Done || self.is_asking() {
            true => state.place.context.plug(state.place.focus.clone(), LAYERS),
            false => state.place.marked(Mark::Focus, LAYERS),
        }
    }

    /// With the name of the declaration that the term is a part of.
    fn labels(&self, title: String, task: usize) -> Labels {
        let declared = self.program.tasks.get(task).and_then(|task| task.declares);
        Labels {
            note: declared.map(|id| format!("let {} =", self.program[id].binder.name)).unwrap_or_default(),
            ..Labels::titled(title)
        }
    }

    fn term(&mut self, framed: Framed, term: &Term) {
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
        self.text(framed, lines.into_iter().map(|line| Line::of(Role::Text, " ").then(line)).collect());
    }
}
