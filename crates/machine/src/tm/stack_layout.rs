//! Which cells the running routine has taken, as far as its code tells.

use std::ops::Range;

use super::activations::Activation;
use super::call_log::Call;
use super::instruction::Opcode;
use super::stack_extents::StackExtents;
use super::state::Tm;
use crate::{Role, Shape, Storage, Variable};

/// How far back the code is read to learn whether a temporary is in use.
const MAX_INSTRUCTIONS_SCANNED: usize = 2000;

impl Tm {
    /// The lowest address that the innermost routine may use.
    pub(crate) fn stack_floor(&self) -> usize {
        let program = &*self.program;
        let sp = program.conventions.stack_pointer.map_or(0, |sp| self.registers[usize::from(sp)]);
        if sp > 0 {
            return self.data.len().min(sp as usize);
        }
        let extents = program
            .stack_extents
            .get_or_init(|| StackExtents::new(&program.code, &program.conventions, &program.symbols));
        let innermost = self.innermost();
        extents
            .lowest_address(innermost.entry(), innermost.location, innermost.fp, self.data.len())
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
        let is_through_fp = self
            .program
            .instruction(location)
            .is_some_and(|access| Some(access.s) == self.program.conventions.stack_base());
        writer.time < call.time || is_through_fp && !scope.contains(&location)
    }

    /// A temporary is in use from its store until it is loaded, or until the call it is an argument of.
    pub(crate) fn is_temporary_in_use(&self, offset: i64, location: usize) -> bool {
        let code = &self.program.code;
        let base = self.program.conventions.stack_base();
        let earlier = code[..location.min(code.len())]
            .iter()
            .enumerate()
            .rev()
            .take(MAX_INSTRUCTIONS_SCANNED)
            .filter(|(_, access)| Some(access.s) == base);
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
