//! Moving between the stops of a lesson.

use std::path::Path;

use super::App;
use crate::debugger::{Author, Command, Motion, Pane, Refusal, ScreenCommand};
use crate::screen::ui::Message;

impl App {
    /// Replays the lesson from its start, so a stop looks the same however it is reached.
    pub(super) fn go_to_stop(&mut self, number: usize) -> Result<(), Refusal> {
        let stops = &self.listing.lesson.stops;
        let (last, earlier) =
            stops.get(..number).and_then(<[_]>::split_last).ok_or(Refusal::NoSuchStop(stops.len()))?;
        let lasts = |command: &&Command| {
            !matches!(
                command,
                Command::Quiz
                    | Command::Answer(_)
                    | Command::Eval(_)
                    | Command::Screen(ScreenCommand::Play(_))
            )
        };
        let commands = earlier.iter().flat_map(|stop| &stop.commands).filter(lasts).chain(&last.commands);
        // A stop does not play on from where the commands after it go.
        let is_outlived = |command: &&Command| {
            matches!(command, Command::Screen(ScreenCommand::Play(_))) && !self.queue.is_empty()
        };
        let script: Vec<Command> = commands.filter(|command| !is_outlived(command)).cloned().collect();
        let arranges = |command: &Command| {
            matches!(command, Command::Screen(ScreenCommand::Zoom(_) | ScreenCommand::Hide(_)))
        };
        if stops.iter().flat_map(|stop| &stop.commands).any(arranges) {
            self.ui.hidden.clear();
            self.ui.zoomed = None;
        }
        let semantics = self.overrides.semantics(self.debugger.program().notation);
        self.debugger.reset(&semantics)?;
        self.ui.scroll(Pane::View).cursor = None;
        for command in script.into_iter().rev() {
            self.queue.push_front((command, Author::Lesson));
        }
        (self.stop, self.played) = (Some(number - 1), None);
        Ok(())
    }

    /// Drops the lesson's first stop, which is otherwise where the debugger opens.
    pub fn leave_lesson(&mut self) {
        self.queue.retain(|(command, _)| !matches!(command, Command::Screen(ScreenCommand::Stop(_))));
    }

    /// The lesson's title, or else the file's name.
    pub fn title(&self) -> String {
        let file = Path::new(self.document.name()).file_name().unwrap_or_default().to_string_lossy();
        let title = Some(&self.listing.lesson.title).filter(|title| !title.is_empty());
        title.cloned().unwrap_or(file.into_owned())
    }

    /// What a clicker's forward button does.
    pub(super) fn next_stop(&mut self, count: u64) {
        let is_asking = self.debugger.is_asking();
        match self.stop.filter(|_| !is_asking) {
            None => self.step(count),
            Some(stop) if stop + 1 >= self.listing.lesson.stops.len() => {
                self.ui.message = Some(Message::Info(self.look.locale.last_stop()));
            }
            Some(stop) => {
                self.turn_to(stop.saturating_add(count as usize).min(self.listing.lesson.stops.len() - 1))
            }
        }
    }

    pub(super) fn last_stop(&mut self, count: u64) {
        let Some(stop) = self.stop else { return self.submit(Command::Move(Motion::Back, count)) };
        self.turn_to(stop.saturating_sub(count as usize));
        self.ui.message = (stop == 0).then(|| Message::Info(self.look.locale.first_stop()));
    }

    /// A click must get through even if the stop before is still running.
    fn turn_to(&mut self, stop: usize) {
        self.queue.clear();
        if let Err(refusal) = self.go_to_stop(stop + 1) {
            self.complain(self.look.locale.refusal(&refusal));
        }
    }
}
