//! The typing derivation of the selected subterm, or of the declaration that the control is in.

use ratatui::layout::Rect;

use super::tree::Tree;
use crate::debugger::Pane;
use crate::lang::{Program, TermId};
use crate::show::{Judgement, Printer, Standing};

use crate::trees;
use crate::tui::canvas::Labels;
use crate::tui::draw::Painter;
use crate::tui::ui::NodeKey;

/// Around the control, the largest term that is shown whole.
const LARGEST: u32 = 2000;

impl Painter<'_> {
    pub(super) fn types(&mut self, area: Rect) {
        // While the file on disk is ill typed, it is the one whose derivation is wanted.
        let edited = self.document.broken.as_ref().and_then(|broken| broken.program.as_deref());
        let running =
            self.debugger.frame().map(|(_, frame)| frame.term).or(self.debugger.moment().now.term());
        let failing = edited.and_then(|program| Some((program, program.first_type_error()?.term)));
        let Some((program, point)) = failing.or(running.map(|point| (self.program, point))) else {
            let framed = self.frame(Pane::View, area, Labels::titled(self.say.title_types()));
            return self.empty(framed, self.say.empty_program());
        };
        let is_running = std::ptr::eq(program, self.program);
        let chosen = self.ui.typed.or_else(|| self.term_at_cursor()).filter(|_| is_running);
        let root = chosen.unwrap_or_else(|| surrounding(program, point));
        let rows = trees::typing(program, root, 2 * LARGEST as usize);
        let failure = rows.iter().position(|row| row.item.error.is_some());
        let note = failure.map(|_| self.say.does_not_check()).unwrap_or_default();
        let framed = self.frame(Pane::View, area, Labels { note, ..Labels::titled(self.say.title_types()) });
        if !program.notation.is_typed() {
            return self.empty(framed, self.say.lambda_has_no_types().replace('`', ""));
        }
        let current = failure.or_else(|| rows.iter().position(|row| row.item.term == point));
        let nodes = rows.iter().map(|row| (row.level, NodeKey::Typing(row.item.term))).collect();
        let printer = Printer::new(program, u32::from(framed.inside.width / 2).max(20));
        // Type variables get their letters from the conclusion, whichever rows are in view.
        printer.typing(&rows[0]);
        self.derivation(framed, &Tree { nodes, current: current.or(Some(0)), gap: None }, |index| {
            match printer.typing(&rows[index]) {
                judgement if current == Some(index) && failure.is_none() => {
                    Judgement { standing: Standing::Current, ..judgement }
                }
                judgement => judgement,
            }
        });
    }

    /// The first term on the line that the user has moved the source cursor to.
    fn term_at_cursor(&mut self) -> Option<TermId> {
        let line = self.program.source.line_span(self.ui.scroll(Pane::Source).cursor? + 1);
        let starts_here = self
            .program
            .terms
            .iter()
            .filter(|term| line.contains(term.span().start) && self.program.type_of(term.id()).is_some());
        starts_here.min_by_key(|term| (term.span().start, std::cmp::Reverse(term.size))).map(|term| term.id())
    }
}

/// The declaration around `point`, or as much of it as is not too large.
fn surrounding(program: &Program, point: TermId) -> TermId {
    // The terms that unfold the constant `fix` have no derivation of their own, but they have its span.
    let written = program.ancestors(point).last().filter(|top| {
        program.declaration_of(top.id()).is_none() && !program.bare.as_ref().is_some_and(|bare| bare.is(top))
    });
    let point = written.and_then(|top| program.subterm_at(top.span().start)).unwrap_or(point);
    program.ancestors(point).take_while(|term| term.size <= LARGEST).last().map_or(point, |term| term.id())
}
