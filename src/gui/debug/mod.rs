//! The panes of the Debug tab. They draw any machine through the `Machine` interface.

pub mod breakpoints;
pub mod calls;
pub mod explanation;
pub mod gutter;
mod heap;
pub mod io;
pub mod lesson;
pub mod listing;
pub mod memory;
mod memory_table;
mod objects;
pub mod places;
pub mod reference_source;
pub mod source;
mod stack;
pub mod timeline;
pub mod variables;
