//! Follows the code's paths without running it, and warns of those that lead outside the code or into a
//! location that the file left empty.

use mvd_source::{Diagnostics, Span, message};

use super::conventions::Conventions;
use super::instruction::{Instruction, Opcode, PC};
use crate::Listing;

/// A conditional jump out of the code is a trap for a bad index, and running off the end is how
/// many programs halt. Neither is reported.
pub(crate) fn verify(
    code: &[Instruction],
    listing: &Listing,
    conventions: &Conventions,
    diagnostics: &mut Diagnostics,
) {
    if code.is_empty() {
        return diagnostics.warning(Span::at(0), message!("no-instructions"));
    }
    let span_of = |location: usize| listing.row_at(location).map(|row| row.code);
    let first = (0..code.len()).find_map(span_of).unwrap_or_default();
    let mut is_seen = vec![false; code.len()];
    // Each location comes with the instruction that leads to it.
    let mut pending = vec![(0, first)];
    let mut are_entries_pending = false;
    while let Some((location, from)) = pending.pop() {
        if location >= code.len() || std::mem::replace(&mut is_seen[location], true) {
            continue;
        }
        let Some(span) = span_of(location) else {
            diagnostics.warning(from, message!("tm-hole", location = location));
            continue;
        };
        let instruction = code[location];
        if let Some(target) =
            fixed_target(instruction, location).filter(|target| !(0..=code.len() as i64).contains(target))
        {
            diagnostics.warning(span, message!("tm-jump-outside", target = target, last = code.len() - 1));
            continue;
        }
        let is_call = conventions.is_call(location);
        if instruction.opcode != Opcode::Halt && (!instruction.writes(PC) || is_call) {
            pending.push((location + 1, span));
        }
        pending.extend(instruction.target(location).map(|target| (target, span)));
        // A call through a table may go to any routine.
        if is_call && instruction.is_indirect_jump() && !are_entries_pending {
            are_entries_pending = true;
            let entries = conventions.entries.iter().filter(|&&entry| span_of(entry).is_some());
            pending.extend(entries.filter(|&&entry| !is_seen[entry]).map(|&entry| (entry, span)));
        }
    }
}

/// Where an unconditional jump goes, if no register but the pc has a say.
fn fixed_target(instruction: Instruction, location: usize) -> Option<i64> {
    match instruction.opcode {
        _ if !instruction.writes(PC) || instruction.is_indirect_jump() => None,
        Opcode::LoadConstant => Some(instruction.d.into()),
        _ => Some(location as i64 + 1 + i64::from(instruction.d)),
    }
}
