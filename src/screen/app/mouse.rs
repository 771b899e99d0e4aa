//! The mouse: a click on the timeline, on a line number or on a row, and the wheel.

use ratatui::layout::Position;

use super::App;
use crate::debugger::{Command, Pane};
use crate::screen::bands::timeline::Scale;
use crate::screen::input::Mouse;
use crate::screen::ui::Spot;

pub(super) const WHEEL_ROWS: isize = 3;

impl App {
    pub(super) fn point(&mut self, mouse: Mouse, at: Position) {
        let timeline = self.ui.drawn.timeline;
        match mouse {
            Mouse::WheelUp => self.wheel(at, -WHEEL_ROWS),
            Mouse::WheelDown => self.wheel(at, WHEEL_ROWS),
            Mouse::Click | Mouse::OtherClick if self.ui.dialog.is_some() => self.ui.dialog = None,
            Mouse::Click | Mouse::Drag if timeline.contains(at) && !self.is_busy() => {
                let scale = Scale::new(self.debugger.history(), timeline.width);
                self.submit(Command::Goto(scale.step_at(at.x - timeline.x)));
            }
            Mouse::Click => self.click(at),
            Mouse::OtherClick | Mouse::Drag => {}
        }
    }

    fn click(&mut self, at: Position) {
        let Some(drawn) = self.ui.drawn.panes.iter().find(|drawn| drawn.area.contains(at)) else { return };
        (self.ui.focus, self.ui.message) = (drawn.pane, None);
        match self.ui.drawn.spots.iter().rfind(|(area, _)| area.contains(at)) {
            Some(&(_, Spot::Item(item))) => return self.select_exactly(item),
            Some(&(_, Spot::Term(at))) => return self.submit(Command::Goto(at as u64 + 1)),
            None => {}
        }
        let Some(&row) = drawn.rows.get(usize::from(at.y - drawn.area.y)) else { return };
        self.select_exactly(row);
        if self.ui.focus == Pane::Source && self.ui.drawn.gutter.contains(at) {
            self.submit(Command::ToggleBreak(row + 1));
        }
    }

    fn wheel(&mut self, at: Position, rows: isize) {
        if self.ui.dialog.is_some() {
            self.ui.dialog_top = self.ui.dialog_top.saturating_add_signed(rows);
        } else if let Some(drawn) = self.ui.drawn.panes.iter().find(|drawn| drawn.area.contains(at)) {
            let (pane, last_top) = (drawn.pane, drawn.length.saturating_sub(drawn.area.height.into()));
            let scroll = self.ui.scroll(pane);
            scroll.top = scroll.top.saturating_add_signed(rows);
            // Output that is scrolled to its end follows new lines again.
            scroll.is_wheeled = pane != Pane::Output || scroll.top < last_top;
        }
    }
}
