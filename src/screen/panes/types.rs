//! The typing derivation of the selected subterm, or of the declaration that the control is in.

use ratatui::layout::Rect;

use super::tree::{Tree, derivation};
use crate::base::limits::shown;
use crate::debugger::{Derivation, Pane};
use crate::screen::canvas::Labels;
use crate::screen::painter::Painter;
use crate::screen::ui::NodeKey;
use crate::show::{Judgement, Printer, Standing};

pub fn draw(painter: &mut Painter, area: Rect, found: Option<&Derivation>) {
    let Some(Derivation { program, point, rows }) = found else {
        let framed = painter.frame(Pane::View, area, Labels::titled(painter.say.title_types()));
        return painter.empty(framed, painter.say.empty_program());
    };
    let failure = rows.iter().position(|row| row.item.error.is_some());
    let note = failure.map(|_| painter.say.does_not_check()).unwrap_or_default();
    let framed =
        painter.frame(Pane::View, area, Labels { note, ..Labels::titled(painter.say.title_types()) });
    if !program.notation.is_typed() {
        return painter.empty(framed, painter.say.lambda_has_no_types().replace('`', ""));
    }
    let current = failure.or_else(|| rows.iter().position(|row| row.item.term == *point));
    let nodes = rows.iter().map(|row| (row.level, NodeKey::Typing(row.item.term))).collect();
    let printer = Printer::new(program, u32::from(framed.inside.width / 2).max(shown::LEAST_PANE_NODES));
    // Type variables get their letters from the conclusion, whichever rows are in view.
    printer.typing(&rows[0]);
    derivation(painter, framed, &Tree { nodes, current: current.or(Some(0)), gap: None }, |index| {
        match printer.typing(&rows[index]) {
            judgement if current == Some(index) && failure.is_none() => {
                Judgement { standing: Standing::Current, ..judgement }
            }
            judgement => judgement,
        }
    });
}
