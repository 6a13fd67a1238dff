//! A loaded program as the user sees it.

use std::fmt;
use std::ops::Range;
use std::sync::Arc;

use mvd_source::Span;

use super::library::LibraryLine;

/// One line of a machine's table of instructions.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct InstructionInfo {
    pub mnemonic: &'static str,
    /// The operands as the course writes them: `m,n`.
    pub operands: &'static str,
    /// The code of the message that says what it does.
    pub summary: &'static str,
    /// The code of the message that holds its formula.
    pub formula: &'static str,
}

/// One row of a listing: an instruction, or a line that holds only a comment or a label.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub struct Row {
    pub address: Option<usize>,
    /// Its line in the loaded text, from 1.
    pub line: usize,
    pub label: Span,
    /// The mnemonic and its operands.
    pub code: Span,
    pub comment: Span,
}

/// Where the linker put one module.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct LinkedModule {
    /// What was added to its relocatable addresses, if it has any.
    pub origin: Option<usize>,
    /// The ranges of memory that it takes, in order.
    pub stretches: Vec<Range<usize>>,
    /// The names that it exports, with their addresses.
    pub exports: Vec<(String, usize)>,
    pub imports: Vec<String>,
}

/// The loaded text, row by row, with its labels and comments.
#[derive(Clone, Debug, Default)]
pub struct Listing {
    text: Arc<str>,
    rows: Vec<Row>,
    /// Indexes into `rows`, ordered by address.
    instructions: Vec<u32>,
    built_in: Option<LoadedLibrary>,
}

/// Where a library that was loaded after the program starts: its first address, its first row, and its byte
/// offset in the text.
#[derive(Clone, Debug)]
pub(crate) struct LoadedLibrary {
    pub address: usize,
    pub row: usize,
    pub offset: usize,
    /// The source line of each of its instructions.
    pub lines: Vec<LibraryLine>,
}

impl Listing {
    pub(crate) fn new(text: &str, rows: Vec<Row>) -> Self {
        // This makes a single pass, because the rows of a long program are far larger than the processor's
        // caches.
        let mut instructions = Vec::with_capacity(rows.len());
        let mut is_sorted = true;
        let mut last = None;
        for (index, row) in (0..).zip(&rows).filter(|(_, row)| row.address.is_some()) {
            is_sorted &= last <= row.address;
            last = row.address;
            instructions.push(index);
        }
        if !is_sorted {
            instructions.sort_by_key(|&index| rows[index as usize].address);
        }
        Self { text: text.into(), rows, instructions, built_in: None }
    }

    pub(crate) fn with_built_in(self, built_in: Option<LoadedLibrary>) -> Self {
        Self { built_in, ..self }
    }

    /// The user's part of [`Self::text`], without the library that follows it.
    pub fn own_text(&self) -> &str {
        &self.text[..self.built_in.as_ref().map_or(self.text.len(), |library| library.offset)]
    }

    /// The user's part of [`Self::rows`], without the library that follows it.
    pub fn own_rows(&self) -> &[Row] {
        &self.rows[..self.built_in.as_ref().map_or(self.rows.len(), |library| library.row)]
    }

    /// The addresses of the library's instructions. The range is empty if no library was loaded.
    pub fn built_in(&self) -> Range<usize> {
        self.built_in.as_ref().map_or(0..0, |library| library.address..library.address + library.lines.len())
    }

    /// The line of the library's source that the instruction at `address` was compiled from.
    pub fn library_line(&self, address: usize) -> Option<LibraryLine> {
        let library = self.built_in.as_ref()?;
        library.lines.get(address.checked_sub(library.address)?).copied()
    }

    pub fn text(&self) -> &str {
        &self.text
    }

    pub fn rows(&self) -> &[Row] {
        &self.rows
    }

    /// The index of the row that shows the instruction at `address`.
    pub fn index_of(&self, address: usize) -> Option<usize> {
        let found = self
            .instructions
            .binary_search_by_key(&Some(address), |&index| self.rows[index as usize].address);
        found.ok().map(|found| self.instructions[found] as usize)
    }

    pub fn row_at(&self, address: usize) -> Option<&Row> {
        self.index_of(address).map(|index| &self.rows[index])
    }

    /// The line of the instruction at `address`, or 0 if the text has none there.
    pub fn line_at(&self, address: usize) -> usize {
        self.row_at(address).map_or(0, |row| row.line)
    }

    /// The word after the mnemonic of the instruction at `address`.
    pub(crate) fn first_operand(&self, address: usize) -> &str {
        let words = self.row_at(address).map(|row| row.code.of(&self.text).split(mvd_source::is_blank));
        words.and_then(|words| words.filter(|word| !word.is_empty()).nth(1)).unwrap_or_default()
    }

    pub(crate) fn label_at(&self, address: usize) -> Option<&str> {
        self.row_at(address).map(|row| row.label.of(&self.text)).filter(|label| !label.is_empty())
    }
}

/// An operand as the listing shows it.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Operand {
    Plain(String),
    /// A place in the code, as the program names it, and its address.
    Target(String, usize),
}

impl Operand {
    pub(crate) fn plain(value: impl ToString) -> Self {
        Self::Plain(value.to_string())
    }

    pub fn text(&self) -> &str {
        match self {
            Self::Plain(text) | Self::Target(text, _) => text,
        }
    }
}

/// An instruction as the listing shows it.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Disassembly {
    pub info: &'static InstructionInfo,
    /// At most two.
    pub operands: Vec<Operand>,
    /// The running program has written this instruction over the one that was loaded.
    pub is_rewritten: bool,
    /// The instruction only carries a label, like the MVD's NULL. Other compilers write the same program
    /// without it.
    pub is_only_a_label: bool,
    /// The word in memory, on a machine whose code is data.
    pub encoding: Option<i32>,
    /// `None` on a machine that does not describe its instructions in this way.
    pub operation: Option<Operation>,
}

/// What an instruction of a stack machine with variables in fixed cells does. It lets a comparison
/// tell another way of doing the same from a mistake, without knowing any mnemonic.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Operation {
    /// Pushes the value of this cell.
    Load(usize),
    /// Pops a value into this cell.
    Store(usize),
    /// Makes these cells variables. The range is empty if the instruction names only a count.
    Allocate(Range<usize>),
    /// Undoes an [`Operation::Allocate`].
    Deallocate(Range<usize>),
    Jump,
    /// Pops a value, and jumps or not by it.
    Branch,
    Return,
    /// Returns, and leaves a result on the stack.
    ReturnResult,
    /// Pops a value and prints it.
    Print,
    /// Does nothing but hold a label.
    Label,
    Halt,
    Other,
}

impl Disassembly {
    pub(crate) fn new(info: &'static InstructionInfo, operands: Vec<Operand>) -> Self {
        Self { info, operands, is_rewritten: false, is_only_a_label: false, encoding: None, operation: None }
    }
}

impl fmt::Display for Disassembly {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        out.write_str(self.info.mnemonic)?;
        let between = if self.info.operands.contains(',') { "," } else { " " };
        for (index, operand) in self.operands.iter().enumerate() {
            write!(out, "{}{}", if index == 0 { " " } else { between }, operand.text())?;
        }
        Ok(())
    }
}
