//! Writes Tiny Machine code in the layout of Louden's compiler, for TINY and C-.

use mvd_machine::Symbols;
use mvd_source::Diagnostics;

use super::{CodeWriter, Operator, pad};
use crate::{Compiled, Origin};

/// The accumulator, the second accumulator and the program counter, under Louden's names.
pub(crate) const AC: u8 = 0;
pub(crate) const AC1: u8 = 1;
pub(crate) const PC: u8 = 7;

fn digit(register: u8) -> char {
    char::from(b'0' + (register & 7))
}

pub(crate) struct TmWriter {
    out: CodeWriter,
    has_comments: bool,
    /// Where the next instruction goes.
    pub location: usize,
    /// The source of the instructions to come.
    pub origin: Option<Origin>,
}

impl TmWriter {
    pub fn new(has_comments: bool) -> Self {
        Self { out: CodeWriter::default(), has_comments, location: 0, origin: None }
    }

    pub fn symbols(&mut self) -> &mut Symbols {
        &mut self.out.symbols
    }

    pub fn comment(&mut self, text: &str) {
        if self.has_comments {
            self.out.line_with(None, |code| code.extend(["* ", text]));
        }
    }

    /// `opcode r,s,t`
    pub fn registers(&mut self, opcode: &str, [r, s, t]: [u8; 3], comment: &str) {
        self.instruction(opcode, comment, |code| code.extend([digit(r), ',', digit(s), ',', digit(t)]));
    }

    /// `opcode r,d(s)`
    pub fn memory(&mut self, opcode: &str, r: u8, (d, s): (i32, u8), comment: &str) {
        self.instruction(opcode, comment, |code| {
            code.extend([digit(r), ',']);
            code.push_str(itoa::Buffer::new().format(d));
            code.extend(['(', digit(s), ')']);
        });
    }

    /// Writes a jump to the location `target`, relative to the program counter.
    pub fn jump(&mut self, opcode: &str, r: u8, target: usize, comment: &str) {
        self.memory(opcode, r, (target as i32 - (self.location as i32 + 1), PC), comment);
    }

    /// Skips a location, to be backpatched with a jump once its target is known.
    pub fn reserve(&mut self) -> usize {
        self.location += 1;
        self.location - 1
    }

    /// Backpatches a reserved location with a jump to `target`.
    pub fn patch(&mut self, reserved: usize, opcode: &str, r: u8, target: usize, comment: &str) {
        let next = std::mem::replace(&mut self.location, reserved);
        self.jump(opcode, r, target, comment);
        self.location = next;
    }

    /// Computes `AC = AC1 operator AC`. For a comparison, it computes the difference that a jump will then
    /// test.
    pub fn operate(&mut self, operator: Operator) {
        let (opcode, comment) = match operator {
            Operator::Add => ("ADD", "op +"),
            Operator::Subtract => ("SUB", "op -"),
            Operator::Multiply => ("MUL", "op *"),
            Operator::Divide => ("DIV", "op /"),
            Operator::Less => ("SUB", "op <"),
            Operator::Equal => ("SUB", "op =="),
            _ => ("SUB", "compare"),
        };
        self.registers(opcode, [AC, AC1, AC], comment);
    }

    /// Replaces the accumulator by 1 if the conditional `jump` would be taken on it, and by 0 otherwise.
    pub fn condition_to_boolean(&mut self, jump: &str) {
        self.memory(jump, AC, (2, PC), "br if true");
        self.memory("LDC", AC, (0, AC), "false case");
        self.memory("LDA", PC, (1, PC), "unconditional jmp");
        self.memory("LDC", AC, (1, AC), "true case");
    }

    /// Writes a line in Louden's format: `%3d:  %5s  `, the operands, a space, and then a tab and the
    /// comment if comments are on.
    fn instruction(&mut self, opcode: &str, comment: &str, operands: impl FnOnce(&mut String)) {
        self.out.line_with(self.origin, |code| {
            let mut digits = itoa::Buffer::new();
            let location = digits.format(self.location);
            pad(code, 3_usize.saturating_sub(location.len()));
            code.push_str(location);
            code.push(':');
            pad(code, 7 - opcode.len());
            code.push_str(opcode);
            code.push_str("  ");
            operands(code);
            code.push(' ');
            if self.has_comments {
                code.push('\t');
                code.push_str(comment);
            }
        });
        self.location += 1;
    }

    pub fn finish(self, diagnostics: &mut Diagnostics) -> Option<Compiled> {
        self.out.finish(diagnostics)
    }
}
