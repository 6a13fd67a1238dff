//! The logic of the text editor, with no drawing. [`EditorState::apply`] turns an [`Edit`] into a new text
//! and a new selection. Offsets count bytes, and always lie between characters.

pub mod brackets;
mod edit;
mod editor_text;
mod line_edits;
mod movement;
pub mod names;
mod search;
pub mod syntax;
#[cfg(test)]
mod tests;
mod undo;

pub use edit::{Edit, EditorState};
pub use editor_text::{EditorText, Selection};
pub use line_edits::Shift;
pub use movement::Movement;
pub use search::{Direction, Query};
