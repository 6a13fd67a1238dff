//! A folder being graded, in the background.

use std::ops::ControlFlow;
use std::sync::Arc;
use std::sync::atomic::{AtomicBool, AtomicUsize, Ordering};

use mvd_source::{Message, message};

use crate::platform::archives;
use crate::platform::background::Task;
use crate::platform::grading::Grader;
use crate::platform::interface::Waker;
use crate::platform::watch::Watch;
use crate::workbench::grade::{CaseResult, GradeBook, GradingOptions, Request};
use crate::workbench::program::Options;
use crate::workbench::running::work_meter::DEFAULT_STEP_LIMIT;

#[derive(Default)]
struct Progress {
    done: AtomicUsize,
    total: AtomicUsize,
    is_called_off: AtomicBool,
}

pub struct Grading {
    pub request: Request,
    progress: Arc<Progress>,
    /// The watch is on what the book was made from.
    outcome: Task<Result<(GradeBook, Watch), Message>>,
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
        let progress = Arc::<Progress>::default();
        let (asked, counts, on_change) = (request.clone(), Arc::clone(&progress), Arc::clone(wake));
        let outcome = Task::start(wake, async move || {
            let grader = Grader::new(&asked)?;
            let plan = grader.plan();
            let watch =
                Watch::new(archives::all_on_disk(&[&plan.inputs[..], &plan.folders].concat()), &on_change);
            counts.total.store(plan.size(), Ordering::Relaxed);
            let graded = grader
                .grade(&GradingOptions { options, step_limit: DEFAULT_STEP_LIMIT }, &|| {
                    counts.done.fetch_add(1, Ordering::Relaxed);
                    on_change();
                    if counts.is_called_off.load(Ordering::Relaxed) {
                        ControlFlow::Break(())
                    } else {
                        ControlFlow::Continue(())
                    }
                })
                .await;
            graded.map(|(book, _)| (book, watch)).ok_or(message!("nothing-to-test"))
        });
        Self { request, progress, outcome }
    }

    /// From 0 to 1.
    pub fn share_done(&self) -> f32 {
        self.progress.done.load(Ordering::Relaxed) as f32
            / self.progress.total.load(Ordering::Relaxed).max(1) as f32
    }

    pub fn outcome(&self) -> Option<Result<&GradeBook, &Message>> {
        self.outcome.result().map(|outcome| outcome.as_ref().map(|(book, _)| book))
    }

    pub fn book(&self) -> Option<&GradeBook> {
        self.outcome()?.ok()
    }

    /// Whether a program or a case has changed since it was graded.
    pub fn is_stale(&self) -> bool {
        matches!(self.outcome.result(), Some(Ok((_, watch))) if watch.has_changed())
    }
}

impl Drop for Grading {
    fn drop(&mut self) {
        self.progress.is_called_off.store(true, Ordering::Relaxed);
    }
}
