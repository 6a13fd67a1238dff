//! The fast path. The pc lives in a local variable.

use super::fast_code::{FastInstruction, Operation};
use super::instruction::PC;
use super::state::Tm;
use super::trail::Trail;
use crate::Breakpoints;
use crate::common::{Flow, Sprint, straight_on};

impl Sprint for Tm {
    fn is_checked(&self) -> bool {
        self.shadow.is_some()
    }

    fn sprint<const HAS_BREAKPOINTS: bool>(&mut self, budget: u64, breakpoints: &Breakpoints) {
        let (mut pc, mut previous, mut left, mut registers) =
            (self.location(), self.previous, budget, self.registers);
        let (code, data) = (self.program.fast_code.as_slice(), self.data.as_mut_slice());
        let trail = &mut self.trail;
        loop {
            let (made, jump) =
                straight_on::<HAS_BREAKPOINTS, _>(code, pc, left, breakpoints, |location, it| {
                    perform(location, it, &mut registers, data, trail)
                });
            if made > 0 {
                previous = pc + made - 1;
            }
            (pc, left) = (jump.unwrap_or(pc + made), left - made as u64);
            if jump.is_none() {
                break;
            }
        }
        registers[usize::from(PC)] = pc as i32;
        (self.registers, self.previous, self.steps) = (registers, previous, self.steps + budget - left);
    }
}

#[inline(always)]
fn perform(
    location: usize,
    instruction: &FastInstruction,
    registers: &mut [i32; 8],
    data: &mut [i32],
    trail: &mut Trail,
) -> Flow {
    let FastInstruction { operation, r, s, t, d } = instruction;
    let index = |register: &u8| usize::from(register & 7);
    let address = |registers: &[i32; 8]| d.wrapping_add(registers[index(s)]) as u32 as usize;
    match operation {
        Operation::Add => registers[index(r)] = registers[index(s)].wrapping_add(registers[index(t)]),
        Operation::Subtract => registers[index(r)] = registers[index(s)].wrapping_sub(registers[index(t)]),
        Operation::Multiply => registers[index(r)] = registers[index(s)].wrapping_mul(registers[index(t)]),
        Operation::Divide if let Some(quotient) = registers[index(s)].checked_div(registers[index(t)]) => {
            registers[index(r)] = quotient;
        }
        Operation::Load if let Some(&word) = data.get(address(registers)) => registers[index(r)] = word,
        Operation::Store if let Some(word) = data.get_mut(address(registers)) => {
            *word = registers[index(r)];
            trail.store(address(registers), location);
        }
        Operation::LoadAddress => registers[index(r)] = d.wrapping_add(registers[index(s)]),
        Operation::LoadConstant => registers[index(r)] = *d,
        Operation::Jump => return Flow::Jump(*d as usize),
        Operation::Call => {
            trail.call(location, *d as usize, registers[index(t)]);
            return Flow::Jump(*d as usize);
        }
        Operation::Branch if t >> (registers[index(r)].signum() + 1) & 1 == 1 => {
            return Flow::Jump(*d as usize);
        }
        Operation::Branch => {}
        Operation::Return if let Some(&word) = data.get(address(registers)) => {
            trail.land(word as u32 as usize);
            return Flow::Jump(word as u32 as usize);
        }
        _ => return Flow::GiveUp,
    }
    Flow::Next
}
