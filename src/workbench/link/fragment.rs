//! The fragment of a link's address: `#mvd`, a version, a full stop, and JSON, compressed, in Base64.

use std::io::{Read, Write};

use base64::prelude::*;
use flate2::Compression;
use flate2::read::ZlibDecoder;
use flate2::write::ZlibEncoder;
use mvd_source::{Message, message};
use serde::Serialize;
use serde::de::DeserializeOwned;

const MARK: &str = "#mvd";
/// It stays readable, for a teacher to add or remove.
pub(super) const PRESENTING: &str = "&present";
/// Firefox takes an address of a million characters, and Chromium of two.
pub(super) const MAX_CHARACTERS: usize = 500_000;
pub(super) const MAX_UNPACKED_BYTES: usize = 2 << 20;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Mode {
    Debugging,
    Presenting,
}

/// Whether `text` is one of our links or what is left of one, and not the name of a file.
pub fn is_meant_as_one(text: &str) -> bool {
    text.split_once(MARK).is_some_and(|(site, _)| site.is_empty() || site.contains("://"))
}

pub fn pack(content: &impl Serialize, version: u32, site: &str, mode: Mode) -> Result<String, Message> {
    let json = serde_json::to_vec(content).ok().filter(|json| json.len() <= MAX_UNPACKED_BYTES);
    let mut packer = ZlibEncoder::new(Vec::new(), Compression::best());
    let packed = json.and_then(|json| packer.write_all(&json).and(packer.finish()).ok());
    let payload = packed.map(|packed| BASE64_URL_SAFE_NO_PAD.encode(packed));
    let payload = payload.filter(|payload| payload.len() <= MAX_CHARACTERS).ok_or_else(too_large)?;
    Ok(format!("{site}{MARK}{version}.{payload}{}", if mode == Mode::Presenting { PRESENTING } else { "" }))
}

/// What follows the mark, even after an e-mail has broken it into lines.
fn after_mark(address: &str) -> Option<String> {
    Some(address.split_once(MARK)?.1.split_whitespace().collect::<String>().replace("%20", ""))
}

pub fn version_of(address: &str) -> Option<u32> {
    after_mark(address)?.split_once('.')?.0.parse().ok()
}

/// Takes a whole address or its fragment, which has to be of `version`.
pub fn unpack<T: DeserializeOwned>(address: &str, version: u32) -> Result<(T, Mode), Message> {
    let damaged = || message!("link-damaged");
    let fragment = after_mark(address).ok_or(message!("not-a-link"))?;
    let (_, rest) = fragment.split_once('.').ok_or_else(damaged)?;
    match version_of(address) {
        Some(found) if found == version => {}
        Some(found) if found > version => return Err(message!("link-is-newer")),
        _ => return Err(damaged()),
    }
    // A sentence that ends in a link lends it its full stop.
    let payload = rest.split(['&', '.', ')', ',']).next().unwrap_or_default();
    if payload.len() > MAX_CHARACTERS {
        return Err(too_large());
    }
    let packed = BASE64_URL_SAFE_NO_PAD.decode(payload).map_err(|_| damaged())?;
    let mut json = Vec::new();
    ZlibDecoder::new(&packed[..])
        .take(MAX_UNPACKED_BYTES as u64 + 1)
        .read_to_end(&mut json)
        .map_err(|_| damaged())?;
    if json.len() > MAX_UNPACKED_BYTES {
        return Err(too_large());
    }
    let content = serde_json::from_slice(&json).map_err(|_| damaged())?;
    Ok((content, if rest.contains(PRESENTING) { Mode::Presenting } else { Mode::Debugging }))
}

pub fn too_large() -> Message {
    message!("link-too-large", characters = MAX_CHARACTERS, limit = MAX_UNPACKED_BYTES >> 20)
}
