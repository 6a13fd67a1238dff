//! The parts of the window's state that are not the open document. Each owns its own fields.

mod dialogs;
mod exports;
mod persistence;
mod watcher;
mod window;

pub use dialogs::Dialogs;
pub use exports::Exports;
pub use persistence::Persistence;
pub use watcher::FileWatcher;
pub use window::WindowState;
