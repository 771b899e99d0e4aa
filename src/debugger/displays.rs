//! Terms that are evaluated again wherever the run stands.

use super::eval::{self, Answer, Evaluation, Point, Query};
use super::{Author, BreakpointId, Refusal};
use crate::base::{Paused, Slice};

#[derive(Default)]
pub struct Displays {
    all: Vec<Display>,
    /// The step and the frame that their readings are for.
    read_at: Option<(u64, Option<usize>)>,
}

pub struct Display {
    /// Numbered like a breakpoint, so a lesson and the user each have their own.
    pub id: BreakpointId,
    pub query: Query,
    pub reading: Reading,
}

pub enum Reading {
    /// With its run, once that has started.
    Awaited(Option<Box<Evaluation>>),
    Answer(Answer),
    /// As when one of its names is out of scope.
    Meaningless,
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
        self.all.push(Display { id, query: Query::new(text), reading: Reading::Awaited(None) });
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
        self.all.iter_mut().for_each(|display| display.query.forget());
        self.read_at = None;
    }

    /// No reading of another step or frame is left to be shown.
    pub(super) fn move_to(&mut self, step: u64, frame: Option<usize>) {
        if self.read_at.replace((step, frame)) != Some((step, frame)) {
            self.all.iter_mut().for_each(|display| display.reading = Reading::Awaited(None));
        }
    }

    pub(super) fn are_read(&self) -> bool {
        self.all.iter().all(|display| !matches!(display.reading, Reading::Awaited(_)))
    }

    pub(super) fn read(&mut self, point: Point, slice: &Slice) -> Result<(), Paused> {
        // Each gets a moment first, so that a quick one does not wait for a slow one.
        for Display { query, reading, .. } in &mut self.all {
            if let Reading::Awaited(None) = reading {
                slice.check()?;
                *reading = query
                    .start(point, slice)
                    .map_or(Reading::Meaningless, |run| Reading::Awaited(Some(run.into())));
                if reading.go_on(point, &Slice::briefest()).is_err() {
                    slice.read_clock();
                }
            }
        }
        self.all.iter_mut().try_for_each(|display| display.reading.go_on(point, slice))
    }
}

impl Reading {
    fn go_on(&mut self, point: Point, slice: &Slice) -> Result<(), Paused> {
        if let Reading::Awaited(Some(run)) = self {
            slice.check()?;
            let halt = run.finish(slice)?;
            *self = Reading::Answer(point.answer(run, halt));
        }
        Ok(())
    }
}
