//! The MVD's instruction set.

use crate::Operation;
use crate::common::instruction_table;

instruction_table! {
    "mvd";
    Start "START" "",
    Halt "HLT" "",
    Null "NULL" "",
    LoadConstant "LDC" "k",
    LoadValue "LDV" "n",
    Store "STR" "n",
    Add "ADD" "",
    Subtract "SUB" "",
    Multiply "MULT" "",
    Divide "DIVI" "",
    Invert "INV" "",
    And "AND" "",
    Or "OR" "",
    Not "NEG" "",
    Less "CME" "",
    Greater "CMA" "",
    Equal "CEQ" "",
    Different "CDIF" "",
    LessOrEqual "CMEQ" "",
    GreaterOrEqual "CMAQ" "",
    Jump "JMP" "t",
    JumpIfFalse "JMPF" "t",
    Read "RD" "",
    Print "PRN" "",
    Allocate "ALLOC" "m,n",
    Deallocate "DALLOC" "m,n",
    Call "CALL" "t",
    Return "RETURN" "",
    ReturnValue "RETURNF" "m,n",
}

/// An opcode with the operands it was written with: ALLOC, DALLOC and RETURNF mean different
/// things by how many they have.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Instruction {
    pub opcode: Opcode,
    pub operands: Operands,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Operands {
    None,
    One(i32),
    Two(i32, i32),
}

impl Opcode {
    pub fn has_target(self) -> bool {
        matches!(self, Self::Jump | Self::JumpIfFalse | Self::Call)
    }

    /// Whether it pops two values and pushes one.
    pub fn is_binary(self) -> bool {
        self.apply(1, 1).is_some()
    }

    /// How a binary instruction is written between its operands.
    pub fn symbol(self) -> &'static str {
        match self {
            Self::Add => "+",
            Self::Subtract => "-",
            Self::Multiply => "*",
            Self::Divide => "div",
            Self::Less => "<",
            Self::Greater => ">",
            Self::Equal => "=",
            Self::Different => "≠",
            Self::LessOrEqual => "≤",
            Self::GreaterOrEqual => "≥",
            other => other.info().mnemonic,
        }
    }
}

impl Instruction {
    /// The first operand: a constant, an address or a target.
    pub fn operand(self) -> i32 {
        match self.operands {
            Operands::None => 0,
            Operands::One(first) | Operands::Two(first, _) => first,
        }
    }

    pub fn target(self) -> usize {
        self.operand() as usize
    }

    /// How many cells an ALLOC, DALLOC or RETURNF takes or gives back.
    pub fn count(self) -> usize {
        match (self.opcode, self.operands) {
            (Opcode::ReturnValue, Operands::One(_)) => 1,
            (_, Operands::One(count) | Operands::Two(_, count)) => count as usize,
            (_, Operands::None) => 0,
        }
    }

    /// The `m` of `ALLOC m,n`: the first variable that is saved or restored. The short forms have none.
    pub fn first_variable(self) -> Option<i32> {
        match (self.opcode, self.operands) {
            (Opcode::ReturnValue, Operands::One(first)) | (_, Operands::Two(first, _)) => Some(first),
            _ => None,
        }
    }

    /// Where control may go from this instruction, which is at `address`. A CALL goes on to the next
    /// instruction.
    pub fn successors(self, address: usize) -> [Option<usize>; 2] {
        match self.opcode {
            Opcode::Halt | Opcode::Return | Opcode::ReturnValue => [None, None],
            Opcode::Jump => [None, Some(self.target())],
            opcode => [Some(address + 1), (opcode == Opcode::JumpIfFalse).then(|| self.target())],
        }
    }

    /// What it does, in the terms in which programs are compared.
    pub fn operation(self) -> Operation {
        let cell = usize::try_from(self.operand());
        let first_variable = self.first_variable().and_then(|first| usize::try_from(first).ok());
        let variables = first_variable.map_or(0..0, |first| first..first.saturating_add(self.count()));
        match self.opcode {
            Opcode::LoadValue => cell.map_or(Operation::Other, Operation::Load),
            Opcode::Store => cell.map_or(Operation::Other, Operation::Store),
            Opcode::Allocate => Operation::Allocate(variables),
            Opcode::Deallocate => Operation::Deallocate(variables),
            Opcode::Jump => Operation::Jump,
            Opcode::JumpIfFalse => Operation::Branch,
            Opcode::Return => Operation::Return,
            Opcode::ReturnValue => Operation::ReturnResult,
            Opcode::Print => Operation::Print,
            Opcode::Null => Operation::Label,
            Opcode::Halt => Operation::Halt,
            _ => Operation::Other,
        }
    }

    pub fn is(self, opcode: Opcode, operand: i32) -> bool {
        self.opcode == opcode && self.operand() == operand
    }
}

/// Where a RETURNF finds its result. `returnf.rs` lists the dialects.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum ResultLocation {
    /// The result is on top of the stack, above the variables to deallocate.
    Top,
    /// The result is in this cell, and is pushed for the caller.
    Cell(usize),
    /// The caller loads the result by itself, so the RETURNF is a plain RETURN.
    Caller,
}
