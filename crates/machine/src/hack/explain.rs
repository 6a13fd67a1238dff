//! What the next command will do, in words and as moves.

use mvd_source::{Message, message};

use super::instruction::{ARG, Instruction, LCL, Opcode, SAVED_WORDS, SP, THAT};
use super::state::Hack;
use crate::Move;

impl Hack {
    pub(crate) fn explain_instruction(&self, instruction: Instruction) -> Message {
        let Instruction { opcode, segment, number, .. } = instruction;
        let x = self.peek(1);
        let y = self.peek(0);
        let name = self.program.operand_name(self.pc);
        let address = self.segment_address(instruction);
        let cell = address.map(|address| format!("{} {number} (RAM[{address}])", segment.name()));
        match (opcode, cell) {
            (Opcode::Push, Some(cell)) => message!(
                "does-push-copy",
                cell = cell,
                value = address.and_then(|address| self.word(address)).unwrap_or_default()
            ),
            (Opcode::Push, None) => message!("does-push-constant", value = number),
            (Opcode::Pop, cell) => message!("does-pop-into", value = y, cell = cell.unwrap_or_default()),
            (Opcode::Goto, _) if instruction.target() == self.pc => message!("hack-does-spin"),
            (Opcode::Goto | Opcode::Label, _) => message!("hack-does-goto", label = name),
            (Opcode::IfGoto, _) if y == 0 => message!("hack-does-not-jump"),
            (Opcode::IfGoto, _) => message!("hack-does-jump", value = y, label = name),
            (Opcode::Function, _) => message!("hack-does-enter", name = name, count = number),
            (Opcode::Call, _) if !instruction.pushes_frame() => message!("hack-does-primitive", name = name),
            (Opcode::Call, _) => message!(
                "hack-does-call",
                name = name,
                count = number,
                arg = self.pointer(SP) - i32::from(number)
            ),
            (Opcode::Return, _) if self.returns_from_entry_point() => message!("hack-does-end"),
            (Opcode::Return, _) => {
                let return_address = self.word(self.pointer(LCL) - SAVED_WORDS).unwrap_or_default() as u16;
                message!("hack-does-return", value = y, arg = self.pointer(ARG), back = return_address)
            }
            (Opcode::Negate | Opcode::Not, _) => message!(
                "does-replace-top",
                operation = format!("{} {y}", opcode.info().mnemonic),
                result = opcode.apply(x, y)
            ),
            _ => message!(
                "does-replace-two",
                operation = format!("{x} {} {y}", opcode.info().mnemonic),
                result = opcode.apply(x, y)
            ),
        }
    }

    pub(crate) fn list_moves(&self, instruction: Instruction, moves: &mut Vec<Move>) {
        let cell = |address: Option<i32>| usize::try_from(address?).ok();
        let mut add = |from, to| moves.push(Move::between_cells(cell(from), cell(to)));
        let sp = self.pointer(SP);
        let pointers = LCL as i32..=THAT as i32;
        match instruction.opcode {
            Opcode::Push => add(self.segment_address(instruction), Some(sp)),
            Opcode::Pop => add(Some(sp - 1), self.segment_address(instruction)),
            Opcode::Label | Opcode::Goto => {}
            Opcode::IfGoto => add(Some(sp - 1), None),
            Opcode::Function => {
                for local in 0..instruction.number.into() {
                    add(None, Some(sp + local));
                }
            }
            Opcode::Call if !instruction.pushes_frame() => {
                add(None, Some(sp - i32::from(instruction.number)))
            }
            Opcode::Return if self.returns_from_entry_point() => return,
            Opcode::Call => {
                add(None, Some(sp));
                for pointer in pointers {
                    add(Some(pointer), Some(sp + pointer));
                }
                for pointer in [ARG, LCL] {
                    add(None, Some(pointer as i32));
                }
            }
            Opcode::Return => {
                add(Some(sp - 1), Some(self.pointer(ARG)));
                for pointer in pointers.rev() {
                    add(Some(self.pointer(LCL) - SAVED_WORDS + pointer), Some(pointer));
                }
            }
            _ => add(Some(sp - 1), Some(sp - instruction.stack_effect().0 as i32)),
        }
        let (pops, pushes) = instruction.stack_effect();
        if pops != pushes
            || instruction.pushes_frame()
            || instruction.opcode == Opcode::Function && instruction.number > 0
        {
            add(None, Some(SP as i32));
        }
    }
}
