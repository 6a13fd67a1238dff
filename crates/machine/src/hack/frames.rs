//! The stack frame by frame, the segments of the running function, and all of RAM.

use std::sync::Arc;

use mvd_source::message;

use super::devices;
use super::instruction::{
    HEAP, Instruction, Opcode, POINTER_NAMES, RAM_SIZE, SAVED_WORDS, SP, STACK, Segment, TEMP, THIS,
};
use super::state::{Activation, Hack};
use crate::common::ordinals;
use crate::{Area, AreaStyle, Binding, Cell, Frame, Order, Role, Rows, Storage, Value, View};

/// How much is shown under a stack pointer that is below the usual stack.
const CELLS_UNDER_LOW_STACK: usize = 8;

struct Layout {
    machine: Hack,
    /// From the outermost.
    activations: Vec<Activation>,
    ordinals: Vec<u32>,
    stack: std::ops::Range<usize>,
}

pub(super) fn view(machine: &Hack) -> View {
    let mut activations: Vec<_> = machine.activations().collect();
    activations.reverse();
    let ordinals = ordinals(
        activations
            .iter()
            .map(|activation| machine.program.function_at(activation.address).unwrap_or_default().start),
    );
    let layout = Arc::new(Layout { machine: machine.clone(), activations, ordinals, stack: machine.stack() });
    let stack = layout.stack.clone();
    let segments = layout.segments();
    let accesses = |it: &Instruction| matches!(it.opcode, Opcode::Push | Opcode::Pop);
    let touched = machine
        .next_instruction()
        .filter(accesses)
        .and_then(|it| usize::try_from(machine.segment_address(it)?).ok())
        .filter(|&address| address < RAM_SIZE);
    let in_segments = segments.iter().position(|cell| Some(cell.address) == touched).unwrap_or_default();
    let for_stack = Arc::clone(&layout);
    let for_ram = Arc::clone(&layout);
    let frame_count = layout.activations.len();
    let areas = vec![
        Area::new(
            "area-stack",
            AreaStyle::Stack,
            Rows::new(stack.len() + 1, move |row| for_stack.cell(stack.start + row)),
            layout.stack.len(),
        ),
        Area {
            order: Order::Any,
            ..Area::new("area-segments", AreaStyle::Table, segments.into(), in_segments)
        },
        Area::new(
            "area-ram",
            AreaStyle::Table,
            Rows::new(RAM_SIZE, move |address| for_ram.cell(address)),
            touched.unwrap_or(layout.stack.end),
        ),
    ];
    View { frames: Rows::new(frame_count, move |index| layout.frame(index)), areas }
}

impl Hack {
    pub(super) fn stack(&self) -> std::ops::Range<usize> {
        let sp = self.pointer(SP).max(0) as usize;
        if sp >= STACK { STACK..sp } else { sp.saturating_sub(CELLS_UNDER_LOW_STACK)..sp }
    }
}

impl Layout {
    fn value(&self, address: usize) -> Option<Value> {
        self.machine.ram.get(address).map(|&word| Value::Integer(word.into()))
    }

    /// The cells of an activation's arguments and locals, with their indexes.
    fn own_cells(&self, activation: Activation) -> [(Segment, std::ops::Range<i32>); 2] {
        let program = &self.machine.program;
        let has_locals = |entry: &usize| activation.address != *entry && activation.lcl >= STACK as i32;
        let locals = program
            .function_at(activation.address)
            .map(|function| function.start)
            .filter(has_locals)
            .map_or(0, |entry| program.code[entry].number);
        let arguments_end =
            if activation.has_saved_words { activation.lcl - SAVED_WORDS } else { activation.arg };
        [
            (Segment::Argument, activation.arg..arguments_end),
            (Segment::Local, activation.lcl..activation.lcl + i32::from(locals)),
        ]
    }

    fn cell(&self, address: usize) -> Cell {
        let (machine, program) = (&self.machine, &self.machine.program);
        let mut cell = Cell {
            address,
            value: self.value(address),
            is_free: (self.stack.end..HEAP.max(self.stack.end + 1)).contains(&address)
                && address >= STACK.min(self.stack.end),
            ..Cell::default()
        };
        cell.pointers.extend(
            (0..POINTER_NAMES.len())
                .filter(|&pointer| address > 0 && machine.pointer(pointer) == address as i32)
                .map(|pointer| POINTER_NAMES[pointer]),
        );
        if self.stack.contains(&address) {
            self.describe_stack_cell(&mut cell);
        } else if let Some(variable) = program.symbols.stored_in(Storage::Fixed(address), 0) {
            cell.role = Role::Variable;
            cell.name = Some(variable.name.clone());
            cell.is_free = false;
        } else if address < TEMP + 8 {
            cell.name = Some(
                POINTER_NAMES
                    .get(address)
                    .map_or_else(|| format!("temp {}", address - TEMP), |&name| name.to_owned()),
            );
        } else {
            cell.name = devices::name_at(program.board, address).map(str::to_owned);
        }
        cell
    }

