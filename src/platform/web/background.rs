//! A page has one thread. Long jobs are therefore `async`, and are polled for a short while between frames.

use std::cell::OnceCell;
use std::pin::pin;
use std::rc::Rc;
use std::sync::Arc;
use std::task::{Context, Poll};
use std::time::Duration;

use super::page;
use crate::platform::clock::Stopwatch;
use crate::platform::interface::Waker;
use crate::workbench::running::cooperative::yield_now;

/// How long a job runs before the browser gets to draw and to handle events.
const TIME_SLICE: Duration = Duration::from_millis(30);

/// Does `work` for each index below `count`, unless one gives `None`.
pub async fn for_each<T>(count: usize, work: impl AsyncFn(usize) -> Option<T>) -> Option<Vec<T>> {
    let mut results = Vec::new();
    for index in 0..count {
        yield_now().await;
        results.push(work(index).await?);
    }
    Some(results)
}

/// A job that goes on while the window keeps drawing. Dropping the task cancels the job.
pub struct Task<T>(Rc<OnceCell<T>>);

impl<T: 'static> Task<T> {
    /// `wake` is called once the result is there.
    pub fn start(wake: &Waker, work: impl AsyncFnOnce() -> T + 'static) -> Self {
        Self::awaiting(wake, async move |is_wanted| {
            let mut work = pin!(work());
            loop {
                page::yield_to_browser().await;
                if !is_wanted() {
                    return None;
                }
                let slice = Stopwatch::start();
                while slice.elapsed() < TIME_SLICE {
                    let mut context = Context::from_waker(std::task::Waker::noop());
                    if let Poll::Ready(result) = work.as_mut().poll(&mut context) {
                        return Some(result);
                    }
                }
            }
        })
    }

    /// For a job that waits on the browser. The job is given a function that says whether the task still exists.
    pub(super) fn awaiting(
        wake: &Waker,
        work: impl AsyncFnOnce(&dyn Fn() -> bool) -> Option<T> + 'static,
    ) -> Self {
        let task = Self(Rc::default());
        let slot = Rc::downgrade(&task.0);
        let wake = Arc::clone(wake);
        wasm_bindgen_futures::spawn_local(async move {
            let is_wanted = || slot.strong_count() > 0;
            if let Some(result) = work(&is_wanted).await
                && let Some(slot) = slot.upgrade()
            {
                slot.get_or_init(|| result);
                wake();
            }
        });
        task
    }

    /// Returns at once: the job shares the caller's thread, so it is not running now.
    pub fn wait(&self) {}

    pub fn result(&self) -> Option<&T> {
        self.0.get()
    }
}

/// Always false: in a page a panic aborts, so no destructor ever runs during one.
pub fn is_panicking() -> bool {
    false
}
