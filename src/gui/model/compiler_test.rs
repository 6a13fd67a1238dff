//! A test of the user's own compiler, in the background.

use std::path::PathBuf;
use std::sync::atomic::{AtomicBool, Ordering};
use std::sync::{Arc, Mutex};
use std::time::Duration;

use mvd_source::{Message, message};

use crate::platform::archives::Archives;
use crate::platform::background::Task;
use crate::platform::compiler_test::try_command;
use crate::platform::interface::Waker;
use crate::platform::invocation::{Invocation, split_command};
use crate::platform::stored::OwnCompiler;
use crate::workbench::compiler_test::{self, Cause, Findings, Plan, Progress, Record, Scope, TestError};

/// Where the code to judge comes from.
#[derive(Clone, Debug, PartialEq)]
pub enum CompilerTestRequest {
    Command(OwnCompiler, Scope),
    Saved(PathBuf),
}

/// What the background thread and the window both see.
#[derive(Default)]
struct Shared {
    latest: Mutex<Latest>,
    is_cancelled: AtomicBool,
}

#[derive(Clone, Default)]
struct Latest {
    progress: Option<Progress>,
    /// The findings as they were when a cause was last found or made smaller.
    findings: Option<Arc<Findings>>,
}

impl Shared {
    fn publish(&self, progress: Progress, findings: &Findings) {
        let Ok(mut latest) = self.latest.lock() else { return };
        latest.progress = Some(progress);
        let shown = latest.findings.as_ref().map_or(&[][..], |shown| &shown.causes);
        if !findings.causes.iter().map(Cause::source).eq(shown.iter().map(Cause::source)) {
            latest.findings = Some(Arc::new(findings.clone()));
        }
    }
}

pub struct CompilerTest {
    pub request: CompilerTestRequest,
    shared: Arc<Shared>,
    outcome: Task<Result<Arc<Findings>, TestError>>,
    /// What failed in the test before this one.
    previous: Option<Record>,
}

impl CompilerTest {
    /// Ends the `earlier` test first, so that the user's files are back before this one looks at them.
    pub fn start(request: CompilerTestRequest, earlier: Option<Self>, wake: &Waker) -> Self {
        let previous = earlier.and_then(|earlier| earlier.into_record_for(&request));
        let shared = Arc::<Shared>::default();
        let outcome = Task::start(wake, {
            let request = request.clone();
            let previous = previous.clone();
            let shared = Arc::clone(&shared);
            let wake = Arc::clone(wake);
            async move || run(request, previous, &shared, &wake).await.map(Arc::new)
        });
        Self { request, shared, outcome, previous }
    }

    /// What has failed so far, if `request` tests the same compiler at the same stage.
    fn into_record_for(mut self, request: &CompilerTestRequest) -> Option<Record> {
        self.cancel();
        self.outcome.wait();
        if !self.tests_same_as(request) {
            return None;
        }
        match self.outcome.result() {
            Some(Ok(findings)) => Some(findings.record.clone()),
            // A compiler that would not start says nothing new about its bugs.
            _ => self.previous.take(),
        }
    }

    pub fn tests_same_as(&self, request: &CompilerTestRequest) -> bool {
        let (CompilerTestRequest::Command(mine, _), CompilerTestRequest::Command(other, _)) =
            (&self.request, request)
        else {
            return false;
        };
        (&mine.command, &mine.folder, &mine.language, mine.stage())
            == (&other.command, &other.folder, &other.language, other.stage())
    }

    fn latest(&self) -> Latest {
        self.shared.latest.lock().map(|latest| latest.clone()).unwrap_or_default()
    }

    pub fn is_running(&self) -> bool {
        self.outcome.result().is_none()
    }

    pub fn progress(&self) -> Option<Progress> {
        self.latest().progress
    }

    pub fn error(&self) -> Option<&TestError> {
        self.outcome.result()?.as_ref().err()
    }

    /// While the test runs, these are the causes found so far.
    pub fn findings(&self) -> Option<Arc<Findings>> {
        match self.outcome.result() {
            Some(outcome) => outcome.as_ref().ok().cloned(),
            None => self.latest().findings,
        }
    }

    pub fn cancel(&self) {
        self.shared.is_cancelled.store(true, Ordering::Relaxed);
    }
}

async fn run(
    request: CompilerTestRequest,
    previous: Option<Record>,
    shared: &Shared,
    wake: &Waker,
) -> Result<Findings, TestError> {
    match request {
        CompilerTestRequest::Saved(folder) => {
            Ok(compiler_test::judge_saved(&Archives::default(), &folder, None).await?)
        }
        CompilerTestRequest::Command(compiler, scope) => {
            let plan = Plan { scope, previous, ..Plan::new(compiler.test_language(), compiler.stage()) };
            try_command(&plan, &invocation(&compiler)?, &shared.is_cancelled, &|progress, findings| {
                shared.publish(progress, findings);
                wake();
            })
        }
    }
}

fn invocation(compiler: &OwnCompiler) -> Result<Invocation, Message> {
    let given = |text: &str| Some(text.trim().to_owned()).filter(|text| !text.is_empty());
    // The window's own current folder is no choice of the user's: on Windows it is their home.
    let folder = given(&compiler.folder).map(PathBuf::from).filter(|folder| folder.is_absolute());
    Ok(Invocation {
        words: split_command(&compiler.command),
        folder: folder.ok_or(message!("compiler-test-no-folder"))?,
        source: given(&compiler.source).map(PathBuf::from),
        code: given(&compiler.code),
        timeout: Duration::from_secs(compiler.timeout_seconds.max(1).into()),
    })
}

/// Waits for the compiler to be ended, and for the user's files to be put back.
impl Drop for CompilerTest {
    fn drop(&mut self) {
        self.cancel();
        self.outcome.wait();
    }
}
