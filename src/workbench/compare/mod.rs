//! A student's code beside a reference.
//!
//! [`build_reference`] lines up the two listings. [`compare_runs`] runs both programs on one input,
//! and [`search`] looks for an input on which they differ. [`investigate`] does both, and finds
//! the step at which the difference starts.
//! Throughout, an array of two holds the student's side ("mine") and then the reference's.

mod checked_run;
mod divergence;
mod equivalences;
mod excerpt;
mod findings;
mod inputs;
mod instructions;
mod listings;
mod pair;
mod reference;
mod remarks;
mod runs;
mod search;
mod source_names;
#[cfg(test)]
mod tests;
mod variables;

pub use excerpt::{Row, excerpt, excerpt_text, instruction_text, with_labels};
pub use findings::{Difference, Findings, investigate};
pub use pair::{Pair, count_differences, describe_listings};
pub use reference::build_reference;
pub use runs::{Outcome, compare_runs};
pub use search::defined_inputs;
#[cfg_attr(not(test), expect(unused_imports))]
pub use search::search;
pub use search::{SearchLimits, SearchReport};
pub use source_names::{source_lines, with_names};
