//! What plain `pcfdb` opens: the built-in examples, with a line about each and a preview.

use ratatui::buffer::Buffer;
use ratatui::layout::Rect;

use super::area::{padded, take_bottom, take_top};
use super::canvas::{Border, Canvas, Labels, Look};
use super::input::{Input, Key, Mouse};
use super::keys::{self, Action};
use super::ui::Scroll;
use crate::debugger::{Command, ScreenCommand};
use crate::examples::{self, Example};
use crate::lang::{self, LoadOptions};
use crate::show::{Highlighter, Line, Role};

pub struct Picker {
    look: Look,
    examples: Vec<&'static Example>,
    scroll: Scroll,
    list: Rect,
}

pub enum Pick {
    Undecided,
    Chosen(&'static Example),
    Suspend,
    Quit,
}

impl Picker {
    pub fn new(look: Look) -> Picker {
        let examples = examples::for_readers_of(look.locale);
        Picker {
            look,
            examples,
            scroll: Scroll { cursor: Some(0), ..Scroll::default() },
            list: Rect::default(),
        }
    }

    pub fn handle(&mut self, input: &Input) -> Pick {
        let cursor = self.scroll.cursor.unwrap_or(0);
        let rows = match *input {
            Input::Key(key, _) => match (key, keys::action_of(key)) {
                (Key::Right, _) | (_, Some(Action::Open)) => {
                    return Pick::Chosen(self.examples[cursor]);
                }
                (
                    _,
                    Some(
                        Action::Cancel
                        | Action::Interrupt
                        | Action::Run(Command::Screen(ScreenCommand::Quit)),
                    ),
                ) => return Pick::Quit,
                (_, Some(Action::Suspend)) => return Pick::Suspend,
                (_, Some(Action::Select(rows))) => rows,
                (_, Some(Action::NextStop)) => 10,
                (_, Some(Action::LastStop)) => -10,
                (_, Some(Action::Run(Command::Start))) => isize::MIN,
                (_, Some(Action::Run(Command::End))) => isize::MAX,
                _ => 0,
            },
            Input::Mouse(Mouse::WheelUp, _) => -1,
            Input::Mouse(Mouse::WheelDown, _) => 1,
            Input::Mouse(Mouse::Click, at) if self.list.contains(at) => {
                match (self.scroll.top + usize::from(at.y - self.list.y)) as isize - cursor as isize {
                    0 => return Pick::Chosen(self.examples[cursor]),
                    rows => rows,
                }
            }
            Input::Mouse(..) | Input::Paste(_) => 0,
        };
        self.scroll.cursor = Some(cursor.saturating_add_signed(rows).min(self.examples.len() - 1));
        Pick::Undecided
    }

    pub fn draw(&mut self, buffer: &mut Buffer) -> Option<(u16, u16)> {
        let (mut canvas, say) = (Canvas::new(buffer, &self.look), self.look.locale);
        let mut rest = canvas.area();
        canvas.line(padded(take_bottom(&mut rest, 1)), 0, Line::sentence(Role::Text, &say.picker_hints()));
        let rows = if rest.height < 14 { rest.height } else { rest.height / 2 };
        let area = take_top(&mut rest, rows);
        self.list =
            canvas.boxed(area, Labels::titled(format!("pcfdb · {}", say.title_examples())), Border::Focused);
        let window = self.scroll.window(self.examples.len(), self.list.height.into(), None);
        if window.end < self.examples.len() {
            canvas.corner_note(
                area,
                usize::from(area.height.saturating_sub(1)),
                &say.more(self.examples.len() - window.end),
            );
        }
        let name_width = self.examples.iter().map(|example| example.name().len()).max().unwrap_or(0);
        for (row, index) in window.enumerate() {
            let (example, is_chosen) = (self.examples[index], self.scroll.cursor == Some(index));
            let name = format!("{}{:name_width$}  ", if is_chosen { "▶" } else { " " }, example.name());
            let line = canvas
                .ready(Line::of(Role::Key, name).and(Role::Text, example.about(say)))
                .fitted(self.list.width.into());
            canvas.line(self.list, row, if is_chosen { line.marked(Role::Selection) } else { line });
        }

        let example = self.examples[self.scroll.cursor.unwrap_or(0)];
        let program =
            lang::load(example.source(), &LoadOptions::default()).ok().filter(|_| rest.height > 2)?;
        let labels =
            Labels { note: format!("· {}", program.notation), ..Labels::titled(example.file.into()) };
        let inside = padded(canvas.boxed(rest, labels, Border::Plain));
        let (highlighter, source) = (Highlighter::new(&program), &program.source);
        let code = (1..=source.line_count())
            .skip_while(|&line| source.line(line).starts_with('#') || source.line(line).is_empty());
        let code = code.take_while(|&line| !source.line(line).starts_with("#:"));
        canvas.lines(inside, code.map(|line| highlighter.line(source, source.line_span(line), &[])));
        None
    }
}
