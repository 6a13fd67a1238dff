//! Louden's Tiny Machine: eight registers, and separate memories for instructions and data.

mod activations;
mod call_log;
mod calls;
mod check;
mod conventions;
mod dialogue;
mod execute;
mod explain;
mod fast;
mod frames;
mod instruction;
mod load;
mod names;
mod stack_extents;
mod stack_layout;
mod start;
mod state;
mod verify;

use mvd_source::{Message, message};

use crate::common::{common_methods, nonzero_indexes};
use crate::{
    Callee, Choice, Definition, Disassembly, FramePointer, InputFormat, Io, Loader, Machine, Notation,
    Operand, Options, Place, Register, Shape, Stop, Suspicion, Value, Variable, parse_signed,
};
pub use dialogue::TmDialogue;
use instruction::{INSTRUCTIONS, PC};
use start::start_tm;
use state::{INPUT, Tm};

const REGISTER_NAMES: [&str; 8] = ["r0", "r1", "r2", "r3", "r4", "r5", "r6", "r7"];

pub static TM: Definition = Definition {
    name: "TM",
    instructions: INSTRUCTIONS,
    memory_name: "dMem",
    counter: PC as usize,
    word_bits: 32,
    address_step: 1,
    notation: Notation::Decimal,
    object_format: None,
    comment_markers: &["*"],
    is_instruction: load::is_instruction,
    load: Loader::OneFile(|text, options, symbols, diagnostics| {
        Some(Box::new(start_tm(text, options, symbols, diagnostics)?))
    }),
};

impl Machine for Tm {
    common_methods!();

    fn definition(&self) -> &'static Definition {
        &TM
    }

    fn disassemble(&self, address: usize) -> Option<Disassembly> {
        let instruction = self.program.instruction(address)?;
        let rest = match instruction.target(address) {
            _ if instruction.opcode.is_register_only() => {
                Operand::Plain(format!("{},{}", instruction.s, instruction.t))
            }
            Some(target) => {
                Operand::Target(format!("{}({}) → {target}", instruction.d, instruction.s), target)
            }
            None => Operand::Plain(format!("{}({})", instruction.d, instruction.s)),
        };
        Some(Disassembly::new(instruction.opcode.info(), vec![Operand::plain(instruction.r), rest]))
    }

    fn next_address(&self) -> usize {
        self.location()
    }

    fn is_halted(&self) -> bool {
        self.is_halted
    }

    fn depth(&self) -> usize {
        self.call_log.calls.len() - self.hidden_frames()
    }

    fn stack_height(&self) -> usize {
        self.data.len() - self.stack_floor()
    }

    fn stack_top(&self, count: usize) -> Vec<Option<Value>> {
        self.data[self.stack_floor()..]
            .iter()
            .take(count)
            .rev()
            .map(|&word| Some(Value::Integer(word)))
            .collect()
    }

    fn step(&mut self, io: &mut Io<'_>) -> Result<(), Stop> {
        self.execute(io)
    }

    fn suspicion(&self) -> Option<Suspicion> {
        self.find_suspicion(self.shadow.as_ref()?, self.next_instruction()?).map(|(_, suspicion)| suspicion)
    }

    fn input_format(&self) -> InputFormat {
        INPUT
    }

    fn registers(&self) -> Vec<Register> {
        let register = |index: usize| Register {
            alias: self.program.conventions.role(index as u8),
            ..Register::new(REGISTER_NAMES[index], self.registers[index])
        };
        (0..REGISTER_NAMES.len()).map(register).collect()
    }

    fn callee(&self) -> Callee {
        let Some(entry) = self.innermost().entry() else { return Callee::default() };
        let routine = self.symbols().routine_at(entry);
        let values = self.symbols().parameters_of(entry).map(|parameter| match parameter.shape {
            Shape::Scalar => self.read(Place::Cell(self.address_of(parameter)?)),
            _ => Some(Value::Text("[…]".into())),
        });
        Callee {
            name: routine.map(|routine| routine.name.clone()),
            label: Some(format!("@{entry}")),
            arguments: self.program.is_compiled.then(|| values.collect()).flatten(),
            has_result: routine.is_some_and(|routine| routine.has_result),
        }
    }

    fn result(&self) -> Option<Value> {
        self.read(Place::Register(0))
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
        let value = parse_signed(text, 32)?;
        let last = self.data.len() - 1;
        match place {
            Place::Cell(address) => {
                *self
                    .data
                    .get_mut(address)
                    .ok_or_else(|| message!("bad-address", address = address, last = last))? = value;
                self.call_log.record_store(address, self.location());
                if let Some(shadow) = &mut self.shadow {
                    shadow.set_cell(address, check::shadow::Taint::AlreadyReported);
                }
            }
            Place::Register(index) => {
                self.registers[index % REGISTER_NAMES.len()] = value;
                if let Some(shadow) = &mut self.shadow {
                    shadow.forget_register(index % REGISTER_NAMES.len());
                }
                self.is_halted &= index != usize::from(PC);
            }
        }
        Ok(())
    }

    fn address_of(&self, variable: &Variable) -> Option<usize> {
        self.address_in_frame(variable, self.innermost().fp).try_into().ok()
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

    fn footprint(&self) -> usize {
        size_of::<Self>()
            + size_of_val(self.data.as_slice())
            + self.call_log.footprint()
            + self.shadow.as_ref().map_or(0, |shadow| shadow.footprint())
    }
}
