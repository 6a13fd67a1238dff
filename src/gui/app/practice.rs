//! What the Practice tab's buttons and keys do.

use mvd_compiler::Style;
use mvd_debugger::Motion;
use mvd_source::{Message, message};

use super::App;
use crate::gui::action::{Action, Navigation, PracticeAction, Screen};
use crate::gui::chrome::question;
use crate::gui::command::Command;
use crate::gui::model::{Practice, Presented, Workspace};
use crate::workbench::debugging::route::Route;
use crate::workbench::document::Document;
use crate::workbench::kind::Kind;
use crate::workbench::link::Mode;
use crate::workbench::practice::sheet::{self, Page};
use crate::workbench::practice::{
    Exercise, Level, Progress, Recipe, Task, Topic, generate, predict_own_program, translate_own_program,
};
use crate::workbench::program::{Origin, Sources};

/// The exercise on the screen, and the next ones of its topic.
const EXERCISES_PER_SHEET: usize = 4;

impl App {
    /// The practice, if it is on the screen.
    pub(super) fn shown_practice(&self) -> Option<&Practice> {
        self.tools.shown_practice(self.screen == Screen::Practice)
    }

    pub(super) fn is_translating(&self) -> bool {
        self.shown_practice().is_some_and(|practice| practice.translation().is_some())
    }

    /// The text that the editor shows: a translation in the Practice tab, and otherwise the open document.
    pub(super) fn edited(&self) -> &Workspace {
        self.shown_practice().and_then(Practice::translation).map_or(&self.workspace, |it| &it.workspace)
    }

    pub(super) fn edited_mut(&mut self) -> &mut Workspace {
        let is_translating = self.is_translating();
        match self.tools.practice.as_mut().and_then(Practice::translation_mut) {
            Some(translation) if is_translating => &mut translation.workspace,
            _ => &mut self.workspace,
        }
    }

    /// Brings an editor into sight, with the focus.
    pub(super) fn show_editor(&mut self) {
        if self.is_translating() {
            self.panes.editor.wants_focus = true;
        } else {
            self.show(Screen::Compile);
        }
    }

    /// Carries out `command` if it means something else during an exercise, and says whether it does.
    pub(super) fn practice_command(&mut self, command: Command) -> bool {
        let outcome = match command {
            Command::PracticeTab => self.open_practice(),
            Command::AskClass => self.ask_class(),
            _ if self.shown_practice().is_none() => return false,
            _ => match self.exercise_command(command) {
                Some(outcome) => outcome,
                None => return false,
            },
        };
        outcome.unwrap_or_else(|problem| self.show_error(problem));
        true
    }

    fn exercise_command(&mut self, command: Command) -> Option<Result<(), Message>> {
        let style = self.code_style();
        let practice = self.tools.practice.as_mut()?;
        let report = practice.translation().and_then(|translation| translation.current_report());
        let can_debug = report.is_some_and(|report| report.failing_run.is_some());
        let is_asking = practice.quiz().is_some_and(|quiz| !quiz.is_settled());
        let is_projected_quiz = practice.presented.is_some() && practice.quiz().is_some();
        match command {
            Command::Run if can_debug => self.leave_for_the_debugger(),
            // A presenter's remote control has only the keys that step.
            Command::Step if is_projected_quiz && is_asking => return Some(practice.toggle_answer(style)),
            Command::Step if is_projected_quiz => return Some(self.proceed()),
            Command::Run | Command::Compile => return Some(self.proceed()),
            Command::Hint => practice.next_hint(),
            Command::ShowAnswer => return Some(practice.toggle_answer(style)),
            Command::AnotherExercise if practice.has_unfinished_text() => {
                self.dialogs.ask(question::Topic::DiscardTranslation);
            }
            Command::AnotherExercise => return Some(self.another_exercise()),
            Command::Present => self.toggle_presented_exercise(),
            Command::Save if practice.translation().is_some() => self.notify(message!("practice-is-kept")),
            // These are about the open document, which is out of sight.
            Command::Step
            | Command::StepOver
            | Command::StepOut
            | Command::Back
            | Command::BackOver
            | Command::GoToStart
            | Command::GoToEnd
            | Command::CursorUp
            | Command::CursorDown
            | Command::ToggleBreakpoint
            | Command::RunToCursor => {}
            _ => return None,
        }
        Some(Ok(()))
    }

    pub(super) fn practise(&mut self, action: PracticeAction) -> Result<(), Message> {
        let Some(practice) = &mut self.tools.practice else { return Ok(()) };
        let exercise = match action {
            PracticeAction::Write(field, text) => {
                practice.write(field, text);
                return Ok(());
            }
            PracticeAction::ShowPane(pane) => {
                practice.side_pane = pane;
                return Ok(());
            }
            PracticeAction::Topic(topic) => {
                practice.update_progress();
                let level = practice.progress.next_level(topic);
                self.exercise_of(topic, None, level)?
            }
            PracticeAction::Level(topic, level) => self.exercise_of(topic, Some(level), level)?,
            PracticeAction::Resume(exercise) => *exercise,
            PracticeAction::OwnProgram(Task::Predict) => self.questions_about_the_run()?,
            PracticeAction::OwnProgram(_) => {
                self.workspace.session().ok_or(message!("practice-needs-lpd"))?;
                translate_own_program(self.workspace.sources())?
            }
        };
        self.start_exercise(exercise)
    }

