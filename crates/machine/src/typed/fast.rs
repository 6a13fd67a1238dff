//! The fast path: loads, stores, jumps, and operations on temporaries that are not texts.

use super::instruction::{Instruction, Opcode};
use super::item::Item;
use super::operate::apply;
use super::state::Typed;
use crate::Breakpoints;
use crate::common::Sprint;

/// Room for temporaries is made once a sprint, so that a push is a plain store.
const ROOM: usize = 16;

impl Sprint for Typed {
    fn sprint<const HAS_BREAKPOINTS: bool>(&mut self, budget: u64, breakpoints: &Breakpoints) {
        let (mut ip, mut top, mut left, variables) = (self.ip, self.stack.len(), budget, self.variables);
        self.stack.resize((top + ROOM).min(self.program.stack_limit), Item::Integer(0));
        let (code, stack, is_real_division) =
            (self.program.code.as_slice(), self.stack.as_mut_slice(), self.program.has_real_division);
        macro_rules! binary {
            ($opcode:ident) => {{
                let Some([x, y]) = stack.get_mut(top.wrapping_sub(2)..top).filter(|_| top >= variables + 2)
                else {
                    break;
                };
                let Ok(result) = apply(Opcode::$opcode, *x, *y) else { break };
                (*x, top) = (result, top - 1);
            }};
        }
        while left > 0 && !(HAS_BREAKPOINTS && breakpoints.contains(ip)) {
            let Some(&Instruction { opcode, number, item }) = code.get(ip - 1) else { break };
            let (index, mut next) = ((number as usize).wrapping_sub(1), ip + 1);
            match opcode {
                Opcode::LoadInteger | Opcode::LoadReal | Opcode::LoadText | Opcode::LoadBoolean
                    if top < stack.len() =>
                {
                    (stack[top], top) = (item, top + 1);
                }
                Opcode::LoadValue if top < stack.len() && index < top => {
                    (stack[top], top) = (stack[index], top + 1);
                }
                Opcode::Store if top > variables && index < top - 1 => {
                    (stack[index], top) = (stack[index].overwritten_by(stack[top - 1]), top - 1);
                }
                Opcode::Jump if index < code.len() => next = index + 1,
                Opcode::JumpIfFalse | Opcode::JumpIfTrue if top > variables && index < code.len() => {
                    let Item::Boolean(truth) = stack[top - 1] else { break };
                    top -= 1;
                    if truth == (opcode == Opcode::JumpIfTrue) {
                        // Keeps this a branch that the processor can predict, not a conditional move.
                        std::hint::cold_path();
                        next = index + 1;
                    }
                }
                Opcode::Add => binary!(Add),
                Opcode::Subtract => binary!(Subtract),
                Opcode::Multiply => binary!(Multiply),
                Opcode::Divide if !is_real_division => binary!(Divide),
                Opcode::Modulo => binary!(Modulo),
                Opcode::And => binary!(And),
                Opcode::Or => binary!(Or),
                Opcode::Greater => binary!(Greater),
                Opcode::GreaterOrEqual => binary!(GreaterOrEqual),
                Opcode::Less => binary!(Less),
                Opcode::LessOrEqual => binary!(LessOrEqual),
                Opcode::Equal => binary!(Equal),
                Opcode::Different => binary!(Different),
                _ => break,
            }
            (ip, left) = (next, left - 1);
        }
        self.stack.truncate(top);
        (self.ip, self.steps) = (ip, self.steps + budget - left);
    }
}
