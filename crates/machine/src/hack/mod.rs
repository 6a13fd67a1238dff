//! The VM language of Z01 and of nand2tetris. Its whole state, frames and pointers included, is in RAM.

mod check;
mod devices;
mod execute;
mod explain;
mod fast;
mod faults;
mod frames;
mod instruction;
mod jack;
mod link;
mod load;
mod start;
mod state;
mod step;
mod verify;

use std::time::Duration;

use mvd_source::{Message, message};

use crate::common::{common_methods, nonzero_indexes};
use crate::{
    Binding, Board, Callee, Choice, Definition, Device, Disassembly, Heap, InputFormat, Io, KeyboardUse,
    Loader, Machine, Notation, Object, Operand, Options, Place, Register, Stop, Storage, Suspicion, Value,
    Variable, View, parse_16_bits,
};
use instruction::{
    ARG, CallKind, HEAP, INSTRUCTIONS, Instruction, KEYBOARD, LCL, Opcode, POINTER_NAMES, Primitive,
    RAM_SIZE, SAVED_WORDS, SCREEN, STATICS, TEMP,
};
use state::Hack;

/// The counter comes after the five pointers.
const PC: usize = POINTER_NAMES.len();

pub static HACK: Definition = Definition {
    name: "Z01 / Hack VM",
    instructions: INSTRUCTIONS,
    memory_name: "RAM",
    counter: PC,
    word_bits: 16,
    address_step: 1,
    notation: Notation::Decimal,
    object_format: None,
    comment_markers: &["//", ";", "/*"],
    is_instruction: load::is_instruction,
    load: Loader::Files(|files, options, symbols, diagnostics| {
        Some(Box::new(start::start(files, options, symbols, diagnostics)?))
    }),
};

impl Machine for Hack {
    common_methods!();

