//! Builds a document's text into a session. A long text is built in the background, so that typing never
//! waits.

use std::sync::Mutex;

use mvd_source::Severity;

use super::session::Session;
use crate::platform::background::Task;
use crate::platform::interface::Waker;
use crate::workbench::program::{self, Location, Options, Problem, Sources};
use crate::workbench::script::Script;

/// A text up to this long is built at once, since that takes less time than the gap between two key presses.
pub const MAX_BYTES_BUILT_AT_ONCE: usize = 32 << 10;

pub struct BuildResult {
    pub problems: Vec<Problem>,
    /// The run of the program, with no input queued yet. It is `None` if the build failed.
    pub session: Option<Session>,
}

impl BuildResult {
    pub fn new(sources: &Sources, options: &Options, script: Option<&Script>) -> Self {
        let program::Build { mut program, mut problems, .. } = program::build(sources, options);
        if let Some((script, program)) = script.zip(program.as_mut())
            && let Err(why) = script.set_up(program.machine.as_mut())
        {
            problems.push(Problem::new(Severity::Warning, Location::default(), why));
        }
        for why in sources.warnings() {
            problems.push(Problem::new(Severity::Warning, Location::default(), why.clone()));
        }
        Self { problems, session: program.map(|program| Session::new(program, Vec::new())) }
    }
}

/// A build that is due, because the text has changed since the last one.
pub enum PendingBuild {
    Wanted,
    UnderWay(Task<Mutex<Option<BuildResult>>>),
}

impl PendingBuild {
    pub fn start(sources: Sources, options: Options, script: Option<Script>, wake: &Waker) -> Self {
        Self::UnderWay(Task::start(wake, async move || {
            Mutex::new(Some(BuildResult::new(&sources, &options, script.as_ref())))
        }))
    }

    pub fn take_result(&self) -> Option<BuildResult> {
        let Self::UnderWay(task) = self else { return None };
        task.result()?.lock().ok()?.take()
    }
}
