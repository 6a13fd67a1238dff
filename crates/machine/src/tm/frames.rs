//! Data memory as it is used: the globals at the bottom, then the top of memory downward.

use std::sync::Arc;

use mvd_source::message;

use super::activations::Activation;
use super::instruction::{Opcode, PC};
use super::state::Tm;
use crate::common::ordinals;
use crate::{
    Area, AreaStyle, Binding, Cell, Frame, Machine, Role, RowOrder, Rows, Shape, Storage, Value, Variable,
    View,
};

struct Layout {
    machine: Tm,
    activations: Vec<Activation>,
    ordinals: Vec<u32>,
    /// The addresses under `floor` that are in use: the globals.
    low: Vec<usize>,
    /// The lowest address shown of the top of memory.
    floor: usize,
}

pub(crate) fn view(machine: &Tm) -> View {
    let activations = machine.activations();
    let conventions = &machine.program.conventions;
    let floor = machine.stack_floor();
    let is_in_use =
        |address: &usize| machine.data[*address] != 0 || conventions.globals.binary_search(address).is_ok();
    let low = (0..floor)
        .take(if conventions.frame_pointer.is_some() {
            conventions.globals.last().map_or(0, |last| last + 1)
        } else {
            floor
        })
        .filter(is_in_use)
        .collect();
    let ordinals = ordinals(activations.iter().map(|activation| activation.entry().unwrap_or_default()));
    let layout = Arc::new(Layout { machine: machine.clone(), activations, ordinals, low, floor });
    let size = machine.data.len();
    let rows = layout.low.len() + machine.data.len() - floor;
    let touched = machine
        .next_instruction()
        .filter(|access| matches!(access.opcode, Opcode::Load | Opcode::Store))
        .map(|access| machine.effective_address(access) as usize)
        .filter(|&address| address < size);
    let row_of = |address: usize| {
        if address >= floor {
            (address < size).then(|| layout.low.len() + size - 1 - address)
        } else {
            layout.low.binary_search(&address).ok()
        }
    };
    let innermost = layout
        .activations
        .last()
        .filter(|innermost| innermost.call.is_some())
        .map(|innermost| (innermost.fp as usize).saturating_sub(3).max(floor));
    let focus = touched.or(innermost).and_then(row_of).unwrap_or_default();
    let for_frames = Arc::clone(&layout);
    let for_table = Arc::clone(&layout);
    let frame_count = layout.activations.len();
    let global_cells = machine
        .program
        .symbols
        .variables()
        .iter()
        .filter(|variable| matches!(variable.storage, Storage::BelowTop(_)))
        .map(|variable| variable.shape.cells());
    let variable_rows = (layout.low.len() + global_cells.sum::<usize>()).min(rows);
    let order = RowOrder::TurnsAt(layout.low.len());
    let in_use = move |row: usize| {
        layout.cell(layout.low.get(row).copied().unwrap_or_else(|| size - 1 - (row - layout.low.len())))
    };
    let areas = vec![
        Area {
            variable_rows,
            order,
            ..Area::new("area-data-in-use", AreaStyle::Stack, Rows::new(rows, in_use), focus)
        },
        Area::new(
            "area-all-data",
            AreaStyle::Table,
            Rows::new(size, move |address| for_table.cell(address)),
            touched.unwrap_or_default(),
        ),
    ];
    View { frames: Rows::new(frame_count, move |index| for_frames.frame(index)), areas }
}

impl Layout {
    fn variables_of(&self, index: usize) -> impl Iterator<Item = (&Variable, i64)> {
        self.machine.variables_of(self.activations[index], index)
    }

    /// The innermost activation whose frame starts at `address` or above.
    fn holder(&self, address: usize) -> Option<usize> {
        // A callee that pushes its frame has the return address just above it.
        let reach = i64::from(self.machine.program.conventions.stack_pointer.is_some());
        if address < self.floor {
            return None;
        }
        let above =
            self.activations.partition_point(|activation| i64::from(activation.fp) + reach >= address as i64);
        self.activations[..above].iter().rposition(|activation| activation.has_frame)
    }

