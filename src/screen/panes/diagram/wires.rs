//! Arrows on a grid of characters. Those to one box share a wire, and two wires only ever cross.

use std::collections::HashMap;
use std::ops::{Range, RangeInclusive};

use super::columns::GAP;
use crate::show::{Line, Role};

/// A column and a row.
type Point = (usize, usize);

#[derive(Default)]
pub struct Wires(HashMap<Point, Junction>);

#[derive(Clone, Copy, Default, PartialEq, Eq, PartialOrd, Ord)]
pub enum Weight {
    /// From a box that has been left.
    #[default]
    Faint,
    Plain,
    /// On the path of a lookup.
    Lit,
}

/// All the arrows to one box, from the next column.
pub struct Bundle {
    /// The rows that its head may have, best first.
    pub heads: Vec<usize>,
    pub tails: Vec<(usize, Weight)>,
}

/// Which ways the lines leave one cell.
#[derive(Clone, Copy, Default)]
struct Junction {
    sides: usize,
    /// Whether any arrow turns here. If none does, lines on all four sides are two wires.
    is_corner: bool,
    head: Option<char>,
    weight: Weight,
}

const LEFT: usize = 1;
const RIGHT: usize = 2;
const UP: usize = 4;
const DOWN: usize = 8;

/// The columns of a gap in which a wire may go up or down, between those of the heads and of the tails.
const LANES: Range<usize> = 1..GAP - 1;

/// By the sides that a cell has.
const PLAIN: [char; 16] = [' ', '─', '─', '─', '│', '╯', '╰', '┴', '│', '╮', '╭', '┬', '│', '┤', '├', '┼'];
const LIT: [char; 16] = [' ', '━', '━', '━', '┃', '┛', '┗', '┻', '┃', '┓', '┏', '┳', '┃', '┫', '┣', '╋'];

impl Junction {
    fn is_crossing(&self) -> bool {
        self.sides == LEFT | RIGHT | UP | DOWN && !self.is_corner
    }
}

impl Wires {
    /// Draws the bundles of the gap that starts at column `left`, which come from the top down. If one has no room, it
    /// gives the rows at which the gap is full.
    pub fn route(&mut self, left: usize, bundles: &[Bundle]) -> Result<(), RangeInclusive<usize>> {
        let mut taken: Vec<(usize, RangeInclusive<usize>)> = Vec::new();
        for (index, Bundle { heads, tails }) in bundles.iter().enumerate() {
            let rows_with = |head: usize| {
                let rows = || tails.iter().map(|&(row, _)| row);
                rows().fold(head, usize::min)..=rows().fold(head, usize::max)
            };
            // A head never shares a row with the tail of another wire.
            let is_free = |&head: &usize| {
                let mut others = bundles[..index].iter().chain(&bundles[index + 1..]);
                others.all(|other| other.tails.iter().all(|&(row, _)| row != head))
            };
            let head = heads.iter().copied().find(is_free);
            let rows = rows_with(head.unwrap_or(heads[0]));
            let is_clear = |&lane: &usize| {
                let mut in_lane = taken.iter().filter(|(own, _)| *own == lane);
                in_lane.all(|(_, other)| other.end() < rows.start() || rows.end() < other.start())
            };
            let Some((head, lane)) = head.zip(LANES.rev().find(is_clear)) else { return Err(rows) };
            for &(row, weight) in tails {
                self.connect((left + GAP - 1, row), left + lane, (left, head), weight);
            }
            taken.push((lane, rows));
        }
        Ok(())
    }

    /// Along the row of `from` to the column `lane`, up or down that, and along the row of `to`, where the head is.
    pub fn connect(&mut self, from: Point, lane: usize, to: Point, weight: Weight) {
        let mut at = from;
        self.add(at, RIGHT, weight);
        for corner in [(lane, from.1), (lane, to.1), to] {
            while at != corner {
                let (next, leaving, entering) = match (corner.0.cmp(&at.0), corner.1 > at.1) {
                    (std::cmp::Ordering::Less, _) => ((at.0 - 1, at.1), LEFT, RIGHT),
                    (std::cmp::Ordering::Greater, _) => ((at.0 + 1, at.1), RIGHT, LEFT),
                    (std::cmp::Ordering::Equal, true) => ((at.0, at.1 + 1), DOWN, UP),
                    (std::cmp::Ordering::Equal, false) => ((at.0, at.1 - 1), UP, DOWN),
                };
                self.add(at, leaving, weight);
                self.add(next, entering, weight);
                at = next;
            }
            self.0.entry(corner).or_default().is_corner = true;
        }
        self.0.entry(to).or_default().head = Some(if to.0 < lane { '◀' } else { '►' });
    }

    pub fn cross(&self) -> bool {
        self.0.values().any(Junction::is_crossing)
    }

    pub fn row_of(&self, columns: Range<usize>, row: usize) -> Line {
        columns.fold(Line::default(), |line, column| {
            let junction = self.0.get(&(column, row)).copied().unwrap_or_default();
            let (role, glyphs) = match junction.weight {
                Weight::Faint => (Role::Dim, PLAIN),
                Weight::Plain => (Role::Text, PLAIN),
                Weight::Lit => (Role::Key, LIT),
            };
            // Where two wires cross, one is seen to pass over the other.
            let sides = if junction.is_crossing() { LEFT | RIGHT } else { junction.sides };
            line.and(role, junction.head.unwrap_or(glyphs[sides]).to_string())
        })
    }

    fn add(&mut self, at: Point, side: usize, weight: Weight) {
        let junction = self.0.entry(at).or_default();
        (junction.sides, junction.weight) = (junction.sides | side, junction.weight.max(weight));
    }
}
