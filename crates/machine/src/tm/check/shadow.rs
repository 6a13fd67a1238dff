//! Shadow memory: for each register and cell of a checked run, where its value came from.

use std::collections::BTreeSet;

use crate::tm::conventions::Conventions;

/// What kind of value something is, judging by how it was made.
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
    /// The value follows from a mistake that has been reported, so nothing more is said about it.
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
    /// Whether the value has been stored in a frame, as a return address would be. A table of globals does
    /// not count.
    pub was_saved: bool,
}

/// The last store to a cell.
#[derive(Clone, Copy, Debug)]
pub(crate) struct LastStore {
    pub provenance: Provenance,
    pub through: Option<Base>,
    pub location: u32,
}

/// What an instruction changes in the shadow.
#[derive(Clone, Copy)]
pub(crate) enum ShadowUpdate {
    InRegister(u8, Provenance),
    InCell(usize, LastStore),
    Nothing,
}

/// Identifies a mistake, so that it is warned of only once.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum WarningKey {
    Overlap,
    /// A jump to a wrong place. Nothing that the program does afterwards is checked.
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
            if [conventions.frame_pointer, conventions.stack_pointer].contains(&Some(register as u8)) {
                Some(Base::Frame)
            } else {
                conventions.is_set_once[register].then_some(Base::Globals)
            }
        });
        let mut shadow = Self {
            registers: Default::default(),
            bases,
            cells: vec![None; data_size],
            reported: BTreeSet::new(),
        };
        shadow.set_cell(0, Taint::DataAddress);
        for (register, constant) in shadow.registers.iter_mut().zip(conventions.constants) {
            if constant.is_some() {
                register.taint = Taint::Constant;
            }
        }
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
