//! What the next instruction will do, in words and as moves.

use mvd_source::{Message, message};

use super::instruction::{Instruction, Opcode, PC};
use super::state::Tm;
use crate::{Move, Place};

impl Tm {
    fn register_name(&self, register: u8) -> String {
        self.program.conventions.role(register).map_or_else(|| format!("r{register}"), str::to_owned)
    }

    pub(crate) fn explain_instruction(&self, instruction: Instruction) -> Message {
        let Instruction { opcode, r, s, t, d } = instruction;
        let register = self.register_name(r);
        let value = self.operand(r);
        let address = self.effective_address(instruction);
        let word = self.word(address).unwrap_or_default();
        let sum = format!("{} {} {}", self.register_name(s), if d < 0 { "-" } else { "+" }, d.unsigned_abs());
        match opcode {
            Opcode::Halt => message!("does-halt"),
            Opcode::In => message!("tm-does-read", register = register),
            Opcode::Out => message!("tm-does-print", register = register, value = value),
            Opcode::Load if r == PC => {
                message!("tm-does-return", address = address, sum = sum, target = word)
            }
            Opcode::Load => {
                message!("tm-does-load", address = address, sum = sum, value = word, register = register)
            }
            Opcode::Store => {
                message!("tm-does-store", register = register, value = value, address = address, sum = sum)
            }
            Opcode::LoadAddress if r == PC => message!("does-jump", target = address),
            Opcode::LoadAddress => {
                message!("tm-does-load-address", sum = sum, value = address, register = register)
            }
            Opcode::LoadConstant if r == PC => message!("does-jump", target = d),
            Opcode::LoadConstant => message!("tm-does-load-constant", value = d, register = register),
            jump if jump.jumps_on(value) => message!(
                "tm-does-branch",
                register = register,
                value = value,
                relation = jump.symbol(),
                target = address
            ),
            jump if jump.is_conditional_jump() => {
                message!("tm-does-not-branch", register = register, value = value, relation = jump.symbol())
            }
            arithmetic => {
                let a = self.operand(s);
                let b = self.operand(t);
                let symbol = arithmetic.symbol();
                let operation = format!(
                    "{} {symbol} {} = {a} {symbol} {b}",
                    self.register_name(s),
                    self.register_name(t)
                );
                message!(
                    "tm-does-compute",
                    operation = operation,
                    result = arithmetic.apply(a, b).unwrap_or_default(),
                    register = register
                )
            }
        }
    }

    pub(crate) fn list_moves(&self, instruction: Instruction, moves: &mut Vec<Move>) {
        moves.extend(self.next_move(instruction));
    }

    fn next_move(&self, instruction: Instruction) -> Option<Move> {
        let register = |index: u8| Some(Place::Register(index.into()));
        let cell = usize::try_from(self.effective_address(instruction)).ok().map(Place::Cell);
        let (from, to) = match instruction.opcode {
            Opcode::Halt => return None,
            Opcode::Out => (register(instruction.r), None),
            Opcode::Load => (cell, register(instruction.r)),
            Opcode::Store => (register(instruction.r), cell),
            Opcode::In | Opcode::LoadConstant => (None, register(instruction.r)),
            jump if jump.jumps_on(self.operand(instruction.r)) => (None, register(PC)),
            jump if jump.is_conditional_jump() => return None,
            _ => (register(instruction.s), register(instruction.r)),
        };
        Some(Move { from, to })
    }
}
