//! The MVN (Máquina de von Neumann): one accumulator, and 4096 bytes for both code and data.
//!
//! Each file becomes a module, through `assembler` if it is assembly or through `load` if it is object code.
//! `linker` joins the modules into an `image` of memory. `analysis` then works out what the image leaves
//! unsaid: where it starts, which words are code, and which of the course's simulators it was written for.

mod analysis;
mod assembler;
mod call_style;
mod disks;
mod execute;
mod explain;
mod fast;
mod files;
mod frames;
mod image;
mod instruction;
mod linker;
mod load;
mod services;
mod state;
mod verify;
mod write_times;

use std::time::Duration;

use mvd_source::{Diagnostics, FileList, Message, is_blank, message};

use crate::common::common_methods;
use crate::{
    CallStyle, Callee, Choice, Definition, Disassembly, DiskState, InputFormat, Io, IoStyle, LinkedModule,
    Listing, Loader, Machine, Notation, Operand, Options, Place, Register, Stop, Suspicion, Symbols, Value,
    Variable, parse_16_bits,
};
use analysis::{Analysis, Region};
pub use files::MvnNames;
use image::{outside_memory, set_word};
use instruction::{INSTRUCTIONS, LAST_WORD, Opcode, decode};
use linker::module::ModuleFormat;
use services::{STACK_POINTER, WAIT};
use state::{AC, IC, Mvn, Program};

pub static MVN: Definition = Definition {
    name: "MVN",
    instructions: INSTRUCTIONS,
    memory_name: "M",
    counter: IC,
    word_bits: 16,
    address_step: 2,
    notation: Notation::Hexadecimal,
    object_format: None,
    comment_markers: &[";"],
    is_instruction: load::is_instruction,
    load: Loader::Files(|list, options, symbols, diagnostics| {
        start(&MVN, list, options, symbols, diagnostics)
    }),
};

pub static MVN_ASSEMBLY: Definition = Definition {
    name: "MVN asm",
    object_format: Some(&MVN),
    is_instruction: assembler::statement::is_instruction,
    load: Loader::Files(|list, options, symbols, diagnostics| {
        start(&MVN_ASSEMBLY, list, options, symbols, diagnostics)
    }),
    ..MVN
};

fn start(
    definition: &'static Definition,
    list: &FileList,
    options: &Options,
    symbols: Option<Symbols>,
    diagnostics: &mut Diagnostics,
) -> Option<Box<dyn Machine>> {
    let format =
        if definition.object_format.is_some() { ModuleFormat::Assembly } else { ModuleFormat::Linkable };
    let mut image = linker::link(&files::read(list, format, diagnostics), options.base, diagnostics)?;
    let is_compiled = symbols.is_some();
    if is_compiled {
        image.declared.calls = Some(CallStyle::Stack);
        image.declared.io = Some(IoStyle::Numbers);
    }
    let listing = Listing::new(list.text(), std::mem::take(&mut image.rows));
    let analysis = Analysis::of(&image, options);
    let symbols = symbols.unwrap_or_else(|| frames::names_from_labels(&image, &analysis, &listing));
    let program =
        Program { definition, image, analysis, listing, symbols, is_compiled, options: options.clone() };
    verify::verify(&program, diagnostics);
    Some(Box::new(Mvn::new(program)))
}

impl IoStyle {
    fn format(self) -> InputFormat {
        if self == Self::Bytes { InputFormat::Bytes } else { InputFormat::Integers { bits: 16 } }
    }
}

impl Machine for Mvn {
    common_methods!();

