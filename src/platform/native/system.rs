//! What the system knows of its user, and what it allows.

use crate::platform::interface::{Abilities, Keymap, locale_of};
use crate::workbench::locale::Locale;

pub const ABILITIES: Abilities =
    Abilities { runs_programs: true, quits: true, follows_files: true, keymap: Keymap::Own };

pub fn locale() -> Locale {
    locale_of(sys_locale::get_locale())
}

pub fn is_mac() -> bool {
    cfg!(target_os = "macos")
}

/// The address that links lead to, where the user need not give it.
pub fn own_site() -> Option<String> {
    None
}
