//! The call tree up to this step.

use ratatui::layout::Rect;

use super::tree::Tree;
use crate::debugger::Pane;
use crate::history::Snapshot;
use crate::show::{Line, Role};
use crate::trees;
use crate::tui::canvas::Labels;
use crate::tui::draw::Painter;
use crate::tui::ui::NodeKey;

impl Painter<'_> {
    pub(super) fn calls(&mut self, area: Rect) {
        let (say, now) = (self.say, self.debugger.moment().step());
        let framed = self.frame(Pane::View, area, Labels::titled(say.title_calls()));
        let Some((machine, start)) = self.debugger.stretch_start().and_then(Snapshot::on_machine) else {
            return self.empty(framed, say.working());
        };
        let rows = trees::calls(machine, start, now);
        if rows.is_empty() && start.step == 0 {
            return self.empty(framed, say.no_calls());
        }
        let current =
            rows.iter().rposition(|row| row.item.outcome.as_ref().is_none_or(|outcome| outcome.step == now));
        let tree = Tree::after(
            start.step,
            rows.iter().map(|row| (row.level, NodeKey::Call(row.item.step))).collect(),
            current,
        );
        let printer = self.printer(framed.one_row());
        self.outline(framed, &tree, |painter, index, opening| {
            let record = &rows[index].item;
            let call = record.env.call(painter.program).map(|call| printer.call(call)).unwrap_or_default();
            let call = if current == Some(index) { call.marked(Role::Focus) } else { call };
            let line = opening.and(Role::Dim, if record.is_tail { "↪ " } else { "" }).then(call);
            let line = record
                .outcome
                .iter()
                .fold(line, |line, outcome| line.and(Role::Dim, " = ").then(printer.value(&outcome.value)));
            let notes = [
                (current == Some(index)).then(|| say.current()),
                record.is_tail.then(|| say.tail_call()),
                Some(say.step(record.step)),
            ];
            painter.spread(
                framed,
                line,
                Line::of(Role::Dim, notes.into_iter().flatten().collect::<Vec<_>>().join(" · ")),
            )
        });
    }
}
