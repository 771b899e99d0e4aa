//! Where the boxes of the diagram were last drawn, so that they stay there as one steps.

use std::collections::HashMap;
use std::ops::Range;

use crate::trees::NodeId;

#[derive(Clone, Default)]
pub struct BoxPositions {
    boxes: HashMap<NodeId, BoxPosition>,
    /// How many of the outermost levels are folded away at the left.
    hidden: usize,
    /// The width of the pane, on which the heights depend.
    width: usize,
    tallest: usize,
}

/// What a box asks for.
#[derive(Clone, Copy, PartialEq, Eq)]
pub struct BoxRequest {
    pub column: usize,
    pub height: usize,
    /// The first row of the box that it points at.
    pub target: usize,
    /// The rows under it that only a box with the same target may take.
    pub reserved: usize,
}

#[derive(Clone)]
struct BoxPosition {
    request: BoxRequest,
    top: usize,
}

impl BoxPosition {
    /// The rows that a box with this `target` cannot have. Arrows do not cross if it stays under every box
    /// whose target is higher than its own.
    fn denies(&self, target: usize) -> Range<usize> {
        let bottom = self.top + self.request.height;
        if self.request.target < target { 0..bottom + self.request.reserved } else { self.top..bottom }
    }
}

impl BoxPositions {
    /// Moves sideways only as far as it takes for the `current` level to be among the `shown` ones.
    pub fn hide_levels(&mut self, current: Option<usize>, shown: usize, width: usize) -> usize {
        let hidden = match current {
            Some(level) if level >= shown => self.hidden.clamp(level + 1 - shown, level),
            Some(_) | None => 0,
        };
        if (hidden, width) != (self.hidden, self.width) {
            *self = BoxPositions { boxes: HashMap::new(), hidden, width, ..*self };
        }
        hidden
    }

    /// The height of the tallest picture so far, now that one has this `height`.
    pub fn tallest_with(&mut self, height: usize) -> usize {
        self.tallest = self.tallest.max(height);
        self.tallest
    }

    /// With no box in any place.
    pub fn emptied(&self) -> BoxPositions {
        BoxPositions { boxes: HashMap::new(), ..*self }
    }

    pub fn keep_only(&mut self, alive: &[NodeId]) {
        self.boxes.retain(|id, _| alive.contains(id));
    }

    pub fn top_of(&self, id: NodeId) -> Option<usize> {
        self.boxes.get(&id).map(|place| place.top)
    }

    /// The first row of a box: the one that it had, or else the first from its target down with room for it.
    pub fn place(&mut self, id: NodeId, request: BoxRequest) -> usize {
        let is_same =
            |place: &BoxPosition| BoxRequest { reserved: request.reserved, ..place.request } == request;
        let kept = self.boxes.remove(&id).filter(is_same);
        let top = kept.map_or_else(|| self.first_room(request), |place| place.top);
        self.boxes.insert(id, BoxPosition { request, top });
        top
    }

    fn first_room(&self, request: BoxRequest) -> usize {
        let neighbours = self.boxes.values().filter(|place| place.request.column == request.column);
        let denied: Vec<Range<usize>> = neighbours.map(|place| place.denies(request.target)).collect();
        let mut top = request.target;
        while let Some(rows) = denied.iter().find(|rows| rows.start < top + request.height && top < rows.end)
        {
            top = rows.end;
        }
        top
    }
}
