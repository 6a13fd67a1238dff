//! What an editor does to a text. Offsets count bytes, and always lie between characters.

mod edit;
mod history;
mod lines;
mod moves;
pub mod names;
mod page;
pub mod pairs;
mod search;
pub mod syntax;
#[cfg(test)]
mod tests;

pub use edit::{Edit, Editing};
pub use lines::Shift;
pub use moves::Movement;
pub use page::{Page, Selection};
pub use search::{Direction, Query};
