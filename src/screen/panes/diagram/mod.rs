//! The environment diagram: a box for each live environment and closure, with an arrow to the one it stands on.
//!
//! A box's column is its distance from the top level, so every arrow runs in the gap between two columns.
//! `boxes` says what is in each, `BoxPositions` where it goes, and `wires` draws the arrows.

mod boxes;
mod columns;
mod wires;

use std::cmp::Reverse;

use ratatui::layout::Rect;

use self::boxes::Drawing;
use self::columns::{Columns, GAP};
use self::wires::{Weight, Wires};
use crate::debugger::Pane;
use crate::lang::Scope;
use crate::machine::{Machine, State, Value};
use crate::screen::box_positions::{BoxPositions, BoxRequest};
use crate::screen::canvas::Labels;
use crate::screen::painter::Painter;
use crate::show::{Line, Role};
use crate::trees::{self, CellId, Content, Environments, KeptAliveBy, Node, NodeId};

/// A closure keeps this much room under it, where the box of its call will hang.
const CALL_ROWS: usize = 3;

/// A box where it is drawn. Column 0 has the top level, and under it the closures that captured only that.
struct Placed<'a> {
    node: Option<&'a Node>,
    column: usize,
    top: usize,
    lines: Vec<Line>,
}

impl Placed<'_> {
    /// The first box stands for all that is left of the second column.
    fn points_at(&self, target: &Placed) -> bool {
        let outer = self.node.and_then(|node| node.outer).map(NodeId::Environment);
        target.node.is_none_or(|target| Some(target.id) == outer)
    }
}

pub fn draw(painter: &mut Painter, area: Rect, machine: &Machine, state: &State, found: &Environments) {
    let framed = painter.frame(Pane::View, area, Labels::titled(painter.say.title_diagram()));
    let columns = Columns::new(machine, painter.listing.nesting, framed.width());
    let current = state.env.cell(0).and(
        found.nodes.iter().find(|node| matches!(node.content, Content::Environment(_, KeptAliveBy::Control))),
    );
    let mut positions = std::mem::take(&mut painter.ui.positions);
    let hidden = positions.hide_levels(current.map(|node| node.depth), columns.count - 1, framed.width());

    let path = lookup_path(painter, machine, state);
    let drawing =
        |column| Drawing { painter, machine, state, width: columns.box_width(column), path: path.as_deref() };
    let column_of = |node: &Node| match node.content {
        Content::Code(_) if node.outer.is_none() => Some(0).filter(|_| hidden == 0),
        Content::Code(_) | Content::Environment(..) => {
            Some(node.depth.checked_sub(hidden)? + 1).filter(|&column| column < columns.count)
        }
    };
    let root = if hidden == 0 { drawing(0).top_level() } else { drawing(0).folded(hidden) };
    let mut placed = vec![Placed { node: None, column: 0, top: 0, lines: root }];
    placed.extend(found.nodes.iter().filter_map(|node| {
        let column = column_of(node)?;
        Some(Placed { node: Some(node), column, top: 0, lines: drawing(column).node(node) })
    }));
    place(&mut placed, &mut positions);

    let beyond = found.nodes.iter().filter(|node| node.depth + 1 >= hidden + columns.count).count();
    let mut rows = compose(&placed, &wire(&placed, machine, columns, path.as_deref()), columns);
    let anchor = placed
        .iter()
        .find(|one| one.node.map(|node| node.id) == current.map(|node| node.id))
        .map(|one| one.top..one.top + one.lines.len());
    painter.ui.positions = positions;
    let mut window = framed;
    if found.folded + beyond > 0 {
        window.inside.height = window.inside.height.saturating_sub(1);
        let words = Line::of(
            Role::Dim,
            format!(
                "{:1$}⋮ {2}",
                "",
                columns.left(1) + GAP,
                painter.say.more_environments(found.folded + beyond)
            ),
        );
        painter.canvas.line(framed.inside, rows.len().min(window.inside.height.into()), words);
    }
    let scroll = painter.ui.scroll(Pane::View);
    if let Some(top) = scroll.cursor.take() {
        (scroll.top, scroll.is_wheeled) = (top, true);
    }
    scroll.window(rows.len(), window.inside.height.into(), anchor.clone().map(|rows| rows.end - 1));
    let shown = painter.window(window, rows.len(), anchor.map(|rows| rows.start));
    painter.ui.drawn.row = if painter.ui.focus == Pane::View { shown.start } else { painter.ui.drawn.row };
    painter.record(rows.len(), Vec::new());
    painter.canvas.lines(window.inside, rows.drain(shown));
}

