//! What the grade book's buttons do.

use std::path::{Path, PathBuf};

use mvd_source::{Message, message};

use super::App;
use crate::gui::action::{Action, Screen};
use crate::gui::file_action::GradingFile;
use crate::gui::model::{ChosenSheet, Grading, GradingAction, Inspection, Session};
use crate::platform::archives::Archives;
use crate::platform::disk::{self, Disk};
use crate::platform::grading::{feedback_zip, graded_files};
use crate::platform::protected::ProtectedFiles;
use crate::platform::{system, window};
use crate::workbench::debugging::route::Route;
use crate::workbench::document::Document;
use crate::workbench::grade::new_cases::{CaseFolder, NewCase};
use crate::workbench::grade::reports::{self, Feedback, PlatformSheet};
use crate::workbench::grade::{CaseResult, GradeBook, Grouping, Request, may_be_a_class};
use crate::workbench::program::{OpenOptions, Origin};
use crate::workbench::running::cooperative::block_on;
use crate::workbench::running::work_meter::DEFAULT_STEP_LIMIT;
use crate::workbench::{files, link};

impl App {
    pub(super) fn apply_to_grading(&mut self, action: GradingAction) {
        let outcome = match (action, &mut self.tools.grading) {
            (GradingAction::GradePath(path), _) => self.grade_hand_ins(&path),
            (_, None) => Ok(()),
            (GradingAction::Decide(decision), Some(grading)) => return grading.decide(decision),
            (GradingAction::ShowTab, Some(_)) => return self.show(Screen::Grades),
            (GradingAction::CloseTab, Some(grading)) => {
                grading.allow_dropping_decisions().map(|()| self.close_grading())
            }
            (GradingAction::ChooseSheetColumn(heading), Some(grading)) => {
                grading.sheet.iter_mut().for_each(|sheet| sheet.column = Some(heading.clone()));
                Ok(())
            }
            (GradingAction::ShowFeedback(student), Some(_)) => self.show_feedback(student),
        };
        outcome.unwrap_or_else(|problem| self.show_error(problem));
    }

    pub(super) fn grade(&mut self, request: Request) -> Result<(), Message> {
        match &mut self.tools.grading {
            Some(grading) if grading.is_same_assignment(&request) => grading.grade_again(request),
            old => {
                old.iter_mut().try_for_each(Grading::allow_dropping_decisions)?;
                *old = Some(Grading::start(request, self.base_options.clone(), &self.wake));
                self.panes.grades = Default::default();
            }
        }
        self.workspace.set_inspection(None);
        self.panes.close_windows();
        self.show(Screen::Grades);
        Ok(())
    }

    /// Grades `path` on the cases that were last chosen.
    fn grade_hand_ins(&mut self, path: &Path) -> Result<(), Message> {
        let cases = self.tools.grading.as_ref().and_then(|last| last.request.cases.clone());
        self.grade_picked(path.to_owned(), cases)
    }

    fn grade_picked(&mut self, path: PathBuf, cases: Option<PathBuf>) -> Result<(), Message> {
        let is_class = cases.is_some() && may_be_a_class(&Archives::default(), &path, cases.as_deref());
        let grouping = if is_class { Grouping::Class } else { Grouping::Programs };
        self.grade(Request { paths: vec![path], cases, grouping })
    }

    /// Tests the compilers of the groups in `table`, at the stage that "Test my compiler" shows.
    fn grade_compilers(&mut self, table: &Path) -> Result<(), Message> {
        let compiler = &self.settings.preferences.compiler;
        let grouping = Grouping::Compilers { language: compiler.test_language(), stage: compiler.stage() };
        self.grade(Request { paths: vec![table.to_owned()], cases: None, grouping })
    }

    fn close_grading(&mut self) {
        self.tools.grading = None;
        self.workspace.set_inspection(None);
        if self.screen == Screen::Grades {
            self.show(Screen::Debug);
        }
    }

