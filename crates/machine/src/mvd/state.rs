//! The MVD's registers and memory.

use std::fmt;
use std::sync::{Arc, Mutex};

use super::call_log::CallLog;
use super::fast::threaded_code::FastCode;
use super::instruction::Instruction;
use super::shadow::Shadow;
use super::slot::Slot;
use crate::common::Shared;
use crate::{InputFormat, Listing, Symbols, Value};

pub(crate) const INPUT: InputFormat = InputFormat::Integers { bits: 32 };

/// Indexes into the list of registers.
pub(crate) const I: usize = 0;
pub(crate) const S: usize = 1;

pub(crate) struct Program {
    pub code: Vec<Instruction>,
    /// The fast path's code with breakpoints, and without. Each is built when a run first needs it.
    pub fast_code: [Mutex<Option<Arc<FastCode>>>; 2],
    pub listing: Listing,
    pub symbols: Symbols,
    /// How many cells M may grow to.
    pub memory_limit: usize,
    /// The addresses that some STR writes, in order.
    pub stored_addresses: Vec<usize>,
}

#[derive(Clone)]
pub(crate) struct Mvd {
    pub program: Shared<Program>,
    /// The handout's M. It grows on demand.
    pub memory: Vec<Slot>,
    /// The handout's `i`.
    pub i: usize,
    /// How many cells the stack holds: the handout's `s` plus one.
    pub height: usize,
    pub call_log: CallLog,
    pub steps: u64,
    pub is_halted: bool,
    /// Kept in a checked run only.
    pub shadow: Option<Shadow>,
}

/// Leaves out the unused end of M. The fast path grows M ahead of need, which must not make states differ.
impl fmt::Debug for Mvd {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        let Self { program: _, memory, i, height, call_log, steps, is_halted, shadow } = self;
        let in_use = memory.iter().rposition(|&slot| slot != Slot::default()).map_or(0, |last| last + 1);
        (&memory[..in_use], i, height, call_log, steps, is_halted, shadow).fmt(out)
    }
}

impl Mvd {
    pub fn new(program: Program) -> Self {
        let program = Shared::new(program);
        Self {
            program,
            memory: Vec::new(),
            i: 0,
            height: 0,
            call_log: CallLog::default(),
            steps: 0,
            is_halted: false,
            shadow: None,
        }
    }

    pub fn s(&self) -> i32 {
        self.height as i32 - 1
    }

    pub fn slot(&self, address: usize) -> Slot {
        self.memory.get(address).copied().unwrap_or_default()
    }

    /// The value at `address`, unless nothing was ever written there.
    pub fn value(&self, address: usize) -> Option<Value> {
        let slot = self.slot(address);
        slot.is_set().then_some(Value::Integer(slot.value))
    }

    /// The value `depth` cells under the top.
    pub fn peek(&self, depth: usize) -> i32 {
        self.slot(self.height.wrapping_sub(depth + 1)).value
    }

    pub fn store(&mut self, address: usize, slot: Slot) {
        self.make_room(address);
        self.memory[address] = slot;
    }

    /// Grows M to hold `address`, as far as the limit allows.
    pub fn make_room(&mut self, address: usize) {
        if address >= self.memory.len() {
            let size = (address + 1).next_power_of_two().max(64).min(self.program.memory_limit);
            self.memory.resize(size, Slot::default());
        }
    }

    pub fn next_instruction(&self) -> Option<Instruction> {
        if self.is_halted { None } else { self.program.code.get(self.i).copied() }
    }
}
