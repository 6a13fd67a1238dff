//! What the next instruction will do, in words and as moves.

use mvd_source::{Message, message};

use super::instruction::{Instruction, Opcode};
use super::item::Item;
use super::state::Typed;
use crate::{Machine, Move};

impl Typed {
    /// The cell that the instruction loads or stores.
    fn address_named(&self, instruction: Instruction) -> Option<usize> {
        let item = match instruction.opcode {
            Opcode::LoadIndirect => self.peek(0)?,
            Opcode::StoreIndirect => self.peek(1)?,
            _ => Item::Integer(instruction.number),
        };
        if let Item::Integer(address) = item { address.try_into().ok() } else { None }
    }

    pub(crate) fn explain_instruction(&self, instruction: Instruction) -> Message {
        let Instruction { opcode, number, item } = instruction;
        let spell = |item: Option<Item>| item.map_or("?".to_owned(), |item| self.spelling(item));
        let x = spell(self.peek(1));
        let y = spell(self.peek(0));
        let address = self.address_named(instruction).unwrap_or_default();
        let cell = format!("M[{address}]");
        let mnemonic = opcode.info().mnemonic;
        match opcode {
            _ if opcode.allocates() => message!(
                "typed-does-allocate",
                count = number,
                of = item.value_type().name(),
                value = self.spelling(item)
            ),
            _ if opcode.loads_constant() => message!("does-push-constant", value = self.spelling(item)),
            Opcode::LoadValue | Opcode::LoadIndirect => message!(
                "does-push-copy",
                cell = cell,
                value = spell(self.stack.get(address.wrapping_sub(1)).copied())
            ),
            Opcode::Store | Opcode::StoreIndirect => message!("does-pop-into", value = y, cell = cell),
            Opcode::StoreCopies => message!("typed-does-copy", value = y, count = number),
            Opcode::Not => message!(
                "does-replace-top",
                operation = format!("NOT {y}"),
                result = (self.peek(0) == Some(Item::Boolean(false))).to_string()
            ),
            Opcode::Jump => message!("does-jump", target = number),
            _ if opcode.has_target() && self.peek(0) == Some(Item::Boolean(opcode == Opcode::JumpIfTrue)) => {
                message!("typed-does-branch", value = y, target = number)
            }
            _ if opcode.has_target() => message!("typed-does-not-branch", value = y),
            Opcode::Read => message!("typed-does-read", what = self.input_format().describe()),
            Opcode::Write => message!("typed-does-write", value = y),
            Opcode::Stop => message!("does-halt"),
            _ => {
                let result =
                    self.peek(1).zip(self.peek(0)).and_then(|(x, y)| self.result_of(opcode, x, y).ok());
                message!(
                    "does-replace-two",
                    operation = format!("{x} {mnemonic} {y}"),
                    result = spell(result)
                )
            }
        }
    }

    pub(crate) fn list_moves(&self, instruction: Instruction, moves: &mut Vec<Move>) {
        let mut add = |from, to| moves.push(Move::between_cells(from, to));
        let top = self.stack.len();
        let named = self.address_named(instruction);
        let count = (instruction.number as usize).min(self.program.stack_limit);
        match (instruction.opcode, instruction.opcode.stack_effect()) {
            (opcode, _) if opcode.allocates() => {
                for cell in 1..=count {
                    add(None, Some(top + cell));
                }
            }
            (Opcode::LoadValue, _) => add(named, Some(top + 1)),
            (Opcode::LoadIndirect, _) => add(named, Some(top)),
            (Opcode::Store | Opcode::StoreIndirect, _) => add(Some(top), named),
            (Opcode::StoreCopies, _) => {
                for cell in top.saturating_sub(count)..top {
                    add(Some(top), Some(cell));
                }
            }
            (_, (0, 0)) => {}
            (_, (0, _)) => add(None, Some(top + 1)),
            (_, (_, 0)) => add(Some(top), None),
            (_, (pops, _)) => add(Some(top), (top + 1).checked_sub(pops)),
        }
    }
}
