//! The desktop's side of the platform.

pub mod background;
#[cfg(feature = "gui")]
pub mod dialogs;
pub mod disk;
pub mod storage;
pub mod system;
pub mod trial;
pub mod watch;
#[cfg(feature = "gui")]
pub mod window;
