//! Runs one program on its cases.

use std::path::{Path, PathBuf};
use std::sync::OnceLock;
use std::time::Duration;

use mvd_machine::{Event, EventKind, Machine};
use mvd_source::{Message, message};

use super::cases::{Check, Run};
use super::expectations;
use super::plan::Submission;
use super::verdict::{CaseResult, Verdict};
use crate::workbench::files::{self, Files};
use crate::workbench::program::{FileLine, OpenOptions, Options, Problem, Program, Sources, build};
use crate::workbench::running::runner::{Ending, Host, Runner};
use crate::workbench::running::work_meter::WorkMeter;
use crate::workbench::script::{self, Failure, Script, ScriptRun};

/// How much a case may print beyond what is expected of it.
const MAX_EXTRA_OUTPUT: usize = 64 << 10;
const MAX_UNJUDGED_OUTPUT: usize = 1 << 20;

#[derive(Clone, Debug)]
pub struct GradingOptions {
    pub options: Options,
    pub step_limit: u64,
}

/// A submission, which is loaded once for all the cases that do not set it up their own way.
pub struct Judge<'a> {
    files: &'a dyn Files,
    submission: &'a Submission,
    options: Options,
    step_limit: u64,
    plain: OnceLock<Result<Loaded, Message>>,
}

struct Loaded {
    program: Program,
    meter: WorkMeter,
    /// The guesses that were made in loading it, which may be why it fails.
    guesses: Vec<Message>,
}

impl<'a> Judge<'a> {
    pub fn new(files: &'a dyn Files, submission: &'a Submission, rules: &GradingOptions) -> Self {
        let mut options = rules.options.clone();
        options.machine.skips_verifier = true;
        Self { files, submission, options, step_limit: rules.step_limit, plain: OnceLock::new() }
    }

    fn load(&self, path: &Path, case: Option<PathBuf>) -> Result<Loaded, Message> {
        let is_scripted = self.submission.cases.iter().any(|case| matches!(case.check, Check::Script(_)));
        let kind =
            if is_scripted { script::kind_to_load(path, self.options.kind) } else { self.options.kind };
        let open_options = OpenOptions { disks: self.options.disks.clone(), case, ..OpenOptions::default() };
        let sources = Sources::open_with(self.files, path, kind, &open_options)?;
        let built = build(&sources, &self.options);
        let place = |problem: &Problem| {
            let FileLine { file, line } = sources.line_of(problem.at);
            files::at_line(&files::shown(&sources.files[file].path), line, problem.message.clone())
        };
        let guesses = built.problems.iter().filter(|_| sources.kind.has_modules()).map(place);
        let guesses = guesses.chain(sources.environment.about_shadowed()).collect();
        let program = built.into_program()?;
        Ok(Loaded { meter: WorkMeter::on(program.machine.as_ref()), program, guesses })
    }

    /// The result of the case at `index` and, if that is a script, the table that it made.
    pub async fn judge(&self, index: usize) -> (CaseResult, Option<String>) {
        let Submission { student, path, cases, .. } = self.submission;
        let case = cases.get(index);
        let of_script = script::is_script(path).then(|| files::stem(path));
        let mut result = CaseResult {
            student: *student,
            column: case.and_then(|case| case.column),
            program: path.clone(),
            case: case.map(|case| case.name.clone()).or(of_script).unwrap_or_default(),
            verdict: Verdict::NoCases,
            script: None,
            setup: None,
            notes: Vec::new(),
            input: Vec::new(),
            step: 0,
            time: Duration::ZERO,
        };
        let (program, check) = match (&self.submission.program, case) {
            (Ok(program), Some(case)) => (program, &case.check),
            (Ok(_), None) => return (result, None),
            (Err(verdict), _) => return (CaseResult { verdict: verdict.clone(), ..result }, None),
        };
        result.setup = if let Check::Run(run) = check { run.setup.clone() } else { None };
        let own = result.setup.clone().map(|setup| self.load(program, Some(setup)));
        let loaded = match own.as_ref().unwrap_or_else(|| self.plain.get_or_init(|| self.load(program, None)))
        {
            Ok(loaded) => loaded,
            Err(why) => return (CaseResult { verdict: Verdict::Failed(why.clone()), ..result }, None),
        };
        let mut table = None;
        match check {
            Check::Script(script) => {
                let run =
                    try_script(self.files, script, loaded.program.machine.as_ref(), self.step_limit).await;
                (result.verdict, result.step, table) = (run.verdict, run.step, Some(run.table));
                result.script = Some(script.clone());
                result.notes.extend(run.note);
            }
            Check::Run(run) => {
                result.verdict = self.run_case(loaded, run, &mut result).await.unwrap_or_else(Verdict::Failed)
            }
        }
        let sources = &loaded.program.sources;
        result.notes.extend(sources.environment.found.iter().chain(sources.warnings()).cloned());
        result.notes.extend(loaded.guesses.iter().filter(|_| result.verdict.is_failure()).cloned());
        (result, table)
    }

