//! Which cells the running routine has taken, as far as its code tells.

use std::ops::Range;

use super::activations::Activation;
use super::call_log::Call;
use super::instruction::Opcode;
use super::state::Tm;
use crate::{Role, Shape, Storage, Variable};

/// How far back the code is read to learn whether a temporary is in use.
const MAX_INSTRUCTIONS_SCANNED: usize = 2000;

impl Tm {
    fn base_register(&self) -> Option<u8> {
        self.program.conventions.frame_pointer.or(self.program.conventions.top_pointer)
    }

    /// The lowest address that the innermost routine may use.
    pub(crate) fn stack_floor(&self) -> usize {
        let code = &self.program.code;
        let conventions = &self.program.conventions;
        if let Some(sp) =
            conventions.stack_pointer.map(|sp| self.registers[usize::from(sp)]).filter(|&sp| sp > 0)
        {
            return self.data.len().min(sp as usize);
        }
        let innermost = self.innermost();
        let start = innermost.entry().unwrap_or_else(|| {
            // The code outside every call lies after the routines that it has jumped over.
            let skipped =
                code[..innermost.location.min(code.len())].iter().rposition(|it| it.is_indirect_jump());
            skipped.unwrap_or_default()
        });
        let end = conventions
            .entries
            .iter()
            .copied()
            .find(|&entry| entry > start)
            .unwrap_or(code.len())
            .min(code.len());
        let stores = code[start.min(end)..end]
            .iter()
            .filter(|it| it.opcode == Opcode::Store && Some(it.s) == self.base_register());
        let by_code = stores.map(|store| i64::from(innermost.fp) + i64::from(store.d)).min();
        let visible = self.program.symbols.variables().iter().filter(|variable| {
            variable.scope.contains(&innermost.location) && !matches!(variable.storage, Storage::Fixed(_))
        });
        let by_name = visible.map(|variable| {
            self.address_in_frame(variable, innermost.fp) + 1 - variable.shape.cells() as i64
        });
        by_name
            .chain(by_code)
            .min()
            .map_or(self.data.len(), |lowest| lowest.clamp(0, self.data.len() as i64) as usize)
    }

    /// The address of a variable, or of the first element of an array, in the frame at `fp`.
    pub(crate) fn address_in_frame(&self, variable: &Variable, fp: i32) -> i64 {
        match variable.storage {
            Storage::Fixed(address) => address as i64,
            Storage::BelowTop(distance) => self.data.len() as i64 - 1 - distance as i64,
            Storage::InFrame(offset) => i64::from(fp) + i64::from(offset),
            Storage::Based { register, offset } => i64::from(self.registers[register]) + offset as i64,
        }
    }

    /// The variables that an activation sees, with their addresses. The globals belong to the outermost one.
    pub(crate) fn variables_of(
        &self,
        activation: Activation,
        level: usize,
    ) -> impl Iterator<Item = (&Variable, i64)> {
        let is_own = move |variable: &&Variable| match variable.storage {
            Storage::InFrame(_) => activation.call.is_some() && variable.scope.contains(&activation.location),
            _ => level == 0,
        };
        let variables = self.program.symbols.variables().iter().filter(is_own);
        variables.map(move |variable| (variable, self.address_in_frame(variable, activation.fp)))
    }

    /// The array that starts at `base`, with the level of its activation and its length.
    pub(crate) fn array_at(
        &self,
        activations: &[Activation],
        base: i32,
    ) -> Option<(usize, &Variable, usize)> {
        let holder = activations.partition_point(|activation| activation.fp >= base).checked_sub(1);
        holder.into_iter().chain([0]).find_map(|level| {
            self.variables_of(activations[level], level).find_map(|(variable, home)| match variable.shape {
                Shape::Vector(length) if home == i64::from(base) => Some((level, variable, length)),
                _ => None,
            })
        })
    }

    /// Whether a local's cell was last written before its call, or for something outside its block.
    pub(crate) fn is_leftover(&self, variable: &Variable, activation: Activation, address: usize) -> bool {
        let is_local = matches!(variable.storage, Storage::InFrame(_)) && variable.role == Role::Variable;
        is_local && self.is_leftover_in_scope(&variable.scope, activation.call.as_ref(), address)
    }

    pub(crate) fn is_leftover_in_scope(
        &self,
        scope: &Range<usize>,
        call: Option<&Call>,
        address: usize,
    ) -> bool {
        let Some((call, writer)) = call.zip(self.call_log.writers.get(address)) else { return false };
        let location = writer.location as usize;
        let is_through_fp =
            self.program.instruction(location).is_some_and(|it| Some(it.s) == self.base_register());
        writer.time < call.time || is_through_fp && !scope.contains(&location)
    }

    /// A temporary is in use from its store until it is loaded, or until the call it is an argument of.
    pub(crate) fn is_temporary_in_use(&self, offset: i64, location: usize) -> bool {
        let code = &self.program.code;
        let base = self.base_register();
        let earlier = code[..location.min(code.len())]
            .iter()
            .enumerate()
            .rev()
            .take(MAX_INSTRUCTIONS_SCANNED)
            .filter(|(_, it)| Some(it.s) == base);
        for (at, instruction) in earlier {
            let is_call_over = at + 4 < location || !self.program.conventions.is_in_call(location);
            match (instruction.opcode, Some(instruction.r) == base) {
                (Opcode::LoadAddress, true) if is_call_over && i64::from(instruction.d) >= offset => {
                    return false;
                }
                (Opcode::Load, true) => {}
                (Opcode::Store | Opcode::Load, _) if i64::from(instruction.d) == offset => {
                    return instruction.opcode == Opcode::Store;
                }
                _ => {}
            }
        }
        false
    }
}
