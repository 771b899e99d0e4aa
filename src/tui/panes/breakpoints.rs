//! The breakpoints, with their hits up to this step.

use ratatui::layout::Rect;

use super::Item;
use crate::debugger::{Pane, Switch};
use crate::show::{Line, Role};
use crate::tui::canvas::Labels;
use crate::tui::draw::Painter;
use crate::tui::ui::Selection;

impl Painter<'_> {
    pub(super) fn breakpoints(&mut self, area: Rect) {
        let (say, all) = (self.say, self.debugger.breakpoints().all());
        let framed = self.frame(Pane::Breakpoints, area, Labels::titled(say.title_breakpoints()));
        if all.is_empty() {
            return self.empty(framed, say.no_breakpoints());
        }
        let window = self.window(framed, all.len(), None);
        let items: Vec<Item> = all[window.clone()]
            .iter()
            .map(|breakpoint| {
                let (sign, count) =
                    match (breakpoint.switch, breakpoint.tally.up_to(self.debugger.moment().step())) {
                        (Switch::Off, _) => ("○", say.switched_off()),
                        (Switch::On, None) => ("●", "…".into()),
                        (Switch::On, Some(hits)) => ("●", say.hit_count(hits)),
                    };
                let line =
                    Line::of(Role::Dim, breakpoint.id.to_string()).and(Role::Breakpoint, format!(" {sign} "));
                let line = self.canvas.ready(line.and(Role::Text, say.breakpoint(breakpoint)));
                (
                    line.spread(Line::of(Role::Dim, count), framed.width()),
                    Some(Selection::Breakpoint(breakpoint.id)),
                )
            })
            .collect();
        self.list(framed, window, None, items.into_iter());
    }
}
