use mvd_source::Message;

use super::Disk;
use super::library::Library;

/// The choices that a machine leaves to its user. Each machine reads only the fields that apply to it. `None`
/// means the machine's default, or what it detects in the program.
///
/// With the feature `serde`, the choices that change what a program does can be stored. Links hold
/// them under these names, so a field that is renamed must keep its stored name.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize), serde(default))]
#[non_exhaustive]
pub struct Options {
    /// Cells of data memory.
    pub data_size: Option<usize>,
    /// Slots of instruction memory.
    pub code_size: Option<usize>,
    /// TM: which register is the frame pointer.
    #[cfg_attr(feature = "serde", serde(skip))]
    pub frame_pointer: FramePointer,
    /// MVN: where SC keeps the return address.
    pub calls: Option<CallStyle>,
    /// MVN: whether GD and PD move numbers or bytes.
    pub io: Option<IoStyle>,
    /// The address of the first instruction to run.
    pub start: Option<usize>,
    /// Where the first relocatable module goes.
    pub base: Option<usize>,
    /// MVN: the disks. If two have the same unit, the later one counts.
    #[cfg_attr(feature = "serde", serde(skip))]
    pub disks: Vec<Disk>,
    /// MVN: a `disp.lst` came with the program, which shows that it was written for a later simulator.
    pub has_device_list: bool,
    /// Hack VM: which devices are wired to memory.
    pub board: Option<Board>,
    /// Typed machine: DIV gives a real even when both operands are integers.
    pub real_division: bool,
    /// Makes a *checked run*, which stops with a [`Suspicion`](super::Suspicion) at what is legal but
    /// probably a mistake. It is a few times slower.
    #[cfg_attr(feature = "serde", serde(skip))]
    pub check: bool,
    /// Switches on only those suspicions that cost no speed, such as a call for an unknown service.
    #[cfg_attr(feature = "serde", serde(skip))]
    pub warns: bool,
    /// Loads without following the code's paths for mistakes.
    #[cfg_attr(feature = "serde", serde(skip))]
    pub skips_verifier: bool,
    /// The Jack OS. Without it, a program has to bring its own.
    #[cfg_attr(feature = "serde", serde(skip))]
    pub library: Option<&'static Library>,
    /// Hack VM: how a call to a function that does not exist is reported.
    #[cfg_attr(feature = "serde", serde(skip))]
    pub linking: Linking,
}

/// What a Jack program is loaded for, which decides how a call to a missing function is reported.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum Linking {
    /// The program will run, so such a call is an error.
    #[default]
    ToRun,
    /// Only its code is wanted, so such a call is a warning.
    ToBuild,
    /// Like [`Self::ToBuild`], but only some of the classes were given. A call to another class is not
    /// reported.
    SomeClasses,
    /// The program will run as in the official emulator: such a call is a warning, and a fault if it is reached.
    /// A wrong call into the OS is still an error, unless it is in a function that nothing calls.
    WhenReached,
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
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize), serde(rename_all = "kebab-case"))]
pub enum CallStyle {
    /// On a stack inside the machine.
    Stack,
    /// In the first word of each routine.
    Memory,
}

/// What the MVN reads and prints.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize), serde(rename_all = "kebab-case"))]
pub enum IoStyle {
    Numbers,
    Bytes,
}

/// The devices of the Z01 / Hack VM.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize), serde(rename_all = "kebab-case"))]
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

/// A setting that a machine offers, described so that a window can show it without knowing the machine.
#[doc(alias("setting"))]
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Choice {
    pub title: Message,
    /// The name of each alternative, and the options that load the program that way.
    pub alternatives: Vec<(Message, Options)>,
    /// The index of the alternative that is in use.
    pub selected: usize,
}
