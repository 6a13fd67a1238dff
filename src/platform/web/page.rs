//! The page, and its events.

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

pub fn element<T: JsCast>(tag: &str) -> Option<T> {
    document().create_element(tag).ok()?.dyn_into().ok()
}

/// Hears each such event before the toolkit does, for as long as the page lives.
pub fn listen<E: JsCast>(name: &str, mut hear: impl FnMut(E) + 'static) {
    let listener = Closure::<dyn FnMut(JsValue)>::new(move |event: JsValue| {
        event.dyn_into().into_iter().for_each(&mut hear)
    });
    let _ = window().add_event_listener_with_callback_and_bool(
        name,
        listener.into_js_value().unchecked_ref(),
        true,
    );
}

pub async fn sleep(milliseconds: i32) {
    let mut set =
        |done, _| _ = window().set_timeout_with_callback_and_timeout_and_arguments_0(&done, milliseconds);
    let _ = JsFuture::from(Promise::new(&mut set)).await;
}

/// Unlike the shortest timer, this costs no milliseconds, and is not slowed in a hidden tab.
pub async fn let_others_run() {
    let Ok(channel) = MessageChannel::new() else { return sleep(0).await };
    let arrived = Promise::new(&mut |done, _| channel.port1().set_onmessage(Some(&done)));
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
