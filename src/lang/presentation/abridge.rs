//! A term that is shown beside another, without what would only be read twice.

use crate::lang::{Mark, Shape, Term, spelling};

/// A subterm of no more nodes than this says more than `…` would save.
const SHORT: u32 = 3;

/// The redex is marked by its head, and each long part outside that which `other` has too is left out.
pub fn abridged(term: &Term, other: Option<&Term>) -> Term {
    if term.has_mark { beside(term, other) } else { term.clone() }
}

fn beside(term: &Term, other: Option<&Term>) -> Term {
    let other = other.map(|other| if let Shape::Marked(_, inner) = &other.shape { inner } else { other });
    if let Shape::Marked(_, redex) = &term.shape {
        let has_head = matches!(redex.shape, Shape::Let(..) | Shape::If(..));
        return if has_head { parts_beside(redex, other, 1).marked(Mark::Head) } else { term.clone() };
    }
    let text = |term: &Term| spelling(term, 1000);
    let is_shared =
        || other.is_some_and(|other| !other.has_mark && text(term).is_some() && text(term) == text(other));
    if !term.has_mark && term.size > SHORT && is_shared() {
        Term::elided()
    } else {
        parts_beside(term, other, 0)
    }
}

/// The children before number `first` are kept whole.
fn parts_beside(term: &Term, other: Option<&Term>, first: usize) -> Term {
    let other =
        other.filter(|other| std::mem::discriminant(&other.shape) == std::mem::discriminant(&term.shape));
    term.map_children(|index, child| match index < first {
        true => child.clone(),
        false => beside(child, other.and_then(|other| other.shape.children().nth(index))),
    })
}
