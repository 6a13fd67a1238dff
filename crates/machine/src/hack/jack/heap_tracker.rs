//! The blocks that the built-in `Memory` has handed out. The record is kept outside RAM, where a wild store
//! of the program cannot damage it.

use std::collections::BTreeMap;

use crate::Occasion;

#[derive(Clone, Copy, Debug)]
pub(crate) struct TrackedBlock {
    pub size: usize,
    /// An address in the constructor that asked for it, which tells its class.
    pub constructor: Option<usize>,
    pub allocated: Occasion,
    pub freed: Option<Occasion>,
}

#[derive(Clone, Debug, Default)]
pub(crate) struct HeapTracker {
    pub blocks: BTreeMap<usize, TrackedBlock>,
    /// The address after the highest block that was ever allocated.
    pub high_water: usize,
}

impl HeapTracker {
    /// The block that starts at `pointer`.
    pub fn at(&self, pointer: i16) -> Option<&TrackedBlock> {
        self.blocks.get(&usize::try_from(pointer).ok()?)
    }

    /// The block that contains the cell at `address`, and where it starts.
    pub fn around(&self, address: usize) -> Option<(usize, &TrackedBlock)> {
        let (&start, entry) = self.blocks.range(..=address).next_back()?;
        (address < start + entry.size).then_some((start, entry))
    }

    /// Records a new block, and forgets the freed blocks whose cells it reuses.
    pub fn add(&mut self, start: usize, entry: TrackedBlock) {
        let first = self.around(start).map_or(start, |(first, _)| first);
        while let Some((&reused, _)) = self.blocks.range(first..start + entry.size).next() {
            self.blocks.remove(&reused);
        }
        self.blocks.insert(start, entry);
        self.high_water = self.high_water.max(start + entry.size + 1);
    }
}
