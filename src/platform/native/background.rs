//! Threads, each with a stack of known size.

use std::any::Any;
use std::panic::{AssertUnwindSafe, catch_unwind, resume_unwind};
use std::sync::{Arc, LazyLock, OnceLock};
use std::thread::Builder;

use rayon::prelude::*;
use rayon::{ThreadPool, ThreadPoolBuilder};

use crate::platform::interface::Waker;
use crate::workbench::running::cooperative::block_on;

/// The deepest legal nesting takes a twentieth of this to compile, and more when unoptimised.
const STACK_BYTES: usize = 16 << 20;

/// Does `work` on a thread with our own stack size and waits for it, since the caller's stack may be small.
pub fn with_full_stack<T: Send>(work: impl Fn() -> T + Sync) -> T {
    std::thread::scope(|scope| match Builder::new().stack_size(STACK_BYTES).spawn_scoped(scope, &work) {
        Ok(thread) => thread.join().unwrap_or_else(|panic| resume_unwind(panic)),
        Err(_) => work(),
    })
}

/// Does `work` for each index below `count`, on every core, unless one gives `None`.
pub async fn for_each<T: Send>(
    count: usize,
    work: impl AsyncFn(usize) -> Option<T> + Sync,
) -> Option<Vec<T>> {
    static POOL: LazyLock<Option<ThreadPool>> =
        LazyLock::new(|| ThreadPoolBuilder::new().stack_size(STACK_BYTES).build().ok());
    let do_all = || (0..count).into_par_iter().map(|index| block_on(work(index))).collect();
    POOL.as_ref().map_or_else(do_all, |pool| pool.install(do_all))
}

/// Work that goes on while the window keeps drawing.
pub struct Task<T>(Arc<OnceLock<Result<T, String>>>);

impl<T: Send + Sync + 'static> Task<T> {
    /// `wake` is called once the result is there.
    pub fn start(wake: &Waker, work: impl AsyncFnOnce() -> T + Send + 'static) -> Self {
        let slot = Arc::new(OnceLock::new());
        let wake = Arc::clone(wake);
        let task = Self(Arc::clone(&slot));
        let started = Builder::new().stack_size(STACK_BYTES).spawn(move || {
            slot.get_or_init(|| {
                catch_unwind(AssertUnwindSafe(|| block_on(work()))).map_err(|panic| panic_text(&*panic))
            });
            wake();
        });
        if let Err(error) = started {
            task.0.get_or_init(|| Err(error.to_string()));
        }
        task
    }

    pub fn wait(&self) {
        self.0.wait();
    }

    /// If the work panicked, the caller panics too. Otherwise it would wait for ever for a result.
    pub fn result(&self) -> Option<&T> {
        match self.0.get()? {
            Ok(result) => Some(result),
            Err(panic_text) => resume_unwind(Box::new(panic_text.clone())),
        }
    }
}

pub fn panic_text(panic: &(dyn Any + Send)) -> String {
    panic
        .downcast_ref::<String>()
        .map(String::as_str)
        .or(panic.downcast_ref::<&str>().copied())
        .unwrap_or_default()
        .to_owned()
}

pub fn is_panicking() -> bool {
    std::thread::panicking()
}
