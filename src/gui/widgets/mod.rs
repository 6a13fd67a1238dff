//! The pieces that panes are made of.

mod card;
mod marks;
mod rows;
mod split;
mod text;

pub use card::{card, placeholder, segments, small_button};
pub use marks::{Arrow, arrow, breakpoint_dot};
pub use rows::{Follow, RowList};
pub use split::{Axis, GAP, split};
pub use text::{Ink, coloured_line, labelled, prose};
