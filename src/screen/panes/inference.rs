//! How the type of the current item is inferred, stage by stage.

use ratatui::layout::Rect;

use crate::debugger::{Inferred, Pane};
use crate::screen::canvas::Labels;
use crate::screen::painter::Painter;
use crate::show::{InferenceRow, Line, Role};

pub fn draw(painter: &mut Painter, area: Rect, inferred: Option<&Inferred>) {
    let framed = painter.frame(Pane::View, area, Labels::titled(painter.say.title_inference()));
    let rows = match inferred {
        None => return painter.empty(framed, painter.say.empty_program()),
        Some(Inferred { inference: Err(_), .. }) => {
            return painter.empty(framed, painter.say.inference_too_long());
        }
        Some(Inferred { inference: Ok(inference), program }) => {
            InferenceRow::all(inference, program, painter.say).into_iter()
        }
    };
    let (width, charset) = (framed.width().saturating_sub(2), painter.canvas.look.charset);
    let lines: Vec<Line> = rows.flat_map(|row| row.lines(width, charset)).collect();
    let window = painter.window(framed, lines.len(), None);
    let items = lines[window.clone()].iter().map(|line| (Line::of(Role::Text, " ").then(line.clone()), None));
    painter.list(framed, window, None, items);
}
