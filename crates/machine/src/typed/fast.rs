//! The fast path: loads, stores, jumps, and operations on temporaries that are not texts.

use super::instruction::{Instruction, Opcode};
use super::item::Item;
use super::operations::apply;
use super::state::Typed;
use crate::common::{Executor, FastCode, FastLimits, Flow};
use crate::{Breakpoints, Lookout};

/// The stack is grown by this many cells before the fast path starts, so that a push is a plain store.
const SPARE_CELLS: usize = 16;

/// `LoadInteger` stands for the load of any constant.
#[rustfmt::skip]
const SUPERINSTRUCTIONS: &[&[Opcode]] = {
    use Opcode::*;
    &[
        &[LoadInteger], &[LoadValue], &[Store], &[Jump], &[JumpIfFalse], &[JumpIfTrue],
        &[Add], &[Subtract], &[Multiply], &[Divide], &[Modulo], &[And], &[Or],
        &[Greater], &[GreaterOrEqual], &[Less], &[LessOrEqual], &[Equal], &[Different],
        &[LoadValue, LoadInteger], &[LoadValue, LoadValue], &[LoadValue, Add], &[LoadValue, Subtract], &[LoadValue, Multiply], &[LoadInteger, Store],
        &[LoadValue, LoadInteger, Add], &[LoadValue, LoadInteger, Subtract], &[LoadValue, LoadInteger, Multiply],
        &[LoadValue, Add, Store], &[LoadValue, LoadInteger, Add, Store],
        &[LoadValue, LoadInteger, Subtract, Store], &[LoadValue, LoadValue, Add, Store],
        &[LoadValue, LoadInteger, Greater, JumpIfFalse], &[LoadValue, LoadInteger, GreaterOrEqual, JumpIfFalse],
        &[LoadValue, LoadInteger, Less, JumpIfFalse], &[LoadValue, LoadInteger, LessOrEqual, JumpIfFalse],
        &[LoadValue, LoadInteger, Equal, JumpIfFalse], &[LoadValue, LoadInteger, Different, JumpIfFalse],
        &[LoadValue, LoadValue, Greater, JumpIfFalse], &[LoadValue, LoadValue, Less, JumpIfFalse],
        &[LoadValue, LoadValue, LessOrEqual, JumpIfFalse], &[Store, Jump],
    ]
};

struct FastState<'a> {
    stack: &'a mut [Item],
    top: usize,
    /// This many cells at the bottom are variables or are watched, and the fast path must not pop them.
    floor: usize,
    code_length: usize,
    limits: &'a FastLimits,
}

impl Typed {
    pub(crate) fn run_fast(&mut self, budget: u64, breakpoints: &Breakpoints, lookout: &Lookout) {
        let program = &*self.program;
        let limits = FastLimits::of(lookout);
        let top = self.stack.len();
        if limits.min_depth > 0 {
            return;
        }
        let code = program.fast_code.get_or_init(|| {
            let operation = |instruction: &Instruction| {
                if instruction.opcode.loads_constant() {
                    Opcode::LoadInteger
                } else {
                    program.effective_opcode(instruction.opcode)
                }
            };
            // Instructions count from 1.
            let before_the_first = program.code.iter().take(1).map(|&first| (Opcode::Stop, first));
            FastCode::new(
                SUPERINSTRUCTIONS,
                before_the_first
                    .chain(program.code.iter().map(|instruction| (operation(instruction), *instruction))),
            )
        });
        // Cells count from 1 too.
        let free = limits.unwatched_around(top + 1);
        let room = (top + SPARE_CELLS).min(program.stack_limit).min(limits.max_cells).min(free.end - 1);
        self.stack.resize(room.max(top), Item::Integer(0));
        let floor = self.variables.max(free.start.saturating_sub(1));
        let mut state = FastState {
            stack: &mut self.stack,
            top,
            floor,
            code_length: program.code.len(),
            limits: &limits,
        };
        let progress = code.run_fast(&mut state, self.ip, budget, breakpoints);
        let top = state.top;
        self.stack.truncate(top);
        self.ip = progress.next;
        self.steps += progress.steps;
    }
}

impl Executor for FastState<'_> {
    type Operation = Opcode;
    type Operands = Instruction;
    const SUPERINSTRUCTIONS: &'static [&'static [Opcode]] = SUPERINSTRUCTIONS;

    #[inline(always)]
    fn execute(
        &mut self,
        opcode: Opcode,
        &Instruction { number, item, .. }: &Instruction,
        _address: usize,
    ) -> Flow {
        let stack = &mut *self.stack;
        let top = self.top;
        let index = (number as usize).wrapping_sub(1);
        match opcode {
            Opcode::LoadInteger if top < stack.len() => {
                stack[top] = item;
                self.top = top + 1;
            }
            Opcode::LoadValue if top < stack.len() && index < top => {
                stack[top] = stack[index];
                self.top = top + 1;
            }
            Opcode::Store if top > self.floor && index < top - 1 && !self.limits.watches(index + 1) => {
                stack[index] = stack[index].overwritten_by(stack[top - 1]);
                self.top = top - 1;
            }
            Opcode::Jump if index < self.code_length => return Flow::Jump(index + 1),
            Opcode::JumpIfFalse | Opcode::JumpIfTrue if top > self.floor && index < self.code_length => {
                let Item::Boolean(truth) = stack[top - 1] else { return Flow::Bailout };
                self.top -= 1;
                if truth == (opcode == Opcode::JumpIfTrue) {
                    return Flow::jump(index + 1);
                }
            }
            Opcode::LoadInteger
            | Opcode::LoadValue
            | Opcode::Store
            | Opcode::Jump
            | Opcode::JumpIfFalse
            | Opcode::JumpIfTrue => return Flow::Bailout,
            binary => {
                if top < self.floor + 2 {
                    return Flow::Bailout;
                }
                let Some([x, y]) = stack.get_mut(top.wrapping_sub(2)..top) else {
                    return Flow::Bailout;
                };
                let Ok(result) = apply(binary, *x, *y) else { return Flow::Bailout };
                *x = result;
                self.top = top - 1;
            }
        }
        Flow::Next
    }
}
