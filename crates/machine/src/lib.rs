//! The virtual machines, behind one interface: [`Machine`].
//!
//! Each machine is a folder with the same files: `instruction` (the table), `load`, `execute`,
//! `explain` and `frames`. It exports only its [`Definition`].

mod common;
mod hack;
mod interface;
mod mvd;
mod mvn;
mod tm;
mod typed;

pub use hack::HACK;
pub use interface::*;
pub use mvd::MVD;
pub use mvn::{MVN, MVN_ASSEMBLY, MvnNames};
pub use tm::{TM, TmDialogue};
pub use typed::TYPED;
