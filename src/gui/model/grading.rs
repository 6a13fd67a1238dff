//! A folder being graded, on threads of its own.

use std::path::PathBuf;
use std::sync::atomic::{AtomicUsize, Ordering};
use std::sync::{Arc, OnceLock};

use mvd_source::Message;

use crate::grade::{self, CaseResult, DEFAULT_STEP_LIMIT, Rules, Submission};
use crate::program::Options;

#[derive(Default)]
struct Progress {
    done: AtomicUsize,
    total: AtomicUsize,
    results: OnceLock<Result<Vec<CaseResult>, Message>>,
}

pub struct Grading {
    pub folder: PathBuf,
    pub cases: Option<PathBuf>,
    progress: Arc<Progress>,
}

impl Grading {
    pub fn start(
        folder: PathBuf,
        cases: Option<PathBuf>,
        options: Options,
        wake: impl Fn() + Send + Sync + 'static,
    ) -> Self {
        let grading = Self { folder: folder.clone(), cases: cases.clone(), progress: Arc::default() };
        let progress = Arc::clone(&grading.progress);
        std::thread::spawn(move || {
            let results = grade::find(&[folder], cases.as_deref()).map(|submissions| {
                progress.total.store(submissions.iter().map(Submission::size).sum(), Ordering::Relaxed);
                grade::grade(
                    &submissions,
                    &Rules { kind: None, options, step_limit: DEFAULT_STEP_LIMIT },
                    &|| {
                        progress.done.fetch_add(1, Ordering::Relaxed);
                        wake();
                    },
                )
            });
            progress.results.get_or_init(|| results);
            wake();
        });
        grading
    }

    /// From 0 to 1.
    pub fn share_done(&self) -> f32 {
        self.progress.done.load(Ordering::Relaxed) as f32
            / self.progress.total.load(Ordering::Relaxed).max(1) as f32
    }

    pub fn results(&self) -> Option<Result<&[CaseResult], &Message>> {
        self.progress.results.get().map(Result::as_deref)
    }
}
