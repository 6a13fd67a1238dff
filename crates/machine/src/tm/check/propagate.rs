//! How each instruction carries the marks of a checked run along with its values.

use super::shadow::{Base, Left, Mark, Mistake, Nature, Shadow, Stored};
use crate::tm::instruction::{Instruction, Opcode, PC};
use crate::tm::state::Tm;

impl Tm {
    #[inline(always)]
    pub(crate) fn mark_of(&self, shadow: &Shadow, register: u8) -> Mark {
        let (mark, here) = (shadow.registers[usize::from(register)], Some(self.location() as u32));
        match shadow.bases[usize::from(register)] {
            _ if register == PC => Mark { nature: Nature::CodeAddress, origin: here, ..Mark::default() },
            base @ Some(Base::Frame) if mark.nature == Nature::DataAddress => {
                Mark { base, origin: here, ..mark }
            }
            base => Mark { base: base.or(mark.base), ..mark },
        }
    }

    /// The mark of the value that `it` puts in its register.
    #[inline(always)]
    pub(crate) fn mark_made(&self, shadow: &Shadow, it: Instruction) -> Mark {
        let made = |nature| Mark { nature, origin: Some(self.location() as u32), ..Mark::default() };
        let (s, t) = (self.mark_of(shadow, it.s), self.mark_of(shadow, it.t));
        let is_tainted = |mark: &Mark| matches!(mark.nature, Nature::Unset(_) | Nature::Excused);
        let is_address = |mark: Mark| matches!(mark.nature, Nature::DataAddress | Nature::CodeAddress);
        match it.opcode {
            Opcode::LoadConstant => made(Nature::Constant),
            Opcode::In => made(Nature::Number),
            Opcode::Load => {
                let address = self.effective_address(it) as u32;
                match shadow.cells.get(address as usize).copied().flatten() {
                    _ if s.nature == Nature::Excused => s,
                    Some(stored) if !self.loads_a_leftover(self.location(), address as usize) => stored.mark,
                    _ if s.base == Some(Base::Frame) => made(Nature::Unset(address)),
                    _ => made(Nature::Number),
                }
            }
            Opcode::LoadAddress if is_address(s) => Mark { base: s.base, ..made(s.nature) },
            Opcode::LoadAddress => s,
            _ if let Some(tainted) = [s, t].into_iter().find(is_tainted) => tainted,
            Opcode::Add | Opcode::Subtract if is_address(s) && !is_address(t) => s,
            Opcode::Add if is_address(t) && !is_address(s) => t,
            // Globals may lie from address 0 up, where their base is a plain zero.
            Opcode::Add => Mark { base: s.base.xor(t.base), ..made(Nature::Number) },
            _ => made(Nature::Number),
        }
    }

    /// Known only of compiled code, whose variables are.
    #[inline(always)]
    pub(crate) fn loads_a_leftover(&self, location: usize, address: usize) -> bool {
        let scope = self.program.concern(location).and_then(|concern| concern.local_scope.as_ref());
        scope.is_some_and(|scope| self.is_left_over_for(scope, self.trail.calls.last(), address))
    }

    /// Brings `shadow` up to date with `it`, which is about to run and will not fault.
    pub(crate) fn follow(&self, shadow: &mut Shadow, it: Instruction) {
        let mistake = self.suspect(shadow, it).map(|(mistake, _)| mistake);
        shadow.reported.extend(mistake);
        if let Some(Mistake::At(_)) = mistake {
            for register in [it.r, it.s].map(usize::from) {
                if let Nature::Unset(address) = shadow.registers[register].nature {
                    shadow.set_cell(address as usize, Nature::Excused);
                }
            }
        }
        let mut left = self.mark_left(shadow, it);
        if let Left::InRegister(_, mark) = &mut left
            && mistake.is_some()
            && self.program.symbols.subscript_at(self.location()).is_some()
        {
            mark.nature = Nature::Excused;
        }
        shadow.take(left);
    }

    #[inline(always)]
    pub(crate) fn mark_left(&self, shadow: &Shadow, it: Instruction) -> Left {
        if it.opcode != Opcode::Store {
            return if it.r != PC && it.writes(it.r) {
                Left::InRegister(it.r, self.mark_made(shadow, it))
            } else {
                Left::Nothing
            };
        }
        let through = self.mark_of(shadow, it.s).base;
        let mut mark = self.mark_of(shadow, it.r);
        mark.was_kept = through != Some(Base::Globals);
        if self.overlapped(shadow, it).is_some() {
            mark.nature = Nature::Excused;
        }
        Left::InCell(
            self.effective_address(it) as usize,
            Stored { mark, through, location: self.location() as u32 },
        )
    }

    /// The earlier store, through the other base, to the cell that `store` writes.
    #[inline(always)]
    pub(crate) fn overlapped(&self, shadow: &Shadow, store: Instruction) -> Option<Stored> {
        let through = self.mark_of(shadow, store.s).base?;
        let earlier = (*shadow.cells.get(self.effective_address(store) as usize)?)?;
        (earlier.through? != through).then_some(earlier)
    }
}
