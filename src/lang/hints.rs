//! Guesses at what an unbound name was meant to be.

use super::NameHint;
use crate::base::Symbol;
use crate::syntax::Notation;

pub fn for_name(name: Symbol, known: &[Symbol], notation: Notation) -> Option<NameHint> {
    let word = name.as_str();
    let foreign = || Some(Notation::all_reserving(word)).filter(|notations| !notations.is_empty());
    let near = || nearest(name, known).map(NameHint::Near);
    let parts = || split(word, known).map(NameHint::Split);
    let similar = || if word.len() <= 3 { parts().or_else(near) } else { near().or_else(parts) };
    // A single letter is far more often a slip than the `z` or `s` of another notation.
    let keyword = notation.miscased(word).map(NameHint::Miscased);
    keyword.or_else(|| foreign().filter(|_| word.len() > 1).map(NameHint::Foreign)).or_else(similar)
}

pub fn nearest(name: Symbol, known: &[Symbol]) -> Option<Symbol> {
    let word = name.as_str().to_lowercase();
    let most = word.chars().count() / 3;
    let comparable =
        known.iter().filter(|other| word.len() <= 64 && other.as_str().len().abs_diff(word.len()) <= 8);
    let distances =
        comparable.map(|&other| (strsim::osa_distance(&word, &other.as_str().to_lowercase()), other));
    let close = distances.filter(|&(distance, _)| distance <= most);
    close.min_by_key(|&(distance, other)| (distance, other.as_str())).map(|(_, other)| other)
}

/// `fx` as `f x`, with the longest names first.
fn split(word: &str, known: &[Symbol]) -> Option<Vec<Symbol>> {
    if word.is_empty() {
        return Some(Vec::new());
    }
    let mut starts: Vec<_> =
        known.iter().filter(|name| word.len() <= 16 && word.starts_with(name.as_str())).collect();
    starts.sort_by_key(|name| std::cmp::Reverse(name.as_str().len()));
    starts
        .into_iter()
        .take(2)
        .find_map(|&first| Some([vec![first], split(&word[first.as_str().len()..], known)?].concat()))
}
