//! The fast path of a checked run. It has shortcuts for ordinary values, and asks the plain path's rules about the rest.

use super::superinstructions::{Care, Operands, Operation, RUNS};
use super::{Sprinter, Watch};
use crate::Breakpoints;
use crate::common::{FastCode, Flow, Performer};
use crate::tm::check::shadow::{Base, Mark, Nature, Shadow, Stored};
use crate::tm::instruction::{Opcode, PC};
use crate::tm::state::{Program, Tm};

struct Checker<'a, 'w> {
    machine: &'a mut Tm,
    shadow: &'a mut Shadow,
    watch: &'a mut Watch<'w>,
}

impl Program {
    fn care(&self, location: usize, operation: Operation, shadow: &Shadow) -> Care {
        let it = self.code[location];
        let is_base = |register: u8| shadow.bases[usize::from(register)].is_some();
        match (self.concern(location).filter(|concern| !concern.is_risky), operation) {
            (None, _) => Care::Full,
            (_, Operation::Add) if is_base(it.s) || is_base(it.t) => Care::Full,
            (_, Operation::Store) if is_base(it.r) => Care::Full,
            (_, Operation::LoadConstant) if it.opcode != Opcode::LoadConstant => Care::Full,
            (Some(concern), Operation::Load) if concern.local_scope.is_some() => Care::Local,
            _ => Care::Values,
        }
    }
}

impl Tm {
    #[inline(never)]
    pub(crate) fn sprint_checked(&mut self, budget: u64, breakpoints: &Breakpoints, watch: &mut Watch<'_>) {
        let (program, start) = (self.program.clone(), self.location());
        let Some(mut shadow) = self.shadow.take() else { return };
        let code = program.checked_code.get_or_init(|| {
            let with_care = |(location, (operation, operands))| {
                (operation, (operands, program.care(location, operation, &shadow)))
            };
            FastCode::new(RUNS, program.decoded().enumerate().map(with_care))
        });
        self.registers[usize::from(PC)] = 0;
        let mut checker = Checker { machine: self, shadow: &mut shadow, watch };
        let progress = code.sprint(&mut checker, start, budget, breakpoints);
        self.registers[usize::from(PC)] = progress.next as i32;
        self.previous = progress.last.unwrap_or(self.previous);
        self.steps += progress.steps;
        self.shadow = Some(shadow);
    }
}

impl Checker<'_, '_> {
    #[inline(never)]
    fn perform_in_full(&mut self, operation: Operation, operands: &Operands, location: usize) -> Flow {
        let it = self.machine.program.code[location];
        self.machine.registers[usize::from(PC)] = location as i32;
        let mark =
            self.machine.suspect(self.shadow, it).is_none().then(|| self.machine.mark_left(self.shadow, it));
        self.machine.registers[usize::from(PC)] = 0;
        mark.map_or(Flow::GiveUp, |mark| {
            self.perform_and((operation, operands, location), |it| it.take(mark))
        })
    }

    /// Performs `operation`, and then `leave_mark` unless it was given up.
    #[inline(always)]
    fn perform_and(
        &mut self,
        (operation, operands, location): (Operation, &Operands, usize),
        leave_mark: impl FnOnce(&mut Shadow),
    ) -> Flow {
        let Tm { registers, data, trail, .. } = self.machine;
        let flow = Sprinter::<true> { registers, data, trail, watch: self.watch }
            .perform(operation, operands, location);
        if !matches!(flow, Flow::GiveUp) {
            leave_mark(self.shadow);
        }
        flow
    }
}

impl Performer for Checker<'_, '_> {
    type Operation = Operation;
    type Operands = (Operands, Care);
    const RUNS: &'static [&'static [Operation]] = RUNS;

    #[inline(always)]
    fn perform(&mut self, operation: Operation, (operands, care): &Self::Operands, location: usize) -> Flow {
        let (shadow, step) = (&*self.shadow, (operation, operands, location));
        let [r, s, t] = [operands.r, operands.s, operands.t].map(|register| usize::from(register & 7));
        let is_number = |at: usize| matches!(shadow.registers[at].nature, Nature::Number | Nature::Constant);
        let is_tainted =
            |at: usize| matches!(shadow.registers[at].nature, Nature::Unset(_) | Nature::Excused);
        let address = operands.d.wrapping_add(self.machine.registers[s]) as u32 as usize;
        let made = |nature| Mark { nature, origin: Some(location as u32), ..Mark::default() };
        match operation {
            _ if *care == Care::Full => {}
            Operation::Jump | Operation::Call => return self.perform_and(step, |_| {}),
            Operation::Branch if !is_tainted(r) => return self.perform_and(step, |_| {}),
            Operation::LoadConstant => {
                return self.perform_and(step, |it| it.registers[r] = made(Nature::Constant));
            }
            Operation::Add if shadow.registers[s].base.or(shadow.registers[t].base).is_some() => {}
            Operation::Add | Operation::Subtract | Operation::Multiply | Operation::Divide
                if is_number(s) && is_number(t) =>
            {
                return self.perform_and(step, |it| it.registers[r] = made(Nature::Number));
            }
            Operation::Load
                if !is_tainted(s)
                    && let Some(&Some(Stored { mark, .. })) = shadow.cells.get(address)
                    && (*care == Care::Values || !self.machine.loads_a_leftover(location, address)) =>
            {
                return self.perform_and(step, |it| it.registers[r] = mark);
            }
            Operation::Store
                if !is_tainted(s)
                    && let through = shadow.bases[s].or(shadow.registers[s].base)
                    && let Some(Some(earlier)) = shadow.cells.get(address)
                    && earlier.through == through =>
            {
                return self.perform_and(step, |it| {
                    let mark = Mark { was_kept: through != Some(Base::Globals), ..it.registers[r] };
                    it.cells[address] = Some(Stored { mark, through, location: location as u32 });
                });
            }
            _ => {}
        }
        self.perform_in_full(operation, operands, location)
    }
}
