//! Where each value of a checked run came from.

use std::collections::BTreeSet;

use crate::tm::conventions::Conventions;

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(crate) enum Taint {
    #[default]
    Number,
    /// Straight from an LDC.
    Constant,
    /// From the frame cell at this address, which nothing had written.
    Unset(u32),
    DataAddress,
    CodeAddress,
    /// It follows from a mistake that has been reported.
    AlreadyReported,
}

/// The register that an address was made from.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Base {
    Frame,
    Globals,
}

#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct Provenance {
    pub taint: Taint,
    pub base: Option<Base>,
    /// The location of the instruction that made the value.
    pub origin: Option<u32>,
    /// Whether it has been kept in memory as a return address would be, and not in a table of globals.
    pub was_saved: bool,
}

/// The last store to a cell.
#[derive(Clone, Copy, Debug)]
pub(crate) struct LastStore {
    pub provenance: Provenance,
    pub through: Option<Base>,
    pub location: u32,
}

/// The mark that an instruction leaves.
#[derive(Clone, Copy)]
pub(crate) enum ShadowUpdate {
    InRegister(u8, Provenance),
    InCell(usize, LastStore),
    Nothing,
}

/// What has been reported, so that one mistake gives one warning.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum WarningKey {
    Overlap,
    /// After this nothing that the program does means anything.
    WildJump,
    /// A value or an index, by the location that it is blamed on.
    At(usize),
}

#[derive(Clone, Debug)]
pub(crate) struct Shadow {
    pub registers: [Provenance; 8],
    /// What each register stands for, whatever it holds.
    pub bases: [Option<Base>; 8],
    pub cells: Vec<Option<LastStore>>,
    pub reported: BTreeSet<WarningKey>,
}

impl Shadow {
    pub fn new(data_size: usize, conventions: &Conventions) -> Self {
        let bases = std::array::from_fn(|register| {
            match [conventions.frame_pointer, conventions.stack_pointer].contains(&Some(register as u8)) {
                true => Some(Base::Frame),
                false => conventions.is_set_once[register].then_some(Base::Globals),
            }
        });
        let mut shadow = Self {
            registers: Default::default(),
            bases,
            cells: vec![None; data_size],
            reported: BTreeSet::new(),
        };
        shadow.set_cell(0, Taint::DataAddress);
        shadow
    }

    #[inline(always)]
    pub fn apply(&mut self, update: ShadowUpdate) {
        match update {
            ShadowUpdate::InRegister(register, provenance) => {
                self.registers[usize::from(register)] = provenance
            }
            ShadowUpdate::InCell(address, stored) => self.cells[address] = Some(stored),
            ShadowUpdate::Nothing => {}
        }
    }

    pub fn set_cell(&mut self, address: usize, taint: Taint) {
        self.cells[address] = Some(LastStore {
            provenance: Provenance { taint, ..Provenance::default() },
            through: None,
            location: 0,
        });
    }

    pub fn forget_register(&mut self, register: usize) {
        self.registers[register] = Provenance { taint: Taint::AlreadyReported, ..Provenance::default() };
    }

    pub fn footprint(&self) -> usize {
        size_of_val(self.cells.as_slice())
    }
}
