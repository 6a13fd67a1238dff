//! The Jack runtime: what the VM adds so that programs compiled from Jack can run and be debugged.
//!
//! The Jack OS itself is written in Jack and lives in the compiler crate. It reaches this code through
//! a few [`primitives`].

pub(crate) mod bad_reads;
pub(crate) mod check_heap;
mod check_null;
pub(crate) mod console;
mod font;
pub(crate) mod heap_tracker;
pub(crate) mod names;
mod objects;
mod primitives;
