//! The role of each cell, derived from the live CALLs and ALLOCs.
//!
//! A frame is not "return address, then locals". ALLOC copies cell by cell, so the return address
//! moves up and the cell it was in becomes a variable. Replaying those copies on tags instead of
//! values shows where everything is now.

use std::sync::Arc;

use mvd_source::message;

use super::call_log::LogEntry;
use super::instruction::{Instruction, Opcode};
use super::names::target_label;
use super::state::{Mvd, S};
use crate::common::ordinals;
use crate::{Area, AreaStyle, Binding, Cell, Frame, Role, Rows, Storage, Variable, View};

/// A variable of one activation is known by the cell that its ALLOC pushed for it.
type VariableId = u32;

/// What a cell of the stack holds.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
enum Tag {
    Temporary,
    /// The address that returns to the frame with this index.
    Return(u32),
    Variable(VariableId),
    /// An outer activation's variable, which an ALLOC has copied here to make room.
    Saved(VariableId),
    /// What an ALLOC saved from a cell that was not in use.
    Filler,
}

/// A copy of the machine and the role of each cell, from which rows and frames are made on demand.
struct Layout {
    machine: Mvd,
    tags: Vec<Tag>,
    /// Where each variable's value is now.
    current_addresses: Vec<u32>,
    ordinals: Vec<u32>,
    /// The cells past the first free one that the program uses as variables all the same.
    cells_above_top: Vec<usize>,
}

pub(crate) fn view(machine: &Mvd) -> View {
    let layout = Arc::new(Layout::new(machine.clone()));
    let frame_count = layout.machine.call_log.calls.len() + 1;
    let cell_count = machine.height + 1 + layout.cells_above_top.len();
    let for_frames = Arc::clone(&layout);
    let is_variable = |tag: &Tag| matches!(tag, Tag::Variable(_));
    let variable_rows =
        layout.tags[..machine.height].iter().rposition(is_variable).map_or(0, |last| last + 1);
    let cells = Rows::new(cell_count, move |row| layout.cell(row));
    let stack = Area {
        register: Some(S),
        variable_rows,
        ..Area::new("area-stack-m", AreaStyle::Stack, cells, machine.height.saturating_sub(1))
    };
    View { frames: Rows::new(frame_count, move |index| for_frames.frame(index)), areas: vec![stack] }
}

impl Layout {
    fn new(mut machine: Mvd) -> Self {
        machine.call_log.truncate(machine.height);
        let call_log = &machine.call_log;
        let code = &machine.program.code;
        let mut tags = vec![Tag::Temporary; machine.height];
        let mut current_addresses: Vec<u32> = (0..machine.height as u32).collect();
        let mut calls = (0..).zip(&call_log.calls).peekable();
        for allocation in &call_log.allocations {
            while let Some((caller, call)) = calls.next_if(|(_, call)| call.base < allocation.base) {
                tags[call.base()] = Tag::Return(caller);
            }
            replay_allocation(*allocation, code[allocation.site()], &mut tags, &mut current_addresses);
        }
        for (caller, call) in calls {
            tags[call.base()] = Tag::Return(caller);
        }

        let is_stored = |address: usize| {
            machine
                .slot(address)
                .origin()
                .is_some_and(|origin| code[origin].is(Opcode::Store, address as i32))
        };
        let allocated =
            (machine.height + 1..tags.len()).filter(|&address| matches!(tags[address], Tag::Variable(_)));
        let stored = machine
            .program
            .stored_addresses
            .iter()
            .copied()
            .filter(|&address| address > machine.height && is_stored(address));
        let mut cells_above_top: Vec<_> = allocated.chain(stored).collect();
        cells_above_top.sort_unstable();
        cells_above_top.dedup();
        let ordinals = ordinals(call_log.calls.iter().map(|call| code[call.site()].target()));
        Self { machine, tags, current_addresses, ordinals, cells_above_top }
    }

    fn frame_holding(&self, address: usize) -> usize {
        self.machine.call_log.calls.partition_point(|call| call.base() <= address)
    }

    /// The address that the program knows a variable by, and its name if it has one.
    fn declaration(&self, id: VariableId) -> (usize, Option<&Variable>) {
        let allocations = &self.machine.call_log.allocations;
        let allocation = allocations[allocations.partition_point(|allocation| allocation.base <= id) - 1];
        let first = self.machine.program.code[allocation.site()].first_variable();
        let address = first.map_or(id, |first| first as u32 + id - allocation.base) as usize;
        let variable = self.machine.program.symbols.stored_in(Storage::Fixed(address), allocation.site());
        (
            address,
            variable.filter(|variable| {
                variable.scope.start == allocation.site() || variable.role == Role::Result
            }),
        )
    }

