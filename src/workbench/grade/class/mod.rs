//! Reads a class: who the students are, what each sent, and which file is for which exercise.

mod download_names;
mod exercise_names;
mod hand_in;
mod inventory;
mod layout;
mod matching;
mod roster;

pub use download_names::Platform;
pub use hand_in::{FileRole, HandIn, MAX_CANDIDATES, Match};
pub use layout::may_be_a_class;
pub use roster::Class;
