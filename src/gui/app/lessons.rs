//! Pinning steps, and going from one to the next.

use mvd_source::message;

use super::App;
use crate::gui::action::{LessonAction, Screen};
use crate::gui::command::Command;
use crate::gui::model::RunChange;
use crate::platform::stored::CodeStyle;
use crate::workbench::debugging::lesson::{Lesson, MAX_PINS};

impl App {
    pub(super) fn apply_lesson_action(&mut self, action: LessonAction) {
        match action {
            LessonAction::GoTo(index) => self.go_to_pin(Some(index)),
            LessonAction::SetCaption(index, caption) => {
                self.workspace.lesson_mut().set_caption(index, &caption)
            }
            LessonAction::Remove(index) => self.workspace.lesson_mut().remove(index),
            LessonAction::Hide => self.panes.is_lesson_shown = false,
            LessonAction::StartSample => {
                // Its steps are counted in the handout's code.
                self.prefer(|preferences| preferences.code_style = CodeStyle::Handout);
                let lesson = Lesson::of_first_sample(self.locale());
                for pin in lesson.pins() {
                    self.workspace.lesson_mut().add(pin.clone());
                }
                let first = &lesson.pins()[0];
                let mut pins = self.workspace.lesson().pins().iter();
                self.go_to_pin(
                    pins.position(|pin| pin.step() == first.step() && pin.is_on_same_run_as(first)),
                );
            }
        }
    }

    pub(super) fn pin(&mut self) {
        let Some(pin) = self.workspace.pin_here() else { return };
        let step = self.locale().grouped(pin.step());
        if self.workspace.lesson_mut().add(pin) {
            self.notify(message!("pinned", step = step, keys = Command::Figure.hint()));
        } else {
            self.show_error(message!("too-many-pins", limit = MAX_PINS));
        }
    }

    pub(super) fn go_to_pin(&mut self, index: Option<usize>) {
        let Some(index) = index else { return };
        if !matches!(self.screen, Screen::Debug | Screen::Presentation | Screen::Compile) {
            return;
        }
        if let Some(pin) = self.workspace.lesson().pins().get(index)
            && pin.is_of_compiler
        {
            self.panes.is_lesson_shown = true;
            return self.show_compiler_step(pin.step());
        }

        if self.workspace.is_stale() || !self.show_the_run() {
            return;
        }
        self.panes.is_lesson_shown = true;
        self.panes.input.release_focus(&self.context);
        if self.workspace.go_to_pin(index) == RunChange::Replaced {
            self.notify(message!("pin-has-its-own-run"));
        }
    }
}
