//! Writes MVN assembly as the handout does, and knows its memory map.

use std::collections::BTreeSet;

use mvd_source::Span;

use crate::Origin;
use crate::common::CodeWriter;

/// Code starts at 0, variables here, and the temporaries P0 to P99 here.
pub(super) const VARIABLES: usize = 2000;
pub(super) const TEMPORARIES: usize = 3895;
pub(super) const MAX_TEMPORARIES: usize = 100;

const MAX_OPERAND: u16 = 0xFFF;

#[derive(Default)]
pub(super) struct Assembly {
    pub out: CodeWriter,
    /// Where the next word goes.
    pub address: usize,
    /// The source of the words to come.
    pub origin: Option<Origin>,
    /// The source of the first word at the variables' address. Code must not get that far.
    pub overflow: Option<Span>,
    constants: BTreeSet<u16>,
}

impl Assembly {
    pub fn word(&mut self, label: &str, mnemonic: &str, operand: &str) {
        if self.address == VARIABLES {
            self.overflow.get_or_insert(self.origin.map(|origin| origin.span).unwrap_or_default());
        }
        self.out.line(self.origin, format_args!("{label:11} {mnemonic:2} {operand}"));
        self.address += 2;
    }

    pub fn instruction(&mut self, mnemonic: &str, operand: &str) {
        self.word("", mnemonic, operand);
    }

    /// A label cannot stand alone, so it sits on an instruction that does nothing.
    pub fn label(&mut self, label: &str) {
        self.word(label, "OS", "=0");
    }

    pub fn directive(&mut self, directive: &str, operand: usize, comment: &str) {
        self.out.line(None, format_args!("{:11} {directive:2} {:12} ; {comment}", "", format!("={operand}")));
        self.address = if directive == "@" { operand } else { self.address };
    }

    /// LV holds only twelve bits. A larger value comes from a word of its own.
    pub fn load_constant(&mut self, value: u16) {
        if value <= MAX_OPERAND {
            return self.instruction("LV", &format!("={value}"));
        }
        self.constants.insert(value);
        self.instruction("LD", &format!("K:{value}"));
    }

    pub fn write_constants(&mut self) {
        for value in std::mem::take(&mut self.constants) {
            self.word(&format!("K:{value}"), "K", &format!("={value}"));
        }
    }
}
