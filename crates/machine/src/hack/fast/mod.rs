//! The Hack VM's fast path. It leaves to the plain path any segment cell under the stack, which may be SP or
//! a field of a null object, and any stack that is close to either of its ends.

mod check_filter;
pub(crate) mod superinstructions;

use super::instruction::{ARG, KEYBOARD, LCL, Opcode, RAM_SIZE, SAVED_WORDS, SP, STACK, THAT};
use super::state::Hack;
use crate::common::{Executor, FastCode, FastLimits, Flow};
use crate::{Breakpoints, Lookout, Machine};
use superinstructions::{MAX_STACK_CHANGE, Operands, Operation, SUPERINSTRUCTIONS};

/// Masking an index with this shows the compiler that it is inside RAM, which removes the bounds check.
const ADDRESS_MASK: usize = RAM_SIZE - 1;
const FRAME: usize = SAVED_WORDS as usize;

/// What the fast path keeps outside RAM.
#[derive(Clone, Copy)]
struct FastRegisters {
    sp: usize,
    /// How many calls are in progress. It is counted only when there is a limit on it.
    depth: usize,
    stack_end: usize,
    /// How many cells a pointer may reach.
    cells: usize,
    /// With limits, the stack may write only the cells from `floor` up to `ceiling`.
    floor: usize,
    ceiling: usize,
    are_pointers_watched: bool,
}

/// The machine while the fast path runs. `limits` are tested only if `HAS_LIMITS`.
struct FastState<'a, const HAS_LIMITS: bool> {
    ram: &'a mut [i16; RAM_SIZE],
    registers: FastRegisters,
    /// A copy of the top of the stack, which spares reading back what was just written.
    top: i16,
    limits: &'a FastLimits,
}

impl Hack {
    pub(crate) fn run_fast(&mut self, budget: u64, breakpoints: &Breakpoints, lookout: &Lookout) {
        let limits = FastLimits::of(lookout);
        let sp = usize::from(self.ram[SP] as u16);
        let free = limits.unwatched_around(sp);
        let registers = FastRegisters {
            sp,
            depth: if lookout.least_depth > 0 || lookout.peaks.is_some() {
                self.depth()
            } else {
                usize::MAX / 2
            },
            stack_end: self.program.stack_end,
            cells: if self.warns_of_unmapped_cells() { KEYBOARD + 1 } else { RAM_SIZE },
            floor: free.start,
            ceiling: free.end.min(limits.max_cells.saturating_add(STACK)),
            are_pointers_watched: (LCL..=THAT).any(|pointer| limits.watches(pointer)),
        };
        if registers.depth < limits.min_depth || limits.watches(SP) || !self.tainted_cells.is_empty() {
            return;
        }
        if self.program.is_checked {
            self.run_fast_checked(registers, budget, breakpoints, &limits);
        } else if lookout.is_empty() {
            self.run_superinstructions::<false>(registers, budget, breakpoints, &limits);
        } else {
            self.run_superinstructions::<true>(registers, budget, breakpoints, &limits);
        }
    }

    #[inline(never)]
    fn run_superinstructions<const HAS_LIMITS: bool>(
        &mut self,
        registers: FastRegisters,
        budget: u64,
        breakpoints: &Breakpoints,
        limits: &FastLimits,
    ) {
        let program = &*self.program;
        let code = program.fast_code.get_or_init(|| {
            FastCode::new(
                SUPERINSTRUCTIONS,
                program
                    .code
                    .iter()
                    .enumerate()
                    .map(|(address, &command)| superinstructions::decode(address, command)),
            )
        });
        let mut state = FastState::<HAS_LIMITS>::new(&mut self.ram, registers, limits);
        let progress = code.run_fast(&mut state, self.pc, budget, breakpoints);
        self.ram[SP] = state.registers.sp as i16;
        self.pc = progress.next;
        self.steps += progress.steps;
    }

