//! Arrows on a grid of characters.

use std::collections::HashMap;
use std::ops::Range;

use crate::show::{Line, Role};

/// A column and a row.
type Point = (usize, usize);

#[derive(Default)]
pub struct Wires(HashMap<Point, Junction>);

#[derive(Clone, Copy, Default, PartialEq, Eq, PartialOrd, Ord)]
pub enum Weight {
    #[default]
    Plain,
    /// On the path of a lookup.
    Lit,
}

/// Which ways the lines leave one cell.
#[derive(Clone, Copy, Default)]
struct Junction {
    sides: usize,
    head: Option<char>,
    weight: Weight,
}

const LEFT: usize = 1;
const RIGHT: usize = 2;
const UP: usize = 4;
const DOWN: usize = 8;

/// By the sides that a cell has. Where two lines cross, one is seen to pass over the other.
const PLAIN: [char; 16] = [' ', '─', '─', '─', '│', '╯', '╰', '┴', '│', '╮', '╭', '┬', '│', '┤', '├', '─'];
const LIT: [char; 16] = [' ', '━', '━', '━', '┃', '┛', '┗', '┻', '┃', '┓', '┏', '┳', '┃', '┫', '┣', '━'];

impl Wires {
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
        }
        self.0.entry(to).or_default().head = Some(if to.0 < lane { '◀' } else { '►' });
    }

    pub fn row_of(&self, columns: Range<usize>, row: usize) -> Line {
        columns.fold(Line::default(), |line, column| {
            let Junction { sides, head, weight } = self.0.get(&(column, row)).copied().unwrap_or_default();
            let (role, glyphs) = match weight {
                Weight::Plain => (Role::Text, PLAIN),
                Weight::Lit => (Role::Key, LIT),
            };
            line.and(role, head.unwrap_or(glyphs[sides]).to_string())
        })
    }

    fn add(&mut self, at: Point, side: usize, weight: Weight) {
        let junction = self.0.entry(at).or_default();
        (junction.sides, junction.weight) = (junction.sides | side, junction.weight.max(weight));
    }
}
