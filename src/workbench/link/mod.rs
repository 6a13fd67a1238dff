//! A program at a step of its run, as the fragment of an address: `#mvd1.` and its JSON, compressed, in Base64.

mod content;
mod machine;
#[cfg(test)]
mod tests;

use std::io::{Read, Write};

use base64::prelude::*;
use flate2::Compression;
use flate2::read::ZlibDecoder;
use flate2::write::ZlibEncoder;
use mvd_source::{Message, message};

use crate::workbench::debugging::route::Route;
pub use content::Link;

const MARK: &str = "#mvd";
const VERSION: u32 = 1;
/// It stays readable, for a teacher to add or remove.
const PRESENTING: &str = "&present";
/// Firefox takes an address of a million characters, and Chromium of two.
const MOST_CHARACTERS: usize = 500_000;
const MOST_UNPACKED_BYTES: usize = 2 << 20;
/// Some seconds of running.
const LAST_STEP: u64 = 1_000_000_000;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Mode {
    Debugging,
    Presenting,
}

/// Whether `text` is one of our links or what is left of one, and not the name of a file.
pub fn is_meant_as_one(text: &str) -> bool {
    text.split_once(MARK).is_some_and(|(site, _)| site.is_empty() || site.contains("://"))
}

/// The address of a site as the user has typed it, ready to take a fragment.
pub fn site(typed: &str) -> Result<String, Message> {
    let site = typed.trim().split('#').next().unwrap_or_default();
    let rest = site.strip_prefix("https://").or(site.strip_prefix("http://"));
    let is_good = rest.is_some_and(|rest| !rest.is_empty() && !rest.contains(char::is_whitespace));
    is_good.then(|| site.to_owned()).ok_or(message!("not-a-site"))
}

impl Link {
    pub fn address(&self, site: &str, mode: Mode) -> Result<String, Message> {
        self.check()?;
        let json = serde_json::to_vec(self).ok().filter(|json| json.len() <= MOST_UNPACKED_BYTES);
        let mut packer = ZlibEncoder::new(Vec::new(), Compression::best());
        let packed = json.and_then(|json| packer.write_all(&json).and(packer.finish()).ok());
        let payload = packed.map(|packed| BASE64_URL_SAFE_NO_PAD.encode(packed));
        let payload = payload.filter(|payload| payload.len() <= MOST_CHARACTERS).ok_or_else(too_large)?;
        Ok(format!(
            "{site}{MARK}{VERSION}.{payload}{}",
            if mode == Mode::Presenting { PRESENTING } else { "" }
        ))
    }

    /// Takes a whole address or its fragment, even after an e-mail has broken it into lines.
    pub fn parse(address: &str) -> Result<(Self, Mode), Message> {
        let damaged = || message!("link-damaged");
        let fragment: String =
            address.split_once(MARK).ok_or(message!("not-a-link"))?.1.split_whitespace().collect();
        let fragment = fragment.replace("%20", "");
        let (version, rest) = fragment.split_once('.').ok_or_else(damaged)?;
        match version.parse().map_err(|_| damaged())? {
            VERSION => {}
            0 => return Err(damaged()),
            _ => return Err(message!("link-is-newer")),
        }
        // A sentence that ends in a link lends it its full stop.
        let payload = rest.split(['&', '.', ')', ',']).next().unwrap_or_default();
        if payload.len() > MOST_CHARACTERS {
            return Err(too_large());
        }
        let (packed, mut json) = (BASE64_URL_SAFE_NO_PAD.decode(payload).map_err(|_| damaged())?, Vec::new());
        ZlibDecoder::new(&packed[..])
            .take(MOST_UNPACKED_BYTES as u64 + 1)
            .read_to_end(&mut json)
            .map_err(|_| damaged())?;
        if json.len() > MOST_UNPACKED_BYTES {
            return Err(too_large());
        }
        let link: Self = serde_json::from_slice(&json).map_err(|_| damaged())?;
        link.check()?;
        Ok((link, if rest.contains(PRESENTING) { Mode::Presenting } else { Mode::Debugging }))
    }

    fn check(&self) -> Result<(), Message> {
        match &self.route {
            _ if self.has_too_many_parts() => Err(too_large()),
            Route { step, .. } if *step > LAST_STEP => {
                Err(message!("link-step-too-far", step = *step, limit = LAST_STEP))
            }
            Route { step, changes, .. } if !changes.iter().map(|it| it.step).chain([*step]).is_sorted() => {
                Err(message!("link-damaged"))
            }
            _ => Ok(()),
        }
    }
}

fn too_large() -> Message {
    message!("link-too-large", characters = MOST_CHARACTERS, limit = MOST_UNPACKED_BYTES >> 20)
}
