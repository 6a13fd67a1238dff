//! Writes Tiny Machine code in the layout of Louden's compiler, for TINY and C-.

use mvd_machine::Symbols;

use super::{CodeWriter, Operator, pad};
use crate::{Compiled, Origin};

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

    pub fn jump(&mut self, opcode: &str, r: u8, target: usize, comment: &str) {
        self.memory(opcode, r, (target as i32 - (self.location as i32 + 1), PC), comment);
    }

    /// Leaves a location for a jump whose target is not known yet.
    pub fn reserve(&mut self) -> usize {
        self.location += 1;
        self.location - 1
    }

    /// Fills a reserved location with a jump to `target`.
    pub fn patch(&mut self, reserved: usize, opcode: &str, r: u8, target: usize, comment: &str) {
        let next = std::mem::replace(&mut self.location, reserved);
        self.jump(opcode, r, target, comment);
        self.location = next;
    }

    /// Combines the second accumulator with the first. A comparison starts as a subtraction.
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

    /// After a subtraction, leaves 1 in the accumulator if `jump` is taken, else 0.
    pub fn condition_to_boolean(&mut self, jump: &str) {
        self.memory(jump, AC, (2, PC), "br if true");
        self.memory("LDC", AC, (0, AC), "false case");
        self.memory("LDA", PC, (1, PC), "unconditional jmp");
        self.memory("LDC", AC, (1, AC), "true case");
    }

    /// Louden's `%3d:  %5s  `, the operands, a space, and perhaps a tab and the comment.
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

    pub fn finish(self) -> Compiled {
        self.out.finish()
    }
}
