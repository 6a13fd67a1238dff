//! All that touches the outside: the disk, the clock, threads, dialogs and the system.
//!
//! `native` and `web` have the same modules with the same items, and the files beside them work on either.

pub mod archives;
pub mod clock;
pub mod compiler_class;
pub mod drives;
pub mod grading;
pub mod interface;
pub mod invocation;
#[cfg(not(target_family = "wasm"))]
mod native;
pub mod picks;
pub mod protected;
pub mod stored;
pub mod suite;
#[cfg(target_family = "wasm")]
mod web;
mod writing;
mod zip_file;

#[cfg(not(target_family = "wasm"))]
use native as side;
#[cfg(not(target_family = "wasm"))]
pub use native::vm_test;
pub use side::{background, compiler_test, disk, system, watch};
#[cfg(feature = "gui")]
pub use side::{dialogs, window};
#[cfg(target_family = "wasm")]
use web as side;
