//! The typing derivation, read off the types that the checker left on each term.

use super::Row;
use crate::lang::{Program, ProgramError, TermId};

pub struct Typing<'a> {
    pub term: TermId,
    /// Set on the premise that fails.
    pub error: Option<&'a ProgramError>,
}

/// At most `most` rows. For an ill-typed term, it goes as far as the checker did.
pub fn typing(program: &Program, root: TermId, most: usize) -> Vec<Row<Typing<'_>>> {
    // The errors are in the order of their items, and an item's own term is the last of its terms.
    let item_of = |term: TermId| program.ancestors(term).last().map_or(term, |item| item.id);
    let (item, errors) = (item_of(root), &program.type_errors);
    let failure = errors[..errors.partition_point(|(term, _)| *term <= item)]
        .last()
        .filter(|(term, _)| item_of(*term) == item);
    let towards_failure: Vec<TermId> =
        failure.iter().flat_map(|(term, _)| program.ancestors(*term).map(|term| term.id)).collect();
    let was_reached =
        |term: TermId| program.type_of(term).is_some() || towards_failure.binary_search(&term).is_ok();

    let (mut rows, mut pending) = (Vec::new(), vec![(0, root)]);
    while let Some((level, term)) = pending.pop().filter(|_| rows.len() < most) {
        let error = failure.filter(|(failed, _)| *failed == term).map(|(_, error)| error);
        rows.push(Row { level, item: Typing { term, error } });
        let premises: Vec<TermId> = program[term].shape.children().map(|child| child.id).collect();
        pending.extend(
            premises
                .into_iter()
                .rev()
                .filter(|&premise| was_reached(premise))
                .map(|premise| (level + 1, premise)),
        );
    }
    rows
}
