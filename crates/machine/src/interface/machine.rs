//! [`Definition`], which loads a program, and [`Machine`], which runs it.

use std::fmt::Debug;
use std::time::Duration;

use mvd_source::{Diagnostics, FileList, Message, Word};

use super::{
    Binding, Breakpoints, Callee, Choice, Device, Disassembly, DiskState, Heap, InputFormat, InstructionInfo,
    Io, KeyboardUse, LinkedModule, Listing, Lookout, Move, Notation, Object, Options, Place, Register, Stop,
    Storage, Suspicion, Symbols, Value, Variable, View,
};

type Load<Code> = fn(&Code, &Options, Option<Symbols>, &mut Diagnostics) -> Option<Box<dyn Machine>>;

/// A machine's loader, by how many files its programs may have.
#[derive(Debug)]
pub(crate) enum Loader {
    OneFile(Load<str>),
    Files(Load<FileList>),
}

/// A kind of machine and the text that it loads.
#[derive(Debug)]
pub struct Definition {
    pub name: &'static str,
    /// The instruction set, for the help and the editor.
    pub instructions: &'static [InstructionInfo],
    /// What formulas and conditions call the data memory: the `M` of `M[2]`.
    pub memory_name: &'static str,
    /// The program counter, as an index into [`Machine::registers`].
    pub counter: usize,
    pub word_bits: u32,
    /// The difference between the addresses of two neighbouring words: 2 on the MVN, whose addresses count
    /// bytes.
    pub address_step: usize,
    /// How the course writes addresses and words.
    pub notation: Notation,
    /// What this text assembles to, if it is assembly.
    pub object_format: Option<&'static Definition>,
    pub(crate) comment_markers: &'static [&'static str],
    pub(crate) is_instruction: fn(Word<'_>) -> bool,
    pub(crate) load: Loader,
}

impl Definition {
    /// Loads `text`, and reports every bad line to `diagnostics`. Returns `None` if there was an error. Pass
    /// `symbols` if one of our compilers wrote the text; otherwise names are read from its comments and
    /// labels.
    pub fn load(
        &self,
        text: &str,
        options: &Options,
        symbols: Option<Symbols>,
        diagnostics: &mut Diagnostics,
    ) -> Option<Box<dyn Machine>> {
        match self.load {
            Loader::OneFile(load) => load(text, options, symbols, diagnostics),
            Loader::Files(load) => load(&FileList::from_joined(text), options, symbols, diagnostics),
        }
    }

    /// As [`Self::load`], for a program that may have several files. Spans are those of `files`.
    pub fn load_files(
        &self,
        files: &FileList,
        options: &Options,
        symbols: Option<Symbols>,
        diagnostics: &mut Diagnostics,
    ) -> Option<Box<dyn Machine>> {
        match self.load {
            Loader::OneFile(load) => load(files.text(), options, symbols, diagnostics),
            Loader::Files(load) => load(files, options, symbols, diagnostics),
        }
    }
}

impl Register {
    /// Its value, as the machine's course writes it.
    pub fn spelled(&self, machine: &Definition) -> String {
        machine.notation.word(self.value, self.bits.unwrap_or(machine.word_bits))
    }

    /// Whether it holds a number as a cell does, rather than a part of an instruction.
    pub fn holds_data(&self) -> bool {
        self.bits.is_none()
    }
}

/// A loaded program and the whole state of its run.
///
/// Running is deterministic: the same input gives the same states, whether by [`Machine::step`]
/// or by [`Machine::run`]. The `Debug` form shows that whole state.
pub trait Machine: Debug + Send + Sync {
    /// The kind of machine that this is.
    fn definition(&self) -> &'static Definition;

    /// The program's text, row by row.
    fn listing(&self) -> &Listing;

    /// The names of the program's routines and variables.
    fn symbols(&self) -> &Symbols;

    /// The instruction at `address` as it is now; a program may have rewritten it.
    fn disassemble(&self, address: usize) -> Option<Disassembly>;

