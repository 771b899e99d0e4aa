//! The debugger with its screen: a queue of commands, and what the screen's own commands do.

mod document;
mod input;
mod lessons;
mod mouse;

use std::collections::VecDeque;
use std::time::{Duration, Instant};

pub use document::Document;

use super::ui::{Dialog, Message, Mode, Ui};
use super::{Look, Theme};
use crate::debugger::{Author, Command, Debugger, Motion, Pane, ScreenCommand, View};
use crate::history::Slice;

pub struct App {
    pub debugger: Debugger,
    pub document: Document,
    pub look: Look,
    pub(super) ui: Ui,
    /// The lesson's current stop, from 0.
    pub(super) stop: Option<usize>,
    pub(super) speed: f64,
    /// While playing: when the last step was due.
    pub(super) played: Option<Instant>,
    pub(super) request: Option<Request>,
    queue: VecDeque<(Command, Author)>,
    typed_lines: Vec<String>,
    /// The step that the panes last followed.
    followed: u64,
}

/// What only the owner of the terminal can do.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Request {
    Edit,
    Suspend,
    Quit,
}

impl App {
    pub fn new(debugger: Debugger, document: Document, look: Look, mode: Mode) -> App {
        let mut app = App {
            debugger,
            document,
            look,
            ui: Ui::new(mode),
            stop: None,
            speed: 2.0,
            played: None,
            request: None,
            queue: VecDeque::new(),
            typed_lines: Vec::new(),
            followed: 0,
        };
        if !app.document.lesson.stops.is_empty() {
            app.submit(Command::Screen(ScreenCommand::Stop(1)));
        }
        app
    }

    pub fn submit(&mut self, command: Command) {
        self.queue.push_back((command, Author::User));
    }

    pub fn is_busy(&self) -> bool {
        self.debugger.is_busy() || !self.queue.is_empty()
    }

    pub fn has_work(&self) -> bool {
        self.is_busy() || self.debugger.is_counting()
    }

    /// Carries out commands for one slice. A refusal drops the commands that were to follow it.
    pub fn work(&mut self, slice: &Slice) -> Result<(), String> {
        while self.debugger.work(slice).is_ok() {
            let Some((command, author)) = self.queue.pop_front() else {
                if self.debugger.is_counting() {
                    // If the slice runs out, `is_counting` still says so.
                    let _ = self.debugger.count_hits(slice);
                }
                break;
            };
            self.perform(command, author).inspect_err(|_| self.queue.clear())?;
        }
        if self.followed != self.debugger.moment().step() {
            self.followed = self.debugger.moment().step();
            self.ui.follow_run();
        }
        Ok(())
    }

    pub fn hide_hints(&mut self) {
        self.ui.shows_hints = false;
    }

    pub fn complain(&mut self, message: String) {
        self.ui.message = Some(Message::Error(message));
    }

    /// With no terminal to ask on or to hand over, what is left waiting for one is an error.
    pub fn check_unattended(&self) -> Result<(), String> {
        match (&self.ui.dialog, self.request) {
            (Some(Dialog::Overwrite(name)), _) => Err(self.look.locale.already_exists(name)),
            (_, Some(Request::Edit)) => Err(self.look.locale.needs_screen("edit")),
            _ => Ok(()),
        }
    }

    /// While playing, takes the steps that are due. Gives the time until the next.
    pub(super) fn play(&mut self, now: Instant) -> Option<Duration> {
        let (last, interval) = (self.played?, Duration::from_secs_f64(1.0 / self.speed));
        let due = (now.saturating_duration_since(last).as_secs_f64().min(1.0 + 1.0 / self.speed) * self.speed)
            as u64;
        if self.debugger.is_at_end() {
            self.played = None;
        } else if due > 0 && !self.is_busy() {
            self.played = Some(now);
            self.submit(Command::Move(Motion::Step, due));
        }
        self.played
            .map(|last| (last + interval).saturating_duration_since(now).max(Duration::from_millis(16)))
    }

    fn perform(&mut self, command: Command, author: Author) -> Result<(), String> {
        let Command::Screen(command) = command else { return self.debug(command, author) };
        match command {
            ScreenCommand::Play(speed) => {
                (self.speed, self.played) = (speed.unwrap_or(self.speed), Some(Instant::now()))
            }
            ScreenCommand::Theme(name) => {
                let names = Theme::names();
                let next = names
                    .iter()
                    .position(|name| *name == self.look.theme.name)
                    .map_or(0, |at| (at + 1) % names.len());
                let name = name.unwrap_or_else(|| names[next].clone());
                // Even if it cannot be read, the next press must get past it.
                self.look.theme.name.clone_from(&name);
                self.look.theme = Theme::load(&name, self.look.locale)?;
                self.ui.message = (author == Author::User)
                    .then(|| Message::Info(self.look.locale.theme_is(&self.look.theme.name)));
            }
            ScreenCommand::Present => {
                self.ui.mode = if self.ui.mode == Mode::Desk { Mode::Present } else { Mode::Desk }
            }
            ScreenCommand::Zoom(pane) => {
                let is_off = self.ui.zoomed.is_some() && (pane.is_none() || pane == self.ui.zoomed);
                self.ui.zoomed = (!is_off).then(|| pane.unwrap_or(self.ui.focus));
            }
            ScreenCommand::Hide(pane) => {
                let pane = pane.unwrap_or(self.ui.focus);
                if !self.ui.hidden.remove(&pane) {
                    self.ui.hidden.insert(pane);
                }
                self.ui.zoomed = None;
            }
            ScreenCommand::Stop(number) => self.go_to_stop(number)?,
            ScreenCommand::Edit => {
                self.request = Some(self.document.path(self.look.locale).map(|_| Request::Edit)?)
            }
            ScreenCommand::Reload => self.reload()?,
            ScreenCommand::Save(name) => self.save(&name, super::files::Existing::Keep)?,
            ScreenCommand::Help => self.ui.open(Dialog::Help),
            ScreenCommand::Quit => self.request = Some(Request::Quit),
        }
        Ok(())
    }

    fn debug(&mut self, command: Command, author: Author) -> Result<(), String> {
        match command {
            Command::View(View::Machine) | Command::Compare(None) => self.ui.focus = Pane::Source,
            Command::View(view) => {
                self.ui.scrolls.remove(&Pane::View);
                self.ui.focus = if view == View::Term { Pane::Source } else { Pane::View };
            }
            _ => {}
        }
        self.debugger.execute(command, author).map_err(|refusal| self.look.locale.refusal(&refusal))
    }
}
