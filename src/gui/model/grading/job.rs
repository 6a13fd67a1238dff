//! The runs of a grading, in the background.

use std::ops::ControlFlow;
use std::path::Path;
use std::sync::atomic::{AtomicBool, AtomicUsize, Ordering};
use std::sync::{Arc, Mutex};

use mvd_source::Message;

use crate::platform::background::Task;
use crate::platform::compiler_class::ClassTest;
use crate::platform::interface::Waker;
use crate::platform::invocation::Invocation;
use crate::platform::watch::Watch;
use crate::platform::{archives, grading};
use crate::workbench::compiler_test::{self, Plan, TestError};
use crate::workbench::grade::{
    CaseResult, Decisions, GradeBook, GradingOptions, Grouping, HandInPaths, Request, Submission,
};

/// What a job gives when it ends.
pub enum Outcome {
    /// The watch is on the files that the book was made from.
    Book(Box<GradeBook>, Watch),
    /// To add to the book that there is.
    Results(Vec<CaseResult>),
    Failed(Message),
}

/// Dropping it cancels it.
pub struct Job {
    task: Task<Mutex<Option<Outcome>>>,
    progress: Arc<Progress>,
    /// Whether it runs students' compilers, which must be ended before the window may close.
    runs_processes: bool,
}

struct Progress {
    done: AtomicUsize,
    total: AtomicUsize,
    is_cancelled: AtomicBool,
    wake: Waker,
}

impl Job {
    /// Reads and grades all that `request` names.
    pub fn whole(request: Request, decisions: Decisions, options: GradingOptions, wake: &Waker) -> Self {
        let runs_processes = matches!(request.grouping, Grouping::Compilers { .. });
        let mut job = Self::start(wake, async move |progress| {
            if let Grouping::Compilers { language, stage } = request.grouping {
                return progress.try_compilers(&request.paths[0], Plan::new(language, stage), decisions);
            }
            let (mut book, submissions) = match grading::prepare(&request, decisions).await {
                Ok(prepared) => prepared,
                Err(problem) => return Outcome::Failed(problem),
            };
            let watched = archives::all_on_disk(&[&book.inputs[..], &book.folders].concat());
            let watch = Watch::new(watched, &progress.wake);
            let results = progress.run(&book.paths, &submissions, &options).await;
            book.record(results);
            Outcome::Book(Box::new(book), watch)
        });
        job.runs_processes = runs_processes;
        job
    }

    /// Makes the runs that a decision has called for.
    pub fn more_runs(
        paths: Arc<HandInPaths>,
        submissions: Vec<Submission>,
        options: GradingOptions,
        wake: &Waker,
    ) -> Self {
        Self::start(wake, async move |progress| {
            Outcome::Results(progress.run(&paths, &submissions, &options).await)
        })
    }

    fn start(wake: &Waker, work: impl AsyncFnOnce(Arc<Progress>) -> Outcome + Send + 'static) -> Self {
        let progress = Arc::new(Progress {
            done: 0.into(),
            total: 0.into(),
            is_cancelled: false.into(),
            wake: Arc::clone(wake),
        });
        let shared = Arc::clone(&progress);
        Self {
            task: Task::start(wake, async move || Mutex::new(Some(work(shared).await))),
            progress,
            runs_processes: false,
        }
    }

    /// From 0 to 1.
    pub fn share_done(&self) -> f32 {
        let total = self.progress.total.load(Ordering::Relaxed).max(1);
        self.progress.done.load(Ordering::Relaxed) as f32 / total as f32
    }

    pub fn take_outcome(&self) -> Option<Outcome> {
        self.task.result()?.lock().ok()?.take()
    }
}

impl Drop for Job {
    fn drop(&mut self) {
        self.progress.is_cancelled.store(true, Ordering::Relaxed);
        if self.runs_processes {
            self.task.wait();
        }
    }
}

impl Progress {
    fn try_compilers(&self, table: &Path, plan: Plan, decisions: Decisions) -> Outcome {
        let watch = Watch::new(vec![table.to_owned()], &self.wake);
        let report = |progress: compiler_test::Progress| {
            self.done.store(progress.done, Ordering::Relaxed);
            self.total.store(progress.total, Ordering::Relaxed);
            (self.wake)();
        };
        let timeout = Invocation::DEFAULT_TIMEOUT;
        match (ClassTest { table, plan, timeout, is_cancelled: &self.is_cancelled, report: &report })
            .run(decisions)
        {
            Ok(book) => Outcome::Book(Box::new(book), watch),
            Err(TestError::Unusable(mut lines)) => Outcome::Failed(lines.swap_remove(0)),
            Err(TestError::Interrupted) => Outcome::Results(Vec::new()),
        }
    }

    /// A job that is cancelled gives no results, and nobody asks for them.
    async fn run(
        &self,
        paths: &Arc<HandInPaths>,
        submissions: &[Submission],
        options: &GradingOptions,
    ) -> Vec<CaseResult> {
        self.total.store(submissions.iter().map(Submission::result_count).sum(), Ordering::Relaxed);
        let on_result = || {
            self.done.fetch_add(1, Ordering::Relaxed);
            (self.wake)();
            if self.is_cancelled.load(Ordering::Relaxed) {
                ControlFlow::Break(())
            } else {
                ControlFlow::Continue(())
            }
        };
        let outcome = grading::run_submissions(paths, submissions, options, &on_result).await;
        outcome.map(|(results, _)| results).unwrap_or_default()
    }
}