    /// How many instructions have run.
    fn steps(&self) -> u64;

    /// The address of the next instruction, which may lie outside the program.
    fn next_address(&self) -> usize;

    /// Whether the program has ended normally.
    fn is_halted(&self) -> bool;

    /// How many calls have not yet returned.
    fn depth(&self) -> usize;

    /// How many cells the stack holds.
    fn stack_height(&self) -> usize;

    /// At most `count` values from the top of the stack, the top last; `None` where unset.
    fn stack_top(&self, count: usize) -> Vec<Option<Value>>;

    /// Runs one instruction. Halting counts as a step; waiting and faulting change nothing.
    fn step(&mut self, io: &mut Io<'_>) -> Result<(), Stop>;

    /// Runs until [`Machine::steps`] reaches `until`, a step arrives at a breakpoint, or the
    /// program stops by itself.
    fn run(&mut self, io: &mut Io<'_>, until: u64, breakpoints: &Breakpoints) -> Stop {
        run_alternating_paths(self, io, until, breakpoints, &mut Lookout::default())
    }

    /// Like [`Self::run`], and raises [`Lookout::peaks`] to the highest stack that the run reaches.
    fn run_measuring(
        &mut self,
        io: &mut Io<'_>,
        until: u64,
        breakpoints: &Breakpoints,
        lookout: &mut Lookout,
    ) -> Stop {
        run_alternating_paths(self, io, until, breakpoints, lookout)
    }

    /// The fast path: makes up to `budget` steps, with exactly the effect of as many calls of [`Self::step`].
    ///
    /// It stops before any instruction that reads, prints, halts or faults, that has a breakpoint or a
    /// [suspicion](Self::suspicion), or that concerns `lookout`. It may also stop sooner, and may make no
    /// step at all, so a caller alternates it with [`Self::step`], as [`Self::run`] does.
    #[doc(alias("fast path", "run_fast"))]
    fn hurry(&mut self, _budget: u64, _breakpoints: &Breakpoints, _lookout: &mut Lookout) {}

    /// The run-time warning about the next instruction, if there is one. Warnings are switched on by
    /// [`Options::check`] and [`Options::warns`].
    #[doc(alias("warning", "check"))]
    fn suspicion(&self) -> Option<Suspicion> {
        None
    }

    /// What input looks like: the exact kind if the next instruction reads, else the general one.
    fn input_format(&self) -> InputFormat;

    /// A sentence about the next instruction, with the values it will use.
    fn explain(&self) -> Option<Message>;

    /// Appends the values that the next instruction will move, in order.
    fn moves(&self, moves: &mut Vec<Move>);

    /// The registers, in the order that [`Place::Register`] counts them.
    fn registers(&self) -> Vec<Register>;

    /// The calls in progress and the memory, each cell with its role.
    fn view(&self) -> View;

    /// Like [`Self::view`], but a call into the library ([`Listing::built_in`]) shows as one small frame,
    /// however many calls it makes in there.
    fn folded_view(&self) -> View {
        self.view()
    }

    /// The blocks that the machine has seen allocated, if it allocates them.
    fn heap(&self) -> Option<Heap> {
        None
    }

    /// The first `most` fields or cells of an object.
    fn members(&self, _object: &Object, _most: usize) -> Vec<Binding> {
        Vec::new()
    }

    /// Whether the final value at `address` is part of the program's result, like a pixel, and not a detail
    /// of how it was compiled, like a temporary. Two programs are compared on these cells.
    fn is_outcome(&self, _address: usize) -> bool {
        false
    }

    /// The value that stands for true: 1, or -1 on the Hack VM.
    fn truth(&self) -> i32 {
        1
    }

    /// Describes the innermost call, right after it was made. It is much cheaper than [`Self::view`].
    fn callee(&self) -> Callee {
        Callee::default()
    }

    /// What the call that has just returned gave back, where that is known.
    fn result(&self) -> Option<Value> {
        None
    }

    /// Every address whose value is not zero, in order.
    fn nonzero_addresses(&self) -> Vec<usize>;

    /// The value of a cell or a register, or `None` if the machine has no such place.
    fn read(&self, place: Place) -> Option<Value>;

    /// Sets a cell or register from the user's text, or says why not.
    fn write(&mut self, place: Place, text: &str) -> Result<(), Message>;

    /// Where the innermost activation keeps `variable`.
    fn address_of(&self, variable: &Variable) -> Option<usize> {
        match variable.storage {
            Storage::Fixed(address) => Some(address),
            _ => None,
        }
    }

    /// Where element `index` of the vector `variable` is.
    fn element_of(&self, _variable: &Variable, _index: i32) -> Option<usize> {
        None
    }

    /// The screen, lights, switches and keyboard that are wired to memory, as they are now.
    fn devices(&self) -> Vec<Device> {
        Vec::new()
    }

    /// Whether the program seems to use its devices, so that a window should show them.
    fn uses_devices(&self) -> bool {
        true
    }

    /// How the program uses the keyboard, if it does.
    fn keyboard_use(&self) -> Option<KeyboardUse> {
        None
    }

    /// The disks as they are now, in order of unit.
    fn disks(&self) -> Vec<DiskState> {
        Vec::new()
    }

    /// One for each module, in their order, if the program was linked.
    fn link_map(&self) -> &[LinkedModule] {
        &[]
    }

    /// How long the next instruction asks to sleep. The machine never sleeps; that is up to its caller.
    #[doc(alias("sleep", "delay"))]
    fn wait(&self) -> Duration {
        Duration::ZERO
    }

    /// The addresses of the instructions for which [`Self::wait`] may be more than zero.
    fn waiting_places(&self) -> Vec<usize> {
        Vec::new()
    }

    /// What the user may switch about this machine, which was loaded with `options`.
    fn choices(&self, _options: &Options) -> Vec<Choice> {
        Vec::new()
    }

    /// The program in its [`Definition::object_format`], or linked object code made absolute.
    fn object_code(&self) -> Option<String> {
        None
    }

    /// About how many cells the instruction at `address` copies or fills, if an operand decides that, as in
    /// `ALLOC 0,100000`. It is 0 for an ordinary instruction. A caller that limits a run by its steps needs
    /// this to limit its time too.
    #[doc(alias("cost", "work"))]
    fn cells_worked(&self, _address: usize) -> usize {
        0
    }

    /// A copy of the whole state, which shares the program with the original.
    #[doc(alias("clone", "checkpoint", "snapshot"))]
    fn duplicate(&self) -> Box<dyn Machine>;

    /// About how many bytes of memory a [duplicate](Self::duplicate) takes.
    #[doc(alias("size", "memory usage"))]
    fn footprint(&self) -> usize;
}

/// The fast path knows only the ordinary cases, so one plain step follows each of its turns.
fn run_alternating_paths(
    machine: &mut (impl Machine + ?Sized),
    io: &mut Io<'_>,
    until: u64,
    breakpoints: &Breakpoints,
    lookout: &mut Lookout,
) -> Stop {
    let mut is_plain_turn = true;
    while machine.steps() < until {
        let before = machine.steps();
        let stepped = if is_plain_turn {
            machine.step(io)
        } else {
            machine.hurry(until - before, breakpoints, lookout);
            Ok(())
        };
        is_plain_turn = !is_plain_turn;
        if machine.steps() > before
            && let Some(peaks) = &mut lookout.peaks
        {
            peaks.cells = peaks.cells.max(machine.stack_height());
            peaks.calls = peaks.calls.max(machine.depth());
        }
        match stepped {
            Err(stop) => return stop,
            Ok(()) if machine.steps() == before => {}
            Ok(()) if machine.suspicion().is_some() => return Stop::Suspicion,
            Ok(()) if breakpoints.contains(machine.next_address()) && !machine.is_halted() => {
                return Stop::Breakpoint;
            }
            Ok(()) => {}
        }
    }
    if machine.is_halted() { Stop::Halted } else { Stop::BudgetSpent }
}
