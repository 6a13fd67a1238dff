//! One instruction of the MVD, as the handout defines it or with the given mistakes.

use std::cmp::Ordering;

use super::instruction::{Instruction, Opcode};
use super::mistake::Mistake;

/// A wrong DIVI leaves fractions in memory. NaN stands for a value that depends on how the wrong
/// machine was written, so that the catalogue cannot foresee it.
pub type Word = f64;

/// Past this many cells, the machine counts as having crashed.
const MAX_CELLS: usize = 1 << 16;

#[derive(Clone, Debug, PartialEq)]
pub struct State {
    /// M. A cell past its end reads as 0.
    pub memory: Vec<Word>,
    pub s: i32,
    pub i: usize,
    pub printed: Vec<Word>,
    pub is_halted: bool,
    /// The second memory of [`Mistake::VariablesApart`].
    variables: Vec<Word>,
    /// The cells of M that the last instruction read.
    pub(super) cells_read: Vec<usize>,
    pub(super) cells_written: Vec<usize>,
}

impl State {
    pub fn new(memory: impl IntoIterator<Item = i32>, s: i32, i: usize) -> Self {
        Self {
            memory: memory.into_iter().map(Word::from).collect(),
            s,
            i,
            printed: Vec::new(),
            is_halted: false,
            variables: Vec::new(),
            cells_read: Vec::new(),
            cells_written: Vec::new(),
        }
    }

    /// The value at `depth` below the top of the stack.
    pub fn peek(&self, depth: i32) -> Option<Word> {
        let cell = usize::try_from(self.s - depth).ok()?;
        Some(self.memory.get(cell).copied().unwrap_or(0.0))
    }

    /// Runs `instruction`, which stands at `i`. `None` is a crash: an empty stack, a cell that does
    /// not exist, a division by zero, or an RD with nothing left in `input`.
    pub fn execute(
        &mut self,
        instruction: Instruction,
        mistakes: &[Mistake],
        input: &mut dyn Iterator<Item = i32>,
    ) -> Option<()> {
        self.cells_read.clear();
        self.cells_written.clear();
        let makes = |mistake| mistakes.contains(&mistake);
        let Instruction { opcode, first, second } = as_misread(instruction, mistakes);
        let mut next = self.i + 1;
        match opcode {
            Opcode::Start => self.s = initial_s(mistakes),
            Opcode::Halt => {
                self.is_halted = true;
                next = self.i;
            }
            Opcode::Null => {}
            Opcode::LoadConstant if instruction.first < 0 => {
                self.push(negative_constant(first, mistakes)?)?
            }
            Opcode::LoadConstant => self.push(first.into())?,
            Opcode::LoadValue if makes(Mistake::LoadPushesAddress) => self.push(first.into())?,
            Opcode::LoadValue => {
                let value = self.read_variable(first, mistakes)?;
                self.push(value)?;
            }
            Opcode::Store => {
                let value = self.pop()?;
                self.write_variable(first, value, mistakes)?;
            }
            Opcode::Invert | Opcode::Not => self.operate_on_top(opcode, mistakes)?,
            Opcode::Jump => next = usize::try_from(first).ok()?,
            Opcode::JumpIfFalse => {
                let jumps = (self.pop()? == 0.0) != makes(Mistake::JumpsOnTrue);
                if jumps {
                    next = usize::try_from(first).ok()?;
                }
                if makes(if jumps { Mistake::PopsOnlyWhenNotJumping } else { Mistake::PopsOnlyWhenJumping }) {
                    self.s += 1;
                }
            }
            Opcode::Read if makes(Mistake::ReadOverwritesTop) => self.write(self.s, input.next()?.into())?,
            Opcode::Read if makes(Mistake::ReadLeavesStackAlone) => {
                self.write(self.s + 1, input.next()?.into())?;
            }
            Opcode::Read => self.push(input.next()?.into())?,
            Opcode::Print => {
                let value = self.pop()?;
                self.printed.push(if makes(Mistake::DivisionHidesFraction) { value.trunc() } else { value });
            }
            Opcode::Allocate => match second {
                Some(count) => self.allocate(first, count, mistakes)?,
                None => self.s = self.s.checked_add(first)?,
            },
            Opcode::Deallocate => match second {
                Some(count) => self.deallocate(first, count, mistakes)?,
                None => self.s = self.s.checked_sub(first)?,
            },
            Opcode::Call => {
                let return_address = if makes(Mistake::CallPushesOwnAddress) { self.i } else { next };
                self.push(return_address as Word)?;
                next = usize::try_from(first).ok()?;
            }
            Opcode::Return => {
                let return_address = self.pop().filter(|address| *address >= 0.0)? as usize;
                next = return_address.checked_add(makes(Mistake::ReturnSkipsInstruction).into())?;
            }
            binary => {
                let b = self.pop()?;
                let a = self.pop()?;
                self.push(binary_result(binary, a, b, mistakes)?)?;
            }
        }
        if makes(Mistake::DoesNotPop(opcode)) {
            self.s += 1;
        }
        self.i = next;
        (-1..MAX_CELLS as i32).contains(&self.s).then_some(())
    }

