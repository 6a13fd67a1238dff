//! Whether every statement of a program matters.
//!
//! A translation is judged by what it prints. If a statement had no effect on that, a wrong translation
//! of it would pass. So each assignment, test and `escreva` is made to go wrong in turn, and some input
//! has to show it.

use mvd_machine::{Machine, Operation, Place, Value};

use super::replay::Replay;

/// A run that takes longer counts as endless.
const MAX_STEPS: u64 = 1000;

/// A change to the top of the stack, made each time that one instruction is about to use it.
#[derive(Clone, Copy)]
struct Tampering {
    address: usize,
    change: fn(i32) -> i32,
}

pub fn has_effect_everywhere(machine: &dyn Machine, inputs: &[Vec<String>]) -> bool {
    let runs: Vec<_> =
        inputs.iter().filter_map(|input| Some((input, output(machine, input, None)?))).collect();
    tamperings(machine).into_iter().all(|tampering| {
        runs.iter().any(|(input, right)| output(machine, input, Some(tampering)).as_ref() != Some(right))
    })
}

fn tamperings(machine: &dyn Machine) -> Vec<Tampering> {
    let mut tamperings = Vec::new();
    for address in machine.listing().rows().iter().filter_map(|row| row.address) {
        match machine.disassemble(address).and_then(|instruction| instruction.operation) {
            Some(Operation::Store(_) | Operation::Print) => {
                // Flipping the lowest bit changes a number, and turns a boolean into its opposite.
                tamperings.push(Tampering { address, change: |value| value ^ 1 });
            }
            Some(Operation::Branch) => {
                tamperings.push(Tampering { address, change: |_| 0 });
                tamperings.push(Tampering { address, change: |_| 1 });
            }
            _ => {}
        }
    }
    tamperings
}

/// `None` if the run does not halt.
fn output(machine: &dyn Machine, input: &[String], tampering: Option<Tampering>) -> Option<Vec<Value>> {
    let mut replay = Replay::new(machine, input);
    while replay.machine.steps() < MAX_STEPS {
        if let Some(Tampering { address, change }) = tampering
            && address == replay.machine.next_address()
        {
            let top = Place::Cell(replay.machine.stack_height().checked_sub(1)?);
            let value = replay.machine.read(top)?.as_integer()?;
            replay.machine.write(top, &change(value).to_string()).ok()?;
        }
        if !replay.step() {
            break;
        }
    }
    replay.machine.is_halted().then_some(replay.output)
}
