//! The fast path. SP lives in a local variable, so whatever touches RAM[0] is left to the plain path,
//! and so is a stack near either end of its room.

mod check_filter;
pub(crate) mod superinstructions;

use super::instruction::{ARG, KEYBOARD, LCL, Opcode, RAM_SIZE, SAVED_WORDS, SP, STACK, Segment, THAT, THIS};
use super::state::Hack;
use crate::common::{FastCode, Flow, Limits, Performer};
use crate::{Breakpoints, Lookout, Machine};
use superinstructions::{Operands, Operation, REACH, RUNS};

/// Tells the compiler that an address is inside RAM.
const MASK: usize = RAM_SIZE - 1;
const FRAME: usize = SAVED_WORDS as usize;

/// What a sprint keeps outside RAM.
#[derive(Clone, Copy)]
struct Registers {
    sp: usize,
    /// Counted only if it is limited.
    depth: usize,
    stack_end: usize,
    /// How many cells a pointer may reach.
    cells: usize,
    /// With a lookout, the stack changes only these cells.
    floor: usize,
    ceiling: usize,
    are_pointers_watched: bool,
}

/// With `LOOKS_OUT` it keeps to `limits`.
struct Sprinter<'a, const LOOKS_OUT: bool> {
    ram: &'a mut [i16; RAM_SIZE],
    at: Registers,
    /// A copy of the top of the stack, which spares reading back what was just written.
    top: i16,
    limits: &'a Limits,
}

impl Hack {
    pub(crate) fn sprint(&mut self, budget: u64, breakpoints: &Breakpoints, lookout: &Lookout) {
        let (limits, sp) = (Limits::of(lookout), usize::from(self.ram[SP] as u16));
        let free = limits.free_around(sp);
        let at = Registers {
            sp,
            depth: if lookout.least_depth > 0 || lookout.peaks.is_some() {
                self.depth()
            } else {
                usize::MAX / 2
            },
            stack_end: self.program.stack_end,
            cells: if self.guards_missing_cells { KEYBOARD + 1 } else { RAM_SIZE },
            floor: free.start,
            ceiling: free.end.min(limits.most_cells.saturating_add(STACK)),
            are_pointers_watched: (LCL..=THAT).any(|pointer| limits.watches(pointer)),
        };
        match () {
            () if at.depth < limits.least_depth || limits.watches(SP) => {}
            () if self.program.is_checked => self.sprint_checked(at, budget, breakpoints, &limits),
            () if lookout.is_idle() => self.sprint_fused::<false>(at, budget, breakpoints, &limits),
            () => self.sprint_fused::<true>(at, budget, breakpoints, &limits),
        }
    }

    #[inline(never)]
    fn sprint_fused<const LOOKS_OUT: bool>(
        &mut self,
        at: Registers,
        budget: u64,
        breakpoints: &Breakpoints,
        limits: &Limits,
    ) {
        let program = &*self.program;
        let code = program.fast_code.get_or_init(|| {
            FastCode::new(
                RUNS,
                program.code.iter().enumerate().map(|(address, &it)| superinstructions::decode(address, it)),
            )
        });
        let mut sprinter = Sprinter::<LOOKS_OUT>::new(&mut self.ram, at, limits);
        let progress = code.sprint(&mut sprinter, self.pc, budget, breakpoints);
        (self.ram[SP], self.pc, self.steps) =
            (sprinter.at.sp as i16, progress.next, self.steps + progress.steps);
    }

    /// A command at a time, since the checks look at the whole machine.
    fn sprint_checked(&mut self, mut at: Registers, budget: u64, breakpoints: &Breakpoints, limits: &Limits) {
        let (program, until) = (self.program.clone(), self.steps + budget);
        let code = program.checked_code.get_or_init(|| self.prepare_checks());
        while let Some(&(operation, operands, doubt)) =
            code.get(self.pc).filter(|_| self.steps < until && !breakpoints.contains(self.pc))
        {
            if !self.is_clear_of(doubt, operands) && self.suspect(program.code[self.pc]).is_some() {
                return;
            }
            let mut sprinter = Sprinter::<true>::new(&mut self.ram, at, limits);
            let next = match if sprinter.room() > 0 {
                sprinter.perform(operation, &operands, self.pc)
            } else {
                Flow::GiveUp
            } {
                Flow::Next => self.pc + 1,
                Flow::Jump(target) => target,
                Flow::GiveUp => return,
            };
            at = sprinter.at;
            if operation == Operation::PopFixed
                && (THIS..=THAT).contains(&operands.number.into())
                && program.code[self.pc].segment == Segment::Pointer
            {
                self.pointer_origins[usize::from(operands.number) - THIS] = Some(self.pc);
            }
            (self.ram[SP], self.pc, self.steps) = (at.sp as i16, next, self.steps + 1);
        }
    }
}

