//! The blocks that the built-in Memory has handed out. It is kept outside RAM, where no wild store reaches it.

use std::collections::BTreeMap;

use super::instruction::{Instruction, Opcode, Segment};
use super::state::Hack;
use crate::Occasion;

#[derive(Clone, Copy, Debug)]
pub(super) struct Entry {
    pub size: usize,
    /// An address in the constructor that asked for it, which tells its class.
    pub constructor: Option<usize>,
    pub allocated: Occasion,
    pub freed: Option<Occasion>,
}

#[derive(Clone, Debug, Default)]
pub(super) struct Ledger {
    pub blocks: BTreeMap<usize, Entry>,
    /// Where the highest block that there has been ends.
    pub high_water: usize,
}

impl Ledger {
    /// The block that starts at `pointer`.
    pub fn at(&self, pointer: i16) -> Option<&Entry> {
        self.blocks.get(&usize::try_from(pointer).ok()?)
    }

    /// The block that has the cell at `address`.
    pub fn around(&self, address: usize) -> Option<(usize, &Entry)> {
        let (&start, entry) = self.blocks.range(..=address).next_back()?;
        (address < start + entry.size).then_some((start, entry))
    }
}

impl Hack {
    pub(super) fn note_allocated(&mut self, pointer: i16, size: i16) {
        let (start, size) = (usize::from(pointer as u16), usize::from(size as u16));
        let program = &self.program;
        let mut callers = self.activations().skip(1).map(|activation| activation.address);
        let asker = callers.next().unwrap_or(self.pc);
        let takes_as_this = |next: &Instruction| {
            (next.opcode, next.segment, next.number) == (Opcode::Pop, Segment::Pointer, 0)
        };
        let is_constructor =
            program.is_built_in(asker) || program.code.get(asker + 1).is_some_and(takes_as_this);
        // Every object of a class comes from one line of its constructor, so the caller says more.
        let site = callers.filter(|_| is_constructor).find(|&address| !program.is_built_in(address));
        let allocated = Occasion { address: site.unwrap_or(asker), step: self.steps };
        let entry = Entry { size, constructor: is_constructor.then_some(asker), allocated, freed: None };

        let ledger = &mut self.ledger;
        let first = ledger.around(start).map_or(start, |(first, _)| first);
        while let Some((&reused, _)) = ledger.blocks.range(first..start + size).next() {
            ledger.blocks.remove(&reused);
        }
        ledger.blocks.insert(start, entry);
        ledger.high_water = ledger.high_water.max(start + size + 1);
    }

    /// Gives the block's size, unless it is not one in use.
    pub(super) fn note_freed(&mut self, pointer: i16) -> Option<usize> {
        let occasion = Occasion { address: self.own_address().unwrap_or(self.pc), step: self.steps };
        let entry =
            self.ledger.blocks.get_mut(&usize::try_from(pointer).ok()?).filter(|it| it.freed.is_none())?;
        entry.freed = Some(occasion);
        Some(entry.size)
    }
}
