//! Where each value of a checked run came from.

use std::collections::BTreeSet;

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(super) enum Nature {
    #[default]
    Number,
    /// Straight from an LDC.
    Constant,
    /// From the frame cell at this address, which nothing had written.
    Unset(u32),
    DataAddress,
    CodeAddress,
    /// It follows from a mistake that has been reported.
    Excused,
}

/// The register that an address was made from.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Base {
    Frame,
    Globals,
}

#[derive(Clone, Copy, Debug, Default)]
pub(super) struct Mark {
    pub nature: Nature,
    pub base: Option<Base>,
    /// The location of the instruction that made the value.
    pub origin: Option<u32>,
    /// Whether it has been kept in memory as a return address would be, and not in a table of globals.
    pub was_kept: bool,
}

/// The last store to a cell.
#[derive(Clone, Copy, Debug)]
pub(super) struct Stored {
    pub mark: Mark,
    pub through: Option<Base>,
    pub location: u32,
}

/// What has been reported, so that one mistake gives one warning.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Mistake {
    Overlap,
    /// After this nothing that the program does means anything.
    WildJump,
    /// A value or an index, by the location that it is blamed on.
    At(usize),
}

#[derive(Clone, Debug)]
pub(super) struct Shadow {
    pub registers: [Mark; 8],
    pub cells: Vec<Option<Stored>>,
    pub reported: BTreeSet<Mistake>,
}

impl Shadow {
    pub fn new(data_size: usize) -> Self {
        let mut shadow =
            Self { registers: Default::default(), cells: vec![None; data_size], reported: BTreeSet::new() };
        shadow.set_cell(0, Nature::DataAddress);
        shadow
    }

    pub fn set_cell(&mut self, address: usize, nature: Nature) {
        self.cells[address] =
            Some(Stored { mark: Mark { nature, ..Mark::default() }, through: None, location: 0 });
    }

    pub fn forget_register(&mut self, register: usize) {
        self.registers[register] = Mark { nature: Nature::Excused, ..Mark::default() };
    }

    pub fn footprint(&self) -> usize {
        size_of_val(self.cells.as_slice())
    }
}
