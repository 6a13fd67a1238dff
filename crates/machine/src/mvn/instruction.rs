//! The MVN's instruction set, and how a word encodes an instruction.

use crate::common::instruction_table;

// In order of opcode. K, which is no instruction, is here for the listing and the help.
instruction_table! {
    "mvn";
    Jump "JP" "X",
    JumpIfZero "JZ" "X",
    JumpIfNegative "JN" "X",
    LoadValue "LV" "X",
    Add "+" "X" as "AD",
    Subtract "-" "X" as "SB",
    Multiply "*" "X" as "ML",
    Divide "/" "X" as "DV",
    Load "LD" "X",
    Store "MM" "X",
    Call "SC" "X",
    Return "RS" "X",
    Halt "HM" "X",
    Get "GD" "X",
    Put "PD" "X",
    Supervisor "OS" "X",
    Constant "K" "v",
}

/// How many bytes memory has, and the last address at which a word fits.
pub(crate) const MEMORY_SIZE: usize = 0x1000;
pub(crate) const LAST_WORD: usize = MEMORY_SIZE - 2;

/// The operands of GD and PD that name a device.
pub(crate) const KEYBOARD: usize = 0x000;
pub(crate) const SCREEN: usize = 0x100;
/// The operand that names a disk is this plus its unit, from 0 to 255.
pub(crate) const DISK: usize = 0x300;

/// The word `OS 0`, which the handout puts its labels on.
pub(crate) const NO_SERVICE: u16 = 0xF000;
pub(crate) const RUN_SUBPROGRAM: usize = 0xEF;

/// The top four bits of a word are the opcode, and the rest its operand X.
#[inline(always)]
pub(crate) fn decode(word: u16) -> (Opcode, usize) {
    use Opcode::*;
    const BY_CODE: [Opcode; 16] = [
        Jump,
        JumpIfZero,
        JumpIfNegative,
        LoadValue,
        Add,
        Subtract,
        Multiply,
        Divide,
        Load,
        Store,
        Call,
        Return,
        Halt,
        Get,
        Put,
        Supervisor,
    ];
    (BY_CODE[usize::from(word >> 12)], usize::from(word & 0xFFF))
}

impl Opcode {
    pub fn has_target(self) -> bool {
        matches!(self, Self::Jump | Self::JumpIfZero | Self::JumpIfNegative | Self::Call)
    }

    /// Whether X is the address of a word of data.
    pub fn uses_memory(self) -> bool {
        (Self::Add as u8..=Self::Store as u8).contains(&(self as u8))
    }

    /// The result of an arithmetic instruction; `None` for a division by zero.
    #[inline(always)]
    pub fn apply(self, ac: i16, operand: i16) -> Option<i16> {
        match self {
            Self::Add => Some(ac.wrapping_add(operand)),
            Self::Subtract => Some(ac.wrapping_sub(operand)),
            Self::Multiply => Some(ac.wrapping_mul(operand)),
            _ => (operand != 0).then(|| ac.wrapping_div(operand)),
        }
    }
}
