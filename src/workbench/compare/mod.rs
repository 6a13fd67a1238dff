//! A student's code beside a reference: how the listings line up, and where the runs part.

mod behaviour;
mod excerpt;
mod guide;
mod habits;
mod listings;
mod pair;
mod reference;
mod remarks;

pub use behaviour::{Outcome, compare_runs};
pub use excerpt::{Row, excerpt, excerpt_text};
pub use guide::{source_lines, with_names};
pub use pair::{Pair, count_differences, describe_listings};
pub use reference::build_reference;
pub use remarks::remarks;