    fn cell(&self, row: usize) -> Cell {
        let height = self.machine.height;
        let address = if row <= height { row } else { self.cells_above_top[row - height - 1] };
        let mut cell = Cell {
            address,
            value: self.machine.value(address),
            is_free: address >= height,
            ..Cell::default()
        };
        if address < height {
            cell.band = Some(self.frame_holding(address));
            if address + 1 == height {
                cell.pointers.push("s");
            }
        }
        match self.tags.get(address) {
            Some(&(Tag::Variable(id) | Tag::Saved(id))) => self.describe_variable(id, &mut cell),
            _ if cell.is_free => {}
            Some(&Tag::Return(caller)) => {
                cell.role = Role::ReturnAddress;
                cell.owner = Some(caller as usize);
            }
            Some(Tag::Filler) => cell.role = Role::Saved,
            _ => self.describe_temporary(&mut cell),
        }
        cell
    }

    fn describe_variable(&self, id: VariableId, cell: &mut Cell) {
        let (_, variable) = self.declaration(id);
        let owner = self.frame_holding(id as usize);
        cell.is_free = false;
        cell.owner = Some(owner);
        cell.is_leftover = self.machine.slot(cell.address).is_leftover();
        cell.name = variable.map(|variable| variable.name.clone()).filter(|name| !name.is_empty());
        if self.tags[cell.address] == Tag::Saved(id) {
            cell.role = Role::Saved;
            return;
        }
        cell.role = variable.map_or(Role::Variable, |variable| variable.role);
        let is_innermost = owner == self.machine.call_log.calls.len();
        cell.arrow_to =
            (is_innermost && matches!(self.tags[id as usize], Tag::Saved(_))).then_some(id as usize);
    }

    fn describe_temporary(&self, cell: &mut Cell) {
        let program = &self.machine.program;
        cell.role = Role::Temporary;
        let Some(origin) = self.machine.slot(cell.address).origin() else { return };
        let instruction = program.code[origin];
        match instruction.opcode {
            Opcode::LoadValue => {
                let variable = program.symbols.stored_in(Storage::Fixed(instruction.target()), origin);
                cell.name = variable.map(|variable| variable.name.clone()).filter(|name| !name.is_empty());
            }
            Opcode::Read => cell.note = Some(message!("note-read")),
            _ => {}
        }
    }

    fn frame(&self, index: usize) -> Frame {
        let Mvd { program, call_log, .. } = &self.machine;
        let address = call_log.calls.get(index).map_or(self.machine.i, |call| call.site());
        let mut frame = Frame { address, name: program.symbols.program.clone(), ..Frame::default() };
        let mut base = 0;
        if let Some(call) = index.checked_sub(1).map(|caller| call_log.calls[caller]) {
            let routine = program.symbols.routine_at(program.code[call.site()].target());
            frame.name = routine.map(|routine| routine.name.clone());
            frame.label = target_label(&program.listing, call.site()).map(str::to_owned);
            frame.ordinal = self.ordinals[index - 1] as usize;
            base = call.base;
        }
        let end = call_log.calls.get(index).map_or(u32::MAX, |call| call.base);
        let allocations = &call_log.allocations
            [call_log.allocations.partition_point(|allocation| allocation.base < base)..];
        let own = allocations.iter().take_while(|allocation| allocation.base < end);
        let ids = own.flat_map(|allocation| allocation.base..allocation.base + allocation.count);
        frame.variables = ids.take(Frame::MAX_VARIABLES).filter_map(|id| self.binding(id)).collect();
        frame
    }

    fn binding(&self, id: VariableId) -> Option<Binding> {
        let name = match self.declaration(id) {
            (_, Some(variable)) if variable.role == Role::Result => return None,
            (_, Some(variable)) => variable.name.clone(),
            (address, None) => format!("M[{address}]"),
        };
        let address = self.current_addresses[id as usize] as usize;
        let is_leftover = self.machine.slot(address).is_leftover();
        Some(Binding { is_leftover, ..Binding::scalar(name, address, self.machine.value(address)) })
    }
}

/// Does to the tags what the ALLOC `instruction` did to the values.
fn replay_allocation(
    allocation: LogEntry,
    instruction: Instruction,
    tags: &mut Vec<Tag>,
    current_addresses: &mut [u32],
) {
    let first = instruction.first_variable().map_or(allocation.base(), |first| first as usize);
    tags.resize(tags.len().max(first + allocation.count as usize), Tag::Temporary);
    for k in 0..allocation.count as usize {
        let from = first + k;
        let to = allocation.base() + k;
        tags[to] = match tags[from] {
            Tag::Variable(id) | Tag::Saved(id) => {
                current_addresses[id as usize] = to as u32;
                Tag::Saved(id)
            }
            _ if from > to => Tag::Filler,
            other => other,
        };
        tags[from] = Tag::Variable(to as u32);
        current_addresses[to] = from as u32;
    }
}
