//! The mistakes that students make in an MVD, whether they program it or trace it by hand.

use mvd_source::{Message, message};

use super::instruction::Opcode;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Mistake {
    /// START gives `s` this value, and not -1.
    StackStartsAt(i8),
    /// The instruction leaves on the stack the value that it should pop.
    DoesNotPop(Opcode),
    /// INV or NEG pops its own result.
    PopsResult(Opcode),
    /// INV or NEG pops, and writes its result over the value below, as ADD does.
    OverwritesValueBelow(Opcode),
    SwapsOperands(Opcode),
    /// The first instruction does what the second should.
    ActsAs(Opcode, Opcode),
    YieldsLeftOperand(Opcode),
    /// CEQ or CDIF compares Java's boxed integers with `==`, which holds only from -128 to 127.
    ComparesBoxes(Opcode),
    /// The values are kept as text, in which "10" comes before "9".
    ComparesAsText,
    /// The values are kept as text, which `+` joins.
    AddsAsText,
    DivisionRoundsDown,
    DivisionRoundsToNearest,
    DivisionKeepsFraction,
    /// The fraction stays in the cell, and PRN prints only the whole part.
    DivisionHidesFraction,
    ReadOverwritesTop,
    /// RD writes above the top of the stack, and does not raise `s`.
    ReadLeavesStackAlone,
    LoadPushesAddress,
    /// LDV, STR, ALLOC and DALLOC keep the variables in a second memory.
    VariablesApart,
    JumpsOnTrue,
    PopsOnlyWhenJumping,
    PopsOnlyWhenNotJumping,
    CallPushesOwnAddress,
    ReturnSkipsInstruction,
    /// ALLOC saves the variables, and then sets them to 0.
    AllocationClearsVariables,
    /// ALLOC sets the variables to 0 and raises `s`, and saves nothing.
    AllocationClearsWithoutSaving,
    AllocationPushesZeros,
    AllocationCopiesNothing,
    /// ALLOC does `M[m+k] := M[s]`.
    AllocationOverwritesVariables,
    /// ALLOC reads all the cells before it writes any.
    AllocationMovesBlock,
    /// DALLOC pops into `M[m]` first, which reverses the variables.
    DeallocationCopiesUpward,
    DeallocationMovesBlock,
    DeallocationCopiesNothing,
    NegativeConstantMisread,
    /// A program with a negative constant does not load.
    NegativeConstantRejected,
    ConstantCutToFourColumns,
    /// Only the first digit of each operand is read: of LDC, of LDV and STR, or of ALLOC and DALLOC.
    ReadsOneDigit(Opcode),
    /// A jump to L1 goes to the first label that contains L1, which may be L10.
    FirstLabelContainingTarget,
    LastLabelContainingTarget,
    /// A jump to L10 goes to the first label that L10 contains, which may be L1.
    FirstLabelInsideTarget,
    LabelTakenForLine,
}

