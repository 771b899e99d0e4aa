//! The derivation of `t ⇓ v` for the current declaration, filled in up to this step.

use std::cell::RefCell;

use ratatui::layout::Rect;

use super::tree::Tree;
use crate::debugger::Pane;
use crate::history::Snapshot;
use crate::lang::Site;
use crate::machine::{Folding, Reader};
use crate::show::{Judgement, Standing};
use crate::trees;
use crate::tui::canvas::Labels;
use crate::tui::draw::{Painter, padded, take_bottom};
use crate::tui::ui::NodeKey;

const NODES: u32 = 400;

impl Painter<'_> {
    pub(super) fn big_step(&mut self, area: Rect) {
        let framed = self.frame(Pane::View, area, Labels::titled(self.say.title_big_step()));
        let Some((machine, start)) = self.debugger.stretch_start().and_then(Snapshot::on_machine) else {
            return self.empty(framed, self.say.working());
        };
        let now = self.debugger.moment().step();
        let mut rows = trees::big_step(machine, start, now);
        let root = rows.iter().rposition(|row| row.level == 0).unwrap_or(0);
        rows.drain(..root);
        let current =
            rows.iter().rposition(|row| row.item.outcome.as_ref().is_none_or(|outcome| outcome.step == now));
        let nodes = rows.iter().map(|row| (row.level, NodeKey::Evaluation(row.item.step))).collect();
        let tree = Tree::after(
            if root == 0 { start.step } else { 0 },
            nodes,
            current.or((!rows.is_empty()).then_some(0)),
        );
        let (printer, output) = (self.printer(framed.one_row()), self.debugger.history().output(now));
        let site = rows.first().map_or(Site::END, |root| self.program.site_of(root.item.term));
        let reader = RefCell::new(Reader::new(machine, Folding::Names, site, NODES));
        let judgement = |index| {
            let standing = if current == Some(index) { Standing::Current } else { Standing::Plain };
            Judgement {
                standing,
                ..printer.evaluation(machine, &mut reader.borrow_mut(), &rows[index], output)
            }
        };
        // How long the legend is depends on the rows in view, so they are drawn again if there is one.
        self.derivation(framed, &tree, judgement);
        let rows = self.legend(framed.inside, reader.borrow().abbreviations()).len();
        if rows > 0 {
            let mut above = framed;
            let below = take_bottom(&mut above.inside, rows as u16);
            self.canvas.clear(framed.inside);
            self.derivation(above, &tree, judgement);
            let legend = self.legend(framed.inside, reader.borrow().abbreviations());
            self.canvas.lines(padded(below), legend);
        }
    }
}
