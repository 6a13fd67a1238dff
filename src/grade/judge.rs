//! Runs one program on its cases.

use std::path::Path;
use std::time::{Duration, Instant};

use mvd_machine::{EventKind, InputFormat};
use mvd_source::{Message, message};
use rayon::prelude::*;

use super::find::{Case, Submission};
use super::{CaseResult, Rules, Verdict};
use crate::files::{self, ProgramFile};
use crate::program::Program;
use crate::runner::{Ending, Runner};
use crate::script::{self, Failure, Script};

/// How much a case may print beyond what is expected of it.
const MOST_EXTRA_OUTPUT: usize = 64 << 10;

pub(super) fn judge(
    submission: &Submission,
    rules: &Rules,
    on_result: &(dyn Fn() + Sync),
) -> Vec<CaseResult> {
    let path = submission.path.as_path();
    let timed = |case: String, run: &dyn Fn(&mut CaseResult) -> Result<Verdict, Message>| {
        let started = Instant::now();
        let mut result = CaseResult {
            program: path.to_owned(),
            case,
            verdict: Verdict::NoCases,
            input: Vec::new(),
            step: 0,
            time: Duration::ZERO,
        };
        result.verdict = run(&mut result).unwrap_or_else(Verdict::Failed);
        on_result();
        CaseResult { time: started.elapsed(), ..result }
    };
    if script::is_script(path) {
        return vec![timed(files::stem(path), &|result| run_script(path, rules, result))];
    }
    if submission.cases.is_empty() {
        return vec![timed(String::new(), &|_| Ok(Verdict::NoCases))];
    }
    let program = load(path, rules);
    submission
        .cases
        .par_iter()
        .map(|case| {
            timed(case.name.clone(), &|result| {
                run_case(program.as_ref().map_err(Clone::clone)?, case, rules, result)
            })
        })
        .collect()
}

fn load(path: &Path, rules: &Rules) -> Result<Program, Message> {
    let mut options = rules.options.clone();
    options.machine.skips_verifier = true;
    ProgramFile::read(path, rules.kind)?.program(&options)
}

fn run_script(path: &Path, rules: &Rules, result: &mut CaseResult) -> Result<Verdict, Message> {
    let script = Script::read(path)?;
    let program =
        load(&script.program_path(), &Rules { kind: Some(crate::kind::Kind::HACK), ..rules.clone() })?;
    let verdict;
    (verdict, result.step) = match script.run(program.machine.as_ref(), rules.step_limit) {
        Ok(steps) => (Verdict::Passed, steps),
        Err(Failure::Row { number, expected, got, step }) => {
            (Verdict::WrongLine { number, expected, got: Some(got) }, step)
        }
        Err(Failure::Other { why, step }) => (Verdict::Failed(why), step),
    };
    Ok(verdict)
}

fn run_case(
    program: &Program,
    case: &Case,
    rules: &Rules,
    result: &mut CaseResult,
) -> Result<Verdict, Message> {
    let format = program.machine.input_format();
    if let Some(path) = &case.input {
        result.input = format
            .split_bytes(&files::read_bytes(path)?)
            .map_err(|error| files::cannot_read(path, files::describe_undecodable(error)))?;
    }
    let path = case
        .expected
        .as_ref()
        .ok_or_else(|| message!("no-expected-output", name = format!("{}.out", case.name)))?;
    // Raw bytes have NULs, which would pass for UTF-16.
    let expected = if format == InputFormat::Bytes {
        files::read_bytes(path)?
    } else {
        files::read_text(path)?.0.into_bytes()
    };
    let mut runner = Runner::fed(program.machine.duplicate(), result.input.clone());
    let mut output = Vec::new();
    let mut prints = Vec::new();
    let ending = loop {
        let (stop, events) = runner.advance(rules.step_limit);
        for event in events {
            if let EventKind::Print(value) = event.kind
                && output.len() <= expected.len() + MOST_EXTRA_OUTPUT
            {
                value.print_to(&mut output);
                prints.push((output.len(), event.step));
            }
        }
        match runner.ending(stop, rules.step_limit) {
            None if output.len() <= expected.len() + MOST_EXTRA_OUTPUT => {}
            ending => break ending,
        }
    };
    result.step = runner.machine.steps();
    // A wrong line comes before a fault, but a missing line is the fault's doing.
    match (first_difference(&expected, &output), ending) {
        (Some(Verdict::WrongLine { number, expected, got: Some(got) }), _) => {
            let start: usize =
                output.split_inclusive(|&byte| byte == b'\n').take(number - 1).map(<[u8]>::len).sum();
            result.step =
                prints.iter().find(|&&(end, _)| end > start).map_or(result.step, |&(_, step)| step - 1);
            Ok(Verdict::WrongLine { number, expected, got: Some(got) })
        }
        (_, Some(Ending::Fault { address, message })) => Err(program.at_its_line(address, message)),
        (_, Some(Ending::StepLimit)) => Err(message!("step-limit", limit = rules.step_limit)),
        (_, None) => Err(message!("too-much-output")),
        (difference, Some(Ending::Halted)) => Ok(difference.unwrap_or(Verdict::Passed)),
    }
}

/// Blanks at the end of a line, and blank lines at the end, do not count.
fn first_difference(expected: &[u8], got: &[u8]) -> Option<Verdict> {
    let lines = |bytes| {
        <[u8]>::trim_ascii_end(bytes)
            .split_inclusive(|&byte| byte == b'\n')
            .map(<[u8]>::trim_ascii_end)
            .map(Some)
            .chain([None])
    };
    let (index, (expected, got)) =
        lines(expected).zip(lines(got)).enumerate().find(|(_, (expected, got))| expected != got)?;
    let text = |line: Option<&[u8]>| line.map(|line| String::from_utf8_lossy(line).into_owned());
    Some(Verdict::WrongLine { number: index + 1, expected: text(expected), got: text(got) })
}