/// If the control is a name: the environments that its lookup goes through, ending in the one that has it.
/// `None` among them is the top level.
fn lookup_path(painter: &Painter, machine: &Machine, state: &State) -> Option<Vec<Option<CellId>>> {
    let is_shown = !painter.is_asking() && state.value().is_none();
    let name = machine.program[state.term].name().filter(|_| is_shown)?;
    Some(machine.names(state).way_to(name)?.into_iter().map(trees::cell_id).collect())
}

/// Those that were there before keep their rows. A new one goes level with the box that it points at, or below.
fn place(placed: &mut [Placed], positions: &mut BoxPositions) {
    let (root, others) =
        placed.split_first_mut().unwrap_or_else(|| unreachable!("there is always a first box"));
    let ids: Vec<NodeId> = others.iter().filter_map(|one| one.node).map(|node| node.id).collect();
    positions.keep_only(&ids);
    others.sort_by_key(|one| one.column);
    for column in others.chunk_by_mut(|one, next| one.column == next.column) {
        let mut requests: Vec<(BoxRequest, &mut Placed)> =
            column.iter_mut().map(|one| (request(one, root, positions), one)).collect();
        // A closure is older than the boxes of its calls.
        requests.sort_by_key(|(request, _)| (request.target, Reverse(request.reserved)));
        for (request, one) in requests {
            one.top = one.node.map_or(0, |node| positions.place(node.id, request));
        }
    }
}

fn request(one: &Placed, root: &Placed, positions: &BoxPositions) -> BoxRequest {
    let outer = one.node.and_then(|node| positions.top_of(NodeId::Environment(node.outer?)));
    let is_closure = one.node.is_some_and(|node| matches!(node.content, Content::Code(Value::Closure(..))));
    BoxRequest {
        column: one.column,
        height: one.lines.len(),
        target: if one.column == 0 { root.lines.len() } else { outer.unwrap_or(0) },
        reserved: if is_closure { CALL_ROWS } else { 0 },
    }
}

fn wire(placed: &[Placed], machine: &Machine, columns: Columns, path: Option<&[Option<CellId>]>) -> Wires {
    let mut wires = Wires::default();
    let captures = |node: &Node| {
        machine.semantics.scope != Scope::Dynamic
            || !matches!(node.content, Content::Code(Value::Closure(..)))
    };
    let sources =
        |column| placed.iter().filter(move |one| one.column == column && one.node.is_some_and(captures));
    let start = |one: &Placed| (columns.left(one.column) + GAP - 1, one.top + 1);
    let weight = |one: &Placed| match (one.node.map(|node| node.id), path) {
        (Some(NodeId::Environment(cell)), Some([passed @ .., _])) if passed.contains(&Some(cell)) => {
            Weight::Lit
        }
        _ => Weight::Plain,
    };
    for one in sources(0) {
        wires.connect(start(one), 1, (GAP - 1, 1), Weight::Plain);
    }
    for column in 1..columns.count {
        let mut targets: Vec<&Placed> = placed.iter().filter(|one| one.column + 1 == column).collect();
        targets.sort_by_key(|target| target.top);
        // The lane that the target above has, and the last row of its arrows.
        let mut above: Option<(usize, usize)> = None;
        for target in targets {
            let (own, others): (Vec<&Placed>, Vec<&Placed>) =
                sources(column).partition(|one| one.points_at(target));
            let Some(lowest) = own.iter().map(|one| one.top + 1).max() else { continue };
            // An arrow's head never shares a row with the tail of another.
            let rows = (1..target.lines.len()).chain([0]).map(|row| target.top + row);
            let row = rows
                .into_iter()
                .find(|&row| others.iter().all(|one| one.top + 1 != row))
                .unwrap_or(target.top);
            let lane = match above {
                Some((lane, last_row)) if last_row >= row && lane > 1 => lane - 1,
                Some(_) | None => GAP - 2,
            };
            above = Some((lane, lowest));
            for one in own {
                wires.connect(
                    start(one),
                    columns.left(column) + lane,
                    (columns.left(column), row),
                    weight(one),
                );
            }
        }
    }
    wires
}

fn compose(placed: &[Placed], wires: &Wires, columns: Columns) -> Vec<Line> {
    let height = placed.iter().map(|one| one.top + one.lines.len()).max().unwrap_or(0);
    let row = |row: usize| {
        (0..columns.count).fold(Line::default(), |line, column| {
            let mut here = placed.iter().filter(|one| one.column == column);
            let piece =
                here.find_map(|one| one.lines.get(row.checked_sub(one.top)?)).cloned().unwrap_or_default();
            let left = columns.left(column);
            line.fitted(left).then(wires.row_of(left..left + GAP, row)).then(piece)
        })
    };
    (0..height).map(row).collect()
}
