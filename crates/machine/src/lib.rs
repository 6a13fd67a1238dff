//! The virtual machines of MVD Studio, behind one interface: [`Machine`].
//!
//! A [`Definition`], such as [`MVD`] or [`TM`], loads a text and gives a machine that is ready to run:
//!
//! ```
//! use mvd_machine::{Breakpoints, EventKind, Io, MVD, Options, Stop, Value};
//! use mvd_source::Diagnostics;
//!
//! let text = "START \n RD \n LDC 2 \n MULT \n PRN \n HLT";
//! let mut diagnostics = Diagnostics::default();
//! let mut machine = MVD.load(text, &Options::default(), None, &mut diagnostics).expect("the text loads");
//!
//! let input = ["21".to_owned()];
//! let mut io = Io::closed(&input);
//! assert_eq!(machine.run(&mut io, 1000, Breakpoints::NONE), Stop::Halted);
//! assert_eq!(machine.steps(), 6);
//! assert_eq!(io.into_events()[1].kind, EventKind::Print(Value::Integer(42)));
//! ```
//!
//! In the source, each machine is a folder, and a file's name means the same in all of them:
//!
//! | File | Job |
//! |---|---|
//! | `instruction` | the table of instructions |
//! | `load` | from text to code |
//! | `state` | the registers and the memory |
//! | `execute` | what one instruction does: the *plain path*, and the definition of the machine |
//! | `fast` | the *fast path*, which runs many ordinary instructions at once (`docs/fast-paths.md`) |
//! | `verify` | warnings found without running the code |
//! | `check` | warnings found while it runs, each a [`Suspicion`] |
//! | `explain` | the sentence about the next instruction |
//! | `frames` | the [`View`] of the stack and the memory |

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
