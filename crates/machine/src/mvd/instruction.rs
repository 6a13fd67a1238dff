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

    /// The result of a binary instruction on `a` and the top, `b`; `None` if it has none.
    #[inline(always)]
    pub fn apply(self, a: i32, b: i32) -> Option<i32> {
        match self {
            Self::Add => a.checked_add(b),
            Self::Subtract => a.checked_sub(b),
            Self::Multiply => a.checked_mul(b),
            Self::Divide => a.checked_div(b),
            Self::And => Some((a == 1 && b == 1).into()),
            Self::Or => Some((a == 1 || b == 1).into()),
            Self::Less => Some((a < b).into()),
            Self::Greater => Some((a > b).into()),
            Self::Equal => Some((a == b).into()),
            Self::Different => Some((a != b).into()),
            Self::LessOrEqual => Some((a <= b).into()),
            Self::GreaterOrEqual => Some((a >= b).into()),
            _ => None,
        }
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

    /// The first of the variables that it saves or restores; the short forms copy nothing.
    pub fn first_variable(self) -> Option<i32> {
        match (self.opcode, self.operands) {
            (Opcode::ReturnValue, Operands::One(first)) | (_, Operands::Two(first, _)) => Some(first),
            _ => None,
        }
    }

    /// Where control may go from it, at `address`, without entering a call.
    pub fn successors(self, address: usize) -> [Option<usize>; 2] {
        match self.opcode {
            Opcode::Halt | Opcode::Return | Opcode::ReturnValue => [None, None],
            Opcode::Jump => [None, Some(self.target())],
            opcode => [Some(address + 1), (opcode == Opcode::JumpIfFalse).then(|| self.target())],
        }
    }

    pub fn is(self, opcode: Opcode, operand: i32) -> bool {
        self.opcode == opcode && self.operand() == operand
    }
}

/// The meanings that courses have given to RETURNF.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum ResultLocation {
    /// The result is on top of the stack, above the variables to deallocate.
    Top,
    /// The result is in this cell, and is pushed for the caller.
    Cell(usize),
    /// The caller fetches it by itself: a plain RETURN.
    Caller,
}
