//! Which terms are values. Each term remembers the answer, since a pattern asks it again at every level of a large one.

use std::cell::Cell;

use super::Interpreter;
use crate::lang::{BinOp, Passing, Shape, Term, UnOp};

impl Interpreter {
    pub fn is_value(&self, term: &Term) -> bool {
        let open = |term: &Term| (self.view(term).clone(), self.ways_to_be_a_value(self.view(term)));
        let mut pending = Vec::from_iter(self.answer(term).get().is_none().then(|| open(term)));
        while let Some((term, ways)) = pending.last() {
            let hopeful =
                ways.iter().find(|parts| parts.iter().all(|part| self.answer(part).get() != Some(false)));
            match hopeful.into_iter().flatten().find(|part| self.answer(part).get().is_none()) {
                Some(unknown) => pending.push(open(unknown)),
                None => {
                    self.answer(term).set(Some(hopeful.is_some()));
                    pending.pop();
                }
            }
        }
        self.answer(term).get() == Some(true)
    }

    fn answer<'t>(&'t self, term: &'t Term) -> &'t Cell<Option<bool>> {
        let [by_value, by_name] = &self.view(term).is_value;
        match self.data {
            Passing::ByValue => by_value,
            Passing::ByName => by_name,
        }
    }

    /// Each is the parts that would have to be values.
    fn ways_to_be_a_value(&self, term: &Term) -> Vec<Vec<Term>> {
        use Shape::*;
        let only_if = |holds: bool| Vec::from_iter(holds.then(Vec::new));
        match (&term.shape, self.data) {
            (Extended(_), _) => {
                let fits = self.extension.values.iter().filter_map(|value| self.fit(value, term));
                fits.map(|fit| fit.values().cloned().collect()).collect()
            }
            (Num(..) | Bool(_) | Fun(..) | Fix(..) | Nil(_), _) | (FixConstant(_), Passing::ByValue) => {
                only_if(true)
            }
            (Binary(BinOp::Pair | BinOp::Cons, ..) | Inject(..), Passing::ByName) => only_if(true),
            (Binary(BinOp::Pair | BinOp::Cons, ..) | Inject(..), Passing::ByValue)
            | (Unary(UnOp::Succ, _), _) => {
                vec![term.shape.children().cloned().collect()]
            }
            _ => only_if(term.is_assumed_value()),
        }
    }
}
