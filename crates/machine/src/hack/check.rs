//! The warnings of a checked run. Most are the range checks of the official emulator. There they are errors,
//! but Z01's own tests break them, so here they only warn.

use mvd_source::message;

use super::instruction::{HEAP, Instruction, LCL, Opcode, RAM_SIZE, SAVED_WORDS, SCREEN, SP, STACK, Segment};
use super::state::Hack;
use crate::Suspicion;

const KEYBOARD: i32 = super::instruction::KEYBOARD as i32;

impl Hack {
    pub(crate) fn find_suspicion(&self, instruction: Instruction) -> Option<Suspicion> {
        if let Some(address) = self.unmapped_address(instruction) {
            return Some(Suspicion::new(message!("hack-missing-cell", address = address), None));
        }
        if !self.program.is_checked || self.program.is_built_in(self.pc) {
            return None;
        }
        self.check_heap(instruction).or_else(|| self.check_ranges(instruction))
    }

    /// The address past the keyboard that `instruction` uses, if it is the first to use one.
    pub(crate) fn unmapped_address(&self, instruction: Instruction) -> Option<i32> {
        /// The OS keeps a typed line from here on.
        const LINE_BUFFER: i32 = 28672;
        if !self.warns_of_unmapped_cells || instruction.segment.base().is_none() {
            return None;
        }
        let end = if self.program.is_built_in(self.pc) { LINE_BUFFER } else { RAM_SIZE as i32 };
        self.segment_address(instruction).filter(|address| (KEYBOARD + 1..end).contains(address))
    }

    fn check_ranges(&self, instruction: Instruction) -> Option<Suspicion> {
        let plain = |message| Some(Suspicion::new(message, None));
        let (pops, pushes) = match instruction.opcode {
            Opcode::Function => (0, instruction.number.into()),
            Opcode::Call => (0, SAVED_WORDS as usize),
            _ => instruction.stack_effect(),
        };
        let lowest = self.pointer(SP) - pops as i32;
        let highest = self.pointer(SP) - pops as i32 + pushes as i32;
        if pops + pushes > 0 && (lowest < STACK as i32 || highest >= HEAP as i32) {
            return plain(message!(
                "check-stack-pointer",
                sp = if lowest < STACK as i32 { lowest } else { highest }
            ));
        }
        let return_address = self
            .word(self.pointer(LCL) - SAVED_WORDS)
            .map(|return_address| usize::from(return_address as u16));
        match instruction.opcode {
            Opcode::Push | Opcode::Pop if let Some(suspicion) = self.check_access(instruction) => {
                Some(suspicion)
            }
            Opcode::Return if self.returns_from_entry_point() => None,
            Opcode::Return => plain(message!(
                "check-false-return",
                value = return_address.filter(|&return_address| return_address >= self.program.code.len())?
            )),
            Opcode::Goto | Opcode::Call => None,
            Opcode::IfGoto if self.peek(0) != 0 => None,
            _ if self.program.code[self.pc + 1].opcode == Opcode::Function => {
                plain(message!("check-runs-into-function", name = self.program.operand_name(self.pc + 1)))
            }
            _ => None,
        }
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
