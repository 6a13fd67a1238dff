//! Threads, each with a stack of known size.

use std::any::Any;
use std::panic::{AssertUnwindSafe, catch_unwind, resume_unwind};
use std::sync::{Arc, OnceLock};
use std::thread::Builder;

/// The deepest legal nesting takes a twentieth of this to compile, and more when unoptimised.
pub const STACK_BYTES: usize = 16 << 20;

/// Asks the window for a frame, from any thread.
pub type Waker = Arc<dyn Fn() + Send + Sync>;

/// Does `work` now, whatever stack the system gave this thread.
pub fn with_full_stack<T: Send>(work: impl Fn() -> T + Sync) -> T {
    std::thread::scope(|scope| match Builder::new().stack_size(STACK_BYTES).spawn_scoped(scope, &work) {
        Ok(thread) => thread.join().unwrap_or_else(|panic| resume_unwind(panic)),
        Err(_) => work(),
    })
}

/// Work that goes on while the window keeps drawing.
pub struct Task<T>(Arc<OnceLock<Result<T, String>>>);

impl<T: Send + Sync + 'static> Task<T> {
    /// `wake` is called once the result is there.
    pub fn start(wake: &Waker, work: impl FnOnce() -> T + Send + 'static) -> Self {
        let (slot, wake) = (Arc::new(OnceLock::new()), Arc::clone(wake));
        let task = Self(Arc::clone(&slot));
        let started = Builder::new().stack_size(STACK_BYTES).spawn(move || {
            slot.get_or_init(|| catch_unwind(AssertUnwindSafe(work)).map_err(|panic| panic_text(&*panic)));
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

    /// A panic of the work goes on in whoever asks, who would otherwise wait for ever.
    pub fn result(&self) -> Option<&T> {
        self.0
            .get()
            .map(|outcome| outcome.as_ref().unwrap_or_else(|why| resume_unwind(Box::new(why.clone()))))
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
