//! What the window holds: the open document, its run, and the work that goes on beside them.

mod building;
mod comparison;
mod compiler_test;
mod drives;
mod grading;
mod practice;
mod recovery;
mod session;
mod tools;
mod vm_test;
mod workspace;

pub use building::MAX_BYTES_BUILT_AT_ONCE;
pub use comparison::{Comparison, Guide};
pub use compiler_test::{CompilerTest, CompilerTestRequest};
pub use drives::Drives;
pub use grading::{ChosenSheet, Grading, GradingAction, Inspection};
pub use practice::{Activity, Practice, Presented, SidePane, Translation};
pub use recovery::{draft_of, recover};
pub use session::Session;
pub use tools::Tools;
pub use vm_test::{KitLayout, VmTest};
pub use workspace::{RunChange, Workspace};
