//! What the window holds: the open document, its run, and the work that goes on beside them.

mod buffer;
mod building;
mod comparison;
mod document;
mod drives;
mod grading;
mod journey;
mod recovery;
mod serial;
mod session;
mod trial;
mod workspace;

pub use comparison::{Comparison, Guide};
pub use document::{Document, Trouble, UnsavedText};
pub use drives::Drives;
pub use grading::{Grading, Inspection};
pub use journey::{Journey, route_of};
pub use recovery::{draft_of, recover};
pub use session::Session;
pub use trial::{Trial, TrialRequest};
pub use workspace::Workspace;