    fn code_style(&self) -> Style {
        self.workspace.options().style.unwrap_or_default()
    }

    /// The progress with the latest text. It is read from the disk the first time that it is needed.
    fn take_progress(&mut self) -> Progress {
        match &mut self.tools.practice {
            Some(practice) => {
                practice.update_progress();
                practice.progress.clone()
            }
            None => self.persistence.load_progress().unwrap_or_else(|problem| {
                self.show_error(problem);
                Progress::default()
            }),
        }
    }

    /// The exercise on the screen stays if the new one cannot be opened.
    fn start_exercise(&mut self, exercise: Exercise) -> Result<(), Message> {
        let mut progress = self.take_progress();
        progress.count_exercise();
        let mut practice = Practice::new(progress, exercise)?;
        practice.presented = self.shown_practice().and_then(|old| old.presented);
        self.tools.practice = Some(practice);
        self.panes.editor = Default::default();
        self.focus_on_the_exercise();
        self.store_soon();
        Ok(())
    }

    fn focus_on_the_exercise(&mut self) {
        self.panes.editor.completion = None;
        self.panes.editor.wants_focus = true;
        self.panes.editor.show_caret();
        if let Some(practice) = &mut self.tools.practice {
            practice.refocus();
        }
    }

    /// An unfinished translation of `topic`, of the `wanted` level if one is named, or else a new exercise.
    fn exercise_of(
        &mut self,
        topic: Topic,
        wanted: Option<Level>,
        level: Level,
    ) -> Result<Exercise, Message> {
        let progress = self.take_progress();
        let fits = |recipe: Recipe| recipe.topic == topic && wanted.is_none_or(|level| level == recipe.level);
        match progress.unfinished().iter().find(|kept| kept.exercise.recipe.is_some_and(fits)) {
            Some(kept) => Ok(kept.exercise.clone()),
            None => generate(Recipe { topic, level, seed: progress.next_seed() }, self.code_style()),
        }
    }

    /// The tab opens at the translation that was left unfinished, or else at the first topic not yet mastered.
    fn open_practice(&mut self) -> Result<(), Message> {
        if self.tools.practice.is_none() {
            let progress = self.take_progress();
            let topic = Topic::all().find(|&topic| progress.passed(topic) != Some(Level::Hard));
            let topic = topic.unwrap_or(Topic::Mistakes);
            let exercise = match progress.unfinished().first() {
                Some(kept) if Practice::new(Progress::default(), kept.exercise.clone()).is_ok() => {
                    kept.exercise.clone()
                }
                _ => {
                    let recipe =
                        Recipe { topic, level: progress.next_level(topic), seed: progress.next_seed() };
                    generate(recipe, self.code_style())?
                }
            };
            self.start_exercise(exercise)?;
        }
        if let Some(translation) = self.tools.practice.as_mut().and_then(Practice::translation_mut) {
            translation.take_edits_of_copy(self.workspace.buffer());
        }
        self.panes.close_windows();
        self.show(Screen::Practice);
        self.focus_on_the_exercise();
        Ok(())
    }

    pub(super) fn follow_exercise_link(&mut self, (exercise, mode): (Exercise, Mode)) -> Result<(), Message> {
        self.start_exercise(exercise)?;
        self.open_practice()?;
        if mode == Mode::Presenting {
            self.present_exercise(Presented::FromTheTab);
        }
        Ok(())
    }

    fn proceed(&mut self) -> Result<(), Message> {
        let Some(practice) = &mut self.tools.practice else { return Ok(()) };
        if !practice.is_finished() {
            practice.proceed();
            self.focus_on_the_exercise();
        } else if practice.presented == Some(Presented::FromTheRun) {
            self.toggle_presented_exercise();
        } else {
            self.another_exercise()?;
        }
        Ok(())
    }

    /// After a pass, the next exercise is a level harder.
    pub(super) fn another_exercise(&mut self) -> Result<(), Message> {
        let style = self.code_style();
        let Some(practice) = &mut self.tools.practice else { return Ok(()) };
        let seed = practice.progress.next_seed();
        let exercise = match (practice.exercise().recipe, practice.quiz()) {
            (Some(Recipe { topic, level, .. }), _) => {
                let level = if practice.is_passed() { level.next() } else { level };
                generate(Recipe { topic, level, seed }, style)?
            }
            (None, Some(quiz)) => predict_own_program(&quiz.program, &practice.exercise().input, 0, seed)?,
            (None, None) => {
                let topic = Topic::Assignments;
                generate(Recipe { topic, level: practice.progress.next_level(topic), seed }, style)?
            }
        };
        practice.discard_text();
        if practice.presented.is_some() {
            practice.presented = Some(Presented::FromTheTab);
        }
        self.start_exercise(exercise)
    }

