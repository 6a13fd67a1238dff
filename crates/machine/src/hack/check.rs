//! The warnings of a checked run. Most are the range checks of the official emulator. There they are errors,
//! but Z01's own tests break them, so here they only warn.

use mvd_source::message;

use super::instruction::{HEAP, Instruction, LCL, Opcode, RAM_SIZE, SAVED_WORDS, SCREEN, SP, STACK, Segment};
use super::state::{Hack, OneTimeWarning};
use crate::Suspicion;

const KEYBOARD: i32 = super::instruction::KEYBOARD as i32;

pub(crate) struct Warning {
    pub suspicion: Suspicion,
    /// Set if no other warning of this kind follows in the run.
    pub once: Option<OneTimeWarning>,
}

impl Hack {
    /// The warning about `instruction`, which is the next to run.
    pub(crate) fn find_warning(&self, instruction: Instruction) -> Option<Warning> {
        let one_time =
            |once, message| Some(Warning { suspicion: Suspicion::new(message, None), once: Some(once) });
        // Once the stack is damaged every command looks wrong, and all for that one reason.
        if !self.program.warns
            || self.has_reported(OneTimeWarning::StackPointer)
            || self.pointer_overwrite.is_some()
        {
            return None;
        }
        if let Some(address) = self.unmapped_address(instruction) {
            return one_time(OneTimeWarning::UnmappedCell, message!("hack-missing-cell", address = address));
        }
        if self.program.has_os()
            && let Some(message) = self.check_null(instruction)
        {
            return if self.has_reported(OneTimeWarning::Null) {
                None
            } else {
                one_time(OneTimeWarning::Null, message)
            };
        }
        if !self.program.is_checked || self.program.is_built_in(self.pc) {
            return None;
        }
        if let Some(sp) = self.stack_pointer_outside(instruction) {
            return one_time(OneTimeWarning::StackPointer, message!("check-stack-pointer", sp = sp));
        }
        if let Some(message) = self.check_null_argument(instruction) {
            return one_time(OneTimeWarning::Null, message);
        }
        let suspicion = self
            .check_use_of_bad_read(instruction)
            .or_else(|| self.check_memory(instruction))
            .or_else(|| self.check_control(instruction))?;
        Some(Warning { suspicion, once: None })
    }

    /// The address past the keyboard that `instruction` uses, if it is the first to use one.
    fn unmapped_address(&self, instruction: Instruction) -> Option<i32> {
        /// The OS keeps a typed line from here on.
        const LINE_BUFFER: i32 = 28672;
        if !self.warns_of_unmapped_cells() || instruction.segment.base().is_none() {
            return None;
        }
        let end = if self.program.is_built_in(self.pc) { LINE_BUFFER } else { RAM_SIZE as i32 };
        self.segment_address(instruction).filter(|address| (KEYBOARD + 1..end).contains(address))
    }

    /// The value outside the stack that `instruction` gives SP, if it does.
    fn stack_pointer_outside(&self, instruction: Instruction) -> Option<i32> {
        let (pops, pushes) = match instruction.opcode {
            Opcode::Function => (0, instruction.number.into()),
            Opcode::Call => (0, SAVED_WORDS as usize),
            _ => instruction.stack_effect(),
        };
        let lowest = self.pointer(SP) - pops as i32;
        let highest = lowest + pushes as i32;
        if pops + pushes == 0 {
            None
        } else if lowest < STACK as i32 {
            Some(lowest)
        } else {
            (highest >= HEAP as i32).then_some(highest)
        }
    }

    /// Checks the cells that `instruction` uses. In Jack, a read of an array waits until its value is used.
    fn check_memory(&self, instruction: Instruction) -> Option<Suspicion> {
        if self.is_array_read(instruction) {
            return None;
        }
        self.check_heap(instruction).or_else(|| self.check_access(instruction))
    }

    fn is_array_read(&self, instruction: Instruction) -> bool {
        self.program.has_os() && (instruction.opcode, instruction.segment) == (Opcode::Push, Segment::That)
    }

    /// What is wrong with `instruction`, if it reads a cell that is not in its array.
    pub(crate) fn bad_read(&self, instruction: Instruction) -> Option<Suspicion> {
        if !self.is_array_read(instruction) || self.program.is_built_in(self.pc) {
            return None;
        }
        self.check_subscript_just_added()
            .or_else(|| self.check_heap(instruction))
            .or_else(|| self.check_access(instruction))
    }

