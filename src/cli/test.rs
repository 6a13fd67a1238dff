//! `mvd test`

use indicatif::ProgressBar;
use mvd_source::message;

use super::arguments::Test;
use super::{Context, Exit, Failure, Outcome, print};
use crate::files;
use crate::grade::{self, Rules, Submission, Verdict, reports};

pub(super) fn test(arguments: &Test, context: &Context) -> Outcome {
    let submissions = grade::find(&arguments.paths, arguments.cases.as_deref())?;
    let rules = Rules {
        kind: context.common.kind,
        options: context.common.options(),
        step_limit: arguments.max_steps,
    };
    // It draws only on a terminal.
    let progress = ProgressBar::new(submissions.iter().map(Submission::size).sum::<usize>() as u64);
    let results = grade::grade(&submissions, &rules, &|| progress.inc(1));
    progress.finish_and_clear();
    // The files and the status matter even if nobody reads the table to its end.
    if let Err(failure @ Failure::Unusable(_)) = print(reports::table(&results, context.locale).as_bytes()) {
        return Err(failure);
    }
    arguments
        .junit
        .iter()
        .try_for_each(|path| files::write(path, &reports::junit(&results, context.locale)))?;
    arguments.csv.iter().try_for_each(|path| files::write(path, &reports::csv(&results, context.locale)))?;
    if results.iter().all(|result| result.verdict == Verdict::NoCases) {
        return Err(message!("nothing-to-test").into());
    }
    Ok(if results.iter().any(|result| result.verdict.is_failure()) { Exit::Rejected } else { Exit::Done })
}