    async fn run_case(
        &self,
        Loaded { program, meter, .. }: &Loaded,
        Run { input, expected, .. }: &Run,
        result: &mut CaseResult,
    ) -> Result<Verdict, Message> {
        let Self { files, step_limit, .. } = *self;
        let format = program.machine.input_format();
        if let Some(path) = input {
            result.input = files::split_input(format, &files::read_bytes(files, path)?)
                .map_err(|error| files::cannot_read(path, files::describe_undecodable(error)))?;
        }
        let setup = program.sources.environment.setup.as_ref();
        let readings = match (expected, setup) {
            (Some(path), _) => files::decodings_of_output(format, &files::read_bytes(files, path)?)
                .map_err(|error| files::cannot_read(path, files::describe_undecodable(error)))?,
            (None, Some(setup)) if !setup.wanted.is_empty() || !setup.wanted_disks.is_empty() => Vec::new(),
            (None, Some(setup)) => {
                return Err(message!("case-wants-nothing", case = files::name(&setup.path)));
            }
            (None, None) => {
                return Err(message!("no-expected-output", name = format!("{}.out", result.case)));
            }
        };
        let mut runner = Runner::fed(program.machine.duplicate(), result.input.clone()).paying(meter.clone());
        let mut captured = CapturedOutput {
            room: readings.iter().map(Vec::len).max().unwrap_or(MAX_UNJUDGED_OUTPUT) + MAX_EXTRA_OUTPUT,
            bytes: Vec::new(),
            prints: Vec::new(),
        };
        let ending = runner.run_in_turns(step_limit, &mut captured).await.ok();
        let CapturedOutput { bytes: output, prints, .. } = captured;
        result.step = runner.machine.steps();
        // The reading that agrees for longest is the one that was meant.
        let line = |difference: &Option<Verdict>| {
            if let Some(Verdict::WrongLine { number, .. }) = difference { *number } else { usize::MAX }
        };
        let difference = readings
            .iter()
            .rev()
            .map(|reading| first_difference(reading, &output))
            .max_by_key(line)
            .flatten();
        // A wrong line comes before a fault, but a missing line is the fault's doing.
        match (difference, ending) {
            (Some(Verdict::WrongLine { number, expected, got: Some(got) }), _) => {
                let start: usize =
                    output.split_inclusive(|&byte| byte == b'\n').take(number - 1).map(<[u8]>::len).sum();
                result.step =
                    prints.iter().find(|&&(end, _)| end > start).map_or(result.step, |&(_, step)| step - 1);
                Ok(Verdict::WrongLine { number, expected, got: Some(got) })
            }
            (_, Some(Ending::Fault { address, message })) => Err(program.at_its_line(address, message)),
            (_, Some(Ending::StepLimit)) if result.step < step_limit => {
                Err(program.at_its_line(runner.machine.next_address(), message!("too-much-work")))
            }
            (_, Some(Ending::StepLimit)) => Err(message!("step-limit", limit = step_limit)),
            (_, None) => Err(message!("too-much-output")),
            (difference, Some(Ending::Halted)) => {
                let unmet = setup
                    .map(|setup| expectations::first_unmet(files, setup, runner.machine.as_ref()))
                    .transpose()?;
                Ok(difference.or(unmet.flatten()).unwrap_or(Verdict::Passed))
            }
        }
    }
}

/// What came of a script.
pub struct ScriptVerdict {
    pub verdict: Verdict,
    /// The step at which it fell.
    pub step: u64,
    pub note: Option<Message>,
    table: String,
}

pub async fn try_script(
    files: &dyn Files,
    script: &Script,
    start: &dyn Machine,
    step_limit: u64,
) -> ScriptVerdict {
    /// The scripts of projects 7 and 8 stop on purpose in the middle of a run, after a few hundred steps.
    const LONG_RUN: u64 = 10_000;
    let ScriptRun { outcome, table, has_ended } = script::run(files, script, start, step_limit).await;
    let (verdict, step) = match outcome {
        Ok(steps) => (Verdict::Passed, steps),
        Err(Failure::Row { number, expected, got, step }) => {
            (Verdict::WrongLine { number, expected, got: Some(got) }, step)
        }
        Err(Failure::Other { why, step }) => (Verdict::Failed(why), step),
    };
    let was_cut_short = matches!(verdict, Verdict::WrongLine { .. }) && !has_ended && step >= LONG_RUN;
    ScriptVerdict {
        verdict,
        step,
        note: was_cut_short.then(|| message!("script-cut-short", steps = step)),
        table,
    }
}

/// What a run has printed, which may take so many bytes.
struct CapturedOutput {
    room: usize,
    bytes: Vec<u8>,
    /// Where each print ends, and its step.
    prints: Vec<(usize, u64)>,
}

struct TooMuchOutput;

impl Host for CapturedOutput {
    type Error = TooMuchOutput;

    fn after_stretch(&mut self, _machine: &dyn Machine, events: Vec<Event>) -> Result<(), TooMuchOutput> {
        for event in events {
            if let EventKind::Print(value) = event.kind {
                value.print_to(&mut self.bytes);
                self.prints.push((self.bytes.len(), event.step));
            }
            if self.bytes.len() > self.room {
                return Err(TooMuchOutput);
            }
        }
        Ok(())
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
