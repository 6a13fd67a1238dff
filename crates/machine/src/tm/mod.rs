//! Louden's Tiny Machine: eight registers, and separate memories for instructions and data.

mod calls;
mod conventions;
mod dialogue;
mod execute;
mod explain;
mod fast;
mod frames;
mod instruction;
mod load;
mod state;

use mvd_source::{Diagnostics, Message, message};

use crate::common::{Shared, Sprint, nonzero_indexes};
use crate::{
    Breakpoints, Choice, Definition, Disassembly, FramePointer, InputFormat, Io, Listing, Machine, Move,
    Notation, Operand, Options, Place, Register, Shape, Stop, Symbols, Value, Variable, View, parse_word,
};
use conventions::Conventions;
pub use dialogue::TmDialogue;
use instruction::{INSTRUCTIONS, PC};
use state::{Program, Tm};

const DEFAULT_SIZE: usize = 1024;
const INPUT: InputFormat = InputFormat::Integers { bits: 32 };
const REGISTER_NAMES: [&str; 8] = ["r0", "r1", "r2", "r3", "r4", "r5", "r6", "r7"];

pub static TM: Definition = Definition {
    name: "TM",
    instructions: INSTRUCTIONS,
    memory_name: "dMem",
    counter: PC as usize,
    word_bits: 32,
    notation: Notation::Decimal,
    object_format: None,
    comment_markers: &["*"],
    is_instruction: load::is_instruction,
    load: |text, options, symbols, diagnostics| {
        Some(Box::new(start_tm(text, options, symbols, diagnostics)?))
    },
};

fn start_tm(
    text: &str,
    options: &Options,
    symbols: Option<Symbols>,
    diagnostics: &mut Diagnostics,
) -> Option<Tm> {
    let size = options.code_size.unwrap_or(DEFAULT_SIZE).clamp(1, Options::MAX_SIZE);
    let (code, listing) = load::load(text, size, diagnostics)?;
    let conventions = Conventions::detect(&code, options.frame_pointer);
    let program = Program {
        // A larger memory has room for the HALT that a program may run into.
        code_size: if code.len() > size { code.len() + 1 } else { size },
        fast_code: code
            .iter()
            .enumerate()
            .map(|(location, &instruction)| fast::decode(location, instruction))
            .collect(),
        is_compiled: symbols.is_some(),
        symbols: symbols.unwrap_or_else(|| calls::names_from_comments(&conventions.entries, &listing)),
        code,
        listing,
        conventions,
    };
    Some(Tm::new(Shared::new(program), options.data_size_or(DEFAULT_SIZE)))
}

impl Machine for Tm {
    fn definition(&self) -> &'static Definition {
        &TM
    }

    fn listing(&self) -> &Listing {
        &self.program.listing
    }

    fn symbols(&self) -> &Symbols {
        &self.program.symbols
    }

    fn disassemble(&self, address: usize) -> Option<Disassembly> {
        let it = self.program.instruction(address)?;
        let rest = match it.target(address) {
            _ if it.opcode.is_register_only() => Operand::Plain(format!("{},{}", it.s, it.t)),
            Some(target) => Operand::Target(format!("{}({}) → {target}", it.d, it.s), target),
            None => Operand::Plain(format!("{}({})", it.d, it.s)),
        };
        Some(Disassembly::new(it.opcode.info(), vec![Operand::plain(it.r), rest]))
    }

    fn steps(&self) -> u64 {
        self.steps
    }

    fn next_address(&self) -> usize {
        self.location()
    }

    fn is_halted(&self) -> bool {
        self.is_halted
    }

    fn depth(&self) -> usize {
        self.activations().len() - 1
    }

    fn stack_height(&self) -> usize {
        self.data.len() - self.stack_floor(&self.activations())
    }

    fn stack_top(&self, count: usize) -> Vec<Option<Value>> {
        self.data[self.stack_floor(&self.activations())..]
            .iter()
            .take(count)
            .rev()
            .map(|&word| Some(Value::Integer(word)))
            .collect()
    }

    fn step(&mut self, io: &mut Io<'_>) -> Result<(), Stop> {
        self.execute(io)
    }

    fn run(&mut self, io: &mut Io<'_>, until: u64, breakpoints: &Breakpoints) -> Stop {
        self.run_by_sprints(io, until, breakpoints)
    }

    fn input_format(&self) -> InputFormat {
        INPUT
    }

    fn explain(&self) -> Option<Message> {
        self.next_instruction().map(|instruction| self.sentence(instruction))
    }

    fn moves(&self, moves: &mut Vec<Move>) {
        moves.extend(self.next_instruction().and_then(|instruction| self.next_move(instruction)));
    }

    fn registers(&self) -> Vec<Register> {
        let register = |index: usize| Register {
            alias: self.program.conventions.role(index as u8),
            ..Register::new(REGISTER_NAMES[index], self.registers[index])
        };
        (0..REGISTER_NAMES.len()).map(register).collect()
    }

    fn view(&self) -> View {
        frames::view(self)
    }

    fn nonzero_addresses(&self) -> Vec<usize> {
        nonzero_indexes(&self.data)
    }

    fn read(&self, place: Place) -> Option<Value> {
        match place {
            Place::Cell(address) => self.data.get(address),
            Place::Register(index) => self.registers.get(index),
        }
        .map(|&word| Value::Integer(word))
    }

    fn write(&mut self, place: Place, text: &str) -> Result<(), Message> {
        let value = parse_word(text, 32)?;
        let last = self.data.len() - 1;
        match place {
            Place::Cell(address) => {
                *self
                    .data
                    .get_mut(address)
                    .ok_or_else(|| message!("bad-address", address = address, last = last))? = value;
            }
            Place::Register(index) => {
                self.registers[index % REGISTER_NAMES.len()] = value;
                self.is_halted &= index != usize::from(PC);
            }
        }
        Ok(())
    }

    fn address_of(&self, variable: &Variable) -> Option<usize> {
        self.home(variable, self.activations().last()?.fp).try_into().ok()
    }

    fn element_of(&self, variable: &Variable, index: i32) -> Option<usize> {
        let home = self.address_of(variable)?;
        let base = if variable.shape == Shape::Reference { *self.data.get(home)? } else { home as i32 };
        base.checked_sub(index)?.try_into().ok()
    }

    fn choices(&self, options: &Options) -> Vec<Choice> {
        let alternative = |register: Option<u8>| {
            let (name, frame_pointer) = match register {
                Some(register) => {
                    (message!("tm-frame-pointer-is", register = register), FramePointer::Register(register))
                }
                None => (message!("tm-no-frame-pointer"), FramePointer::Absent),
            };
            (name, Options { frame_pointer, ..options.clone() })
        };
        let alternatives = [None].into_iter().chain((0..PC).map(Some)).map(alternative).collect();
        let selected = self.program.conventions.frame_pointer.map_or(0, |register| usize::from(register) + 1);
        if self.program.is_compiled {
            Vec::new()
        } else {
            vec![Choice { title: message!("tm-frame-pointer"), alternatives, selected }]
        }
    }

    fn duplicate(&self) -> Box<dyn Machine> {
        Box::new(self.clone())
    }

    fn footprint(&self) -> usize {
        size_of::<Self>() + size_of_val(self.data.as_slice())
    }
}
