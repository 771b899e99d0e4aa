//! Which boxes are drawn, where they go, and the arrows between them.

use std::cmp::Reverse;
use std::ops::{Range, RangeInclusive};

use super::boxes::{Drawing, Face};
use super::columns::{Columns, GAP};
use super::wires::{Bundle, Weight, Wires};
use crate::lang::Scope;
use crate::screen::box_positions::{BoxPositions, BoxRequest};
use crate::show::Line;
use crate::trees::{Content, Environments, KeptAliveBy, Node, NodeId};

/// A closure keeps this much room under it, where the box of its call will hang.
const CALL_ROWS: usize = 3;

pub struct Picture<'a> {
    pub boxes: Vec<Placed<'a>>,
    pub columns: Columns,
    /// How many live environments and closures are left out.
    pub folded: usize,
    wires: Wires,
}

/// A box where it is drawn. Column 0 has the top level, and under it the closures that captured only that.
#[derive(Clone)]
pub struct Placed<'a> {
    /// What arrows to it lead to. The top level has none.
    pub id: Option<NodeId>,
    /// There is none for the top level, or for an environment that is folded with all that it extends.
    pub node: Option<&'a Node>,
    age: usize,
    pub column: usize,
    pub top: usize,
    pub face: Face,
}

impl<'a> Picture<'a> {
    /// The boxes that were there before keep their `positions`, unless only moving them makes room for the arrows.
    /// Those that have been left stay while the picture fits in `height` rows, and no arrows cross.
    pub fn of(
        found: &'a Environments,
        drawing: &Drawing,
        height: usize,
        positions: &mut BoxPositions,
    ) -> Picture<'a> {
        let columns = drawing.columns;
        let current = found.nodes.iter().find(|node| node.is_current());
        let hidden = positions.hide_levels(
            current.map(|node| node.depth),
            columns.count - 1,
            columns.left(columns.count),
        );
        let column_of = |node: &Node| match node.content {
            Content::Code(_) if node.outer.is_none() => Some(0).filter(|_| hidden == 0),
            Content::Code(_) | Content::Environment(..) => {
                Some(node.depth.checked_sub(hidden)? + 1).filter(|&column| column < columns.count)
            }
        };
        let drawn = found.nodes.iter().filter_map(|node| {
            let (column, id, age) = (column_of(node)?, Some(node.id), node.age);
            Some(Placed { id, node: Some(node), age, column, top: 0, face: drawing.node(node, column) })
        });
        let drawn: Vec<Placed> = drawn.collect();
        let mut boxes = [bases(&drawn, found, drawing, hidden), drawn].concat();
        let beyond =
            found.nodes.iter().filter(|node| node.age == 0 && node.depth + 1 >= hidden + columns.count);
        let folded = found.folded + beyond.count();

        while let Some(oldest) = boxes.iter().map(|one| one.age).max().filter(|&age| age > 0) {
            let mut tried = positions.clone();
            let picture = Picture::placed(boxes.clone(), drawing, &mut tried, CALL_ROWS);
            let fits = picture.height() + usize::from(folded > 0) <= height;
            if fits && picture.folded == 0 && !picture.wires.cross() {
                *positions = tried;
                return Picture { folded, ..picture };
            }
            boxes.retain(|one| one.age < oldest);
        }
        let mut picture = Picture::placed(boxes.clone(), drawing, positions, CALL_ROWS);
        if picture.folded > 0 {
            let mut fresh = positions.emptied();
            let packed = Picture::placed(boxes, drawing, &mut fresh, 0);
            if packed.folded < picture.folded {
                (picture, *positions) = (packed, fresh);
            }
        }
        Picture { folded: picture.folded + folded, ..picture }
    }

    /// A box whose arrow has no room is folded away, with all that stand on it.
    fn placed(
        mut boxes: Vec<Placed<'a>>,
        drawing: &Drawing,
        positions: &mut BoxPositions,
        call_rows: usize,
    ) -> Picture<'a> {
        place(&mut boxes, positions, call_rows);
        let all = boxes.len();
        loop {
            drop_orphans(&mut boxes);
            match wire(&boxes, drawing) {
                Ok(wires) => {
                    return Picture { folded: all - boxes.len(), boxes, columns: drawing.columns, wires };
                }
                Err((column, full)) => _ = boxes.remove(least_needed(&boxes, column, &full)),
            }
        }
    }

    pub fn height(&self) -> usize {
        self.boxes.iter().map(|one| one.rows().end).max().unwrap_or(0)
    }

    pub fn lines(&self) -> Vec<Line> {
        let row = |row: usize| {
            (0..self.columns.count).fold(Line::default(), |line, column| {
                let mut here = self.boxes.iter().filter(|one| one.column == column);
                let piece = here.find_map(|one| one.face.lines.get(row.checked_sub(one.top)?));
                let left = self.columns.left(column);
                line.fitted(left)
                    .then(self.wires.row_of(left..left + GAP, row))
                    .then(piece.cloned().unwrap_or_default())
            })
        };
        (0..self.height()).map(row).collect()
    }
}

