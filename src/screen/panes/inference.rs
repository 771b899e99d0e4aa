//! How the type of the current item is inferred, stage by stage.

use ratatui::layout::Rect;

use crate::debugger::Pane;
use crate::lang::{Inference, Program, Term, TermId};
use crate::screen::canvas::Labels;
use crate::screen::painter::Painter;
use crate::show::{InferenceRow, Line, Role};

/// It is worked out for each frame.
const MOST_STEPS: u64 = 400;

pub fn draw(painter: &mut Painter, area: Rect) {
    // While the file on disk is ill typed, it is the one whose inference is wanted.
    let failing = painter.listing.failing_premise();
    let running = painter.debugger.moment().now.term().map(|point| (painter.program, point));
    let framed = painter.frame(Pane::View, area, Labels::titled(painter.say.title_inference()));
    let Some((program, item)) =
        failing.or(running).and_then(|(program, point)| Some((program, item_at(program, point)?)))
    else {
        return painter.empty(framed, painter.say.empty_program());
    };
    let Ok(inference) = Inference::of(program, item, MOST_STEPS) else {
        return painter.empty(framed, painter.say.inference_too_long());
    };
    let rows = InferenceRow::all(&inference, program, painter.say).into_iter();
    let (width, charset) = (framed.width().saturating_sub(2), painter.canvas.look.charset);
    let lines: Vec<Line> = rows.flat_map(|row| row.lines(width, charset)).collect();
    let window = painter.window(framed, lines.len(), None);
    let items = lines[window.clone()].iter().map(|line| (Line::of(Role::Text, " ").then(line.clone()), None));
    painter.list(framed, window, None, items);
}

/// Going by the text also finds the item of a built-in macro, or of the unfolding of a `fix`.
fn item_at(program: &Program, point: TermId) -> Option<&Term> {
    program.ancestors(program.subterm_at(program[point].span().start)?).last()
}
