//! The depth of the stack over a whole run, in a fixed amount of memory.

/// The depth at every `stride`-th step. When there are too many, neighbours merge and the stride doubles.
pub struct Timeline {
    depths: Vec<usize>,
    stride: u64,
}

const MOST_SAMPLES: usize = 4096;

impl Timeline {
    pub fn new(first: usize) -> Timeline {
        Timeline { depths: vec![first], stride: 1 }
    }

    pub fn next_step(&self) -> u64 {
        self.depths.len() as u64 * self.stride
    }

    pub fn record(&mut self, depth: usize) {
        self.depths.push(depth);
        if self.depths.len() == MOST_SAMPLES {
            self.depths = self.depths.chunks(2).map(|pair| pair[0].max(pair[1])).collect();
            self.stride *= 2;
        }
    }

    /// The greatest depth that was sampled from step `first` to step `last`.
    pub fn peak(&self, first: u64, last: u64) -> usize {
        let index = |step: u64| ((step / self.stride) as usize).min(self.depths.len() - 1);
        self.depths[index(first)..=index(last.max(first))].iter().copied().max().unwrap_or(0)
    }
}
