//! The redexes that the user can choose from, and which strategies take each.

use crate::base::limits::{self, shown};
use crate::base::{Limit, deep};
use crate::lang::{Mark, Rule, Shape, Strategy, Term};
use crate::rewrite::{Place, Rewriter, SHOWN_NODES, State};

pub struct Redexes {
    /// Fit to print, with each offer marked.
    pub term: Term,
    /// In the order of their numbers.
    pub offers: Vec<Offer>,
    /// How many come after those.
    pub more: usize,
    /// The index of the one that a plain step takes, which may be among those after.
    pub ahead: Option<usize>,
    /// Those that would have taken the last step.
    pub last_taken_by: Vec<Strategy>,
}

pub struct Offer {
    pub place: Place,
    pub rule: Rule,
    pub taken_by: Vec<Strategy>,
}

impl Redexes {
    pub fn of(rewriter: &Rewriter, state: &State) -> Result<Redexes, Limit> {
        let whole = state.place.whole_term();
        let all = rewriter.redexes(&whole, limits::CHOICE_NODES)?;
        let takers = takers(rewriter, &whole);
        let offers: Vec<Offer> = all
            .iter()
            .take(shown::REDEXES)
            .map(|(place, redex)| Offer {
                place: place.clone(),
                rule: redex.rule,
                taken_by: takers(place, redex.rule),
            })
            .collect();
        let paths: Vec<Vec<usize>> = offers.iter().map(|offer| offer.place.path()).collect();
        let marked = marked(rewriter, &whole, paths.iter().map(Vec::as_slice).collect());
        let last = state
            .last
            .as_ref()
            .map(|last| self::takers(rewriter, &last.redex.whole_term())(&last.redex, last.rule));
        Ok(Redexes {
            term: rewriter.shown(&marked, state.task, SHOWN_NODES),
            more: all.len() - offers.len(),
            ahead: all.iter().position(|(place, redex)| state.takes(place, redex.rule)),
            last_taken_by: last.unwrap_or_default(),
            offers,
        })
    }
}

/// Gives the strategies that take the redex at any place of `whole`.
fn takers(rewriter: &Rewriter, whole: &Term) -> impl Fn(&Place, Rule) -> Vec<Strategy> + use<> {
    let starts: Vec<_> =
        Strategy::fixed().map(|strategy| (strategy, rewriter.start_by(strategy, whole))).collect();
    move |place, rule| {
        starts.iter().filter(|(_, start)| start.takes(place, rule)).map(|(strategy, _)| *strategy).collect()
    }
}

/// With a mark at the end of each path. A name is unfolded only to show a redex that is strictly inside it.
fn marked(rewriter: &Rewriter, term: &Term, paths: Vec<&[usize]>) -> Term {
    let within = |index| paths.iter().filter_map(|path| path.strip_prefix(&[index])).collect();
    if let Shape::Global(_, id) = term.shape {
        return match (&paths[..], rewriter.definition(id)) {
            ([[_]], _) => term.clone().marked(Mark::Focus),
            ([_, ..], Some(definition)) => deep(|| marked(rewriter, definition, within(0))),
            _ => term.clone(),
        };
    }
    let inner = match paths.iter().all(|path| path.is_empty()) {
        true => term.clone(),
        false => term.map_children(|index, child| marked(rewriter, child, within(index))),
    };
    paths.iter().filter(|path| path.is_empty()).fold(inner, |inner, _| inner.marked(Mark::Focus))
}
