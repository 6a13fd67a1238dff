//! The MVN (Máquina de von Neumann): one accumulator, and 4096 bytes for both code and data.

mod assemble;
mod execute;
mod explain;
mod fast;
mod frames;
mod image;
mod instruction;
mod load;
mod state;
mod survey;

use mvd_source::{Message, is_blank, message};

use crate::common::Sprint;
use crate::{
    Breakpoints, CallStyle, Choice, Definition, Disassembly, InputFormat, Io, IoStyle, Listing, Machine,
    Move, Notation, Operand, Options, Place, Register, Stop, Symbols, Value, Variable, View, parse_16_bits,
};
use image::{Image, set_word};
use instruction::{INSTRUCTIONS, LAST_WORD, Opcode, decode};
use state::{Mvn, Program};
use survey::{Region, Survey};

const IC: usize = 2;
const AC: usize = 7;

pub static MVN: Definition = Definition {
    name: "MVN",
    instructions: INSTRUCTIONS,
    memory_name: "M",
    counter: IC,
    word_bits: 16,
    notation: Notation::Hexadecimal,
    object_format: None,
    comment_markers: &[";"],
    is_instruction: load::is_instruction,
    load: |text, options, symbols, diagnostics| {
        Some(start(&MVN, load::load(text, diagnostics)?, text, options, symbols))
    },
};

pub static MVN_ASSEMBLY: Definition = Definition {
    name: "MVN asm",
    object_format: Some(&MVN),
    is_instruction: assemble::is_instruction,
    load: |text, options, symbols, diagnostics| {
        Some(start(&MVN_ASSEMBLY, assemble::assemble(text, diagnostics)?, text, options, symbols))
    },
    ..MVN
};

fn start(
    definition: &'static Definition,
    mut image: Image,
    text: &str,
    options: &Options,
    symbols: Option<Symbols>,
) -> Box<dyn Machine> {
    let listing = Listing::new(text, std::mem::take(&mut image.rows));
    let survey = Survey::of(&image, options);
    let symbols = symbols.unwrap_or_else(|| frames::names_from_labels(&image, &survey, &listing));
    Box::new(Mvn::new(Program { definition, image, survey, listing, symbols }))
}

impl IoStyle {
    fn format(self) -> InputFormat {
        if self == Self::Bytes { InputFormat::Bytes } else { InputFormat::Integers { bits: 16 } }
    }
}

