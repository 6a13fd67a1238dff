//! The VM language of Z01 and of nand2tetris. Its whole state, frames and pointers included, is in RAM.

mod check;
mod devices;
mod execute;
mod explain;
mod fast;
mod frames;
mod instruction;
mod load;
mod state;
mod verify;

use mvd_source::{Diagnostics, Message, message};

use crate::common::{Shared, Sprint, nonzero_indexes};
use crate::interface::run_by_steps;
use crate::{
    Board, Breakpoints, Choice, Definition, Device, Disassembly, InputFormat, Io, Listing, Machine, Move,
    Notation, Operand, Options, Place, Register, Stop, Suspicion, Symbols, Value, View, parse_16_bits,
};
use instruction::{INSTRUCTIONS, Instruction, Opcode, POINTER_NAMES, RAM_SIZE, SP, STACK};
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
            .map(|(address, &instruction)| fast::decode(address, instruction))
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
    fn definition(&self) -> &'static Definition {
        &HACK
    }

    fn listing(&self) -> &Listing {
        &self.program.listing
    }

    fn symbols(&self) -> &Symbols {
        &self.program.symbols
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

    fn steps(&self) -> u64 {
        self.steps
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

    fn run(&mut self, io: &mut Io<'_>, until: u64, breakpoints: &Breakpoints) -> Stop {
        if self.program.is_checked {
            run_by_steps(self, io, until, breakpoints)
        } else {
            self.run_by_sprints(io, until, breakpoints)
        }
    }

    fn suspicion(&self) -> Option<Suspicion> {
        self.program.is_checked.then(|| self.suspect(self.next_instruction()?)).flatten()
    }

    fn input_format(&self) -> InputFormat {
        InputFormat::Nothing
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
        let pointers = POINTER_NAMES
            .iter()
            .enumerate()
            .map(|(pointer, name)| Register::new(name, self.pointer(pointer)));
        pointers.chain([Register::new("PC", self.pc as i32)]).collect()
    }

    fn view(&self) -> View {
        frames::view(self)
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

    fn duplicate(&self) -> Box<dyn Machine> {
        Box::new(self.clone())
    }

    fn footprint(&self) -> usize {
        size_of::<Self>() + size_of_val(&*self.ram)
    }
}