    fn operate_on_top(&mut self, opcode: Opcode, mistakes: &[Mistake]) -> Option<()> {
        let value = self.pop()?;
        let minuend = if acting_as(opcode, mistakes) == Opcode::Not { 1.0 } else { 0.0 };
        if mistakes.contains(&Mistake::OverwritesValueBelow(opcode)) {
            self.s -= 1;
        }
        self.push(minuend - value)?;
        if mistakes.contains(&Mistake::PopsResult(opcode)) {
            self.s -= 1;
        }
        Some(())
    }

    fn allocate(&mut self, m: i32, n: i32, mistakes: &[Mistake]) -> Option<()> {
        let makes = |mistake| mistakes.contains(&mistake);
        let variables = m..m.checked_add(n)?;
        if makes(Mistake::AllocationMovesBlock) {
            let values: Option<Vec<_>> = variables.map(|cell| self.read_variable(cell, mistakes)).collect();
            return values?.into_iter().try_for_each(|value| self.push(value));
        }
        for cell in variables.clone() {
            self.s += 1;
            if makes(Mistake::AllocationOverwritesVariables) {
                let value = self.read(self.s)?;
                self.write_variable(cell, value, mistakes)?;
            } else if makes(Mistake::AllocationClearsWithoutSaving) {
                self.write_variable(cell, 0.0, mistakes)?;
            } else if makes(Mistake::AllocationPushesZeros) {
                self.write(self.s, 0.0)?;
            } else if !makes(Mistake::AllocationCopiesNothing) {
                let value = self.read_variable(cell, mistakes)?;
                self.write(self.s, value)?;
            }
        }
        if makes(Mistake::AllocationClearsVariables) {
            for cell in variables {
                self.write_variable(cell, 0.0, mistakes)?;
            }
        }
        Some(())
    }

    fn deallocate(&mut self, m: i32, n: i32, mistakes: &[Mistake]) -> Option<()> {
        let makes = |mistake| mistakes.contains(&mistake);
        let variables = m..m.checked_add(n)?;
        if makes(Mistake::DeallocationMovesBlock) {
            let values: Option<Vec<_>> = (0..n).map(|_| self.pop()).collect();
            let mut restored = variables.rev().zip(values?);
            return restored.try_for_each(|(cell, value)| self.write_variable(cell, value, mistakes));
        }
        for k in 0..n {
            let value = self.pop()?;
            let cell = if makes(Mistake::DeallocationCopiesUpward) { m + k } else { m + n - 1 - k };
            if !makes(Mistake::DeallocationCopiesNothing) {
                self.write_variable(cell, value, mistakes)?;
            }
        }
        Some(())
    }

    fn push(&mut self, value: Word) -> Option<()> {
        self.s += 1;
        self.write(self.s, value)
    }

    fn pop(&mut self) -> Option<Word> {
        self.s -= 1;
        self.read(self.s + 1)
    }

    fn read(&mut self, address: i32) -> Option<Word> {
        let cell = cell_at(address)?;
        self.cells_read.push(cell);
        Some(self.memory.get(cell).copied().unwrap_or(0.0))
    }

    fn write(&mut self, address: i32, value: Word) -> Option<()> {
        let cell = cell_at(address)?;
        self.cells_written.push(cell);
        self.memory.resize(self.memory.len().max(cell + 1), 0.0);
        self.memory[cell] = value;
        Some(())
    }

    fn read_variable(&mut self, address: i32, mistakes: &[Mistake]) -> Option<Word> {
        if !mistakes.contains(&Mistake::VariablesApart) {
            return self.read(address);
        }
        Some(self.variables.get(cell_at(address)?).copied().unwrap_or(Word::NAN))
    }

