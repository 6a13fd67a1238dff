//! The browser's full screen, which a presentation asks for.

use std::cell::Cell;
use std::time::Duration;

use web_sys::Event;

use super::{page, requests};
use crate::platform::clock::Stopwatch;
use crate::platform::interface::OpenRequest;

/// A request for the full screen is taken as the user's own if it comes this soon after their key or click.
const MAX_DELAY_AFTER_GESTURE: Duration = Duration::from_secs(3);

thread_local! {
    static SINCE_LAST_GESTURE: Cell<Option<Stopwatch>> = Cell::default();
}

pub fn listen() {
    // The browser's own record would also count a click in the course page around a frame.
    for gesture in ["keydown", "pointerup"] {
        page::listen(gesture, |_: Event| SINCE_LAST_GESTURE.set(Some(Stopwatch::start())));
    }
    // The browser leaves the full screen on Escape, and does not pass that key on.
    page::listen("fullscreenchange", |_: Event| {
        if page::document().fullscreen_element().is_none() {
            requests::send(OpenRequest::EndPresentation);
        }
    });
}

/// Does nothing for a link that opens a presentation by itself. That presentation fills only the page or its frame.
pub fn enter() {
    let document = page::document();
    let is_asked_for =
        SINCE_LAST_GESTURE.get().is_some_and(|since| since.elapsed() < MAX_DELAY_AFTER_GESTURE);
    if is_asked_for
        && document.fullscreen_enabled()
        && let Some(root) = document.document_element()
    {
        let _ = root.request_fullscreen();
    }
}

pub fn leave() {
    let document = page::document();
    if document.fullscreen_element().is_some() {
        document.exit_fullscreen();
    }
}
