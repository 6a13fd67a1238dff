//! What a checked run finds suspect. Loading an unwritten cell is not: right code loads values that it never uses.

mod propagate;
pub(crate) mod shadow;

use mvd_source::{Message, message};

use super::instruction::{Instruction, Opcode, PC};
use super::state::{Concern, Program, Tm};
use crate::{Role, Shape, Storage, Suspicion};
use shadow::{Base, Mark, Mistake, Nature, Shadow};

type Finding = (Mistake, Suspicion);
type Rule = fn(&Tm, &Shadow, Instruction) -> Option<Finding>;

fn finding(mistake: Mistake, message: Message, origin: Option<u32>) -> Option<Finding> {
    Some((mistake, Suspicion { message, origin: origin.map(|origin| origin as usize) }))
}

impl Program {
    fn is_hole(&self, location: usize) -> bool {
        location != self.code.len() && location < self.code_size && self.listing.index_of(location).is_none()
    }

    #[inline(always)]
    pub(crate) fn concern(&self, location: usize) -> Option<&Concern> {
        let find =
            || self.code.iter().enumerate().map(|(location, &it)| self.find_concern(location, it)).collect();
        self.concerns.get_or_init(find).get(location)
    }

    fn find_concern(&self, location: usize, it: Instruction) -> Concern {
        if self.is_compiled {
            let is_in_frame = Some(it.s) == self.conventions.frame_pointer;
            let local = self.symbols.stored_in(Storage::InFrame(it.d), location);
            let local = local.filter(|variable| is_in_frame && variable.role == Role::Variable);
            let is_risky = self.symbols.subscript_at(location).is_some();
            return Concern { is_risky, local_scope: local.map(|variable| variable.scope.clone()) };
        }
        let may_jump = it.writes(PC) || it.opcode.is_conditional_jump();
        let is_risky = it.is_indirect_jump()
            || self.is_hole(location + 1)
            || may_jump && it.target(location).is_none_or(|target| self.is_hole(target));
        Concern { is_risky, local_scope: None }
    }
}

impl Tm {
    #[inline(always)]
    pub(crate) fn suspect(&self, shadow: &Shadow, it: Instruction) -> Option<Finding> {
        if self.may_be_suspect(shadow, it) { self.apply_rules(shadow, it) } else { None }
    }

    /// What each rule needs before it can find anything. It spares nearly every step the rules themselves.
    #[inline(always)]
    fn may_be_suspect(&self, shadow: &Shadow, it: Instruction) -> bool {
        let nature = |register: u8| shadow.registers[usize::from(register & 7)].nature;
        let is_unset = |register| matches!(nature(register), Nature::Unset(_));
        let is_odd = match it.opcode {
            Opcode::Out => true,
            Opcode::Multiply | Opcode::Divide => {
                nature(it.s) == Nature::DataAddress || nature(it.t) == Nature::DataAddress
            }
            Opcode::Load => is_unset(it.s),
            Opcode::Store => is_unset(it.s) || self.overlapped(shadow, it).is_some(),
            jump => jump.is_conditional_jump() && is_unset(it.r),
        };
        is_odd || self.program.concern(self.location()).is_none_or(|concern| concern.is_risky)
    }

    fn apply_rules(&self, shadow: &Shadow, it: Instruction) -> Option<Finding> {
        if shadow.reported.contains(&Mistake::WildJump) {
            return None;
        }
        // Our compilers' code has none of the others, but for what a bad index does to it.
        let rules: &[Rule] = match self.program.is_compiled {
            true => &[Self::index_too_large, Self::unset_value],
            false => {
                &[Self::false_return, Self::unset_value, Self::overlap, Self::address_as_value, Self::hole]
            }
        };
        rules
            .iter()
            .filter_map(|rule| rule(self, shadow, it))
            .find(|(mistake, _)| !shadow.reported.contains(mistake))
    }

    fn overlap(&self, shadow: &Shadow, it: Instruction) -> Option<Finding> {
        let earlier = (it.opcode == Opcode::Store).then(|| self.overlapped(shadow, it))??;
        let address = self.effective_address(it);
        let message = match earlier.through {
            Some(Base::Globals) => message!("tm-check-frame-on-global", address = address),
            _ => message!("tm-check-global-on-frame", address = address),
        };
        finding(Mistake::Overlap, message, Some(earlier.location))
    }

