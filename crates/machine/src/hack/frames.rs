//! The stack frame by frame, the segments of the running function, and all of RAM.

use std::sync::Arc;

use mvd_source::message;

use super::devices;
use super::instruction::{
    HEAP, Instruction, Opcode, POINTER_NAMES, RAM_SIZE, SAVED_WORDS, SP, STACK, Segment, TEMP, THIS,
};
use super::jack::names::Static;
use super::link::class_of;
use super::state::{Activation, Hack};
use crate::common::ordinals;
use crate::{Area, AreaStyle, Cell, Frame, Role, RowOrder, Rows, Value, View};

/// How much is shown under a stack pointer that is below the usual stack.
const CELLS_UNDER_LOW_STACK: usize = 8;

struct Layout {
    machine: Hack,
    /// From the outermost.
    activations: Vec<Activation>,
    ordinals: Vec<u32>,
    stack: std::ops::Range<usize>,
    fold: Fold,
}

/// Which calls are folded into one small frame.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Fold {
    Nothing,
    BuiltIn,
}

pub(crate) fn view(machine: &Hack) -> View {
    view_of(machine, Fold::Nothing)
}

pub(crate) fn folded_view(machine: &Hack) -> View {
    view_of(machine, Fold::BuiltIn)
}

fn view_of(machine: &Hack, fold: Fold) -> View {
    let is_folded =
        |activation: &Activation| fold == Fold::BuiltIn && machine.program.is_built_in(activation.address);
    let mut activations: Vec<_> = machine.activations().collect();
    activations.reverse();
    activations.dedup_by(|inner, outer| is_folded(inner) && is_folded(outer));
    // A folded call shows its arguments and its return address.
    let mut stack: Vec<_> = machine.stack().collect();
    for (index, activation) in
        activations.iter().enumerate().filter(|(_, call)| is_folded(call) && call.has_saved_words)
    {
        let hidden =
            activation.lcl - SAVED_WORDS + 1..activations.get(index + 1).map_or(i32::MAX, |inner| inner.arg);
        stack.retain(|&address| !hidden.contains(&(address as i32)));
    }
    let stack_rows = stack.len();
    stack.push(machine.stack().end);
    let ordinals = ordinals(
        activations
            .iter()
            .map(|activation| machine.program.function_at(activation.address).unwrap_or_default().start),
    );
    let layout =
        Arc::new(Layout { machine: machine.clone(), activations, ordinals, stack: machine.stack(), fold });
    let segments = layout.segments();
    let accesses = |command: &Instruction| matches!(command.opcode, Opcode::Push | Opcode::Pop);
    let touched = machine
        .next_instruction()
        .filter(accesses)
        .and_then(|command| usize::try_from(machine.segment_address(command)?).ok())
        .filter(|&address| address < RAM_SIZE);
    let in_segments = segments.iter().position(|cell| Some(cell.address) == touched).unwrap_or_default();
    let for_stack = Arc::clone(&layout);
    let for_ram = Arc::clone(&layout);
    let frame_count = layout.activations.len();
    let areas = vec![
        Area::new(
            "area-stack",
            AreaStyle::Stack,
            Rows::new(stack.len(), move |row| for_stack.cell(stack[row])),
            stack_rows,
        ),
        Area {
            order: RowOrder::Any,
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
    pub(crate) fn stack(&self) -> std::ops::Range<usize> {
        let sp = self.pointer(SP).max(0) as usize;
        if sp >= STACK { STACK..sp } else { sp.saturating_sub(CELLS_UNDER_LOW_STACK)..sp }
    }
}

impl Layout {
    fn value(&self, address: usize) -> Option<Value> {
        self.machine.ram.get(address).map(|&word| Value::Integer(word.into()))
    }

    /// The addresses of an activation's arguments, and of its locals.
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
        let machine = &self.machine;
        let program = &self.machine.program;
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
        } else if let Some(variable) =
            program.classes.statics.iter().find(|variable| variable.address == address)
        {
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
            cell.name = Some(self.variable(activation, segment, (address - cells.start) as usize).0);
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

    /// The cells of the segments pane. A segment that has no fixed size is shown up to the highest index that
    /// the running function uses.
    fn segments(&self) -> Vec<Cell> {
        const MAX_SHOWN: u16 = 64;
        const MAX_SCANNED: usize = 5000;
        let machine = &self.machine;
        let program = &self.machine.program;
        let running = &program.code[program.function_at(machine.pc).unwrap_or(0..program.code.len())];
        let mut cells = Vec::new();
        let segments = [
            Segment::Local,
            Segment::Argument,
            Segment::This,
            Segment::That,
            Segment::Pointer,
            Segment::Temp,
        ];
        for (region, segment) in segments.into_iter().enumerate() {
            let reached = running
                .iter()
                .take(MAX_SCANNED)
                .filter(|command| command.segment == segment)
                .map(|command| command.number + 1)
                .max()
                .unwrap_or_default();
            let (base, count) = match segment.base() {
                Some(pointer) => (machine.pointer(pointer), reached.min(MAX_SHOWN)),
                None if segment == Segment::Pointer => (THIS as i32, 2),
                None => (TEMP as i32, 8),
            };
            for index in 0..count {
                let Ok(address @ ..RAM_SIZE) = usize::try_from(base + i32::from(index)) else { continue };
                cells.push(Cell {
                    address,
                    value: self.value(address),
                    name: Some(format!("{} {index}", segment.name())),
                    region: Some(region),
                    ..Cell::default()
                });
            }
        }
        cells.extend(self.statics_seen_from(machine.pc).map(|variable| Cell {
            address: variable.address,
            value: self.value(variable.address),
            name: Some(variable.name.clone()),
            ..Cell::default()
        }));
        cells
    }

    /// The statics to show at `address`. Those of the OS are shown only inside their own class.
    fn statics_seen_from(&self, address: usize) -> impl Iterator<Item = &Static> {
        let program = &self.machine.program;
        let is_seen = move |variable: &&Static| {
            !program.is_built_in(variable.scope.start)
                || self.fold == Fold::Nothing && variable.scope.contains(&address)
        };
        program.classes.statics.iter().filter(is_seen).take(Frame::MAX_VARIABLES)
    }

    /// The name and the type of an argument or a local.
    fn variable(&self, activation: Activation, segment: Segment, index: usize) -> (String, Option<&str>) {
        let program = &self.machine.program;
        let subroutine = program
            .function_at(activation.address)
            .and_then(|function| program.classes.subroutine_at(function.start));
        let members = subroutine.map(|subroutine| match segment {
            Segment::Local => &subroutine.locals,
            _ => &subroutine.arguments,
        });
        match members.and_then(|members| members.get(index)) {
            Some(member) => (member.name.clone(), Some(&member.type_name)),
            None => (format!("{} {index}", segment.name()), None),
        }
    }

    fn frame(&self, index: usize) -> Frame {
        let machine = &self.machine;
        let program = &self.machine.program;
        let activation = self.activations[index];
        let is_folded = self.fold == Fold::BuiltIn && program.is_built_in(activation.address);
        let segments = self
            .own_cells(activation)
            .into_iter()
            .filter(|&(segment, _)| !is_folded || segment == Segment::Argument);
        let own: Vec<_> = segments
            .flat_map(|(segment, cells)| {
                cells.enumerate().map(move |(index, address)| {
                    let (name, type_name) = self.variable(activation, segment, index);
                    machine.binding_at(name, address as usize, type_name)
                })
            })
            .take(Frame::MAX_VARIABLES)
            .collect();
        // The outermost frame has all the statics, and a subroutine those of its class.
        let statics = self.statics_seen_from(activation.address).filter_map(|variable| {
            let name = match &variable.member {
                _ if index == 0 => &variable.name,
                Some(member)
                    if variable.scope.contains(&activation.address)
                        && own.iter().all(|binding| binding.name != member.name) =>
                {
                    &member.name
                }
                _ => return None,
            };
            Some(machine.binding_at(
                name.clone(),
                variable.address,
                variable.member.as_ref().map(|member| member.type_name.as_str()),
            ))
        });
        // A constructor has no argument for its object.
        let new_object = self
            .constructed(index)
            .map(|(address, class)| machine.binding_at("this".to_owned(), address, Some(class)));
        Frame {
            name: program.function_name(activation.address).map(str::to_owned),
            label: (index > 0).then(|| "?".to_owned()),
            ordinal: if index == 0 { 0 } else { self.ordinals[index] as usize },
            address: activation.address,
            variables: new_object
                .into_iter()
                .chain(own.iter().cloned())
                .chain(statics)
                .take(Frame::MAX_VARIABLES)
                .collect(),
        }
    }

    /// If frame `index` is a constructor that has allocated its object: the cell that holds its THIS, and its
    /// class.
    fn constructed(&self, index: usize) -> Option<(usize, &str)> {
        let program = &self.machine.program;
        let at = self.activations[index].address;
        let entry = program.function_at(at)?.start;
        program.classes.subroutine_at(entry)?;
        // A constructor starts with `function`, `push constant SIZE`, `call Memory.alloc` and `pop pointer 0`.
        let has_allocated = at > entry + 3
            && program.operand_name(entry + 2) == "Memory.alloc"
            && (program.code[entry + 3].opcode, program.code[entry + 3].segment)
                == (Opcode::Pop, Segment::Pointer);
        if !has_allocated {
            return None;
        }
        let saved = self.activations.get(index + 1).map(|inner| (inner.lcl - SAVED_WORDS) as usize + THIS);
        Some((saved.unwrap_or(THIS), class_of(program.operand_name(entry))))
    }
}