    /// The questions start where the run of the open program is, or at its start if it has ended.
    fn questions_about_the_run(&mut self) -> Result<Exercise, Message> {
        let seed = self.take_progress().next_seed();
        let session = if self.workspace.is_stale() { None } else { self.workspace.session() };
        let session = session.ok_or(message!("practice-needs-mvd"))?;
        let step = if session.machine().is_halted() { 0 } else { session.machine().steps() };
        let exercise = predict_own_program(&session.program, self.workspace.input(), step, seed)?;
        if !Route::of(&session.debugger).changes.is_empty() {
            self.notify(message!("practice-edits-left-out"));
        }
        Ok(exercise)
    }

    fn ask_class(&mut self) -> Result<(), Message> {
        let mut exercise = self.questions_about_the_run()?;
        exercise.steps.truncate(1);
        self.with_session(|session| session.pause());
        self.start_exercise(exercise)?;
        self.present_exercise(Presented::FromTheRun);
        Ok(())
    }

    fn present_exercise(&mut self, why: Presented) {
        self.show(Screen::Presentation);
        if let Some(practice) = &mut self.tools.practice {
            practice.presented = Some(why);
        }
        self.focus_on_the_exercise();
    }

    fn toggle_presented_exercise(&mut self) {
        let Some(practice) = &mut self.tools.practice else { return };
        match (practice.presented.take(), practice.quiz()) {
            (None, _) => self.present_exercise(Presented::FromTheTab),
            // The run goes on from the state that the class has been shown, with the input that it was shown.
            (Some(Presented::FromTheRun), Some(quiz)) => {
                let step = quiz.steps_shown();
                let input = &practice.exercise().input;
                let read = &input[..input.len() - quiz.values_left()];
                let made_up: Vec<_> = read.iter().skip(self.workspace.input().len()).cloned().collect();
                self.with_session(|session| session.debugger.queue_input(made_up));
                self.start(Motion::Seek(step));
            }
            (Some(_), _) => {
                self.show(Screen::Practice);
                self.focus_on_the_exercise();
            }
        }
    }

    /// The copy from an earlier check is replaced without asking, since the exercise has its edits.
    fn leave_for_the_debugger(&mut self) {
        let translation = self.tools.practice.as_ref().and_then(Practice::translation);
        if translation.is_some_and(|translation| translation.has_all_of(self.workspace.buffer())) {
            self.navigate(Navigation::DebugTranslation);
        } else {
            self.apply(Action::Leave(Navigation::DebugTranslation));
        }
    }

    /// Opens a copy of the translation beside its source, just before the step that goes wrong.
    pub(super) fn debug_translation(&mut self) -> Result<(), Message> {
        let Some(practice) = &self.tools.practice else { return Ok(()) };
        let Some(translation) = practice.translation() else { return Ok(()) };
        let Some(run) = translation.current_report().and_then(|report| report.failing_run.clone()) else {
            return Ok(());
        };
        let source = practice.exercise().sources();
        let copy = Document::new(Origin::Untitled, Sources::of_text("", translation.text(), Kind::MVD));
        self.show(Screen::Debug);
        self.enter(copy);
        if let Some(translation) = self.tools.practice.as_mut().and_then(Practice::translation_mut) {
            translation.remember_copy(self.workspace.buffer());
        }
        self.workspace.replace_input(run.input);
        self.workspace.compare_with(&source, &self.wake)?;
        self.apply(Action::DebugAt(run.good_steps));
        self.notify(message!("practice-debugging-copy", keys = Command::PracticeTab.hint()));
        Ok(())
    }

    /// The sheet starts with the exercise on the screen, so that it and its key always match.
    pub(super) fn exercise_sheet(&self, page: Page) -> Result<String, Message> {
        let exercise = self.tools.practice.as_ref().ok_or(message!("practice-nothing-to-ask"))?.exercise();
        let style = self.code_style();
        let mut exercises = vec![exercise.clone()];
        if let Some(Recipe { topic, level, seed }) = exercise.recipe {
            let count = EXERCISES_PER_SHEET - 1;
            exercises.extend(sheet::generate_set(
                Some(topic),
                Some(level),
                count,
                seed.wrapping_add(1),
                style,
            )?);
        }
        sheet::html(&exercises, page, style, self.locale())
    }

    pub(super) fn store_progress(&mut self) {
        let Some(practice) = &mut self.tools.practice else { return };
        practice.update_progress();
        if let Err(problem) = self.persistence.store_progress(&practice.progress)
            && self.persistence.is_new_problem(&problem)
        {
            self.show_error(problem);
        }
    }
}
