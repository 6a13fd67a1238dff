//! What the next instruction will do, in words and as moves.

use mvd_source::{Message, message};

use super::instruction::Opcode;
use super::services::{STACK_POINTER, Service};
use super::state::{AC, IC, Mvn};
use crate::{CallStyle, Machine, Move, Place, Suspicion};

impl Mvn {
    pub(crate) fn explain_instruction(&self, (opcode, x): (Opcode, usize)) -> Message {
        let word = format!("{:X}{x:03X}", opcode as u8);
        let decoded = format!("OP = {:X} ({}), OI = {x:03X}", opcode as u8, opcode.info().mnemonic);
        message!(
            "mvn-cycle",
            address = format!("{:03X}", self.ic),
            word = word,
            decoded = decoded,
            effect = self.effect(opcode, x)
        )
    }

    fn effect(&self, opcode: Opcode, x: usize) -> Message {
        let analysis = &self.program.analysis;
        let ac = self.ac;
        let value = self.word(x).unwrap_or_default();
        let place = self.program.name_of(x);
        let back = format!("{:03X}", self.ic + 2);
        let is_taken = if opcode == Opcode::JumpIfZero { ac == 0 } else { ac < 0 };
        match opcode {
            Opcode::Jump => message!("mvn-does-jump", place = place),
            Opcode::JumpIfZero | Opcode::JumpIfNegative if is_taken => {
                message!("mvn-does-branch", ac = ac, place = place)
            }
            Opcode::JumpIfZero | Opcode::JumpIfNegative => message!("mvn-does-not-branch", ac = ac),
            Opcode::LoadValue => message!("mvn-does-load-value", value = x),
            Opcode::Load => message!("mvn-does-load", place = place, value = value),
            Opcode::Store => message!("mvn-does-store", ac = ac, place = place),
            Opcode::Call if analysis.calls == CallStyle::Memory => {
                message!("mvn-does-call-in-memory", back = back, place = place)
            }
            Opcode::Call => message!("mvn-does-call", back = back, place = place),
            Opcode::Return => {
                let back = if analysis.calls == CallStyle::Memory {
                    usize::from(value as u16)
                } else {
                    self.return_address().unwrap_or_default()
                };
                message!("mvn-does-return", back = format!("{back:03X}"))
            }
            Opcode::Halt if let Some(back) = self.resume_at => {
                message!("mvn-does-resume", back = format!("{back:03X}"))
            }
            Opcode::Halt => message!("mvn-does-halt"),
            Opcode::Get if let Some(file) = self.disks.file_of(x) => {
                message!("mvn-does-read-disk", file = file)
            }
            Opcode::Put if let Some(file) = self.disks.file_of(x) => {
                message!("mvn-does-write-disk", word = format!("{ac:04X}"), file = file)
            }
            Opcode::Get if !self.program.is_numeric(x) => message!("mvn-does-get-bytes"),
            Opcode::Get => message!("mvn-does-get"),
            Opcode::Put if !self.program.is_numeric(x) => {
                message!("mvn-does-put-bytes", bytes = ac.to_be_bytes().escape_ascii().to_string())
            }
            Opcode::Put => message!("mvn-does-put", ac = ac),
            Opcode::Supervisor => self.effect_of_service(x),
            Opcode::Constant => message!("mvn-does-nothing"),
            arithmetic => {
                let operation = format!("{ac} {} {value}", arithmetic.info().mnemonic);
                message!(
                    "mvn-does-compute",
                    operation = operation,
                    result = arithmetic.apply(ac, value).unwrap_or_default()
                )
            }
        }
    }

