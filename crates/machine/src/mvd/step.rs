//! One step of the plain path: fetch an instruction, execute it, and record what the debugger needs.

use mvd_source::message;

use super::instruction::{Instruction, Opcode, ResultLocation};
use super::state::Mvd;
use crate::{Io, Stop};

impl Mvd {
    pub(crate) fn step_and_record(&mut self, io: &mut Io<'_>) -> Result<(), Stop> {
        if self.is_halted {
            return Err(Stop::Halted);
        }
        let Some(instruction) = self.next_instruction() else {
            return Err(Stop::fault(self.program.code.len() - 1, message!("ran-past-the-end", halt = "HLT")));
        };
        let address = self.i;
        let height_before = self.height;
        let result_location = self.result_location(instruction);

        self.execute(instruction, io)?;

        self.steps += 1;
        self.update_call_log(instruction, address, height_before, result_location);
        if let Some(shadow) = &mut self.shadow {
            shadow.follow(instruction, result_location, height_before, self.height);
        }
        if self.is_halted { Err(Stop::Halted) } else { Ok(()) }
    }

    /// Records `instruction`, which is at `address` and has just run.
    fn update_call_log(
        &mut self,
        instruction: Instruction,
        address: usize,
        height_before: usize,
        result_location: ResultLocation,
    ) {
        let log = &mut self.call_log;
        match instruction.opcode {
            Opcode::Start => log.truncate(0),
            Opcode::Call => log.record_call(address, height_before),
            Opcode::Allocate => log.record_allocation(address, height_before, instruction.count()),
            Opcode::Deallocate => log.truncate_allocations(self.height),
            Opcode::Return => log.record_return(self.height),
            Opcode::ReturnValue => {
                let has_pushed_result = result_location != ResultLocation::Caller;
                log.record_return(self.height - usize::from(has_pushed_result));
            }
            _ => {}
        }
    }
}
