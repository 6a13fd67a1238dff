//! Finds the values of PRN among all else that a machine prints: prompts, captions, banners and traces.
//!
//! We know what each program should print. So we try many rules for telling values from other numbers,
//! and keep the rule under which the outputs come closest to being right.

mod format;
mod numbers;

pub use format::{OutputFormat, Transcript};
pub use numbers::cut_short;
