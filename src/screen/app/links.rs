//! Links to what is on the screen.

use super::App;
use crate::debugger::{Command, Lesson};
use crate::screen::link::Link;

impl App {
    /// A text that is not the one being run has no step to go to.
    pub fn link(&self) -> Link {
        match self.unrun_text() {
            Some(text) => Link::new(self.document.name(), text.into(), &self.options, &self.overrides),
            None => self.link_to_run(),
        }
    }

    /// The document's, if it is being typed or has an error.
    pub fn unrun_text(&self) -> Option<&str> {
        Some(self.document.text.as_str()).filter(|&text| text != self.debugger.program().source.as_written())
    }

    /// To this step of the last text that could be run.
    pub fn link_to_run(&self) -> Link {
        let text = self.debugger.program().source.as_written().into();
        let mut link = Link::new(self.document.name(), text, &self.options, &self.overrides);
        // A quiz goes on to its next question by itself, so that of the stop is ended first. One command does both.
        let of_stop = self.stop.iter().flat_map(|&stop| &self.listing.lesson.stops[stop].commands);
        let has_quiz = of_stop.filter(|command| **command == Command::Quiz).count() % 2 == 1;
        let quiz = |is_wanted: bool| Vec::from_iter(is_wanted.then(|| "quiz".to_owned()));
        link.commands = [quiz(has_quiz), self.debugger.script(), quiz(self.debugger.is_asking())].concat();
        link.stop = self.stop.map(|stop| stop + 1);
        link
    }

    /// To the first stop of the lesson, with a stop added for each mark. With neither, it is to this step.
    pub fn link_to_lesson(&self) -> Link {
        let (text, marks) = (self.document.text.as_str(), self.debugger.stops());
        let text = match (&marks[..], self.stop) {
            ([], None) => return self.link(),
            ([], Some(_)) => text.into(),
            ([_, ..], _) => Lesson::with_stops(text, &self.title(), &marks),
        };
        Link::new(self.document.name(), text, &self.options, &self.overrides)
    }
}