    fn describe_stack_cell(&self, cell: &mut Cell) {
        let address = cell.address as i32;
        let index = self.activations[1..].partition_point(|activation| activation.arg <= address);
        let activation = self.activations[index];
        cell.band = Some(index);
        cell.owner = Some(index);
        cell.role = Role::Temporary;
        let saved = address - (activation.lcl - SAVED_WORDS);
        if let Some((segment, cells)) =
            self.own_cells(activation).into_iter().find(|(_, cells)| cells.contains(&address))
        {
            cell.role = if segment == Segment::Local { Role::Variable } else { Role::Argument };
            cell.name = Some(format!("{} {}", segment.name(), address - cells.start));
        } else if activation.has_saved_words && saved == 0 {
            cell.role = Role::ReturnAddress;
            cell.owner = index.checked_sub(1);
        } else if activation.has_saved_words && (1..SAVED_WORDS).contains(&saved) {
            cell.role = Role::Saved;
            cell.name = Some(POINTER_NAMES[saved as usize].to_owned());
            cell.note = Some(message!("note-callers"));
        } else if activation.has_saved_words && address < activation.arg {
            cell.role = Role::Other;
        }
    }

    /// A segment with no size of its own is shown as far as the running code reaches into it.
    fn segments(&self) -> Vec<Cell> {
        const MOST_SHOWN: u16 = 64;
        const MOST_SCANNED: usize = 5000;
        let (machine, program) = (&self.machine, &self.machine.program);
        let running = &program.code[program.function_at(machine.pc).unwrap_or(0..program.code.len())];
        let mut cells = Vec::new();
        for (region, segment) in
            [Segment::Local, Segment::Argument, Segment::This, Segment::That, Segment::Pointer, Segment::Temp]
                .into_iter()
                .enumerate()
        {
            let reached = running
                .iter()
                .take(MOST_SCANNED)
                .filter(|it| it.segment == segment)
                .map(|it| it.number + 1)
                .max()
                .unwrap_or_default();
            let (base, count) = match segment.base() {
                Some(pointer) => (machine.pointer(pointer), reached.min(MOST_SHOWN)),
                None if segment == Segment::Pointer => (THIS as i32, 2),
                None => (TEMP as i32, 8),
            };
            for (index, address) in (0..count).filter_map(|index| {
                Some((
                    index,
                    usize::try_from(base + i32::from(index)).ok().filter(|&address| address < RAM_SIZE)?,
                ))
            }) {
                cells.push(Cell {
                    address,
                    value: self.value(address),
                    name: Some(format!("{} {index}", segment.name())),
                    region: Some(region),
                    ..Cell::default()
                });
            }
        }
        cells.extend(self.statics().map(|Binding { name, address, .. }| Cell {
            address,
            value: self.value(address),
            name: Some(name),
            ..Cell::default()
        }));
        cells
    }

    fn statics(&self) -> impl Iterator<Item = Binding> {
        self.machine.program.symbols.variables().iter().take(Frame::MAX_VARIABLES).filter_map(|variable| {
            let Storage::Fixed(address) = variable.storage else { return None };
            Some(Binding::scalar(variable.name.clone(), address, self.value(address)))
        })
    }

    fn frame(&self, index: usize) -> Frame {
        let program = &self.machine.program;
        let activation = self.activations[index];
        let own = self.own_cells(activation).into_iter().flat_map(|(segment, cells)| {
            let bind = move |(index, address): (usize, i32)| {
                Binding::scalar(
                    format!("{} {index}", segment.name()),
                    address as usize,
                    self.value(address as usize),
                )
            };
            cells.enumerate().map(bind)
        });
        Frame {
            name: program
                .function_at(activation.address)
                .map(|function| program.name_in(function.start).to_owned()),
            label: (index > 0).then(|| "?".to_owned()),
            ordinal: if index == 0 { 0 } else { self.ordinals[index] as usize },
            address: activation.address,
            variables: own.chain(self.statics().filter(|_| index == 0)).take(Frame::MAX_VARIABLES).collect(),
        }
    }
}