    /// Checks where `instruction` goes on to.
    fn check_control(&self, instruction: Instruction) -> Option<Suspicion> {
        let message = match instruction.opcode {
            Opcode::Return if self.returns_from_entry_point() => return None,
            Opcode::Return => {
                let return_address = usize::from(self.word(self.pointer(LCL) - SAVED_WORDS)? as u16);
                if return_address < self.program.code.len() {
                    return None;
                }
                message!("check-false-return", value = return_address)
            }
            Opcode::Goto | Opcode::Call => return None,
            Opcode::IfGoto if self.peek(0) != 0 => return None,
            Opcode::Not if !matches!(self.peek(0), 0 | -1) && self.is_loop_test(self.pc) => {
                message!("check-while-on-a-number", value = self.peek(0))
            }
            _ if self.program.code[self.pc + 1].opcode == Opcode::Function => {
                message!("check-runs-into-function", name = self.program.operand_name(self.pc + 1))
            }
            _ => return None,
        };
        Some(Suspicion::new(message, None))
    }

    /// Whether the `not` at `address` is the one that a Jack `while` applies to its condition: an `if-goto`
    /// follows it, and jumps to just after a `goto` that leads back.
    pub(crate) fn is_loop_test(&self, address: usize) -> bool {
        let code = &self.program.code;
        let exit = code[address + 1];
        if !self.program.has_os() || address == 0 || exit.opcode != Opcode::IfGoto || exit.target() <= address
        {
            return false;
        }
        let last = code[exit.target() - 1];
        let condition = code[address - 1];
        // `while (~done)` ends for any `done` but 0, as its author means. Our compiler has warned of `while (1)`.
        let has_source = !self.program.symbols.classes().is_empty();
        let is_exempt = condition.opcode == Opcode::Not
            || has_source && (condition.opcode, condition.segment) == (Opcode::Push, Segment::Constant);
        last.opcode == Opcode::Goto && last.target() < address && !is_exempt
    }

    fn check_access(&self, instruction: Instruction) -> Option<Suspicion> {
        let segment = instruction.segment;
        let index = i32::from(instruction.number);
        let address = self.segment_address(instruction)?;
        let cell = format!("{} {index}", segment.name());
        let function = self.program.function_at(self.pc);
        let beyond = |count: i32, origin| {
            (index >= count)
                .then(|| Suspicion::new(message!("check-index", cell = cell.clone(), count = count), origin))
        };
        let outside = |address: i32, first: usize, last: i32, origin| {
            let message =
                message!("check-range", cell = cell.clone(), address = address, first = first, last = last);
            (!(first as i32..=last).contains(&address)).then_some(Suspicion::new(message, origin))
        };
        let last_of = |pointer: i32| if pointer == 0 { SCREEN as i32 - 1 } else { KEYBOARD };
        match (segment, function) {
            (Segment::Local, Some(function)) => {
                beyond(self.program.code[function.start].number.into(), Some(function.start))
            }
            (Segment::Argument, Some(_)) => {
                let mut activations = self.activations();
                let own = activations.next()?;
                beyond(
                    if own.has_saved_words { own.lcl - SAVED_WORDS - own.arg } else { 0 },
                    activations.next().map(|caller| caller.address),
                )
            }
            (Segment::Local | Segment::Argument, None) => outside(address, STACK, HEAP as i32 - 1, None),
            // The user's own `Memory` class has to reach all of RAM.
            (Segment::That, _) if self.is_in_own_memory_class() => None,
            // In Jack, a bad pointer is reported where it is used, and not also where it is set.
            (Segment::Pointer, _) if index < 2 && self.program.has_os() => None,
            (Segment::This, _) => outside(address, HEAP, last_of(0), self.pointer_origins[0]),
            (Segment::That, _) => outside(address, HEAP, last_of(1), self.pointer_origins[1]),
            (Segment::Pointer, _) if index < 2 && instruction.opcode == Opcode::Pop && self.peek(0) != 0 => {
                outside(self.peek(0).into(), HEAP, last_of(index), None)
            }
            (Segment::Pointer, _) => beyond(2, None),
            (Segment::Temp, _) => beyond(8, None),
            _ => None,
        }
    }
}
