//! The commands of the VM language, its segments, and the map of RAM.

use crate::common::instruction_table;

instruction_table! {
    "hack";
    Push "push" "segment i",
    Pop "pop" "segment i",
    Add "add" "",
    Subtract "sub" "",
    Negate "neg" "",
    Equal "eq" "",
    Greater "gt" "",
    Less "lt" "",
    And "and" "",
    Or "or" "",
    Not "not" "",
    Label "label" "L",
    Goto "goto" "L",
    IfGoto "if-goto" "L",
    Function "function" "F k",
    Call "call" "F n",
    Return "return" "",
}

/// The addresses of the pointers, and of the fixed parts of RAM.
pub(crate) const SP: usize = 0;
pub(crate) const LCL: usize = 1;
pub(crate) const ARG: usize = 2;
pub(crate) const THIS: usize = 3;
pub(crate) const THAT: usize = 4;
pub(crate) const POINTER_NAMES: [&str; 5] = ["SP", "LCL", "ARG", "THIS", "THAT"];
pub(crate) const TEMP: usize = 5;
pub(crate) const STATICS: usize = 16;
pub(crate) const STACK: usize = 256;
pub(crate) const HEAP: usize = 2048;
pub(crate) const SCREEN: usize = 16384;
pub(crate) const KEYBOARD: usize = 24576;
pub(crate) const RAM_SIZE: usize = 32768;

/// A call saves the return address and the four pointers after SP.
pub(crate) const SAVED_WORDS: i32 = 5;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Segment {
    Constant,
    Local,
    Argument,
    This,
    That,
    Pointer,
    Temp,
    Static,
}

impl Segment {
    pub const ALL: [(Self, &str); 8] = [
        (Self::Constant, "constant"),
        (Self::Local, "local"),
        (Self::Argument, "argument"),
        (Self::This, "this"),
        (Self::That, "that"),
        (Self::Pointer, "pointer"),
        (Self::Temp, "temp"),
        (Self::Static, "static"),
    ];

    pub fn name(self) -> &'static str {
        Self::ALL[self as usize].1
    }

    /// The address of the pointer to this segment, for the four segments that move.
    pub fn base(self) -> Option<usize> {
        match self {
            Self::Local => Some(LCL),
            Self::Argument => Some(ARG),
            Self::This => Some(THIS),
            Self::That => Some(THAT),
            _ => None,
        }
    }
}

/// One command. A `label` line takes no place in the code and costs no step, so the opcode `Label` is free to
/// mark the end of a file: see [`Self::END_OF_FILE`].
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Instruction {
    pub opcode: Opcode,
    pub segment: Segment,
    /// The index of a `push` or a `pop`, the locals of a `function`, or the arguments of a `call`.
    pub number: u16,
    /// What the loader worked out: the target of a jump or a call, or the address of a `static`, `temp` or
    /// `pointer` cell.
    pub resolved: u32,
    pub call_kind: CallKind,
}

/// What a `call` or a `return` does.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum CallKind {
    /// An ordinary call or return.
    Function,
    /// It ends the run: a call of `Sys.halt`, whoever wrote it, or the return from a `Main.main` that the run
    /// started in.
    Halt,
    Primitive(Primitive),
    /// The OS calls an `init` that the user's own class does not have. The call just gives 0.
    Skipped,
    /// The function does not exist, which is a fault if the call is reached.
    Missing,
}

/// What the Jack OS asks of the machine.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Primitive {
    Write,
    EndLine,
    Mute,
    Read,
    Wait,
    Glyph,
    Allocated,
    Freed,
}

impl Primitive {
    pub fn named(name: &str) -> Option<Self> {
        Some(match name.strip_prefix("_Native.")? {
            "write" => Self::Write,
            "endLine" => Self::EndLine,
            "mute" => Self::Mute,
            "read" => Self::Read,
            "wait" => Self::Wait,
            "glyph" => Self::Glyph,
            "allocated" => Self::Allocated,
            "freed" => Self::Freed,
            _ => return None,
        })
    }
}

impl Instruction {
    pub const END_OF_FILE: Self = Self::plain(Opcode::Label);

    pub const fn plain(opcode: Opcode) -> Self {
        Self { opcode, segment: Segment::Constant, number: 0, resolved: 0, call_kind: CallKind::Function }
    }

    /// Whether it is a call that pushes a frame.
    pub fn pushes_frame(self) -> bool {
        self.opcode == Opcode::Call && matches!(self.call_kind, CallKind::Function | CallKind::Halt)
    }

    pub fn target(self) -> usize {
        self.resolved as usize
    }
}

impl Opcode {
    /// The result of an arithmetic or logical command, where `y` is the top of the stack and `x` is under it.
    /// `neg` and `not` use only `y`.
    #[inline(always)]
    pub fn apply(self, x: i16, y: i16) -> i16 {
        match self {
            Self::Add => x.wrapping_add(y),
            Self::Subtract => x.wrapping_sub(y),
            Self::Equal => -i16::from(x == y),
            Self::Greater => -i16::from(x > y),
            Self::Less => -i16::from(x < y),
            Self::And => x & y,
            Self::Or => x | y,
            Self::Negate => y.wrapping_neg(),
            _ => !y,
        }
    }
}

impl Instruction {
    /// How many values it takes from the working stack, and how many it leaves there.
    pub fn stack_effect(self) -> (usize, usize) {
        match self.opcode {
            Opcode::Push => (0, 1),
            Opcode::Pop | Opcode::IfGoto | Opcode::Return => (1, 0),
            Opcode::Negate | Opcode::Not => (1, 1),
            Opcode::Label | Opcode::Goto | Opcode::Function => (0, 0),
            Opcode::Call => (self.number.into(), 1),
            _ => (2, 1),
        }
    }
}
