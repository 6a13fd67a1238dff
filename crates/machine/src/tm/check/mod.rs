//! The rules of a checked run. Loading a cell that was never written breaks none of them, because right code
//! loads values that it never uses. The warning comes when such a value is printed, tested or used as an
//! address.

mod propagate;
pub(crate) mod shadow;

use mvd_source::{Message, message};

use super::calls::JumpKind;
use super::instruction::{Instruction, Opcode, PC};
use super::state::{Program, StaticChecks, Tm};
use crate::{Role, Shape, Storage, Suspicion, SuspicionKind};
use shadow::{Base, Provenance, Shadow, Taint, WarningKey};

type Finding = (WarningKey, Suspicion);
type Rule = fn(&Tm, &Shadow, Instruction) -> Option<Finding>;

fn finding(key: WarningKey, message: Message, origin: Option<u32>) -> Option<Finding> {
    Some((key, Suspicion::new(message, origin.map(|origin| origin as usize))))
}

fn of_kind(kind: SuspicionKind, finding: Option<Finding>) -> Option<Finding> {
    finding.map(|(key, suspicion)| (key, suspicion.of_kind(kind)))
}

impl Program {
    /// Whether the file gave no instruction for `location`. The location just after the code does not count,
    /// since many programs halt by running into it.
    fn is_hole(&self, location: usize) -> bool {
        location != self.code.len() && location < self.code_size && self.listing.index_of(location).is_none()
    }

    #[inline(always)]
    pub(crate) fn static_checks(&self, location: usize) -> Option<&StaticChecks> {
        let find = || {
            self.code
                .iter()
                .enumerate()
                .map(|(location, &instruction)| self.find_static_checks(location, instruction))
                .collect()
        };
        self.static_checks.get_or_init(find).get(location)
    }

    fn find_static_checks(&self, location: usize, instruction: Instruction) -> StaticChecks {
        if self.is_compiled {
            let is_in_frame = Some(instruction.s) == self.conventions.frame_pointer;
            let local = self.symbols.stored_in(Storage::InFrame(instruction.d), location);
            let local = local.filter(|variable| is_in_frame && variable.role == Role::Variable);
            let is_risky = self.symbols.subscript_at(location).is_some();
            return StaticChecks { is_risky, local_scope: local.map(|variable| variable.scope.clone()) };
        }
        let may_jump = instruction.writes(PC) || instruction.opcode.is_conditional_jump();
        let is_risky = instruction.is_indirect_jump()
            || self.is_hole(location + 1)
            || may_jump && instruction.target(location).is_none_or(|target| self.is_hole(target));
        StaticChecks { is_risky, local_scope: None }
    }
}

impl Tm {
    #[inline(always)]
    pub(crate) fn find_suspicion(&self, shadow: &Shadow, instruction: Instruction) -> Option<Finding> {
        if self.may_be_suspect(shadow, instruction) { self.apply_rules(shadow, instruction) } else { None }
    }

    /// A quick test of what some rule needs in order to find anything. Nearly every step fails it, and so
    /// skips the rules.
    #[inline(always)]
    fn may_be_suspect(&self, shadow: &Shadow, instruction: Instruction) -> bool {
        let taint = |register: u8| shadow.registers[usize::from(register & 7)].taint;
        let is_unset = |register| matches!(taint(register), Taint::Unset(_));
        let is_odd = match instruction.opcode {
            Opcode::Out => true,
            Opcode::Multiply | Opcode::Divide => {
                taint(instruction.s) == Taint::DataAddress || taint(instruction.t) == Taint::DataAddress
            }
            Opcode::Load => is_unset(instruction.s),
            Opcode::Store => is_unset(instruction.s) || self.overlapped(shadow, instruction).is_some(),
            jump => jump.is_conditional_jump() && is_unset(instruction.r),
        };
        is_odd
            || self.program.static_checks(self.location()).is_none_or(|static_checks| static_checks.is_risky)
    }

    fn apply_rules(&self, shadow: &Shadow, instruction: Instruction) -> Option<Finding> {
        if shadow.reported.contains(&WarningKey::WildJump) {
            return None;
        }
        // Our own compilers' code can break only these two rules, unless a bad index has already damaged it.
        let rules: &[Rule] = if self.program.is_compiled {
            &[Self::check_index, Self::check_unset_value]
        } else {
            &[
                Self::check_return,
                Self::check_unset_value,
                Self::check_overlap,
                Self::check_address_as_value,
                Self::check_hole,
            ]
        };
        rules
            .iter()
            .filter_map(|rule| rule(self, shadow, instruction))
            .find(|(key, _)| !shadow.reported.contains(key))
    }

