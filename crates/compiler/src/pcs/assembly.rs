//! Writes MVN assembly as the handout does, and knows its memory map.

use std::collections::BTreeSet;

use mvd_source::Span;

use crate::Origin;
use crate::common::CodeWriter;

/// The address of the first variable. Code starts at 0, and must end before it.
pub(super) const VARIABLES: usize = 2000;
/// The address of the first of the temporaries P0 to P99.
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
    /// The source of the first word of code that reached the variables, if any did.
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

    /// Places a label. It cannot stand alone on a line, so it goes on an instruction that does nothing.
    pub fn label(&mut self, label: &str) {
        self.word(label, "OS", "=0");
    }

    pub fn directive(&mut self, directive: &str, operand: usize, comment: &str) {
        self.out.line(None, format_args!("{:11} {directive:2} {:12} ; {comment}", "", format!("={operand}")));
        if directive == "@" {
            self.address = operand;
        }
    }

    /// Loads `value` into AC. LV holds only twelve bits, so a larger value is loaded from a constant word.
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
