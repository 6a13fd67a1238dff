//! The one stack, with each cell's type. There are no calls, so there is one frame.

use mvd_source::message;

use super::state::{TOP, Typed};
use crate::{Area, AreaStyle, Binding, Cell, Frame, Role, Rows, View};

pub(crate) fn view(machine: &Typed) -> View {
    let bind = |(index, &item)| {
        Binding::scalar(format!("M[{}]", index + 1), index + 1, Some(machine.value_of(item)))
    };
    let variables = machine
        .stack
        .iter()
        .take(machine.variables.min(Frame::MAX_VARIABLES))
        .enumerate()
        .map(bind)
        .collect();
    let frame = Frame { address: machine.ip, variables, ..Frame::default() };
    let top = machine.stack.len();
    let copy = machine.clone();
    let cells = Rows::new(top + 1, move |index| cell(&copy, index));
    let stack = Area {
        register: Some(TOP),
        variable_rows: machine.variables.min(top),
        ..Area::new("area-stack", AreaStyle::Stack, cells, top.saturating_sub(1))
    };
    View { frames: vec![frame].into(), areas: vec![stack] }
}

fn cell(machine: &Typed, index: usize) -> Cell {
    let mut cell = Cell { address: index + 1, is_free: true, ..Cell::default() };
    if let Some(&item) = machine.stack.get(index) {
        let is_variable = index < machine.variables;
        let of = item.value_type().name();
        cell.value = Some(machine.value_of(item));
        cell.is_free = false;
        cell.band = is_variable.then_some(0);
        cell.owner = is_variable.then_some(0);
        cell.role = if is_variable { Role::Variable } else { Role::Temporary };
        cell.note = Some(message!(
            "typed-cell",
            of = of,
            role = if is_variable { message!("role-variable") } else { message!("role-temporary") }
        ));
        if cell.address == machine.stack.len() {
            cell.pointers.push("top");
        }
    }
    cell
}
