//! A row for each term that `display` keeps evaluated.

use ratatui::layout::Rect;

use crate::debugger::Reading;
use crate::screen::area::{padded, take_bottom};
use crate::screen::painter::Painter;
use crate::show::{Line, Role};

pub fn draw(painter: &mut Painter, rest: &mut Rect) {
    let (say, all) = (painter.say, painter.debugger.displays().all());
    let area = take_bottom(rest, all.len().min(usize::from(rest.height / 3)) as u16);
    let rows = all.iter().take(area.height.into()).map(|display| {
        let text = &display.query.text;
        let outcome = match &display.reading {
            // It might give the answer away.
            _ if painter.is_asking() => Line::of(Role::Code, text).and(Role::Dim, " = ?"),
            Reading::Awaited(_) => Line::of(Role::Code, text).and(Role::Dim, format!(" = {}", say.working())),
            Reading::Answer(answer) => {
                Line::sentence(Role::Text, &say.answer(text, answer, painter.debugger))
            }
            Reading::Meaningless => Line::sentence(Role::Dim, &say.means_nothing_here(text)).faded(),
        };
        Line::of(Role::Dim, format!("{}: ", display.id)).then(outcome)
    });
    let rows: Vec<Line> = rows.collect();
    painter.canvas.lines(padded(area), rows);
}