    fn check_overlap(&self, shadow: &Shadow, instruction: Instruction) -> Option<Finding> {
        let earlier =
            (instruction.opcode == Opcode::Store).then(|| self.overlapped(shadow, instruction))??;
        let address = self.effective_address(instruction);
        let message = match earlier.through {
            Some(Base::Globals) => message!("tm-check-frame-on-global", address = address),
            _ => message!("tm-check-global-on-frame", address = address),
        };
        finding(WarningKey::Overlap, message, Some(earlier.location))
    }

    /// Checks a jump through a cell or a register that is neither a call nor the return from one.
    fn check_return(&self, shadow: &Shadow, instruction: Instruction) -> Option<Finding> {
        if !instruction.is_indirect_jump() || self.program.conventions.is_call(self.location()) {
            return None;
        }
        let target = self.destination(instruction);
        if target
            .is_some_and(|target| self.classify_jump(instruction, target as u32 as usize) != JumpKind::Other)
        {
            return None;
        }
        if let Some(right) = self.register_that_finds_return_address(instruction) {
            let message = message!(
                "tm-check-return-register",
                used = instruction.s,
                right = right,
                offset = instruction.d
            );
            return finding(WarningKey::WildJump, message, None);
        }
        let target = target?;
        let provenance = self.provenance_of_result(shadow, instruction);
        if !self.is_false_return(shadow, instruction, provenance, target as u32 as usize) {
            return None;
        }
        let stored = shadow.cells.get(self.effective_address(instruction) as usize).copied().flatten();
        let origin = match stored {
            Some(stored) if instruction.opcode == Opcode::Load => Some(stored.location),
            _ => provenance.origin,
        };
        let origin = origin.filter(|&origin| origin as usize != self.location());
        finding(WarningKey::WildJump, message!("tm-check-false-return", value = target), origin)
    }

    /// For an `LD 7,d(s)` that misses the return address: the frame's register, if `d` from there finds it.
    fn register_that_finds_return_address(&self, instruction: Instruction) -> Option<u8> {
        let return_address = self.call_log.calls.last()?.site as i32 + 1;
        let conventions = &self.program.conventions;
        let finds_it = |&register: &u8| {
            self.word(self.operand(register).wrapping_add(instruction.d)) == Some(return_address)
        };
        if instruction.opcode != Opcode::Load {
            return None;
        }
        match conventions.frame_pointer {
            Some(fp) => [fp].into_iter().chain(conventions.stack_pointer).find(finds_it),
            None => (0..PC).find(finds_it),
        }
    }

    /// Whether a jump to `target`, which ends no call, was meant as a return, judging by where its value came from.
    fn is_false_return(
        &self,
        shadow: &Shadow,
        instruction: Instruction,
        provenance: Provenance,
        target: usize,
    ) -> bool {
        let program = &self.program;
        let site = target.wrapping_sub(1);
        let made_by = provenance.origin.and_then(|origin| program.instruction(origin as usize));
        let is_from_memory =
            instruction.opcode == Opcode::Load || made_by.is_some_and(|maker| maker.opcode == Opcode::Load);
        // A global that lies on the return address has been reported as an overlap.
        let should_return =
            !self.call_log.calls.is_empty() && !shadow.reported.contains(&WarningKey::Overlap);
        match provenance.taint {
            Taint::AlreadyReported => false,
            Taint::Unset(_) => true,
            // The address is stale if it belongs to a call that has already returned.
            Taint::CodeAddress => {
                provenance.was_saved
                    && program.conventions.is_call(site)
                    && self.call_log.calls.iter().rev().all(|call| call.site as usize != site)
            }
            // It may be the return from a call that was not recognised.
            Taint::Constant if program.code.get(site).is_some_and(|before| before.writes(PC)) => false,
            _ if provenance.was_saved => true,
            // A table of globals holds the entries of routines. Any other global is no place to go to.
            Taint::Constant => should_return && is_from_memory && !program.conventions.may_be_entry(target),
            Taint::Number => should_return && is_from_memory,
            Taint::DataAddress => should_return,
        }
    }

