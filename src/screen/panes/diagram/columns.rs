//! How the diagram's width is divided. It depends on the program and the window, never on the step.

use unicode_width::UnicodeWidthStr;

use crate::base::limits::shown;
use crate::lang::Scope;
use crate::machine::Machine;

/// What the arrows have, at the left of each box.
pub const GAP: usize = 4;
const MOST_BESIDE: usize = 5;
const NARROWEST: usize = 18;
const WIDEST: usize = 38;
/// What `┃ f = ‹fun f›┃` takes besides the name, which it has twice.
const AROUND_A_DECLARATION: usize = 12;

#[derive(Clone, Copy)]
pub struct Columns {
    pub count: usize,
    /// The width of the top level's, which has the longest names.
    first: usize,
    others: usize,
}

impl Columns {
    /// `nesting` is the most environments that one can stand on, under lexical scope.
    pub fn new(machine: &Machine, nesting: usize, width: usize) -> Columns {
        let names = machine
            .program
            .declarations()
            .take(shown::MEASURED_DECLARATIONS)
            .map(|(_, declared)| declared.binder.name.as_str().width());
        let wanted = GAP + AROUND_A_DECLARATION + 2 * names.max().unwrap_or(0);

        let needed = if machine.semantics.scope == Scope::Lexical { nesting } else { usize::MAX };
        let beside = (width.saturating_sub(NARROWEST + GAP) / NARROWEST).min(needed).clamp(1, MOST_BESIDE);
        let first =
            wanted.min(width.saturating_sub(beside * NARROWEST)).max(width / (beside + 1)).min(WIDEST);
        Columns { count: beside + 1, first, others: (width.saturating_sub(first) / beside).min(WIDEST) }
    }

    /// Where the gap of a column begins.
    pub fn left(self, column: usize) -> usize {
        column.checked_sub(1).map_or(0, |others| self.first + others * self.others)
    }

    pub fn box_width(self, column: usize) -> usize {
        (self.left(column + 1) - self.left(column)).saturating_sub(GAP).max(6)
    }
}
