//! Wrong MVDs: a plain, slow machine that makes the known mistakes on demand.
//!
//! To explain a wrong answer, run the same code under each [`Mistake`] and see which one gives it.

mod code;
mod instruction;
mod machine;
mod mistake;
mod run;

pub use code::{Code, Line};
pub use instruction::{Instruction, Opcode};
pub use machine::{State, Word};
pub use mistake::Mistake;
pub use run::{Ending, Step};
