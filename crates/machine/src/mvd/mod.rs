//! The MVD (Máquina Virtual Didática): one stack M for variables, temporaries and return addresses.

mod check;
mod execute;
mod explain;
mod fast;
mod frames;
mod fuse;
mod instruction;
mod load;
mod names;
mod state;
mod trail;
mod verify;

use mvd_source::{Diagnostics, Message, message};

use crate::common::Sprint;
use crate::interface::run_by_steps;
use crate::{
    Breakpoints, Definition, Disassembly, InputFormat, Io, Listing, Machine, Move, Notation, Operand,
    Options, Place, Register, Stop, Suspicion, Symbols, Value, View, parse_word,
};
use instruction::{INSTRUCTIONS, Opcode, Operands};
use state::{Mvd, Program, Slot};
use trail::Mark;

const DEFAULT_MEMORY_LIMIT: usize = 1 << 20;
const INPUT: InputFormat = InputFormat::Integers { bits: 32 };
const I: usize = 0;
const S: usize = 1;

pub static MVD: Definition = Definition {
    name: "MVD",
    instructions: INSTRUCTIONS,
    memory_name: "M",
    counter: I,
    word_bits: 32,
    notation: Notation::Decimal,
    object_format: None,
    comment_markers: &[";", "#"],
    is_instruction: load::is_instruction,
    load: start,
};

fn start(
    text: &str,
    options: &Options,
    symbols: Option<Symbols>,
    diagnostics: &mut Diagnostics,
) -> Option<Box<dyn Machine>> {
    let (code, listing) = load::load(text, diagnostics)?;
    if symbols.is_none() && !options.skips_verifier {
        verify::verify(&code, &listing, diagnostics);
    }
    let symbols = symbols.unwrap_or_else(|| names::from_comments(&code, &listing));
    let stores = code.iter().filter(|instruction| instruction.opcode == Opcode::Store);
    let mut stored_addresses: Vec<usize> =
        stores.filter_map(|store| store.operand().try_into().ok()).collect();
    stored_addresses.sort_unstable();
    stored_addresses.dedup();
    let memory_limit = options.data_size_or(DEFAULT_MEMORY_LIMIT);
    let machine = Mvd::new(Program {
        code,
        listing,
        symbols,
        memory_limit,
        stored_addresses,
        fast_code: Default::default(),
    });
    Some(Box::new(Mvd { shadow: options.check.then(Default::default), ..machine }))
}

impl Machine for Mvd {
    fn definition(&self) -> &'static Definition {
        &MVD
    }

    fn listing(&self) -> &Listing {
        &self.program.listing
    }

    fn symbols(&self) -> &Symbols {
        &self.program.symbols
    }

    fn disassemble(&self, address: usize) -> Option<Disassembly> {
        let instruction = self.program.code.get(address)?;
        let operands = match instruction.operands {
            _ if instruction.opcode.has_target() => {
                vec![Operand::Target(
                    names::call_label(self.listing(), address)?.to_owned(),
                    instruction.target(),
                )]
            }
            Operands::None => Vec::new(),
            Operands::One(first) => vec![Operand::plain(first)],
            Operands::Two(first, second) => vec![Operand::plain(first), Operand::plain(second)],
        };
        Some(Disassembly {
            is_only_a_label: instruction.opcode == Opcode::Null,
            ..Disassembly::new(instruction.opcode.info(), operands)
        })
    }

    fn steps(&self) -> u64 {
        self.steps
    }

    fn next_address(&self) -> usize {
        self.i
    }

    fn is_halted(&self) -> bool {
        self.is_halted
    }

    fn depth(&self) -> usize {
        self.trail.calls.len()
    }

    fn stack_height(&self) -> usize {
        self.height
    }

    fn stack_top(&self, count: usize) -> Vec<Option<Value>> {
        (self.height.saturating_sub(count)..self.height).map(|address| self.value(address)).collect()
    }

    fn step(&mut self, io: &mut Io<'_>) -> Result<(), Stop> {
        let Some(instruction) = self.shadow.as_ref().and(self.next_instruction()) else {
            return self.execute(io);
        };
        let result_in = self.result_in(instruction);
        let before = self.height;
        self.execute(io)?;
        if let Some(shadow) = &mut self.shadow {
            shadow.follow(instruction, result_in, before, self.height);
        }
        Ok(())
    }

    fn run(&mut self, io: &mut Io<'_>, until: u64, breakpoints: &Breakpoints) -> Stop {
        if self.shadow.is_some() {
            run_by_steps(self, io, until, breakpoints)
        } else {
            self.run_by_sprints(io, until, breakpoints)
        }
    }

    fn suspicion(&self) -> Option<Suspicion> {
        self.suspect(self.shadow.as_ref()?, self.next_instruction()?)
    }

    fn input_format(&self) -> InputFormat {
        INPUT
    }

    fn explain(&self) -> Option<Message> {
        self.next_instruction().map(|instruction| self.sentence(instruction))
    }

    fn moves(&self, moves: &mut Vec<Move>) {
        if let Some(instruction) = self.next_instruction() {
            self.list_moves(instruction, moves);
        }
    }

    fn registers(&self) -> Vec<Register> {
        vec![Register::new("i", self.i as i32), Register::new("s", self.s())]
    }

    fn view(&self) -> View {
        frames::view(self)
    }

    fn nonzero_addresses(&self) -> Vec<usize> {
        (0..self.memory.len()).filter(|&address| self.memory[address].value != 0).collect()
    }

    fn read(&self, place: Place) -> Option<Value> {
        let value = match place {
            Place::Cell(address) if address < self.program.memory_limit => self.slot(address).value,
            Place::Register(I) => self.i as i32,
            Place::Register(S) => self.s(),
            _ => return None,
        };
        Some(Value::Integer(value))
    }

    fn write(&mut self, place: Place, text: &str) -> Result<(), Message> {
        let value = parse_word(text, 32)?;
        let within = |min: i32, count: usize| {
            let max = count as i32 - 1;
            let out_of_range = || message!("integer-out-of-range", text = text, min = min, max = max);
            (min..=max).contains(&value).then(|| (value - min) as usize).ok_or_else(out_of_range)
        };
        let limit = self.program.memory_limit;
        match place {
            Place::Cell(address) if address < limit => {
                self.store(address, Slot::set_by_user(value));
                if let Some(shadow) = &mut self.shadow {
                    shadow.assign(address);
                }
            }
            Place::Cell(address) => return Err(message!("bad-address", address = address, last = limit - 1)),
            Place::Register(I) => {
                self.i = within(0, self.program.code.len())?;
                self.is_halted = false;
            }
            Place::Register(_) => {
                self.height = within(-1, limit)?;
                self.trail.cut(self.height);
            }
        }
        Ok(())
    }

    fn duplicate(&self) -> Box<dyn Machine> {
        Box::new(self.clone())
    }

    fn footprint(&self) -> usize {
        let marks = self.trail.calls.len() + self.trail.allocations.len();
        size_of::<Self>()
            + self.memory.len() * size_of::<Slot>()
            + marks * size_of::<Mark>()
            + self.shadow.as_ref().map_or(0, check::Shadow::len)
    }
}
