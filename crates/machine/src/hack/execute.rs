//! One command at a time. Each checks its addresses before it changes anything.

use mvd_source::message;

use super::instruction::{ARG, Instruction, LCL, Opcode, RAM_SIZE, SAVED_WORDS, SP, Segment, THAT};
use super::state::Hack;
use crate::{Machine, Stop};

impl Hack {
    pub(super) fn execute(&mut self) -> Result<(), Stop> {
        let Some(instruction) = self.next_instruction() else {
            let last = self.program.code.len() - 2;
            return Err(if self.is_halted() {
                Stop::Halted
            } else {
                Stop::fault(self.pc, message!("bad-return", value = self.pc, last = last))
            });
        };
        let sp = self.pointer(SP);
        let number = i32::from(instruction.number);
        let mut next = self.pc + 1;
        match instruction.opcode {
            Opcode::Push => {
                let cell =
                    self.segment_address(instruction).map(|address| self.checked(address)).transpose()?;
                self.push(&[cell.map_or(number as i16, |cell| self.ram[cell])])?;
            }
            Opcode::Pop => {
                let top = self.checked(sp - 1)?;
                let cell = self.checked(self.segment_address(instruction).unwrap_or_default())?;
                self.ram[SP] -= 1;
                self.ram[cell] = self.ram[top];
                if self.program.is_checked && instruction.segment == Segment::Pointer && number < 2 {
                    self.pointer_origins[number as usize] = Some(self.pc);
                }
            }
            Opcode::Label => {}
            Opcode::Goto => {
                next = instruction.target();
                self.is_spinning = instruction.target() == self.pc;
            }
            Opcode::IfGoto => {
                next = if self.ram[self.checked(sp - 1)?] == 0 { next } else { instruction.target() };
                self.ram[SP] -= 1;
            }
            Opcode::Function => self.push(&vec![0; number as usize])?,
            Opcode::Call => {
                let [lcl, arg, this, that] = [LCL, ARG, ARG + 1, THAT].map(|pointer| self.ram[pointer]);
                self.push(&[next as i16, lcl, arg, this, that])?;
                (self.ram[ARG], self.ram[LCL], next) =
                    ((sp - number) as i16, self.ram[SP], instruction.target());
            }
            Opcode::Return => next = self.leave()?,
            _ => self.operate(instruction)?,
        }
        self.pc = next;
        self.steps += 1;
        if self.is_halted() { Err(Stop::Halted) } else { Ok(()) }
    }

    fn operate(&mut self, instruction: Instruction) -> Result<(), Stop> {
        let result = self.checked(self.pointer(SP) - instruction.stack_effect().0 as i32)?;
        self.ram[result] = instruction.opcode.apply(self.peek(1), self.peek(0));
        self.ram[SP] = result as i16 + 1;
        Ok(())
    }

    fn leave(&mut self) -> Result<usize, Stop> {
        let frame = self.pointer(LCL);
        if frame < SAVED_WORDS {
            return Err(Stop::fault(self.pc, message!("hack-return-without-frame", lcl = frame)));
        }
        let top = self.checked(self.pointer(SP) - 1)?;
        let result = self.checked(self.pointer(ARG))?;
        // With no arguments, the result lands on the return address.
        let back = self.ram[(frame - SAVED_WORDS) as usize];
        self.ram[result] = self.ram[top];
        self.ram[SP] = (result + 1) as i16;
        for pointer in (LCL..=THAT).rev() {
            self.ram[pointer] = self.ram[(frame - SAVED_WORDS) as usize + pointer];
        }
        Ok(usize::from(back as u16))
    }

    fn push(&mut self, values: &[i16]) -> Result<(), Stop> {
        let start = self.checked(self.pointer(SP))?;
        if start + values.len() >= RAM_SIZE {
            return Err(self.stack_overflow());
        }
        self.ram[start..start + values.len()].copy_from_slice(values);
        self.ram[SP] = (start + values.len()) as i16;
        Ok(())
    }

    fn checked(&self, address: i32) -> Result<usize, Stop> {
        let cell = usize::try_from(address).ok().filter(|&cell| cell < RAM_SIZE);
        cell.ok_or_else(|| {
            Stop::fault(self.pc, message!("bad-address", address = address, last = RAM_SIZE - 1))
        })
    }

    #[cold]
    fn stack_overflow(&self) -> Stop {
        let function = self.program.function_at(self.pc).unwrap_or_default();
        let message =
            match self.activations().filter(|activation| function.contains(&activation.address)).count() {
                count @ 2.. => message!(
                    "endless-recursion",
                    limit = RAM_SIZE,
                    routine = self.program.name_in(function.start),
                    count = count
                ),
                _ => message!("stack-overflow", limit = RAM_SIZE),
            };
        Stop::fault(self.pc, message)
    }
}
