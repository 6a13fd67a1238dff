//! All that touches the outside: the disk, the clock, threads, dialogs and the system.

pub mod archives;
pub mod background;
pub mod clock;
#[cfg(feature = "gui")]
pub mod dialogs;
pub mod disk;
pub mod drives;
pub mod grading;
pub mod stored;
pub mod system;
pub mod trial;
pub mod watch;
#[cfg(feature = "gui")]
pub mod window;
mod zip_file;
