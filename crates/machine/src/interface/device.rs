//! What is wired to a machine's memory.

/// A device that shows or sets memory. Setting is [`Machine::write`](super::Machine::write), which
/// the debugger records, so going back replays switches and keys exactly.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Device {
    /// Black and white pixels, row by row.
    Screen { width: usize, height: usize, is_lit: Vec<bool> },
    /// One light for each of the low `count` bits of the cell at `address`.
    Lights { address: usize, count: u32 },
    /// One switch for each of the low `count` bits of the cell at `address`.
    Switches { address: usize, count: u32 },
    /// The cell at `address` holds the code of the key that is held down, or 0.
    Keyboard { address: usize },
}

/// What a program does with its [`Device::Keyboard`].
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum KeyboardUse {
    /// It waits for keys, as [`InputFormat::Keys`](super::InputFormat::Keys).
    Typing,
    /// It looks at the key that is held down, as a game does.
    Playing,
}
