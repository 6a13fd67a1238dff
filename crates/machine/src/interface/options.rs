use mvd_source::Message;

use super::Disk;
use super::library::Library;

/// The choices that a machine leaves to its user. Each machine reads its own and takes `None` to
/// mean its default, or what it detects in the program.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub struct Options {
    /// Cells of data memory.
    pub data_size: Option<usize>,
    /// Slots of instruction memory.
    pub code_size: Option<usize>,
    pub frame_pointer: FramePointer,
    pub calls: Option<CallStyle>,
    pub io: Option<IoStyle>,
    /// The address of the first instruction to run.
    pub start: Option<usize>,
    /// Where the first relocatable module goes.
    pub base: Option<usize>,
    /// Of two with one unit, the later counts.
    pub disks: Vec<Disk>,
    /// The program comes with a list of devices, as only those of the later years do.
    pub has_device_list: bool,
    pub board: Option<Board>,
    /// DIV gives a real even of two integers.
    pub real_division: bool,
    /// Watches the run for what is legal but suspect, at a cost in speed.
    pub check: bool,
    /// Stops for the few suspicions that cost no speed, such as an unknown service.
    pub warns: bool,
    /// Loads without following the code's paths for mistakes.
    pub skips_verifier: bool,
    /// The Jack OS. Without it, a program has to bring its own.
    pub library: Option<&'static Library>,
    pub linking: Linking,
}

/// How much of a Jack program is there, which decides what is said of a call that leads nowhere.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum Linking {
    /// It is an error.
    #[default]
    ToRun,
    /// It is a warning, since code can be written all the same.
    ToBuild,
    /// As [`Self::ToBuild`], and the program may have classes that are not there.
    SomeClasses,
}

/// The register whose chain of saved values gives the frames.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum FramePointer {
    #[default]
    Detected,
    Register(u8),
    Absent,
}

/// Where the MVN keeps return addresses.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum CallStyle {
    /// On a stack inside the machine.
    Stack,
    /// In the first word of each routine.
    Memory,
}

/// What the MVN reads and prints.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum IoStyle {
    Numbers,
    Bytes,
}

/// The devices of the Z01 / Hack VM.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Board {
    /// An LCD, LEDs and switches.
    Z01,
    /// A screen and a keyboard.
    Hack,
}

impl Options {
    /// The most cells that any memory may be given.
    pub const MAX_SIZE: usize = 1 << 26;

    pub(crate) fn data_size_or(&self, default: usize) -> usize {
        self.data_size.unwrap_or(default).clamp(1, Self::MAX_SIZE)
    }
}

/// A setting that a machine offers, for a window that knows nothing of that machine.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Choice {
    pub title: Message,
    /// Each with the options to load the program with.
    pub alternatives: Vec<(Message, Options)>,
    pub selected: usize,
}
