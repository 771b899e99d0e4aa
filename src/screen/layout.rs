//! Where the panes go. It depends on the window and the program, never on the step, so nothing jumps.

use ratatui::layout::Constraint::{self, Fill, Length};
use ratatui::layout::{Layout, Rect};
use strum::IntoEnumIterator;

use super::document::Extent;
use super::painter::Scene;
use super::registry::Region::{self, Notes, Program, State};
use super::registry::{self, PaneRow, Size};
use super::ui::{Mode, Ui};
use crate::debugger::Pane;

const TWO_COLUMNS: u16 = 54;
const NARROWEST_PANE: u16 = 15;

/// In the order in which Tab visits them.
pub fn arrange(area: Rect, scene: Scene, ui: &Ui, source: Extent) -> Vec<(Pane, Rect)> {
    let all = registry::panes_of(scene);
    if let Some(pane) = ui.zoomed.filter(|pane| all.contains(pane)) {
        return vec![(pane, area)];
    }
    let is_wanted =
        |pane: &Pane| !ui.hidden.contains(pane) && (ui.mode == Mode::Desk || *pane != Pane::Breakpoints);
    let edges = if ui.mode == Mode::Desk { 2 } else { 1 };
    let mut planner =
        Planner { panes: all.iter().copied().filter(is_wanted).collect(), scene, edges, source };
    loop {
        let placed = match scene {
            Scene::Machine => planner.side_by_side(area),
            Scene::Rewriter | Scene::View | Scene::Comparison => planner.stacked(area),
        };
        if planner.panes.len() <= 1 || placed.iter().all(|&(pane, area)| planner.fits(pane, area)) {
            let in_order = [Program, State, Notes].into_iter().flat_map(|region| planner.panes_in(region));
            return in_order
                .filter_map(|pane| placed.iter().copied().find(|(placed, _)| *placed == pane))
                .collect();
        }
        planner.panes.pop();
    }
}

struct Planner {
    /// Most important first.
    panes: Vec<Pane>,
    scene: Scene,
    /// The rows that a pane's border takes.
    edges: u16,
    source: Extent,
}

type Slots = Vec<(Pane, Constraint)>;

impl Planner {
    /// The program and what it prints at the left, and the machine at the right.
    fn side_by_side(&self, area: Rect) -> Vec<(Pane, Rect)> {
        let few_rows = Length(self.edges + (area.height / 7).max(if area.height > 10 { 2 } else { 1 }));
        let sized = |region| {
            self.slots(region, |size| match size {
                Size::FewRows => few_rows,
                Size::Shares(shares) => Fill(shares),
            })
        };
        if area.width < TWO_COLUMNS {
            return self.column(
                area,
                [sized(Program), sized(State), self.slots(Notes, |_| Length(self.edges + 1))].concat(),
            );
        }
        let wanted = (self.source.columns + 8).clamp(area.width / 20 * 9, area.width / 2 + area.width / 20);
        let columns = Layout::horizontal([Length(wanted), Fill(1)]).spacing(self.gap());
        let [left, right] = self.halves(area, [&[Program, Notes], &[State]], columns);
        let most = left.height.saturating_sub(self.edges + (left.height / 6).max(1));
        let rows = self.source.lines.saturating_add(self.edges).max(left.height / 3 * 2).min(most);
        let [upper, lower] =
            self.halves(left, [&[Program], &[Notes]], Layout::vertical([Length(rows), Fill(1)]));
        [self.column(upper, sized(Program)), self.row(lower, sized(Notes)), self.column(right, sized(State))]
            .concat()
    }

    /// The program above, and below it what needs the whole width.
    fn stacked(&self, area: Rect) -> Vec<(Pane, Rect)> {
        let rows = self.source.lines.saturating_add(self.edges).min((area.height / 3).max(self.edges + 2));
        let [upper, lower] =
            self.halves(area, [&[Program, Notes], &[State]], Layout::vertical([Length(rows), Fill(1)]));
        let notes = if self.any(&[Program]) { Length((area.width / 5).max(16)) } else { Fill(1) };
        let above =
            self.row(upper, [self.slots(Program, |_| Fill(1)), self.slots(Notes, |_| notes)].concat());
        [above, self.column(lower, self.slots(State, |_| Fill(1)))].concat()
    }

    fn fits(&self, pane: Pane, area: Rect) -> bool {
        let PaneRow { least_rows, region, .. } = registry::pane(pane, self.scene);
        let rows = if region == Program { least_rows.min(self.source.lines) } else { least_rows };
        area.height >= self.edges + rows && area.width >= NARROWEST_PANE
    }

    fn panes_in(&self, region: Region) -> impl Iterator<Item = Pane> {
        Pane::iter().filter(move |pane| {
            self.panes.contains(pane) && registry::pane(*pane, self.scene).region == region
        })
    }

    fn slots(&self, region: Region, room: impl Fn(Size) -> Constraint) -> Slots {
        self.panes_in(region).map(|pane| (pane, room(registry::pane(pane, self.scene).size))).collect()
    }

    /// If one half has none of its panes, the other takes the whole area.
    fn halves(&self, area: Rect, contents: [&[Region]; 2], layout: Layout) -> [Rect; 2] {
        if contents.iter().all(|regions| self.any(regions)) { layout.areas(area) } else { [area; 2] }
    }

    fn column(&self, area: Rect, slots: Slots) -> Vec<(Pane, Rect)> {
        divide(area, slots, Layout::vertical)
    }

    fn row(&self, area: Rect, slots: Slots) -> Vec<(Pane, Rect)> {
        divide(area, slots, |parts| Layout::horizontal(parts).spacing(self.gap()))
    }

    fn any(&self, regions: &[Region]) -> bool {
        regions.iter().any(|&region| self.panes_in(region).next().is_some())
    }

    /// Without borders, neighbours need a space between them.
    fn gap(&self) -> u16 {
        2 - self.edges
    }
}

fn divide(area: Rect, slots: Slots, layout: impl Fn(Vec<Constraint>) -> Layout) -> Vec<(Pane, Rect)> {
    let (panes, mut parts): (Vec<Pane>, Vec<Constraint>) = slots.into_iter().unzip();
    if let [only] = &mut parts[..] {
        *only = Fill(1);
    }
    panes.into_iter().zip(layout(parts).split(area).iter().copied()).collect()
}