impl Placed<'_> {
    pub fn rows(&self) -> Range<usize> {
        self.top..self.top + self.face.lines.len()
    }

    /// Where its arrow starts.
    pub fn tail_row(&self) -> usize {
        self.top + 1
    }

    fn outer(&self) -> Option<NodeId> {
        self.node.and_then(|node| node.outer).map(NodeId::Environment)
    }

    fn points_at(&self, target: &Placed) -> bool {
        self.column == target.column + 1 && self.outer() == target.id
    }
}

/// What the `drawn` boxes stand on: the top level or, if `hidden` levels are folded, a fold for each environment there.
fn bases<'a>(drawn: &[Placed], found: &Environments, drawing: &Drawing, hidden: usize) -> Vec<Placed<'a>> {
    let base = |id, age, face| Placed { id, node: None, age, column: 0, top: 0, face };
    if hidden == 0 {
        return vec![base(None, 0, drawing.top_level())];
    }
    let mut folds: Vec<Placed> = Vec::new();
    for one in drawn.iter().filter(|one| one.column == 1) {
        match folds.iter_mut().find(|fold| one.points_at(fold)) {
            Some(fold) => fold.age = fold.age.min(one.age),
            None => {
                let innermost = found.nodes.iter().find(|node| Some(node.id) == one.outer());
                folds.push(base(one.outer(), one.age, drawing.folded(innermost, hidden)));
            }
        }
    }
    folds
}

/// A new box goes level with the one that it points at, or below. They end up in the order of their columns.
fn place(boxes: &mut [Placed], positions: &mut BoxPositions, call_rows: usize) {
    let under_top_level = boxes.iter().find(|one| one.id.is_none()).map_or(0, |one| one.face.lines.len());
    positions.keep_only(&boxes.iter().filter_map(|one| one.id).collect::<Vec<_>>());
    boxes.sort_by_key(|one| one.column);
    for column in boxes.chunk_by_mut(|one, next| one.column == next.column) {
        let request = |one: &Placed| {
            let outer = one.outer().and_then(|outer| positions.top_of(outer));
            let is_closure = matches!(one.id, Some(NodeId::Closure(..)));
            BoxRequest {
                column: one.column,
                height: one.face.lines.len(),
                target: if one.column == 0 { under_top_level } else { outer.unwrap_or(0) },
                reserved: if is_closure { call_rows } else { 0 },
            }
        };
        let mut requests: Vec<(BoxRequest, &mut Placed)> =
            column.iter_mut().map(|one| (request(one), one)).collect();
        // A closure is older than the boxes of its calls.
        requests.sort_by_key(|(request, _)| (request.target, Reverse(request.reserved)));
        for (request, one) in requests {
            one.top = one.id.map_or(0, |id| positions.place(id, request));
        }
    }
}

/// A box with nothing to point at would seem to stand alone.
fn drop_orphans(boxes: &mut Vec<Placed>) {
    for one in std::mem::take(boxes) {
        if one.column == 0 || boxes.iter().any(|target| one.points_at(target)) {
            boxes.push(one);
        }
    }
}

/// Fails with a column, and the rows at which the gap before it is full.
fn wire(boxes: &[Placed], drawing: &Drawing) -> Result<Wires, (usize, RangeInclusive<usize>)> {
    let mut wires = Wires::default();
    let captures = |node: &Node| {
        drawing.machine.semantics.scope != Scope::Dynamic || !matches!(node.id, NodeId::Closure(..))
    };
    let weight = |one: &Placed| match (one.id, drawing.path.as_deref()) {
        (Some(NodeId::Environment(cell)), Some([passed @ .., _])) if passed.contains(&Some(cell)) => {
            Weight::Lit
        }
        _ if one.age > 0 => Weight::Faint,
        _ => Weight::Plain,
    };
    for one in boxes.iter().filter(|one| one.column == 0 && one.node.is_some_and(captures)) {
        wires.connect((GAP - 1, one.tail_row()), 1, (GAP - 1, 1), weight(one));
    }
    for column in 1..drawing.columns.count {
        let bundle = |target: &Placed| Bundle {
            heads: target.rows().skip(1).chain([target.top]).collect(),
            tails: boxes
                .iter()
                .filter(|one| one.points_at(target))
                .map(|one| (one.tail_row(), weight(one)))
                .collect(),
        };
        let mut bundles: Vec<Bundle> =
            boxes.iter().filter(|target| target.column + 1 == column).map(bundle).collect();
        bundles.retain(|bundle| !bundle.tails.is_empty());
        bundles.sort_by_key(|bundle| bundle.heads[0]);
        wires.route(drawing.columns.left(column), &bundles).map_err(|full| (column, full))?;
    }
    Ok(wires)
}

/// The index of the box of `column` to fold away, when the gap before it is `full` at some rows.
fn least_needed(boxes: &[Placed], column: usize, full: &RangeInclusive<usize>) -> usize {
    let is_in_use = |node: &Node| {
        matches!(node.content, Content::Environment(_, KeptAliveBy::Control | KeptAliveBy::Extension))
    };
    let candidates = boxes.iter().enumerate().filter(|(_, one)| one.column == column);
    let least = candidates
        .max_by_key(|(_, one)| (!one.node.is_some_and(is_in_use), full.contains(&one.tail_row()), one.top));
    least.unwrap_or_else(|| unreachable!("a gap is only full of arrows")).0
}
