//! Stepping through the LPD compiler: moving among its steps, and what they say about a line or a program.
//! The steps themselves come from [`mvd_compiler::Language::steps`].

mod line;
pub mod listing;
mod stepper;
#[cfg(test)]
mod tests;

pub use line::LineSummary;
pub use stepper::{CompilerMotion, CompilerStepper, steps_of};
