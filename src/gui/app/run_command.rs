//! What each menu item, button and key does.

use mvd_debugger::{Grain, Motion, Status};

use super::App;
use crate::gui::action::{Action, Navigation, Screen};
use crate::gui::chrome::question::Topic;
use crate::gui::command::Command;
use crate::gui::compile::editor::{CompletionTrigger, SearchBar};
use crate::gui::file_action::{FileAction, GradingFile};
use crate::gui::model::Session;
use crate::gui::pane_states::Window;
use crate::gui::widgets::focus_another_card;
use crate::workbench::debugging::breakpoints::CodePosition;
use crate::workbench::document::UnsavedText;
use crate::workbench::editing::{Direction, Edit, Shift};
use crate::workbench::link::Mode;

const ZOOM_STEP: f32 = 0.1;

impl App {
    pub(super) fn command(&mut self, command: Command) {
        if self.practice_command(command) || self.compiler_steps_command(command) {
            return;
        }
        let by_line = self.settings.preferences.steps_by_source_line
            && self.workspace.document().kind.language().is_some();
        let grain = if by_line { Grain::SourceLine } else { Grain::Instruction };
        let session = self.workspace.session();
        match command {
            Command::Run if session.is_some_and(Session::is_running) => self.with_session(Session::pause),
            // A clicker's long press sends F5, which starts a slide show in other programs.
            Command::Run
                if self.screen == Screen::Presentation
                    && let Some(next) = self.workspace.lesson_position().next =>
            {
                self.go_to_pin(Some(next))
            }
            Command::Run => {
                if session.is_some_and(|session| *session.debugger.status() == Status::Halted) {
                    self.with_session(Session::restart);
                }
                self.start(Motion::Run);
            }
            Command::Restart => {
                self.with_session(Session::restart);
                self.reload(UnsavedText::Kept);
                self.panes.input.release_focus(&self.context);
                self.panes.input.problem = None;
            }
            Command::Step => {
                self.settings.preferences.has_stepped = true;
                self.start(Motion::Step(grain));
            }
            Command::StepOver => self.start(Motion::StepOver(grain)),
            Command::StepOut => self.start(Motion::StepOut),
            Command::Back => self.start(Motion::Back(grain)),
            Command::BackOver => self.start(Motion::BackOver(grain)),
            Command::RunBack => self.start(Motion::RunBack),
            Command::RunToCursor => self.run_to(self.cursor()),
            Command::GoToStep => self.dialogs.ask(Topic::Step),
            Command::GoToStart => self.start(Motion::Seek(0)),
            Command::GoToEnd => {
                self.start(Motion::Seek(session.map_or(0, |session| session.debugger.known_steps())));
            }
            Command::Faster => self.prefer(|preferences| preferences.speed = preferences.speed.shifted(1)),
            Command::Slower => self.prefer(|preferences| preferences.speed = preferences.speed.shifted(-1)),
            Command::CursorUp => self.move_cursor(-1),
            Command::CursorDown => self.move_cursor(1),
            Command::ToggleBreakpoint => {
                let next = session.map(|session| {
                    CodePosition::Instruction(if session.is_in_hidden_code() {
                        session.shown_address()
                    } else {
                        session.address()
                    })
                });
                if let Some(position) = self.cursor().or(next) {
                    self.workspace.toggle_breakpoint(position);
                }
            }
            Command::Breakpoints => self.panes.toggle(Window::Breakpoints),
            Command::BySourceLine => self.prefer(|preferences| preferences.steps_by_source_line ^= true),
            Command::IntoOs => self.prefer(|preferences| preferences.steps_into_os ^= true),
            Command::Check if self.workspace.document().is_users_machine_code() => {
                self.prefer(|preferences| preferences.trusts_own_code ^= true)
            }
            Command::Check => self.prefer(|preferences| preferences.checks_while_running ^= true),
            Command::TypeInput => self.panes.input.wants_focus = true,
            Command::Compile => {
                self.show_the_run();
            }
            Command::CompilerSteps => self.toggle_compiler_steps(),
            Command::CompileTab => self.show(Screen::Compile),
            Command::DebugTab => self.show(Screen::Debug),
            // `practice_command` has carried out those that apply.
            Command::PracticeTab
            | Command::AskClass
            | Command::Hint
            | Command::ShowAnswer
            | Command::AnotherExercise => {}
            Command::Undo => self.edit_from_afar(Edit::Undo),
            Command::Redo => self.edit_from_afar(Edit::Redo),
            Command::SelectAll => self.edit_from_afar(Edit::SelectAll),
            Command::Indent => self.edit_from_afar(Edit::Shift(Shift::Right)),
            Command::Outdent => self.edit_from_afar(Edit::Shift(Shift::Left)),
            Command::ToggleComment => self.edit_from_afar(Edit::ToggleComment),
            Command::Copy => _ = self.copy(),
            Command::Cut => self.cut(),
            Command::Paste => self.paste(),
            Command::Complete => self.offer_completions(CompletionTrigger::Requested),
            Command::GoToDeclaration => self.go_to_declaration(),
            Command::GoToPartner => self.go_to_partner(),
            Command::GoToLine => self.dialogs.ask(Topic::Line),
            Command::Find => self.open_search(SearchBar::Find),
            Command::Replace => self.open_search(SearchBar::Replace),
            Command::FindNext => self.find(Direction::Next),
            Command::FindPrevious => self.find(Direction::Previous),
            Command::NextProblem => self.go_to_problem(Direction::Next),
            Command::PreviousProblem => self.go_to_problem(Direction::Previous),
            Command::NextPane => focus_another_card(&self.context, 1),
            Command::PreviousPane => focus_another_card(&self.context, -1),
            Command::New => self.apply(Action::Leave(Navigation::New(self.workspace.document().kind))),
            Command::Open => self.browse(FileAction::Open),
            Command::OpenFolder => self.browse(FileAction::OpenFolder),
            Command::TryVm => self.open_vm_test(),
            Command::TryCompiler => self.panes.open(Window::CompilerTest),
            Command::Compare => self.browse(FileAction::Compare),
            Command::Grade => self.browse(GradingFile::Folder.into()),
            Command::SaveCase => self.offer_to_save_case(),
            Command::GradeZip => self.browse(GradingFile::Zip.into()),
            Command::Save => self.save(),
            Command::SaveAs => self.save_as(),
            Command::ExportCode => self.browse(FileAction::ExportCode),
            Command::OpenLink => self.dialogs.ask(Topic::Link),
            Command::CopyLink => self.copy_link(Mode::Debugging),
            Command::CopyPresentationLink => self.copy_link(Mode::Presenting),
            Command::SetSite => self.ask_site(),
            Command::Quit => self.apply(Action::Leave(Navigation::Quit)),
            Command::Present => self.show(if self.screen == Screen::Presentation {
                Screen::Debug
            } else {
                Screen::Presentation
            }),
            Command::NextPin => self.go_to_pin(self.workspace.lesson_position().next),
            Command::PreviousPin => self.go_to_pin(self.workspace.lesson_position().previous),
            Command::Pin => self.pin(),
            Command::Figure => self.panes.toggle(Window::Figure),
            Command::LinkMap => self.panes.toggle(Window::LinkMap),
            Command::TraceTable => self.prefer(|preferences| preferences.shows_trace ^= true),
            Command::Guide => self.panes.toggle(Window::Guide),
            Command::Legend => self.panes.toggle(Window::Legend),
            Command::FlipStack => self.prefer(|preferences| preferences.flips_stack ^= true),
            Command::Animate => self.prefer(|preferences| preferences.animates ^= true),
            Command::ZoomIn => {
                self.prefer(|preferences| preferences.zoom = (preferences.zoom + ZOOM_STEP).min(3.0));
            }
            Command::ZoomOut => {
                self.prefer(|preferences| preferences.zoom = (preferences.zoom - ZOOM_STEP).max(0.5));
            }
            Command::ZoomReset => self.prefer(|preferences| preferences.zoom = 1.0),
            Command::Help => {
                let kind = self.workspace.document().kind;
                self.panes.help_tab =
                    usize::from(self.screen == Screen::Compile && kind.language().is_some());
                self.panes.toggle(Window::Help);
            }
        }
    }
}
