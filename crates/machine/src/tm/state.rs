//! The Tiny Machine's registers and memory.

use std::ops::Range;
use std::sync::OnceLock;

use super::call_log::CallLog;
use super::check::shadow::Shadow;
use super::conventions::Conventions;
use super::fast::superinstructions::{CheckLevel, Operands};
use super::instruction::{Instruction, PC};
use super::stack_extents::StackExtents;
use crate::common::{FastCode, Shared};
use crate::{InputFormat, Listing, Symbols};

pub(crate) const INPUT: InputFormat = InputFormat::Integers { bits: 32 };

pub(crate) struct Program {
    /// Up to the last location that the file fills. The rest, up to `code_size`, are HALT.
    pub code: Vec<Instruction>,
    pub code_size: usize,
    /// These four are built when a run first needs them.
    pub fast_code: OnceLock<FastCode<Operands>>,
    pub checked_code: OnceLock<FastCode<(Operands, CheckLevel)>>,
    pub static_checks: OnceLock<Vec<StaticChecks>>,
    pub stack_extents: OnceLock<StackExtents>,
    pub listing: Listing,
    pub symbols: Symbols,
    /// Whether the symbols are a compiler's, and so name every variable.
    pub is_compiled: bool,
    pub conventions: Conventions,
}

/// What a checked run has to look at in one instruction, whatever the values.
pub(crate) struct StaticChecks {
    /// The rules must always run: it indexes an array, may lead to a location that the file left empty, or
    /// jumps to a computed target.
    pub is_risky: bool,
    /// The scope of the local variable that it names.
    pub local_scope: Option<Range<usize>>,
}

impl Program {
    pub fn instruction(&self, location: usize) -> Option<Instruction> {
        (location < self.code_size).then(|| self.code.get(location).copied().unwrap_or(Instruction::HALT))
    }
}

#[derive(Clone, Debug)]
pub(crate) struct Tm {
    pub program: Shared<Program>,
    pub registers: [i32; 8],
    pub data: Vec<i32>,
    pub steps: u64,
    pub is_halted: bool,
    /// The location of the last instruction run, which is to blame if the pc is now outside memory.
    pub previous: usize,
    pub call_log: CallLog,
    /// Only for a checked run.
    pub shadow: Option<Box<Shadow>>,
}

impl Tm {
    pub fn new(program: Shared<Program>, data_size: usize) -> Self {
        let mut data = vec![0; data_size];
        data[0] = data_size as i32 - 1;
        let call_log = CallLog::new(data_size, if program.is_compiled { data_size } else { 0 });
        Self {
            call_log,
            program,
            registers: [0; 8],
            data,
            steps: 0,
            is_halted: false,
            previous: 0,
            shadow: None,
        }
    }

    /// The location of the next instruction, or of the HALT that ended the run.
    pub fn location(&self) -> usize {
        (self.registers[usize::from(PC)] - i32::from(self.is_halted)) as u32 as usize
    }

    pub fn next_instruction(&self) -> Option<Instruction> {
        if self.is_halted { None } else { self.program.instruction(self.location()) }
    }

    /// The value of a register as the next instruction will see it. The pc has been incremented by then.
    pub fn operand(&self, register: u8) -> i32 {
        self.registers[usize::from(register)].wrapping_add((register == PC).into())
    }

    /// The book's `a = d + reg[s]`.
    pub fn effective_address(&self, instruction: Instruction) -> i32 {
        instruction.d.wrapping_add(self.operand(instruction.s))
    }

    pub fn word(&self, address: i32) -> Option<i32> {
        self.data.get(usize::try_from(address).ok()?).copied()
    }
}
