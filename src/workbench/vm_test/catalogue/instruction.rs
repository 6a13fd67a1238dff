//! The MVD's instructions, as the catalogue's wrong machines execute them.

use mvd_machine::{Disassembly, Operand};

/// The instructions of the handout. RETURNF is not among them, since each class gives it another meaning.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Opcode {
    Start,
    Halt,
    Null,
    LoadConstant,
    LoadValue,
    Store,
    Add,
    Subtract,
    Multiply,
    Divide,
    Invert,
    And,
    Or,
    Not,
    Less,
    Greater,
    Equal,
    Different,
    LessOrEqual,
    GreaterOrEqual,
    Jump,
    JumpIfFalse,
    Read,
    Print,
    Allocate,
    Deallocate,
    Call,
    Return,
}

/// In the order of the enum, so that an opcode is its own index.
const MNEMONICS: [(Opcode, &str); 28] = [
    (Opcode::Start, "START"),
    (Opcode::Halt, "HLT"),
    (Opcode::Null, "NULL"),
    (Opcode::LoadConstant, "LDC"),
    (Opcode::LoadValue, "LDV"),
    (Opcode::Store, "STR"),
    (Opcode::Add, "ADD"),
    (Opcode::Subtract, "SUB"),
    (Opcode::Multiply, "MULT"),
    (Opcode::Divide, "DIVI"),
    (Opcode::Invert, "INV"),
    (Opcode::And, "AND"),
    (Opcode::Or, "OR"),
    (Opcode::Not, "NEG"),
    (Opcode::Less, "CME"),
    (Opcode::Greater, "CMA"),
    (Opcode::Equal, "CEQ"),
    (Opcode::Different, "CDIF"),
    (Opcode::LessOrEqual, "CMEQ"),
    (Opcode::GreaterOrEqual, "CMAQ"),
    (Opcode::Jump, "JMP"),
    (Opcode::JumpIfFalse, "JMPF"),
    (Opcode::Read, "RD"),
    (Opcode::Print, "PRN"),
    (Opcode::Allocate, "ALLOC"),
    (Opcode::Deallocate, "DALLOC"),
    (Opcode::Call, "CALL"),
    (Opcode::Return, "RETURN"),
];

impl Opcode {
    pub fn all() -> impl Iterator<Item = Self> {
        MNEMONICS.into_iter().map(|(opcode, _)| opcode)
    }

    pub fn mnemonic(self) -> &'static str {
        MNEMONICS[self as usize].1
    }

    pub fn has_target(self) -> bool {
        matches!(self, Self::Jump | Self::JumpIfFalse | Self::Call)
    }

    /// How an instruction that takes two values is written between them.
    pub fn infix_symbol(self) -> Option<&'static str> {
        Some(match self {
            Self::Add => "+",
            Self::Subtract => "-",
            Self::Multiply => "*",
            Self::Divide => "div",
            Self::Less => "<",
            Self::Greater => ">",
            Self::Equal => "=",
            Self::Different => "!=",
            Self::LessOrEqual => "<=",
            Self::GreaterOrEqual => ">=",
            Self::And | Self::Or => self.mnemonic(),
            _ => return None,
        })
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Instruction {
    pub opcode: Opcode,
    /// A constant, a cell, or the address that a jump goes to. It is 0 where there is none.
    pub first: i32,
    /// The `n` of `ALLOC m,n` and `DALLOC m,n`.
    pub second: Option<i32>,
}

impl Instruction {
    /// Converts an instruction of a loaded MVD. RETURNF gives `None`.
    pub fn of(disassembly: &Disassembly) -> Option<Self> {
        let opcode = Opcode::all().find(|opcode| opcode.mnemonic() == disassembly.info.mnemonic)?;
        let mut numbers = disassembly.operands.iter().filter_map(|operand| match operand {
            Operand::Target(_, address) => i32::try_from(*address).ok(),
            plain => plain.text().parse().ok(),
        });
        Some(Self { opcode, first: numbers.next().unwrap_or(0), second: numbers.next() })
    }
}
