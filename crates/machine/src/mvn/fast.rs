//! The fast path. Programs rewrite their own instructions, so nothing is decoded ahead.

use super::execute::{MAX_CALLS, end_activation};
use super::image::{Memory, set_word, word_at};
use super::instruction::{LAST_WORD, Opcode};
use super::state::{AC, Call, IC, Mvn};
use super::write_times::WriteTimes;
use crate::common::{FastLimits, Flow};
use crate::{Breakpoints, CallStyle, Lookout, Place};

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

impl Mvn {
    pub(crate) fn run_fast(&mut self, budget: u64, breakpoints: &Breakpoints, lookout: &Lookout) {
        let limits = FastLimits::of(lookout);
        let watches_a_register =
            [AC, IC].into_iter().any(|state| lookout.places.contains(&Place::Register(state)));
        if watches_a_register || self.calls.len() < limits.min_depth {
            return;
        }
        if lookout.is_empty() {
            self.run_straight_lines::<false>(budget, breakpoints, &limits);
        } else {
            self.run_straight_lines::<true>(budget, breakpoints, &limits);
        }
    }

    #[inline(never)]
    fn run_straight_lines<const HAS_LIMITS: bool>(
        &mut self,
        budget: u64,
        breakpoints: &Breakpoints,
        limits: &FastLimits,
    ) {
        let budget = usize::try_from(budget).unwrap_or(usize::MAX).min(usize::MAX / 4);
        let mut left = budget;
        let mut mar = self.mar;
        let is_in_memory = self.program.analysis.calls == CallStyle::Memory;
        let memory = &mut *self.memory;
        let calls = &mut self.calls;
        let write_times = &mut self.write_times;
        let mut state = FastState::<HAS_LIMITS> {
            ic: self.ic,
            ac: self.ac,
            ir: self.ir,
            memory,
            calls,
            write_times,
            is_in_memory,
            limits,
        };
        loop {
            let first = state.ic;
            let jump = state.run_straight_line(
                (first + (2 * left).min(breakpoints.distance_to_next(first))).min(LAST_WORD),
            );
            left -= (state.ic - first) / 2;
            mar = if state.ic > first { state.ic - 2 } else { mar };
            let Some(target) = jump else { break };
            state.ic = target;
        }
        self.ic = state.ic;
        self.ac = state.ac;
        self.ir = state.ir;
        self.mar = mar;
        self.steps += (budget - left) as u64;
    }
}

/// The machine while the fast path runs. `limits` are tested only if `HAS_LIMITS`.
struct FastState<'a, const HAS_LIMITS: bool> {
    ic: usize,
    ac: i16,
    ir: u16,
    memory: &'a mut Memory,
    calls: &'a mut Vec<Call>,
    write_times: &'a mut WriteTimes,
    is_in_memory: bool,
    limits: &'a FastLimits,
}

impl<const HAS_LIMITS: bool> FastState<'_, HAS_LIMITS> {
    /// Executes instructions up to the address `end`. Returns the target if one of them jumps, or else
    /// `None`.
    #[inline(always)]
    fn run_straight_line(&mut self, end: usize) -> Option<usize> {
        let mut word = self.fetch(end)?;
        macro_rules! step {
            ($opcode:expr) => {{
                let flow = self.execute($opcode, usize::from(word & 0xFFF))?;
                self.ir = word;
                self.ic += 2;
                if let Flow::Jump(target) = flow {
                    return Some(target);
                }
                word = self.fetch(end)?;
            }};
        }
        // Code for an accumulator machine loads, computes, stores and jumps, in that order. Testing for each
        // of those opcodes in turn costs less than one jump through a table.
        macro_rules! expect {
            ($($opcode:ident)*) => { $(if word >> 12 == $opcode { step!($opcode) })* };
        }
        loop {
            expect!(LD ML DV SB);
            while word >> 12 == AD {
                step!(AD);
            }
            expect!(MM JZ JP);
            if word >> 12 != LD {
                step!(word >> 12);
            }
        }
    }

    #[inline(always)]
    fn fetch(&self, end: usize) -> Option<u16> {
        if self.ic < end { word_at(self.memory, self.ic) } else { None }
    }

    #[inline(always)]
    fn is_branch_taken(&self, opcode: u16) -> bool {
        if opcode == JZ { self.ac == 0 } else { self.ac < 0 }
    }

    /// Addresses count bytes, so a store to `x` also changes the words at `x - 1` and `x + 1`.
    #[inline(always)]
    fn is_watched(&self, x: usize) -> bool {
        HAS_LIMITS && [x.wrapping_sub(1), x, x + 1].into_iter().any(|address| self.limits.watches(address))
    }

    /// Executes one instruction, or returns `None` to bail out. The traps of compiled code divide by zero, so
    /// they bail out too.
    #[inline(always)]
    fn execute(&mut self, opcode: u16, x: usize) -> Option<Flow> {
        let operand = || word_at(self.memory, x).map(|word| word as i16);
        match opcode {
            JP => return Some(Flow::Jump(x)),
            JZ | JN if self.is_branch_taken(opcode) => return Some(Flow::jump(x)),
            JZ | JN => {}
            OS if x == 0 => {}
            LV => self.ac = x as i16,
            AD => self.ac = self.ac.wrapping_add(operand()?),
            SB => self.ac = self.ac.wrapping_sub(operand()?),
            ML => self.ac = self.ac.wrapping_mul(operand()?),
            DV => self.ac = self.ac.checked_div(operand()?)?,
            LD => self.ac = operand()?,
            // A store to the last word sets the stack pointer of the OS services, which the plain path
            // records.
            MM if x < LAST_WORD && !self.is_watched(x) => {
                self.write_times.store(self.memory, self.ic, x);
                set_word(self.memory, x, self.ac as u16);
            }
            SC if x < LAST_WORD => return self.call(x).map(Flow::Jump),
            RS if x < LAST_WORD => return self.return_from_call(x).map(Flow::Jump),
            _ => return None,
        }
        Some(Flow::Next)
    }

    /// Whether ending the activation of the routine at `entry` leaves too few calls.
    #[inline(always)]
    fn ends_too_many(&self, entry: usize) -> bool {
        HAS_LIMITS
            && self.calls.iter().take(self.limits.min_depth).any(|call| usize::from(call.entry) == entry)
    }

    #[inline(always)]
    fn call(&mut self, x: usize) -> Option<usize> {
        if self.calls.len() >= MAX_CALLS.min(self.limits.max_depth)
            || self.is_in_memory && (self.is_watched(x) || self.ends_too_many(x))
        {
            return None;
        }
        if self.is_in_memory {
            set_word(self.memory, x, self.ic as u16 + 2);
            end_activation(self.calls, x);
        }
        self.calls.push(Call { site: self.ic as u16, entry: x as u16, time: self.write_times.tick() });
        Some(x + 2 * usize::from(self.is_in_memory))
    }

    #[inline(always)]
    fn return_from_call(&mut self, x: usize) -> Option<usize> {
        if !self.is_in_memory {
            let may_pop = self.calls.len() > self.limits.min_depth;
            return self.calls.pop_if(|_| may_pop).map(|call| usize::from(call.site) + 2);
        }
        if self.ends_too_many(x) {
            return None;
        }
        let back = word_at(self.memory, x)?;
        end_activation(self.calls, x);
        Some(back.into())
    }
}
