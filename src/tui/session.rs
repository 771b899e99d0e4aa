//! The loop on a real terminal: work for a slice, draw, wait for an event.

use std::io;
use std::path::Path;
use std::process::Command;
use std::time::{Duration, Instant};

use crossterm::event::{self, Event, KeyEventKind, MouseEventKind};

use super::app::Request;
use super::picker::Pick;
use super::signals::Signals;
use super::terminal::Terminal;
use super::{App, Picker};
use crate::examples::Example;
use crate::history::Slice;

/// The longest that a key waits while a run goes on.
const SLICE: Duration = Duration::from_millis(25);
/// How often an idle debugger looks for a signal or a change to the file.
const WATCH: Duration = Duration::from_millis(200);

/// Given no time at all, crossterm does not look for input.
const GLANCE: Duration = Duration::from_micros(100);

pub struct Session {
    terminal: Terminal,
    signals: Signals,
}

impl Session {
    pub fn open() -> io::Result<Session> {
        Ok(Session { signals: Signals::new()?, terminal: Terminal::take()? })
    }

    pub fn pick(&mut self, picker: &mut Picker) -> io::Result<Option<&'static Example>> {
        loop {
            self.terminal.draw(|buffer| picker.draw(buffer))?;
            let mut event = None;
            while event.is_none() && !self.signals.handle(&mut self.terminal)? {
                event = next_event(WATCH)?;
            }
            match event.map_or(Pick::Undecided, |event| picker.handle(&event)) {
                Pick::Undecided => {}
                Pick::Suspend => Signals::suspend(&mut self.terminal)?,
                Pick::Chosen(example) => return Ok(Some(example)),
                Pick::Quit => return Ok(None),
            }
        }
    }

    pub fn debug(&mut self, app: &mut App) -> io::Result<()> {
        let (mut is_stale, mut watched) = (true, Instant::now());
        loop {
            let was_playing = app.played.is_some();
            let next_step = app.play(Instant::now());
            is_stale |= self.signals.handle(&mut self.terminal)?
                || app.has_work()
                || was_playing != app.played.is_some();
            if watched.elapsed() >= WATCH / 2 {
                watched = Instant::now();
                if app.document.has_changed() {
                    app.reload().unwrap_or_else(|message| app.complain(message));
                    is_stale = true;
                }
            }
            app.work(&Slice::lasting(SLICE)).unwrap_or_else(|message| app.complain(message));
            match app.request.take() {
                Some(Request::Quit) => return Ok(()),
                Some(Request::Suspend) => Signals::suspend(&mut self.terminal)?,
                Some(Request::Edit) => self.edit(app)?,
                None => {}
            }
            if std::mem::take(&mut is_stale) {
                self.terminal.draw(|buffer| app.draw(buffer))?;
            }
            let patience =
                if app.has_work() { Duration::ZERO } else { next_step.unwrap_or(WATCH).min(WATCH) };
            is_stale |= handle_events(app, patience)?;
        }
    }

    fn edit(&mut self, app: &mut App) -> io::Result<()> {
        let say = app.look.locale;
        let error_line = app
            .document
            .broken
            .as_ref()
            .and_then(|broken| broken.diagnostics.first())
            .map(|diagnostic| diagnostic.line());
        let line = error_line.unwrap_or(app.ui.drawn.source_line).max(1);
        let outcome =
            match app.document.path(say).and_then(|path| editor(path, line).ok_or_else(|| say.no_editor())) {
                Ok(mut editor) => {
                    let status = self.signals.lend(&mut self.terminal, || editor.status())?;
                    status
                        .map_err(|error| say.editor_failed(editor.get_program().display(), error))
                        .and_then(|_| app.reload())
                }
                Err(message) => Err(message),
            };
        outcome.unwrap_or_else(|message| app.complain(message));
        Ok(())
    }
}

/// While a run goes on, takes every event that waits, since each turn of the loop costs a whole slice.
/// Otherwise it takes one, so that the next meets the screen that this one leads to. Says whether any came.
fn handle_events(app: &mut App, patience: Duration) -> io::Result<bool> {
    let is_running = app.has_work();
    let Some(first) = next_event(patience)? else { return Ok(false) };
    app.handle(first);
    while is_running
        && app.request.is_none()
        && let Some(event) = next_event(Duration::ZERO)?
    {
        app.handle(event);
    }
    Ok(true)
}

/// Skips the events that change nothing.
fn next_event(mut patience: Duration) -> io::Result<Option<Event>> {
    let matters = |event: &Event| match event {
        Event::Key(key) => key.kind != KeyEventKind::Release,
        Event::Mouse(mouse) => mouse.kind != MouseEventKind::Moved,
        _ => true,
    };
    while event::poll(std::mem::take(&mut patience) + GLANCE)? {
        if let Some(event) = Some(event::read()?).filter(matters) {
            return Ok(Some(event));
        }
    }
    Ok(None)
}

/// `$VISUAL` or `$EDITOR`, told the line in the way that it understands.
fn editor(path: &Path, line: usize) -> Option<Command> {
    let setting = ["VISUAL", "EDITOR"]
        .into_iter()
        .find_map(|name| std::env::var(name).ok().filter(|value| !value.trim().is_empty()))?;
    let words = if Path::new(&setting).is_file() { vec![setting] } else { shlex::split(&setting)? };
    let (program, arguments) = words.split_first()?;
    // An absolute path cannot be taken for an option.
    let path = std::path::absolute(path).ok()?;
    let mut command = Command::new(program);
    command.args(arguments);
    match Path::new(program).file_stem()?.to_str()? {
        "code" | "codium" => command.arg("--goto").arg(format!("{}:{line}", path.display())),
        "subl" | "zed" | "hx" => command.arg(format!("{}:{line}", path.display())),
        "notepad" => command.arg(path),
        _ => command.arg(format!("+{line}")).arg(path),
    };
    Some(command)
}
