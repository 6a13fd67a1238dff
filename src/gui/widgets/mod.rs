//! The pieces that panes are made of.

mod card;
mod rows;
mod shapes;
mod split;
mod text;

pub use card::{
    card, focus_another_card, pass_on_focus, placeholder, primary_button, scroll_by_keys, small_button, tab,
    tab_bar,
};
pub use rows::{RowList, ScrollTarget};
pub use shapes::{Arrow, arrow, breakpoint_dot, dashed_rect};
pub use split::{Axis, GAP, is_phone_width, split};
pub use text::{TextPainter, coloured_line, focusable, labelled, prose};
