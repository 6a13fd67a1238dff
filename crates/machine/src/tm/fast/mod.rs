//! The TM's fast path. It keeps the pc in a local variable.

mod checked;
pub(crate) mod superinstructions;

use super::call_log::CallLog;
use super::instruction::PC;
use super::state::{Program, Tm};
use crate::common::{Executor, FastCode, FastLimits, Flow};
use crate::{Breakpoints, Lookout, Place};
use superinstructions::{Operands, Operation, SUPERINSTRUCTIONS};

/// The [`FastLimits`], with what only the TM needs.
pub(crate) struct TmLimits<'a> {
    /// Its depths count every call in the log, including the hidden one of the startup code.
    limits: FastLimits,
    /// The watched registers, one bit for each.
    registers: u8,
    /// The register that the height of the stack follows from. At any one location, the stack can be higher
    /// than before only if this register is lower.
    base: usize,
    lowest_bases: &'a mut [u32],
}

/// The machine while the fast path runs. `tm_limits` are tested only if `HAS_LIMITS`.
pub(crate) struct FastState<'a, 'w, const HAS_LIMITS: bool> {
    pub registers: &'a mut [i32; 8],
    pub data: &'a mut [i32],
    pub call_log: &'a mut CallLog,
    pub tm_limits: &'a mut TmLimits<'w>,
}

impl Program {
    pub(crate) fn decoded(&self) -> impl Iterator<Item = (Operation, Operands)> {
        self.code.iter().enumerate().map(|(location, &instruction)| {
            superinstructions::decode(location, instruction, &self.conventions)
        })
    }
}

impl Tm {
    pub(crate) fn run_fast(&mut self, budget: u64, breakpoints: &Breakpoints, lookout: &mut Lookout) {
        let conventions = &self.program.conventions;
        let is_empty = lookout.is_empty();
        let mut limits = FastLimits::of(lookout);
        let hidden = usize::from(conventions.has_startup_stub);
        limits.max_depth = limits.max_depth.saturating_add(hidden);
        limits.min_depth = limits.min_depth.saturating_add(hidden.min(limits.min_depth));
        let registers = (0..8)
            .filter(|&index| lookout.places.contains(&Place::Register(index)))
            .map(|index| 1 << index)
            .sum();
        let base =
            conventions.stack_pointer.or(conventions.frame_pointer).map_or(usize::from(PC), usize::from);
        let lowest_bases = lookout.peaks.as_mut().map_or(&mut [][..], |peaks| {
            peaks.lowest_bases.resize(self.program.code.len(), u32::MAX);
            &mut peaks.lowest_bases
        });
        let mut tm_limits = TmLimits { limits, registers, base, lowest_bases };
        let watches_pc = registers >> PC == 1;
        if self.call_log.calls.len() < tm_limits.limits.min_depth || watches_pc {
            return;
        }
        if self.shadow.is_some() {
            self.run_fast_checked(budget, breakpoints, &mut tm_limits);
        } else if is_empty {
            self.run_superinstructions::<false>(budget, breakpoints, &mut tm_limits);
        } else {
            self.run_superinstructions::<true>(budget, breakpoints, &mut tm_limits);
        }
    }

    #[inline(never)]
    fn run_superinstructions<const HAS_LIMITS: bool>(
        &mut self,
        budget: u64,
        breakpoints: &Breakpoints,
        tm_limits: &mut TmLimits<'_>,
    ) {
        let start = self.location();
        let mut registers = self.registers;
        registers[usize::from(PC)] = 0;
        let code =
            self.program.fast_code.get_or_init(|| FastCode::new(SUPERINSTRUCTIONS, self.program.decoded()));
        let mut state = FastState::<HAS_LIMITS> {
            registers: &mut registers,
            data: &mut self.data,
            call_log: &mut self.call_log,
            tm_limits,
        };
        let progress = code.run_fast(&mut state, start, budget, breakpoints);
        registers[usize::from(PC)] = progress.next as i32;
        self.registers = registers;
        self.previous = progress.last.unwrap_or(self.previous);
        self.steps += progress.steps;
    }
}

impl<const HAS_LIMITS: bool> Executor for FastState<'_, '_, HAS_LIMITS> {
    type Operation = Operation;
    type Operands = Operands;
    const SUPERINSTRUCTIONS: &'static [&'static [Operation]] = SUPERINSTRUCTIONS;

    #[inline(always)]
    fn execute(
        &mut self,
        operation: Operation,
        &Operands { r, s, t, d }: &Operands,
        location: usize,
    ) -> Flow {
        let Self { registers, data, call_log, tm_limits } = self;
        if HAS_LIMITS && let Some(lowest) = tm_limits.lowest_bases.get_mut(location) {
            // A register that is still 0 has not been set up, and counts as the highest base.
            let base = (registers[tm_limits.base & 7] as u32).wrapping_sub(1).min(u32::MAX - 1);
            if base < *lowest {
                *lowest = base;
                return Flow::Bailout;
            }
        }
        let register = |index: u8| registers[usize::from(index & 7)];
        let address = d.wrapping_add(register(s)) as u32 as usize;
        let value = match operation {
            Operation::Add => register(s).wrapping_add(register(t)),
            Operation::Subtract => register(s).wrapping_sub(register(t)),
            Operation::Multiply => register(s).wrapping_mul(register(t)),
            Operation::Divide if let Some(quotient) = register(s).checked_div(register(t)) => quotient,
            Operation::Load if let Some(&word) = data.get(address) => word,
            Operation::LoadAddress => address as i32,
            Operation::LoadConstant => d,
            Operation::Store
                if address < data.len() && !(HAS_LIMITS && tm_limits.limits.watches(address)) =>
            {
                data[address] = register(r);
                call_log.record_store(address, location);
                return Flow::Next;
            }
            Operation::Jump => return Flow::Jump(d as usize),
            Operation::Branch if t >> (register(r).signum() + 1) & 1 == 1 => return Flow::jump(d as usize),
            Operation::Branch => return Flow::Next,
            Operation::Call if !HAS_LIMITS || call_log.calls.len() < tm_limits.limits.max_depth => {
                call_log.record_call(location, d as usize, register(t));
                return Flow::Jump(d as usize);
            }
            // A jump through a cell that does not end the newest call is left to `calls.rs`.
            Operation::Return
                if let Some(&word) = data.get(address)
                    && (!HAS_LIMITS || call_log.calls.len() > tm_limits.limits.min_depth)
                    && call_log.try_record_return(word as u32 as usize) =>
            {
                return Flow::Jump(word as u32 as usize);
            }
            _ => return Flow::Bailout,
        };
        if HAS_LIMITS && tm_limits.registers >> (r & 7) & 1 == 1 {
            return Flow::Bailout;
        }
        registers[usize::from(r & 7)] = value;
        Flow::Next
    }
}
