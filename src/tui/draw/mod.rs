//! From the app's state to a frame: the bands of the screen from top to bottom, then any dialog.

mod dialogs;
mod footer;
mod header;
mod quiz;
mod status;
mod timeline;

use ratatui::buffer::Buffer;
use ratatui::layout::Rect;

pub use timeline::Scale;

use super::app::{App, Document};
use super::canvas::Canvas;
use super::layout::{self, Scene};
use super::ui::{Mode, Ui};
use crate::debugger::{Debugger, Phase, View};
use crate::lang::Program;
use crate::show::{Explainer, Line, Locale, Printer, Role};

const SMALLEST: (u16, u16) = (20, 6);

/// Everything that drawing reads, and the canvas that it draws on.
pub struct Painter<'a> {
    pub canvas: Canvas<'a>,
    pub ui: &'a mut Ui,
    pub debugger: &'a Debugger,
    pub document: &'a Document,
    pub program: &'a Program,
    pub say: Locale,
    title: String,
    stop: Option<usize>,
    activity: Activity,
}

#[derive(Clone, Copy)]
enum Activity {
    Idle,
    Running,
    Playing(f64),
}

impl App {
    /// Gives the place of the text cursor, if one is shown.
    pub fn draw(&mut self, buffer: &mut Buffer) -> Option<(u16, u16)> {
        let activity = match self.played {
            Some(_) => Activity::Playing(self.speed),
            None if self.is_busy() => Activity::Running,
            None => Activity::Idle,
        };
        self.ui.drawn = Default::default();
        let mut painter = Painter {
            title: self.title(),
            canvas: Canvas::new(buffer, &self.look),
            ui: &mut self.ui,
            debugger: &self.debugger,
            document: &self.document,
            program: self.debugger.program(),
            say: self.look.locale,
            stop: self.stop,
            activity,
        };
        painter.screen();
        self.ui.drawn.cursor
    }
}

impl<'a> Painter<'a> {
    fn screen(&mut self) {
        let whole = self.canvas.area();
        if whole.width < SMALLEST.0 || whole.height < SMALLEST.1 {
            let lines = self.canvas.paragraph(
                Line::of(Role::Text, self.say.too_small()),
                whole.width,
                whole.height.into(),
            );
            return self.canvas.lines(whole, lines);
        }
        let mut rest = whole;
        self.header(take_top(&mut rest, 1));
        let footer = take_bottom(&mut rest, 1);
        self.caption(&mut rest);
        let timeline_rows = match (rest.height, self.ui.mode) {
            _ if self.debugger.quiz().is_some() => 0,
            (36.., _) => 4,
            (28.., _) => 3,
            _ if self.debugger.comparison().is_some() => 0,
            (22.., Mode::Present) | (17.., Mode::Desk) => 2,
            _ => 0,
        };
        self.timeline(take_bottom(&mut rest, timeline_rows));
        let sentence_rows = match rest.height {
            9.. => 2,
            6.. => 1,
            _ => 0,
        };
        let status = take_bottom(&mut rest, sentence_rows);
        self.quiz(&mut rest);
        self.panes(rest);
        self.status(status);
        self.footer(footer);
        self.dialog(whole);
    }

    fn panes(&mut self, area: Rect) {
        let placed = layout::arrange(area, self.scene(), self.ui, self.document.extent);
        match placed.first() {
            None => self.canvas.line(area, 0, Line::of(Role::Dim, self.say.all_hidden())),
            Some((first, _)) if placed.iter().all(|(pane, _)| *pane != self.ui.focus) => {
                self.ui.focus = *first
            }
            Some(_) => {}
        }
        self.ui.drawn.source_line = self.source_cursor();
        for (pane, area) in placed {
            self.pane(pane, area);
        }
    }

    pub fn scene(&self) -> Scene {
        match (self.debugger.comparison(), self.debugger.view(), self.debugger.moment().now.on_machine()) {
            (Some(_), ..) => Scene::Comparison,
            (_, View::Machine, Some(_)) => Scene::Machine,
            (_, View::Machine, None) => Scene::Rewriter,
            _ => Scene::View,
        }
    }

    /// While a question is open, nothing on the screen may point at the answer.
    pub fn is_asking(&self) -> bool {
        self.debugger.quiz().is_some_and(|quiz| matches!(quiz.phase, Phase::Asking(_)))
    }

    pub fn explainer(&self) -> Explainer<'a> {
        Explainer::new(&self.debugger.moment().now, self.say)
    }

    /// One that stops at about as much as `area` can show.
    pub fn printer(&self, area: Rect) -> Printer<'a> {
        Printer::for_run(&self.debugger.moment().now, (area.area() / 2).clamp(20, 3000))
    }
}

pub fn take_top(area: &mut Rect, rows: u16) -> Rect {
    let taken = Rect { height: rows.min(area.height), ..*area };
    (area.y, area.height) = (taken.bottom(), area.height - taken.height);
    taken
}

pub fn take_bottom(area: &mut Rect, rows: u16) -> Rect {
    let height = rows.min(area.height);
    area.height -= height;
    Rect { y: area.bottom(), height, ..*area }
}

/// With a column of space at each side.
pub fn padded(area: Rect) -> Rect {
    area.inner(ratatui::layout::Margin::new(1, 0))
}
