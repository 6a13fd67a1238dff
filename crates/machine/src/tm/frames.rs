//! Data memory as it is used: the globals at the bottom, then the top of memory downward.

use std::sync::Arc;

use mvd_source::message;

use super::calls::Activation;
use super::instruction::{Opcode, PC};
use super::state::Tm;
use crate::common::ordinals;
use crate::{
    Area, AreaStyle, Binding, Cell, Frame, Machine, Role, Rows, Shape, Storage, Value, Variable, View,
};

/// How far back the code is read to learn whether a temporary is in use.
const MOST_INSTRUCTIONS_SCANNED: usize = 2000;

struct Layout {
    machine: Tm,
    activations: Vec<Activation>,
    ordinals: Vec<u32>,
    low: Vec<usize>,
    /// The lowest address shown of the top of memory.
    floor: usize,
}

pub(super) fn view(machine: &Tm) -> View {
    let activations = machine.activations();
    let conventions = &machine.program.conventions;
    let floor = machine.stack_floor(&activations);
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
    let ordinals = ordinals(
        activations.iter().map(|activation| conventions.entry_of(activation.location).unwrap_or_default()),
    );
    let layout = Arc::new(Layout { machine: machine.clone(), activations, ordinals, low, floor });
    let size = machine.data.len();
    let rows = layout.low.len() + machine.data.len() - floor;
    let touched = machine
        .next_instruction()
        .filter(|it| matches!(it.opcode, Opcode::Load | Opcode::Store))
        .map(|it| machine.effective_address(it) as usize)
        .filter(|&address| address < size);
    let row_of = |address: usize| {
        if address >= floor {
            Some(layout.low.len() + size - 1 - address)
        } else {
            layout.low.binary_search(&address).ok()
        }
    };
    let innermost = layout
        .activations
        .last()
        .filter(|innermost| innermost.is_called)
        .map(|innermost| (innermost.fp as usize).saturating_sub(3).max(floor));
    let focus = touched.or(innermost).and_then(row_of).unwrap_or_default();
    let for_frames = Arc::clone(&layout);
    let for_table = Arc::clone(&layout);
    let frame_count = layout.activations.len();
    let in_use = move |row: usize| {
        layout.cell(layout.low.get(row).copied().unwrap_or_else(|| size - 1 - (row - layout.low.len())))
    };
    let areas = vec![
        Area::new("area-data-in-use", AreaStyle::Stack, Rows::new(rows, in_use), focus),
        Area::new(
            "area-all-data",
            AreaStyle::Table,
            Rows::new(size, move |address| for_table.cell(address)),
            touched.unwrap_or_default(),
        ),
    ];
    View { frames: Rows::new(frame_count, move |index| for_frames.frame(index)), areas }
}

impl Tm {
    fn base_register(&self) -> Option<u8> {
        self.program.conventions.frame_pointer.or(self.program.conventions.top_pointer)
    }

    /// The lowest address that the innermost routine may use.
    pub(super) fn stack_floor(&self, activations: &[Activation]) -> usize {
        let (code, conventions) = (&self.program.code, &self.program.conventions);
        let Some(innermost) = activations.last() else { return self.data.len() };
        let start =
            conventions.entry_of(innermost.location).filter(|_| innermost.is_called).unwrap_or_default();
        let end = conventions
            .entries
            .iter()
            .copied()
            .find(|&entry| entry > start)
            .unwrap_or(code.len())
            .min(code.len());
        let stores = code[start.min(end)..end]
            .iter()
            .filter(|it| it.opcode == Opcode::Store && Some(it.s) == self.base_register());
        let by_code = stores.map(|store| i64::from(innermost.fp) + i64::from(store.d)).min();
        let visible = self.program.symbols.variables().iter().filter(|variable| {
            variable.scope.contains(&innermost.location) && !matches!(variable.storage, Storage::Fixed(_))
        });
        let by_name =
            visible.map(|variable| self.home(variable, innermost.fp) + 1 - variable.shape.cells() as i64);
        by_name
            .chain(by_code)
            .min()
            .map_or(self.data.len(), |lowest| lowest.clamp(0, self.data.len() as i64) as usize)
    }

    /// The address of a variable, or of the first element of an array, in the frame at `fp`.
    pub(super) fn home(&self, variable: &Variable, fp: i32) -> i64 {
        match variable.storage {
            Storage::Fixed(address) => address as i64,
            Storage::BelowTop(distance) => self.data.len() as i64 - 1 - distance as i64,
            Storage::InFrame(offset) => i64::from(fp) + i64::from(offset),
        }
    }

