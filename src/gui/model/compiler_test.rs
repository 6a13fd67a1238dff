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
use crate::workbench::compiler_test::{self, CodeLocation, Findings, Plan, Progress, TestError};

/// Where the code to judge comes from.
#[derive(Clone, Debug, PartialEq)]
pub enum CompilerTestRequest {
    Command(OwnCompiler),
    Saved(PathBuf),
}

#[derive(Default)]
struct Shared {
    progress: Mutex<Option<Progress>>,
    is_cancelled: AtomicBool,
}

pub struct CompilerTest {
    pub request: CompilerTestRequest,
    shared: Arc<Shared>,
    outcome: Task<Result<Findings, TestError>>,
}

impl CompilerTest {
    pub fn start(request: CompilerTestRequest, wake: &Waker) -> Self {
        let shared = Arc::<Shared>::default();
        let (asked, own, on_progress) = (request.clone(), Arc::clone(&shared), Arc::clone(wake));
        let outcome = Task::start(wake, async move || match asked {
            CompilerTestRequest::Saved(folder) => {
                Ok(compiler_test::judge_saved(&Archives::default(), &folder, None).await?)
            }
            CompilerTestRequest::Command(compiler) => {
                let code_location = compiler.has_no_generator.then_some(CodeLocation::Nowhere);
                let plan = Plan { language: compiler.test_language(), code_location, ..Plan::default() };
                try_command(&plan, &invocation(&compiler)?, &own.is_cancelled, &|progress| {
                    own.progress.lock().into_iter().for_each(|mut slot| *slot = Some(progress.clone()));
                    on_progress();
                })
            }
        });
        Self { request, shared, outcome }
    }

    pub fn progress(&self) -> Option<Progress> {
        self.shared.progress.lock().ok()?.clone()
    }

    pub fn outcome(&self) -> Option<&Result<Findings, TestError>> {
        self.outcome.result()
    }

    pub fn findings(&self) -> Option<&Findings> {
        self.outcome()?.as_ref().ok()
    }

    pub fn cancel(&self) {
        self.shared.is_cancelled.store(true, Ordering::Relaxed);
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
