//! How each instruction carries the marks of a checked run along with its values.

use super::instruction::{Instruction, Opcode, PC};
use super::shadow::{Base, Mark, Mistake, Nature, Shadow, Stored};
use super::state::Tm;

impl Tm {
    pub(super) fn mark_of(&self, shadow: &Shadow, register: u8) -> Mark {
        let (conventions, mark) = (&self.program.conventions, shadow.registers[usize::from(register)]);
        let here = Some(self.location() as u32);
        match register {
            PC => Mark { nature: Nature::CodeAddress, origin: here, ..Mark::default() },
            _ if [conventions.frame_pointer, conventions.stack_pointer].contains(&Some(register)) => {
                let origin = if mark.nature == Nature::DataAddress { here } else { mark.origin };
                Mark { base: Some(Base::Frame), origin, ..mark }
            }
            _ if conventions.is_set_once[usize::from(register)] => Mark { base: Some(Base::Globals), ..mark },
            _ => mark,
        }
    }

    /// The mark of the value that `it` puts in its register.
    pub(super) fn mark_made(&self, shadow: &Shadow, it: Instruction) -> Mark {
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
                    Some(stored) if !self.loads_a_leftover(it) => stored.mark,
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
    fn loads_a_leftover(&self, it: Instruction) -> bool {
        let variable = self.local_of(it);
        variable.is_some_and(|variable| {
            self.is_leftover(variable, self.innermost(), self.effective_address(it) as usize)
        })
    }

    /// Brings `shadow` up to date with `it`, which is about to run and will not fault.
    pub(super) fn follow(&self, shadow: &mut Shadow, it: Instruction) {
        let mistake = self.suspect(shadow, it).map(|(mistake, _)| mistake);
        shadow.reported.extend(mistake);
        if let Some(Mistake::At(_)) = mistake {
            for register in [it.r, it.s].map(usize::from) {
                if let Nature::Unset(address) = shadow.registers[register].nature {
                    shadow.set_cell(address as usize, Nature::Excused);
                }
            }
        }
        if it.opcode == Opcode::Store {
            let (address, through) = (self.effective_address(it) as usize, self.mark_of(shadow, it.s).base);
            let mut mark = self.mark_of(shadow, it.r);
            mark.was_kept = through != Some(Base::Globals);
            if self.overlapped(shadow, it).is_some() {
                mark.nature = Nature::Excused;
            }
            shadow.cells[address] = Some(Stored { mark, through, location: self.location() as u32 });
        } else if it.writes(it.r) {
            let is_bad_element =
                mistake.is_some() && self.program.symbols.subscript_at(self.location()).is_some();
            let nature = is_bad_element.then_some(Nature::Excused);
            let made = self.mark_made(shadow, it);
            shadow.registers[usize::from(it.r)] = Mark { nature: nature.unwrap_or(made.nature), ..made };
        }
    }

    /// The earlier store, through the other base, to the cell that `store` writes.
    pub(super) fn overlapped(&self, shadow: &Shadow, store: Instruction) -> Option<Stored> {
        let through = self.mark_of(shadow, store.s).base?;
        let earlier = (*shadow.cells.get(self.effective_address(store) as usize)?)?;
        (earlier.through? != through).then_some(earlier)
    }
}
