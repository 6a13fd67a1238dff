//! Long work that can be put down and taken up again, as it must be where there are no threads.
//!
//! Such work is `async`, though it never waits for anything: it only calls [`give_way`] now and then.

use std::pin::pin;
use std::task::{Context, Poll, Waker};

/// A place where the work may be put down.
pub async fn give_way() {
    let mut has_given_way = false;
    std::future::poll_fn(|_| {
        if std::mem::replace(&mut has_given_way, true) { Poll::Ready(()) } else { Poll::Pending }
    })
    .await;
}

/// Does all of `work` now.
pub fn at_once<T>(work: impl Future<Output = T>) -> T {
    let mut work = pin!(work);
    loop {
        if let Poll::Ready(result) = work.as_mut().poll(&mut Context::from_waker(Waker::noop())) {
            return result;
        }
    }
}