    /// A checked run goes one command at a time, because the checks look at the whole machine.
    fn run_fast_checked(
        &mut self,
        mut registers: FastRegisters,
        budget: u64,
        breakpoints: &Breakpoints,
        limits: &FastLimits,
    ) {
        let program = self.program.clone();
        let until = self.steps + budget;
        let code = program.checked_code.get_or_init(|| self.prepare_checks());
        while self.steps < until
            && !breakpoints.contains(self.pc)
            && let Some(&(operation, operands, check_kind)) = code.get(self.pc)
        {
            let instruction = program.code[self.pc];
            if !self.surely_passes(check_kind, operands)
                && (self.find_warning(instruction).is_some() || self.bad_read(instruction).is_some())
            {
                return;
            }
            let mut state = FastState::<true>::new(&mut self.ram, registers, limits);
            if state.room() == 0 {
                return;
            }
            let next = match state.execute(operation, &operands, self.pc) {
                Flow::Next => self.pc + 1,
                Flow::Jump(target) => target,
                Flow::Bailout => return,
            };
            registers = state.registers;
            self.record_pointer_origin(instruction, self.pc);
            self.ram[SP] = registers.sp as i16;
            self.pc = next;
            self.steps += 1;
        }
    }
}

impl<'a, const HAS_LIMITS: bool> FastState<'a, HAS_LIMITS> {
    #[inline(always)]
    fn new(ram: &'a mut [i16; RAM_SIZE], registers: FastRegisters, limits: &'a FastLimits) -> Self {
        Self { top: ram[registers.sp.wrapping_sub(1) & ADDRESS_MASK], ram, registers, limits }
    }

    #[inline(always)]
    fn drop_top(&mut self) {
        self.registers.sp -= 1;
        self.top = self.ram[(self.registers.sp - 1) & ADDRESS_MASK];
    }

    #[inline(always)]
    fn has_room_for(&self, count: usize) -> bool {
        !HAS_LIMITS
            || self.registers.sp >= self.registers.floor
                && self.registers.sp + count <= self.registers.ceiling
    }

    #[inline(always)]
    fn push(&mut self, value: i16) -> Flow {
        if !self.has_room_for(1) {
            return Flow::Bailout;
        }
        self.ram[self.registers.sp & ADDRESS_MASK] = value;
        self.top = value;
        self.registers.sp += 1;
        Flow::Next
    }

    #[inline(always)]
    fn pop_into(&mut self, cell: usize) -> Flow {
        if HAS_LIMITS && self.limits.watches(cell) {
            return Flow::Bailout;
        }
        self.ram[cell & ADDRESS_MASK] = self.top;
        self.drop_top();
        Flow::Next
    }

    #[inline(always)]
    fn operate(&mut self, opcode: Opcode, operands: usize) -> Flow {
        let result = self.registers.sp - operands;
        if HAS_LIMITS && result < self.registers.floor {
            return Flow::Bailout;
        }
        self.top = opcode.apply(self.ram[result & ADDRESS_MASK], self.top);
        self.ram[result & ADDRESS_MASK] = self.top;
        self.registers.sp = result + 1;
        Flow::Next
    }

    /// The address of a `local`, `argument`, `this` or `that` cell, unless it is under the stack or out of
    /// reach.
    #[inline(always)]
    fn cell(&self, Operands { base, number, .. }: Operands) -> Option<usize> {
        let cell = (i32::from(self.ram[usize::from(base)]) + i32::from(number)) as usize;
        (cell.wrapping_sub(STACK) < self.registers.cells - STACK).then_some(cell & ADDRESS_MASK)
    }

