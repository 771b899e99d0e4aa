//! The typing derivation, read off the types that the checker left on each term.

use std::collections::HashSet;

use super::Row;
use crate::lang::{Program, ProgramError, Term, TermId};

pub struct Typing {
    pub term: TermId,
    /// Set on the premise that fails.
    pub error: Option<ProgramError>,
}

/// At most `most` rows. For an ill-typed term, it goes as far as the checker did.
pub fn typing(program: &Program, root: TermId, most: usize) -> Vec<Row<Typing>> {
    let failure = program.ancestors(root).last().and_then(|item| program.type_errors.get(&item.id()));
    let towards_failure: HashSet<TermId> =
        failure.iter().flat_map(|failure| program.ancestors(failure.term).map(Term::id)).collect();
    let was_reached = |term: TermId| program.type_of(term).is_some() || towards_failure.contains(&term);

    let (mut rows, mut pending) = (Vec::new(), vec![(0, root)]);
    while let Some((level, term)) = pending.pop().filter(|_| rows.len() < most) {
        let error = failure.filter(|failure| failure.term == term).map(|failure| failure.error.clone());
        rows.push(Row { level, item: Typing { term, error } });
        let premises: Vec<TermId> = program[term].shape.children().map(|child| child.id()).collect();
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
