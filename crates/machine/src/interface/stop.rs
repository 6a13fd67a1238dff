//! Why a run stops.

use mvd_source::Message;

/// Why a machine is not running.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub enum Stop {
    Halted,
    WaitingForInput,
    /// The next value of the input is not one that the machine can read, for this reason.
    RefusedInput(Box<Message>),
    Breakpoint,
    /// The next instruction looks wrong; see [`Machine::suspicion`](super::Machine::suspicion).
    Suspicion,
    /// The run has made all the steps that it was allowed.
    BudgetSpent,
    /// The state is as it was before the faulting instruction.
    Fault(Box<Fault>),
}

/// A run-time error, such as a division by zero.
#[doc(alias("error", "exception"))]
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Fault {
    /// The instruction to blame.
    pub address: usize,
    pub message: Message,
}

/// A run-time warning: the next instruction is legal, but almost surely a mistake, such as reading a variable
/// that was never assigned. The run can go on from it.
#[doc(alias("warning", "lint", "sanitizer"))]
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Suspicion {
    pub message: Message,
    /// The address of the instruction that the bad value came from.
    pub origin: Option<usize>,
    pub kind: SuspicionKind,
}

/// The sorts of [`Suspicion`] that mean the same on every machine.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum SuspicionKind {
    /// A variable is used before it is assigned.
    UnsetValue,
    /// An index lies outside its array or object. The origin, if any, is where that was allocated.
    OutOfBounds,
    /// A block is used or freed after it was freed. The origin is where it was freed.
    UseAfterFree,
    /// A value outgrows the integers of the source language.
    WideValue,
    Other,
}

impl Suspicion {
    pub(crate) fn new(message: Message, origin: Option<usize>) -> Self {
        Self { message, origin, kind: SuspicionKind::Other }
    }

    pub(crate) fn of_kind(self, kind: SuspicionKind) -> Self {
        Self { kind, ..self }
    }
}

impl Stop {
    #[cold]
    pub(crate) fn fault(address: usize, message: Message) -> Self {
        Self::Fault(Box::new(Fault { address, message }))
    }
}

/// The addresses at which a run stops.
#[derive(Clone, Debug, Default, Eq)]
pub struct Breakpoints {
    /// In order.
    addresses: Vec<usize>,
    /// For each address up to the last breakpoint, the distance to the next breakpoint.
    distances: Vec<u32>,
}

impl Breakpoints {
    pub const NONE: &'static Self = &Self { addresses: Vec::new(), distances: Vec::new() };

    #[inline]
    pub fn contains(&self, address: usize) -> bool {
        self.distances.get(address) == Some(&0)
    }

    pub fn is_empty(&self) -> bool {
        self.addresses.is_empty()
    }

    /// How many addresses from this one on have no breakpoint. With this, a fast path looks at the
    /// breakpoints once for each jump and not at every step.
    #[inline(always)]
    pub(crate) fn distance_to_next(&self, address: usize) -> usize {
        self.distances.get(address).copied().unwrap_or(u32::MAX) as usize
    }

    pub(crate) fn addresses(&self) -> impl Iterator<Item = usize> {
        self.addresses.iter().copied()
    }
}

impl PartialEq for Breakpoints {
    fn eq(&self, other: &Self) -> bool {
        self.addresses == other.addresses
    }
}

impl FromIterator<usize> for Breakpoints {
    fn from_iter<I: IntoIterator<Item = usize>>(addresses: I) -> Self {
        let mut addresses: Vec<_> = addresses.into_iter().collect();
        addresses.sort_unstable();
        addresses.dedup();
        let mut distances = Vec::new();
        for &address in &addresses {
            distances.extend((0..=(address - distances.len()) as u32).rev());
        }
        Self { addresses, distances }
    }
}
