//! Whether the machine evaluates a term or returns a value.

use ratatui::layout::Rect;

use crate::debugger::Pane;
use crate::lang::Halt;
use crate::show::{Line, Role};
use crate::tui::canvas::Labels;
use crate::tui::draw::Painter;

impl Painter<'_> {
    pub(super) fn control(&mut self, area: Rect) {
        let framed = self.frame(Pane::Control, area, Labels::titled(self.say.title_control()));
        let Some((_, state)) =
            self.debugger.moment().now.on_machine().filter(|_| !self.program.tasks.is_empty())
        else {
            return;
        };
        let (role, mode) = match (self.debugger.ending(), state.value()) {
            (Some(Halt::Stuck(_)), _) => (Role::Error, self.say.is_stuck()),
            (Some(Halt::Finished), _) => (Role::Success, self.say.result()),
            (_, Some(_)) => (Role::Success, self.say.returning()),
            (_, None) => (Role::Rule, self.say.evaluate()),
        };
        let label = Line::of(role, format!(" {mode:<8} "));
        let (printer, height) =
            (self.printer(Rect { height: area.height.max(12), ..area }), usize::from(framed.inside.height));
        let room = framed.width().saturating_sub(label.width());
        let laid_out = state.value().is_none().then(|| printer.layout(&self.program[state.term], room));
        let lines = match laid_out
            .filter(|lines| lines.len() <= height && lines.iter().all(|line| line.width() <= room))
        {
            Some(lines) => {
                let labels = [label.clone()]
                    .into_iter()
                    .chain(std::iter::repeat(Line::default().fitted(label.width())));
                labels.zip(lines).map(|(label, line)| label.then(line)).collect()
            }
            // When the term's own layout does not fit, filling every row shows the most of it.
            None => self.canvas.ready(label.then(printer.control(state))).hanging(framed.width(), 60),
        };
        self.text(framed, lines);
    }
}
