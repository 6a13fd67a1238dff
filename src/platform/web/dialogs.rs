//! The browser's file picker. What is written needs no dialog, since it is downloaded.

use std::path::Path;

use js_sys::Promise;
use mvd_source::message;
use wasm_bindgen::JsCast;
use wasm_bindgen_futures::JsFuture;
use web_sys::{Event, HtmlInputElement};

use super::background::Task;
use super::{disk, page, upload};
use crate::platform::interface::{DialogKind, DialogRequest, Reply, Waker};
use crate::platform::picks::new_pick_id;
use crate::workbench::files;

pub fn ask(
    DialogRequest { kind, suggestion, .. }: DialogRequest,
    _parent: &eframe::Frame,
    wake: &Waker,
) -> Task<Reply> {
    Task::awaiting(wake, async move |_| Some(reply_to(kind, &suggestion).await))
}

async fn reply_to(kind: DialogKind, suggestion: &Path) -> Reply {
    match kind {
        DialogKind::ProgramToWrite => Reply::NeedsName,
        DialogKind::FileToWrite => Reply::Chosen(vec![disk::absolute(files::name(suggestion).as_ref())]),
        DialogKind::FolderToWrite => {
            Reply::Chosen(vec![files::folder_for_loose_files(&new_pick_id(), &files::stem(suggestion))])
        }
        // A browser opens its picker only just after a key press or a click. Otherwise no event would ever come.
        _ if !page::window().navigator().user_activation().is_active() => {
            Reply::Refused(message!("picker-refused"))
        }
        DialogKind::ProgramToRead | DialogKind::FileToRead | DialogKind::FolderToRead => {
            match show_picker(kind).await {
                Some(chosen) => {
                    upload::receive(&chosen, kind).await.map_or_else(Reply::Refused, Reply::Chosen)
                }
                None => Reply::Cancelled,
            }
        }
    }
}

/// Gives `None` if the user cancels.
async fn show_picker(kind: DialogKind) -> Option<Vec<web_sys::File>> {
    let input = page::create_element::<HtmlInputElement>("input")?;
    input.set_type("file");
    input.set_multiple(kind == DialogKind::ProgramToRead);
    input.set_webkitdirectory(kind == DialogKind::FolderToRead);
    input.set_hidden(true);
    // Safari sends no events to an element that is not in the page.
    page::document().body()?.append_child(&input).ok()?;
    let answer = Promise::new(&mut |resolve, _| {
        for name in ["change", "cancel"] {
            let _ = input.add_event_listener_with_callback(name, &resolve);
        }
    });
    // A page in a frame of another site may not call `showPicker`, but a click opens the picker there too.
    if input.show_picker().is_err() {
        input.click();
    }
    let event = JsFuture::from(answer).await.ok();
    input.remove();
    let has_chosen = event?.dyn_into::<Event>().ok()?.type_() == "change";
    has_chosen.then(|| upload::files_of(input.files()))
}