impl Mistake {
    pub const ALL: &[Self] = &[
        Self::StackStartsAt(0),
        Self::StackStartsAt(1),
        Self::DoesNotPop(Opcode::Print),
        Self::DoesNotPop(Opcode::Store),
        Self::DoesNotPop(Opcode::JumpIfFalse),
        Self::DoesNotPop(Opcode::Return),
        Self::PopsResult(Opcode::Not),
        Self::PopsResult(Opcode::Invert),
        Self::OverwritesValueBelow(Opcode::Not),
        Self::OverwritesValueBelow(Opcode::Invert),
        Self::SwapsOperands(Opcode::Subtract),
        Self::SwapsOperands(Opcode::Divide),
        Self::SwapsOperands(Opcode::Less),
        Self::SwapsOperands(Opcode::Greater),
        Self::SwapsOperands(Opcode::LessOrEqual),
        Self::SwapsOperands(Opcode::GreaterOrEqual),
        Self::ActsAs(Opcode::LessOrEqual, Opcode::Less),
        Self::ActsAs(Opcode::GreaterOrEqual, Opcode::Greater),
        Self::ActsAs(Opcode::Less, Opcode::LessOrEqual),
        Self::ActsAs(Opcode::Greater, Opcode::GreaterOrEqual),
        Self::ActsAs(Opcode::Different, Opcode::Equal),
        Self::ActsAs(Opcode::And, Opcode::Or),
        Self::ActsAs(Opcode::Or, Opcode::And),
        Self::ActsAs(Opcode::Not, Opcode::Invert),
        Self::ActsAs(Opcode::Invert, Opcode::Not),
        Self::YieldsLeftOperand(Opcode::And),
        Self::YieldsLeftOperand(Opcode::Or),
        Self::ComparesBoxes(Opcode::Equal),
        Self::ComparesBoxes(Opcode::Different),
        Self::ComparesAsText,
        Self::AddsAsText,
        Self::DivisionRoundsDown,
        Self::DivisionRoundsToNearest,
        Self::DivisionKeepsFraction,
        Self::DivisionHidesFraction,
        Self::ReadOverwritesTop,
        Self::ReadLeavesStackAlone,
        Self::LoadPushesAddress,
        Self::VariablesApart,
        Self::JumpsOnTrue,
        Self::PopsOnlyWhenJumping,
        Self::PopsOnlyWhenNotJumping,
        Self::CallPushesOwnAddress,
        Self::ReturnSkipsInstruction,
        Self::AllocationClearsVariables,
        Self::AllocationClearsWithoutSaving,
        Self::AllocationPushesZeros,
        Self::AllocationCopiesNothing,
        Self::AllocationOverwritesVariables,
        Self::AllocationMovesBlock,
        Self::DeallocationCopiesUpward,
        Self::DeallocationMovesBlock,
        Self::DeallocationCopiesNothing,
        Self::NegativeConstantMisread,
        Self::NegativeConstantRejected,
        Self::ConstantCutToFourColumns,
        Self::ReadsOneDigit(Opcode::LoadConstant),
        Self::ReadsOneDigit(Opcode::LoadValue),
        Self::ReadsOneDigit(Opcode::Allocate),
        Self::FirstLabelContainingTarget,
        Self::LastLabelContainingTarget,
        Self::FirstLabelInsideTarget,
        Self::LabelTakenForLine,
    ];

    /// The instruction that is to blame.
    pub fn opcode(self) -> Opcode {
        match self {
            Self::DoesNotPop(opcode)
            | Self::PopsResult(opcode)
            | Self::OverwritesValueBelow(opcode)
            | Self::SwapsOperands(opcode)
            | Self::ActsAs(opcode, _)
            | Self::YieldsLeftOperand(opcode)
            | Self::ComparesBoxes(opcode)
            | Self::ReadsOneDigit(opcode) => opcode,
            Self::StackStartsAt(_) => Opcode::Start,
            Self::ComparesAsText => Opcode::Less,
            Self::AddsAsText => Opcode::Add,
            Self::DivisionRoundsDown
            | Self::DivisionRoundsToNearest
            | Self::DivisionKeepsFraction
            | Self::DivisionHidesFraction => Opcode::Divide,
            Self::ReadOverwritesTop | Self::ReadLeavesStackAlone => Opcode::Read,
            Self::LoadPushesAddress | Self::VariablesApart => Opcode::LoadValue,
            Self::JumpsOnTrue | Self::PopsOnlyWhenJumping | Self::PopsOnlyWhenNotJumping => {
                Opcode::JumpIfFalse
            }
            Self::CallPushesOwnAddress => Opcode::Call,
            Self::ReturnSkipsInstruction => Opcode::Return,
            Self::AllocationClearsVariables
            | Self::AllocationClearsWithoutSaving
            | Self::AllocationPushesZeros
            | Self::AllocationCopiesNothing
            | Self::AllocationOverwritesVariables
            | Self::AllocationMovesBlock => Opcode::Allocate,
            Self::DeallocationCopiesUpward
            | Self::DeallocationMovesBlock
            | Self::DeallocationCopiesNothing => Opcode::Deallocate,
            Self::NegativeConstantMisread
            | Self::NegativeConstantRejected
            | Self::ConstantCutToFourColumns => Opcode::LoadConstant,
            Self::FirstLabelContainingTarget
            | Self::LastLabelContainingTarget
            | Self::FirstLabelInsideTarget
            | Self::LabelTakenForLine => Opcode::Jump,
        }
    }

