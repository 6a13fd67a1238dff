//! What the browser knows of its user, and what it allows.

use super::page;
use crate::platform::interface::{Abilities, Keymap, locale_of};
use crate::workbench::locale::Locale;

pub const ABILITIES: Abilities =
    Abilities { runs_programs: false, quits: false, follows_files: false, keymap: Keymap::Shared };

/// The language that the address asks for with `?lang=pt`, or else the browser's.
pub fn locale() -> Locale {
    let query = page::window().location().search().unwrap_or_default();
    let asked = query.split(['?', '&']).find_map(|pair| pair.strip_prefix("lang="));
    locale_of(asked.map(str::to_owned).or(page::window().navigator().language()))
}

pub fn is_mac() -> bool {
    thread_local!(static IS_MAC: bool = page::window().navigator().user_agent().is_ok_and(|it| it.contains("Mac")));
    IS_MAC.with(|&it| it)
}

pub fn own_site() -> Option<String> {
    Some(page::window().location().href().ok()?.split('#').next()?.to_owned())
}

/// Downloads a page of HTML, which the user then opens from the browser's list.
pub fn show_page(name: &str, html: &str) -> Result<(), mvd_source::Message> {
    super::download::offer_file(name, html.as_bytes()).ok_or(mvd_source::message!("download-failed"))
}
