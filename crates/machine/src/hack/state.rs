//! The state of the Hack VM, and the frames that can be read from its RAM.

use std::sync::OnceLock;

use super::fast::superinstructions::{Operands, Operation};
use super::instruction::{ARG, Instruction, LCL, Opcode, RAM_SIZE, SAVED_WORDS, SP, STACK, Segment};
use super::jack::console::Console;
use super::jack::heap_tracker::HeapTracker;
use super::jack::names::ClassTable;
use crate::common::{FastCode, Shared};
use crate::{Board, Breakpoints, KeyboardUse, Listing, Suspicion, Symbols};

pub(crate) struct Program {
    pub code: Vec<Instruction>,
    /// The fast path's code, for a plain run and for a checked one. Each is built when a run first needs it.
    pub fast_code: OnceLock<FastCode<Operands>>,
    pub checked_code: OnceLock<Vec<(Operation, Operands, CheckKind)>>,
    pub listing: Listing,
    pub symbols: Symbols,
    pub board: Board,
    pub is_checked: bool,
    /// Whether to give the warnings that cost no speed. A checked run gives them too.
    pub warns: bool,
    /// There is no `Sys.init` and no `Main.main`, so the run starts in whichever function comes first.
    pub lacks_main: bool,
    pub classes: ClassTable,
    /// SP has to stay under this.
    pub stack_end: usize,
    /// Whether the program uses the built-in `Memory`, which reports each block to the heap tracker.
    pub tracks_heap: bool,
    pub has_built_in_strings: bool,
    /// In a checked run, the `add`s that make the address of an array's cell in order to store there.
    pub subscripts: Breakpoints,
    /// Whether the program may draw: it has the OS, or a constant that may be the address of a device.
    pub may_draw: bool,
    pub keyboard_use: Option<KeyboardUse>,
    /// The addresses of the `function` lines and of the ends of files, in order.
    pub boundaries: Vec<usize>,
}

/// Which quick test shows that a command has nothing to warn of. It follows from the command's text alone.
#[derive(Clone, Copy)]
pub(crate) enum CheckKind {
    /// The command is never checked.
    None,
    /// SP must be inside the stack, with at least this many values to pop.
    Stack(u8),
    /// The index must be under the number of arguments.
    Argument,
    /// The `this` or `that` cell must be in the heap.
    Heap,
    /// The value that goes into THIS or THAT must be in the heap.
    Pointer,
    /// The return address must be inside the code.
    Return,
    /// The condition of a `while` must be true or false.
    Boolean,
    /// There is no quick test.
    Any,
}

impl Program {
    /// The addresses of the function that `address` is in.
    pub fn function_at(&self, address: usize) -> Option<std::ops::Range<usize>> {
        let after = self.boundaries.partition_point(|&boundary| {
            boundary <= address && (boundary < address || self.code[boundary].opcode == Opcode::Function)
        });
        let entry =
            *self.boundaries[..after].last().filter(|&&entry| self.code[entry].opcode == Opcode::Function)?;
        Some(entry..*self.boundaries.get(after)?)
    }

    /// The name that the command at `address` has as its first operand.
    pub fn operand_name(&self, address: usize) -> &str {
        self.listing.first_operand(address)
    }

    /// The name of the function that `address` is in.
    pub fn function_name(&self, address: usize) -> Option<&str> {
        self.function_at(address).map(|function| self.operand_name(function.start))
    }

    pub fn has_os(&self) -> bool {
        !self.listing.built_in().is_empty()
    }

    pub fn is_built_in(&self, address: usize) -> bool {
        self.listing.built_in().contains(&address)
    }
}

#[derive(Clone, Debug)]
pub(crate) struct Hack {
    pub program: Shared<Program>,
    pub ram: Box<[i16; RAM_SIZE]>,
    pub pc: usize,
    pub steps: u64,
    /// It has jumped to itself, entered `Sys.halt` or returned from where it started.
    pub has_stopped: bool,
    /// For each [`OneTimeWarning`], whether it has been given.
    pub reported: [bool; 3],
    /// The first store over SP, LCL or ARG. It is the real cause of the fault that follows it.
    pub pointer_overwrite: Option<PointerOverwrite>,
    /// In a checked run, the values on the stack that come from a read outside an array.
    pub tainted_cells: Vec<TaintedCell>,
    pub console: Console,
    pub heap_tracker: HeapTracker,
    /// In a checked run, the commands that last set THIS and THAT.
    pub pointer_origins: [Option<usize>; 2],
}

