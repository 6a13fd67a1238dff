//! Reads a class: who the students are, what each sent, and which file is for which exercise.

mod hand_in;
mod inventory;
mod layout;
mod matching;
mod names;
mod platform;
mod roster;

pub use hand_in::{FileRole, HandIn, MAX_CANDIDATES, Match};
pub use layout::may_be_a_class;
pub use platform::Platform;
pub use roster::Class;
