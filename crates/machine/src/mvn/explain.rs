//! What the next instruction will do, in words and as moves.

use mvd_source::{Message, message};

use super::instruction::Opcode;
use super::state::Mvn;
use super::{AC, IC};
use crate::{CallStyle, IoStyle, Move, Place};

impl Mvn {
    pub(super) fn sentence(&self, opcode: Opcode, x: usize) -> Message {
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
        let survey = &self.program.survey;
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
            Opcode::Call if survey.calls == CallStyle::Memory => {
                message!("mvn-does-call-in-memory", back = back, place = place)
            }
            Opcode::Call => message!("mvn-does-call", back = back, place = place),
            Opcode::Return => {
                let back = if survey.calls == CallStyle::Memory {
                    usize::from(value as u16)
                } else {
                    self.return_address().unwrap_or_default()
                };
                message!("mvn-does-return", back = format!("{back:03X}"))
            }
            Opcode::Halt => message!("mvn-does-halt"),
            Opcode::Get if survey.io == IoStyle::Bytes => message!("mvn-does-get-bytes"),
            Opcode::Get => message!("mvn-does-get"),
            Opcode::Put if survey.io == IoStyle::Bytes => {
                message!("mvn-does-put-bytes", bytes = ac.to_be_bytes().escape_ascii().to_string())
            }
            Opcode::Put => message!("mvn-does-put", ac = ac),
            Opcode::Supervisor | Opcode::Constant => message!("mvn-does-nothing"),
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

    pub(super) fn next_move(&self, opcode: Opcode, x: usize) -> Option<Move> {
        let ac = Some(Place::Register(AC));
        let cell = Some(Place::Cell(x));
        let (from, to) = match opcode {
            Opcode::Store => (ac, cell),
            Opcode::Put => (ac, None),
            Opcode::LoadValue | Opcode::Get => (None, ac),
            Opcode::Call if self.program.survey.calls == CallStyle::Memory => (None, cell),
            Opcode::Jump | Opcode::Call | Opcode::Return => (None, Some(Place::Register(IC))),
            _ if opcode.uses_memory() => (cell, ac),
            _ => return None,
        };
        Some(Move { from, to })
    }
}
