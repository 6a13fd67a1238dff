//! What each menu item, button and key does.

use mvd_debugger::{Grain, Motion, Status};

use crate::gui::action::{Action, Departure};
use crate::gui::app::{App, Screen};
use crate::gui::command::Command;
use crate::gui::dialogs::Errand;
use crate::gui::model::{Session, Spot};
use crate::gui::panes::Window;
use crate::gui::panes::question::{Question, Topic};

const ZOOM_STEP: f32 = 0.1;

impl App {
    pub(super) fn command(&mut self, command: Command) {
        let by_line = self.settings.preferences.steps_by_source_line
            && self.workspace.document.kind.language().is_some();
        let grain = if by_line { Grain::SourceLine } else { Grain::Instruction };
        let session = self.workspace.session.as_ref();
        match command {
            Command::Run if session.is_some_and(Session::is_running) => self.with_session(Session::pause),
            Command::Run => {
                if session.is_some_and(|session| *session.debugger.status() == Status::Halted) {
                    self.with_session(Session::restart);
                }
                self.start(Motion::Run);
            }
            Command::Restart => {
                self.with_session(Session::restart);
                self.panes.input.release_focus(&self.context);
            }
            Command::Step => self.start(Motion::Step(grain)),
            Command::StepOver => self.start(Motion::StepOver(grain)),
            Command::StepOut => self.start(Motion::StepOut),
            Command::Back => self.start(Motion::Back(grain)),
            Command::BackOver => self.start(Motion::BackOver(grain)),
            Command::RunBack => self.start(Motion::RunBack),
            Command::RunToCursor => self.run_to(self.cursor()),
            Command::GoToStep => self.question = Some(Question::new(Topic::Step)),
            Command::GoToStart => self.start(Motion::Seek(0)),
            Command::GoToEnd => {
                self.start(Motion::Seek(session.map_or(0, |session| session.debugger.known_steps())));
            }
            Command::Faster => self.prefer(|preferences| preferences.speed = preferences.speed.shifted(1)),
            Command::Slower => self.prefer(|preferences| preferences.speed = preferences.speed.shifted(-1)),
            Command::CursorUp => self.move_cursor(-1),
            Command::CursorDown => self.move_cursor(1),
            Command::ToggleBreakpoint => {
                let next = session.map(|session| Spot::Instruction(session.address()));
                if let Some(spot) = self.cursor().or(next) {
                    self.workspace.toggle_mark(spot);
                }
            }
            Command::Breakpoints => self.panes.toggle(Window::Breakpoints),
            Command::BySourceLine => self.prefer(|preferences| preferences.steps_by_source_line ^= true),
            Command::Check => self.prefer(|preferences| preferences.checks_while_running ^= true),
            Command::TypeInput => self.panes.input.wants_focus = true,
            Command::Compile => {
                self.show_the_run();
            }
            Command::CompileTab => self.show(Screen::Compile),
            Command::DebugTab => self.show(Screen::Debug),
            Command::Open => self.browse(Errand::Open),
            Command::OpenFolder => self.browse(Errand::OpenFolder),
            Command::Compare => self.browse(Errand::Compare),
            Command::Grade if self.panes.grades.grading.is_some() => self.panes.open(Window::Grades),
            Command::Grade => self.browse(Errand::Grade),
            Command::Save => self.save(),
            Command::SaveAs => self.browse(Errand::Save),
            Command::ExportCode => self.browse(Errand::ExportCode),
            Command::Quit => self.apply(Action::Leave(Departure::Quit)),
            Command::Present => self.show(if self.screen == Screen::Presentation {
                Screen::Debug
            } else {
                Screen::Presentation
            }),
            Command::Pin => self.pin(),
            Command::Figure => self.panes.toggle(Window::Figure),
            Command::FlipStack => self.prefer(|preferences| preferences.flips_stack ^= true),
            Command::Animate => self.prefer(|preferences| preferences.animates ^= true),
            Command::ZoomIn => {
                self.prefer(|preferences| preferences.zoom = (preferences.zoom + ZOOM_STEP).min(3.0));
            }
            Command::ZoomOut => {
                self.prefer(|preferences| preferences.zoom = (preferences.zoom - ZOOM_STEP).max(0.5));
            }
            Command::ZoomReset => self.prefer(|preferences| preferences.zoom = 1.0),
            Command::Help => self.panes.toggle(Window::Help),
        }
    }
}
