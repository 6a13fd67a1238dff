//! A run with the checks of `--check`, which tells whether a source gives an input any meaning.

use mvd_machine::{Stop, Suspicion, SuspicionKind};
use mvd_source::{Message, message};

use super::runs::waiting_runner;
use crate::workbench::program::Program;
use crate::workbench::running::cooperative::yield_now;
use crate::workbench::running::runner::{Ending, Runner};

#[derive(Clone)]
pub struct CheckedRun(pub Runner);

pub enum CheckedStop {
    WaitsForInput,
    Check(Suspicion),
    /// The code that the compiler wrote to catch a mistake, such as a negative subscript, ended the run.
    Trap(Message),
    Ended(Ending),
}

impl CheckedRun {
    /// It waits for input until it is fed.
    pub fn new(program: &Program) -> Self {
        Self(waiting_runner(program.checked_machine().as_ref()))
    }

    pub fn with_input(program: &Program, input: &[String]) -> Self {
        let mut run = Self::new(program);
        run.0.feed(Some(input.to_vec()));
        run.0.feed(None);
        run
    }

    /// Runs until a check that `matters` fires, or else to step `limit`.
    pub async fn run(&mut self, limit: u64, matters: fn(SuspicionKind) -> bool) -> CheckedStop {
        loop {
            yield_now().await;
            let (stop, _) = self.0.advance(limit);
            let machine = &self.0.machine;
            match stop {
                Stop::WaitingForInput => return CheckedStop::WaitsForInput,
                Stop::Suspicion
                    if let Some(suspicion) = machine.suspicion()
                        && matters(suspicion.kind) =>
                {
                    return CheckedStop::Check(suspicion);
                }
                Stop::Halted if let Some(why) = machine.symbols().trap_at(machine.next_address()) => {
                    return CheckedStop::Trap(why.clone());
                }
                _ => {}
            }
            if let Some(ending) = self.0.ending(stop, limit) {
                return CheckedStop::Ended(ending);
            }
        }
    }
}

/// Whether a source that does this has no defined result, so that right compilers may disagree on it.
pub fn is_undefined_behaviour(kind: SuspicionKind) -> bool {
    matches!(kind, SuspicionKind::UnsetValue | SuspicionKind::OutOfBounds | SuspicionKind::UseAfterFree)
}

/// What the reference has done, by step `limit`, that leaves its result undefined.
pub async fn undefined_behaviour(reference: &Program, input: &[String], limit: u64) -> Option<Message> {
    let mut run = CheckedRun::with_input(reference, input);
    let stop = run.run(limit, is_undefined_behaviour).await;
    let placed = |why| reference.at_its_line(run.0.machine.next_address(), why);
    match stop {
        CheckedStop::Check(check) if check.kind == SuspicionKind::UnsetValue => {
            Some(message!("reference-is-undefined", problem = placed(check.message)))
        }
        CheckedStop::Check(Suspicion { message: why, .. }) | CheckedStop::Trap(why) => {
            Some(message!("source-is-at-fault", problem = placed(why)))
        }
        CheckedStop::WaitsForInput | CheckedStop::Ended(_) => None,
    }
}
