//! The fast path that the TM, the Hack VM and the typed machine share. `docs/fast-paths.md` explains it.
//!
//! Most of an interpreter's time goes into dispatch: choosing what to do next. So each machine lists its
//! superinstructions, the sequences of operations that compilers write over and over. One dispatch then
//! executes a whole sequence.

use seq_macro::seq;

use crate::Breakpoints;

/// Where control goes after an operation.
pub(crate) enum Flow {
    Next,
    Jump(usize),
    /// The operation has changed nothing, and the plain path must execute it.
    Bailout,
}

impl Flow {
    /// The jump of a conditional branch. The hint keeps the compiler from turning the test into a conditional
    /// move, which the processor could not predict.
    #[inline(always)]
    pub fn jump(target: usize) -> Self {
        std::hint::cold_path();
        Self::Jump(target)
    }
}

/// A machine's registers and memory while the fast path runs.
pub(crate) trait Executor {
    type Operation: Copy + PartialEq + 'static;
    type Operands;

    /// At most 128 sequences of 1 to 6 operations. Only the last operation of a sequence may jump. An
    /// operation that is not listed as a sequence of its own is left to the plain path.
    const SUPERINSTRUCTIONS: &[&[Self::Operation]];

    /// Executes one operation. It is inlined into each superinstruction, where `operation` is a constant, so
    /// the compiler removes the `match` on it.
    fn execute(&mut self, operation: Self::Operation, operands: &Self::Operands, address: usize) -> Flow;

    /// How many steps may be made before the next jump, which is when this is asked again.
    #[inline(always)]
    fn room(&self) -> usize {
        usize::MAX
    }
}

const NO_SUPERINSTRUCTION: u8 = u8::MAX;

/// For each address: the index of the superinstruction that starts there, and the instruction's operands.
pub(crate) struct FastCode<Operands>(Vec<(u8, Operands)>);

/// How far the fast path got.
pub(crate) struct Progress {
    pub steps: u64,
    /// The address of the instruction that it stopped before.
    pub next: usize,
    /// The address of its last step, if it made any.
    pub last: Option<usize>,
}

impl<Operands> FastCode<Operands> {
    /// Chooses a superinstruction for each address, so that straight code takes the fewest dispatches.
    pub fn new<Operation: PartialEq>(
        superinstructions: &[&[Operation]],
        code: impl Iterator<Item = (Operation, Operands)>,
    ) -> Self {
        let (operations, mut fused): (Vec<_>, Vec<_>) =
            code.map(|(operation, operands)| (operation, (NO_SUPERINSTRUCTION, operands))).unzip();
        // Dynamic programming from the end: the fewest dispatches from each address to the end of the code.
        let mut dispatches = vec![0_u32; operations.len() + 1];
        for address in (0..operations.len()).rev() {
            let best = (0..)
                .zip(superinstructions)
                .filter(|(_, sequence)| operations[address..].starts_with(sequence))
                .map(|(index, sequence)| (index, sequence.len()))
                .min_by_key(|&(_, length)| (dispatches[address + length], std::cmp::Reverse(length)));
            let (index, length) = best.unwrap_or((NO_SUPERINSTRUCTION, 1));
            fused[address].0 = index;
            dispatches[address] = dispatches[address + length] + 1;
        }
        Self(fused)
    }

    /// Makes at most `budget` steps from `start`.
    ///
    /// After each jump, the code ahead is cut at whichever comes first: its end, the end of the budget or a
    /// breakpoint. A superinstruction then only has to test that it fits in that slice.
    #[inline(always)]
    pub fn run_fast<P>(
        &self,
        executor: &mut P,
        start: usize,
        budget: u64,
        breakpoints: &Breakpoints,
    ) -> Progress
    where
        P: Executor<Operands = Operands>,
    {
        const { assert!(P::SUPERINSTRUCTIONS.len() <= 128) };
        let budget = usize::try_from(budget).unwrap_or(usize::MAX);
        let mut address = start;
        let mut left = budget;
        let mut last = None;
        while let Some(rest) = self.0.get(address..) {
            let mut stretch =
                &rest[..rest.len().min(left).min(breakpoints.distance_to_next(address)).min(executor.room())];
            let first = address;
            let jump = loop {
                let Some((index, _)) = stretch.first() else { break None };
                let (made, flow) = seq!(R in 0..128 {
                    match index {
                        #(R if const { length_of(P::SUPERINSTRUCTIONS, R) > 0 } => execute_superinstruction::<P, R>(executor, stretch, address),)*
                        _ => (0, Flow::Bailout),
                    }
                });
                address += made;
                stretch = &stretch[made..];
                match flow {
                    Flow::Next => {}
                    Flow::Jump(target) => break Some(target),
                    Flow::Bailout => break None,
                }
            };
            left -= address - first;
            let Some(target) = jump else {
                if address > first {
                    last = Some(address - 1);
                }
                break;
            };
            last = Some(address - 1);
            address = target;
        }
        Progress { steps: (budget - left) as u64, next: address, last }
    }
}

/// Executes superinstruction number `R`. Returns the steps made, and where control goes after the last.
#[allow(clippy::identity_op, reason = "K starts at 0")]
#[inline(always)]
fn execute_superinstruction<P: Executor, const R: usize>(
    executor: &mut P,
    code: &[(u8, P::Operands)],
    address: usize,
) -> (usize, Flow) {
    let length = const { length_of(P::SUPERINSTRUCTIONS, R) };
    if code.len() < length {
        return (0, Flow::Bailout);
    }
    seq!(K in 0..6 {
        if const { K < length_of(P::SUPERINSTRUCTIONS, R) } {
            match executor.execute(const { operation_of(P::SUPERINSTRUCTIONS, R, K) }, &code[K].1, address + K) {
                Flow::Next => {}
                Flow::Bailout => return (K, Flow::Bailout),
                jump => return (K + 1, jump),
            }
        }
    });
    (length, Flow::Next)
}

const fn length_of<T>(superinstructions: &[&[T]], index: usize) -> usize {
    if index < superinstructions.len() { superinstructions[index].len() } else { 0 }
}

/// The compiler evaluates constants even in code that never runs, so this must not panic past the end of a list.
const fn operation_of<T: Copy>(superinstructions: &[&[T]], index: usize, position: usize) -> T {
    if position < length_of(superinstructions, index) {
        superinstructions[index][position]
    } else {
        superinstructions[0][0]
    }
}
