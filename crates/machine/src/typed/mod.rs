//! The typed stack machine: one stack of integers, reals, texts and booleans, and no calls.

mod execute;
mod explain;
mod fast;
mod frames;
mod instruction;
mod item;
mod load;
mod operations;
mod state;
mod verify;

use mvd_source::{Diagnostics, Message, message};

use crate::common::{Shared, common_methods};
use crate::{
    Choice, Definition, Disassembly, InputFormat, Io, Loader, Machine, Notation, Operand, Options, Place,
    Register, Stop, Symbols, Value, ValueType, parse_signed,
};
use instruction::{INSTRUCTIONS, Opcode};
use state::{IP, Program, Typed};

const DEFAULT_STACK_LIMIT: usize = 1 << 20;

pub static TYPED: Definition = Definition {
    name: "Typed VM",
    instructions: INSTRUCTIONS,
    memory_name: "M",
    counter: IP,
    word_bits: 32,
    address_step: 1,
    notation: Notation::Decimal,
    object_format: None,
    comment_markers: load::COMMENT_MARKERS,
    is_instruction: load::is_instruction,
    load: Loader::OneFile(start),
};

fn start(
    text: &str,
    options: &Options,
    _symbols: Option<Symbols>,
    diagnostics: &mut Diagnostics,
) -> Option<Box<dyn Machine>> {
    let (code, listing, texts) = load::load(text, diagnostics)?;
    if !options.skips_verifier {
        verify::verify(&code, &listing, diagnostics);
    }
    let position = |opcode| code.iter().position(|instruction| instruction.opcode == opcode);
    if options.check
        && !options.real_division
        && position(Opcode::WholeDivide).is_some()
        && let Some(row) = position(Opcode::Divide).and_then(|address| listing.row_at(address))
    {
        diagnostics.warning(row.code, message!("div-beside-dvi"));
    }
    let stack_limit = options.data_size_or(DEFAULT_STACK_LIMIT);
    let has_real_division = options.real_division;
    let program = Shared::new(Program {
        code,
        fast_code: Default::default(),
        longest_text: texts.iter().map(|text| text.len()).max().unwrap_or_default(),
        texts,
        listing,
        symbols: Symbols::default(),
        stack_limit,
        has_real_division,
    });
    Some(Box::new(Typed {
        program,
        stack: Vec::new(),
        variables: 0,
        texts_read: Vec::new(),
        ip: 1,
        steps: 0,
        is_halted: false,
    }))
}

impl Machine for Typed {
    common_methods!();

    fn definition(&self) -> &'static Definition {
        &TYPED
    }

    fn disassemble(&self, address: usize) -> Option<Disassembly> {
        let instruction = self.program.code.get(address.checked_sub(1)?)?;
        let operand = match instruction.opcode {
            opcode if opcode.info().operands.is_empty() => None,
            opcode if opcode.has_target() => {
                Some(Operand::Target(instruction.number.to_string(), instruction.number as u32 as usize))
            }
            opcode if opcode.loads_constant() => Some(Operand::Plain(self.spelling(instruction.item))),
            _ => Some(Operand::plain(instruction.number)),
        };
        Some(Disassembly::new(instruction.opcode.info(), operand.into_iter().collect()))
    }

    fn next_address(&self) -> usize {
        self.ip
    }

    fn is_halted(&self) -> bool {
        self.is_halted
    }

    fn depth(&self) -> usize {
        0
    }

    fn stack_height(&self) -> usize {
        self.stack.len()
    }

    fn stack_top(&self, count: usize) -> Vec<Option<Value>> {
        self.stack[self.stack.len().saturating_sub(count)..]
            .iter()
            .map(|&item| Some(self.value_of(item)))
            .collect()
    }

    fn step(&mut self, io: &mut Io<'_>) -> Result<(), Stop> {
        self.execute(io)
    }

    fn input_format(&self) -> InputFormat {
        let read = self.next_instruction().filter(|instruction| instruction.opcode == Opcode::Read);
        InputFormat::Lines(read.map_or(ValueType::Text, |read| load::READ_TYPES[read.number as usize - 1]))
    }

    fn registers(&self) -> Vec<Register> {
        vec![Register::new("ip", self.ip as i32), Register::new("top", self.stack.len() as i32)]
    }

    fn nonzero_addresses(&self) -> Vec<usize> {
        (1..=self.stack.len())
            .filter(|&address| self.value_of(self.stack[address - 1]).as_number() != Some(0.0))
            .collect()
    }

    fn read(&self, place: Place) -> Option<Value> {
        match place {
            Place::Cell(address) => self.stack.get(address.checked_sub(1)?).map(|&item| self.value_of(item)),
            Place::Register(index) => {
                self.registers().get(index).map(|register| Value::Integer(register.value))
            }
        }
    }

    /// A cell keeps its type, and the stack can be cut but not grown.
    fn write(&mut self, place: Place, text: &str) -> Result<(), Message> {
        let within = |min: usize, max: usize| {
            let value =
                usize::try_from(parse_signed(text, 32)?).ok().filter(|value| (min..=max).contains(value));
            value.ok_or_else(|| message!("integer-out-of-range", text = text, min = min, max = max))
        };
        match place {
            Place::Cell(address) => {
                let old = self.stack.get(address.wrapping_sub(1)).ok_or_else(|| {
                    message!("typed-bad-address", address = address, top = self.stack.len())
                })?;
                let value = InputFormat::Lines(old.value_type()).parse(text)?;
                self.stack[address - 1] = self.item_of(value);
            }
            Place::Register(IP) => {
                self.ip = within(1, self.program.code.len())?;
                self.is_halted = false;
            }
            Place::Register(_) => {
                self.stack.truncate(within(0, self.stack.len())?);
                self.variables = self.variables.min(self.stack.len());
            }
        }
        Ok(())
    }

    fn choices(&self, options: &Options) -> Vec<Choice> {
        let alternative = |name, real_division| (name, Options { real_division, ..options.clone() });
        let alternatives = vec![
            alternative(message!("typed-whole-division"), false),
            alternative(message!("typed-real-division"), true),
        ];
        vec![Choice {
            title: message!("typed-division"),
            alternatives,
            selected: self.program.has_real_division.into(),
        }]
    }

    fn cells_worked(&self, address: usize) -> usize {
        /// About this many bytes of a text are compared in the time that it takes to copy one cell.
        const BYTES_A_CELL: usize = 32;
        match self.program.code.get(address.wrapping_sub(1)) {
            Some(instruction)
                if instruction.opcode.allocates() || instruction.opcode == Opcode::StoreCopies =>
            {
                instruction.number.try_into().unwrap_or(0)
            }
            Some(instruction) if matches!(instruction.opcode, Opcode::Equal | Opcode::Different) => {
                self.program.longest_text / BYTES_A_CELL
            }
            _ => 0,
        }
    }

    fn footprint(&self) -> usize {
        size_of::<Self>() + size_of_val(self.stack.as_slice()) + size_of_val(self.texts_read.as_slice())
    }
}
