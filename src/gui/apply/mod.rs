//! The one place where what the user asks for is carried out.

mod class;
mod commands;
mod files;
mod motion;
mod values;

use egui::ViewportCommand;
use mvd_compiler::Style;
use mvd_debugger::Motion;
use mvd_machine::Place;
use mvd_source::{message, parse_integer, shorten};

use crate::gui::action::{Action, Answer};
use crate::gui::app::{App, Screen};
use crate::gui::model::{CodeStyle, Preferences, Session};
use crate::gui::panes::question::{Question, Topic};
use crate::gui::panes::{Window, output};
use crate::program::Options;

impl App {
    pub fn apply(&mut self, action: Action) {
        self.store_soon();
        let workspace = &mut self.workspace;
        match action {
            Action::Command(command) => self.command(command),
            Action::Move(motion) => self.start(motion),
            Action::RunTo(spot) => self.run_to(Some(spot)),
            Action::SetCursor(spot) => workspace.cursor = Some(spot),
            Action::ToggleBreakpoint(spot) => workspace.toggle_mark(spot),
            Action::EditBreakpoint(spot) => {
                if workspace.mark_index(spot).is_none() {
                    workspace.toggle_mark(spot);
                }
                self.panes.breakpoint_to_focus = workspace.mark_index(spot);
                self.panes.open(Window::Breakpoints);
            }
            Action::ChangeBreakpoint(index, mark) => {
                if let Some(old) = workspace.marks.get_mut(index) {
                    *old = mark.clone();
                }
                workspace.arm();
            }
            Action::RemoveBreakpoint(index) => {
                workspace.marks.drain(index..(index + 1).min(workspace.marks.len()));
                workspace.arm();
            }
            Action::ToggleWatch(address) => workspace.toggle_watch(address),
            Action::SelectFrame(index) => self.with_session(|session| session.select_frame(index)),
            Action::AskValue(place) => self.ask_value(place),
            Action::SetCell(address, value) => {
                let outcome = self.change_the_past(|session| {
                    session.debugger.write(Place::Cell(address), &value.to_string())
                });
                outcome.unwrap_or_else(|problem| self.complain(problem));
            }
            Action::DebugAt(step) => {
                self.panes.close_windows();
                self.with_session(Session::restart);
                self.start(Motion::Seek(step));
            }
            Action::AddInput => self.add_input(),
            Action::ChangeInput => self.change_input(),
            Action::RemoveInput(indexes) => {
                let outcome = self.change_the_past(|session| Ok(session.debugger.remove_input(indexes)));
                outcome.unwrap_or_else(|problem| self.complain(problem));
            }
            Action::ClearOutput => self.with_session(|session| {
                let output = session.debugger.output();
                session.output_cleared = output.dropped() + output.values().len();
            }),
            Action::CopyOutput => {
                if let Some(session) = &workspace.session {
                    self.context.copy_text(output::as_text(session));
                }
            }
            Action::Unpin(index) => {
                workspace.pins.drain(index..(index + 1).min(workspace.pins.len()));
                self.panes.figure.forget();
            }
            Action::Edit(text) => workspace.edit(text),
            Action::Reveal(span) => {
                self.panes.editor.reveal = Some(span);
                self.show(Screen::Compile);
            }
            Action::SetKind(kind) => {
                workspace.document.kind = kind;
                workspace.edit(workspace.document.text.clone());
            }
            Action::SetMachineOptions(options) => {
                workspace.options.machine = options;
                workspace.rebuild();
            }
            Action::Prefer(preferences) => self.prefer(|old| *old = preferences),
            Action::Browse(errand) => self.browse(errand),
            Action::RunErrand(errand, path) => {
                self.run_errand(errand, &path).unwrap_or_else(|problem| self.complain(problem));
            }
            Action::Leave(departure) if workspace.document.is_modified() => {
                self.question = Some(Question::new(Topic::Unsaved(departure)));
            }
            Action::Leave(departure) => self.depart(departure),
            Action::Answer(answer) => self.answer(answer),
            Action::DismissNotice => self.notice = None,
        }
    }

    fn with_session(&mut self, work: impl FnOnce(&mut Session)) {
        if let Some(session) = &mut self.workspace.session {
            work(session);
        }
    }

    pub fn show(&mut self, screen: Screen) {
        let was_presenting = self.screen == Screen::Presentation;
        let is_presenting = screen == Screen::Presentation;
        if was_presenting != is_presenting {
            self.context.send_viewport_cmd(ViewportCommand::Fullscreen(is_presenting));
        }
        self.panes.editor.wants_focus = screen == Screen::Compile;
        self.screen = screen;
    }

    /// `options` with what the preferences say of them.
    pub fn preferred(&self, mut options: Options) -> Options {
        let preferences = &self.settings.preferences;
        options.compiler.style =
            if preferences.code_style == CodeStyle::Course { Style::Course } else { Style::Handout };
        options.machine.check = preferences.checks_while_running;
        options
    }

    fn prefer(&mut self, change: impl FnOnce(&mut Preferences)) {
        change(&mut self.settings.preferences);
        let options = self.preferred(self.workspace.options.clone());
        if options != self.workspace.options {
            let is_same_code = options.compiler == self.workspace.options.compiler;
            let step = self
                .workspace
                .session
                .as_ref()
                .map(|session| session.machine().steps())
                .filter(|_| is_same_code);
            self.workspace.options = options;
            self.workspace.rebuild();
            if let Some(step) = step {
                self.with_session(|session| session.start(Motion::Seek(step)));
            }
        }
    }

    fn answer(&mut self, answer: Answer) {
        let Some(question) = self.question.take() else { return };
        let text = question.text.trim();
        let outcome = match (&question.topic, answer) {
            (Topic::ChangedOnDisk, Answer::Discard) => return self.reload(),
            (Topic::ChangedOnDisk, _) => return,
            (_, Answer::Cancel) => return self.departure = None,
            (Topic::Unsaved(departure), Answer::Discard) => return self.depart(departure.clone()),
            (Topic::Unsaved(departure), Answer::Accept) => {
                self.departure = Some(departure.clone());
                return self.save();
            }
            (Topic::Step, _) => {
                let step = parse_integer(&text.replace(['.', ',', ' '], ""))
                    .map_err(|_| message!("not-a-step", text = shorten(text, 40)));
                step.map(|step| self.start(Motion::Seek(step)))
            }
            (Topic::Value(place, _), _) => {
                self.change_the_past(|session| session.debugger.write(*place, text))
            }
            (Topic::Path(errand), _) => self.run_errand(*errand, text.as_ref()),
        };
        if let Err(problem) = outcome {
            self.question = Some(Question { problem: Some(problem), ..question });
        }
    }
}
