//! The findings as text for a terminal, as JSON and as JUnit XML.

mod json;
mod junit;
pub mod text;

pub use json::json;
pub use junit::junit;