    fn definition(&self) -> &'static Definition {
        &HACK
    }

    fn disassemble(&self, address: usize) -> Option<Disassembly> {
        let command =
            *self.program.code.get(address).filter(|&&command| command != Instruction::END_OF_FILE)?;
        let name = self.program.operand_name(address).to_owned();
        let number = Operand::plain(command.number);
        let operands = match command.opcode {
            Opcode::Push | Opcode::Pop | Opcode::Function => vec![Operand::Plain(name), number],
            // The OS lies at a different address in every program, so a call into it shows only the name.
            Opcode::Call if !command.pushes_frame() || self.program.is_built_in(command.target()) => {
                vec![Operand::Plain(name), number]
            }
            Opcode::Call => vec![Operand::Target(name, command.target()), number],
            Opcode::Goto | Opcode::IfGoto => vec![Operand::Target(name, command.target())],
            _ => Vec::new(),
        };
        Some(Disassembly::new(command.opcode.info(), operands))
    }

    fn next_address(&self) -> usize {
        self.pc
    }

    fn is_halted(&self) -> bool {
        self.has_stopped
            || self.program.code.get(self.pc) == Some(&Instruction::END_OF_FILE) && self.depth() == 0
    }

    fn depth(&self) -> usize {
        self.activations().count() - 1
    }

    fn stack_height(&self) -> usize {
        self.stack().len()
    }

    fn stack_top(&self, count: usize) -> Vec<Option<Value>> {
        let stack = &self.ram[self.stack()];
        stack[stack.len().saturating_sub(count)..]
            .iter()
            .map(|&word| Some(Value::Integer(word.into())))
            .collect()
    }

    fn step(&mut self, io: &mut Io<'_>) -> Result<(), Stop> {
        self.step_and_record(io)
            .map_err(|stop| if let Stop::Fault(fault) = stop { self.attribute_fault(*fault) } else { stop })
    }

    fn suspicion(&self) -> Option<Suspicion> {
        Some(self.find_warning(self.next_instruction()?)?.suspicion)
    }

    fn input_format(&self) -> InputFormat {
        if self.program.has_os() { InputFormat::Keys } else { InputFormat::Nothing }
    }

    fn folded_view(&self) -> View {
        frames::folded_view(self)
    }

    fn heap(&self) -> Option<Heap> {
        self.program.tracks_heap.then(|| self.describe_heap())
    }

    fn members(&self, object: &Object, most: usize) -> Vec<Binding> {
        self.members_of(object, most)
    }

    /// With the OS, the addresses of statics and objects depend on the compiler, so only the memory above the
    /// last block counts.
    fn is_outcome(&self, address: usize) -> bool {
        if self.program.has_os() {
            (self.heap_tracker.high_water.max(HEAP)..KEYBOARD).contains(&address)
        } else {
            !(TEMP..STATICS).contains(&address)
        }
    }

    fn truth(&self) -> i32 {
        -1
    }

    fn address_of(&self, variable: &Variable) -> Option<usize> {
        match variable.storage {
            Storage::Fixed(address) => Some(address),
            Storage::Based { register, offset } => {
                Some(usize::try_from(self.pointer(register)).ok()? + offset)
            }
            _ => None,
        }
    }

    fn element_of(&self, variable: &Variable, index: i32) -> Option<usize> {
        i32::from(*self.ram.get(self.address_of(variable)?)?).checked_add(index)?.try_into().ok()
    }

    fn wait(&self) -> Duration {
        let is_waiting = self
            .next_instruction()
            .is_some_and(|command| command.call_kind == CallKind::Primitive(Primitive::Wait));
        Duration::from_millis(if is_waiting { self.peek(0).max(0) as u64 } else { 0 })
    }

    fn waiting_places(&self) -> Vec<usize> {
        self.program
            .listing
            .built_in()
            .filter(|&at| self.program.code[at].call_kind == CallKind::Primitive(Primitive::Wait))
            .collect()
    }

    fn uses_devices(&self) -> bool {
        self.program.board == Board::Z01
            || self.program.may_draw
            || self.ram[SCREEN..].iter().any(|&word| word != 0)
    }

    fn keyboard_use(&self) -> Option<KeyboardUse> {
        if self.program.board == Board::Hack { self.program.keyboard_use } else { None }
    }

    fn registers(&self) -> Vec<Register> {
        let pointers = POINTER_NAMES.iter().enumerate().map(|(pointer, name)| Register {
            address: Some(pointer),
            ..Register::new(name, self.pointer(pointer))
        });
        pointers.chain([Register::new("PC", self.pc as i32)]).collect()
    }

    fn callee(&self) -> Callee {
        let name = self.program.function_name(self.pc).map(str::to_owned);
        let subroutine = self
            .program
            .function_at(self.pc)
            .and_then(|function| self.program.classes.subroutine_at(function.start));
        let cells = self.pointer(ARG)..self.pointer(LCL) - SAVED_WORDS;
        let arguments = cells.map(|address| Some(Value::Integer(self.word(address)?.into()))).collect();
        Callee {
            name,
            label: Some("?".to_owned()),
            arguments,
            has_result: subroutine.is_none_or(|subroutine| subroutine.has_result),
        }
    }

    fn result(&self) -> Option<Value> {
        Some(Value::Integer(self.peek(0).into()))
    }

    fn nonzero_addresses(&self) -> Vec<usize> {
        nonzero_indexes(&*self.ram)
    }

    fn read(&self, place: Place) -> Option<Value> {
        match place {
            Place::Register(PC) => Some(self.pc as i32),
            Place::Cell(address) | Place::Register(address) => self.ram.get(address).map(|&word| word.into()),
        }
        .map(Value::Integer)
    }

    fn write(&mut self, place: Place, text: &str) -> Result<(), Message> {
        let word = parse_16_bits(text)?;
        match place {
            Place::Register(PC) if usize::from(word) < self.program.code.len() => {
                self.pc = word.into();
                self.has_stopped = false;
            }
            Place::Register(PC) => {
                return Err(message!(
                    "integer-out-of-range",
                    text = text,
                    min = 0,
                    max = self.program.code.len() - 1
                ));
            }
            Place::Cell(address) | Place::Register(address) => {
                *self
                    .ram
                    .get_mut(address)
                    .ok_or_else(|| message!("bad-address", address = address, last = RAM_SIZE - 1))? =
                    word as i16;
            }
        }
        Ok(())
    }

    fn devices(&self) -> Vec<Device> {
        devices::devices(self.program.board, &*self.ram)
    }

    fn choices(&self, options: &Options) -> Vec<Choice> {
        let alternative = |name, board| {
            (message!("hack-board-is", name = name), Options { board: Some(board), ..options.clone() })
        };
        let alternatives = vec![alternative("Z01", Board::Z01), alternative("Hack", Board::Hack)];
        vec![Choice {
            title: message!("hack-board"),
            alternatives,
            selected: usize::from(self.program.board == Board::Hack),
        }]
    }

    fn cells_worked(&self, address: usize) -> usize {
        self.program
            .code
            .get(address)
            .filter(|command| command.opcode == Opcode::Function)
            .map_or(0, |command| command.number.into())
    }

    fn footprint(&self) -> usize {
        size_of::<Self>()
            + size_of_val(&*self.ram)
            + self.heap_tracker.blocks.len() * 2 * size_of::<jack::heap_tracker::TrackedBlock>()
    }
}