    fn definition(&self) -> &'static Definition {
        self.program.definition
    }

    fn disassemble(&self, address: usize) -> Option<Disassembly> {
        let program = &self.program;
        let word = self.word(address)? as u16;
        let is_data = matches!(program.analysis.regions[address], Some(Region::Data | Region::Stack))
            && address != self.ic;
        let is_rewritten = !is_data && word != program.image.word(address);
        let written =
            if word == program.image.word(address) { program.listing.row_at(address) } else { None };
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

    fn suspicion(&self) -> Option<Suspicion> {
        if self.program.options.warns { self.find_suspicion() } else { None }
    }

    fn disks(&self) -> Vec<DiskState> {
        self.disks.states()
    }

    fn link_map(&self) -> &[LinkedModule] {
        &self.program.image.link_map
    }

    fn wait(&self) -> Duration {
        let is_waiting = self.next_instruction() == Some((Opcode::Supervisor, WAIT));
        Duration::from_millis(if is_waiting { (self.ac as u16).into() } else { 0 })
    }

    fn waiting_places(&self) -> Vec<usize> {
        let image = &self.program.image;
        image
            .addresses()
            .filter(|&address| decode(image.word(address)) == (Opcode::Supervisor, WAIT))
            .collect()
    }

    fn input_format(&self) -> InputFormat {
        self.program.analysis.io.format()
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
            .map(|(name, value, bits)| Register {
                bits: (name != "AC").then_some(bits),
                ..Register::new(name, value)
            })
            .into()
    }

    fn callee(&self) -> Callee {
        let Some(entry) = self.calls.last().map(|call| usize::from(call.entry)) else {
            return Callee::default();
        };
        let routine = self.symbols().routine_at(entry);
        let values = self
            .symbols()
            .parameters_of(entry)
            .map(|parameter| self.read(Place::Cell(self.address_of(parameter)?)));
        Callee {
            name: routine.map(|routine| routine.name.clone()),
            label: Some(self.program.name_of(entry)),
            arguments: if self.program.is_compiled && routine.is_some() { values.collect() } else { None },
            has_result: routine.is_some_and(|routine| routine.has_result),
        }
    }

    fn result(&self) -> Option<Value> {
        self.read(Place::Register(AC))
    }

    fn nonzero_addresses(&self) -> Vec<usize> {
        self.program.analysis.words.iter().copied().filter(|&address| self.word(address) != Some(0)).collect()
    }

    fn read(&self, place: Place) -> Option<Value> {
        match place {
            Place::Cell(address) => self.word(address).map(i32::from),
            Place::Register(index) => self.registers().get(index).map(|register| register.value),
        }
        .map(Value::Integer)
    }

    fn write(&mut self, place: Place, text: &str) -> Result<(), Message> {
        let word = parse_16_bits(text)?;
        match place {
            Place::Cell(address) if address > LAST_WORD => return Err(outside_memory(address)),
            Place::Cell(address) => {
                self.has_stack_pointer |= address == STACK_POINTER;
                self.write_times.assign(address);
                set_word(&mut self.memory, address, word);
            }
            Place::Register(IC) if usize::from(word) > LAST_WORD => return Err(outside_memory(word.into())),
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
        let analysis = &self.program.analysis;
        vec![
            Choice {
                title: message!("mvn-call-style"),
                alternatives: vec![
                    calls(message!("mvn-calls-stack"), CallStyle::Stack),
                    calls(message!("mvn-calls-memory"), CallStyle::Memory),
                ],
                selected: usize::from(analysis.calls == CallStyle::Memory),
            },
            Choice {
                title: message!("mvn-io-style"),
                alternatives: vec![
                    io(message!("mvn-io-numbers"), IoStyle::Numbers),
                    io(message!("mvn-io-bytes"), IoStyle::Bytes),
                ],
                selected: usize::from(analysis.io == IoStyle::Bytes),
            },
        ]
    }

    fn object_code(&self) -> Option<String> {
        let Program { definition, image, analysis, .. } = &*self.program;
        (definition.object_format.is_some() || !image.link_map.is_empty())
            .then(|| linker::output::write(image, analysis))
    }

    fn footprint(&self) -> usize {
        size_of::<Self>()
            + self.memory.len()
            + self.write_times.footprint()
            + self.disks.footprint()
            + size_of_val(self.calls.as_slice())
    }
}