    fn write_variable(&mut self, address: i32, value: Word, mistakes: &[Mistake]) -> Option<()> {
        if !mistakes.contains(&Mistake::VariablesApart) {
            return self.write(address, value);
        }
        let cell = cell_at(address)?;
        self.variables.resize(self.variables.len().max(cell + 1), Word::NAN);
        self.variables[cell] = value;
        Some(())
    }
}

fn cell_at(address: i32) -> Option<usize> {
    usize::try_from(address).ok().filter(|&cell| cell < MAX_CELLS)
}

fn initial_s(mistakes: &[Mistake]) -> i32 {
    let wrong_start = mistakes.iter().find_map(|mistake| match mistake {
        Mistake::StackStartsAt(s) => Some(i32::from(*s)),
        _ => None,
    });
    wrong_start.unwrap_or(-1)
}

/// The instruction whose work `opcode` does.
fn acting_as(opcode: Opcode, mistakes: &[Mistake]) -> Opcode {
    let other = mistakes.iter().find_map(|mistake| match *mistake {
        Mistake::ActsAs(confused, other) if confused == opcode => Some(other),
        _ => None,
    });
    other.unwrap_or(opcode)
}

/// The instruction with the operands that a wrong loader gives it.
fn as_misread(instruction: Instruction, mistakes: &[Mistake]) -> Instruction {
    let family = match instruction.opcode {
        Opcode::Store => Opcode::LoadValue,
        Opcode::Deallocate => Opcode::Allocate,
        opcode => opcode,
    };
    let largest = if mistakes.contains(&Mistake::ReadsOneDigit(family)) {
        9
    } else if family == Opcode::LoadConstant && mistakes.contains(&Mistake::ConstantCutToFourColumns) {
        9999
    } else {
        return instruction;
    };
    let cut = |mut operand: i32| {
        while operand > largest {
            operand /= 10;
        }
        operand
    };
    Instruction { first: cut(instruction.first), second: instruction.second.map(cut), ..instruction }
}

fn negative_constant(constant: i32, mistakes: &[Mistake]) -> Option<Word> {
    let makes = |mistake| mistakes.contains(&mistake);
    if makes(Mistake::NegativeConstantRejected) {
        return None;
    }
    // A loader that reads one character of the operand finds the sign there.
    let is_misread =
        makes(Mistake::NegativeConstantMisread) || makes(Mistake::ReadsOneDigit(Opcode::LoadConstant));
    Some(if is_misread { Word::NAN } else { constant.into() })
}

fn binary_result(opcode: Opcode, a: Word, b: Word, mistakes: &[Mistake]) -> Option<Word> {
    let makes = |mistake| mistakes.contains(&mistake);
    if makes(Mistake::YieldsLeftOperand(opcode)) {
        return Some(a);
    }
    let (a, b) = if makes(Mistake::SwapsOperands(opcode)) { (b, a) } else { (a, b) };
    let are_equal = a == b && (!makes(Mistake::ComparesBoxes(opcode)) || (-128.0..=127.0).contains(&a));
    let order = || match makes(Mistake::ComparesAsText) {
        true => a.to_string().cmp(&b.to_string()),
        false => a.partial_cmp(&b).unwrap_or(Ordering::Equal),
    };
    Some(match acting_as(opcode, mistakes) {
        Opcode::Add if makes(Mistake::AddsAsText) => format!("{a}{b}").parse().unwrap_or(Word::NAN),
        Opcode::Add => a + b,
        Opcode::Subtract => a - b,
        Opcode::Multiply => a * b,
        Opcode::Divide if b != 0.0 => rounded_quotient(a / b, mistakes),
        Opcode::And => (a == 1.0 && b == 1.0).into(),
        Opcode::Or => (a == 1.0 || b == 1.0).into(),
        Opcode::Equal => are_equal.into(),
        Opcode::Different => (!are_equal).into(),
        Opcode::Less => order().is_lt().into(),
        Opcode::Greater => order().is_gt().into(),
        Opcode::LessOrEqual => order().is_le().into(),
        Opcode::GreaterOrEqual => order().is_ge().into(),
        _ => return None,
    })
}

fn rounded_quotient(exact: Word, mistakes: &[Mistake]) -> Word {
    let wrong = mistakes.iter().find_map(|mistake| match mistake {
        Mistake::DivisionRoundsDown => Some(exact.floor()),
        Mistake::DivisionRoundsToNearest => Some(exact.round()),
        Mistake::DivisionKeepsFraction | Mistake::DivisionHidesFraction => Some(exact),
        _ => None,
    });
    // Adding zero turns the -0 of `-1 div 2` into 0.
    wrong.unwrap_or(exact.trunc()) + 0.0
}
