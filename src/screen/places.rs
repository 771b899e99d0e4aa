//! Where the boxes of the diagram were last drawn, so that they stay there as one steps.

use std::collections::HashMap;
use std::ops::Range;

use crate::trees::NodeId;

#[derive(Default)]
pub struct Places {
    /// The column and the rows of each.
    boxes: HashMap<NodeId, (usize, Range<usize>)>,
    /// How many of the outermost levels are folded away at the left.
    hidden: usize,
    /// The width of a column, on which the heights depend.
    pitch: usize,
}

impl Places {
    /// Moves sideways only as far as it takes for the `current` level to be among the `shown` ones.
    pub fn hide_levels(&mut self, current: Option<usize>, shown: usize, pitch: usize) -> usize {
        let hidden = match current {
            Some(level) if level >= shown => self.hidden.clamp(level + 1 - shown, level),
            Some(_) | None => 0,
        };
        if (hidden, pitch) != (self.hidden, self.pitch) {
            *self = Places { boxes: HashMap::new(), hidden, pitch };
        }
        hidden
    }

    pub fn keep_only(&mut self, alive: &[NodeId]) {
        self.boxes.retain(|id, _| alive.contains(id));
    }

    pub fn top_of(&self, id: NodeId) -> Option<usize> {
        self.boxes.get(&id).map(|(_, rows)| rows.start)
    }

    /// The first row of a box: the one that it had, or else the first from `highest` down with room for it.
    pub fn place(&mut self, id: NodeId, column: usize, height: usize, highest: usize) -> usize {
        if let Some((_, rows)) =
            self.boxes.remove(&id).filter(|(old, rows)| (*old, rows.len()) == (column, height))
        {
            self.boxes.insert(id, (column, rows.clone()));
            return rows.start;
        }
        let mut top = highest;
        while let Some((_, taken)) = self
            .boxes
            .values()
            .find(|(other, rows)| *other == column && rows.start < top + height && top < rows.end)
        {
            top = taken.end;
        }
        self.boxes.insert(id, (column, top..top + height));
        top
    }
}