impl<'a, const LOOKS_OUT: bool> Sprinter<'a, LOOKS_OUT> {
    #[inline(always)]
    fn new(ram: &'a mut [i16; RAM_SIZE], at: Registers, limits: &'a Limits) -> Self {
        Self { top: ram[at.sp.wrapping_sub(1) & MASK], ram, at, limits }
    }

    #[inline(always)]
    fn drop_top(&mut self) {
        self.at.sp -= 1;
        self.top = self.ram[(self.at.sp - 1) & MASK];
    }

    #[inline(always)]
    fn has_room_for(&self, count: usize) -> bool {
        !LOOKS_OUT || self.at.sp >= self.at.floor && self.at.sp + count <= self.at.ceiling
    }

    #[inline(always)]
    fn push(&mut self, value: i16) -> Flow {
        if !self.has_room_for(1) {
            return Flow::GiveUp;
        }
        (self.ram[self.at.sp & MASK], self.top, self.at.sp) = (value, value, self.at.sp + 1);
        Flow::Next
    }

    #[inline(always)]
    fn pop_into(&mut self, cell: usize) -> Flow {
        if LOOKS_OUT && self.limits.watches(cell) {
            return Flow::GiveUp;
        }
        self.ram[cell & MASK] = self.top;
        self.drop_top();
        Flow::Next
    }

    #[inline(always)]
    fn operate(&mut self, opcode: Opcode, operands: usize) -> Flow {
        let result = self.at.sp - operands;
        if LOOKS_OUT && result < self.at.floor {
            return Flow::GiveUp;
        }
        self.top = opcode.apply(self.ram[result & MASK], self.top);
        (self.ram[result & MASK], self.at.sp) = (self.top, result + 1);
        Flow::Next
    }

    #[inline(always)]
    fn cell(&self, Operands { base, number, .. }: Operands) -> Option<usize> {
        let cell = (i32::from(self.ram[usize::from(base)]) + i32::from(number)) as usize;
        (cell.wrapping_sub(1) < self.at.cells - 1).then_some(cell & MASK)
    }

    #[inline(always)]
    fn call(&mut self, operands: Operands, address: usize) -> Flow {
        if !self.has_room_for(FRAME)
            || LOOKS_OUT && (self.at.are_pointers_watched || self.at.depth >= self.limits.most_depth)
        {
            return Flow::GiveUp;
        }
        let (ram, sp) = (&mut *self.ram, self.at.sp);
        ram[sp & MASK] = (address + 1) as i16;
        for pointer in LCL..=THAT {
            ram[(sp + pointer) & MASK] = ram[pointer];
        }
        (ram[ARG], ram[LCL]) = ((sp as i16).wrapping_sub(operands.number as i16), (sp + FRAME) as i16);
        (self.at.sp, self.at.depth) = (sp + FRAME, self.at.depth + usize::from(LOOKS_OUT));
        self.top = ram[THAT];
        Flow::Jump(operands.target as usize)
    }

    #[inline(always)]
    fn leave(&mut self) -> Flow {
        let (frame, result) = (self.ram[LCL] as usize, self.ram[ARG] as usize);
        let is_seen = || {
            self.at.are_pointers_watched
                || self.at.depth <= self.limits.least_depth
                || !(self.at.floor..self.at.ceiling).contains(&result)
        };
        if !(REACH..RAM_SIZE).contains(&frame)
            || !(REACH..RAM_SIZE).contains(&result)
            || LOOKS_OUT && is_seen()
        {
            return Flow::GiveUp;
        }
        let back = usize::from(self.ram[frame - FRAME] as u16);
        (self.ram[result], self.at.sp, self.at.depth) =
            (self.top, result + 1, self.at.depth - usize::from(LOOKS_OUT));
        for pointer in LCL..=THAT {
            self.ram[pointer] = self.ram[frame - FRAME + pointer];
        }
        Flow::Jump(back)
    }
}

impl<const LOOKS_OUT: bool> Performer for Sprinter<'_, LOOKS_OUT> {
    type Operation = Operation;
    type Operands = Operands;
    const RUNS: &'static [&'static [Operation]] = RUNS;

    /// Between two jumps SP moves by at most one a step, so it is checked once for them all.
    #[inline(always)]
    fn room(&self) -> usize {
        self.at.sp.min(self.at.stack_end.saturating_sub(self.at.sp)).saturating_sub(REACH)
    }

    #[inline(always)]
    fn perform(&mut self, operation: Operation, &operands: &Operands, address: usize) -> Flow {
        let number = usize::from(operands.number);
        match operation {
            Operation::Constant => self.push(number as i16),
            Operation::Fixed => self.push(self.ram[number & MASK]),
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
                (0..number).for_each(|_| _ = self.push(0));
                if number > 1 { Flow::Jump(address + 1) } else { Flow::Next }
            }
            Operation::Call => self.call(operands, address),
            Operation::Return => self.leave(),
            _ => Flow::GiveUp,
        }
    }
}