/// A mistake that is reported once in a run, because it would show again at nearly every later step.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum OneTimeWarning {
    /// An address past the keyboard.
    UnmappedCell,
    /// A null object, or a null array that reaches the pointers.
    Null,
    /// SP has left the stack.
    StackPointer,
}

#[derive(Clone, Copy, Debug)]
pub(crate) struct PointerOverwrite {
    /// The address of the `pop`.
    pub address: usize,
    pub pointer: usize,
}

/// A cell of the stack whose value comes from a read outside an array. See `jack/bad_reads.rs`.
#[derive(Clone, Debug)]
pub(crate) struct TaintedCell {
    pub address: i32,
    /// The step that made the read. All the values that come from one read share it.
    pub read_at: u64,
    pub warning: Suspicion,
}

/// A frame as RAM has it.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Activation {
    pub lcl: i32,
    pub arg: i32,
    /// The command it is at: the next one, or the call that has not returned.
    pub address: usize,
    /// Whether there are five saved words under its locals.
    pub has_saved_words: bool,
}

impl Hack {
    pub fn next_instruction(&self) -> Option<Instruction> {
        let instruction = *self.program.code.get(self.pc)?;
        (instruction != Instruction::END_OF_FILE && !self.has_stopped).then_some(instruction)
    }

    pub fn has_reported(&self, warning: OneTimeWarning) -> bool {
        self.reported[warning as usize]
    }

    /// Whether the first use of an address past the keyboard is still to be warned of.
    pub fn warns_of_unmapped_cells(&self) -> bool {
        self.program.warns
            && self.program.board == Board::Hack
            && !self.has_reported(OneTimeWarning::UnmappedCell)
    }

    pub fn pointer(&self, pointer: usize) -> i32 {
        self.ram[pointer].into()
    }

    pub fn word(&self, address: i32) -> Option<i16> {
        self.ram.get(usize::try_from(address).ok()?).copied()
    }

    /// The value `depth` cells under the top.
    pub fn peek(&self, depth: i32) -> i16 {
        self.word(self.pointer(SP) - 1 - depth).unwrap_or_default()
    }

    /// The cell that a `push` or a `pop` names; `None` for a constant.
    pub fn segment_address(&self, instruction: Instruction) -> Option<i32> {
        match instruction.segment.base() {
            Some(base) => Some(self.pointer(base) + i32::from(instruction.number)),
            None if instruction.segment == Segment::Constant => None,
            None => Some(instruction.resolved as i32),
        }
    }

    /// Where the user's own code is: the next command or, inside the OS, the call that entered it.
    pub fn program_address(&self) -> Option<usize> {
        self.activations()
            .map(|activation| activation.address)
            .find(|&address| !self.program.is_built_in(address))
    }

    /// The live frames, from the innermost. They are read from RAM and not from a log of calls, because the
    /// course's test scripts build frames by hand.
    pub fn activations(&self) -> impl Iterator<Item = Activation> {
        let activation = |lcl: i32, arg: i32, address: usize, top: i32| {
            let is_laid_out = arg >= STACK as i32 && arg + SAVED_WORDS <= lcl && lcl <= top;
            Activation { lcl, arg, address, has_saved_words: is_laid_out }
        };
        let innermost = activation(self.pointer(LCL), self.pointer(ARG), self.pc, self.pointer(SP));
        std::iter::successors(Some(innermost), move |inner| {
            if !inner.has_saved_words {
                return None;
            }
            let saved = |offset: i32| self.word(inner.lcl - SAVED_WORDS + offset);
            let call = usize::from(saved(0)? as u16)
                .checked_sub(1)
                .filter(|&call| self.program.code.get(call).is_some_and(|command| command.pushes_frame()))?;
            Some(activation(saved(1)?.into(), saved(2)?.into(), call, inner.arg))
        })
    }
}
