//! The typed machine's instruction set.

use super::item::Item;
use crate::common::instruction_table;

instruction_table! {
    "typed";
    AllocateIntegers "ALI" "n",
    AllocateReals "ALR" "n",
    AllocateTexts "ALS" "n",
    AllocateBooleans "ALB" "n",
    LoadInteger "LDI" "k",
    LoadReal "LDR" "k",
    LoadText "LDS" "k",
    LoadBoolean "LDB" "k",
    LoadValue "LDV" "a",
    Store "STR" "a",
    Add "ADD" "",
    Subtract "SUB" "",
    Multiply "MUL" "",
    Divide "DIV" "",
    And "AND" "",
    Or "OR" "",
    Not "NOT" "",
    Greater "BGR" "",
    GreaterOrEqual "BGE" "",
    Less "SMR" "",
    LessOrEqual "SME" "",
    Equal "EQL" "",
    Different "DIF" "",
    Jump "JMP" "t",
    JumpIfFalse "JMF" "t",
    JumpIfTrue "JMT" "t",
    Read "REA" "t",
    Write "WRT" "",
    Stop "STP" "",
    StoreCopies "STC" "n",
    Modulo "MOD" "",
    Remainder "REM" "",
    Power "POW" "",
    WholeDivide "DVI" "",
    RealDivide "DIR" "",
    LoadIndirect "LDX" "",
    StoreIndirect "STX" "",
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Instruction {
    pub opcode: Opcode,
    /// The count, address, target or type that it names.
    pub number: i32,
    /// The value that it pushes, or fills new cells with.
    pub item: Item,
}

impl Opcode {
    /// Like [`Self::named`], and also knows the mnemonics that other implementations use.
    pub fn named_in_any_dialect(word: &str) -> Option<Self> {
        let is = |name: &str| name.eq_ignore_ascii_case(word);
        Self::named(word)
            .or(is("PWR").then_some(Self::Power))
            .or((is("DVW") || is("DVD")).then_some(Self::WholeDivide))
    }

    pub fn allocates(self) -> bool {
        self as u8 <= Self::AllocateBooleans as u8
    }

    pub fn loads_constant(self) -> bool {
        (Self::LoadInteger as u8..=Self::LoadBoolean as u8).contains(&(self as u8))
    }

    pub fn has_target(self) -> bool {
        matches!(self, Self::Jump | Self::JumpIfFalse | Self::JumpIfTrue)
    }

    /// How many temporaries it takes, and how many it leaves.
    pub fn stack_effect(self) -> (usize, usize) {
        match self {
            Self::Jump | Self::Stop => (0, 0),
            _ if self.allocates() => (0, 0),
            Self::LoadValue | Self::Read => (0, 1),
            _ if self.loads_constant() => (0, 1),
            Self::Store | Self::StoreCopies | Self::JumpIfFalse | Self::JumpIfTrue | Self::Write => (1, 0),
            Self::Not | Self::LoadIndirect => (1, 1),
            Self::StoreIndirect => (2, 0),
            _ => (2, 1),
        }
    }
}