    fn effect_of_service(&self, operand: usize) -> Message {
        let Some(service) = Service::decode(operand, self.ac) else { return message!("mvn-does-nothing") };
        let hex = |word: i16| format!("{word:04X}");
        let last = hex(self.argument(1));
        let first = hex(self.argument(2));
        let pointer = format!("{:03X}", self.pointer());
        let result = hex(self.result_of(service).unwrap_or_default());
        let compute =
            |operation: String| message!("mvn-does-compute", operation = operation, result = result.as_str());
        match service {
            Service::Nothing => message!("mvn-does-nothing"),
            Service::Status(status) => message!("mvn-does-print-status", status = status),
            Service::RunSubprogram => {
                message!("mvn-does-run", place = self.program.name_of(usize::from(self.ac as u16)))
            }
            Service::GetPointer => message!("mvn-does-get-pointer", pointer = pointer),
            Service::SetPointer => message!("mvn-does-set-pointer", pointer = last),
            Service::GetTop => message!("mvn-does-get-top", value = result, pointer = pointer),
            Service::SetTop => message!("mvn-does-set-top", value = last, pointer = pointer),
            Service::Not => compute(format!("NOT {last}")),
            Service::And => compute(format!("{first} AND {last}")),
            Service::Or => compute(format!("{first} OR {last}")),
            Service::Xor => compute(format!("{first} XOR {last}")),
            Service::DropLine => message!("mvn-does-drop-line"),
            Service::Reopen => message!("mvn-does-reopen", device = format!("/{:03X}", self.argument(1))),
            Service::Wait => message!("mvn-does-wait", milliseconds = self.wait().as_millis() as u64),
        }
    }

    /// Warns of a next instruction that is legal, but would go wrong in silence.
    pub(crate) fn find_suspicion(&self) -> Option<Suspicion> {
        let program = &self.program;
        let (opcode, x) = self.next_instruction()?;
        let message = match opcode {
            Opcode::Supervisor
                if Service::decode(x, self.ac).is_none()
                    && !self.unknown_service_sites.contains(&self.ic) =>
            {
                message!("mvn-unknown-service", operand = format!("/{x:03X}"), ac = self.ac)
            }
            Opcode::Get if !program.is_numeric(x) && self.disks.would_lose_a_byte(x) => {
                message!("mvn-odd-byte-lost", file = self.disks.file_of(x)?)
            }
            Opcode::Jump
                if self.steps == 0
                    && x == program.image.word(self.ic).into()
                    && program.image.looks_like_data(self.ic) =>
            {
                message!("mvn-starts-on-data", place = program.name_of(self.ic))
            }
            _ => return None,
        };
        Some(Suspicion::new(message, None))
    }

    pub(crate) fn list_moves(&self, (opcode, x): (Opcode, usize), moves: &mut Vec<Move>) {
        moves.extend(self.next_move(opcode, x));
    }

    fn next_move(&self, opcode: Opcode, x: usize) -> Option<Move> {
        let ac = Some(Place::Register(AC));
        let cell = Some(Place::Cell(x));
        let (from, to) = match opcode {
            Opcode::Store => (ac, cell),
            Opcode::Put => (ac, None),
            Opcode::Supervisor => {
                let [argument, pointer, top] = [self.ic.wrapping_sub(2), STACK_POINTER, self.pointer()]
                    .map(|it| self.word(it).map(|_| Place::Cell(it)));
                match Service::decode(x, self.ac)? {
                    Service::GetPointer => (pointer, ac),
                    Service::SetPointer => (argument, pointer),
                    Service::GetTop => (top, ac),
                    Service::SetTop => (argument, top),
                    Service::Not | Service::And | Service::Or | Service::Xor => (argument, ac),
                    Service::RunSubprogram => (ac, Some(Place::Register(IC))),
                    _ => return None,
                }
            }
            Opcode::LoadValue | Opcode::Get => (None, ac),
            Opcode::Call if self.program.analysis.calls == CallStyle::Memory => (None, cell),
            Opcode::Jump | Opcode::Call | Opcode::Return => (None, Some(Place::Register(IC))),
            _ if opcode.uses_memory() => (cell, ac),
            _ => return None,
        };
        Some(Move { from, to })
    }
}
