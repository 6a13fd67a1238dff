//! The blocks that the built-in Memory has handed out. It is kept outside RAM, where no wild store reaches it.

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
    /// Where the highest block that there has been ends.
    pub high_water: usize,
}

impl HeapTracker {
    /// The block that starts at `pointer`.
    pub fn at(&self, pointer: i16) -> Option<&TrackedBlock> {
        self.blocks.get(&usize::try_from(pointer).ok()?)
    }

    /// The block that has the cell at `address`.
    pub fn around(&self, address: usize) -> Option<(usize, &TrackedBlock)> {
        let (&start, entry) = self.blocks.range(..=address).next_back()?;
        (address < start + entry.size).then_some((start, entry))
    }

    /// It takes the place of the freed blocks whose cells it has.
    pub fn add(&mut self, start: usize, entry: TrackedBlock) {
        let first = self.around(start).map_or(start, |(first, _)| first);
        while let Some((&reused, _)) = self.blocks.range(first..start + entry.size).next() {
            self.blocks.remove(&reused);
        }
        self.blocks.insert(start, entry);
        self.high_water = self.high_water.max(start + entry.size + 1);
    }
}
