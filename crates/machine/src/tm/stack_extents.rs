//! For each location, how far down the stack the code there reaches.

use super::conventions::Conventions;
use super::instruction::{Instruction, Opcode};
use crate::interface::scope_index::{least_by_address, value_at};
use crate::{Storage, Symbols};

/// Tables that answer in logarithmic time, because `--stats` asks for the stack's height at every location.
pub(crate) struct StackExtents {
    /// For each location, the lowest offset from the base register that is stored to from there up to the
    /// next routine.
    lowest_store_from: Vec<Option<i32>>,
    /// The locations of the jumps through a cell or a register, in order.
    indirect_jumps: Vec<usize>,
    /// The lowest cell of the variables in scope, as an offset from the frame pointer.
    lowest_local: Vec<(usize, Option<i64>)>,
    /// The lowest cell of the globals in scope, as an offset from the size of the memory.
    lowest_global: Vec<(usize, Option<i64>)>,
}

impl StackExtents {
    pub fn new(code: &[Instruction], conventions: &Conventions, symbols: &Symbols) -> Self {
        let mut lowest_store_from = vec![None; code.len() + 1];
        for (location, instruction) in code.iter().enumerate().rev() {
            let is_last_of_routine = conventions.entries.binary_search(&(location + 1)).is_ok();
            let later = if is_last_of_routine { None } else { lowest_store_from[location + 1] };
            let is_store =
                instruction.opcode == Opcode::Store && Some(instruction.s) == conventions.stack_base();
            lowest_store_from[location] = later.into_iter().chain(is_store.then_some(instruction.d)).min();
        }
        let mut locals = Vec::new();
        let mut globals = Vec::new();
        for variable in symbols.variables() {
            let scope = variable.scope.clone();
            let cells = variable.shape.cells() as i64;
            match variable.storage {
                Storage::InFrame(offset) => locals.push((scope, i64::from(offset) + 1 - cells)),
                Storage::BelowTop(distance) => globals.push((scope, -(distance as i64) - cells)),
                Storage::Fixed(_) | Storage::Based { .. } => {}
            }
        }
        Self {
            lowest_store_from,
            indirect_jumps: (0..code.len()).filter(|&location| code[location].is_indirect_jump()).collect(),
            lowest_local: least_by_address(locals.into_iter()),
            lowest_global: least_by_address(globals.into_iter()),
        }
    }

    /// The lowest address that the code at `location` may use, with its frame at `fp`. `entry` is where its
    /// routine starts, or `None` outside every call.
    pub fn lowest_address(
        &self,
        entry: Option<usize>,
        location: usize,
        fp: i32,
        data_size: usize,
    ) -> Option<i64> {
        let start = entry.unwrap_or_else(|| {
            // The code outside every call lies after the routines that it has jumped over, which end in returns.
            let passed = self.indirect_jumps.partition_point(|&jump| jump < location);
            self.indirect_jumps[..passed].last().copied().unwrap_or_default()
        });
        let store = self.lowest_store_from.get(start).copied().flatten().map(i64::from);
        let in_frame = store.into_iter().chain(value_at(&self.lowest_local, location));
        let global = value_at(&self.lowest_global, location).map(|offset| data_size as i64 + offset);
        in_frame.map(|offset| i64::from(fp) + offset).chain(global).min()
    }
}
