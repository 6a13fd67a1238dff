//! The browser's side of the platform.

mod address;
pub mod background;
pub mod compiler_test;
pub mod dialogs;
pub mod disk;
mod download;
mod full_screen;
mod page;
mod requests;
pub mod storage;
pub mod system;
mod upload;
pub mod watch;
pub mod window;
