//! The likeliest proof of an equation: the two sides take their leftmost steps in turn, until they meet.
//!
//! That finds a normal form whenever there is one. Only the form of each term is kept, and the steps of a proof are
//! taken again once it is known to exist.

use std::collections::HashMap;

use super::theory::{Allowed, Theory};
use super::{Proof, Step, whole_form};
use crate::base::{Limit, limits};
use crate::lang::{Nameless, Term};

pub enum Leftmost {
    Meet(Proof),
    Apart([Fate; 2]),
}

pub enum Fate {
    Normal(Term),
    Loops,
    Unknown(Limit),
}

/// The reduction of one side so far.
struct Trail {
    last: Term,
    steps: u64,
    /// By its text, each term that it has been and after how many steps.
    seen: HashMap<String, (Nameless, u64)>,
    fate: Option<Fate>,
}

impl Theory {
    pub fn leftmost(&self, sides: [&Term; 2], allowed: Allowed, most_steps: u64) -> Result<Leftmost, Limit> {
        let mut trails =
            sides.map(|side| Trail { last: side.clone(), steps: 0, seen: HashMap::new(), fate: None });
        let mut nodes_left = most_steps.saturating_mul(limits::SEARCH_NODES_A_STEP);
        loop {
            for side in [0, 1] {
                if trails[side].fate.is_some() {
                    continue;
                }
                let form = match whole_form(&self.rewriter, &trails[side].last) {
                    Err(limit) if trails[side].steps > 0 => {
                        trails[side].fate = Some(Fate::Unknown(limit));
                        continue;
                    }
                    form => form?,
                };
                if let Some((_, steps)) =
                    trails[1 - side].seen.get(&form.text).filter(|(twin, _)| twin.is(&form))
                {
                    let mut counts = [*steps; 2];
                    counts[side] = trails[side].steps;
                    let ways = [0, 1].map(|each| {
                        (sides[each].clone(), self.first_steps(sides[each], allowed, counts[each]))
                    });
                    return Ok(Leftmost::Meet(Proof { sides: ways }));
                }
                nodes_left = nodes_left.saturating_sub(form.nodes.into());
                let spent = (trails[side].steps >= most_steps).then_some(Limit::Steps(most_steps));
                trails[side].go_on(
                    form,
                    self,
                    allowed,
                    spent.or((nodes_left == 0).then_some(Limit::SearchSize)),
                );
            }
            if let [Trail { fate: Some(left), .. }, Trail { fate: Some(right), .. }] = trails {
                return Ok(Leftmost::Apart([left, right]));
            }
        }
    }

    fn first_steps(&self, term: &Term, allowed: Allowed, count: u64) -> Vec<Step> {
        let next = |term: &Term| self.next(term, allowed).ok().flatten();
        std::iter::successors(next(term), |step| next(&step.after())).take(count as usize).collect()
    }
}

impl Trail {
    /// Takes one more step from the last term, which has this `form`, or else meets its fate.
    fn go_on(&mut self, form: Nameless, theory: &Theory, allowed: Allowed, spent: Option<Limit>) {
        if self.seen.contains_key(&form.text) {
            return self.fate = Some(Fate::Loops);
        }
        self.seen.insert(form.text.clone(), (form, self.steps));
        match (theory.next(&self.last, allowed), spent) {
            (Ok(None), _) => self.fate = Some(Fate::Normal(self.last.clone())),
            (Err(limit), _) | (_, Some(limit)) => self.fate = Some(Fate::Unknown(limit)),
            (Ok(Some(step)), None) => (self.last, self.steps) = (step.after(), self.steps + 1),
        }
    }
}
