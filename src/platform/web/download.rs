//! Starts the browser's downloads. Each function gives `None` if the browser refused.

use std::io::{Cursor, Write};
use std::path::Path;

use js_sys::{Array, Uint8Array};
use web_sys::{Blob, BlobPropertyBag, HtmlAnchorElement, Url};
use zip::ZipWriter;
use zip::write::SimpleFileOptions;

use super::page;
use crate::platform::picks::FileTree;

/// How long the bytes stay available. The browser may first ask the user where to put them.
const OFFER_MILLISECONDS: i32 = 600_000;

pub fn offer_file(name: &str, bytes: &[u8]) -> Option<()> {
    // With no type, a browser may add `.txt` to the name.
    let properties = BlobPropertyBag::new();
    properties.set_type("application/octet-stream");
    let parts = Array::of1(&Uint8Array::from(bytes));
    let blob = Blob::new_with_u8_array_sequence_and_options(&parts, &properties).ok()?;
    let address = Url::create_object_url_with_blob(&blob).ok()?;
    let anchor = page::create_element::<HtmlAnchorElement>("a")?;
    anchor.set_href(&address);
    anchor.set_download(name);
    anchor.click();
    wasm_bindgen_futures::spawn_local(async move {
        page::sleep(OFFER_MILLISECONDS).await;
        let _ = Url::revoke_object_url(&address);
    });
    Some(())
}

/// The `members` lie under `folder`, which becomes the top of the zip.
pub fn offer_zip(name: &str, folder: &Path, members: &FileTree) -> Option<()> {
    let mut zip = ZipWriter::new(Cursor::new(Vec::new()));
    for (path, bytes) in members {
        let name_in_zip = path.strip_prefix(folder).ok()?.to_string_lossy();
        zip.start_file(name_in_zip, SimpleFileOptions::default()).ok()?;
        zip.write_all(bytes).ok()?;
    }
    offer_file(name, zip.finish().ok()?.get_ref())
}
