//! A row for each term that `display` keeps evaluated.

use ratatui::layout::Rect;

use crate::screen::area::{padded, take_bottom};
use crate::screen::painter::Painter;
use crate::show::{Line, Role};

pub fn draw(painter: &mut Painter, rest: &mut Rect) {
    let (say, all) = (painter.say, painter.debugger.displays().all());
    let area = take_bottom(rest, (all.len().min(1000) as u16).min(rest.height / 3));
    let rows = all.iter().map(|display| {
        let outcome = match &display.answer {
            // It might give the answer away.
            _ if painter.is_asking() => Line::of(Role::Code, &display.text).and(Role::Dim, " = ?"),
            Some(answer) => Line::sentence(Role::Text, &say.answer(&display.text, answer, painter.debugger)),
            None => Line::sentence(Role::Dim, &say.means_nothing_here(&display.text)).faded(),
        };
        Line::of(Role::Dim, format!("{}: ", display.id)).then(outcome)
    });
    let rows: Vec<Line> = rows.collect();
    painter.canvas.lines(padded(area), rows);
}
