//! The MVD (Máquina Virtual Didática): one stack M for variables, temporaries and return addresses.

mod call_log;
mod check;
mod execute;
mod explain;
mod fast;
mod frames;
mod instruction;
mod load;
mod names;
mod returnf;
mod shadow;
mod slot;
mod stack;
mod state;
mod step;
mod verify;

use mvd_source::{Diagnostics, Message, message};

use crate::common::common_methods;
use crate::{
    Callee, Definition, Disassembly, InputFormat, Io, Loader, Machine, Notation, Operand, Options, Place,
    Register, Role, Stop, Storage, Suspicion, Symbols, Value, parse_signed,
};
use call_log::LogEntry;
use instruction::{INSTRUCTIONS, Opcode, Operands};
use slot::Slot;
use state::{I, INPUT, Mvd, Program, S};

const DEFAULT_MEMORY_LIMIT: usize = 1 << 20;

pub static MVD: Definition = Definition {
    name: "MVD",
    instructions: INSTRUCTIONS,
    memory_name: "M",
    counter: I,
    word_bits: 32,
    address_step: 1,
    notation: Notation::Decimal,
    object_format: None,
    comment_markers: &[";", "#"],
    is_instruction: load::is_instruction,
    load: Loader::OneFile(start),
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
    common_methods!();

    fn definition(&self) -> &'static Definition {
        &MVD
    }

    fn disassemble(&self, address: usize) -> Option<Disassembly> {
        let instruction = self.program.code.get(address)?;
        let operands = match instruction.operands {
            _ if instruction.opcode.has_target() => {
                vec![Operand::Target(
                    names::target_label(self.listing(), address)?.to_owned(),
                    instruction.target(),
                )]
            }
            Operands::None => Vec::new(),
            Operands::One(first) => vec![Operand::plain(first)],
            Operands::Two(first, second) => vec![Operand::plain(first), Operand::plain(second)],
        };
        Some(Disassembly {
            operation: Some(instruction.operation()),
            is_only_a_label: instruction.opcode == Opcode::Null,
            ..Disassembly::new(instruction.opcode.info(), operands)
        })
    }

    fn next_address(&self) -> usize {
        self.i
    }

    fn is_halted(&self) -> bool {
        self.is_halted
    }

    fn depth(&self) -> usize {
        self.call_log.calls.len()
    }

    fn stack_height(&self) -> usize {
        self.height
    }

    fn stack_top(&self, count: usize) -> Vec<Option<Value>> {
        (self.height.saturating_sub(count)..self.height).map(|address| self.value(address)).collect()
    }

    fn step(&mut self, io: &mut Io<'_>) -> Result<(), Stop> {
        self.step_and_record(io)
    }

    fn suspicion(&self) -> Option<Suspicion> {
        self.find_suspicion(self.shadow.as_ref()?, self.next_instruction()?)
    }

    fn input_format(&self) -> InputFormat {
        INPUT
    }

    fn registers(&self) -> Vec<Register> {
        vec![Register::new("i", self.i as i32), Register::new("s", self.s())]
    }

    fn callee(&self) -> Callee {
        let Some(site) = self.call_log.calls.last().map(|call| call.site()) else { return Callee::default() };
        let routine = self.symbols().routine_at(self.program.code[site].target());
        Callee {
            name: routine.map(|routine| routine.name.clone()),
            label: names::target_label(self.listing(), site).map(str::to_owned),
            arguments: None,
            has_result: true,
        }
    }

    /// RETURNF leaves the result on top of the stack. After RETURN, the caller loads it from the result cell.
    fn result(&self) -> Option<Value> {
        let code = &self.program.code;
        let top = self.height.checked_sub(1)?;
        let first_variable = self.symbols().stored_in(Storage::Fixed(0), self.i);
        let has_result_cell = first_variable.is_some_and(|variable| variable.role == Role::Result);
        if has_result_cell && code.get(self.i)?.is(Opcode::LoadValue, 0) {
            return if self.slot(0).is_leftover() { None } else { self.value(0) };
        }
        // If the address just returned to still lies above the top, this call pushed nothing, and the top is the
        // result of an earlier one.
        let is_from_earlier_call = self.get(self.height) == self.i as i32;
        let is_from_returnf =
            self.slot(top).origin().is_some_and(|origin| code[origin].opcode == Opcode::ReturnValue);
        if is_from_returnf && !is_from_earlier_call { self.value(top) } else { None }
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
        let value = parse_signed(text, 32)?;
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
                self.call_log.truncate(self.height);
            }
        }
        Ok(())
    }

    fn cells_worked(&self, address: usize) -> usize {
        let copies = |opcode| matches!(opcode, Opcode::Allocate | Opcode::Deallocate | Opcode::ReturnValue);
        self.program
            .code
            .get(address)
            .filter(|instruction| copies(instruction.opcode))
            .map_or(0, |instruction| instruction.count())
    }

    fn footprint(&self) -> usize {
        let entries = self.call_log.calls.len() + self.call_log.allocations.len();
        size_of::<Self>()
            + self.memory.len() * size_of::<Slot>()
            + entries * size_of::<LogEntry>()
            + self.shadow.as_ref().map_or(0, shadow::Shadow::len)
    }
}
