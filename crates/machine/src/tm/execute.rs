//! One instruction at a time, as the book defines them.

use mvd_source::message;

use super::calls::JumpKind;
use super::instruction::{Opcode, PC};
use super::state::{INPUT, Tm};
use crate::{Io, Stop, Value};

impl Tm {
    pub(crate) fn execute(&mut self, io: &mut Io<'_>) -> Result<(), Stop> {
        if self.is_halted {
            return Err(Stop::Halted);
        }
        let location = self.location();
        let Some(instruction) = self.program.instruction(location) else {
            return Err(Stop::fault(
                self.previous,
                message!(
                    "tm-instruction-fault",
                    location = location as i32,
                    last = self.program.code_size - 1
                ),
            ));
        };
        let r = self.operand(instruction.r);
        let a = self.effective_address(instruction);
        let write = |value| Some((instruction.r, value));
        let written = match instruction.opcode {
            Opcode::Halt => None,
            Opcode::In => write(io.read(INPUT, self.steps + 1, location)?.as_integer().unwrap_or_default()),
            Opcode::Out => {
                io.print(Value::Integer(r), self.steps + 1, location);
                None
            }
            Opcode::Load => write(self.word(a).ok_or_else(|| self.data_fault(a))?),
            Opcode::Store => {
                self.word(a).ok_or_else(|| self.data_fault(a))?;
                None
            }
            Opcode::LoadAddress => write(a),
            Opcode::LoadConstant => write(instruction.d),
            jump if jump.is_conditional_jump() => jump.jumps_on(r).then_some((PC, a)),
            arithmetic => {
                let s = self.operand(instruction.s);
                let t = self.operand(instruction.t);
                write(
                    arithmetic
                        .apply(s, t)
                        .ok_or_else(|| Stop::fault(location, message!("division-by-zero", dividend = s)))?,
                )
            }
        };
        if let Some(mut shadow) = self.shadow.take() {
            self.follow(&mut shadow, instruction);
            self.shadow = Some(shadow);
        }
        if instruction.opcode == Opcode::Store {
            self.data[a as usize] = r;
            self.call_log.record_store(a as usize, location);
        }
        if let Some((PC, target)) = written {
            let target = target as u32 as usize;
            match self.classify_jump(instruction, target) {
                JumpKind::Call => self.call_log.record_call(location, target, self.frame_pointer()),
                JumpKind::Return(depth) => self.call_log.calls.truncate(depth),
                JumpKind::Other => {}
            }
        }
        self.registers[usize::from(PC)] += 1;
        if let Some((register, value)) = written {
            self.registers[usize::from(register)] = value;
        }
        self.steps += 1;
        self.previous = location;
        self.is_halted = instruction.opcode == Opcode::Halt;
        if self.is_halted { Err(Stop::Halted) } else { Ok(()) }
    }

    /// The stack grows down, so a deep one that reaches below address 0 has overflowed.
    #[cold]
    fn data_fault(&self, address: i32) -> Stop {
        let conventions = &self.program.conventions;
        let innermost = self.innermost().entry();
        let count = self.call_log.calls.iter().filter(|call| Some(call.entry as usize) == innermost).count();
        let base = self.next_instruction().map(|instruction| instruction.s);
        let is_through_fp = [conventions.frame_pointer, conventions.stack_pointer].contains(&base);
        let message = match innermost {
            Some(entry) if address < 0 && count > 1 && is_through_fp => message!(
                "endless-recursion",
                limit = self.data.len(),
                routine = self.program.routine_name(entry),
                count = count
            ),
            _ => message!("tm-data-fault", address = address, last = self.data.len() - 1),
        };
        Stop::fault(self.location(), message)
    }
}