    /// A temporary is in use from its store until it is loaded, or until the call it is an argument of.
    fn is_temporary_in_use(&self, offset: i64, location: usize) -> bool {
        let code = &self.program.code;
        let base = self.base_register();
        let earlier = code[..location.min(code.len())]
            .iter()
            .enumerate()
            .rev()
            .take(MOST_INSTRUCTIONS_SCANNED)
            .filter(|(_, it)| Some(it.s) == base);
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

impl Layout {
    /// The variables that an activation sees. The globals count as the outermost's.
    fn variables_of(&self, index: usize) -> impl Iterator<Item = (&Variable, i64)> {
        let activation = self.activations[index];
        let is_own = move |variable: &&Variable| match variable.storage {
            Storage::InFrame(_) => activation.is_called && variable.scope.contains(&activation.location),
            _ => index == 0,
        };
        self.machine
            .program
            .symbols
            .variables()
            .iter()
            .filter(is_own)
            .map(move |variable| (variable, self.machine.home(variable, activation.fp)))
    }

    fn cell(&self, address: usize) -> Cell {
        let machine = &self.machine;
        let conventions = &self.machine.program.conventions;
        let mut cell =
            Cell { address, value: Some(Value::Integer(machine.data[address])), ..Cell::default() };
        let pointers = [conventions.frame_pointer, conventions.top_pointer, conventions.bottom_pointer]
            .into_iter()
            .flatten();
        cell.pointers.extend(
            pointers
                .filter(|&register| {
                    register != PC && machine.registers[usize::from(register)] == address as i32
                })
                .filter_map(|register| conventions.role(register)),
        );
        let reach = conventions.link_offset.max(conventions.return_offset).max(0);
        let holder = self
            .activations
            .partition_point(|activation| i64::from(activation.fp) + i64::from(reach) >= address as i64)
            .checked_sub(1)
            .filter(|_| address >= self.floor);
        cell.band = holder.filter(|&index| self.activations[index].is_called || self.activations.len() > 1);
        cell.owner = cell.band;
        let mut named = holder.into_iter().chain([0]).flat_map(|index| self.variables_of(index));
        if let Some((variable, home)) = named
            .find(|(variable, home)| (0..variable.shape.cells() as i64).contains(&(home - address as i64)))
        {
            let is_array = matches!(variable.shape, Shape::Vector(_));
            cell.name = Some(if is_array {
                format!("{}[{}]", variable.name, home - address as i64)
            } else {
                variable.name.clone()
            });
            cell.role = variable.role;
            if variable.shape == Shape::Reference {
                cell.note = Some(message!("note-array-address"));
                cell.arrow_to = usize::try_from(machine.data[address])
                    .ok()
                    .filter(|_| holder == Some(self.activations.len() - 1));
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
        if activation.is_called && offset == i64::from(program.conventions.link_offset) {
            cell.role = Role::Saved;
            cell.note = Some(message!("note-old-fp"));
        } else if activation.is_called && offset == i64::from(program.conventions.return_offset) {
            cell.role = Role::ReturnAddress;
            cell.owner = index.checked_sub(1);
        } else if program.conventions.frame_pointer.is_some() && !program.is_compiled {
            // Without the source, arguments, locals and temporaries look alike.
            cell.name = activation.is_called.then(|| format!("{offset}(fp)"));
        } else if self.machine.is_temporary_in_use(offset, activation.location) {
            cell.role = Role::Temporary;
        } else {
            cell.is_free = true;
        }
    }

    fn frame(&self, index: usize) -> Frame {
        let program = &self.machine.program;
        let activation = self.activations[index];
        let entry = program.conventions.entry_of(activation.location).filter(|_| activation.is_called);
        let name =
            entry.and_then(|entry| program.symbols.routine_at(entry)).map(|routine| routine.name.clone());
        let value = |address: i64| self.machine.read(crate::Place::Cell(usize::try_from(address).ok()?));
        let bind = |(variable, home): (&Variable, i64)| {
            let values = (0..variable.shape.cells().min(Binding::MAX_VALUES) as i64)
                .map(|element| value(home - element))
                .collect();
            Binding { name: variable.name.clone(), address: home.max(0) as usize, values }
        };
        let unnamed = program.conventions.globals.iter().filter(|_| index == 0 && !program.is_compiled);
        let unnamed = unnamed.map(|&address| Binding {
            name: format!("dMem[{address}]"),
            address,
            values: vec![value(address as i64)],
        });
        Frame {
            name,
            label: entry.map(|entry| program.routine_name(entry)),
            ordinal: if index == 0 { 0 } else { self.ordinals[index] as usize },
            address: activation.location,
            variables: self.variables_of(index).map(bind).chain(unnamed).take(Frame::MAX_VARIABLES).collect(),
        }
    }
}
