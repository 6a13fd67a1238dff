//! Null pointers that reach the VM's own registers. These are reported even without `--check`: the run would
//! otherwise print SP or LCL as if it were a field, or die far from the cause.

use mvd_source::{Message, message};

use crate::hack::instruction::{Instruction, Opcode, POINTER_NAMES, STACK, Segment, THIS};
use crate::hack::state::Hack;

impl Hack {
    /// The warning for a field of a null object, or for a store through a null array over one of the pointers.
    pub(crate) fn check_null(&self, instruction: Instruction) -> Option<Message> {
        if self.is_field_of_null(instruction) {
            return Some(message!("check-null-object"));
        }
        let pointer = self.pointer_overwritten_by(instruction)?;
        Some(message!("check-overwrites-pointer", pointer = POINTER_NAMES[pointer], address = pointer))
    }

    /// Only addresses under the stack count, because those are what the fast path leaves to the plain one.
    fn is_field_of_null(&self, instruction: Instruction) -> bool {
        instruction.segment == Segment::This && self.ram[THIS] == 0 && usize::from(instruction.number) < STACK
    }

    /// Which of SP, LCL, ARG, THIS and THAT `instruction` writes through `this` or `that`, if any. The built-in
    /// `Memory.poke` is left alone, since its caller has named the address.
    pub(crate) fn pointer_overwritten_by(&self, instruction: Instruction) -> Option<usize> {
        let is_indirect_store =
            instruction.opcode == Opcode::Pop && matches!(instruction.segment, Segment::This | Segment::That);
        if !is_indirect_store || !self.program.has_os() || self.program.is_built_in(self.pc) {
            return None;
        }
        usize::try_from(self.segment_address(instruction)?)
            .ok()
            .filter(|&address| address < POINTER_NAMES.len())
    }
}
