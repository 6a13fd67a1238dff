//! Names the wrong idea behind a wrong prediction, by finding a wrong machine that gives the same one.

use mvd_machine::{Machine, Operand};
use mvd_source::{Message, message};

use crate::workbench::vm_test::catalogue::{Instruction, Mistake, Opcode, State, Word};

/// A prediction whose fields could all be read.
pub struct Guess {
    /// By address. `None` where the student wrote no value.
    pub cells: Vec<Option<i32>>,
    pub top: i32,
    /// `None` if it was not asked for.
    pub counter: Option<i32>,
}

/// `shown` is what the student saw in each cell before the next instruction of `machine`.
pub fn misconception_behind(
    guess: &Guess,
    machine: &dyn Machine,
    shown: &[Option<i32>],
    value_read: Option<&str>,
) -> Option<Message> {
    let disassembly = machine.disassemble(machine.next_address())?;
    let instruction = Instruction::of(&disassembly)?;
    let gives_the_guess = |instruction: Instruction, mistakes: &[Mistake]| {
        let mut state = State::new([], machine.stack_height() as i32 - 1, machine.next_address());
        state.memory = shown.iter().map(|value| value.map_or(Word::NAN, Word::from)).collect();
        let mut input = value_read.and_then(|text| text.parse().ok()).into_iter();
        state.execute(instruction, mistakes, &mut input).is_some() && agrees(guess, &state, shown)
    };
    // Every machine that is right about this instruction would otherwise seem to explain the guess.
    if gives_the_guess(instruction, &[]) {
        return None;
    }
    let label_number = match disassembly.operands.first() {
        Some(Operand::Target(label, _)) => label.trim_start_matches(char::is_alphabetic).parse().ok(),
        _ => None,
    };
    let explains = |&mistake: &Mistake| match (mistake, label_number) {
        // The catalogue makes this mistake as it loads a program, and not as it runs an instruction.
        (Mistake::LabelTakenForLine, Some(first)) => {
            gives_the_guess(Instruction { first, ..instruction }, &[])
        }
        _ => gives_the_guess(instruction, &[mistake]),
    };
    let sentence = Mistake::ALL.iter().copied().filter(explains).find_map(sentence_about)?;
    Some(sentence.with("instruction", disassembly.info.mnemonic))
}

/// Cells above the top do not count, and a cell that keeps its old value may have been left empty.
fn agrees(guess: &Guess, state: &State, shown: &[Option<i32>]) -> bool {
    let cell_agrees = |address: usize| {
        let (Some(&written), Some(&word)) = (guess.cells.get(address), state.memory.get(address)) else {
            return false;
        };
        written.or(shown[address]).map_or(word.is_nan(), |value| Word::from(value) == word)
    };
    guess.top == state.s
        && guess.counter.is_none_or(|counter| usize::try_from(counter) == Ok(state.i))
        && (0..(state.s + 1) as usize).all(cell_agrees)
}

/// A sentence that names the mistake and does not give the answer. It is `None` for the mistakes that
/// only a program makes, such as comparing numbers as text.
fn sentence_about(mistake: Mistake) -> Option<Message> {
    Some(match mistake {
        Mistake::DoesNotPop(Opcode::JumpIfFalse)
        | Mistake::PopsOnlyWhenJumping
        | Mistake::PopsOnlyWhenNotJumping => {
            message!("idea-condition-stays")
        }
        Mistake::DoesNotPop(_) => message!("idea-does-not-pop"),
        Mistake::PopsResult(_) | Mistake::OverwritesValueBelow(_) => message!("idea-unary-pops"),
        Mistake::SwapsOperands(_) => message!("idea-swaps-operands"),
        Mistake::ActsAs(_, other) => message!("idea-acts-as", other = other.mnemonic()),
        Mistake::YieldsLeftOperand(_) => message!("idea-left-operand"),
        Mistake::DivisionRoundsDown | Mistake::DivisionRoundsToNearest => message!("idea-division-rounds"),
        Mistake::ReadOverwritesTop | Mistake::ReadLeavesStackAlone => message!("idea-read-does-not-push"),
        Mistake::LoadPushesAddress => message!("idea-loads-address"),
        Mistake::JumpsOnTrue => message!("idea-jumps-on-true"),
        Mistake::LabelTakenForLine => message!("idea-label-is-address"),
        Mistake::CallPushesOwnAddress => message!("idea-call-own-address"),
        Mistake::ReturnSkipsInstruction => message!("idea-return-skips"),
        Mistake::AllocationClearsVariables | Mistake::AllocationClearsWithoutSaving => {
            message!("idea-alloc-clears")
        }
        Mistake::AllocationPushesZeros | Mistake::AllocationCopiesNothing => message!("idea-alloc-empty"),
        Mistake::AllocationOverwritesVariables => message!("idea-alloc-backward"),
        Mistake::AllocationMovesBlock | Mistake::DeallocationMovesBlock => message!("idea-block-move"),
        Mistake::DeallocationCopiesUpward => message!("idea-dalloc-order"),
        Mistake::DeallocationCopiesNothing => message!("idea-dalloc-drops"),
        _ => return None,
    })
}
