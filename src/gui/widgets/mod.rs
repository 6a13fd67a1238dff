//! The pieces that panes are made of.

mod card;
mod marks;
mod rows;
mod split;
mod text;

pub use card::{
    card, focus_another_card, pass_on_focus, placeholder, primary_button, scroll_by_keys, segments,
    small_button, tab,
};
pub use marks::{Arrow, arrow, breakpoint_dot, dashed_rect};
pub use rows::{Follow, RowList};
pub use split::{Axis, GAP, is_phone_width, split};
pub use text::{Ink, coloured_line, focusable, labelled, prose};
