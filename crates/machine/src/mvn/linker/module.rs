//! One file's code before it is linked, whether it came from assembly or from an object file.

use mvd_source::Span;

use crate::Row;
use crate::mvn::image::{DeclaredStyle, WordKind};

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub(crate) struct Address {
    pub offset: usize,
    /// The offset is from wherever the linker puts the module.
    pub is_relocatable: bool,
}

impl Address {
    pub fn placed_at(self, origin: usize) -> usize {
        self.offset + if self.is_relocatable { origin } else { 0 }
    }
}

/// What the linker has to do to the low twelve bits of a word.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Fixup {
    None,
    Relocate,
    /// An index into [`Module::imports`].
    Import(usize),
}

/// `count` copies of one word. The count is 1, except for the words that `$` reserves.
pub(crate) struct WordRun {
    pub at: Address,
    pub count: usize,
    pub word: u16,
    pub fixup: Fixup,
    pub kind: WordKind,
    pub span: Span,
}

impl WordRun {
    pub fn end(&self) -> Address {
        Address { offset: self.at.offset + 2 * self.count, ..self.at }
    }
}

/// A name that a module imports or exports, and where the text has it.
pub(crate) struct Name {
    pub text: String,
    pub span: Span,
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(crate) enum ModuleFormat {
    #[default]
    Assembly,
    /// Object code with no flags and no names.
    Absolute,
    Linkable,
}

#[derive(Default)]
pub(crate) struct Module {
    /// The name of its file. It is empty for a program that is a single text.
    pub name: String,
    pub format: ModuleFormat,
    /// In the order of the lines.
    pub runs: Vec<WordRun>,
    /// The rows of the listing, each with the address that it will show.
    pub rows: Vec<(Row, Option<Address>)>,
    pub imports: Vec<Name>,
    /// The address is `None` if the module exports a name but has no such label.
    pub exports: Vec<(Name, Option<Address>)>,
    pub entry: Option<Address>,
    /// The end of the memory that the module reserves without loading anything there.
    pub reserved_end: Option<Address>,
    /// Its imports and exports are written as for MLR, whose linker counts addresses its own way.
    pub is_for_mlr: bool,
    pub declared: DeclaredStyle,
}

impl Module {
    /// The address that a numeric entry point stands for. If the module's word at `offset` is relocatable,
    /// the entry point moves with it.
    pub fn entry_at(&self, offset: usize) -> Address {
        let has_word =
            |is_relocatable| self.runs.iter().any(|run| run.at == Address { offset, is_relocatable });
        Address { offset, is_relocatable: has_word(true) && !has_word(false) }
    }

    /// Whether it is written for a linker. A file of presets, laid over a program, is not.
    pub fn is_for_linking(&self) -> bool {
        self.format == ModuleFormat::Linkable
            || !self.imports.is_empty()
            || !self.exports.is_empty()
            || self.runs.iter().any(|run| run.at.is_relocatable)
    }

    /// For each import, whether some operand names it.
    pub fn used_imports(&self) -> Vec<bool> {
        let mut is_used = vec![false; self.imports.len()];
        for run in &self.runs {
            if let Fixup::Import(index) = run.fixup {
                is_used[index] = true;
            }
        }
        is_used
    }
}
