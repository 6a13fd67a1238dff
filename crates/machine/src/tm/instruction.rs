//! The Tiny Machine's instruction set.

use crate::common::instruction_table;

instruction_table! {
    "tm";
    Halt "HALT" "r,s,t",
    In "IN" "r,s,t",
    Out "OUT" "r,s,t",
    Add "ADD" "r,s,t",
    Subtract "SUB" "r,s,t",
    Multiply "MUL" "r,s,t",
    Divide "DIV" "r,s,t",
    Load "LD" "r,d(s)",
    Store "ST" "r,d(s)",
    LoadAddress "LDA" "r,d(s)",
    LoadConstant "LDC" "r,d(s)",
    JumpIfLess "JLT" "r,d(s)",
    JumpIfLessOrEqual "JLE" "r,d(s)",
    JumpIfGreater "JGT" "r,d(s)",
    JumpIfGreaterOrEqual "JGE" "r,d(s)",
    JumpIfEqual "JEQ" "r,d(s)",
    JumpIfNotEqual "JNE" "r,d(s)",
}

/// The register that is the program counter.
pub(crate) const PC: u8 = 7;

/// `r,s,t` or `r,d(s)`. The field that its form lacks is 0.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Instruction {
    pub opcode: Opcode,
    pub r: u8,
    pub s: u8,
    pub t: u8,
    pub d: i32,
}

impl Opcode {
    pub fn is_register_only(self) -> bool {
        self as u8 <= Self::Divide as u8
    }

    pub fn is_conditional_jump(self) -> bool {
        self as u8 >= Self::JumpIfLess as u8
    }

    /// Whether a conditional jump is taken when its register holds `value`.
    #[inline(always)]
    pub fn jumps_on(self, value: i32) -> bool {
        match self {
            Self::JumpIfLess => value < 0,
            Self::JumpIfLessOrEqual => value <= 0,
            Self::JumpIfGreater => value > 0,
            Self::JumpIfGreaterOrEqual => value >= 0,
            Self::JumpIfEqual => value == 0,
            Self::JumpIfNotEqual => value != 0,
            _ => false,
        }
    }

    /// The result of an arithmetic instruction; `None` for a division by zero.
    #[inline(always)]
    pub fn apply(self, a: i32, b: i32) -> Option<i32> {
        match self {
            Self::Add => Some(a.wrapping_add(b)),
            Self::Subtract => Some(a.wrapping_sub(b)),
            Self::Multiply => Some(a.wrapping_mul(b)),
            _ => (b != 0).then(|| a.wrapping_div(b)),
        }
    }

    pub fn symbol(self) -> &'static str {
        match self {
            Self::Add => "+",
            Self::Subtract => "-",
            Self::Multiply => "*",
            Self::Divide => "/",
            Self::JumpIfLess => "<",
            Self::JumpIfLessOrEqual => "≤",
            Self::JumpIfGreater => ">",
            Self::JumpIfGreaterOrEqual => "≥",
            Self::JumpIfEqual => "=",
            _ => "≠",
        }
    }
}

impl Instruction {
    /// What fills the slots that a file leaves empty.
    pub const HALT: Self = Self { opcode: Opcode::Halt, r: 0, s: 0, t: 0, d: 0 };

    pub fn writes(self, register: u8) -> bool {
        self.r == register
            && !matches!(self.opcode, Opcode::Halt | Opcode::Out | Opcode::Store)
            && !self.opcode.is_conditional_jump()
    }

    /// Whether it is an unconditional jump whose target comes from a cell or a register.
    pub fn is_indirect_jump(self) -> bool {
        self.writes(PC) && self.opcode != Opcode::LoadConstant && !self.is(Opcode::LoadAddress, PC, PC)
    }

    /// Whether it is `opcode r,d(s)`, whatever its d.
    pub fn is(self, opcode: Opcode, r: u8, s: u8) -> bool {
        (self.opcode, self.r, self.s) == (opcode, r, s)
    }

    /// The target of this jump, which is at `location`, if it is a constant or relative to the pc.
    pub fn target(self, location: usize) -> Option<usize> {
        let is_jump = self.opcode.is_conditional_jump() || self.opcode == Opcode::LoadAddress && self.r == PC;
        match self.opcode {
            Opcode::LoadConstant if self.r == PC => self.d.try_into().ok(),
            _ if is_jump && self.s == PC => (location as i32 + 1).wrapping_add(self.d).try_into().ok(),
            _ => None,
        }
    }
}
