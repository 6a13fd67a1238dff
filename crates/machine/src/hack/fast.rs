//! The fast path. SP lives in a local variable, so whatever touches RAM[0] is left to the plain
//! path, and so is a stack near either end of RAM.

use super::fast_code::{Operation, REACH};
use super::instruction::{ARG, KEYBOARD, LCL, Opcode, RAM_SIZE, SP, THAT};
use super::state::Hack;
use crate::Breakpoints;
use crate::common::{Flow, Sprint, straight_on};

/// Tells the compiler that an address is inside RAM.
const MASK: usize = RAM_SIZE - 1;

impl Sprint for Hack {
    fn is_checked(&self) -> bool {
        self.program.is_checked
    }

    fn sprint<const HAS_BREAKPOINTS: bool>(&mut self, budget: u64, breakpoints: &Breakpoints) {
        let (stack_end, cells) =
            (self.program.stack_end, if self.guards_missing_cells { KEYBOARD + 1 } else { RAM_SIZE });
        let (code, ram) = (self.program.fast_code.as_slice(), &mut *self.ram);
        let (mut pc, mut sp, mut left) = (self.pc, usize::from(ram[SP] as u16), budget);
        loop {
            // Between two jumps SP moves by at most one a step, so it is checked once for them all.
            let room = sp.min(stack_end.saturating_sub(sp)).saturating_sub(REACH);
            let allowed = left.min(room as u64);
            let (made, jump) = straight_on::<HAS_BREAKPOINTS, _>(code, pc, allowed, breakpoints, |pc, it| {
                perform(it, pc, ram, &mut sp, cells)
            });
            (pc, left) = (jump.unwrap_or(pc + made), left - made as u64);
            if jump.is_none() {
                break;
            }
        }
        (ram[SP], self.pc, self.steps) = (sp as i16, pc, self.steps + budget - left);
    }
}

#[inline(always)]
fn perform(
    operation: &Operation,
    pc: usize,
    ram: &mut [i16; RAM_SIZE],
    sp: &mut usize,
    cells: usize,
) -> Flow {
    let height = *sp;
    let [x, y, free] = [2, 1, 0].map(|below| move || (height - below) & MASK);
    let cell = |base: i16, index: u16| (i32::from(base) + i32::from(index)) as usize;
    macro_rules! binary {
        ($opcode:ident) => {
            (ram[x()], *sp) = (Opcode::$opcode.apply(ram[x()], ram[y()]), *sp - 1)
        };
    }
    match *operation {
        Operation::PushConstant(value) => (ram[free()], *sp) = (value, *sp + 1),
        Operation::PushFixed(address) => (ram[free()], *sp) = (ram[usize::from(address) & MASK], *sp + 1),
        Operation::PushBased(base, index)
            if let cell @ 1..RAM_SIZE = cell(ram[usize::from(base)], index)
                && cell < cells =>
        {
            (ram[free()], *sp) = (ram[cell], *sp + 1);
        }
        Operation::PopFixed(address) => (ram[usize::from(address) & MASK], *sp) = (ram[y()], *sp - 1),
        Operation::PopBased(base, index)
            if let cell @ 1..RAM_SIZE = cell(ram[usize::from(base)], index)
                && cell < cells =>
        {
            (ram[cell], *sp) = (ram[y()], *sp - 1);
        }
        Operation::Add => binary!(Add),
        Operation::Subtract => binary!(Subtract),
        Operation::Equal => binary!(Equal),
        Operation::Greater => binary!(Greater),
        Operation::Less => binary!(Less),
        Operation::And => binary!(And),
        Operation::Or => binary!(Or),
        Operation::Negate => ram[y()] = ram[y()].wrapping_neg(),
        Operation::Not => ram[y()] = !ram[y()],
        Operation::Goto(target) => return Flow::Jump(target as usize),
        Operation::IfGoto(target) => {
            *sp -= 1;
            if ram[y()] != 0 {
                return Flow::Jump(target as usize);
            }
        }
        Operation::Function(locals) => {
            for _ in 0..locals {
                (ram[*sp & MASK], *sp) = (0, *sp + 1);
            }
            return Flow::Jump(pc + 1);
        }
        Operation::Call(arguments, target) => {
            ram[free()] = (pc + 1) as i16;
            ram.copy_within(LCL..=THAT, height + 1);
            (ram[ARG], ram[LCL]) = ((height as i16).wrapping_sub(arguments as i16), height as i16 + 5);
            *sp += 5;
            return Flow::Jump(target as usize);
        }
        Operation::Return if ram[LCL] >= REACH as i16 && ram[ARG] >= REACH as i16 => {
            let (saved, result) = (ram[LCL] as usize - 5, ram[ARG] as usize);
            let back = usize::from(ram[saved] as u16);
            (ram[result], *sp) = (ram[y()], result + 1);
            ram.copy_within(saved + LCL..=saved + THAT, LCL);
            return Flow::Jump(back);
        }
        _ => return Flow::GiveUp,
    }
    Flow::Next
}
