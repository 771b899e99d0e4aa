//! Cutting up a rectangle of the screen.

use ratatui::layout::{Margin, Rect};

pub fn take_top(area: &mut Rect, rows: u16) -> Rect {
    let taken = Rect { height: rows.min(area.height), ..*area };
    (area.y, area.height) = (taken.bottom(), area.height - taken.height);
    taken
}

pub fn take_bottom(area: &mut Rect, rows: u16) -> Rect {
    let height = rows.min(area.height);
    area.height -= height;
    Rect { y: area.bottom(), height, ..*area }
}

/// With a column of space at each side.
pub fn padded(area: Rect) -> Rect {
    area.inner(Margin::new(1, 0))
}