    fn cell(&self, address: usize) -> Cell {
        let machine = &self.machine;
        let conventions = &self.machine.program.conventions;
        let mut cell =
            Cell { address, value: Some(Value::Integer(machine.data[address])), ..Cell::default() };
        let pointers = [
            conventions.frame_pointer,
            conventions.stack_pointer,
            conventions.top_pointer,
            conventions.bottom_pointer,
        ]
        .into_iter()
        .flatten();
        cell.pointers.extend(
            pointers
                .filter(|&register| {
                    register != PC && machine.registers[usize::from(register)] == address as i32
                })
                .filter_map(|register| conventions.role(register)),
        );
        let holder = self.holder(address);
        cell.band =
            holder.filter(|&index| self.activations[index].call.is_some() || self.activations.len() > 1);
        cell.owner = cell.band;
        let mut named = holder.into_iter().chain([0]).flat_map(|index| self.variables_of(index));
        if let Some((variable, home)) = named
            .find(|(variable, home)| (0..variable.shape.cells() as i64).contains(&(home - address as i64)))
        {
            cell.is_leftover =
                holder.is_some_and(|index| machine.is_leftover(variable, self.activations[index], address));
            let is_array = matches!(variable.shape, Shape::Vector(_));
            cell.name = Some(if is_array {
                format!("{}[{}]", variable.name, home - address as i64)
            } else {
                variable.name.clone()
            });
            cell.role = variable.role;
            if variable.shape == Shape::Reference {
                cell.note = Some(message!("note-array-address"));
                if holder == Some(self.activations.len() - 1) {
                    cell.arrow_to = usize::try_from(machine.data[address]).ok();
                }
            }
        } else if let Some(index) = holder {
            self.describe_unnamed(index, &mut cell);
        } else if conventions.globals.binary_search(&address).is_ok() {
            cell.role = Role::Variable;
        }
        cell
    }

    fn describe_unnamed(&self, index: usize, cell: &mut Cell) {
        let program = &self.machine.program;
        let activation = self.activations[index];
        let offset = cell.address as i64 - i64::from(activation.fp);
        let is_called = activation.call.is_some();
        if is_called && offset == i64::from(program.conventions.link_offset) {
            cell.role = Role::Saved;
            cell.note = Some(message!("note-old-fp"));
        } else if self.return_offset(activation) == Some(offset) {
            cell.role = Role::ReturnAddress;
            cell.owner = index.checked_sub(1);
        } else if program.conventions.frame_pointer.is_some() && !program.is_compiled {
            // Without the source, arguments, locals and temporaries look alike.
            cell.name = is_called.then(|| format!("{offset}(fp)"));
        } else if self.machine.is_temporary_in_use(offset, activation.location) {
            cell.role = Role::Temporary;
        } else {
            cell.is_free = true;
        }
    }

    /// Where the frame keeps its return address, relative to fp. Compilers differ in this, so the cell is
    /// recognised by its value.
    fn return_offset(&self, activation: Activation) -> Option<i64> {
        let back = activation.call?.site as i32 + 1;
        let is_it = |&offset: &i32| {
            self.machine.program.is_compiled
                || self.machine.word(activation.fp.wrapping_add(offset)) == Some(back)
        };
        [-1, 1, -2, 2].into_iter().find(is_it).map(i64::from)
    }

    fn value(&self, address: i64) -> Option<Value> {
        self.machine.read(crate::Place::Cell(usize::try_from(address).ok()?))
    }

    fn elements(self: &Arc<Self>, index: usize, array: &Variable, base: i64) -> Rows<Cell> {
        let layout = Arc::clone(self);
        let array = array.clone();
        Rows::new(array.shape.cells(), move |element| {
            let place = base - element as i64;
            let address = place.max(0) as usize;
            let is_leftover = layout.machine.is_leftover(&array, layout.activations[index], address);
            Cell { address, value: layout.value(place), is_leftover, ..Cell::default() }
        })
    }

    fn binding(self: &Arc<Self>, index: usize, variable: &Variable, home: i64) -> Binding {
        let name = variable.name.clone();
        let address = home.max(0) as usize;
        if let Shape::Vector(_) = variable.shape {
            return Binding::array(name, address, self.elements(index, variable, home));
        }
        let base = if variable.shape == Shape::Reference { self.machine.word(home as i32) } else { None };
        let elements = base.and_then(|base| {
            let (level, array, _) = self.machine.array_at(&self.activations, base)?;
            Some(self.elements(level, array, base.into()))
        });
        let is_leftover = self.machine.is_leftover(variable, self.activations[index], address);
        Binding { elements, is_leftover, ..Binding::scalar(name, address, self.value(home)) }
    }

    fn frame(self: &Arc<Self>, index: usize) -> Frame {
        let program = &self.machine.program;
        let activation = self.activations[index];
        // The prelude of compiled code counts as part of `main`.
        let entry = activation.entry().or_else(|| program.main_entry());
        let name =
            entry.and_then(|entry| program.symbols.routine_at(entry)).map(|routine| routine.name.clone());
        let bind = |(variable, home)| self.binding(index, variable, home);
        let mut own: Vec<_> = self.variables_of(index).take(Frame::MAX_VARIABLES).collect();
        if activation.call.is_some() {
            own.sort_by_key(|&(_, home)| std::cmp::Reverse(home));
        }
        let globals = if index == 0 && !program.is_compiled { &program.conventions.globals[..] } else { &[] };
        let unnamed = globals
            .iter()
            .map(|&address| Binding::scalar(format!("dMem[{address}]"), address, self.value(address as i64)));
        Frame {
            name,
            label: entry.map(|entry| program.routine_name(entry)),
            ordinal: if index == 0 { 0 } else { self.ordinals[index] as usize },
            address: activation.location,
            variables: own.into_iter().map(bind).chain(unnamed).take(Frame::MAX_VARIABLES).collect(),
        }
    }
}
