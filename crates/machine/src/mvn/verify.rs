//! No file states its style of calls, and many state no entry point. This warns where our guess may be wrong.

use std::collections::HashSet;

use mvd_source::{Diagnostic, Diagnostics, Span, message};

use super::call_style::{Evidence, FirstWord};
use super::instruction::{LAST_WORD, Opcode, decode};
use super::state::Program;
use crate::CallStyle;

pub(crate) fn verify(program: &Program, diagnostics: &mut Diagnostics) {
    let image = &program.image;
    let entry = program.analysis.entry;
    if program.options.start.or(image.entry).is_none() && entry != 0 && entry != image.first {
        let why = message!(
            "mvn-entry-guessed",
            first = format!("{:03X}", image.first),
            entry = format!("{entry:03X}")
        );
        diagnostics.warning(span_at(program, entry), why);
    }
    diagnostics.extend(call_style_warning(program));
}

fn span_at(program: &Program, address: usize) -> Span {
    program.listing.row_at(address).map(|row| row.code).unwrap_or_default()
}

fn call_style_warning(program: &Program) -> Option<Diagnostic> {
    let image = &program.image;
    let analysis = &program.analysis;
    let first_word = |first_words: &[FirstWord]| {
        analysis
            .routines
            .iter()
            .copied()
            .find(|&routine| first_words.contains(&FirstWord::at(image, routine)))
    };
    let name = |routine| program.name_of(routine);
    let (address, why) = match (analysis.evidence, analysis.calls) {
        (Evidence::Chosen, _) => return None,
        (Evidence::Guessed, _) => {
            let routine = first_word(&[FirstWord::Instruction, FirstWord::Jump])?;
            (routine, message!("mvn-calls-guessed", routine = name(routine)))
        }
        (Evidence::Found, CallStyle::Memory) => {
            let routine = first_word(&[FirstWord::Instruction])?;
            (routine, message!("mvn-slot-left-out", routine = name(routine)))
        }
        (Evidence::Found, CallStyle::Stack) => {
            let (address, routine) = access_to_first_word(program).or_else(|| {
                analysis.routines.iter().find_map(|&routine| return_naming_another_routine(program, routine))
            })?;
            (address, message!("mvn-slot-is-used", routine = name(routine)))
        }
    };
    Some(Diagnostic::warning(span_at(program, address), why))
}

/// An instruction that reads or writes a routine's first word, and that routine.
fn access_to_first_word(program: &Program) -> Option<(usize, usize)> {
    program.analysis.code.iter().find_map(|&address| {
        let (opcode, x) = decode(program.image.word(address));
        (opcode.uses_memory() && program.analysis.routines.contains(&x)).then_some((address, x))
    })
}

/// An RS within `routine` that names another routine, and that other.
fn return_naming_another_routine(program: &Program, routine: usize) -> Option<(usize, usize)> {
    let mut pending = vec![routine];
    let mut seen = HashSet::new();
    while let Some(address) = pending.pop() {
        if address > LAST_WORD || program.image.word(address) == 0 || !seen.insert(address) {
            continue;
        }
        match decode(program.image.word(address)) {
            (Opcode::Return, x) if x != routine && program.analysis.routines.contains(&x) => {
                return Some((address, x));
            }
            (Opcode::Return | Opcode::Halt, _) => {}
            (Opcode::Jump, x) => pending.push(x),
            (Opcode::JumpIfZero | Opcode::JumpIfNegative, x) => pending.extend([x, address + 2]),
            _ => pending.push(address + 2),
        }
    }
    None
}
