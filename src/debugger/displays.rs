//! Terms that are evaluated again wherever the run stands.

use super::eval::{self, Answer, Point};
use super::{Author, BreakpointId, Refusal};
use crate::base::limits;
use crate::history::Slice;

#[derive(Default)]
pub struct Displays {
    all: Vec<Display>,
    /// The step and the frame that the answers are for.
    evaluated_at: Option<(u64, Option<usize>)>,
}

pub struct Display {
    /// Numbered like a breakpoint, so a lesson and the user each have their own.
    pub id: BreakpointId,
    pub text: String,
    /// There is none where the term means nothing, as when one of its names is out of scope.
    pub answer: Option<Answer>,
}

impl Displays {
    pub fn all(&self) -> &[Display] {
        &self.all
    }

    pub(super) fn add(&mut self, text: String, author: Author, point: Point) -> Result<(), Refusal> {
        // A name may be unbound here and bound a step later, but no step mends the syntax.
        if let Err(failure) = point.prepare(&text, &point.surroundings(eval::words(&text)))
            && failure.has_syntax_error()
        {
            return Err(Refusal::BadDisplay(failure));
        }
        let id = BreakpointId::after(self.all.iter().map(|display| display.id), author);
        self.all.push(Display { id, text, answer: None });
        self.forget();
        Ok(())
    }

    /// Without a number, all of `author`'s.
    pub(super) fn remove(&mut self, author: Author, number: Option<usize>) -> Result<(), Refusal> {
        let before = self.all.len();
        self.all.retain(|Display { id, .. }| {
            id.author != author || number.is_some_and(|number| id.number != number)
        });
        number.filter(|_| self.all.len() == before).map_or(Ok(()), |missing| Err(Refusal::NoDisplay(missing)))
    }

    /// For when the run is another.
    pub(super) fn forget(&mut self) {
        self.evaluated_at = None;
    }

    pub(super) fn refresh(&mut self, point: Point, frame: Option<usize>) {
        if self.evaluated_at.replace((point.run.step(), frame)) == Some((point.run.step(), frame)) {
            return;
        }
        for Display { text, answer, .. } in &mut self.all {
            let prepared = point.prepare(text, &point.surroundings(eval::words(text))).ok();
            *answer = prepared.and_then(|prepared| {
                let mut evaluation = prepared.start(point, limits::CONDITION_STEPS);
                let halt = evaluation.finish(&Slice::endless()).ok()?;
                Some(point.answer(&mut evaluation, halt, prepared.typed))
            });
        }
    }
}
