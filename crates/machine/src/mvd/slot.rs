/// A cell of M: its value, and which instruction made that value. ALLOC and DALLOC copy both. The origin is
/// how the debugger tells an unset cell from a zero, and how it finds a name for a temporary.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(crate) struct Slot {
    pub value: i32,
    /// The address of that instruction plus one, so that zeroed memory is unset. Its top bit is
    /// [`LEFTOVER`].
    origin: u32,
}

/// An ALLOC has made the cell a new variable, and nothing has been stored there since.
const LEFTOVER: u32 = 1 << 31;
/// The origin of a value that the user typed in the debugger.
const BY_USER: u32 = !LEFTOVER;

impl Slot {
    #[inline(always)]
    pub fn new(value: i32, origin: usize) -> Self {
        Self { value, origin: origin as u32 + 1 }
    }

    pub fn set_by_user(value: i32) -> Self {
        Self { value, origin: BY_USER }
    }

    pub fn is_set(self) -> bool {
        self.origin & !LEFTOVER != 0
    }

    #[inline(always)]
    pub fn as_leftover(self) -> Self {
        Self { origin: self.origin | LEFTOVER, ..self }
    }

    pub fn is_leftover(self) -> bool {
        self.is_set() && self.origin & LEFTOVER != 0
    }

    pub fn origin(self) -> Option<usize> {
        let origin = self.origin & !LEFTOVER;
        (self.is_set() && origin != BY_USER).then(|| origin as usize - 1)
    }
}
