//! The verdict of the test script that the document was opened with.

use super::Workspace;
use crate::platform::archives::Archives;
use crate::platform::background::Task;
use crate::platform::interface::Waker;
use crate::workbench::grade::{self, ScriptVerdict};
use crate::workbench::running::work_meter::DEFAULT_STEP_LIMIT;

impl Workspace {
    /// Starts the script once for each build, and makes the run pause where the script ends. Says whether
    /// the script is still running.
    pub fn await_script(&mut self, wake: &Waker) -> bool {
        let Some((script, session)) = self.document.script.as_ref().zip(self.session.as_mut()) else {
            return false;
        };
        let task = self.script_verdict.get_or_insert_with(|| {
            let script = script.clone();
            let machine = session.program.machine.duplicate();
            Task::start(wake, async move || {
                grade::try_script(&Archives::default(), &script, machine.as_ref(), DEFAULT_STEP_LIMIT).await
            })
        });
        session.script_end = task.result().map(|verdict| verdict.step);
        session.script_end.is_none()
    }

    /// The script's verdict, once the run has got as far as the script did.
    pub fn script_verdict(&self) -> Option<&ScriptVerdict> {
        let session = self.session.as_ref().filter(|session| !session.is_running())?;
        self.script_verdict
            .as_ref()?
            .result()
            .filter(|verdict| session.has_ended() || session.machine().steps() >= verdict.step)
    }
}
