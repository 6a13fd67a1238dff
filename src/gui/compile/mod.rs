//! The panes of the Compile tab.

mod caret_line;
pub mod editor;
pub mod link_map;
mod phase_table;
pub mod phases;
pub mod problems;
pub mod steps;
