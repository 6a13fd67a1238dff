//! The one place where what the user asks for is carried out.

use egui::ViewportCommand;
use mvd_compiler::Style;
use mvd_debugger::Motion;
use mvd_machine::Place;
use mvd_source::{message, parse_integer, shorten};

use super::App;
use super::documents::PathSource;
use crate::gui::action::{Action, Answer, Navigation, Screen};
use crate::gui::chrome::question::Topic;
use crate::gui::debug::io::output;
use crate::gui::debug::timeline::trace;
use crate::gui::file_action::FileAction;
use crate::gui::model::{CompilerTest, RunChange, Session};
use crate::gui::pane_states::Window;
use crate::platform::stored::{CodeStyle, Preferences};
use crate::workbench::document::{Document, UnsavedText};
use crate::workbench::editing::Edit;
use crate::workbench::files;
use crate::workbench::program::{Options, Origin};

impl App {
    pub(super) fn apply(&mut self, action: Action) {
        self.store_soon();
        let workspace = &mut self.workspace;
        if !action.is_editing() {
            workspace.catch_up();
        }
        match action {
            Action::Command(command) => self.command(command),
            Action::Move(motion) => self.start(motion),
            Action::CompilerStep(step) => self.show_compiler_step(step),
            Action::RunTo(position) => self.run_to(Some(position)),
            Action::SetCursor(position) => workspace.set_cursor(position),
            Action::ToggleBreakpoint(position) => {
                workspace.toggle_breakpoint(position);
                self.panes.editor.wants_focus = self.screen == Screen::Compile;
            }
            Action::EditBreakpoint(position) => {
                if workspace.breakpoint_index(position).is_none() {
                    workspace.toggle_breakpoint(position);
                }
                self.panes.breakpoint_to_focus = workspace.breakpoint_index(position);
                self.panes.open(Window::Breakpoints);
            }
            Action::ChangeBreakpoint(index, breakpoint) => workspace.change_breakpoint(index, breakpoint),
            Action::RemoveBreakpoint(index) => workspace.remove_breakpoint(index),
            Action::ToggleWatch(address) => workspace.toggle_watch(address),
            Action::SelectFrame(index) => self.with_session(|session| session.select_frame(index)),
            Action::SetNotation(notation) => workspace.set_notation(notation),
            Action::AskValue(place) => self.ask_value(place),
            Action::SetCell(address, value) => {
                let outcome = self.change_the_past(|session| {
                    session.debugger.write(Place::Cell(address), &value.to_string())
                });
                outcome.unwrap_or_else(|problem| self.show_error(problem));
            }
            Action::TypeKeys(keys) => self.with_session(|session| session.type_keys(keys)),
            Action::DeclineFolder => workspace.decline_folder(),
            Action::DebugAt(step) => {
                self.panes.close_windows();
                self.with_session(Session::restart);
                self.start(Motion::Seek(step));
            }
            Action::Comparison(action) => self.apply_to_comparison(action),
            Action::AddInput => self.add_input(),
            Action::ChangeInput => self.change_input(),
            Action::RemoveInput(indexes) => {
                let outcome = self.change_the_past(|session| Ok(session.debugger.remove_input(indexes)));
                outcome.unwrap_or_else(|problem| self.show_error(problem));
            }
            Action::ClearOutput => self.with_session(|session| {
                let output = session.debugger.output();
                session.output_cleared = output.dropped() + output.values().len();
            }),
            Action::CopyOutput => {
                if let Some(session) = workspace.session() {
                    self.context.copy_text(output::as_text(session));
                }
            }
            Action::CopyTrace => {
                if let Some(session) = self.workspace.session() {
                    let (text, notice) = trace::as_text(session, self.locale());
                    self.context.copy_text(text);
                    self.notify(notice);
                }
            }
            Action::Lesson(action) => self.apply_lesson_action(action),
            Action::Edit(edit) => self.edit(edit),
            Action::Point(selection) => {
                self.edited_mut().edit(Edit::Select(selection));
                self.panes.editor.completion = None;
            }
            Action::Find(direction) => self.find(direction),
            Action::ShowFile(file) => {
                workspace.show_file(file);
                self.panes.editor.completion = None;
                self.panes.editor.wants_focus = true;
            }
            Action::Reveal(at) => {
                self.show(Screen::Compile);
                self.reveal_in_editor(at);
            }
            Action::SetKind(kind) => workspace.choose_kind(kind),
            Action::SetMachineOptions(machine) => {
                self.set_options(Options { machine, ..self.workspace.options().clone() })
            }
            Action::Prefer(preferences) => self.prefer(|old| *old = preferences),
            Action::Browse(action) => self.browse(action),
            Action::Grade(request) => self.grade(request).unwrap_or_else(|problem| self.show_error(problem)),
            Action::Grading(action) => self.apply_to_grading(action),
            Action::StartCompilerTest(request) => self.start_compiler_test(request),
            Action::CancelCompilerTest => self.tools.compiler_test.iter().for_each(CompilerTest::cancel),
            Action::VmTest(action) => self.apply_to_vm_test(action),
            Action::Practice(action) => {
                self.practise(action).unwrap_or_else(|problem| self.show_error(problem))
            }
            Action::KeepOldText => workspace.keep_old_text(),
            Action::CompareAgain => {
                if let Some(reference) = workspace.doubted_reference().cloned() {
                    workspace
                        .compare_with(&reference, &self.wake)
                        .unwrap_or_else(|problem| self.show_error(problem));
                }
            }
            Action::EndComparison => workspace.end_comparison(),
            Action::EndInspection => workspace.set_inspection(None),
            Action::Leave(navigation) if workspace.document().is_modified() => {
                self.dialogs.ask(Topic::Unsaved(navigation));
            }
            Action::Leave(navigation) => self.navigate(navigation),
            Action::Answer(answer) => self.answer(answer),
            Action::DismissNotice => self.dialogs.dismiss_notice(),
        }
    }

