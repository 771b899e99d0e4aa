//! The `:` line: editing, history and completion.

use tui_input::{Input, InputRequest};

use super::input::{Key, Modifier};
use crate::base::limits::shown;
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

/// What the line can recall and complete.
#[derive(Clone, Copy)]
pub struct Known<'a> {
    pub history: &'a [String],
    pub debugger: &'a Debugger,
    pub themes: &'a [String],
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

    pub fn press(&mut self, key: Key, modifier: Modifier, known: Known) -> Outcome {
        let offers = self.offers.take();
        #[expect(clippy::wildcard_enum_match_arm, reason = "every other key edits the line, or does nothing")]
        match key {
            Key::Enter => return Outcome::Entered(self.input.value().into()),
            Key::Esc | Key::Ctrl('c') => return Outcome::Cancelled,
            Key::Backspace if self.input.value().is_empty() => return Outcome::Cancelled,
            Key::Up | Key::Ctrl('p') => self.recall(self.recalled + 1, known.history),
            Key::Down | Key::Ctrl('n') => self.recall(self.recalled.saturating_sub(1), known.history),
            Key::Tab => self.complete(offers, known),
            _ => edit_for(key, modifier).into_iter().for_each(|request| self.edit(request)),
        }
        Outcome::Editing
    }

    pub fn paste(&mut self, text: &str) {
        for c in without_line_comments(text.trim_end()).chars().take(shown::PASTED_COMMAND_CHARACTERS) {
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

    fn complete(&mut self, offers: Option<Offers>, known: Known) {
        let offers =
            offers.map(|offers| Offers { chosen: (offers.chosen + 1) % offers.words.len(), ..offers });
        let offers = offers.unwrap_or_else(|| {
            let (start, words) = completions(self.input.value(), known.debugger, known.themes);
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

/// The usual keys of a shell's line.
fn edit_for(key: Key, modifier: Modifier) -> Option<InputRequest> {
    use InputRequest::*;
    Some(match (key, modifier) {
        (Key::Left, Modifier::Ctrl) | (Key::Alt('b'), _) => GoToPrevWord,
        (Key::Right, Modifier::Ctrl) | (Key::Alt('f'), _) => GoToNextWord,
        (Key::Backspace, Modifier::Alt) | (Key::Ctrl('w'), _) => DeletePrevWord,
        (Key::Delete, Modifier::Ctrl) | (Key::Alt('d'), _) => DeleteNextWord,
        (Key::Left | Key::Ctrl('b'), _) => GoToPrevChar,
        (Key::Right | Key::Ctrl('f'), _) => GoToNextChar,
        (Key::Home | Key::Ctrl('a'), _) => GoToStart,
        (Key::End | Key::Ctrl('e'), _) => GoToEnd,
        (Key::Backspace, _) => DeletePrevChar,
        (Key::Delete, _) => DeleteNextChar,
        (Key::Ctrl('u'), _) => DeleteLine,
        (Key::Ctrl('k'), _) => DeleteTillEnd,
        (Key::Ctrl('y'), _) => Yank,
        (Key::Char(c), _) => InsertChar(c),
        _ => return None,
    })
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
