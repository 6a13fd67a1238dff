//! One instruction at a time: fetch, decode, execute.

use mvd_source::{Message, message};

use super::image::{outside_memory, set_word, word_at};
use super::instruction::{KEYBOARD, LAST_WORD, Opcode, SCREEN, decode};
use super::services::STACK_POINTER;
use super::state::{Call, Keyboard, Mvn};
use crate::{CallStyle, Io, IoStyle, Stop, Value};

/// The most calls in progress. The handout sets no limit, but endless recursion has to end in a fault.
pub(crate) const MAX_CALLS: usize = 1 << 16;

/// Ends the live call of the routine at `entry`, and the calls inside it. A routine that keeps its return
/// address in memory can have only one activation, so this happens when it returns and when it is called
/// again.
#[inline]
pub(crate) fn end_activation(calls: &mut Vec<Call>, entry: usize) {
    if let Some(index) = calls.iter().rposition(|call| usize::from(call.entry) == entry) {
        calls.truncate(index);
    }
}

impl Mvn {
    pub(crate) fn execute(&mut self, io: &mut Io<'_>) -> Result<(), Stop> {
        if self.is_halted {
            return Err(Stop::Halted);
        }
        // A run-time check of compiled code has jumped here. The fault is reported at that jump.
        if let Some(reason) = self.program.symbols.trap_at(self.ic) {
            return Err(Stop::fault(self.mar, reason.clone()));
        }
        let outside = |blamed: usize, address: usize| Stop::fault(blamed, outside_memory(address));
        let word = word_at(&self.memory, self.ic).ok_or_else(|| outside(self.mar, self.ic))?;
        let (opcode, x) = decode(word);
        let is_in_memory = self.program.analysis.calls == CallStyle::Memory
            && matches!(opcode, Opcode::Call | Opcode::Return);
        if x > LAST_WORD && (opcode.uses_memory() || is_in_memory) {
            return Err(outside(self.ic, x));
        }
        let operand = self.word(x).unwrap_or_default();
        let mut next = self.ic + 2;
        match opcode {
            Opcode::Jump => next = x,
            Opcode::JumpIfZero if self.ac == 0 => next = x,
            Opcode::JumpIfNegative if self.ac < 0 => next = x,
            Opcode::JumpIfZero | Opcode::JumpIfNegative | Opcode::Constant => {}
            Opcode::Supervisor => next = self.run_service(x, io).map_err(|why| self.fault(why))?,
            Opcode::LoadValue => self.ac = x as i16,
            Opcode::Load => self.ac = operand,
            Opcode::Store => {
                self.has_stack_pointer |= x == STACK_POINTER;
                self.write_times.store(&self.memory, self.ic, x);
                set_word(&mut self.memory, x, self.ac as u16);
            }
            Opcode::Call if is_in_memory => {
                set_word(&mut self.memory, x, next as u16);
                end_activation(&mut self.calls, x);
                next = self.enter(x)? + 2;
            }
            Opcode::Call => next = self.enter(x)?,
            Opcode::Return if is_in_memory => {
                end_activation(&mut self.calls, x);
                next = usize::from(operand as u16);
            }
            Opcode::Return => {
                next =
                    self.return_address().ok_or_else(|| self.fault(message!("mvn-return-without-call")))?;
                self.calls.pop();
            }
            Opcode::Halt if let Some(back) = self.resume_at.take() => next = back,
            Opcode::Halt => {
                self.is_halted = true;
                next = self.ic;
            }
            Opcode::Get => self.ac = self.get(x, io)?,
            Opcode::Put => self.put(x, io)?,
            arithmetic => {
                self.ac = arithmetic
                    .apply(self.ac, operand)
                    .ok_or_else(|| self.fault(message!("division-by-zero", dividend = self.ac)))?;
            }
        }
        self.mar = self.ic;
        self.ir = word;
        self.ic = next;
        self.steps += 1;
        if self.is_halted { Err(Stop::Halted) } else { Ok(()) }
    }

    fn enter(&mut self, entry: usize) -> Result<usize, Stop> {
        if self.calls.len() == MAX_CALLS {
            return Err(self.fault(message!(
                "mvn-too-many-calls",
                routine = self.program.name_of(entry),
                limit = MAX_CALLS
            )));
        }
        self.calls.push(Call { site: self.ic as u16, entry: entry as u16, time: self.write_times.tick() });
        Ok(entry)
    }

    fn get(&mut self, device: usize, io: &mut Io<'_>) -> Result<i16, Stop> {
        let step = self.steps + 1;
        if self.program.is_numeric(device) {
            return Ok(
                io.read(IoStyle::Numbers.format(), step, self.ic)?.as_integer().unwrap_or_default() as i16
            );
        }
        if device != KEYBOARD {
            return self.disks.read(device, step).map(i16::from_be_bytes).map_err(|why| self.fault(why));
        }
        let skipped = if self.keyboard == Keyboard::DroppingLine { io.rest_of_line()? } else { 0 };
        let bytes = io.read_two_bytes(skipped, step, self.ic)?;
        self.keyboard = if bytes[1] == b'\n' { Keyboard::AtLineStart } else { Keyboard::WithinLine };
        Ok(i16::from_be_bytes(bytes))
    }

    fn put(&mut self, device: usize, io: &mut Io<'_>) -> Result<(), Stop> {
        let step = self.steps + 1;
        let bytes = self.ac.to_be_bytes();
        match device {
            _ if self.program.is_numeric(device) => io.print(Value::Integer(self.ac.into()), step, self.ic),
            SCREEN => io.print(Value::Bytes(bytes), step, self.ic),
            _ => self.disks.write(device, bytes, step).map_err(|why| self.fault(why))?,
        }
        Ok(())
    }

    fn fault(&self, message: Message) -> Stop {
        Stop::fault(self.ic, message)
    }
}
