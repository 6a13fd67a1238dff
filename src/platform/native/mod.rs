//! The desktop's side of the platform.

pub mod background;
pub mod compiler_test;
#[cfg(feature = "gui")]
pub mod dialogs;
pub mod disk;
pub mod storage;
pub mod subprocess;
pub mod system;
pub mod vm_test;
pub mod watch;
#[cfg(feature = "gui")]
pub mod window;
