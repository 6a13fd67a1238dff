//! What the window keeps between starts. Each format has a version, and every older one still opens.

mod drafts;
mod json;
mod preferences;
mod settings;

pub use drafts::{Base, Draft, DraftFile, Drafts};
pub use preferences::{Appearance, CodeStyle, OwnCompiler, Preferences, Speed};
pub use settings::{Remembered, Settings, SettingsFile};
