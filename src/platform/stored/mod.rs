//! What the window keeps between starts. Each format has a version, and every older one still opens.

mod drafts;
mod json;
mod preferences;
mod progress;
mod settings;
mod tab;

pub use drafts::{Base, Draft, DraftFile, Drafts, OpenedWith};
pub use preferences::{Appearance, CodeStyle, OwnCompiler, Pane, Preferences, Speed};
pub use progress::ProgressFile;
pub use settings::{Remembered, Settings, SettingsFile};
pub use tab::{TabGrading, TabState, TabStore, copies_for_draft};
