//! The window's state for the files that hold the contents of a machine's disks.

use crate::platform::drives::DriveKeeper;

/// What the window knows of the files behind the open document's disks.
#[derive(Default)]
pub struct Drives {
    pub keeper: DriveKeeper,
    /// The serial of the machine state whose disks were last saved.
    pub saved: u64,
    /// Whether the run was opened from the grade book. Grading writes no file, even while the teacher debugs
    /// a failure.
    pub are_for_grading: bool,
}
