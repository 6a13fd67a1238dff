//! The fast path of the machines whose code never changes, but for the MVD, which has its own.
//!
//! Most of an interpreter's time goes into choosing what to do next. So a machine lists the runs of operations
//! that compilers write over and over, and each run is chosen once and then performed one operation after another.

use seq_macro::seq;

use crate::Breakpoints;

/// Where control goes after an operation.
pub(crate) enum Flow {
    Next,
    Jump(usize),
    /// The operation has changed nothing, and is left to the plain path.
    Bailout,
}

impl Flow {
    /// For a jump that depends on a value. This keeps it a branch that the processor can predict, not a conditional move.
    #[inline(always)]
    pub fn jump(target: usize) -> Self {
        std::hint::cold_path();
        Self::Jump(target)
    }
}

/// A machine's registers and memory, for the length of a sprint.
pub(crate) trait Executor {
    type Operation: Copy + PartialEq + 'static;
    type Operands;

    /// At most 128, of at most 6 operations, of which only the last may jump. An operation that is not here by
    /// itself is left to the plain path.
    const SUPERINSTRUCTIONS: &[&[Self::Operation]];

    /// It is inlined into each run, where `operation` is a constant.
    fn execute(&mut self, operation: Self::Operation, operands: &Self::Operands, address: usize) -> Flow;

    /// How many steps may be made before the next jump.
    #[inline(always)]
    fn room(&self) -> usize {
        usize::MAX
    }
}

const NO_SUPERINSTRUCTION: u8 = u8::MAX;

/// For each address, the index of the run to perform from there, and the operands of its instruction.
pub(crate) struct FastCode<Operands>(Vec<(u8, Operands)>);

/// Where a sprint has got to.
pub(crate) struct Progress {
    pub steps: u64,
    pub next: usize,
    /// The address of its last step, if it made any.
    pub last: Option<usize>,
}

impl<Operands> FastCode<Operands> {
    /// Chooses the runs so that there are as few as can be.
    pub fn new<Operation: PartialEq>(
        runs: &[&[Operation]],
        code: impl Iterator<Item = (Operation, Operands)>,
    ) -> Self {
        let (operations, mut fused): (Vec<_>, Vec<_>) =
            code.map(|(operation, operands)| (operation, (NO_SUPERINSTRUCTION, operands))).unzip();
        let mut runs_left = vec![0_u32; operations.len() + 1];
        for address in (0..operations.len()).rev() {
            let fitting = (0..).zip(runs).filter(|(_, run)| operations[address..].starts_with(run));
            let best =
                fitting.min_by_key(|(_, run)| (runs_left[address + run.len()], std::cmp::Reverse(run.len())));
            let (index, length) = best.map_or((NO_SUPERINSTRUCTION, 1), |(index, run)| (index, run.len()));
            fused[address].0 = index;
            runs_left[address] = runs_left[address + length] + 1;
        }
        Self(fused)
    }

    /// Makes at most `budget` steps from `start`. The code's end, the budget and the breakpoints are all one test a run.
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
                let Some((run, _)) = stretch.first() else { break None };
                let (made, flow) = seq!(R in 0..128 {
                    match run {
                        #(R if const { length_of(P::SUPERINSTRUCTIONS, R) > 0 } => execute_superinstruction::<P, R>(executor, stretch, address),)*
                        _ => (0, Flow::Bailout),
                    }
                });
                address = address + made;
                stretch = &stretch[made..];
                match flow {
                    Flow::Next => {}
                    Flow::Jump(target) => break Some(target),
                    Flow::Bailout => break None,
                }
            };
            left -= address - first;
            let Some(target) = jump else {
                last = (address > first).then(|| address - 1).or(last);
                break;
            };
            last = Some(address - 1);
            address = target;
        }
        Progress { steps: (budget - left) as u64, next: address, last }
    }
}

/// Gives the steps made, and how the last went.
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

const fn length_of<T>(runs: &[&[T]], run: usize) -> usize {
    if run < runs.len() { runs[run].len() } else { 0 }
}

/// Constants are worked out even in code that is never reached, so this has an answer past the end too.
const fn operation_of<T: Copy>(runs: &[&[T]], run: usize, index: usize) -> T {
    if index < length_of(runs, run) { runs[run][index] } else { runs[0][0] }
}
