//! Each function gives the name that it offered the browser.

use std::collections::BTreeMap;
use std::io::{Cursor, Write};
use std::path::{Path, PathBuf};
use std::sync::Arc;

use js_sys::{Array, Uint8Array};
use web_sys::{Blob, BlobPropertyBag, HtmlAnchorElement, Url};
use zip::ZipWriter;
use zip::write::SimpleFileOptions;

use super::page;
use crate::workbench::files;

/// The browser may first ask where to save.
const MILLISECONDS_ON_OFFER: i32 = 600_000;

pub fn offer(name: String, bytes: &[u8]) -> Option<String> {
    // With no type, a browser may add `.txt` to the name.
    let properties = BlobPropertyBag::new();
    properties.set_type("application/octet-stream");
    let blob =
        Blob::new_with_u8_array_sequence_and_options(&Array::of1(&Uint8Array::from(bytes)), &properties)
            .ok()?;
    let (address, anchor) =
        (Url::create_object_url_with_blob(&blob).ok()?, page::element::<HtmlAnchorElement>("a")?);
    anchor.set_href(&address);
    anchor.set_download(&name);
    anchor.click();
    wasm_bindgen_futures::spawn_local(async move {
        page::sleep(MILLISECONDS_ON_OFFER).await;
        let _ = Url::revoke_object_url(&address);
    });
    Some(name)
}

/// `whole` is their folder, or the one among them that names them all.
pub fn offer_zipped(whole: &Path, members: &BTreeMap<PathBuf, Arc<[u8]>>) -> Option<String> {
    let mut zip = ZipWriter::new(Cursor::new(Vec::new()));
    for (path, bytes) in members {
        let inside = path.strip_prefix(whole).ok().filter(|_| path != whole);
        zip.start_file(inside.map_or_else(|| files::name(path), files::shown), SimpleFileOptions::default())
            .ok()?;
        zip.write_all(bytes).ok()?;
    }
    offer(format!("{}.zip", files::stem(whole)), zip.finish().ok()?.get_ref())
}
