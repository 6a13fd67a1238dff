//! The fast path. Programs rewrite their own instructions, so nothing is decoded ahead.

use super::execute::{MOST_CALLS, end_activation};
use super::image::{set_word, word_at};
use super::instruction::{LAST_WORD, Opcode};
use super::state::{Call, Mvn};
use crate::common::Sprint;
use crate::{Breakpoints, CallStyle};

const JP: u16 = Opcode::Jump as u16;
const JZ: u16 = Opcode::JumpIfZero as u16;
const JN: u16 = Opcode::JumpIfNegative as u16;
const LV: u16 = Opcode::LoadValue as u16;
const AD: u16 = Opcode::Add as u16;
const SB: u16 = Opcode::Subtract as u16;
const ML: u16 = Opcode::Multiply as u16;
const DV: u16 = Opcode::Divide as u16;
const LD: u16 = Opcode::Load as u16;
const MM: u16 = Opcode::Store as u16;
const SC: u16 = Opcode::Call as u16;
const RS: u16 = Opcode::Return as u16;
const OS: u16 = Opcode::Supervisor as u16;

impl Sprint for Mvn {
    /// A compiler's traps divide by zero, so they too end a sprint.
    fn sprint<const HAS_BREAKPOINTS: bool>(&mut self, budget: u64, breakpoints: &Breakpoints) {
        let (mut ic, mut ac, mut mar, mut ir, mut left) = (self.ic, self.ac, self.mar, self.ir, budget);
        let (memory, calls, is_in_memory) =
            (&mut *self.memory, &mut self.calls, self.program.survey.calls == CallStyle::Memory);
        let stamps = &mut self.stamps;
        while left > 0 && !(HAS_BREAKPOINTS && breakpoints.contains(ic)) {
            let Some(word) = word_at(memory, ic) else { break };
            let (x, mut next) = (usize::from(word & 0xFFF), ic + 2);
            // The last word is the stack pointer of OS, which has to know of a store there.
            if x >= LAST_WORD {
                break;
            }
            let operand = |memory| word_at(memory, x).unwrap_or_default() as i16;
            match word >> 12 {
                JP => next = x,
                JZ | JN if if word >> 12 == JZ { ac == 0 } else { ac < 0 } => {
                    // Keeps this a branch that the processor can predict, not a conditional move.
                    std::hint::cold_path();
                    next = x;
                }
                JZ | JN => {}
                OS if x == 0 => {}
                LV => ac = x as i16,
                AD => ac = ac.wrapping_add(operand(memory)),
                SB => ac = ac.wrapping_sub(operand(memory)),
                ML => ac = ac.wrapping_mul(operand(memory)),
                DV if let Some(quotient) = ac.checked_div(operand(memory)) => ac = quotient,
                LD => ac = operand(memory),
                MM => {
                    stamps.store(memory, ic, x);
                    set_word(memory, x, ac as u16);
                }
                SC if calls.len() < MOST_CALLS => {
                    if is_in_memory {
                        set_word(memory, x, next as u16);
                        end_activation(calls, x);
                    }
                    calls.push(Call { site: ic as u16, entry: x as u16, time: stamps.tick() });
                    next = x + 2 * usize::from(is_in_memory);
                }
                RS if is_in_memory => {
                    end_activation(calls, x);
                    next = usize::from(operand(memory) as u16);
                }
                RS if let Some(call) = calls.pop() => next = usize::from(call.site) + 2,
                _ => break,
            }
            (mar, ir, ic, left) = (ic, word, next, left - 1);
        }
        (self.ic, self.ac, self.mar, self.ir, self.steps) = (ic, ac, mar, ir, self.steps + budget - left);
    }
}
