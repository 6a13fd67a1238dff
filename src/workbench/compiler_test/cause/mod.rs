//! One cause for each bug: `fingerprint` decides which failures belong together, and `explanation`
//! gathers what the user is shown of one. `suspect` finds where to look in code that is unlike ours.

mod explanation;
mod fingerprint;
mod suspect;

pub use explanation::Cause;
pub use fingerprint::Fingerprint;
