//! One instruction at a time: fetch, decode, execute.

use mvd_source::{Message, message};

use super::image::{set_word, word_at};
use super::instruction::{KEYBOARD, LAST_WORD, Opcode, SCREEN, decode};
use super::state::{Call, Mvn};
use crate::{CallStyle, Io, IoStyle, Stop, Value};

/// The handout gives the machine's own stack no size.
pub(super) const MOST_CALLS: usize = 1 << 16;

/// A routine that keeps its return address in memory has one activation: entering it again, or
/// leaving it, ends that one and those inside it.
#[inline]
pub(super) fn end_activation(calls: &mut Vec<Call>, entry: usize) {
    if let Some(index) = calls.iter().rposition(|call| usize::from(call.entry) == entry) {
        calls.truncate(index);
    }
}

impl Mvn {
    pub(super) fn execute(&mut self, io: &mut Io<'_>) -> Result<(), Stop> {
        if self.is_halted {
            return Err(Stop::Halted);
        }
        // A compiler's check jumped here, and the check is what the user should see.
        if let Some(reason) = self.program.symbols.trap_at(self.ic) {
            return Err(Stop::fault(self.mar, reason.clone()));
        }
        let outside = |blamed: usize, address: usize| {
            Stop::fault(blamed, message!("mvn-outside-memory", address = format!("{address:03X}")))
        };
        let word = word_at(&self.memory, self.ic).ok_or_else(|| outside(self.mar, self.ic))?;
        let (opcode, x) = decode(word);
        let is_in_memory =
            self.program.survey.calls == CallStyle::Memory && matches!(opcode, Opcode::Call | Opcode::Return);
        if x > LAST_WORD && (opcode.uses_memory() || is_in_memory) {
            return Err(outside(self.ic, x));
        }
        let operand = self.word(x).unwrap_or_default();
        let mut next = self.ic + 2;
        match opcode {
            Opcode::Jump => next = x,
            Opcode::JumpIfZero if self.ac == 0 => next = x,
            Opcode::JumpIfNegative if self.ac < 0 => next = x,
            Opcode::JumpIfZero | Opcode::JumpIfNegative | Opcode::Supervisor | Opcode::Constant => {}
            Opcode::LoadValue => self.ac = x as i16,
            Opcode::Load => self.ac = operand,
            Opcode::Store => set_word(&mut self.memory, x, self.ac as u16),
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
            Opcode::Halt => {
                self.is_halted = true;
                next = self.ic;
            }
            Opcode::Get => self.ac = self.get(x, io)?,
            Opcode::Put => io.print(self.value_to_put(x)?, self.steps + 1, self.ic),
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
        if self.calls.len() == MOST_CALLS {
            return Err(self.fault(message!(
                "mvn-too-many-calls",
                routine = self.program.name_of(entry),
                limit = MOST_CALLS
            )));
        }
        self.calls.push(Call { site: self.ic as u16, entry: entry as u16 });
        Ok(entry)
    }

    fn get(&self, device: usize, io: &mut Io<'_>) -> Result<i16, Stop> {
        match self.program.survey.io {
            IoStyle::Numbers => Ok(io
                .read(self.program.survey.io.format(), self.steps + 1, self.ic)?
                .as_integer()
                .unwrap_or_default() as i16),
            IoStyle::Bytes if device == KEYBOARD => {
                io.read_two_bytes(self.steps + 1, self.ic).map(i16::from_be_bytes)
            }
            IoStyle::Bytes => Err(self.no_such_device(device)),
        }
    }

    fn value_to_put(&self, device: usize) -> Result<Value, Stop> {
        match self.program.survey.io {
            IoStyle::Numbers => Ok(Value::Integer(self.ac.into())),
            IoStyle::Bytes if device == SCREEN => Ok(Value::Bytes(self.ac.to_be_bytes())),
            IoStyle::Bytes => Err(self.no_such_device(device)),
        }
    }

    fn no_such_device(&self, device: usize) -> Stop {
        self.fault(message!("mvn-no-such-device", device = format!("/{device:03X}")))
    }

    fn fault(&self, message: Message) -> Stop {
        Stop::fault(self.ic, message)
    }
}
