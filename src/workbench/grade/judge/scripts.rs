//! Turns the run of a script into a verdict.

use mvd_machine::Machine;
use mvd_source::{Message, message};

use crate::workbench::files::Files;
use crate::workbench::grade::verdict::Verdict;
use crate::workbench::script::{self, Failure, Script, ScriptRun};

/// The scripts of projects 7 and 8 compare on purpose in the middle of a run, after a few hundred
/// steps. Past this many, a program that has not ended was more likely given too few.
const LONG_RUN: u64 = 10_000;

pub struct ScriptVerdict {
    pub verdict: Verdict,
    /// The step at which the verdict was reached.
    pub step: u64,
    pub note: Option<Message>,
    pub(super) table: String,
}

pub async fn try_script(
    files: &dyn Files,
    script: &Script,
    start: &dyn Machine,
    step_limit: u64,
) -> ScriptVerdict {
    let ScriptRun { outcome, table, has_ended } = script::run(files, script, start, step_limit).await;
    let (verdict, step) = match outcome {
        Ok(steps) => (Verdict::Passed, steps),
        Err(Failure::Row { number, expected, got, step }) => {
            (Verdict::WrongLine { number, expected, got: Some(got) }, step)
        }
        Err(Failure::Other { why, step }) => (Verdict::Failed(why), step),
    };
    let was_cut_short = matches!(verdict, Verdict::WrongLine { .. }) && !has_ended && step >= LONG_RUN;
    let note = was_cut_short.then(|| message!("script-cut-short", steps = step));
    ScriptVerdict { verdict, step, note, table }
}