    pub(super) fn with_session(&mut self, work: impl FnOnce(&mut Session)) {
        if let Some(session) = self.workspace.session_mut() {
            work(session);
        }
    }

    pub(super) fn show(&mut self, screen: Screen) {
        let was_presenting = self.screen == Screen::Presentation;
        let is_presenting = screen == Screen::Presentation;
        if was_presenting != is_presenting {
            self.context.send_viewport_cmd(ViewportCommand::Fullscreen(is_presenting));
        }
        if !is_presenting {
            self.workspace.stop_compiler_steps();
        }
        self.panes.editor.wants_focus = screen == Screen::Compile;
        if self.is_translating() {
            self.panes.editor.completion = None;
            self.panes.editor.show_caret();
        }
        if let Some(practice) = &mut self.tools.practice {
            practice.presented = None;
        }
        self.screen = screen;
    }

    /// `options` with what the preferences say of them.
    pub(super) fn preferred(&self, mut options: Options, document: &Document) -> Options {
        let preferences = &self.settings.preferences;
        options.style =
            Some(if preferences.code_style == CodeStyle::Course { Style::Course } else { Style::Handout });
        options.machine.check = if document.is_users_machine_code() {
            !preferences.trusts_own_code
        } else {
            preferences.checks_while_running
        };
        options
    }

    pub(super) fn prefer(&mut self, change: impl FnOnce(&mut Preferences)) {
        let locale = self.locale();
        change(&mut self.settings.preferences);
        if locale != self.locale() {
            self.translate_sample();
            let new_locale = self.locale();
            self.workspace.lesson_mut().translate(locale, new_locale);
        }
        let options = self.preferred(self.workspace.options().clone(), self.workspace.document());
        if options != *self.workspace.options() {
            self.set_options(options);
        }
    }

    fn set_options(&mut self, options: Options) {
        if self.workspace.set_options(options) == RunChange::Replaced {
            self.notify(message!("setting-restarted-run"));
        }
    }

    fn answer(&mut self, answer: Answer) {
        let Some(question) = self.dialogs.take_question() else { return };
        let text = question.text.trim();
        let outcome = match (&question.topic, answer) {
            (_, Answer::SaveAs) => return self.save_as(),
            (Topic::ChangedOnDisk(_), Answer::Discard) => return self.reload(UnsavedText::Discarded),
            (Topic::ChangedOnDisk(_), _) => return,
            (_, Answer::Cancel) => return self.dialogs.cancel_navigation(),
            (Topic::Unsaved(navigation), Answer::Discard) => return self.navigate(navigation.clone()),
            (Topic::Unsaved(navigation), _) => {
                self.dialogs.navigate_after_save(navigation.clone());
                return self.save();
            }
            (Topic::DiscardTranslation, _) => self.another_exercise(),
            (Topic::Step, _) => {
                let step = parse_step(text).ok_or(message!("not-a-step", text = shorten(text, 40)));
                step.map(|step| match self.workspace.compiler_stepper() {
                    Some(_) => self.show_compiler_step(step),
                    None => self.start(Motion::Seek(step)),
                })
            }
            (Topic::Line, _) => self.go_to_line(text),
            (Topic::Value(place, _), _) => {
                self.change_the_past(|session| session.debugger.write(*place, text))
            }
            (Topic::Path(action), _) => self.take_path(*action, text.as_ref(), PathSource::Typing),
            (Topic::Name(_), _) if !files::is_plain_name(text) => Err(message!("not-a-file-name")),
            (Topic::Name(FileAction::Save), _) => self.download_as(text.as_ref()),
            (Topic::Name(action), _) => self.take_path(*action, text.as_ref(), PathSource::Typing),
            (Topic::Which(programs), Answer::Pick(index)) => {
                return self.apply(Action::Leave(Navigation::Open(Origin::File(programs[index].clone()))));
            }
            (Topic::MainModule(modules), Answer::Pick(index)) => {
                let mut others = modules.clone();
                let main = others.remove(index);
                return self.apply(Action::Leave(Navigation::Modules(main, others)));
            }
            (Topic::Which(_) | Topic::MainModule(_), _) => return,
            (Topic::Link, _) => self.open_link(text),
            (Topic::Site, _) => self.set_site(text),
            (Topic::Replace(action, path, _), _) => self.run_file_action(*action, path),
            (Topic::SaveOverNewer(_), _) => self.save_at(&self.workspace.document().path.clone()),
        };
        if let Err(problem) = outcome {
            self.dialogs.ask_again(question, problem);
        }
    }
}

/// A step as the window writes one, perhaps in groups of three digits. `1,5` is not step 15.
fn parse_step(text: &str) -> Option<u64> {
    let groups: Vec<_> = text.split(['.', ',', ' ']).collect();
    let is_grouped = groups.iter().skip(1).all(|group| group.len() == 3);
    parse_integer(&groups.concat()).ok().filter(|_| is_grouped)
}
