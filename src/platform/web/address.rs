//! The link in the page's address, and copying a link to the clipboard.

use mvd_source::message;
use wasm_bindgen::JsValue;
use wasm_bindgen_futures::{JsFuture, spawn_local};
use web_sys::{Event, HtmlInputElement};

use super::{page, requests, system};
use crate::platform::interface::OpenRequest;
use crate::workbench::link;
use crate::workbench::locale::Locale;

pub fn link_in_address() -> Option<String> {
    page::window().location().hash().ok().filter(|fragment| link::is_meant_as_one(fragment))
}

/// Takes the link out of the address, once the window no longer shows what the link leads to.
pub fn forget_link() {
    if link_in_address().is_some()
        && let Ok(history) = page::window().history()
    {
        let _ = history.replace_state_with_url(&JsValue::NULL, "", system::own_site().as_deref());
    }
}

/// Where the clipboard is refused, the link is shown in a field instead. That happens on a site without HTTPS,
/// in a frame that was not given the permission, and in Safari when the write comes a frame after the key.
pub fn copy_link(_context: &egui::Context, link: String, locale: Locale) {
    let window = page::window();
    let writing = window.is_secure_context().then(|| window.navigator().clipboard().write_text(&link));
    spawn_local(async move {
        if let Some(writing) = writing
            && JsFuture::from(writing).await.is_ok()
        {
            return;
        }
        requests::send(OpenRequest::Problem(message!("link-not-copied")));
        show_link_field(&link, locale);
    });
}

/// The field is the page's own and not egui's, because the browser lets the user copy only from its own fields.
fn show_link_field(link: &str, locale: Locale) -> Option<()> {
    let field = page::element_by_id::<HtmlInputElement>("link")?;
    field.set_value(link);
    let (tag, _) = Locale::TAGS.into_iter().find(|&(_, other)| other == locale)?;
    page::document().document_element()?.set_attribute("lang", tag).ok()?;
    // `page.js` opens the dialog on this event.
    field.dispatch_event(&Event::new("show").ok()?).ok()?;
    Some(())
}

pub(super) fn is_link_field_shown() -> bool {
    page::document().query_selector("dialog[open]").is_ok_and(|dialog| dialog.is_some())
}
