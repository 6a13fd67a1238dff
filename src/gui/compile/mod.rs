//! The panes of the Compile tab.

pub mod editor;
pub mod link_map;
pub mod phases;
pub mod problems;
