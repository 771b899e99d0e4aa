//! The environment diagram: a box for each live environment and closure, with an arrow to the one it stands on.
//!
//! A box's column is its distance from the top level, so every arrow runs in the gap between two columns.
//! `boxes` says what is in each, `Places` where it goes, and `wires` draws the arrows.

mod boxes;
mod wires;

use ratatui::layout::Rect;

use self::boxes::Drawing;
use self::wires::{Weight, Wires};
use crate::debugger::Pane;
use crate::lang::Scope;
use crate::machine::{Env, Machine, State, Value};
use crate::screen::canvas::Labels;
use crate::screen::painter::Painter;
use crate::screen::places::Places;
use crate::show::{Line, Role};
use crate::trees::{self, CellId, Content, Keeper, Node, NodeId};

/// The columns that the arrows have, at the left of each box.
const GAP: usize = 4;
const COLUMN: usize = 24;
const WIDEST_COLUMN: usize = 36;

/// A box where it is drawn. Column 0 has the top level, and under it the closures that captured only that.
struct Placed<'a> {
    node: Option<&'a Node>,
    column: usize,
    top: usize,
    lines: Vec<Line>,
}

pub fn draw(painter: &mut Painter, area: Rect) {
    let framed = painter.frame(Pane::View, area, Labels::titled(painter.say.title_diagram()));
    let Some((machine, state)) = painter.debugger.moment().now.on_machine() else { return };
    let needed =
        if machine.semantics.scope == Scope::Lexical { painter.document.nesting + 1 } else { usize::MAX };
    let (found, columns) =
        (trees::environments(machine, state), (framed.width() / COLUMN + 1).min(needed).max(2));
    let pitch = (framed.width() / columns).min(WIDEST_COLUMN);
    let current = state.env.cell(0).and(
        found.nodes.iter().find(|node| matches!(node.content, Content::Environment(_, Keeper::Current))),
    );
    let mut places = std::mem::take(&mut painter.ui.places);
    let hidden = places.hide_levels(current.map(|node| node.depth), columns - 1, pitch);

    let path = lookup_path(painter, machine, state);
    let drawing =
        Drawing { painter, machine, state, width: pitch.saturating_sub(GAP).max(6), path: path.as_deref() };
    let column_of = |node: &Node| match node.content {
        Content::Code(_) if node.outer.is_none() => Some(0).filter(|_| hidden == 0),
        Content::Code(_) | Content::Environment(..) => {
            Some(node.depth.checked_sub(hidden)? + 1).filter(|&column| column < columns)
        }
    };
    let root = if hidden == 0 { drawing.top_level() } else { drawing.folded(hidden) };
    let mut placed = vec![Placed { node: None, column: 0, top: 0, lines: root }];
    placed.extend(found.nodes.iter().filter_map(|node| {
        Some(Placed { node: Some(node), column: column_of(node)?, top: 0, lines: drawing.node(node) })
    }));
    place(&mut placed, &mut places);

    let beyond = found.nodes.iter().filter(|node| node.depth + 1 >= hidden + columns).count();
    let mut rows = compose(&placed, &wire(&placed, machine, pitch, path.as_deref()), pitch);
    let anchor = placed
        .iter()
        .find(|one| one.node.map(|node| node.id) == current.map(|node| node.id))
        .map(|one| one.top..one.top + one.lines.len());
    painter.ui.places = places;
    let mut window = framed;
    if found.folded + beyond > 0 {
        window.inside.height = window.inside.height.saturating_sub(1);
        let words = Line::of(
            Role::Dim,
            format!("{:1$}⋮ {2}", "", pitch + GAP, painter.say.more_environments(found.folded + beyond)),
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
    machine.names(state).look_up(name)?;
    let (mut path, mut env): (Vec<_>, &Env) = (vec![trees::cell_id(&state.env)], &state.env);
    while let Some(cell) =
        env.cell(0).filter(|_| env.own_bindings(&machine.program).all(|binding| binding.binder.name != name))
    {
        env = &cell.outer;
        path.push(trees::cell_id(env));
    }
    Some(path)
}

/// Those that were there before keep their rows. A new one goes level with the box that it points at, or below.
fn place(placed: &mut [Placed], places: &mut Places) {
    let (root, others) =
        placed.split_first_mut().unwrap_or_else(|| unreachable!("there is always a first box"));
    let ids: Vec<NodeId> = others.iter().filter_map(|one| one.node).map(|node| node.id).collect();
    places.keep_only(&ids);
    for one in others {
        let Some(node) = one.node else { continue };
        let highest = match one.column {
            0 => root.lines.len(),
            _ => node.outer.and_then(|outer| places.top_of(NodeId::Environment(outer))).unwrap_or(0),
        };
        one.top = places.place(node.id, one.column, one.lines.len(), highest);
    }
}

fn wire(placed: &[Placed], machine: &Machine, pitch: usize, path: Option<&[Option<CellId>]>) -> Wires {
    let mut wires = Wires::default();
    // Each box that is pointed at has a lane of its own in the gap, as far as there are lanes.
    let mut lanes: Vec<(usize, usize)> = Vec::new();
    for one in placed {
        let Some(node) = one.node else { continue };
        if matches!(node.content, Content::Code(Value::Closure(..)))
            && machine.semantics.scope == Scope::Dynamic
        {
            continue;
        }
        let is_lit = matches!(node.id, NodeId::Environment(cell) if path.is_some_and(|path| path[..path.len() - 1].contains(&Some(cell))));
        let (weight, start) =
            (if is_lit { Weight::Lit } else { Weight::Plain }, (one.column * pitch + GAP - 1, one.top + 1));
        let outer = |other: &&Placed| match other.node {
            None => one.column <= 1,
            Some(other) => one.column > 1 && Some(other.id) == node.outer.map(NodeId::Environment),
        };
        let Some(target) = placed.iter().find(outer) else { continue };
        if one.column == 0 {
            wires.connect(start, 1, (GAP - 1, 1), weight);
            continue;
        }
        // An arrow never shares a row with one from another box that is level with its target.
        let is_taken = |row| {
            placed.iter().any(|other| {
                other.column == one.column
                    && other.top + 1 == row
                    && other.node.map(|other| other.outer) != Some(node.outer)
            })
        };
        let row = (1..target.lines.len())
            .chain([0])
            .map(|row| target.top + row)
            .find(|&row| !is_taken(row))
            .unwrap_or(target.top);
        if !lanes.contains(&(one.column, target.top)) {
            lanes.push((one.column, target.top));
        }
        let lane = lanes
            .iter()
            .filter(|(column, _)| *column == one.column)
            .position(|(_, top)| *top == target.top)
            .unwrap_or(0);
        let gap = one.column * pitch;
        wires.connect(start, gap + 1 + lane % (GAP - 1), (gap, row), weight);
    }
    wires
}

fn compose(placed: &[Placed], wires: &Wires, pitch: usize) -> Vec<Line> {
    let height = placed.iter().map(|one| one.top + one.lines.len()).max().unwrap_or(0);
    let columns = placed.iter().map(|one| one.column + 1).max().unwrap_or(0);
    let row = |row: usize| {
        (0..columns).fold(Line::default(), |line, column| {
            let mut here = placed.iter().filter(|one| one.column == column);
            let piece =
                here.find_map(|one| one.lines.get(row.checked_sub(one.top)?)).cloned().unwrap_or_default();
            line.fitted(column * pitch)
                .then(wires.stretch(column * pitch..column * pitch + GAP, row))
                .then(piece)
        })
    };
    (0..height).map(row).collect()
}
