use std::convert::Infallible;
use std::sync::{Arc, OnceLock};

use mvd_source::Message;

use super::{Session, Workspace};
use crate::compare::{self, Outcome, Pair};
use crate::files::ProgramFile;
use crate::grade::DEFAULT_STEP_LIMIT;
use crate::program::Program;

/// The open program beside a reference, on the input in the queue.
pub struct Comparison {
    pub file: ProgramFile,
    pub reference: Program,
    pub pairs: Vec<Pair>,
    /// The runs may be endless, so they are made on a thread of their own.
    outcome: Arc<OnceLock<Outcome>>,
    /// The build and the input that it was made with.
    made_with: (u64, Vec<String>),
}

impl Comparison {
    /// `wake` is called once the outcome is known.
    pub fn start(
        workspace: &Workspace,
        session: &Session,
        file: ProgramFile,
        wake: impl Fn() + Send + 'static,
    ) -> Result<Self, Message> {
        let options = compare::closest_style(&session.program, &file, &workspace.options);
        let reference = file.program(&options)?;
        let machines = [&session.program, &reference].map(|program| program.machine.duplicate());
        let pairs = compare::align(machines[0].as_ref(), machines[1].as_ref());
        let outcome = Arc::new(OnceLock::new());
        let (slot, mut input) = (Arc::clone(&outcome), Some(workspace.input().to_vec()));
        std::thread::spawn(move || {
            let machines = machines.each_ref().map(AsRef::as_ref);
            let more_input = || Ok::<_, Infallible>(input.take());
            let Ok(found) = compare::compare_runs(machines, DEFAULT_STEP_LIMIT, more_input);
            slot.get_or_init(|| found);
            wake();
        });
        let made_with = (workspace.build_serial, workspace.input().to_vec());
        Ok(Self { file, reference, pairs, outcome, made_with })
    }

    pub fn outcome(&self) -> Option<&Outcome> {
        self.outcome.get()
    }

    pub fn is_stale(&self, workspace: &Workspace) -> bool {
        self.made_with.0 != workspace.build_serial || self.made_with.1 != workspace.input()
    }
}
