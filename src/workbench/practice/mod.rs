//! Exercises for the exam: predict the MVD's stack, or translate LPD by hand.
//!
//! [`generate`] makes an [`Exercise`], which is plain data that a link or a file can hold. A [`Quiz`]
//! asks the questions of one, and [`check_translation`] judges a translation. The answers are never
//! stored: they come from running the program.

mod effect;
mod exercise;
mod generator;
pub mod listing;
mod misconception;
mod mistake;
mod pattern;
mod progress;
mod question;
mod quiz;
mod replay;
mod scheme;
mod selection;
pub mod sheet;
#[cfg(test)]
mod tests;
mod topic;
mod translation;

pub use exercise::{Exercise, Recipe};
pub use generator::{generate, predict_own_program, translate_own_program};
pub use progress::Progress;
pub use question::{Feedback, Field};
pub use quiz::{Quiz, Stage};
pub use scheme::{Scheme, schemes_for};
pub use topic::{Level, Task, Topic};
pub use translation::{FailingRun, Report, Verdict, check_translation};
