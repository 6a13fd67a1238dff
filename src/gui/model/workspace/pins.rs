//! The pinned steps of the open program, and going to one.

use super::{RunChange, Workspace};
use crate::workbench::debugging::lesson::{Lesson, LessonPosition, Pin};
use crate::workbench::debugging::route::Route;
use crate::workbench::figure::stacks::PinSource;

impl Workspace {
    pub fn lesson(&self) -> &Lesson {
        &self.lesson
    }

    pub fn lesson_mut(&mut self) -> &mut Lesson {
        &mut self.lesson
    }

    pub fn lesson_position(&self) -> LessonPosition {
        if let Some(stepper) = self.compiler_stepper() {
            return self.lesson.compiler_position(stepper);
        }
        self.session().map(|session| self.lesson.position(&session.debugger)).unwrap_or_default()
    }

    pub fn pin_source(&self) -> PinSource {
        PinSource {
            sources: self.sources.clone(),
            options: self.options.clone(),
            program: self.session().map(|session| session.program.duplicate()),
        }
    }

    /// A pin for the state on the screen.
    pub fn pin_here(&self) -> Option<Pin> {
        if let Some(stepper) = self.compiler_stepper() {
            return Some(Pin::at_compiler(stepper));
        }
        self.session().map(|session| Pin::at(&session.debugger, session.code_checksum()))
    }

    /// Whether the instructions have changed since `pin` was made, so that its step may now be another.
    pub fn is_outdated(&self, pin: &Pin) -> bool {
        if pin.is_of_compiler {
            return pin
                .code
                .zip(self.compiler_stepper())
                .is_some_and(|(code, stepper)| code != stepper.checksum());
        }
        pin.code.zip(self.session()).is_some_and(|(code, session)| code != session.code_checksum())
    }

    /// Goes to the pin at `index`. If it was made with other input or changed cells, that run takes the place of this one.
    pub fn go_to_pin(&mut self, index: usize) -> RunChange {
        let Some((pin, session)) = self.lesson.pins().get(index).cloned().zip(self.session.as_mut()) else {
            return RunChange::Kept;
        };
        let input = self.lesson.input_for(index).to_vec();
        if pin.is_on_run_of(&session.debugger) {
            session.follow(Route { changes: Vec::new(), ..pin.route });
            let missing = input
                .strip_prefix(session.debugger.input())
                .or(pin.input.strip_prefix(session.debugger.input()));
            session.debugger.queue_input(missing.unwrap_or_default().to_vec());
            return RunChange::Kept;
        }
        self.replace_input(input);
        if let Some(session) = &mut self.session {
            session.follow(pin.route);
        }
        RunChange::Replaced
    }
}
