//! Cooperative multitasking for long jobs.
//!
//! A browser has no threads. Long jobs are therefore `async`, and call [`yield_now`] so that the page
//! can draw a frame. They never wait for anything else, so the terminal runs them with [`block_on`].

use std::pin::pin;
use std::task::{Context, Poll, Waker};

/// Lets the caller draw a frame, or cancel the job, before the job goes on.
pub async fn yield_now() {
    let mut has_yielded = false;
    std::future::poll_fn(|_| {
        if std::mem::replace(&mut has_yielded, true) { Poll::Ready(()) } else { Poll::Pending }
    })
    .await;
}

/// Runs `work` to its end on this thread.
pub fn block_on<T>(work: impl Future<Output = T>) -> T {
    let mut work = pin!(work);
    loop {
        if let Poll::Ready(result) = work.as_mut().poll(&mut Context::from_waker(Waker::noop())) {
            return result;
        }
    }
}
