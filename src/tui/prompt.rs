//! The `:` line: editing, history and completion.

use crossterm::event::{Event, KeyCode, KeyEvent, KeyModifiers};
use tui_input::backend::crossterm::to_input_request;
use tui_input::{Input, InputRequest};

use super::Theme;
use super::keys::Key;
use crate::debugger::{Debugger, completions};
use crate::syntax::{self, Source};

pub struct Prompt {
    pub input: Input,
    /// How many lines back in the history it shows, and what was typed before going there.
    recalled: usize,
    draft: String,
    pub offers: Option<Offers>,
}

/// The completions that Tab goes round.
pub struct Offers {
    stem: String,
    pub words: Vec<String>,
    pub chosen: usize,
}

pub enum Outcome {
    Editing,
    Cancelled,
    Entered(String),
}

impl Prompt {
    pub fn new(text: &str) -> Prompt {
        Prompt { input: Input::new(text.into()), recalled: 0, draft: String::new(), offers: None }
    }

    pub fn press(&mut self, event: KeyEvent, history: &[String], debugger: &Debugger) -> Outcome {
        let offers = self.offers.take();
        match Key::from(event) {
            Key::Code(KeyCode::Enter) => return Outcome::Entered(self.input.value().into()),
            Key::Code(KeyCode::Esc) | Key::Ctrl('c') => return Outcome::Cancelled,
            Key::Code(KeyCode::Backspace) if self.input.value().is_empty() => return Outcome::Cancelled,
            Key::Code(KeyCode::Up) | Key::Ctrl('p') => self.recall(self.recalled + 1, history),
            Key::Code(KeyCode::Down) | Key::Ctrl('n') => {
                self.recall(self.recalled.saturating_sub(1), history)
            }
            Key::Code(KeyCode::Tab) => self.complete(offers, debugger),
            Key::Char('b') if event.modifiers == KeyModifiers::ALT => self.edit(InputRequest::GoToPrevWord),
            Key::Char('f') if event.modifiers == KeyModifiers::ALT => self.edit(InputRequest::GoToNextWord),
            Key::Char(c) => self.edit(InputRequest::InsertChar(c)),
            _ => to_input_request(&Event::Key(event)).into_iter().for_each(|request| self.edit(request)),
        }
        Outcome::Editing
    }

    pub fn paste(&mut self, text: &str) {
        for c in without_line_comments(text.trim_end()).chars().take(4000) {
            self.edit(InputRequest::InsertChar(if c.is_control() { ' ' } else { c }));
        }
    }

    fn edit(&mut self, request: InputRequest) {
        self.input.handle(request);
    }

    fn recall(&mut self, back: usize, history: &[String]) {
        if self.recalled == 0 {
            self.draft = self.input.value().into();
        }
        self.recalled = back.min(history.len());
        self.input = Input::new(history.get(history.len() - self.recalled).unwrap_or(&self.draft).clone());
    }

    fn complete(&mut self, offers: Option<Offers>, debugger: &Debugger) {
        let offers =
            offers.map(|offers| Offers { chosen: (offers.chosen + 1) % offers.words.len(), ..offers });
        let offers = offers.unwrap_or_else(|| {
            let (start, words) = completions(self.input.value(), debugger, &Theme::names());
            Offers { stem: self.input.value()[..start].into(), words, chosen: 0 }
        });
        match &offers.words[..] {
            [] => {}
            [only] => self.input = Input::new(format!("{}{only} ", offers.stem)),
            words => {
                self.input = Input::new(format!("{}{}", offers.stem, words[offers.chosen]));
                self.offers = Some(offers);
            }
        }
    }
}

/// Once the lines are joined, a comment that ran to the end of one would swallow the next.
fn without_line_comments(pasted: &str) -> String {
    let mut text = Source::new("", pasted).text;
    for comment in syntax::lex(&text).comments.into_iter().rev() {
        if text[comment.end as usize..].starts_with('\n') {
            text.replace_range(comment.range(), "");
        }
    }
    text
}
