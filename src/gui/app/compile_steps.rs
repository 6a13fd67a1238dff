//! Stepping through the compiler, with the commands of the Debug tab.

use super::App;
use crate::gui::action::Screen;
use crate::gui::command::Command;
use crate::workbench::compile_steps::CompilerMotion;

impl App {
    pub(super) fn toggle_compiler_steps(&mut self) {
        let was_stepping = self.workspace.compiler_stepper().is_some();
        self.show(Screen::Compile);
        if !was_stepping {
            self.start_compiler_steps();
        }
    }

    /// Goes to a step of the compiler. A presentation goes on, and any other screen gives way to the Compile tab.
    pub(super) fn show_compiler_step(&mut self, step: u64) {
        if self.workspace.compiler_stepper().is_none() {
            if self.screen != Screen::Presentation {
                self.show(Screen::Compile);
            }
            self.start_compiler_steps();
        }
        self.workspace.move_compiler(CompilerMotion::To(usize::try_from(step).unwrap_or(usize::MAX)));
    }

    fn start_compiler_steps(&mut self) {
        match self.workspace.start_compiler_steps() {
            // The editor would otherwise keep the arrow keys.
            Ok(()) => self.context.memory_mut(|memory| memory.stop_text_input()),
            Err(problem) => self.show_error(problem),
        }
    }

    /// Carries out `command` if it has a meaning of its own while the compiler is being stepped through.
    /// Returns whether it did.
    pub(super) fn compiler_steps_command(&mut self, command: Command) -> bool {
        if self.workspace.compiler_stepper().is_none() {
            return false;
        }
        let is_presenting = self.screen == Screen::Presentation;
        let motion = match command {
            // In a lesson that is being presented, this key goes to the next pin.
            Command::Run if is_presenting && self.workspace.lesson_position().next.is_some() => return false,
            Command::Present if is_presenting => {
                self.show(Screen::Compile);
                self.start_compiler_steps();
                return true;
            }
            Command::Step => CompilerMotion::Forward,
            Command::Back => CompilerMotion::Back,
            Command::CursorDown => CompilerMotion::NextInstruction,
            Command::CursorUp => CompilerMotion::PreviousInstruction,
            Command::StepOver => CompilerMotion::NextCommand,
            Command::BackOver => CompilerMotion::PreviousCommand,
            Command::StepOut => CompilerMotion::Out,
            Command::Run | Command::GoToEnd => CompilerMotion::To(usize::MAX),
            Command::RunBack | Command::Restart | Command::GoToStart => CompilerMotion::To(0),
            // These act at the editor's caret, which is out of sight.
            Command::ToggleBreakpoint | Command::RunToCursor => return true,
            _ => return false,
        };
        self.workspace.move_compiler(motion);
        // A list learns a frame late that it has grown, and only then can it scroll to its new end.
        self.context.request_repaint();
        true
    }
}
