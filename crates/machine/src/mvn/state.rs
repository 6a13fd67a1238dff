use super::image::{Image, Memory, word_at};
use super::instruction::{Opcode, decode};
use super::survey::Survey;
use crate::common::Shared;
use crate::{Definition, Listing, Symbols};

pub(super) struct Program {
    pub definition: &'static Definition,
    pub image: Image,
    pub survey: Survey,
    pub listing: Listing,
    pub symbols: Symbols,
}

impl Program {
    /// An address by its label, else in hexadecimal.
    pub fn name_of(&self, address: usize) -> String {
        self.listing.label_at(address).map_or_else(|| format!("/{address:03X}"), str::to_owned)
    }
}

/// An SC that has not returned. With calls in the stack style, these are the machine's stack.
#[derive(Clone, Copy, Debug)]
pub(super) struct Call {
    pub site: u16,
    pub entry: u16,
}

#[derive(Clone, Debug)]
pub(super) struct Mvn {
    pub program: Shared<Program>,
    pub memory: Box<Memory>,
    /// The instruction counter and the accumulator.
    pub ic: usize,
    pub ac: i16,
    /// The address and the word of the last fetch, from which MBR, OP and OI follow.
    pub mar: usize,
    pub ir: u16,
    pub calls: Vec<Call>,
    pub steps: u64,
    pub is_halted: bool,
}

impl Mvn {
    pub fn new(program: Program) -> Self {
        let memory = program.image.memory.clone();
        let ic = program.survey.entry;
        Self {
            program: Shared::new(program),
            memory,
            ic,
            ac: 0,
            mar: 0,
            ir: 0,
            calls: Vec::new(),
            steps: 0,
            is_halted: false,
        }
    }

    pub fn word(&self, address: usize) -> Option<i16> {
        word_at(&self.memory, address).map(|word| word as i16)
    }

    pub fn next_instruction(&self) -> Option<(Opcode, usize)> {
        word_at(&self.memory, self.ic).filter(|_| !self.is_halted).map(decode)
    }

    /// The return address of the innermost call: the handout's RA.
    pub fn return_address(&self) -> Option<usize> {
        self.calls.last().map(|call| usize::from(call.site) + 2)
    }
}
