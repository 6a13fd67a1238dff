//! The grade book that is open, with the runs that fill it and the file that keeps its decisions.

mod book_file;
mod job;

use std::path::{Path, PathBuf};
use std::sync::Arc;

use mvd_source::{Message, message};

use crate::platform::disk::Disk;
use crate::platform::interface::Waker;
use crate::platform::system::ABILITIES;
use crate::platform::watch::Watch;
use crate::workbench::files;
use crate::workbench::grade::reports::PlatformSheet;
use crate::workbench::grade::{CaseResult, Decision, Decisions, GradeBook, GradingOptions, Request};
use crate::workbench::program::Options;
use crate::workbench::running::work_meter::DEFAULT_STEP_LIMIT;
use book_file::BookFile;
use job::{Job, Outcome};

pub struct Grading {
    pub request: Request,
    /// The sheet that the teacher exported from the platform, once one is chosen.
    pub sheet: Option<ChosenSheet>,
    options: GradingOptions,
    wake: Waker,
    job: Option<Job>,
    outcome: Option<Result<GradeBook, Message>>,
    /// The decisions while there is no book to hold them.
    waiting_decisions: Decisions,
    watch: Option<Watch>,
    file: BookFile,
    has_warned_of_loss: bool,
}

pub struct ChosenSheet {
    pub path: PathBuf,
    pub sheet: PlatformSheet,
    /// The heading of the column that takes the marks, where the sheet has several.
    pub column: Option<String>,
    /// What came up when it was last filled in.
    pub notes: Vec<Message>,
}

/// What the teacher asks of the grade book, where no path has to be picked.
#[derive(Clone, Debug)]
pub enum GradingAction {
    Decide(Decision),
    ShowTab,
    CloseTab,
    /// Grades what this folder or zip holds.
    GradePath(PathBuf),
    ChooseSheetColumn(String),
    /// Shows the page of feedback of the student at this index.
    ShowFeedback(usize),
}

/// The failed case that is being debugged.
pub struct Inspection {
    /// Its index among the results of the book.
    pub index: usize,
    pub student: Option<String>,
    pub result: CaseResult,
}

impl Grading {
    pub fn start(request: Request, options: Options, wake: &Waker) -> Self {
        let file = BookFile::open(BookFile::usual_path(&request));
        let mut grading = Self {
            request: request.clone(),
            sheet: None,
            options: GradingOptions { options, step_limit: DEFAULT_STEP_LIMIT },
            wake: Arc::clone(wake),
            job: None,
            outcome: None,
            waiting_decisions: file.saved().clone(),
            watch: None,
            file,
            has_warned_of_loss: false,
        };
        grading.grade_again(request);
        grading
    }

    /// Goes on with the `decisions` that a browser's tab had before a reload.
    pub fn resume(request: Request, decisions: Decisions, options: Options, wake: &Waker) -> Self {
        let mut grading = Self::start(request.clone(), options, wake);
        grading.waiting_decisions = decisions;
        grading.grade_again(request);
        grading
    }

    /// Whether `request` is for the same hand-ins and cases. In a browser each pick has a new path, so
    /// there only the names can tell.
    pub fn is_same_assignment(&self, request: &Request) -> bool {
        let [mine, other] = [&self.request, request].map(BookFile::usual_path);
        mine == other || !ABILITIES.follows_files && mine.file_name() == other.file_name()
    }

    /// Reads and runs everything anew, and keeps the decisions.
    pub fn grade_again(&mut self, request: Request) {
        self.waiting_decisions = self.decisions().clone();
        self.outcome = None;
        self.watch = None;
        // The old job has to end before the new one starts.
        self.job = None;
        self.job = Some(Job::whole(
            request.clone(),
            self.waiting_decisions.clone(),
            self.options.clone(),
            &self.wake,
        ));
        self.request = request;
    }

    /// Takes in what the background has finished.
    pub fn poll(&mut self) {
        let Some(outcome) = self.job.as_ref().and_then(Job::take_outcome) else { return };
        self.job = None;
        match (outcome, &mut self.outcome) {
            (Outcome::Book(mut book, watch), _) => {
                if *book.decisions() != self.waiting_decisions {
                    book.set_decisions(self.waiting_decisions.clone());
                }
                self.outcome = Some(Ok(*book));
                self.watch = Some(watch);
            }
            (Outcome::Results(results), Some(Ok(book))) => book.record(results),
            (Outcome::Results(_), _) => {}
            (Outcome::Failed(problem), _) => self.outcome = Some(Err(problem)),
        }
        self.start_pending_runs();
    }

    pub fn decide(&mut self, decision: Decision) {
        if let Some(Ok(book)) = &mut self.outcome {
            book.decide(decision);
            self.has_warned_of_loss = false;
            self.start_pending_runs();
        }
    }

    fn start_pending_runs(&mut self) {
        let (None, Some(Ok(book))) = (&self.job, &self.outcome) else { return };
        let submissions = book.pending_runs();
        if !submissions.is_empty() {
            self.job =
                Some(Job::more_runs(Arc::clone(&book.paths), submissions, self.options.clone(), &self.wake));
        }
    }

    pub fn decisions(&self) -> &Decisions {
        self.book().map_or(&self.waiting_decisions, GradeBook::decisions)
    }

    /// Takes the decisions of the book at `path`, and keeps later ones there.
    pub fn open_book(&mut self, path: &Path) -> Result<(), Message> {
        let decisions = Decisions::read(&Disk, path)?;
        self.file = BookFile::open(path.to_owned());
        if let Some(Ok(book)) = &mut self.outcome {
            book.set_decisions(decisions.clone());
        }
        self.waiting_decisions = decisions;
        self.start_pending_runs();
        Ok(())
    }

    pub fn save_book(&mut self) {
        let decisions = self.decisions().clone();
        self.file.save(&decisions);
    }

    pub fn book_path(&self) -> &Path {
        &self.file.path
    }

    /// Why the decisions are not being saved, if something has gone wrong.
    pub fn saving_problem(&self) -> Option<&Message> {
        self.file.problem.as_ref()
    }

    pub fn has_unsaved_decisions(&self) -> bool {
        self.decisions() != self.file.saved()
    }

    /// To be asked before the decisions are dropped. If they cannot be saved, it refuses the first time.
    pub fn allow_dropping_decisions(&mut self) -> Result<(), Message> {
        self.save_book();
        if !self.has_unsaved_decisions() || std::mem::replace(&mut self.has_warned_of_loss, true) {
            return Ok(());
        }
        Err(message!("decisions-would-be-lost", name = files::name(&self.request.paths[0])))
    }

    /// From 0 to 1, while programs are running.
    pub fn share_done(&self) -> Option<f32> {
        self.job.as_ref().map(Job::share_done)
    }

    /// `None` until the first results are there.
    pub fn outcome(&self) -> Option<Result<&GradeBook, &Message>> {
        self.outcome.as_ref().map(Result::as_ref)
    }

    pub fn book(&self) -> Option<&GradeBook> {
        self.outcome()?.ok()
    }

    /// What the programs are run with.
    pub fn options(&self) -> &Options {
        &self.options.options
    }

    /// Whether a program or a case has changed since it was graded.
    pub fn is_stale(&self) -> bool {
        self.watch.as_ref().is_some_and(Watch::has_changed)
    }
}

impl Drop for Grading {
    fn drop(&mut self) {
        self.save_book();
    }
}
