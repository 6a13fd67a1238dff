//! Small test programs in LPD, C-, TINY and Jack, whose right output is known.
//!
//! A program is a syntax `tree`. The `generator` makes random ones, the `oracle` interprets a tree to
//! find what it must print, and the `reducer` shrinks one that makes a compiler fail. `printer` and
//! `parser` go between trees and text.
//!
//! The property tests include this folder too, so it imports nothing else of the application.

mod dice;
mod generator;
mod jack;
mod oracle;
mod parser;
mod printer;
mod reducer;
mod test_program;
mod topic;
mod topics_used;
mod tree;

pub use dice::Dice;
pub use generator::random;
pub use jack::PROMPT;
pub use reducer::reduce;
pub use test_program::TestProgram;
pub use topic::{Topic, Topics};
pub use tree::TestLanguage;
