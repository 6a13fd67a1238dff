//! Writes a grade book out.

mod csv;
mod feedback;
mod junit;
mod marks;
mod platform_sheet;
mod table;

pub use csv::{cases_csv, exercises_csv, grades_csv};
pub use feedback::Feedback;
pub use junit::junit;
pub use marks::{parse_mark, spell_mark, spell_number};
pub use platform_sheet::PlatformSheet;
pub use table::table;