    fn false_return(&self, shadow: &Shadow, it: Instruction) -> Option<Finding> {
        if !it.is_indirect_jump() || self.program.conventions.is_call(self.location()) {
            return None;
        }
        let (mark, target) = (self.mark_made(shadow, it), self.destination(it)?);
        let site = (target as usize).wrapping_sub(1);
        let is_false = match mark.nature {
            Nature::Excused => false,
            Nature::Unset(_) => true,
            // That of a call which has already returned.
            Nature::CodeAddress => {
                mark.was_kept
                    && self.program.conventions.is_call(site)
                    && self.trail.calls.iter().rev().all(|call| call.site as usize != site)
            }
            Nature::Constant if self.program.code.get(site).is_some_and(|before| before.writes(PC)) => false,
            _ => mark.was_kept,
        };
        let stored = shadow.cells.get(self.effective_address(it) as usize).copied().flatten();
        let origin =
            stored.filter(|_| it.opcode == Opcode::Load).map(|stored| stored.location).or(mark.origin);
        let origin = origin.filter(|&origin| origin as usize != self.location());
        is_false
            .then(|| finding(Mistake::WildJump, message!("tm-check-false-return", value = target), origin))?
    }

    fn unset_value(&self, shadow: &Shadow, it: Instruction) -> Option<Finding> {
        let (register, effect) = match it.opcode {
            Opcode::Out => (it.r, message!("tm-check-is-printed")),
            Opcode::Load | Opcode::Store => (it.s, message!("tm-check-is-followed")),
            jump if jump.is_conditional_jump() => (it.r, message!("tm-check-is-tested")),
            _ => return None,
        };
        let Mark { nature: Nature::Unset(address), origin: Some(origin), .. } =
            self.mark_of(shadow, register)
        else {
            return None;
        };
        let is_excused =
            shadow.cells.get(address as usize)?.is_some_and(|stored| stored.mark.nature == Nature::Excused);
        let load = self.program.instruction(origin as usize)?;
        let variable = self.program.symbols.stored_in(Storage::InFrame(load.d), origin as usize);
        let message = match variable.filter(|_| Some(load.s) == self.program.conventions.frame_pointer) {
            Some(variable) => {
                message!("tm-check-unset-variable", effect = effect, name = variable.name.as_str())
            }
            None => message!("tm-check-unset-cell", effect = effect, address = address),
        };
        finding(Mistake::At(origin as usize), message, Some(origin)).filter(|_| !is_excused)
    }

    fn address_as_value(&self, shadow: &Shadow, it: Instruction) -> Option<Finding> {
        let is_data = |&register: &u8| self.mark_of(shadow, register).nature == Nature::DataAddress;
        let register = match it.opcode {
            Opcode::Out => it.r,
            Opcode::Multiply | Opcode::Divide => [it.s, it.t].into_iter().find(is_data)?,
            _ => return None,
        };
        let (mark, value) = (self.mark_of(shadow, register), self.operand(register));
        let message = match (it.opcode, mark.nature) {
            (Opcode::Out, Nature::CodeAddress) => message!("tm-check-code-address-printed", value = value),
            (Opcode::Out, Nature::DataAddress) => message!("tm-check-address-printed", value = value),
            (Opcode::Out, _) => return None,
            _ => message!("tm-check-address-in-arithmetic", value = value),
        };
        finding(
            Mistake::At(mark.origin.map_or(self.location(), |origin| origin as usize)),
            message,
            mark.origin,
        )
    }

    /// It is said of the instruction that leads there, since a hole has no line.
    fn hole(&self, _shadow: &Shadow, it: Instruction) -> Option<Finding> {
        let next = usize::try_from(self.destination(it)?).ok()?;
        self.program
            .is_hole(next)
            .then(|| finding(Mistake::WildJump, message!("tm-check-hole", location = next), None))?
    }

    /// The compiler marks the subtraction that finds an element: the array's base less the index.
    fn index_too_large(&self, _shadow: &Shadow, it: Instruction) -> Option<Finding> {
        let name = self.program.symbols.subscript_at(self.location())?;
        let size = match self.program.symbols.named(name, self.location())?.shape {
            Shape::Vector(size) => size,
            _ => self.array_at(&self.activations(), self.operand(it.s))?.2,
        };
        let index = self.operand(it.t);
        let message = || message!("tm-check-index", name = name, index = index, size = size);
        (i64::from(index) >= size as i64).then(|| finding(Mistake::At(self.location()), message(), None))?
    }

    /// Where the pc will be after `it`, unless that halts or faults.
    fn destination(&self, it: Instruction) -> Option<i32> {
        let address = self.effective_address(it);
        match it.opcode {
            Opcode::Halt => None,
            jump if jump.jumps_on(self.operand(it.r)) => Some(address),
            _ if !it.writes(PC) => Some(self.operand(PC)),
            Opcode::Load => self.word(address),
            Opcode::LoadAddress => Some(address),
            Opcode::LoadConstant => Some(it.d),
            Opcode::In => None,
            arithmetic => arithmetic.apply(self.operand(it.s), self.operand(it.t)),
        }
    }
}