    #[inline(always)]
    fn call(&mut self, operands: Operands, address: usize) -> Flow {
        if !self.has_room_for(FRAME)
            || HAS_LIMITS
                && (self.registers.are_pointers_watched || self.registers.depth >= self.limits.max_depth)
        {
            return Flow::Bailout;
        }
        let ram = &mut *self.ram;
        let sp = self.registers.sp;
        ram[sp & ADDRESS_MASK] = (address + 1) as i16;
        for pointer in LCL..=THAT {
            ram[(sp + pointer) & ADDRESS_MASK] = ram[pointer];
        }
        ram[ARG] = (sp as i16).wrapping_sub(operands.number as i16);
        ram[LCL] = (sp + FRAME) as i16;
        self.registers.sp = sp + FRAME;
        self.registers.depth += usize::from(HAS_LIMITS);
        self.top = ram[THAT];
        Flow::Jump(operands.target as usize)
    }

    #[inline(always)]
    fn return_from_function(&mut self) -> Flow {
        let frame = self.ram[LCL] as usize;
        let result = self.ram[ARG] as usize;
        let passes_a_limit = || {
            self.registers.are_pointers_watched
                || self.registers.depth <= self.limits.min_depth
                || !(self.registers.floor..self.registers.ceiling).contains(&result)
        };
        if !(MAX_STACK_CHANGE..RAM_SIZE).contains(&frame)
            || !(MAX_STACK_CHANGE..RAM_SIZE).contains(&result)
            || HAS_LIMITS && passes_a_limit()
        {
            return Flow::Bailout;
        }
        let return_address = usize::from(self.ram[frame - FRAME] as u16);
        self.ram[result] = self.top;
        self.registers.sp = result + 1;
        self.registers.depth -= usize::from(HAS_LIMITS);
        for pointer in LCL..=THAT {
            self.ram[pointer] = self.ram[frame - FRAME + pointer];
        }
        Flow::Jump(return_address)
    }
}

impl<const HAS_LIMITS: bool> Executor for FastState<'_, HAS_LIMITS> {
    type Operation = Operation;
    type Operands = Operands;
    const SUPERINSTRUCTIONS: &'static [&'static [Operation]] = SUPERINSTRUCTIONS;

    /// Between two jumps SP moves by at most one cell in each step, so one test covers all those steps.
    #[inline(always)]
    fn room(&self) -> usize {
        self.registers
            .sp
            .min(self.registers.stack_end.saturating_sub(self.registers.sp))
            .saturating_sub(MAX_STACK_CHANGE)
    }

    #[inline(always)]
    fn execute(&mut self, operation: Operation, &operands: &Operands, address: usize) -> Flow {
        let number = usize::from(operands.number);
        match operation {
            Operation::Constant => self.push(number as i16),
            Operation::Fixed => self.push(self.ram[number & ADDRESS_MASK]),
            Operation::Based if let Some(cell) = self.cell(operands) => self.push(self.ram[cell]),
            Operation::PopFixed => self.pop_into(number),
            Operation::PopBased if let Some(cell) = self.cell(operands) => self.pop_into(cell),
            Operation::Add => self.operate(Opcode::Add, 2),
            Operation::Sub => self.operate(Opcode::Subtract, 2),
            Operation::Eq => self.operate(Opcode::Equal, 2),
            Operation::Gt => self.operate(Opcode::Greater, 2),
            Operation::Lt => self.operate(Opcode::Less, 2),
            Operation::And => self.operate(Opcode::And, 2),
            Operation::Or => self.operate(Opcode::Or, 2),
            Operation::Neg => self.operate(Opcode::Negate, 1),
            Operation::Not => self.operate(Opcode::Not, 1),
            Operation::Goto => Flow::Jump(operands.target as usize),
            Operation::IfGoto => {
                let jumps = self.top != 0;
                self.drop_top();
                if jumps { Flow::jump(operands.target as usize) } else { Flow::Next }
            }
            Operation::Function if self.has_room_for(number) => {
                for _ in 0..number {
                    self.push(0);
                }
                // SP may have moved by more than one, so this counts as a jump, after which `room` is asked again.
                if number > 1 { Flow::Jump(address + 1) } else { Flow::Next }
            }
            Operation::Call => self.call(operands, address),
            Operation::Return => self.return_from_function(),
            _ => Flow::Bailout,
        }
    }
}
