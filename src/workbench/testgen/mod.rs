//! Small programs in LPD, C-, TINY and Jack, as trees that can be made up, run and made smaller.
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
