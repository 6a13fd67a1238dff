//! What each command does. Each checks its addresses before it changes anything. The records that the
//! warnings need are kept in `step.rs`.

use mvd_source::message;

use super::instruction::{
    ARG, CallKind, Instruction, LCL, Opcode, RAM_SIZE, SAVED_WORDS, SP, STACK, THAT, THIS,
};
use super::state::Hack;
use crate::{Io, Stop};

impl Hack {
    pub(crate) fn execute(&mut self, instruction: Instruction, io: &mut Io<'_>) -> Result<(), Stop> {
        let sp = self.pointer(SP);
        let number = i32::from(instruction.number);
        let mut next = self.pc + 1;
        match instruction.opcode {
            Opcode::Push => {
                let value = match self.segment_address(instruction) {
                    Some(address) => self.ram[self.ram_index(address)?],
                    None => number as i16,
                };
                self.push(&[value])?;
            }
            Opcode::Pop => {
                let top = self.ram_index(sp - 1)?;
                let cell = self.ram_index(self.segment_address(instruction).unwrap_or_default())?;
                self.ram[SP] -= 1;
                self.ram[cell] = self.ram[top];
            }
            Opcode::Label => {}
            Opcode::Goto => {
                next = instruction.target();
                // A jump to itself is how a program of this machine stops.
                if next == self.pc {
                    self.fault_if_reporting_error()?;
                    self.has_stopped = true;
                }
            }
            Opcode::IfGoto => {
                if self.ram[self.ram_index(sp - 1)?] != 0 {
                    next = instruction.target();
                }
                self.ram[SP] -= 1;
            }
            Opcode::Function => self.push(&vec![0; number as usize])?,
            Opcode::Call => next = self.call(instruction, io)?,
            Opcode::Return if self.returns_from_entry_point() => {
                next = self.pc;
                self.has_stopped = true;
            }
            Opcode::Return => next = self.return_from_function()?,
            _ => self.operate(instruction)?,
        }
        self.pc = next;
        Ok(())
    }

    fn operate(&mut self, instruction: Instruction) -> Result<(), Stop> {
        let result = self.ram_index(self.pointer(SP) - instruction.stack_effect().0 as i32)?;
        self.ram[result] = instruction.opcode.apply(self.peek(1), self.peek(0));
        self.ram[SP] = result as i16 + 1;
        Ok(())
    }

    /// Executes a `call`, and returns the address of the next command.
    fn call(&mut self, instruction: Instruction, io: &mut Io<'_>) -> Result<usize, Stop> {
        let first_argument = self.pointer(SP) - i32::from(instruction.number);
        let primitive = match instruction.call_kind {
            CallKind::Missing => return Err(Stop::fault(self.pc, self.missing_function())),
            CallKind::Primitive(primitive) => Some(primitive),
            CallKind::Skipped => None,
            CallKind::Function | CallKind::Halt => {
                if instruction.call_kind == CallKind::Halt {
                    self.fault_if_reporting_error()?;
                }
                let [lcl, arg, this, that] = [LCL, ARG, THIS, THAT].map(|pointer| self.ram[pointer]);
                self.push(&[(self.pc + 1) as i16, lcl, arg, this, that])?;
                self.ram[ARG] = first_argument as i16;
                self.ram[LCL] = self.ram[SP];
                self.has_stopped = instruction.call_kind == CallKind::Halt;
                return Ok(instruction.target());
            }
        };
        let result = self.ram_index(first_argument)?;
        self.ram[result] = primitive.map_or(Ok(0), |primitive| self.run_primitive(primitive, io))?;
        self.ram[SP] = (result + 1) as i16;
        Ok(self.pc + 1)
    }

    /// Whether the next command returns from a `Main.main` that nobody called, which ends the run.
    pub(crate) fn returns_from_entry_point(&self) -> bool {
        let has_no_frame = self.pointer(LCL) < SAVED_WORDS || self.pointer(LCL) == STACK as i32;
        has_no_frame && self.program.code[self.pc].call_kind == CallKind::Halt
    }

    fn return_from_function(&mut self) -> Result<usize, Stop> {
        let frame = self.pointer(LCL);
        if frame < SAVED_WORDS {
            return Err(self.stack_fault(message!("hack-return-without-frame", lcl = frame)));
        }
        let top = self.ram_index(self.pointer(SP) - 1)?;
        let result = self.ram_index(self.pointer(ARG))?;
        // Read the return address first: if the function has no arguments, the result overwrites it.
        let return_address = self.ram[(frame - SAVED_WORDS) as usize];
        self.ram[result] = self.ram[top];
        self.ram[SP] = (result + 1) as i16;
        for pointer in (LCL..=THAT).rev() {
            self.ram[pointer] = self.ram[(frame - SAVED_WORDS) as usize + pointer];
        }
        Ok(usize::from(return_address as u16))
    }

    fn push(&mut self, values: &[i16]) -> Result<(), Stop> {
        let start = self.ram_index(self.pointer(SP))?;
        if start + values.len() >= self.program.stack_end {
            return Err(self.stack_overflow());
        }
        self.ram[start..start + values.len()].copy_from_slice(values);
        self.ram[SP] = (start + values.len()) as i16;
        Ok(())
    }

    fn ram_index(&self, address: i32) -> Result<usize, Stop> {
        let cell = usize::try_from(address).ok().filter(|&cell| cell < RAM_SIZE);
        cell.ok_or_else(|| self.stack_fault(message!("bad-address", address = address, last = RAM_SIZE - 1)))
    }
}
