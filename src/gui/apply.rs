//! The one place where what the user asks for is carried out.

use egui::ViewportCommand;
use mvd_compiler::Style;
use mvd_debugger::{Future, Grain, Motion, Status};
use mvd_machine::Place;
use mvd_source::{Message, message, parse_integer, shorten};

use super::action::{Action, Answer, Departure};
use super::app::{App, Screen};
use super::command::Command;
use super::dialogs::Errand;
use super::model::{CodeStyle, Preferences, Session, Spot};
use super::panes::question::{Question, Topic};
use super::panes::{Window, output};
use crate::program::Options;

const ZOOM_STEP: f32 = 0.1;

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
                _ = self.change_the_past(|session| Ok(session.debugger.remove_input(indexes)));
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

    fn command(&mut self, command: Command) {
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

    /// Shows the run, or else the first error that stands in its way.
    fn show_the_run(&mut self) -> bool {
        match self.workspace.diagnostics.iter().find(|diagnostic| diagnostic.is_error()) {
            Some(error) => self.apply(Action::Reveal(error.span)),
            None if self.screen == Screen::Compile => self.show(Screen::Debug),
            None => {}
        }
        self.workspace.session.is_some()
    }

    fn start(&mut self, motion: Motion) {
        if self.show_the_run() {
            self.panes.input.release_focus(&self.context);
            self.with_session(|session| session.start(motion));
        }
    }

    fn cursor(&self) -> Option<Spot> {
        if self.screen == Screen::Compile {
            Some(Spot::Line(self.panes.editor.caret_line.max(1)))
        } else {
            self.workspace.cursor
        }
    }

    fn run_to(&mut self, spot: Option<Spot>) {
        match self.address_of(spot) {
            Some(address) => self.start(Motion::RunTo(address)),
            None => self.tell(message!("no-cursor")),
        }
    }

    fn address_of(&self, spot: Option<Spot>) -> Option<usize> {
        match spot? {
            Spot::Instruction(address) => Some(address),
            Spot::Line(line) => {
                self.workspace.session.as_ref()?.line_table.start_from(line).map(|(_, address)| address)
            }
        }
    }

    fn move_cursor(&mut self, rows: isize) {
        let Some(session) = &self.workspace.session else { return };
        let listing = session.machine().listing();
        let from = listing.index_of(self.address_of(self.cursor()).unwrap_or(session.address()));
        let indexes = std::iter::successors(from, |index| index.checked_add_signed(rows)).skip(1);
        let address = indexes.map_while(|index| listing.rows().get(index)).find_map(|row| row.address);
        self.workspace.cursor = address.map(Spot::Instruction).or(self.workspace.cursor);
    }

    fn pin(&mut self) {
        let Some(machine) = self.workspace.session.as_ref().map(|session| session.machine().duplicate())
        else {
            return;
        };
        let step = machine.steps();
        let pins = &mut self.workspace.pins;
        pins.retain(|pinned| pinned.steps() != step);
        pins.insert(pins.partition_point(|pinned| pinned.steps() < step), machine);
        self.panes.figure.forget();
        self.tell(message!("pinned", step = self.locale().grouped(step), keys = Command::Figure.hint()));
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

    /// Makes a change that may drop the steps ahead, and says so if it does.
    fn change_the_past(
        &mut self,
        change: impl FnOnce(&mut Session) -> Result<Future, Message>,
    ) -> Result<(), Message> {
        let Some(session) = &mut self.workspace.session else { return Ok(()) };
        let future = change(session)?;
        session.rewrite_history();
        if let Future::DroppedAfter(step) = future {
            self.tell(message!("future-dropped", step = self.locale().grouped(step)));
        }
        Ok(())
    }

    fn add_input(&mut self) {
        let (Some(session), field) = (&mut self.workspace.session, &mut self.panes.input) else { return };
        let was_waiting = matches!(session.debugger.status(), Status::WaitingForInput(_));
        // An empty line is a value too, to a machine that reads text.
        field.problem = session
            .debugger
            .add_input(if field.text.is_empty() && was_waiting { "\n" } else { &field.text })
            .err();
        // The keys go back to stepping once the run has its value.
        field.wants_focus = field.problem.is_some() || !was_waiting && !field.text.is_empty();
        if field.problem.is_none() {
            field.text.clear();
        }
    }

    fn change_input(&mut self) {
        let Some((index, text)) = self.panes.input.edited.take() else { return };
        self.panes.input.problem =
            self.change_the_past(|session| session.debugger.change_input(index, &text)).err();
        self.panes.input.edited = self.panes.input.problem.is_some().then_some((index, text));
    }

    fn ask_value(&mut self, place: Place) {
        let Some(session) = &mut self.workspace.session else { return };
        if session.is_running() {
            session.pause();
        }
        let name = super::panes::place_name(session, place);
        let value = session.machine().read(place);
        self.question = Some(Question {
            text: value.map(|value| value.to_string()).unwrap_or_default(),
            ..Question::new(Topic::Value(place, name))
        });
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
