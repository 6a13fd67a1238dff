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

/// Opens a page of HTML in the user's browser. The file stays in the temporary folder, since there is
/// no telling when the browser has read it.
#[cfg(feature = "gui")]
pub fn show_page(name: &str, html: &str) -> Result<(), mvd_source::Message> {
    let show = || {
        let path = tempfile::Builder::new().prefix("mvd-studio-").tempdir()?.keep().join(name);
        std::fs::write(&path, html)?;
        open::that_detached(&path)
    };
    show().map_err(|error| {
        mvd_source::message!("cannot-show-page", why = crate::workbench::files::describe_io(&error))
    })
}