impl Machine for Mvn {
    fn definition(&self) -> &'static Definition {
        self.program.definition
    }

    fn listing(&self) -> &Listing {
        &self.program.listing
    }

    fn symbols(&self) -> &Symbols {
        &self.program.symbols
    }

    fn disassemble(&self, address: usize) -> Option<Disassembly> {
        let program = &self.program;
        let word = self.word(address)? as u16;
        let is_data = matches!(program.survey.regions[address], Some(Region::Data | Region::Stack))
            && address != self.ic;
        let is_rewritten = !is_data && word != program.image.word(address);
        let written = program
            .listing
            .row_at(address)
            .filter(|_| program.definition.object_format.is_some() && word == program.image.word(address));
        let written = written
            .and_then(|row| row.code.of(program.listing.text()).split_once(is_blank))
            .map(|(_, operand)| operand.trim().to_owned());
        let (opcode, operand) = match decode(word) {
            _ if is_data => (Opcode::Constant, Operand::Plain(format!("/{word:04X}"))),
            (opcode, x) if opcode.has_target() || opcode.uses_memory() => {
                (opcode, Operand::Target(written.unwrap_or_else(|| program.name_of(x)), x))
            }
            (opcode, x) => (opcode, Operand::Plain(written.unwrap_or_else(|| format!("/{x:03X}")))),
        };
        Some(Disassembly {
            is_rewritten,
            encoding: Some(word.into()),
            ..Disassembly::new(opcode.info(), vec![operand])
        })
    }

    fn steps(&self) -> u64 {
        self.steps
    }

    fn next_address(&self) -> usize {
        self.ic
    }

    fn is_halted(&self) -> bool {
        self.is_halted
    }

    fn depth(&self) -> usize {
        self.calls.len()
    }

    fn stack_height(&self) -> usize {
        self.calls.len()
    }

    fn stack_top(&self, count: usize) -> Vec<Option<Value>> {
        self.calls[self.calls.len().saturating_sub(count)..]
            .iter()
            .map(|call| Some(Value::Integer(i32::from(call.site) + 2)))
            .collect()
    }

    fn step(&mut self, io: &mut Io<'_>) -> Result<(), Stop> {
        self.execute(io)
    }

    fn run(&mut self, io: &mut Io<'_>, until: u64, breakpoints: &Breakpoints) -> Stop {
        self.run_by_sprints(io, until, breakpoints)
    }

    fn input_format(&self) -> InputFormat {
        self.program.survey.io.format()
    }

    fn explain(&self) -> Option<Message> {
        self.next_instruction().map(|(opcode, x)| self.sentence(opcode, x))
    }

    fn moves(&self, moves: &mut Vec<Move>) {
        moves.extend(self.next_instruction().and_then(|(opcode, x)| self.next_move(opcode, x)));
    }

    fn registers(&self) -> Vec<Register> {
        let ir = i32::from(self.ir);
        let ra = self.return_address().unwrap_or_default() as i32;
        let registers = [
            ("MAR", self.mar as i32, 12),
            ("MBR", ir, 16),
            ("IC", self.ic as i32, 12),
            ("IR", ir, 16),
            ("OP", ir >> 12, 4),
            ("OI", ir & 0xFFF, 12),
            ("RA", ra, 12),
            ("AC", self.ac.into(), 16),
        ];
        registers
            .map(|(name, value, bits)| Register { bits: Some(bits), ..Register::new(name, value) })
            .into()
    }

    fn view(&self) -> View {
        frames::view(self)
    }

    fn nonzero_addresses(&self) -> Vec<usize> {
        self.program.survey.words.iter().copied().filter(|&address| self.word(address) != Some(0)).collect()
    }

    fn read(&self, place: Place) -> Option<Value> {
        match place {
            Place::Cell(address) => self.word(address).map(i32::from),
            Place::Register(index) => self.registers().get(index).map(|register| register.value),
        }
        .map(Value::Integer)
    }

    /// Takes a decimal number, or a hexadecimal one after `/`.
    fn write(&mut self, place: Place, text: &str) -> Result<(), Message> {
        let word = match text.trim().strip_prefix('/') {
            Some(digits) => {
                u16::from_str_radix(digits, 16).map_err(|_| message!("mvn-not-a-word", text = text))?
            }
            None => parse_16_bits(text)?,
        };
        let outside =
            |address: usize| Err(message!("mvn-outside-memory", address = format!("{address:03X}")));
        match place {
            Place::Cell(address) if address > LAST_WORD => return outside(address),
            Place::Cell(address) => set_word(&mut self.memory, address, word),
            Place::Register(IC) if usize::from(word) > LAST_WORD => return outside(word.into()),
            Place::Register(IC) => {
                self.ic = word.into();
                self.is_halted = false;
            }
            Place::Register(AC) => self.ac = word as i16,
            Place::Register(_) => return Err(message!("mvn-fixed-register")),
        }
        Ok(())
    }

    fn element_of(&self, variable: &Variable, index: i32) -> Option<usize> {
        self.address_of(variable)?.checked_sub(usize::try_from(index).ok()? * 2)
    }

    fn choices(&self, options: &Options) -> Vec<Choice> {
        let calls = |name, style| (name, Options { calls: Some(style), ..options.clone() });
        let io = |name, style| (name, Options { io: Some(style), ..options.clone() });
        let survey = &self.program.survey;
        vec![
            Choice {
                title: message!("mvn-call-style"),
                alternatives: vec![
                    calls(message!("mvn-calls-stack"), CallStyle::Stack),
                    calls(message!("mvn-calls-memory"), CallStyle::Memory),
                ],
                selected: usize::from(survey.calls == CallStyle::Memory),
            },
            Choice {
                title: message!("mvn-io-style"),
                alternatives: vec![
                    io(message!("mvn-io-numbers"), IoStyle::Numbers),
                    io(message!("mvn-io-bytes"), IoStyle::Bytes),
                ],
                selected: usize::from(survey.io == IoStyle::Bytes),
            },
        ]
    }

    fn object_code(&self) -> Option<String> {
        self.program.definition.object_format.map(|_| self.program.image.object_code())
    }

    fn duplicate(&self) -> Box<dyn Machine> {
        Box::new(self.clone())
    }

    fn footprint(&self) -> usize {
        size_of::<Self>() + self.memory.len() + size_of_val(self.calls.as_slice())
    }
}
