//! Stepping through the compiler of the open program.

use mvd_source::Message;

use super::Workspace;
use crate::workbench::compile_steps::{CompilerMotion, CompilerStepper, steps_of};

impl Workspace {
    /// It is `Some` while the user is stepping through the compiler. It is always of the text as it is now.
    pub fn compiler_stepper(&self) -> Option<&CompilerStepper> {
        self.compiler_stepper.as_ref()
    }

    /// Starts stepping, unless that has started already. If the text has not changed since the user last
    /// stopped, it resumes at the same step.
    pub fn start_compiler_steps(&mut self) -> Result<(), Message> {
        if self.compiler_stepper.is_none() {
            let mut stepper = CompilerStepper::new(steps_of(&self.sources, &self.options)?);
            stepper.go(CompilerMotion::To(self.last_compiler_step));
            self.compiler_stepper = Some(stepper);
        }
        Ok(())
    }

    pub fn stop_compiler_steps(&mut self) {
        if let Some(stepper) = self.compiler_stepper.take() {
            self.last_compiler_step = stepper.position();
        }
    }

    pub fn move_compiler(&mut self, motion: CompilerMotion) {
        if let Some(stepper) = &mut self.compiler_stepper {
            stepper.go(motion);
        }
    }

    /// Follows a new build. The text can change under the steps when its file is reloaded.
    pub(super) fn renew_compiler_steps(&mut self) {
        self.last_compiler_step = 0;
        let Some(old) = self.compiler_stepper.take() else { return };
        // If the new text has no steps, the editor takes their place.
        if self.start_compiler_steps().is_ok() {
            self.move_compiler(CompilerMotion::To(old.position()));
        }
    }
}
