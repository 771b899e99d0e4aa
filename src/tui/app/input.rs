//! From keys to commands.

use crossterm::event::{Event, KeyCode, KeyEvent, KeyEventKind};
use strum::IntoEnumIterator;

use super::{App, Request};
use crate::debugger::{
    Author, BreakpointId, Command, Grain, Motion, Pane, Phase, ScreenCommand, Switch, Variant, View,
    parse_script,
};
use crate::lang::{Passing, Scope, Strategy};
use crate::tui::files::Existing;
use crate::tui::keys::{self, Action, Key};
use crate::tui::prompt::{Outcome, Prompt};
use crate::tui::ui::{Dialog, Message, NodeKey, Selection};

impl App {
    pub fn handle(&mut self, event: Event) {
        match event {
            Event::Key(key) if key.kind != KeyEventKind::Release => self.press(key),
            Event::Mouse(mouse) => self.point(mouse),
            // Pasted text must not be taken for keys.
            Event::Paste(text) => self.ui.prompt.get_or_insert_with(|| Prompt::new("")).paste(&text),
            _ => {}
        }
    }

    fn press(&mut self, event: KeyEvent) {
        let (key, had_message) = (Key::from(event), self.ui.message.take().is_some());
        let action = keys::action_of(key);
        if action == Some(Action::Suspend) {
            self.request = Some(Request::Suspend);
        } else if self.ui.prompt.is_some() {
            self.type_in_prompt(event);
        } else if self.ui.dialog.is_some() {
            self.press_in_dialog(key, action);
        } else if let Key::Char(digit @ '0'..='9') = key {
            self.press_digit(digit as u64 - '0' as u64);
        } else if let (count, Some(action)) = (self.ui.count.take(), action)
            && !(action == Action::Cancel && !self.is_busy() && (had_message || count.is_some()))
        {
            self.act(action, count);
        }
    }

    fn press_digit(&mut self, digit: u64) {
        if self.debugger.quiz().is_some_and(|quiz| matches!(quiz.phase, Phase::Asking(_))) {
            self.submit(Command::Answer(digit as usize));
        } else {
            self.ui.count = Some(self.ui.count.unwrap_or(0).saturating_mul(10).saturating_add(digit))
                .filter(|&count| count > 0);
        }
    }

    fn type_in_prompt(&mut self, event: KeyEvent) {
        let Some(prompt) = &mut self.ui.prompt else { return };
        let line = match prompt.press(event, &self.typed_lines, &self.debugger) {
            Outcome::Editing => return,
            Outcome::Cancelled => String::new(),
            Outcome::Entered(line) => line,
        };
        self.ui.prompt = None;
        match parse_script(&line) {
            Ok(script) => script.into_iter().for_each(|(_, command)| self.submit(command)),
            Err(error) => self.complain(self.look.locale.command_error(&error)),
        }
        if !line.trim().is_empty() && self.typed_lines.last() != Some(&line) {
            self.typed_lines.push(line);
        }
    }

    fn press_in_dialog(&mut self, key: Key, action: Option<Action>) {
        let scrolled = match (&self.ui.dialog, key, &action) {
            (Some(Dialog::Overwrite(_)), ..) => None,
            (_, _, Some(Action::Select(rows))) => Some(*rows),
            (Some(Dialog::Help), Key::Code(KeyCode::PageDown) | Key::Char(' '), _) => Some(10),
            (Some(Dialog::Help), Key::Code(KeyCode::PageUp), _) => Some(-10),
            _ => None,
        };
        if let Some(rows) = scrolled {
            self.ui.dialog_top = self.ui.dialog_top.saturating_add_signed(rows);
            return;
        }
        match (self.ui.dialog.take(), key, action) {
            (Some(Dialog::Overwrite(name)), Key::Char(c), _)
                if c.to_lowercase().eq(self.look.locale.yes_key().chars()) =>
            {
                if let Err(message) = self.save(&name, Existing::Replace) {
                    self.complain(message);
                }
            }
            (Some(Dialog::Overwrite(_)), ..) => {
                self.ui.message = Some(Message::Info(self.look.locale.not_saved()))
            }
            // An error in the file does not hold up the class: the key also does its usual job.
            (Some(Dialog::Failure), _, Some(action))
                if !matches!(action, Action::Cancel | Action::Interrupt | Action::Open) =>
            {
                self.act(action, None)
            }
            _ => {}
        }
    }

