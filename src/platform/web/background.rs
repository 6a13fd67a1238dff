//! A page has one thread, so work takes turns with the frames.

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

const TURN: Duration = Duration::from_millis(30);

/// Does `work` for each index below `count`, unless one gives `None`.
pub async fn for_each<T>(count: usize, work: impl AsyncFn(usize) -> Option<T>) -> Option<Vec<T>> {
    let mut results = Vec::new();
    for index in 0..count {
        yield_now().await;
        results.push(work(index).await?);
    }
    Some(results)
}

/// Work that goes on while the window keeps drawing. It ends when this is dropped.
pub struct Task<T>(Rc<OnceCell<T>>);

impl<T: 'static> Task<T> {
    /// `wake` is called once the result is there.
    pub fn start(wake: &Waker, work: impl AsyncFnOnce() -> T + 'static) -> Self {
        Self::awaiting(wake, async move |is_wanted| {
            let mut work = pin!(work());
            loop {
                page::let_others_run().await;
                let turn = is_wanted().then(Stopwatch::start)?;
                while turn.elapsed() < TURN {
                    if let Poll::Ready(result) =
                        work.as_mut().poll(&mut Context::from_waker(std::task::Waker::noop()))
                    {
                        return Some(result);
                    }
                }
            }
        })
    }

    /// For work that waits on the browser. It can ask whether its result is still wanted.
    pub(super) fn awaiting(
        wake: &Waker,
        work: impl AsyncFnOnce(&dyn Fn() -> bool) -> Option<T> + 'static,
    ) -> Self {
        let (task, wake) = (Self(Rc::default()), Arc::clone(wake));
        let slot = Rc::downgrade(&task.0);
        wasm_bindgen_futures::spawn_local(async move {
            if let Some((result, slot)) = work(&|| slot.strong_count() > 0).await.zip(slot.upgrade()) {
                slot.get_or_init(|| result);
                wake();
            }
        });
        task
    }

    /// There is nothing to wait for: no work goes on while its caller does.
    pub fn wait(&self) {}

    pub fn result(&self) -> Option<&T> {
        self.0.get()
    }
}

/// A panic stops the page at once, and nothing is dropped.
pub fn is_panicking() -> bool {
    false
}
