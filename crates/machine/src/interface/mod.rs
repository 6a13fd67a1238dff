//! What every machine offers. The debugger and the window know nothing else about one.

mod classes;
mod device;
mod disk;
mod heap;
mod io;
mod library;
mod listing;
mod lookout;
mod machine;
mod options;
mod recognise;
pub(crate) mod scope_index;
mod stop;
mod symbols;
mod value;
mod view;

pub use classes::{Class, Member, Subroutine};
pub use device::{Device, KeyboardUse};
pub use disk::{Disk, DiskContent, DiskMode, DiskState, Simulator};
pub use heap::{Block, Heap, Object, Occasion};
pub use io::{Event, EventKind, InputFormat, Io};
pub(crate) use io::{parse_16_bits, parse_signed};
pub use library::{Library, LibraryFile, LibraryLine};
pub(crate) use listing::LoadedLibrary;
pub use listing::{Disassembly, InstructionInfo, LinkedModule, Listing, Operand, Operation, Row};
pub use lookout::{Lookout, Peaks};
pub(crate) use machine::Loader;
pub use machine::{Definition, Machine};
pub use options::{Board, CallStyle, Choice, FramePointer, IoStyle, Linking, Options};
pub use stop::{Breakpoints, Fault, Stop, Suspicion, SuspicionKind};
pub use symbols::{Routine, Shape, Spill, Storage, Symbols, Variable};
pub use value::{Notation, Value, ValueType};
pub(crate) use view::RowOrder;
pub use view::{Area, AreaStyle, Binding, Callee, Cell, Frame, Move, Place, Register, Role, Rows, View};
