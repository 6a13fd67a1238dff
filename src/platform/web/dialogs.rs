//! The browser's file picker. What is written needs none, since it is downloaded.

use std::path::Path;

use js_sys::Promise;
use wasm_bindgen::JsCast;
use wasm_bindgen_futures::JsFuture;
use web_sys::{Event, HtmlInputElement};

use super::background::Task;
use super::{page, upload};
use crate::platform::interface::{DialogKind, DialogRequest, Reply, Waker};
use crate::workbench::files;

pub fn ask(
    DialogRequest { kind, suggestion, .. }: DialogRequest,
    _parent: &eframe::Frame,
    wake: &Waker,
) -> Task<Reply> {
    Task::awaiting(wake, async move |_| {
        Some(match kind {
            DialogKind::ProgramToWrite => Reply::NeedsName,
            DialogKind::FileToWrite => {
                Reply::Chosen(vec![Path::new("/downloads").join(files::name(&suggestion))])
            }
            DialogKind::FolderToWrite => Reply::Chosen(vec![Path::new("/").join(files::stem(&suggestion))]),
            DialogKind::ProgramToRead | DialogKind::FileToRead | DialogKind::FolderToRead => {
                match pick(kind).await {
                    Some(chosen) => {
                        upload::receive(&chosen, kind).await.map_or_else(Reply::Refused, Reply::Chosen)
                    }
                    None => Reply::Cancelled,
                }
            }
        })
    })
}

async fn pick(kind: DialogKind) -> Option<Vec<web_sys::File>> {
    let input = page::element::<HtmlInputElement>("input")?;
    input.set_type("file");
    input.set_multiple(kind == DialogKind::ProgramToRead);
    input.set_webkitdirectory(kind == DialogKind::FolderToRead);
    input.set_hidden(true);
    // Safari tells nothing to an element that is not in the page.
    page::document().body()?.append_child(&input).ok()?;
    let answer = Promise::new(&mut |done, _| {
        for name in ["change", "cancel"] {
            let _ = input.add_event_listener_with_callback(name, &done);
        }
    });
    // Unlike a click, this says when the browser refuses, after which no event would ever come.
    let event = if input.show_picker().is_ok() { JsFuture::from(answer).await.ok() } else { None };
    input.remove();
    (event?.dyn_into::<Event>().ok()?.type_() == "change").then(|| upload::files_of(input.files()))
}
