//! The lines printed up to this step.

use ratatui::layout::Rect;

use crate::debugger::Pane;
use crate::show::{Line, Role};
use crate::tui::canvas::Labels;
use crate::tui::draw::Painter;
use crate::tui::ui::Selection;

impl Painter<'_> {
    pub(super) fn output(&mut self, area: Rect) {
        let framed = self.frame(Pane::Output, area, Labels::titled(self.say.title_output()));
        let now = self.debugger.moment().step();
        let output = self.debugger.history().output(now);
        let Some(last) = output.len().checked_sub(1) else { return self.empty(framed, self.say.no_output()) };
        let window = self.window(framed, output.len(), Some(last));
        let room = framed.width().saturating_sub(1);
        let lines = output[window.clone()].iter().map(|line| {
            let text = self
                .canvas
                .ready(Line::of(if line.step == now { Role::New } else { Role::Text }, line.printed.brief()));
            // The number comes last, and it is what a reader looks for.
            (
                Line::of(Role::Text, " ").then(text.cut_start(room)),
                Some(Selection::Output { step: line.step }),
            )
        });
        let items: Vec<_> = lines.collect();
        self.list(framed, window, Some(last), items.into_iter());
    }
}
