//! Small helpers for the browser's document, events and timers.

use js_sys::Promise;
use wasm_bindgen::prelude::*;
use wasm_bindgen_futures::JsFuture;
use web_sys::{Document, MessageChannel, Window};

pub fn window() -> Window {
    web_sys::window().expect("the page has loaded us")
}

pub fn document() -> Document {
    window().document().expect("a window has a document")
}

pub fn create_element<T: JsCast>(tag: &str) -> Option<T> {
    document().create_element(tag).ok()?.dyn_into().ok()
}

/// An element of `assets/web/index.html`.
pub fn element_by_id<T: JsCast>(id: &str) -> Option<T> {
    document().get_element_by_id(id)?.dyn_into().ok()
}

/// Calls `handle` for each event called `name`, before eframe sees it, for as long as the page lives.
pub fn listen<E: JsCast>(name: &str, mut handle: impl FnMut(E) + 'static) {
    let listener = Closure::<dyn FnMut(JsValue)>::new(move |event: JsValue| {
        if let Ok(event) = event.dyn_into() {
            handle(event);
        }
    });
    let captures = true;
    let _ = window().add_event_listener_with_callback_and_bool(
        name,
        listener.into_js_value().unchecked_ref(),
        captures,
    );
}

pub async fn sleep(milliseconds: i32) {
    let timer = Promise::new(&mut |resolve, _| {
        let _ = window().set_timeout_with_callback_and_timeout_and_arguments_0(&resolve, milliseconds);
    });
    let _ = JsFuture::from(timer).await;
}

/// Lets the browser draw and handle events. It posts a message rather than set a timer, because browsers
/// delay even the shortest timer by milliseconds, and by much more in a hidden tab.
pub async fn yield_to_browser() {
    let Ok(channel) = MessageChannel::new() else { return sleep(0).await };
    let arrived = Promise::new(&mut |resolve, _| channel.port1().set_onmessage(Some(&resolve)));
    if channel.port2().post_message(&JsValue::NULL).is_ok() {
        let _ = JsFuture::from(arrived).await;
    }
    channel.port1().close();
}

/// Tells the page's style sheet which of its notices to show.
pub fn set_state(state: &str) {
    if let Some(body) = document().body() {
        let _ = body.set_attribute("data-state", state);
    }
}

/// Tells apart the frames that one course page embeds. `page.js` works it out, and it is empty outside a frame.
pub fn frame_position() -> String {
    document().body().and_then(|body| body.get_attribute("data-frame")).unwrap_or_default()
}