    pub(super) fn act(&mut self, action: Action, count: Option<u64>) {
        let times = count.unwrap_or(1);
        let keeps_playing = matches!(
            action,
            Action::Faster | Action::Slower | Action::Focus(_) | Action::Select(_) | Action::ToggleView(_)
        );
        let was_playing = self.played.take_if(|_| !keeps_playing).is_some();
        let semantics = self.debugger.moment().now.semantics();
        let (strategy, scope) = (semantics.strategy, semantics.scope);
        self.debugger.clear_notice();
        match action {
            // These two get through even while a run goes on.
            Action::Run(Command::Screen(ScreenCommand::Quit)) => self.request = Some(Request::Quit),
            Action::Run(Command::Screen(ScreenCommand::Help)) => self.ui.open(Dialog::Help),
            Action::Run(Command::Start | Command::End) if count.is_some() => {
                self.submit(Command::Goto(times))
            }
            Action::Run(Command::Undo) => (0..times.min(1000)).for_each(|_| self.submit(Command::Undo)),
            Action::Run(command) => self.submit(command),
            Action::Move(motion) => self.submit(Command::Move(motion, times)),
            Action::NextStop => self.next_stop(times),
            Action::LastStop => self.last_stop(times),
            Action::ToggleBreak => self
                .submit(Command::ToggleBreak(count.map_or(self.ui.drawn.source_line, |line| line as usize))),
            Action::ToggleView(view) => {
                let is_shown = self.debugger.view() == view && self.debugger.comparison().is_none();
                self.submit(Command::View(if is_shown { View::Machine } else { view }));
            }
            Action::TogglePlay if was_playing => {}
            Action::TogglePlay => self
                .submit(Command::Screen(ScreenCommand::Play(count.map(|speed| speed.min(1_000_000) as f64)))),
            Action::CompareStrategy => {
                self.toggle_comparison(Variant::Strategy(match strategy.row().passing {
                    Passing::ByValue => Strategy::Name,
                    Passing::ByName => Strategy::Value,
                }))
            }
            Action::CompareScope => self.toggle_comparison(Variant::Scope(if scope == Scope::Lexical {
                Scope::Dynamic
            } else {
                Scope::Lexical
            })),
            Action::NextGrain => {
                let next = Grain::iter().cycle().skip_while(|&grain| grain != self.debugger.grain()).nth(1);
                self.submit(Command::Grain(next.unwrap_or_default()));
            }
            Action::Faster => self.speed = (self.speed * 2.0).min(1e6),
            Action::Slower => self.speed = (self.speed / 2.0).max(0.125),
            Action::Origin => self.go_to_origin(),
            Action::Delete => {
                if let Some(Selection::Breakpoint(id)) = self.ui.drawn.selection {
                    self.change_breakpoint(id, Command::Delete);
                }
            }
            Action::Focus(direction) => self.move_focus(direction),
            Action::Select(rows) => self.select(
                self.ui.drawn.row.saturating_add_signed(rows.saturating_mul(times.min(1 << 40) as isize)),
            ),
            Action::Open => self.open_selection(),
            Action::Fold => {
                if let Some(Selection::Node(key)) = self.ui.drawn.selection
                    && !self.ui.folded.remove(&key)
                {
                    self.ui.folded.insert(key);
                }
            }
            Action::ShowAll => (self.ui.hidden, self.ui.zoomed) = Default::default(),
            Action::Prompt(text) => self.ui.prompt = Some(Prompt::new(text)),
            Action::Cancel | Action::Interrupt if was_playing || self.has_work() => {
                self.queue.clear();
                self.debugger.interrupt();
            }
            Action::Cancel => self.drop_selection(),
            Action::Interrupt => self.request = Some(Request::Quit),
            Action::Suspend => self.request = Some(Request::Suspend),
        }
    }

    fn change_breakpoint(&mut self, id: BreakpointId, change: fn(Option<usize>) -> Command) {
        match id.author {
            Author::User => self.submit(change(Some(id.number))),
            Author::Lesson => self.complain(self.look.locale.lessons_breakpoint(id)),
        }
    }

