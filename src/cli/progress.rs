//! The progress bar and the Ctrl+C of a command that runs a student's program many times.

use std::sync::atomic::{AtomicBool, Ordering};

use indicatif::{ProgressBar, ProgressStyle};
use mvd_source::message;

use super::outcome::{Exit, Failure};
use super::report;
use crate::workbench::compiler_test::{Progress, TestError};
use crate::workbench::locale::Locale;

static IS_INTERRUPTED: AtomicBool = AtomicBool::new(false);

/// It draws only on a terminal.
pub struct Bar {
    bar: ProgressBar,
    locale: Locale,
}

impl Bar {
    /// Takes the bar off the screen while `print` writes there.
    pub fn while_hidden<T>(&self, print: impl FnOnce() -> T) -> T {
        self.bar.suspend(print)
    }

    pub fn show(&self, Progress { done, total, doing }: Progress) {
        self.bar.set_length(total as u64);
        self.bar.set_position(done as u64);
        self.bar.set_message(self.locale.say(&doing));
    }
}

/// Runs `test` under a progress bar, and reports its error. Ctrl+C only sets the flag that `test` is
/// given, so that it can end the student's process and put their files back.
pub fn with_progress<T>(
    locale: Locale,
    test: impl FnOnce(&AtomicBool, &Bar) -> Result<T, TestError>,
) -> Result<T, Failure> {
    ctrlc::set_handler(|| IS_INTERRUPTED.store(true, Ordering::Relaxed))
        .map_err(|error| message!("try-cannot-start", program = "mvd", why = error.to_string()))?;
    let bar = ProgressBar::no_length();
    bar.set_style(ProgressStyle::with_template("{bar:30} {pos}/{len} {wide_msg}").unwrap_or(bar.style()));
    let bar = Bar { bar, locale };
    let outcome = test(&IS_INTERRUPTED, &bar);
    bar.bar.finish_and_clear();
    outcome.map_err(|error| match error {
        TestError::Interrupted => Failure::Quiet(Exit::Interrupted),
        TestError::Unusable(lines) => {
            if let Some((problem, evidence)) = lines.split_first() {
                report::error(&locale.say(problem), None, locale);
                evidence.iter().for_each(|line| report::line(&locale.sentence(line)));
            }
            Failure::Quiet(Exit::Usage)
        }
    })
}
