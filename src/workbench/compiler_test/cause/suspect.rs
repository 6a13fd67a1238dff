//! Finds where to look in code that prints a wrong value, when its listing is too unlike ours to compare.
//!
//! The line that prints is seldom the one at fault. So both runs are followed up to that print, and the
//! stores of the value that was due, or of the value that came instead, are taken as the suspects.

use mvd_machine::{Io, Move, Place};

use crate::workbench::program::Program;

/// Single steps are slow, so a run is followed no further than this.
const MAX_STEPS_FOLLOWED: u64 = 300_000;

/// A write to a cell of memory, by an instruction that has a line in the program's own text.
struct Store {
    line: usize,
    value: String,
}

struct Trace {
    stores: Vec<Store>,
    /// The last line that ran. A print inside the Jack OS belongs to the line that called it.
    last_line: Option<usize>,
}

fn trace(program: &Program, input: &[String], last_step: u64) -> Trace {
    let mut machine = program.machine.duplicate();
    let mut io = Io::closed(input);
    let mut trace = Trace { stores: Vec::new(), last_line: None };
    let mut moves = Vec::new();
    while machine.steps() < last_step.min(MAX_STEPS_FOLLOWED) {
        let address = machine.next_address();
        let is_own = !machine.listing().built_in().contains(&address);
        let line = if is_own { program.line_at(address) } else { None };
        trace.last_line = line.or(trace.last_line);
        moves.clear();
        machine.moves(&mut moves);
        if machine.step(&mut io).is_err() {
            break;
        }
        // The first move carries the result, and any others keep the frame. A constant is followed once it is used.
        if let Some(&Move { from: Some(_), to: Some(cell @ Place::Cell(_)), .. }) = moves.first()
            && let Some(line) = line
        {
            trace.stores.extend(machine.read(cell).map(|value| Store { line, value: value.to_string() }));
        }
    }
    trace
}

/// The line of the source that gives the value `due` to what is printed at the reference's step `print_step`.
pub fn source_line(
    reference: &Program,
    input: &[String],
    print_step: u64,
    due: Option<&str>,
) -> Option<usize> {
    let trace = trace(reference, input, print_step);
    // The last store of a line is its assignment. The earlier ones hold temporaries.
    let assignments = trace.stores.chunk_by(|a, b| a.line == b.line).filter_map(<[Store]>::last);
    let mut earlier = assignments.rev().filter(|store| Some(store.line) != trace.last_line);
    let assignment = earlier.find(|store| Some(store.value.as_str()) == due);
    assignment.map(|store| store.line).or(trace.last_line)
}

/// The line of the student's code to look at, given that its step `print_step` printed `got` in the place of `due`.
pub fn code_line(
    mine: &Program,
    input: &[String],
    print_step: u64,
    due: Option<&str>,
    got: Option<&str>,
) -> Option<usize> {
    let trace = trace(mine, input, print_step);
    // Either the right value was computed and stored in the wrong cell, or the wrong value arose somewhere.
    // The other of the two is then a coincidence from earlier in the run.
    let astray = trace.stores.iter().rposition(|store| Some(store.value.as_str()) == due);
    let miscomputed = trace.stores.iter().position(|store| Some(store.value.as_str()) == got);
    astray.max(miscomputed).map(|index| trace.stores[index].line).or(trace.last_line)
}
