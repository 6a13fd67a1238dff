//! The linker's result: the initial memory, and what the text said about each word.

use mvd_source::{Message, message};

use super::instruction::{LAST_WORD, MEMORY_SIZE, Opcode, decode};
use crate::{CallStyle, IoStyle, LinkedModule, Row};

pub(crate) type Memory = [u8; MEMORY_SIZE];

#[inline(always)]
pub(crate) fn word_at(memory: &Memory, address: usize) -> Option<u16> {
    (address <= LAST_WORD).then(|| u16::from_be_bytes([memory[address], memory[address + 1]]))
}

#[inline(always)]
pub(crate) fn set_word(memory: &mut Memory, address: usize, word: u16) {
    [memory[address], memory[address + 1]] = word.to_be_bytes();
}

pub(crate) fn outside_memory(address: usize) -> Message {
    message!("mvn-outside-memory", address = format!("{address:03X}"))
}

/// Whether the text wrote a word as an instruction or as data.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum WordKind {
    Instruction,
    Data,
    /// The word came from object code, which does not say.
    Number,
}

/// Which generation of the course's tools a text seems to be written for.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum Dialect {
    #[default]
    Handout,
    /// It writes `AD` for `+`, as the later assemblers do, but uses nothing else of theirs.
    LaterMnemonics,
    Later,
}

/// What a text's spelling and comments tell about the simulator that it was written for.
#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct DeclaredStyle {
    pub dialect: Dialect,
    pub calls: Option<CallStyle>,
    pub io: Option<IoStyle>,
}

pub(crate) struct Image {
    pub memory: Box<Memory>,
    /// For each address, the kind of the word that was loaded there, if one was.
    pub kinds: Vec<Option<WordKind>>,
    pub rows: Vec<Row>,
    pub entry: Option<usize>,
    /// The address of the first word in the order of the lines.
    pub first: usize,
    pub declared: DeclaredStyle,
    /// Empty unless something was linked or relocated.
    pub link_map: Vec<LinkedModule>,
    row_of: Vec<Option<usize>>,
}

impl Image {
    pub fn new() -> Self {
        Self {
            memory: Box::new([0; MEMORY_SIZE]),
            kinds: vec![None; MEMORY_SIZE],
            rows: Vec::new(),
            entry: None,
            first: 0,
            declared: DeclaredStyle::default(),
            link_map: Vec::new(),
            row_of: vec![None; MEMORY_SIZE],
        }
    }

    /// Puts a word in memory, over any earlier one.
    pub fn put(&mut self, address: usize, word: u16, kind: WordKind) {
        set_word(&mut self.memory, address, word);
        self.kinds[address] = Some(kind);
    }

    /// Adds a row to the listing. If an earlier row has the same address, this one takes the address from it.
    pub fn add_row(&mut self, row: Row) {
        if let Some(earlier) =
            row.address.and_then(|address| self.row_of.get_mut(address)?.replace(self.rows.len()))
        {
            self.rows[earlier].address = None;
        }
        self.rows.push(row);
    }

    pub fn addresses(&self) -> impl Iterator<Item = usize> {
        (0..MEMORY_SIZE).filter(|&address| self.kinds[address].is_some())
    }

    pub fn word(&self, address: usize) -> u16 {
        word_at(&self.memory, address).unwrap_or_default()
    }

    /// Whether the word at `address` seems to be a number. Any small number decodes as a JP, so this is a JP
    /// that was declared as data, or that goes to itself or to an address where nothing was loaded.
    pub fn looks_like_data(&self, address: usize) -> bool {
        let (opcode, target) = decode(self.word(address));
        let is_data = self.kinds.get(address) == Some(&Some(WordKind::Data)) && target != 0;
        opcode == Opcode::Jump
            && (is_data || target == address || self.kinds[target].is_none())
            && (self.kinds.get(address) != Some(&Some(WordKind::Instruction)) || target == 0)
    }
}
