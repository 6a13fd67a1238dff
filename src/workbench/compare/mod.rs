//! A student's code beside a reference: how the listings line up, and where the runs part.

mod equivalences;
mod excerpt;
mod listings;
mod pair;
mod reference;
mod remarks;
mod runs;
mod source_names;

pub use excerpt::{Row, excerpt, excerpt_text};
pub use pair::{Pair, count_differences, describe_listings};
pub use reference::build_reference;
pub use remarks::remarks;
pub use runs::{Outcome, compare_runs};
pub use source_names::{source_lines, with_names};