    fn toggle_comparison(&mut self, variant: Variant) {
        let is_shown = self.debugger.comparison().is_some_and(|comparison| comparison.variant == variant);
        self.submit(Command::Compare((!is_shown).then_some(variant)));
    }

    fn move_focus(&mut self, direction: isize) {
        let panes = &self.ui.drawn.panes;
        let Some(at) = panes.iter().position(|drawn| drawn.pane == self.ui.focus) else { return };
        self.ui.focus = panes[(at + panes.len()).wrapping_add_signed(direction) % panes.len()].pane;
    }

    /// Selects a row of the focused pane.
    pub(super) fn select(&mut self, row: usize) {
        let pane = self.ui.focus;
        let length =
            self.ui.drawn.panes.iter().find(|drawn| drawn.pane == pane).map_or(0, |drawn| drawn.length);
        let Some(last) = length.checked_sub(1) else { return };
        let scroll = self.ui.scroll(pane);
        // The first press on the stack selects its top frame.
        let row = if pane == Pane::Continuation && scroll.cursor.is_none() && row == 1 && scroll.top == 0 {
            0
        } else {
            row.min(last)
        };
        self.select_exactly(row);
    }

    pub(super) fn select_exactly(&mut self, row: usize) {
        let pane = self.ui.focus;
        let scroll = self.ui.scroll(pane);
        (scroll.cursor, scroll.is_wheeled) = (Some(row), false);
        match pane {
            Pane::Continuation if !self.is_busy() => self.submit(Command::Frame(Some(row + 1))),
            Pane::Source => self.ui.typed = None,
            _ => {}
        }
    }

    /// Esc goes back one layer at a time.
    fn drop_selection(&mut self) {
        let has_selection =
            self.ui.typed.is_some() || self.ui.scrolls.values().any(|scroll| scroll.cursor.is_some());
        if has_selection || self.debugger.frame().is_some() {
            self.ui
                .scrolls
                .values_mut()
                .for_each(|scroll| (scroll.cursor, scroll.is_wheeled) = (None, false));
            self.ui.typed = None;
            self.submit(Command::Frame(None));
        } else if self.ui.zoomed.take().is_none() {
            self.submit(Command::View(View::Machine));
        }
    }

    fn go_to_origin(&mut self) {
        match self.ui.drawn.selection.clone() {
            Some(
                Selection::Binding { created_at: Some(step), .. }
                | Selection::Frame { created_at: step }
                | Selection::Output { step }
                | Selection::Earlier(step)
                | Selection::Node(NodeKey::Call(step) | NodeKey::Evaluation(step)),
            ) => self.submit(Command::Goto(step)),
            Some(Selection::Binding { name, .. }) => self.submit(Command::Origin(Some(name))),
            _ => self.ui.message = Some(Message::Info(self.look.locale.nothing_selected())),
        }
    }

    fn open_selection(&mut self) {
        match self.ui.drawn.selection.clone() {
            Some(Selection::Binding { name, value, .. }) => self.ui.open(Dialog::Value(name, value)),
            Some(Selection::Frame { .. }) => {
                self.select_exactly(self.ui.drawn.row);
                self.ui.focus = Pane::Environment;
            }
            Some(Selection::Breakpoint(id)) => {
                let is_on = self
                    .debugger
                    .breakpoints()
                    .get(id)
                    .is_some_and(|breakpoint| breakpoint.switch == Switch::On);
                self.change_breakpoint(id, if is_on { Command::Disable } else { Command::Enable });
            }
            Some(Selection::Node(NodeKey::Typing(term))) => {
                self.ui.typed = Some(term);
                self.ui.scrolls.remove(&Pane::View);
            }
            // From the start of a call, on to its return.
            Some(Selection::Node(NodeKey::Call(step) | NodeKey::Evaluation(step)))
                if step == self.debugger.moment().step() =>
            {
                self.submit(Command::Move(Motion::Next, 1));
            }
            Some(_) => self.go_to_origin(),
            None if self.ui.focus == Pane::Source => self.submit(Command::View(View::Types)),
            None => {}
        }
    }
}
