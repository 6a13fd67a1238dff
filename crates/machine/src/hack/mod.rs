//! The VM language of Z01 and of nand2tetris. Its whole state, frames and pointers included, is in RAM.

mod check;
mod devices;
mod execute;
mod explain;
mod fast;
mod fast_code;
mod frames;
mod instruction;
mod load;
mod state;
mod verify;

use mvd_source::{Diagnostics, Message, message};

use crate::common::{Shared, common_methods, nonzero_indexes};
use crate::{
    Board, Callee, Choice, Definition, Device, Disassembly, InputFormat, Io, Machine, Notation, Operand,
    Options, Place, Register, Stop, Suspicion, Symbols, Value, parse_16_bits,
};
use instruction::{
    ARG, INSTRUCTIONS, Instruction, LCL, Opcode, POINTER_NAMES, RAM_SIZE, SAVED_WORDS, SP, STACK,
};
use load::Loaded;
use state::{Hack, Program};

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
    load: start,
};

fn start(
    text: &str,
    options: &Options,
    _symbols: Option<Symbols>,
    diagnostics: &mut Diagnostics,
) -> Option<Box<dyn Machine>> {
    let Loaded { code, listing, symbols, functions } = load::load(text, diagnostics)?;
    if !options.skips_verifier {
        verify::verify(&code, &listing, diagnostics);
    }
    let pc = functions.get("Sys.init").or(functions.get("Main.main")).copied().unwrap_or_default();
    let program = Program {
        fast_code: code
            .iter()
            .enumerate()
            .map(|(address, &instruction)| fast_code::decode(address, instruction))
            .collect(),
        board: options.board.unwrap_or(if functions.contains_key("Sys.init") {
            Board::Hack
        } else {
            Board::Z01
        }),
        is_checked: options.check,
        boundaries: (0..code.len())
            .filter(|&address| matches!(code[address].opcode, Opcode::Function | Opcode::Label))
            .collect(),
        code,
        listing,
        symbols,
    };
    let mut ram = Box::new([0; RAM_SIZE]);
    ram[SP] = STACK as i16;
    Some(Box::new(Hack {
        program: Shared::new(program),
        ram,
        pc,
        steps: 0,
        is_spinning: false,
        pointer_origins: [None; 2],
    }))
}

impl Machine for Hack {
    common_methods!();

    fn definition(&self) -> &'static Definition {
        &HACK
    }

    fn disassemble(&self, address: usize) -> Option<Disassembly> {
        let it = *self.program.code.get(address).filter(|&&it| it != Instruction::END_OF_FILE)?;
        let name = self.program.name_in(address).to_owned();
        let number = Operand::plain(it.number);
        let operands = match it.opcode {
            Opcode::Push | Opcode::Pop | Opcode::Function => vec![Operand::Plain(name), number],
            Opcode::Call => vec![Operand::Target(name, it.target()), number],
            Opcode::Goto | Opcode::IfGoto => vec![Operand::Target(name, it.target())],
            _ => Vec::new(),
        };
        Some(Disassembly::new(it.opcode.info(), operands))
    }

    fn next_address(&self) -> usize {
        self.pc
    }

    fn is_halted(&self) -> bool {
        self.is_spinning || self.program.code.get(self.pc) == Some(&Instruction::END_OF_FILE)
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

    fn step(&mut self, _io: &mut Io<'_>) -> Result<(), Stop> {
        self.execute()
    }

    fn suspicion(&self) -> Option<Suspicion> {
        self.program.is_checked.then(|| self.suspect(self.next_instruction()?)).flatten()
    }

    fn input_format(&self) -> InputFormat {
        InputFormat::Nothing
    }

    fn registers(&self) -> Vec<Register> {
        let pointers = POINTER_NAMES.iter().enumerate().map(|(pointer, name)| Register {
            address: Some(pointer),
            ..Register::new(name, self.pointer(pointer))
        });
        pointers.chain([Register::new("PC", self.pc as i32)]).collect()
    }

    fn callee(&self) -> Callee {
        let name =
            self.program.function_at(self.pc).map(|function| self.program.name_in(function.start).to_owned());
        let cells = self.pointer(ARG)..self.pointer(LCL) - SAVED_WORDS;
        let arguments = cells.map(|address| Some(Value::Integer(self.word(address)?.into()))).collect();
        Callee { name, label: Some("?".to_owned()), arguments, has_result: true }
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
                self.is_spinning = false;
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
            .filter(|it| it.opcode == Opcode::Function)
            .map_or(0, |it| it.number.into())
    }

    fn footprint(&self) -> usize {
        size_of::<Self>() + size_of_val(&*self.ram)
    }
}
