//! What the linker gives: words at their addresses, each from a row of the text.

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

/// How the text gave a word.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum WordKind {
    Instruction,
    Data,
    /// Object code does not say.
    Number,
}

/// How much a text shows of the assemblers that came after the handout's.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum Dialect {
    #[default]
    Handout,
    /// It writes `AD` for `+`, and no more.
    LaterMnemonics,
    Later,
}

/// What a text tells of the machine that it is for, apart from its words.
#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct DeclaredStyle {
    pub dialect: Dialect,
    pub calls: Option<CallStyle>,
    pub io: Option<IoStyle>,
}

pub(crate) struct Image {
    pub memory: Box<Memory>,
    /// By address, how the word that starts there was given, if one was.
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

    /// Whether the word at `address` is a number that, run, would jump to itself or to nothing.
    pub fn looks_like_data(&self, address: usize) -> bool {
        let (opcode, target) = decode(self.word(address));
        let is_data = self.kinds.get(address) == Some(&Some(WordKind::Data)) && target != 0;
        opcode == Opcode::Jump
            && (is_data || target == address || self.kinds[target].is_none())
            && (self.kinds.get(address) != Some(&Some(WordKind::Instruction)) || target == 0)
    }
}
