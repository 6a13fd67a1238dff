//! The browser's side of the platform.

pub mod background;
pub mod compiler_test;
pub mod dialogs;
pub mod disk;
mod download;
mod page;
pub mod storage;
pub mod system;
mod upload;
pub mod watch;
pub mod window;
