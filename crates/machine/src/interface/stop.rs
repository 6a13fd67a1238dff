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
    BudgetSpent,
    /// The state is as it was before the faulting instruction.
    Fault(Box<Fault>),
}

#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Fault {
    /// The instruction to blame.
    pub address: usize,
    pub message: Message,
}

/// Something legal about the next instruction that is almost surely a mistake.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Suspicion {
    pub message: Message,
    /// The address of the instruction that the bad value came from.
    pub origin: Option<usize>,
}

impl Stop {
    #[cold]
    pub(crate) fn fault(address: usize, message: Message) -> Self {
        Self::Fault(Box::new(Fault { address, message }))
    }
}

/// The addresses at which a run stops.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Breakpoints {
    is_set: Vec<bool>,
}

impl Breakpoints {
    pub const NONE: &'static Self = &Self { is_set: Vec::new() };

    #[inline]
    pub fn contains(&self, address: usize) -> bool {
        self.is_set.get(address) == Some(&true)
    }

    pub fn is_empty(&self) -> bool {
        self.is_set.is_empty()
    }
}

impl FromIterator<usize> for Breakpoints {
    fn from_iter<I: IntoIterator<Item = usize>>(addresses: I) -> Self {
        let mut is_set = Vec::new();
        for address in addresses {
            is_set.resize(is_set.len().max(address + 1), false);
            is_set[address] = true;
        }
        Self { is_set }
    }
}