    /// Opens the program of the book's result at `index`, at the step that went wrong.
    pub(super) fn debug_result(&mut self, index: usize) {
        let Some(book) = self.tools.grading.as_ref().and_then(Grading::book) else { return };
        let Some(result) = book.results.get(index).cloned() else { return };
        let student = book.student_of(&result).map(|student| student.name.clone());
        let CaseResult { program, script, setup, input, step, .. } = &result;
        let open_options = OpenOptions { case: setup.clone(), ..OpenOptions::default() };
        // A program that cannot be opened shows as empty under its reason, so that "Next failure" gets past it.
        let mut document = match result.details.as_ref().and_then(|details| details.sources.clone()) {
            // The code that a group's compiler wrote is in no file.
            Some(sources) if result.files_read.is_empty() => Document::new(Origin::Untitled, sources),
            _ => Document::read(&graded_files(&book.paths), program, script.as_ref(), None, open_options)
                .unwrap_or_else(|_| Document::empty(self.workspace.document().kind)),
        };
        if student.is_some() {
            // The teacher may try a fix, but on a copy, which cannot be saved over the hand-in.
            document.origin = Origin::Link(files::name(program));
            document.sibling_classes.clear();
            window::forget_link();
        }
        self.enter(document);
        self.drives.are_for_grading = true;
        self.workspace.replace_input(input.clone());
        self.apply(Action::DebugAt(*step));
        self.workspace.set_inspection(Some(Inspection { index, student, result }));
    }

    /// Refuses to save the open program, as the file or the folder `target`, over a student's work.
    pub(super) fn protect_hand_ins(&self, target: &Path) -> Result<(), Message> {
        let Some(book) =
            self.tools.grading.as_ref().and_then(Grading::book).filter(|book| book.is_of_a_class())
        else {
            return Ok(());
        };
        let hand_ins = ProtectedFiles::new(&book.inputs);
        let sources = self.workspace.sources();
        let folder = if sources.is_folder() { target } else { files::folder_of(target) };
        let others = sources
            .files
            .iter()
            .filter(|file| file.path != sources.path)
            .map(|file| folder.join(file.name()));
        let is_refused = book.paths.is_in_a_hand_in(target)
            || others.chain([target.to_owned()]).any(|path| hand_ins.check(&path).is_err());
        if is_refused { Err(message!("hand-ins-are-read-only")) } else { Ok(()) }
    }

    pub(super) fn suggested_grading_path(&self, file: GradingFile) -> Option<PathBuf> {
        if file == GradingFile::NewCase {
            let in_use = self.tools.grading.as_ref().and_then(|grading| grading.request.cases.clone());
            let beside = || {
                Some(
                    self.workspace
                        .document()
                        .path_on_disk()?
                        .with_file_name(self.locale().text("cases-folder-name")),
                )
            };
            return in_use.or_else(beside);
        }
        let grading = self.tools.grading.as_ref()?;
        let graded = &grading.request.paths[0];
        let named_after = |path: &Path, word: &str, extension: &str| {
            path.with_file_name(format!("{}-{}.{extension}", files::stem(path), self.locale().text(word)))
        };
        Some(match file {
            GradingFile::Grades => named_after(graded, "grades-file-name", "csv"),
            GradingFile::Feedback => named_after(graded, "feedback-zip-name", "zip"),
            GradingFile::FilledSheet => {
                named_after(&grading.sheet.as_ref()?.path, "filled-sheet-name", "csv")
            }
            GradingFile::CasesCsv => graded.with_added_extension("csv"),
            GradingFile::Junit => graded.with_added_extension("xml"),
            GradingFile::OpenBook | GradingFile::SaveBook => grading.book_path().to_owned(),
            GradingFile::Folder
            | GradingFile::Zip
            | GradingFile::Groups
            | GradingFile::Cases
            | GradingFile::Sheet
            | GradingFile::NewCase => graded.clone(),
        })
    }

