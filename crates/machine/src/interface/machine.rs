//! A kind of machine loads machines, and each machine knows its kind.

use std::fmt::Debug;
use std::time::Duration;

use mvd_source::{Diagnostics, Message, Word};

use super::{
    Binding, Breakpoints, Callee, Choice, Device, Disassembly, DiskState, Heap, InputFormat, InstructionInfo,
    Io, KeyboardUse, LinkedModule, Listing, Lookout, Move, Notation, Object, Options, Place, Register, Stop,
    Storage, Suspicion, Symbols, Value, Variable, View,
};

pub(crate) type Load = fn(&str, &Options, Option<Symbols>, &mut Diagnostics) -> Option<Box<dyn Machine>>;

/// A kind of machine and the text that it loads.
#[derive(Debug)]
pub struct Definition {
    pub name: &'static str,
    pub instructions: &'static [InstructionInfo],
    /// What formulas and conditions call the data memory: the `M` of `M[2]`.
    pub memory_name: &'static str,
    /// Which of the registers says where the next instruction is.
    pub counter: usize,
    pub word_bits: u32,
    /// How far apart two neighbouring words are.
    pub address_step: usize,
    /// How the course writes addresses and words.
    pub notation: Notation,
    /// What this text assembles to, if it is assembly.
    pub object_format: Option<&'static Definition>,
    pub(crate) comment_markers: &'static [&'static str],
    pub(crate) is_instruction: fn(Word<'_>) -> bool,
    pub(crate) load: Load,
}

impl Definition {
    /// Loads `text`, reporting every bad line. `symbols` are the compiler's, if it wrote the text.
    pub fn load(
        &self,
        text: &str,
        options: &Options,
        symbols: Option<Symbols>,
        diagnostics: &mut Diagnostics,
    ) -> Option<Box<dyn Machine>> {
        (self.load)(text, options, symbols, diagnostics)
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
    fn definition(&self) -> &'static Definition;

    fn listing(&self) -> &Listing;

    fn symbols(&self) -> &Symbols;

    /// The instruction at `address` as it is now; a program may have rewritten it.
    fn disassemble(&self, address: usize) -> Option<Disassembly>;

    /// How many instructions have run.
    fn steps(&self) -> u64;

    /// The address of the next instruction, which may lie outside the program.
    fn next_address(&self) -> usize;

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

    /// As [`Self::run`], and raises the peaks of `lookout` to the highest that the run gets.
    fn run_measuring(
        &mut self,
        io: &mut Io<'_>,
        until: u64,
        breakpoints: &Breakpoints,
        lookout: &mut Lookout,
    ) -> Stop {
        run_alternating_paths(self, io, until, breakpoints, lookout)
    }

    /// Makes up to `budget` steps, or none: only such as [`Self::step`] would make with no input, output or stop,
    /// that start at no breakpoint and no suspicion, and that do not concern `lookout`.
    fn hurry(&mut self, _budget: u64, _breakpoints: &Breakpoints, _lookout: &mut Lookout) {}

    /// What looks wrong about the next instruction, if [`Options::check`] or [`Options::warns`] asked for that.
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

    /// As [`Self::view`], but a call into [`Listing::built_in`] is one small frame, whatever it calls there.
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

    /// Whether what is left at `address` at the end is something that the program did, and not how it did it.
    fn is_outcome(&self, _address: usize) -> bool {
        false
    }

    /// What a comparison gives when it holds.
    fn truth(&self) -> i32 {
        1
    }

    /// The innermost call. It is asked right after that call is made, and takes no [`Self::view`].
    fn callee(&self) -> Callee {
        Callee::default()
    }

    /// What the call that has just returned gave back, where that is known.
    fn result(&self) -> Option<Value> {
        None
    }

    /// Every address whose value is not zero, in order.
    fn nonzero_addresses(&self) -> Vec<usize>;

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

    fn devices(&self) -> Vec<Device> {
        Vec::new()
    }

    /// Whether its devices are worth their room, as far as can be told now.
    fn uses_devices(&self) -> bool {
        true
    }

    fn keyboard_use(&self) -> Option<KeyboardUse> {
        None
    }

    /// In order of unit.
    fn disks(&self) -> Vec<DiskState> {
        Vec::new()
    }

    /// One for each module, in their order, if the program was linked.
    fn link_map(&self) -> &[LinkedModule] {
        &[]
    }

    /// How long the next instruction asks to wait. The machine itself never does.
    fn wait(&self) -> Duration {
        Duration::ZERO
    }

    /// The addresses of the instructions that may ask that.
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

    /// About how many cells the instruction at `address` works through, where an operand decides
    /// that. Whoever limits a run's steps needs it to limit its time.
    fn cells_worked(&self, _address: usize) -> usize {
        0
    }

    /// A copy of the state that shares the program.
    fn duplicate(&self) -> Box<dyn Machine>;

    /// About how many bytes a copy takes.
    fn footprint(&self) -> usize;
}

/// The fast path knows only the ordinary cases, so it takes turns with the plain one.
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
        let stepped = match is_plain_turn {
            true => machine.step(io),
            false => {
                machine.hurry(until - before, breakpoints, lookout);
                Ok(())
            }
        };
        is_plain_turn ^= true;
        if let Some(peaks) = lookout.peaks.as_mut().filter(|_| machine.steps() > before) {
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
