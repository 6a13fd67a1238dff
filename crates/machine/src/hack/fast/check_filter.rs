//! Rules out most suspicions of a checked run at little cost. What is left goes to `check.rs`, which decides.

use super::superinstructions::{self, Operands, Operation};
use crate::hack::instruction::{
    ARG, HEAP, Instruction, LCL, Opcode, SAVED_WORDS, SCREEN, SP, STACK, Segment,
};
use crate::hack::state::{Doubt, Hack};

impl Hack {
    pub(crate) fn prepare_checks(&self) -> Vec<(Operation, Operands, Doubt)> {
        let prepare = |(address, &instruction)| {
            let (operation, operands) = superinstructions::decode(address, instruction);
            (operation, operands, self.doubt_about(address, instruction))
        };
        self.program.code.iter().enumerate().map(prepare).collect()
    }

    fn doubt_about(&self, address: usize, instruction: Instruction) -> Doubt {
        let (program, number) = (&self.program, instruction.number);
        let function = program.function_at(address);
        let goes_on = !matches!(instruction.opcode, Opcode::Goto | Opcode::Call | Opcode::Return);
        let runs_into_function =
            goes_on && program.code.get(address + 1).is_some_and(|next| next.opcode == Opcode::Function);
        let stack = Doubt::Stack(instruction.stack_effect().0 as u8);
        match (instruction.opcode, instruction.segment) {
            _ if program.is_built_in(address) => Doubt::None,
            _ if runs_into_function || program.subscripts.contains(address) => Doubt::Any,
            (Opcode::Call, _) if program.is_built_in(instruction.target()) => Doubt::Any,
            (Opcode::Call | Opcode::Function, _) => Doubt::Stack(0),
            (Opcode::Return, _) => Doubt::Return,
            (_, Segment::Local)
                if function.as_ref().is_some_and(|it| number < program.code[it.start].number) =>
            {
                stack
            }
            (_, Segment::Argument) if function.is_some() => Doubt::Argument,
            (_, Segment::This | Segment::That) if !program.has_os() => Doubt::Heap,
            (Opcode::Pop, Segment::Pointer) if number < 2 && !program.has_os() => Doubt::Pointer,
            (_, Segment::Pointer) if number < 2 => stack,
            (_, Segment::Temp) if number < 8 => stack,
            (_, Segment::Constant | Segment::Static) => stack,
            _ => Doubt::Any,
        }
    }

    #[inline(always)]
    pub(crate) fn is_clear_of(&self, doubt: Doubt, Operands { base, number, .. }: Operands) -> bool {
        let (sp, index) = (self.pointer(SP), i32::from(number));
        let has_stack = |pops: u8| {
            (STACK as i32 + i32::from(pops)..(HEAP - superinstructions::REACH) as i32).contains(&sp)
        };
        let is_in_heap = |address: i32| (HEAP as i32..SCREEN as i32).contains(&address);
        match doubt {
            Doubt::None => true,
            Doubt::Stack(pops) => has_stack(pops),
            Doubt::Argument => {
                let (arg, lcl) = (self.pointer(ARG), self.pointer(LCL));
                has_stack(1) && arg >= STACK as i32 && lcl <= sp && index < lcl - SAVED_WORDS - arg
            }
            Doubt::Heap => has_stack(1) && is_in_heap(self.pointer(base.into()) + index),
            Doubt::Pointer => has_stack(1) && is_in_heap(self.peek(0).into()),
            Doubt::Return => {
                let back = self.word(self.pointer(LCL) - SAVED_WORDS);
                has_stack(1) && back.is_some_and(|back| usize::from(back as u16) < self.program.code.len())
            }
            Doubt::Any => false,
        }
    }
}
