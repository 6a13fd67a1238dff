//! The JSON that `mvd run --state` writes.

use std::collections::BTreeMap;

use mvd_machine::{AreaStyle, Machine, Place, Role, Value};
use serde::Serialize;

use crate::workbench::running::runner::Ending;

/// Outside a stack, only this many cells at the start of an area are searched for variables.
const MAX_TABLE_CELLS: usize = 1024;

#[derive(Serialize)]
struct State {
    stop: &'static str,
    steps: u64,
    registers: BTreeMap<&'static str, i32>,
    frames: Vec<Frame>,
    memory: Vec<Cell>,
}

#[derive(Serialize)]
struct Frame {
    #[serde(skip_serializing_if = "Option::is_none")]
    name: Option<String>,
}

#[derive(Serialize)]
struct Cell {
    address: usize,
    value: serde_json::Value,
    role: &'static str,
    #[serde(skip_serializing_if = "Option::is_none")]
    name: Option<String>,
}

pub fn to_json(machine: &dyn Machine, ending: &Ending) -> Vec<u8> {
    let view = machine.view();
    let cell = |address, role: Role, name| Cell {
        address,
        value: json_value(machine.read(Place::Cell(address))),
        role: role.id(),
        name,
    };
    let mut memory: BTreeMap<_, _> = machine
        .nonzero_addresses()
        .into_iter()
        .map(|address| (address, cell(address, Role::Other, None)))
        .collect();
    let described = view.areas.iter().flat_map(|area| {
        let is_stack = area.style == AreaStyle::Stack;
        area.cells
            .iter()
            .take(if is_stack { usize::MAX } else { MAX_TABLE_CELLS })
            .filter(move |cell| is_stack || cell.role != Role::Other)
    });
    for found in described.filter(|found| !found.is_free) {
        // A temporary is named after the variable that it was copied from, which is not its name.
        let name = if found.role == Role::Temporary { None } else { found.name };
        memory.insert(found.address, cell(found.address, found.role, name));
    }
    let state = State {
        stop: match ending {
            Ending::Halted => "halted",
            Ending::Fault { .. } => "fault",
            Ending::StepLimit => "step-limit",
        },
        steps: machine.steps(),
        registers: machine.registers().iter().map(|register| (register.name, register.value)).collect(),
        frames: view.frames.iter().map(|frame| Frame { name: frame.name }).collect(),
        memory: memory.into_values().collect(),
    };
    let mut json = serde_json::to_vec(&state).unwrap_or_default();
    json.push(b'\n');
    json
}

fn json_value(value: Option<Value>) -> serde_json::Value {
    match value {
        Some(Value::Integer(integer)) => integer.into(),
        Some(Value::Real(real)) if real.is_finite() => real.into(),
        Some(Value::Boolean(truth)) => truth.into(),
        Some(other) => other.to_string().into(),
        None => serde_json::Value::Null,
    }
}
