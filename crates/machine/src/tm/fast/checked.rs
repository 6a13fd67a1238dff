//! The fast path of a checked run. It has shortcuts for ordinary values, and runs the plain path's rules on
//! the rest.

use super::superinstructions::{CheckLevel, Operands, Operation, SUPERINSTRUCTIONS};
use super::{FastState, TmLimits};
use crate::Breakpoints;
use crate::common::{Executor, FastCode, Flow};
use crate::tm::check::shadow::{Base, LastStore, Provenance, Shadow, Taint};
use crate::tm::instruction::{Opcode, PC};
use crate::tm::state::{Program, Tm};

struct CheckedState<'a, 'w> {
    machine: &'a mut Tm,
    shadow: &'a mut Shadow,
    tm_limits: &'a mut TmLimits<'w>,
}

impl Program {
    fn check_level(&self, location: usize, operation: Operation, shadow: &Shadow) -> CheckLevel {
        let instruction = self.code[location];
        let is_base = |register: u8| shadow.bases[usize::from(register)].is_some();
        match (self.static_checks(location).filter(|static_checks| !static_checks.is_risky), operation) {
            (None, _) => CheckLevel::Full,
            (_, Operation::Add) if is_base(instruction.s) || is_base(instruction.t) => CheckLevel::Full,
            (_, Operation::Store) if is_base(instruction.r) => CheckLevel::Full,
            (_, Operation::LoadConstant) if instruction.opcode != Opcode::LoadConstant => CheckLevel::Full,
            (Some(static_checks), Operation::Load) if static_checks.local_scope.is_some() => {
                CheckLevel::Local
            }
            _ => CheckLevel::Values,
        }
    }
}

impl Tm {
    #[inline(never)]
    pub(crate) fn run_fast_checked(
        &mut self,
        budget: u64,
        breakpoints: &Breakpoints,
        tm_limits: &mut TmLimits<'_>,
    ) {
        let program = self.program.clone();
        let start = self.location();
        let Some(mut shadow) = self.shadow.take() else { return };
        let code = program.checked_code.get_or_init(|| {
            let with_check_level = |(location, (operation, operands))| {
                (operation, (operands, program.check_level(location, operation, &shadow)))
            };
            FastCode::new(SUPERINSTRUCTIONS, program.decoded().enumerate().map(with_check_level))
        });
        self.registers[usize::from(PC)] = 0;
        let mut state = CheckedState { machine: self, shadow: &mut shadow, tm_limits };
        let progress = code.run_fast(&mut state, start, budget, breakpoints);
        self.registers[usize::from(PC)] = progress.next as i32;
        self.previous = progress.last.unwrap_or(self.previous);
        self.steps += progress.steps;
        self.shadow = Some(shadow);
    }
}

impl CheckedState<'_, '_> {
    #[inline(never)]
    fn execute_with_all_checks(
        &mut self,
        operation: Operation,
        operands: &Operands,
        location: usize,
    ) -> Flow {
        let instruction = self.machine.program.code[location];
        self.machine.registers[usize::from(PC)] = location as i32;
        let passes = self.machine.find_suspicion(self.shadow, instruction).is_none();
        let update = passes.then(|| self.machine.shadow_update(self.shadow, instruction));
        self.machine.registers[usize::from(PC)] = 0;
        match update {
            Some(update) => self.execute_then((operation, operands, location), |shadow| shadow.apply(update)),
            None => Flow::Bailout,
        }
    }

    /// Executes `operation` and then calls `update_shadow`, unless the operation bailed out.
    #[inline(always)]
    fn execute_then(
        &mut self,
        (operation, operands, location): (Operation, &Operands, usize),
        update_shadow: impl FnOnce(&mut Shadow),
    ) -> Flow {
        let Tm { registers, data, call_log, .. } = self.machine;
        let flow = FastState::<true> { registers, data, call_log, tm_limits: self.tm_limits }
            .execute(operation, operands, location);
        if !matches!(flow, Flow::Bailout) {
            update_shadow(self.shadow);
        }
        flow
    }
}

impl Executor for CheckedState<'_, '_> {
    type Operation = Operation;
    type Operands = (Operands, CheckLevel);
    const SUPERINSTRUCTIONS: &'static [&'static [Operation]] = SUPERINSTRUCTIONS;

    #[inline(always)]
    fn execute(
        &mut self,
        operation: Operation,
        (operands, check_level): &Self::Operands,
        location: usize,
    ) -> Flow {
        let shadow = &*self.shadow;
        let step = (operation, operands, location);
        let [r, s, t] = [operands.r, operands.s, operands.t].map(|register| usize::from(register & 7));
        let is_number = |at: usize| matches!(shadow.registers[at].taint, Taint::Number | Taint::Constant);
        let is_tainted =
            |at: usize| matches!(shadow.registers[at].taint, Taint::Unset(_) | Taint::AlreadyReported);
        let address = operands.d.wrapping_add(self.machine.registers[s]) as u32 as usize;
        let made = |taint| Provenance { taint, origin: Some(location as u32), ..Provenance::default() };
        match operation {
            _ if *check_level == CheckLevel::Full => {}
            Operation::Jump | Operation::Call => return self.execute_then(step, |_| {}),
            Operation::Branch if !is_tainted(r) => return self.execute_then(step, |_| {}),
            Operation::LoadConstant => {
                return self.execute_then(step, |shadow| shadow.registers[r] = made(Taint::Constant));
            }
            Operation::Add if shadow.registers[s].base.or(shadow.registers[t].base).is_some() => {}
            Operation::Add | Operation::Subtract | Operation::Multiply | Operation::Divide
                if is_number(s) && is_number(t) =>
            {
                return self.execute_then(step, |shadow| shadow.registers[r] = made(Taint::Number));
            }
            Operation::Load
                if !is_tainted(s)
                    && let Some(&Some(LastStore { provenance, .. })) = shadow.cells.get(address)
                    && (*check_level == CheckLevel::Values
                        || !self.machine.loads_a_leftover(location, address)) =>
            {
                return self.execute_then(step, |shadow| shadow.registers[r] = provenance);
            }
            Operation::Store
                if !is_tainted(s)
                    && let through = shadow.bases[s].or(shadow.registers[s].base)
                    && let Some(Some(earlier)) = shadow.cells.get(address)
                    && earlier.through == through =>
            {
                return self.execute_then(step, |shadow| {
                    let provenance =
                        Provenance { was_saved: through != Some(Base::Globals), ..shadow.registers[r] };
                    shadow.cells[address] =
                        Some(LastStore { provenance, through, location: location as u32 });
                });
            }
            _ => {}
        }
        self.execute_with_all_checks(operation, operands, location)
    }
}