    fn check_unset_value(&self, shadow: &Shadow, instruction: Instruction) -> Option<Finding> {
        let (register, effect) = match instruction.opcode {
            Opcode::Out => (instruction.r, message!("tm-check-is-printed")),
            Opcode::Load | Opcode::Store => (instruction.s, message!("tm-check-is-followed")),
            jump if jump.is_conditional_jump() => (instruction.r, message!("tm-check-is-tested")),
            _ => return None,
        };
        let Provenance { taint: Taint::Unset(address), origin: Some(origin), .. } =
            self.provenance_of(shadow, register)
        else {
            return None;
        };
        let is_already_reported = shadow
            .cells
            .get(address as usize)?
            .is_some_and(|stored| stored.provenance.taint == Taint::AlreadyReported);
        let load = self.program.instruction(origin as usize)?;
        let variable = self.program.symbols.stored_in(Storage::InFrame(load.d), origin as usize);
        if is_already_reported {
            return None;
        }
        let message = match variable {
            Some(variable) if Some(load.s) == self.program.conventions.frame_pointer => {
                message!("tm-check-unset-variable", effect = effect, name = variable.name.as_str())
            }
            _ => message!("tm-check-unset-cell", effect = effect, address = address),
        };
        of_kind(SuspicionKind::UnsetValue, finding(WarningKey::At(origin as usize), message, Some(origin)))
    }

    fn check_address_as_value(&self, shadow: &Shadow, instruction: Instruction) -> Option<Finding> {
        let is_data = |&register: &u8| self.provenance_of(shadow, register).taint == Taint::DataAddress;
        let register = match instruction.opcode {
            Opcode::Out => instruction.r,
            Opcode::Multiply | Opcode::Divide => [instruction.s, instruction.t].into_iter().find(is_data)?,
            _ => return None,
        };
        let provenance = self.provenance_of(shadow, register);
        let value = self.operand(register);
        let message = match (instruction.opcode, provenance.taint) {
            (Opcode::Out, Taint::CodeAddress) => message!("tm-check-code-address-printed", value = value),
            (Opcode::Out, Taint::DataAddress) => message!("tm-check-address-printed", value = value),
            (Opcode::Out, _) => return None,
            _ => message!("tm-check-address-in-arithmetic", value = value),
        };
        finding(
            WarningKey::At(provenance.origin.map_or(self.location(), |origin| origin as usize)),
            message,
            provenance.origin,
        )
    }

    /// An empty location has no line, so the warning goes on the instruction that leads there.
    fn check_hole(&self, _shadow: &Shadow, instruction: Instruction) -> Option<Finding> {
        let next = usize::try_from(self.destination(instruction)?).ok()?;
        self.program
            .is_hole(next)
            .then(|| finding(WarningKey::WildJump, message!("tm-check-hole", location = next), None))?
    }

    /// An element's address is the array's base minus the index. Our compiler marks that subtraction in the
    /// symbols.
    fn check_index(&self, _shadow: &Shadow, instruction: Instruction) -> Option<Finding> {
        let name = self.program.symbols.subscript_at(self.location())?;
        let size = match self.program.symbols.named(name, self.location())?.shape {
            Shape::Vector(size) => size,
            _ => self.array_at(&self.activations(), self.operand(instruction.s))?.2,
        };
        let index = self.operand(instruction.t);
        let message = || message!("tm-check-index", name = name, index = index, size = size);
        (i64::from(index) >= size as i64).then(|| {
            of_kind(SuspicionKind::OutOfBounds, finding(WarningKey::At(self.location()), message(), None))
        })?
    }

    /// Where the pc will be after `instruction`, unless that halts or faults.
    fn destination(&self, instruction: Instruction) -> Option<i32> {
        let address = self.effective_address(instruction);
        match instruction.opcode {
            Opcode::Halt => None,
            jump if jump.jumps_on(self.operand(instruction.r)) => Some(address),
            _ if !instruction.writes(PC) => Some(self.operand(PC)),
            Opcode::Load => self.word(address),
            Opcode::LoadAddress => Some(address),
            Opcode::LoadConstant => Some(instruction.d),
            Opcode::In => None,
            arithmetic => arithmetic.apply(self.operand(instruction.s), self.operand(instruction.t)),
        }
    }
}
