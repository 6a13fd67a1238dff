//! One step of the plain path: execute a command, and keep the records that the warnings need.

use super::instruction::{ARG, Instruction, Opcode, Segment};
use super::state::{Hack, PointerOverwrite};
use crate::{Io, Machine, Stop};

impl Hack {
    pub(crate) fn step_and_record(&mut self, io: &mut Io<'_>) -> Result<(), Stop> {
        let Some(instruction) = self.next_instruction() else {
            return Err(if self.is_halted() { Stop::Halted } else { self.no_instruction_fault() });
        };
        // These look at the state before the command, and are kept only if the command does not fault.
        let address = self.pc;
        let reported = self.find_warning(instruction).and_then(|warning| warning.once);
        let overwritten = self.pointer_overwritten_by(instruction).filter(|&pointer| pointer <= ARG);
        let follows_reads = self.program.is_checked && self.program.has_os();
        let tainted_cells = if follows_reads { self.tainted_cells_after(instruction) } else { Vec::new() };

        self.execute(instruction, io)?;

        self.steps += 1;
        self.tainted_cells = tainted_cells;
        if let Some(once) = reported {
            self.reported[once as usize] = true;
        }
        if let Some(pointer) = overwritten {
            self.pointer_overwrite.get_or_insert(PointerOverwrite { address, pointer });
        }
        self.record_pointer_origin(instruction, address);
        if self.is_halted() { Err(Stop::Halted) } else { Ok(()) }
    }

    /// In a checked run, remembers the command at `address` if it has set THIS or THAT.
    #[inline(always)]
    pub(crate) fn record_pointer_origin(&mut self, instruction: Instruction, address: usize) {
        if self.program.is_checked
            && (instruction.opcode, instruction.segment) == (Opcode::Pop, Segment::Pointer)
            && let Some(origin) = self.pointer_origins.get_mut(usize::from(instruction.number))
        {
            *origin = Some(address);
        }
    }
}
