//! Where the panes go. It depends on the window and the program, never on the step, so nothing jumps.

use ratatui::layout::Constraint::{self, Fill, Length};
use ratatui::layout::{Layout, Rect};

use super::ui::{Mode, Ui};
use crate::debugger::Pane::{self, *};

/// Which panes a screen is made of.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Scene {
    Machine,
    /// The term before a step, in `Control`, and after it, in `View`.
    Rewriter,
    View,
    Comparison,
}

/// The size of the program's text.
#[derive(Clone, Copy)]
pub struct Extent {
    pub lines: u16,
    pub columns: u16,
}

const TWO_COLUMNS: u16 = 54;

impl Scene {
    /// Most important first.
    fn panes(self) -> &'static [Pane] {
        match self {
            Scene::Machine => &[Source, Control, Environment, Continuation, Output, Breakpoints],
            Scene::Rewriter => &[View, Control, Source, Output, Breakpoints],
            Scene::View => &[View, Source, Output],
            Scene::Comparison => &[View, Source],
        }
    }
}

/// In the order in which Tab visits them.
pub fn arrange(area: Rect, scene: Scene, ui: &Ui, source: Extent) -> Vec<(Pane, Rect)> {
    if let Some(pane) = ui.zoomed.filter(|pane| scene.panes().contains(pane)) {
        return vec![(pane, area)];
    }
    let is_wanted =
        |pane: &Pane| !ui.hidden.contains(pane) && (ui.mode == Mode::Desk || *pane != Breakpoints);
    let mut panes: Vec<Pane> = scene.panes().iter().copied().filter(is_wanted).collect();
    let edges = if ui.mode == Mode::Desk { 2 } else { 1 };
    loop {
        let planner = Planner { panes: &panes, edges, source };
        let mut placed = if scene == Scene::Machine { planner.machine(area) } else { planner.stacked(area) };
        let fits = |&(pane, area): &(Pane, Rect)| {
            let rows = match pane {
                View if scene == Scene::Comparison => 6,
                View if scene == Scene::View => 4,
                Source => 2.min(source.lines),
                _ => 1,
            };
            area.height >= edges + rows && area.width >= 15
        };
        if panes.len() <= 1 || placed.iter().all(fits) {
            placed.sort_by_key(|(pane, _)| {
                [Source, Control, Environment, Continuation, View, Output, Breakpoints]
                    .iter()
                    .position(|other| other == pane)
            });
            return placed;
        }
        panes.pop();
    }
}

struct Planner<'a> {
    panes: &'a [Pane],
    /// The rows that a pane's border takes.
    edges: u16,
    source: Extent,
}

impl Planner<'_> {
    /// The program and what it prints at the left, and the machine at the right.
    fn machine(&self, area: Rect) -> Vec<(Pane, Rect)> {
        let control = Length(self.edges + (area.height / 7).max(if area.height > 10 { 2 } else { 1 }));
        let state = [(Control, control), (Environment, Fill(1)), (Continuation, Fill(1))];
        if area.width < TWO_COLUMNS {
            let others = [(Output, Length(self.edges + 1)), (Breakpoints, Length(self.edges + 1))];
            return self.column(area, &[&[(Source, Fill(2))], &state[..], &others].concat());
        }
        let wanted = (self.source.columns + 8).clamp(area.width / 20 * 9, area.width / 2 + area.width / 20);
        let sides = [&[Source, Output, Breakpoints][..], &[Control, Environment, Continuation]];
        let [left, right] =
            self.halves(area, sides, Layout::horizontal([Length(wanted), Fill(1)]).spacing(self.gap()));
        let rows = self
            .source
            .lines
            .saturating_add(self.edges)
            .max(left.height / 3 * 2)
            .min(left.height.saturating_sub(self.edges + (left.height / 6).max(1)));
        let [upper, lower] =
            self.halves(left, [&[Source], &[Output, Breakpoints]], Layout::vertical([Length(rows), Fill(1)]));
        let under = self.row(lower, &[(Output, Fill(2)), (Breakpoints, Fill(3))]);
        [self.column(upper, &[(Source, Fill(1))]), under, self.column(right, &state)].concat()
    }

    /// The program above, and below it what needs the whole width.
    fn stacked(&self, area: Rect) -> Vec<(Pane, Rect)> {
        let rows = self.source.lines.saturating_add(self.edges).min((area.height / 3).max(self.edges + 2));
        let [upper, lower] = self.halves(
            area,
            [&[Source, Output, Breakpoints], &[Control, View]],
            Layout::vertical([Length(rows), Fill(1)]),
        );
        let side = Length((area.width / 5).max(16));
        let flexible = if self.any(&[Source]) { side } else { Fill(1) };
        let above = self.row(upper, &[(Source, Fill(1)), (Output, flexible), (Breakpoints, flexible)]);
        [above, self.column(lower, &[(Control, Fill(1)), (View, Fill(1))])].concat()
    }

    /// If one half has none of its panes, the other takes the whole area.
    fn halves(&self, area: Rect, contents: [&[Pane]; 2], layout: Layout) -> [Rect; 2] {
        if contents.iter().all(|panes| self.any(panes)) { layout.areas(area) } else { [area; 2] }
    }

    fn column(&self, area: Rect, slots: &[(Pane, Constraint)]) -> Vec<(Pane, Rect)> {
        self.divide(area, slots, Layout::vertical)
    }

    fn row(&self, area: Rect, slots: &[(Pane, Constraint)]) -> Vec<(Pane, Rect)> {
        self.divide(area, slots, |parts| Layout::horizontal(parts).spacing(self.gap()))
    }

    fn divide(
        &self,
        area: Rect,
        slots: &[(Pane, Constraint)],
        layout: impl Fn(Vec<Constraint>) -> Layout,
    ) -> Vec<(Pane, Rect)> {
        let (panes, mut parts): (Vec<Pane>, Vec<Constraint>) =
            slots.iter().copied().filter(|(pane, _)| self.panes.contains(pane)).unzip();
        if let [only] = &mut parts[..] {
            *only = Fill(1);
        }
        panes.into_iter().zip(layout(parts).split(area).iter().copied()).collect()
    }

    fn any(&self, panes: &[Pane]) -> bool {
        panes.iter().any(|pane| self.panes.contains(pane))
    }

    /// Without borders, neighbours need a space between them.
    fn gap(&self) -> u16 {
        2 - self.edges
    }
}
