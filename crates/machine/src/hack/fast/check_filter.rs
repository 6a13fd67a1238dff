//! Quick tests that show, for most commands of a checked run, that there is nothing to warn of. A command
//! that fails its test goes to `check.rs`, which decides.

use super::superinstructions::{self, Operands, Operation};
use crate::hack::instruction::{
    ARG, HEAP, Instruction, LCL, Opcode, SAVED_WORDS, SCREEN, SP, STACK, Segment,
};
use crate::hack::state::{CheckKind, Hack};

impl Hack {
    pub(crate) fn prepare_checks(&self) -> Vec<(Operation, Operands, CheckKind)> {
        let prepare = |(address, &instruction)| {
            let (operation, operands) = superinstructions::decode(address, instruction);
            (operation, operands, self.check_kind_of(address, instruction))
        };
        self.program.code.iter().enumerate().map(prepare).collect()
    }

    fn check_kind_of(&self, address: usize, instruction: Instruction) -> CheckKind {
        let program = &self.program;
        let number = instruction.number;
        let function = program.function_at(address);
        let goes_on = !matches!(instruction.opcode, Opcode::Goto | Opcode::Call | Opcode::Return);
        let runs_into_function =
            goes_on && program.code.get(address + 1).is_some_and(|next| next.opcode == Opcode::Function);
        let stack = CheckKind::Stack(instruction.stack_effect().0 as u8);
        match (instruction.opcode, instruction.segment) {
            _ if program.is_built_in(address) => CheckKind::None,
            _ if runs_into_function || program.subscripts.contains(address) => CheckKind::Any,
            (Opcode::Call, _) if program.is_built_in(instruction.target()) => CheckKind::Any,
            (Opcode::Call | Opcode::Function, _) => CheckKind::Stack(0),
            (Opcode::Return, _) => CheckKind::Return,
            (Opcode::Not, _) if self.is_loop_test(address) => CheckKind::Boolean,
            (_, Segment::Local)
                if function.as_ref().is_some_and(|function| number < program.code[function.start].number) =>
            {
                stack
            }
            (_, Segment::Argument) if function.is_some() => CheckKind::Argument,
            (_, Segment::This | Segment::That) if !program.has_os() => CheckKind::Heap,
            (Opcode::Pop, Segment::Pointer) if number < 2 && !program.has_os() => CheckKind::Pointer,
            (_, Segment::Pointer) if number < 2 => stack,
            (_, Segment::Temp) if number < 8 => stack,
            (_, Segment::Constant | Segment::Static) => stack,
            _ => CheckKind::Any,
        }
    }

    #[inline(always)]
    pub(crate) fn surely_passes(
        &self,
        check_kind: CheckKind,
        Operands { base, number, .. }: Operands,
    ) -> bool {
        let sp = self.pointer(SP);
        let index = i32::from(number);
        let has_stack = |pops: u8| {
            (STACK as i32 + i32::from(pops)..(HEAP - superinstructions::MAX_STACK_CHANGE) as i32)
                .contains(&sp)
        };
        let is_in_heap = |address: i32| (HEAP as i32..SCREEN as i32).contains(&address);
        match check_kind {
            CheckKind::None => true,
            CheckKind::Stack(pops) => has_stack(pops),
            CheckKind::Argument => {
                let arg = self.pointer(ARG);
                let lcl = self.pointer(LCL);
                has_stack(1) && arg >= STACK as i32 && lcl <= sp && index < lcl - SAVED_WORDS - arg
            }
            CheckKind::Heap => has_stack(1) && is_in_heap(self.pointer(base.into()) + index),
            CheckKind::Pointer => has_stack(1) && is_in_heap(self.peek(0).into()),
            CheckKind::Boolean => has_stack(1) && matches!(self.peek(0), 0 | -1),
            CheckKind::Return => {
                let return_address = self.word(self.pointer(LCL) - SAVED_WORDS);
                has_stack(1)
                    && return_address.is_some_and(|return_address| {
                        usize::from(return_address as u16) < self.program.code.len()
                    })
            }
            CheckKind::Any => false,
        }
    }
}
