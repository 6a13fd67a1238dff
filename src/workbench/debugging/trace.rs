//! A run as a table with a row for each step, in the window and in the terminal.

use std::ops::Range;

use mvd_debugger::Debugger;
use mvd_machine::Machine;

/// A row shows no more of the stack than this.
const MAX_CELLS: usize = 16;

/// One step, and the state after it.
#[derive(Clone, Debug, PartialEq)]
pub struct TraceRow {
    pub step: u64,
    pub address: String,
    pub instruction: String,
    /// The name and the value of each register.
    pub registers: Vec<(&'static str, String)>,
    /// The values from the bottom to the top, with blanks between them.
    pub stack: String,
}

impl TraceRow {
    /// `instruction` is the one at `address` as it was before the step, which may have rewritten it.
    pub fn after(machine: &dyn Machine, address: usize, instruction: String) -> Self {
        let definition = machine.definition();
        let top = machine.stack_top(MAX_CELLS);
        let mut cells: Vec<_> =
            top.iter().map(|value| value.as_ref().map_or("?".to_owned(), ToString::to_string)).collect();
        if machine.stack_height() > top.len() {
            cells.insert(0, "…".to_owned());
        }
        Self {
            step: machine.steps(),
            address: definition.notation.address(address),
            instruction,
            registers: machine.registers().iter().map(|it| (it.name, it.spelled(definition))).collect(),
            stack: cells.join(" "),
        }
    }
}

/// The rows of those `steps` that the run has reached. Only they are replayed, from the nearest checkpoint.
pub fn rows(debugger: &Debugger, steps: Range<u64>) -> Vec<TraceRow> {
    let mut rows = Vec::new();
    let mut next_instruction = None;
    debugger.replay(steps.start.saturating_sub(1)..steps.end, |machine| {
        if let Some((address, instruction)) = next_instruction.take() {
            rows.push(TraceRow::after(machine, address, instruction));
        }
        let address = machine.next_address();
        next_instruction =
            Some((address, machine.disassemble(address).map(|it| it.to_string()).unwrap_or_default()));
    });
    rows
}
