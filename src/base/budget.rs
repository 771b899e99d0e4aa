//! How many more nodes a walk may make. Reading a closure back is exponential at worst.

#[derive(Clone, Copy)]
pub struct Budget {
    left: u32,
    /// Whether anything has been left out.
    pub is_cut: bool,
}

impl Budget {
    pub fn of(nodes: u32) -> Budget {
        Budget { left: nodes, is_cut: false }
    }

    /// Says whether there is room for one more node, besides the `…` that would stand for the rest.
    pub fn spend(&mut self) -> bool {
        self.left = self.left.saturating_sub(1);
        let has_room = self.left > 0 && super::can_go_deeper();
        self.is_cut |= !has_room;
        has_room
    }
}
