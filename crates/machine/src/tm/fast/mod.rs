//! The fast path. The pc lives in a local variable.

mod checked;
pub(crate) mod superinstructions;

use super::call_log::Trail;
use super::instruction::PC;
use super::state::{Program, Tm};
use crate::common::{FastCode, Flow, Limits, Performer};
use crate::{Breakpoints, Lookout, Place};
use superinstructions::{Operands, Operation, RUNS};

/// What a lookout asks of the Tiny Machine.
pub(crate) struct Watch<'a> {
    /// Its depths count every call of the trail.
    limits: Limits,
    /// A bit for each.
    registers: u8,
    /// The register that the height of the stack goes by. Given the location, only a lower one makes a higher stack.
    base: usize,
    lowest_bases: &'a mut [u32],
}

/// With `LOOKS_OUT` it keeps to `watch`.
pub(crate) struct Sprinter<'a, 'w, const LOOKS_OUT: bool> {
    pub registers: &'a mut [i32; 8],
    pub data: &'a mut [i32],
    pub trail: &'a mut Trail,
    pub watch: &'a mut Watch<'w>,
}

impl Program {
    pub(crate) fn decoded(&self) -> impl Iterator<Item = (Operation, Operands)> {
        self.code
            .iter()
            .enumerate()
            .map(|(location, &it)| superinstructions::decode(location, it, &self.conventions))
    }
}

impl Tm {
    pub(crate) fn sprint(&mut self, budget: u64, breakpoints: &Breakpoints, lookout: &mut Lookout) {
        let (conventions, is_idle) = (&self.program.conventions, lookout.is_idle());
        let (mut limits, hidden) = (Limits::of(lookout), usize::from(conventions.has_bare_start));
        limits.most_depth = limits.most_depth.saturating_add(hidden);
        limits.least_depth = limits.least_depth.saturating_add(hidden.min(limits.least_depth));
        let registers =
            (0..8).filter(|&it| lookout.places.contains(&Place::Register(it))).map(|it| 1 << it).sum();
        let base =
            conventions.stack_pointer.or(conventions.frame_pointer).map_or(usize::from(PC), usize::from);
        let lowest_bases = lookout.peaks.as_mut().map_or(&mut [][..], |peaks| {
            peaks.lowest_bases.resize(self.program.code.len(), u32::MAX);
            &mut peaks.lowest_bases
        });
        let mut watch = Watch { limits, registers, base, lowest_bases };
        match () {
            () if self.trail.calls.len() < watch.limits.least_depth || registers >> PC == 1 => {}
            () if self.shadow.is_some() => self.sprint_checked(budget, breakpoints, &mut watch),
            () if is_idle => self.sprint_fused::<false>(budget, breakpoints, &mut watch),
            () => self.sprint_fused::<true>(budget, breakpoints, &mut watch),
        }
    }

    #[inline(never)]
    fn sprint_fused<const LOOKS_OUT: bool>(
        &mut self,
        budget: u64,
        breakpoints: &Breakpoints,
        watch: &mut Watch<'_>,
    ) {
        let (start, mut registers) = (self.location(), self.registers);
        registers[usize::from(PC)] = 0;
        let code = self.program.fast_code.get_or_init(|| FastCode::new(RUNS, self.program.decoded()));
        let mut sprinter = Sprinter::<LOOKS_OUT> {
            registers: &mut registers,
            data: &mut self.data,
            trail: &mut self.trail,
            watch,
        };
        let progress = code.sprint(&mut sprinter, start, budget, breakpoints);
        registers[usize::from(PC)] = progress.next as i32;
        (self.registers, self.previous, self.steps) =
            (registers, progress.last.unwrap_or(self.previous), self.steps + progress.steps);
    }
}

impl<const LOOKS_OUT: bool> Performer for Sprinter<'_, '_, LOOKS_OUT> {
    type Operation = Operation;
    type Operands = Operands;
    const RUNS: &'static [&'static [Operation]] = RUNS;

    #[inline(always)]
    fn perform(
        &mut self,
        operation: Operation,
        &Operands { r, s, t, d }: &Operands,
        location: usize,
    ) -> Flow {
        let Self { registers, data, trail, watch } = self;
        if LOOKS_OUT && let Some(lowest) = watch.lowest_bases.get_mut(location) {
            // A base that is not set yet counts as the highest.
            let base = (registers[watch.base & 7] as u32).wrapping_sub(1).min(u32::MAX - 1);
            if base < *lowest {
                *lowest = base;
                return Flow::GiveUp;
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
            Operation::Store if address < data.len() && !(LOOKS_OUT && watch.limits.watches(address)) => {
                data[address] = register(r);
                trail.store(address, location);
                return Flow::Next;
            }
            Operation::Jump => return Flow::Jump(d as usize),
            Operation::Branch if t >> (register(r).signum() + 1) & 1 == 1 => return Flow::jump(d as usize),
            Operation::Branch => return Flow::Next,
            Operation::Call if !LOOKS_OUT || trail.calls.len() < watch.limits.most_depth => {
                trail.call(location, d as usize, register(t));
                return Flow::Jump(d as usize);
            }
            Operation::Return
                if let Some(&word) = data.get(address)
                    && (!LOOKS_OUT || trail.calls.len() > watch.limits.least_depth) =>
            {
                trail.land(word as u32 as usize);
                return Flow::Jump(word as u32 as usize);
            }
            _ => return Flow::GiveUp,
        };
        if LOOKS_OUT && watch.registers >> (r & 7) & 1 == 1 {
            return Flow::GiveUp;
        }
        registers[usize::from(r & 7)] = value;
        Flow::Next
    }
}
