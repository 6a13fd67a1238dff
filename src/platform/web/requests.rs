//! The queue that takes what the browser's events ask for to the window's next frame.

use std::cell::{OnceCell, RefCell};
use std::collections::VecDeque;

use crate::platform::interface::OpenRequest;

thread_local! {
    static CONTEXT: OnceCell<egui::Context> = const { OnceCell::new() };
    static QUEUE: RefCell<VecDeque<OpenRequest>> = RefCell::default();
}

/// From now on, each request asks `context` for a frame.
pub(super) fn connect(context: &egui::Context) {
    CONTEXT.with(|slot| _ = slot.set(context.clone()));
}

pub(super) fn send(request: OpenRequest) {
    QUEUE.with_borrow_mut(|queue| queue.push_back(request));
    CONTEXT.with(|slot| slot.get().map(egui::Context::request_repaint));
}

pub fn take_open_request(context: &egui::Context) -> Option<OpenRequest> {
    let request = QUEUE.with_borrow_mut(VecDeque::pop_front)?;
    // There may be more in the queue.
    context.request_repaint();
    Some(request)
}
