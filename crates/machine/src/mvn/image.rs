//! What a loader gives: words at their addresses, each from a row of the text.

use mvd_source::{Diagnostics, Span, message};

use super::instruction::{LAST_WORD, MEMORY_SIZE};
use crate::Row;

pub(super) type Memory = [u8; MEMORY_SIZE];

#[inline(always)]
pub(super) fn word_at(memory: &Memory, address: usize) -> Option<u16> {
    (address <= LAST_WORD).then(|| u16::from_be_bytes([memory[address], memory[address + 1]]))
}

#[inline(always)]
pub(super) fn set_word(memory: &mut Memory, address: usize, word: u16) {
    [memory[address], memory[address + 1]] = word.to_be_bytes();
}

/// How the text gave a word.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Given {
    Instruction,
    Data,
    /// Object code does not say.
    Number,
}

pub(super) struct Image {
    pub memory: Box<Memory>,
    /// By address, how the word that starts there was given, if one was.
    pub given: Vec<Option<Given>>,
    pub rows: Vec<Row>,
    pub entry: Option<usize>,
    /// The text uses a syntax that the handout's assembler lacked.
    pub is_of_later_years: bool,
    row_of: Vec<Option<usize>>,
}

impl Image {
    pub fn new() -> Self {
        let given = vec![None; MEMORY_SIZE];
        let row_of = vec![None; MEMORY_SIZE];
        Self {
            memory: Box::new([0; MEMORY_SIZE]),
            given,
            rows: Vec::new(),
            entry: None,
            is_of_later_years: false,
            row_of,
        }
    }

    /// Puts a word in memory, over any earlier one. Says whether it fits.
    pub fn put(&mut self, address: usize, word: u16, given: Given) -> bool {
        if address <= LAST_WORD {
            set_word(&mut self.memory, address, word);
            self.given[address] = Some(given);
        }
        address <= LAST_WORD
    }

    pub fn add_row(&mut self, row: Row) {
        if let Some(earlier) =
            row.address.and_then(|address| self.row_of.get_mut(address)?.replace(self.rows.len()))
        {
            self.rows[earlier].address = None;
        }
        self.rows.push(row);
    }

    pub fn finish(self, diagnostics: &mut Diagnostics) -> Option<Self> {
        if self.addresses().next().is_none() && !diagnostics.has_errors() {
            diagnostics.error(Span::at(0), message!("no-instructions"));
        }
        (!diagnostics.has_errors()).then_some(self)
    }

    pub fn addresses(&self) -> impl Iterator<Item = usize> {
        (0..MEMORY_SIZE).filter(|&address| self.given[address].is_some())
    }

    pub fn word(&self, address: usize) -> u16 {
        word_at(&self.memory, address).unwrap_or_default()
    }

    /// The text of a `.mvn` file.
    pub fn object_code(&self) -> String {
        self.addresses().map(|address| format!("{address:04X} {:04X}\n", self.word(address))).collect()
    }
}