    /// A clause that starts with the mnemonic, such as "DIVI rounds down". It holds no value of any
    /// run, so it gives no answer away.
    pub fn description(self) -> Message {
        let instruction = self.opcode().mnemonic();
        match self {
            Self::StackStartsAt(s) => message!("mistake-stack-start", s = i32::from(s)),
            Self::DoesNotPop(_) => message!("mistake-does-not-pop", instruction = instruction),
            Self::PopsResult(_) => message!("mistake-pops-result", instruction = instruction),
            Self::OverwritesValueBelow(_) => message!("mistake-overwrites-below", instruction = instruction),
            Self::SwapsOperands(_) => message!("mistake-swaps-operands", instruction = instruction),
            Self::ActsAs(_, other) => {
                message!("mistake-acts-as", instruction = instruction, other = other.mnemonic())
            }
            Self::YieldsLeftOperand(_) => message!("mistake-left-operand", instruction = instruction),
            Self::ComparesBoxes(_) => message!("mistake-compares-boxes", instruction = instruction),
            Self::ComparesAsText => message!("mistake-compares-text"),
            Self::AddsAsText => message!("mistake-adds-text"),
            Self::DivisionRoundsDown => message!("mistake-rounds-down"),
            Self::DivisionRoundsToNearest => message!("mistake-rounds-to-nearest"),
            Self::DivisionKeepsFraction => message!("mistake-keeps-fraction"),
            Self::DivisionHidesFraction => message!("mistake-hides-fraction"),
            Self::ReadOverwritesTop => message!("mistake-read-overwrites"),
            Self::ReadLeavesStackAlone => message!("mistake-read-does-not-push"),
            Self::LoadPushesAddress => message!("mistake-pushes-address"),
            Self::VariablesApart => message!("mistake-variables-apart"),
            Self::JumpsOnTrue => message!("mistake-jumps-on-true"),
            Self::PopsOnlyWhenJumping => message!("mistake-pops-when-jumping"),
            Self::PopsOnlyWhenNotJumping => message!("mistake-pops-when-not-jumping"),
            Self::CallPushesOwnAddress => message!("mistake-call-own-address"),
            Self::ReturnSkipsInstruction => message!("mistake-return-skips"),
            Self::AllocationClearsVariables => message!("mistake-alloc-clears"),
            Self::AllocationClearsWithoutSaving => message!("mistake-alloc-clears-unsaved"),
            Self::AllocationPushesZeros => message!("mistake-alloc-pushes-zeros"),
            Self::AllocationCopiesNothing => message!("mistake-alloc-copies-nothing"),
            Self::AllocationOverwritesVariables => message!("mistake-alloc-overwrites"),
            Self::AllocationMovesBlock | Self::DeallocationMovesBlock => {
                message!("mistake-moves-block", instruction = instruction)
            }
            Self::DeallocationCopiesUpward => message!("mistake-dalloc-upward"),
            Self::DeallocationCopiesNothing => message!("mistake-dalloc-copies-nothing"),
            Self::NegativeConstantMisread => message!("mistake-negative-misread"),
            Self::NegativeConstantRejected => message!("mistake-negative-rejected"),
            Self::ConstantCutToFourColumns => message!("mistake-four-columns"),
            Self::ReadsOneDigit(_) => message!("mistake-one-digit", instruction = instruction),
            Self::FirstLabelContainingTarget | Self::LastLabelContainingTarget => {
                message!("mistake-longer-label")
            }
            Self::FirstLabelInsideTarget => message!("mistake-shorter-label"),
            Self::LabelTakenForLine => message!("mistake-label-for-line"),
        }
    }
}
