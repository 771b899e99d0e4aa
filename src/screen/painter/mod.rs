//! What every pane and band is drawn with.

mod lists;

pub use lists::{Framed, Item};
use ratatui::layout::Rect;

use super::area::padded;
use super::canvas::Canvas;
use super::document::Document;
use super::listing::Listing;
use super::ui::Ui;
use crate::debugger::{Debugger, Phase, View};
use crate::lang::{Engine, Program};
use crate::show::{Explainer, Line, Locale, Printer};

/// Everything that drawing reads, and the canvas that it draws on.
pub struct Painter<'a> {
    pub canvas: Canvas<'a>,
    pub ui: &'a mut Ui,
    pub debugger: &'a Debugger,
    pub document: &'a Document,
    pub listing: &'a Listing,
    pub program: &'a Program,
    pub say: Locale,
    pub title: String,
    /// The lesson's current stop, from 0.
    pub stop: Option<usize>,
    pub activity: Activity,
}

#[derive(Clone, Copy)]
pub enum Activity {
    Idle,
    Running,
    /// At so many steps a second.
    Playing(f64),
}

/// Which panes a screen is made of.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Scene {
    Machine,
    /// The term before a step, in `Control`, and after it, in `View`.
    Rewriter,
    /// The action in `Control`, the bindings in `Environment` and the transients in `Continuation`.
    Performance,
    View,
    Comparison,
}

impl<'a> Painter<'a> {
    pub fn scene(&self) -> Scene {
        match self.debugger.moment().now.engine() {
            _ if self.debugger.comparison().is_some() => Scene::Comparison,
            _ if self.debugger.view() != View::Machine => Scene::View,
            Engine::Machine => Scene::Machine,
            Engine::Rewriter => Scene::Rewriter,
            Engine::Action => Scene::Performance,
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

    /// Lines that do not fit in `area` take rows from above it.
    pub fn rising(&mut self, area: Rect, lines: Vec<Line>) {
        let extra = (lines.len() as u16).saturating_sub(area.height).min(area.y.saturating_sub(1));
        let area = Rect { y: area.y - extra, height: area.height + extra, ..area };
        self.canvas.clear(area);
        self.canvas.lines(padded(area), lines);
    }
}
