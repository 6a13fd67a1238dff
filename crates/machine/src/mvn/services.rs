//! The services of the OS instruction, as the course's Python simulator has them.
//!
//! In `OS /157`, the digit 1 is the number of arguments and 57 is the service. AC picks one of the service's
//! functions. The arguments are the words just before the instruction.

use mvd_source::{Message, message};

use super::image::{outside_memory, set_word};
use super::instruction::{DISK, KEYBOARD, LAST_WORD, RUN_SUBPROGRAM};
use super::state::{Keyboard, Mvn};
use crate::{Io, Value};

pub(crate) const WAIT: usize = 0x71;

/// The address of the word that the stack services use as their stack pointer.
pub(crate) const STACK_POINTER: usize = LAST_WORD;
const INITIAL_STACK_POINTER: u16 = 0xFFC;

const STATUSES: [&str; 6] = ["OK", "ER:JOB", "ER:CMD", "ER:ARG", "ER:END", "ER:EXE"];

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Service {
    Nothing,
    Status(&'static str),
    RunSubprogram,
    GetPointer,
    SetPointer,
    GetTop,
    SetTop,
    Not,
    And,
    Or,
    Xor,
    DropLine,
    Reopen,
    Wait,
}

impl Service {
    pub fn decode(operand: usize, ac: i16) -> Option<Self> {
        Some(match (operand & 0xFF, ac) {
            _ if operand == 0 => Self::Nothing,
            (0xEE, _) => Self::Status(STATUSES.get(usize::try_from(ac).ok()?)?),
            (RUN_SUBPROGRAM, _) => Self::RunSubprogram,
            (0x57, 0) => Self::GetPointer,
            (0x57, 1) => Self::SetPointer,
            (0x57, 2) => Self::GetTop,
            (0x57, 3) => Self::SetTop,
            (0x01, 0) => Self::Not,
            (0x01, 1) => Self::And,
            (0x01, 2) => Self::Or,
            (0x01, 3) => Self::Xor,
            (0x0D, 0) => Self::DropLine,
            (0x0D, 1) => Self::Reopen,
            (WAIT, _) => Self::Wait,
            _ => return None,
        })
    }

    fn argument_count(self) -> usize {
        match self {
            Self::SetPointer | Self::SetTop | Self::Not | Self::DropLine | Self::Reopen => 1,
            Self::And | Self::Or | Self::Xor => 2,
            _ => 0,
        }
    }
}

impl Mvn {
    /// The word that is `back` words before the OS instruction.
    pub(crate) fn argument(&self, back: usize) -> i16 {
        self.word(self.ic.wrapping_sub(2 * back)).unwrap_or_default()
    }

    pub(crate) fn pointer(&self) -> usize {
        usize::from(if self.has_stack_pointer {
            self.word(STACK_POINTER).unwrap_or_default() as u16
        } else {
            INITIAL_STACK_POINTER
        })
    }

    /// What `service` leaves in AC, if it changes it.
    pub(crate) fn result_of(&self, service: Service) -> Option<i16> {
        let last = self.argument(1);
        let first = self.argument(2);
        match service {
            Service::GetPointer => Some(self.pointer() as i16),
            Service::GetTop => self.word(self.pointer()),
            Service::SetTop => Some(last),
            Service::Not => Some(!last),
            Service::And => Some(first & last),
            Service::Or => Some(first | last),
            Service::Xor => Some(first ^ last),
            _ => None,
        }
    }

    /// Does what `OS operand` asks, and gives the address of the next instruction.
    pub(crate) fn run_service(&mut self, operand: usize, io: &mut Io<'_>) -> Result<usize, Message> {
        let next = self.ic + 2;
        let Some(service) = Service::decode(operand, self.ac) else {
            if !self.unknown_service_sites.contains(&self.ic) {
                self.unknown_service_sites.push(self.ic);
            }
            return Ok(next);
        };
        let wanted = service.argument_count();
        if operand >> 8 != wanted {
            let right = format!("/{wanted}{:02X}", operand & 0xFF);
            return Err(message!(
                "mvn-service-arguments",
                operand = format!("/{operand:03X}"),
                ac = self.ac,
                count = wanted,
                right = right
            ));
        }
        let within = |address: usize| match address {
            ..=LAST_WORD => Ok(address),
            _ => Err(outside_memory(address)),
        };
        within(usize::from((self.ic as u16).wrapping_sub(2 * wanted as u16)))?;
        let argument = self.argument(1) as u16;
        let pointer = self.pointer();
        let result = self.result_of(service);
        match service {
            Service::Status(status) => io.print(Value::Text(status.into()), self.steps + 1, self.ic),
            Service::RunSubprogram => {
                let start = within(usize::from(self.ac as u16))?;
                self.resume_at = Some(next);
                return Ok(start);
            }
            Service::GetPointer => self.set_pointer(pointer as u16),
            Service::SetPointer => self.set_pointer(argument),
            Service::GetTop | Service::SetTop => {
                within(pointer)?;
                self.set_pointer(pointer as u16);
                if service == Service::SetTop {
                    set_word(&mut self.memory, pointer, argument);
                }
            }
            Service::DropLine
                if usize::from(argument) == KEYBOARD && self.keyboard == Keyboard::WithinLine =>
            {
                self.keyboard = Keyboard::DroppingLine;
            }
            Service::Reopen if usize::from(argument) >= DISK => self.disks.reopen(argument.into())?,
            _ => {}
        }
        self.ac = result.unwrap_or(self.ac);
        Ok(next)
    }

    fn set_pointer(&mut self, pointer: u16) {
        set_word(&mut self.memory, STACK_POINTER, pointer);
        self.has_stack_pointer = true;
    }
}
