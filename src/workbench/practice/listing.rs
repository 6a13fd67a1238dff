//! Code as an exercise shows it: without the comments, which would say what each instruction is for.

use mvd_machine::Machine;

#[derive(Clone)]
pub struct Line {
    pub label: String,
    pub mnemonic: String,
    pub operands: String,
}

impl Line {
    pub(super) fn new(label: &str, instruction: &str) -> Self {
        let (mnemonic, operands) = instruction.split_once(' ').unwrap_or((instruction, ""));
        Self { label: label.to_owned(), mnemonic: mnemonic.to_owned(), operands: operands.to_owned() }
    }

    pub fn text(&self) -> String {
        format!("{:<4} {:<6} {}", self.label, self.mnemonic, self.operands).trim_end().to_owned()
    }
}

/// One line for each address. A label that stands alone goes with the instruction after it.
pub fn lines(machine: &dyn Machine) -> Vec<Line> {
    let listing = machine.listing();
    let mut lines = Vec::new();
    let mut labels = Vec::new();
    for row in listing.rows() {
        if !row.label.is_empty() {
            labels.push(row.label.of(listing.text()));
        }
        if let Some(instruction) = row.address.and_then(|address| machine.disassemble(address)) {
            lines.push(Line::new(&std::mem::take(&mut labels).join(" "), &instruction.to_string()));
        }
    }
    lines
}