    /// Reads or writes `path` as the grade book's `file`.
    pub(super) fn use_grading_file(&mut self, file: GradingFile, path: &Path) -> Result<(), Message> {
        let locale = self.locale();
        let site = self.site();
        let grading = self.tools.grading.as_mut().ok_or(message!("nothing-to-test"));
        let bytes = match file {
            GradingFile::Folder | GradingFile::Zip => return self.grade_hand_ins(path),
            GradingFile::Groups => return self.grade_compilers(path),
            GradingFile::NewCase => return self.save_run_as_case(path),
            GradingFile::Cases => {
                let hand_ins = grading?.request.paths[0].clone();
                return self.grade_picked(hand_ins, Some(path.to_owned()));
            }
            GradingFile::OpenBook => {
                let grading = grading?;
                grading.allow_dropping_decisions()?;
                return grading.open_book(path);
            }
            GradingFile::SaveBook => {
                let json = grading?.decisions().to_json();
                self.export(path, &json)?;
                return self.tools.grading.iter_mut().try_for_each(|grading| grading.open_book(path));
            }
            GradingFile::Sheet => return self.choose_sheet(path),
            GradingFile::FilledSheet => {
                let grading = grading?;
                let chosen = grading.sheet.as_ref().ok_or(message!("sheet-not-recognised"))?;
                let filled = chosen
                    .sheet
                    .fill(finished_book(grading)?, chosen.sheet.column(chosen.column.as_deref())?)?;
                grading.sheet.iter_mut().for_each(|chosen| chosen.notes.clone_from(&filled.notes));
                self.panes.grades.show_the_class();
                filled.bytes
            }
            GradingFile::Feedback => {
                let grading = grading?;
                let book = finished_book(grading)?.clone();
                let options = grading.options().clone();
                let target = path.to_owned();
                self.exports.start(path.to_owned(), &self.wake, async move || {
                    feedback_zip(
                        &Feedback { book: &book, locale, site: site.as_deref(), options: &options },
                        &target,
                    )
                    .await
                });
                return Ok(());
            }
            GradingFile::Grades => reports::grades_csv(finished_book(grading?)?, locale),
            GradingFile::CasesCsv => reports::cases_csv(finished_book(grading?)?, locale),
            GradingFile::Junit => reports::junit(finished_book(grading?)?, locale),
        };
        self.export(path, &bytes)
    }

    /// A sheet with one column of marks is filled in at once. With several, the teacher picks one first.
    fn choose_sheet(&mut self, path: &Path) -> Result<(), Message> {
        let sheet = PlatformSheet::read(&Disk, path)?;
        if sheet.mark_columns().len() < 2 {
            sheet.column(None)?;
            self.browse(GradingFile::FilledSheet.into());
        }
        if let Some(grading) = &mut self.tools.grading {
            grading.sheet =
                Some(ChosenSheet { path: path.to_owned(), sheet, column: None, notes: Vec::new() });
        }
        self.panes.grades.show_the_class();
        Ok(())
    }

    fn show_feedback(&self, student: usize) -> Result<(), Message> {
        let grading = self.tools.grading.as_ref().ok_or(message!("nothing-to-test"))?;
        let site = self.site();
        let feedback = Feedback {
            book: finished_book(grading)?,
            locale: self.locale(),
            site: site.as_deref(),
            options: grading.options(),
        };
        system::show_page(&files::name(feedback.file_name(student).as_ref()), &feedback.page(student))
    }

    /// Asks for the folder of cases, if the open run can become one.
    pub(super) fn offer_to_save_case(&mut self) {
        match self.finished_run() {
            Ok(_) => self.browse(GradingFile::NewCase.into()),
            Err(problem) => self.show_error(problem),
        }
    }

    fn finished_run(&self) -> Result<&Session, Message> {
        let session = self.workspace.session().ok_or(message!("has-errors"))?;
        let document = self.workspace.document();
        let is_set_up = document.script.is_some() || document.environment.setup.is_some();
        if document.origin == Origin::Untitled {
            Err(message!("case-needs-a-name"))
        } else if !session.machine().is_halted() {
            Err(message!("case-needs-a-whole-run"))
        } else if is_set_up || !Route::of(&session.debugger).changes.is_empty() {
            Err(message!("case-needs-a-plain-run"))
        } else {
            Ok(session)
        }
    }

    fn save_run_as_case(&mut self, path: &Path) -> Result<(), Message> {
        let session = self.finished_run()?;
        let values_read = &session.debugger.input()[..session.debugger.read_at().len()];
        let case = block_on(NewCase::record(&session.program, values_read, DEFAULT_STEP_LIMIT))?;
        let sources = &session.program.sources;
        let exercise =
            if sources.is_folder() { files::name(&sources.path) } else { files::stem(&sources.path) };
        let mut folder = CaseFolder::read(&Disk, path, &exercise, &session.program)?;
        disk::make_folder(path)?;
        let outcome = folder.add(&Disk, &case)?;
        disk::hand_over(path)?;
        self.notify(outcome);
        Ok(())
    }

    /// Where links lead, if that is known.
    pub(super) fn site(&self) -> Option<String> {
        system::own_site().or_else(|| link::site(&self.settings.preferences.site).ok())
    }
}

/// While a run is pending, a student's mark is lower than it will be, and must not be exported.
fn finished_book(grading: &Grading) -> Result<&GradeBook, Message> {
    match grading.share_done() {
        Some(_) => Err(message!("grading-is-running")),
        None => grading.book().ok_or(message!("nothing-to-test")),
    }
}
