use mvd_source::{Diagnostic, Message, message};

use super::{Session, Workspace};
use crate::compare::{self, Outcome, Pair};
use crate::files::{self, ProgramFile};
use crate::grade::DEFAULT_STEP_LIMIT;
use crate::program::{self, Program};

/// The open program beside a reference, on the input in the queue.
pub struct Comparison {
    pub file: ProgramFile,
    pub reference: Program,
    pub pairs: Vec<Pair>,
    pub outcome: Outcome,
    /// The build and the input that it was made with.
    made_with: (u64, Vec<String>),
}

impl Comparison {
    pub fn new(workspace: &Workspace, session: &Session, file: ProgramFile) -> Result<Self, Message> {
        let mine = &session.program;
        let build =
            program::build(&file.text, file.kind, &compare::closest_style(mine, &file, &workspace.options));
        let error = build
            .diagnostics
            .iter()
            .find(|diagnostic| diagnostic.is_error())
            .map_or(message!("no-instructions"), Diagnostic::with_its_hint);
        let reference = build
            .program
            .ok_or_else(|| message!("problem-in-file", place = files::shown(&file.path), problem = error))?;
        let machines = [mine.machine.as_ref(), reference.machine.as_ref()];
        let mut input = Some(workspace.input().to_vec());
        let pairs = compare::align(machines[0], machines[1]);
        let outcome = compare::compare_runs(machines, DEFAULT_STEP_LIMIT, || Ok(input.take()))?;
        Ok(Self {
            file,
            reference,
            pairs,
            outcome,
            made_with: (workspace.build_serial, workspace.input().to_vec()),
        })
    }

    pub fn is_stale(&self, workspace: &Workspace) -> bool {
        self.made_with.0 != workspace.build_serial || self.made_with.1 != workspace.input()
    }
}
