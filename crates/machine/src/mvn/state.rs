//! The MVN's registers and memory.

use super::analysis::Analysis;
use super::disks::Disks;
use super::image::{Image, Memory, word_at};
use super::instruction::{LAST_WORD, Opcode, decode};
use super::write_times::WriteTimes;
use crate::common::Shared;
use crate::{Definition, IoStyle, Listing, Options, Symbols};

/// Indexes into the list of registers.
pub(crate) const IC: usize = 2;
pub(crate) const AC: usize = 7;

pub(crate) struct Program {
    pub definition: &'static Definition,
    pub image: Image,
    pub analysis: Analysis,
    pub listing: Listing,
    pub symbols: Symbols,
    pub is_compiled: bool,
    pub options: Options,
}

impl Program {
    /// Whether GD or PD on `device` reads or prints a decimal number, and not two bytes. The screen (`/100`)
    /// does so only if the user has chosen that style.
    pub fn is_numeric(&self, device: usize) -> bool {
        self.analysis.io == IoStyle::Numbers && device >> 8 <= usize::from(self.options.io.is_some())
    }

    /// An address by its label, else in hexadecimal.
    pub fn name_of(&self, address: usize) -> String {
        self.listing.label_at(address).map_or_else(|| format!("/{address:03X}"), str::to_owned)
    }
}

/// An SC that has not returned. With calls in the stack style, these are the machine's stack.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Call {
    pub site: u16,
    pub entry: u16,
    /// When the call was made, by the clock of [`WriteTimes`].
    pub time: u32,
}

/// Where the next byte of the keyboard stands in its line.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Keyboard {
    AtLineStart,
    WithinLine,
    /// The next read starts at the next line.
    DroppingLine,
}

#[derive(Clone, Debug)]
pub(crate) struct Mvn {
    pub program: Shared<Program>,
    pub memory: Box<Memory>,
    /// The instruction counter and the accumulator.
    pub ic: usize,
    pub ac: i16,
    /// The address and the word of the last fetch, from which MBR, OP and OI follow.
    pub mar: usize,
    pub ir: u16,
    pub calls: Vec<Call>,
    pub write_times: WriteTimes,
    pub disks: Disks,
    pub keyboard: Keyboard,
    /// Where HM goes back to, while OS runs a subprogram.
    pub resume_at: Option<usize>,
    /// Whether anything has been written to the last word of memory, which the OS services use as a stack
    /// pointer.
    pub has_stack_pointer: bool,
    /// The addresses of the OS instructions that have asked for an unknown service. Each is warned of once.
    pub unknown_service_sites: Vec<usize>,
    pub steps: u64,
    pub is_halted: bool,
}

impl Mvn {
    pub fn new(program: Program) -> Self {
        let memory = program.image.memory.clone();
        let ic = program.analysis.entry;
        let write_times =
            if program.is_compiled { WriteTimes::kept_for(&program.symbols) } else { WriteTimes::default() };
        Self {
            disks: Disks::new(&program.options.disks),
            keyboard: Keyboard::AtLineStart,
            resume_at: None,
            has_stack_pointer: program.image.kinds[LAST_WORD].is_some(),
            unknown_service_sites: Vec::new(),
            program: Shared::new(program),
            memory,
            ic,
            ac: 0,
            mar: 0,
            ir: 0,
            calls: Vec::new(),
            write_times,
            steps: 0,
            is_halted: false,
        }
    }

    pub fn word(&self, address: usize) -> Option<i16> {
        word_at(&self.memory, address).map(|word| word as i16)
    }

    pub fn next_instruction(&self) -> Option<(Opcode, usize)> {
        if self.is_halted { None } else { word_at(&self.memory, self.ic).map(decode) }
    }

    /// The return address of the innermost call: the handout's RA.
    pub fn return_address(&self) -> Option<usize> {
        self.calls.last().map(|call| usize::from(call.site) + 2)
    }
}
