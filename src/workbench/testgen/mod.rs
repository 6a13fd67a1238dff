//! Small programs in LPD, C-, TINY and Jack, as trees that can be made up, run and made smaller.
//!
//! The property tests include this folder too, so it imports nothing else of the application.

mod checked;
mod dice;
mod generate;
mod interpret;
mod jack;
mod print;
mod read;
mod shrink;
mod topic;
mod tree;
mod usage;

pub use checked::Specimen;
pub use dice::Dice;
pub use generate::random;
pub use jack::PROMPT;
pub use shrink::shrink;
pub use topic::{Topic, Topics};
pub use tree::Dialect;
