//! Misuse of objects and arrays, which the official tools let pass.

use mvd_source::{Message, message};

use super::heap_tracker::TrackedBlock;
use crate::hack::instruction::{HEAP, Instruction, Opcode, SCREEN, SP, Segment, THAT, THIS};
use crate::hack::link::class_of;
use crate::hack::state::Hack;
use crate::{Breakpoints, Suspicion, SuspicionKind};

/// Finds the `add` commands that compute the address of an array element to store in. Whichever compiler
/// wrote the code, their sum goes into `pointer 1`, straight from the stack or by way of `temp`.
pub(crate) fn find_subscripts(code: &[Instruction]) -> Breakpoints {
    // For each value on the stack and in `temp`: the address of the `add` that made it, if one did.
    let mut stack = Vec::new();
    let mut temp = [None; 8];
    let mut found = Vec::new();
    for (address, instruction) in code.iter().enumerate() {
        let index = usize::from(instruction.number);
        match (instruction.opcode, instruction.segment) {
            (Opcode::Function, _) => stack.clear(),
            (Opcode::Pop, Segment::Pointer) if is_subscript_of_a_read(code, address + 1) => _ = stack.pop(),
            (Opcode::Pop, Segment::Pointer) if index == 1 => found.extend(stack.pop().flatten()),
            (Opcode::Pop, Segment::Temp) if index < temp.len() => temp[index] = stack.pop().flatten(),
            (Opcode::Push, Segment::Temp) if index < temp.len() => stack.push(temp[index]),
            (opcode, _) => {
                let (pops, pushes) = instruction.stack_effect();
                stack.truncate(stack.len().saturating_sub(pops));
                stack.resize(stack.len() + pushes, (opcode == Opcode::Add).then_some(address));
            }
        }
    }
    found.into_iter().collect()
}

/// Whether the commands up to `address` are `add`, `pop pointer 1` and `push that`, which is how `a[i]` is read.
fn is_subscript_of_a_read(code: &[Instruction], address: usize) -> bool {
    let Some(&[add, pop, push]) = code.get(address.wrapping_sub(2)..address + 1) else { return false };
    add.opcode == Opcode::Add
        && (pop.opcode, pop.segment, pop.number) == (Opcode::Pop, Segment::Pointer, 1)
        && (push.opcode, push.segment) == (Opcode::Push, Segment::That)
}

fn suspect(message: Message) -> Option<Suspicion> {
    Some(Suspicion::new(message, None))
}

fn outside_block(allocated_at: usize, message: Message) -> Option<Suspicion> {
    Some(Suspicion::new(message, Some(allocated_at)).of_kind(SuspicionKind::OutOfBounds))
}

fn after_free(freed_at: usize, message: Message) -> Option<Suspicion> {
    Some(Suspicion::new(message, Some(freed_at)).of_kind(SuspicionKind::UseAfterFree))
}

impl Hack {
    pub(crate) fn is_in_own_memory_class(&self) -> bool {
        self.program.has_os() && self.program.function_name(self.pc).map(class_of) == Some("Memory")
    }

    pub(crate) fn check_heap(&self, instruction: Instruction) -> Option<Suspicion> {
        match (instruction.opcode, instruction.segment) {
            _ if !self.program.has_os() => None,
            (Opcode::Add, _) if self.program.subscripts.contains(self.pc) => {
                self.check_subscript(self.peek(1), self.peek(0))
            }
            (Opcode::Push | Opcode::Pop, Segment::This | Segment::That) => self.check_cell(instruction),
            (Opcode::Call, _) => self.check_argument(instruction),
            _ => None,
        }
    }

    /// Checks the `add` of `a[i]`. Compilers push the two operands in either order, so both readings are
    /// tried. An operand at or above the screen's address is a base, not an index.
    fn check_subscript(&self, x: i16, y: i16) -> Option<Suspicion> {
        let readings = [(y, x), (x, y)].map(|(base, index)| {
            Some((self.heap_tracker.at(base).filter(|block| block.freed.is_none())?, index))
        });
        let fits = |&(block, index): &(&TrackedBlock, i16)| {
            usize::try_from(index).is_ok_and(|index| index < block.size || index >= SCREEN)
        };
        if readings.iter().flatten().any(fits) {
            return None;
        }
        let (block, index) = readings.into_iter().flatten().next()?;
        outside_block(
            block.allocated.address,
            message!("check-subscript-outside", index = index, size = block.size),
        )
    }

    /// Checks the subscript of the `push that` that is next. The `add` has left its second operand just above the
    /// stack, and its sum is in THAT.
    pub(crate) fn check_subscript_just_added(&self) -> Option<Suspicion> {
        if !is_subscript_of_a_read(&self.program.code, self.pc) {
            return None;
        }
        let second = self.word(self.pointer(SP) + 1)?;
        self.check_subscript(self.ram[THAT].wrapping_sub(second), second)
    }

    fn check_cell(&self, instruction: Instruction) -> Option<Suspicion> {
        let address = usize::try_from(self.segment_address(instruction)?).ok()?;
        let index = usize::from(instruction.number);
        match (instruction.segment, self.heap_tracker.at(self.ram[THIS])) {
            (Segment::This, Some(block)) if index >= block.size => outside_block(
                block.allocated.address,
                message!("check-field-outside", index = index, size = block.size),
            ),
            (Segment::That, _) if address < HEAP && !self.is_in_own_memory_class() => {
                suspect(message!("check-null-array", address = address))
            }
            _ => {
                let (start, block) = self.heap_tracker.around(address)?;
                after_free(block.freed?.address, message!("check-used-after-free", address = start))
            }
        }
    }

    /// The string or block that `call` passes to the built-in OS, whose own code is not checked, and whether the
    /// call frees it.
    fn block_passed_by(&self, call: Instruction) -> Option<(i16, bool)> {
        if !call.pushes_frame() || !self.program.is_built_in(call.target()) {
            return None;
        }
        let first = self.program.classes.subroutine_at(call.target())?.arguments.first()?;
        let name = self.program.operand_name(self.pc);
        let frees = name.ends_with(".dispose") || name == "Memory.deAlloc";
        (frees || first.type_name == "String").then(|| (self.peek(i32::from(call.number) - 1), frees))
    }

    pub(crate) fn check_null_argument(&self, call: Instruction) -> Option<Message> {
        let (pointer, _) = self.block_passed_by(call)?;
        (pointer == 0).then(|| message!("check-null-argument", name = self.program.operand_name(self.pc)))
    }

    fn check_argument(&self, call: Instruction) -> Option<Suspicion> {
        let (pointer, frees) = self.block_passed_by(call)?;
        match self.heap_tracker.at(pointer).map(|block| block.freed) {
            Some(Some(freed)) if frees => {
                after_free(freed.address, message!("check-freed-twice", address = pointer))
            }
            Some(Some(freed)) => {
                after_free(freed.address, message!("check-used-after-free", address = pointer))
            }
            None if frees && self.program.tracks_heap => {
                suspect(message!("check-not-a-block", address = pointer))
            }
            _ => None,
        }
    }
}
