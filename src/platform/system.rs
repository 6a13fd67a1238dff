//! What the system knows of its user, and of us.

use crate::workbench::locale::Locale;

pub const APP_ID: &str = "mvd-studio";
pub const APP_NAME: &str = "MVD Studio";

pub fn locale() -> Locale {
    let is_portuguese = sys_locale::get_locale().is_some_and(|tag| tag.to_lowercase().starts_with("pt"));
    if is_portuguese { Locale::Portuguese } else { Locale::English }
}
