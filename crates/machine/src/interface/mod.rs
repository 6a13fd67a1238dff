//! What every machine offers. The debugger and the window know nothing else about one.

mod definition;
mod device;
mod io;
mod listing;
mod options;
mod stop;
mod symbols;
mod value;
mod view;

use std::fmt::Debug;

use mvd_source::Message;

pub use definition::{Definition, InstructionInfo};
pub use device::Device;
pub use io::{Event, EventKind, InputFormat, Io};
pub(crate) use io::{parse_16_bits, parse_word};
pub use listing::{Disassembly, Listing, Operand, Row};
pub use options::{Board, CallStyle, Choice, FramePointer, IoStyle, Options};
pub use stop::{Breakpoints, Fault, Stop, Suspicion};
pub use symbols::{Routine, Shape, Spill, Storage, Symbols, Variable};
pub use value::{Notation, Value, ValueType};
pub use view::{Area, AreaStyle, Binding, Cell, Frame, Move, Place, Register, Role, Rows, View};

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
        run_by_steps(self, io, until, breakpoints)
    }

    /// What looks wrong about the next instruction, if [`Options::check`] asked for that.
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

    /// What the user may switch about this machine, which was loaded with `options`.
    fn choices(&self, _options: &Options) -> Vec<Choice> {
        Vec::new()
    }

    /// The program in its [`Definition::object_format`], if it has one.
    fn object_code(&self) -> Option<String> {
        None
    }

    /// A copy of the state that shares the program.
    fn duplicate(&self) -> Box<dyn Machine>;

    /// About how many bytes a copy takes.
    fn footprint(&self) -> usize;
}

/// What [`Machine::run`] means. A machine's fast path has to end in the same state.
pub(crate) fn run_by_steps(
    machine: &mut (impl Machine + ?Sized),
    io: &mut Io<'_>,
    until: u64,
    breakpoints: &Breakpoints,
) -> Stop {
    while machine.steps() < until {
        if let Err(stop) = machine.step(io) {
            return stop;
        }
        if machine.suspicion().is_some() {
            return Stop::Suspicion;
        }
        if breakpoints.contains(machine.next_address()) {
            return Stop::Breakpoint;
        }
    }
    if machine.is_halted() { Stop::Halted } else { Stop::BudgetSpent }
}
