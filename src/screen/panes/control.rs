//! Whether the machine evaluates a term or returns a value.

use ratatui::layout::Rect;

use crate::base::limits::shown;
use crate::debugger::Pane;
use crate::lang::Halt;
use crate::machine::State;
use crate::screen::canvas::Labels;
use crate::screen::painter::Painter;
use crate::show::{Line, Role};

pub fn draw(painter: &mut Painter, area: Rect, state: &State) {
    let framed = painter.frame(Pane::Control, area, Labels::titled(painter.say.title_control()));
    if painter.program.tasks.is_empty() {
        return;
    }
    let (role, mode) = match (painter.debugger.ending(), state.value()) {
        (Some(Halt::Stuck(_)), _) => (Role::Error, painter.say.is_stuck()),
        (Some(Halt::Finished), _) => (Role::Success, painter.say.result()),
        (_, Some(_)) => (Role::Success, painter.say.returning()),
        (_, None) => (Role::Rule, painter.say.evaluate()),
    };
    let label = Line::of(role, format!(" {mode:<8} "));
    let (printer, height) =
        (painter.printer(Rect { height: area.height.max(12), ..area }), usize::from(framed.inside.height));
    let room = framed.width().saturating_sub(label.width());
    let laid_out = state.value().is_none().then(|| printer.layout(&painter.program[state.term], room));
    let lines = match laid_out
        .filter(|lines| lines.len() <= height && lines.iter().all(|line| line.width() <= room))
    {
        Some(lines) => {
            let labels =
                [label.clone()].into_iter().chain(std::iter::repeat(Line::default().fitted(label.width())));
            labels.zip(lines).map(|(label, line)| label.then(line)).collect()
        }
        // When the term's own layout does not fit, filling every row shows the most of it.
        None => painter
            .canvas
            .ready(label.then(printer.control(state)))
            .hanging(framed.width(), shown::CONTROL_ROWS),
    };
    painter.text(framed, lines);
}
