//! Taint propagation: how each instruction of a checked run carries the provenance of values along with them.

use super::shadow::{Base, LastStore, Provenance, Shadow, ShadowUpdate, Taint, WarningKey};
use crate::tm::instruction::{Instruction, Opcode, PC};
use crate::tm::state::Tm;

impl Tm {
    #[inline(always)]
    pub(crate) fn provenance_of(&self, shadow: &Shadow, register: u8) -> Provenance {
        let provenance = shadow.registers[usize::from(register)];
        let here = Some(self.location() as u32);
        match shadow.bases[usize::from(register)] {
            _ if register == PC => {
                Provenance { taint: Taint::CodeAddress, origin: here, ..Provenance::default() }
            }
            base @ Some(Base::Frame) if provenance.taint == Taint::DataAddress => {
                Provenance { base, origin: here, ..provenance }
            }
            base => Provenance { base: base.or(provenance.base), ..provenance },
        }
    }

    /// The provenance of the value that `instruction` puts in its register.
    #[inline(always)]
    pub(crate) fn provenance_of_result(&self, shadow: &Shadow, instruction: Instruction) -> Provenance {
        let made =
            |taint| Provenance { taint, origin: Some(self.location() as u32), ..Provenance::default() };
        let s = self.provenance_of(shadow, instruction.s);
        let t = self.provenance_of(shadow, instruction.t);
        let is_tainted =
            |provenance: &Provenance| matches!(provenance.taint, Taint::Unset(_) | Taint::AlreadyReported);
        let is_address =
            |provenance: Provenance| matches!(provenance.taint, Taint::DataAddress | Taint::CodeAddress);
        match instruction.opcode {
            Opcode::LoadConstant => made(Taint::Constant),
            Opcode::In => made(Taint::Number),
            Opcode::Load => {
                let address = self.effective_address(instruction) as u32;
                match shadow.cells.get(address as usize).copied().flatten() {
                    _ if s.taint == Taint::AlreadyReported => s,
                    Some(stored) if !self.loads_a_leftover(self.location(), address as usize) => {
                        stored.provenance
                    }
                    _ if s.base == Some(Base::Frame) => made(Taint::Unset(address)),
                    _ => made(Taint::Number),
                }
            }
            Opcode::LoadAddress if is_address(s) => Provenance { base: s.base, ..made(s.taint) },
            Opcode::LoadAddress => s,
            _ if let Some(tainted) = [s, t].into_iter().find(is_tainted) => tainted,
            Opcode::Add | Opcode::Subtract if is_address(s) && !is_address(t) => s,
            Opcode::Add if is_address(t) && !is_address(s) => t,
            // Globals may lie from address 0 up, where their base is a plain zero.
            Opcode::Add => Provenance { base: s.base.xor(t.base), ..made(Taint::Number) },
            _ => made(Taint::Number),
        }
    }

    /// Whether the load at `location` reads a local variable that its call has not assigned. This is known
    /// only for code that was compiled here.
    #[inline(always)]
    pub(crate) fn loads_a_leftover(&self, location: usize, address: usize) -> bool {
        let scope =
            self.program.static_checks(location).and_then(|static_checks| static_checks.local_scope.as_ref());
        scope.is_some_and(|scope| self.is_leftover_in_scope(scope, self.call_log.calls.last(), address))
    }

    /// Brings `shadow` up to date with `instruction`, which is about to run and will not fault.
    pub(crate) fn follow(&self, shadow: &mut Shadow, instruction: Instruction) {
        let key = self.find_suspicion(shadow, instruction).map(|(key, _)| key);
        shadow.reported.extend(key);
        if let Some(WarningKey::At(_)) = key {
            for register in [instruction.r, instruction.s].map(usize::from) {
                if let Taint::Unset(address) = shadow.registers[register].taint {
                    shadow.set_cell(address as usize, Taint::AlreadyReported);
                }
            }
        }
        let mut update = self.shadow_update(shadow, instruction);
        if let ShadowUpdate::InRegister(_, provenance) = &mut update
            && key.is_some()
            && self.program.symbols.subscript_at(self.location()).is_some()
        {
            provenance.taint = Taint::AlreadyReported;
        }
        shadow.apply(update);
    }

    #[inline(always)]
    pub(crate) fn shadow_update(&self, shadow: &Shadow, instruction: Instruction) -> ShadowUpdate {
        if instruction.opcode != Opcode::Store {
            return if instruction.r != PC && instruction.writes(instruction.r) {
                ShadowUpdate::InRegister(instruction.r, self.provenance_of_result(shadow, instruction))
            } else {
                ShadowUpdate::Nothing
            };
        }
        let through = self.provenance_of(shadow, instruction.s).base;
        let mut provenance = self.provenance_of(shadow, instruction.r);
        provenance.was_saved = through != Some(Base::Globals);
        if self.overlapped(shadow, instruction).is_some() {
            provenance.taint = Taint::AlreadyReported;
        }
        ShadowUpdate::InCell(
            self.effective_address(instruction) as usize,
            LastStore { provenance, through, location: self.location() as u32 },
        )
    }

    /// If `store` writes through the frame pointer a cell that was last written as a global, or the reverse:
    /// that earlier store.
    #[inline(always)]
    pub(crate) fn overlapped(&self, shadow: &Shadow, store: Instruction) -> Option<LastStore> {
        let through = self.provenance_of(shadow, store.s).base?;
        let earlier = (*shadow.cells.get(self.effective_address(store) as usize)?)?;
        (earlier.through? != through).then_some(earlier)
    }
}
