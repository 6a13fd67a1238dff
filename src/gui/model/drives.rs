use crate::platform::drives::DriveKeeper;

/// What the window knows of the files behind the open document's disks.
#[derive(Default)]
pub struct Drives {
    pub keeper: DriveKeeper,
    /// The scene that was last saved.
    pub saved: u64,
    /// A teacher who looks into a failure is still grading, which writes no file.
    pub are_for_grading: bool,
}
