//! Runs one program on its cases.

mod diagnosis;
mod expectations;
mod output;
mod scripts;

use std::path::{Path, PathBuf};
use std::sync::{Arc, OnceLock};

use mvd_source::{Message, message};

use super::cases::{CaseKind, RunCase};
use super::submission::Submission;
use super::verdict::{CaseResult, FailureDetails, Verdict};
use crate::workbench::files::{self, Files};
use crate::workbench::program::{Build, FileLine, OpenOptions, Options, Program, Sources, build};
use crate::workbench::running::printout::Printout;
use crate::workbench::running::runner::{Ending, Runner};
use crate::workbench::running::work_meter::WorkMeter;
use crate::workbench::script;
use diagnosis::Diagnoser;
pub use scripts::{ScriptVerdict, try_script};

/// How many bytes a case may print beyond what is expected of it.
const MAX_EXTRA_OUTPUT: usize = 64 << 10;
/// Stands for the expected size where a case has no expected output.
const MAX_UNJUDGED_OUTPUT: usize = 1 << 20;
/// In characters.
const MAX_INPUT_SHOWN: usize = 2000;

#[derive(Clone, Debug)]
pub struct GradingOptions {
    pub options: Options,
    pub step_limit: u64,
}

pub struct Judge<'a> {
    files: &'a dyn Files,
    submission: &'a Submission,
    options: Options,
    step_limit: u64,
    /// The program is loaded once for all the cases that have no `.mem` file.
    without_setup: OnceLock<Result<Loaded, LoadError>>,
}

struct Loaded {
    program: Program,
    meter: WorkMeter,
    /// The guesses that were made in loading it, which may be why it fails.
    guesses: Vec<Message>,
    files_read: Arc<[PathBuf]>,
    /// Made when the first case fails.
    diagnoser: OnceLock<Diagnoser>,
}

struct LoadError {
    why: Message,
    files_read: Arc<[PathBuf]>,
    details: Arc<FailureDetails>,
}

impl<'a> Judge<'a> {
    pub fn new(files: &'a dyn Files, submission: &'a Submission, grading: &GradingOptions) -> Self {
        let mut options = grading.options.clone();
        // Its warnings decide no verdict, so it runs only to explain a failure.
        options.machine.skips_verifier = true;
        Self { files, submission, options, step_limit: grading.step_limit, without_setup: OnceLock::new() }
    }

    /// The result of the case at `index` and, if that is a script, the table that it made.
    pub async fn judge(&self, index: usize) -> (CaseResult, Option<String>) {
        let Submission { student, path, program, cases } = self.submission;
        let case = cases.get(index);
        let name = match case {
            Some(case) => case.name.clone(),
            None if script::is_script(path) => files::stem(path),
            None => String::new(),
        };
        let mut result = CaseResult::new(path.clone(), name, Verdict::NoCases);
        result.student = *student;
        result.column = case.and_then(|case| case.column);
        let mut table = None;
        match (program, case) {
            (Ok(program), Some(case)) => table = self.run(program, &case.kind, &mut result).await,
            (Ok(_), None) => {}
            (Err(why), _) => result.verdict = Verdict::Failed(why.clone()),
        }
        (result, table)
    }

    /// Fills in `result`, and returns the table of a script.
    async fn run(&self, program: &Path, case: &CaseKind, result: &mut CaseResult) -> Option<String> {
        if let CaseKind::Run(run) = case {
            result.setup.clone_from(&run.setup);
        }
        let with_setup = result.setup.clone().map(|setup| self.load(program, Some(setup)));
        let loaded = match &with_setup {
            Some(loaded) => loaded,
            None => self.without_setup.get_or_init(|| self.load(program, None)),
        };
        let loaded = match loaded {
            Ok(loaded) => loaded,
            Err(error) => {
                result.verdict = Verdict::Failed(error.why.clone());
                result.files_read = Arc::clone(&error.files_read);
                result.details = Some(Arc::clone(&error.details));
                return None;
            }
        };
        result.files_read = Arc::clone(&loaded.files_read);
        let mut details = FailureDetails { has_run: true, ..FailureDetails::default() };
        let mut table = None;
        match case {
            CaseKind::Script(script) => {
                let outcome =
                    try_script(self.files, script, loaded.program.machine.as_ref(), self.step_limit).await;
                result.verdict = outcome.verdict;
                result.step = outcome.step;
                result.script = Some(script.clone());
                result.notes.extend(outcome.note);
                table = Some(outcome.table);
            }
            CaseKind::Run(run) => {
                let verdict = self.run_to_the_end(loaded, run, result, &mut details).await;
                result.verdict = verdict.unwrap_or_else(Verdict::Failed);
            }
        }
        let sources = &loaded.program.sources;
        result.notes.extend(sources.environment.found.iter().chain(sources.warnings()).cloned());
        if result.verdict.is_failure() {
            result.notes.extend(loaded.guesses.iter().cloned());
            if result.student.is_some() {
                let diagnoser = loaded.diagnoser.get_or_init(|| Diagnoser::new(sources, &self.options));
                diagnoser.explain(result, &mut details).await;
                result.details = Some(Arc::new(details));
            }
        }
        table
    }

    fn load(&self, path: &Path, setup: Option<PathBuf>) -> Result<Loaded, LoadError> {
        let is_scripted = self.submission.cases.iter().any(|case| matches!(case.kind, CaseKind::Script(_)));
        let kind =
            if is_scripted { script::kind_to_load(path, self.options.kind) } else { self.options.kind };
        let open_options =
            OpenOptions { disks: self.options.disks.clone(), case: setup, ..OpenOptions::default() };
        let sources = Sources::open_with(self.files, path, kind, &open_options).map_err(|why| LoadError {
            why,
            files_read: Arc::default(),
            details: Arc::default(),
        })?;
        let files_read = sources.files_read(None).into();
        let built = build(&sources, &self.options);
        let guesses = guesses_of(&built);
        let details = Arc::new(diagnosis::of_load_error(&built));
        match built.into_program() {
            Ok(program) => {
                let meter = WorkMeter::on(program.machine.as_ref());
                Ok(Loaded { program, meter, guesses, files_read, diagnoser: OnceLock::new() })
            }
            Err(why) => Err(LoadError { why, files_read, details }),
        }
    }

    /// An error is a failure that is not a wrong output or value.
    async fn run_to_the_end(
        &self,
        loaded: &Loaded,
        case: &RunCase,
        result: &mut CaseResult,
        details: &mut FailureDetails,
    ) -> Result<Verdict, Message> {
        let program = &loaded.program;
        let format = program.machine.input_format();
        let undecodable = |path, error| files::cannot_read(path, files::describe_undecodable(error));
        if let Some(path) = &case.input {
            let bytes = files::read_bytes(self.files, path)?;
            result.input = files::split_input(format, &bytes).map_err(|error| undecodable(path, error))?;
            details.input = output::excerpt_of_text(&bytes, MAX_INPUT_SHOWN);
        }
        let setup = program.sources.environment.setup.as_ref();
        case.check_expects_something(&result.case, setup)?;
        let decodings = match &case.expected {
            Some(path) => files::decodings_of_output(format, &files::read_bytes(self.files, path)?)
                .map_err(|error| undecodable(path, error))?,
            None => Vec::new(),
        };

        let expected_size = decodings.iter().map(Vec::len).max().unwrap_or(MAX_UNJUDGED_OUTPUT);
        let mut printout = Printout::up_to(expected_size + MAX_EXTRA_OUTPUT);
        let mut runner = Runner::with_input(program.machine.duplicate(), result.input.clone())
            .with_meter(loaded.meter.clone());
        let ending = runner.run_async(self.step_limit, &mut printout).await;
        result.step = runner.machine.steps();

        let difference = output::compare(&decodings, &printout.bytes);
        if let Some(difference) = &difference {
            details.output.clone_from(&difference.rows);
        }
        // A wrong line comes before a fault, but a line that is missing is the fault's doing.
        if let Some(difference) = &difference
            && let Some(step) = difference.step_that_prints_it(&printout)
        {
            result.step = step;
            return Ok(difference.verdict.clone());
        }
        let mut stopped_at = |address, why: Message| {
            details.stopped_at = diagnosis::excerpt_at_address(program, address);
            details.fault = Some(why.clone());
            program.at_its_line(address, why)
        };
        match ending {
            Ok(Ending::Fault { address, message }) => Err(stopped_at(address, message)),
            Ok(Ending::StepLimit) if result.step < self.step_limit => {
                Err(stopped_at(runner.machine.next_address(), message!("too-much-work")))
            }
            Ok(Ending::StepLimit) => {
                details.fault = Some(message!("does-not-end"));
                Err(message!("step-limit", limit = self.step_limit))
            }
            Err(_) => Err(message!("too-much-output")),
            Ok(Ending::Halted) => {
                let unmet = match setup {
                    Some(setup) => expectations::first_unmet(self.files, setup, runner.machine.as_ref())?,
                    None => None,
                };
                Ok(difference.map(|difference| difference.verdict).or(unmet).unwrap_or(Verdict::Passed))
            }
        }
    }
}

/// The loader of modules warns where it had to guess, and a folder may have taken old code for a source.
fn guesses_of(Build { sources, problems, .. }: &Build) -> Vec<Message> {
    let mut guesses = Vec::new();
    if sources.kind.has_modules() {
        for problem in problems {
            let FileLine { file, line } = sources.line_of(problem.at);
            let path = files::shown(&sources.files[file].path);
            guesses.push(files::at_line(&path, line, problem.message.clone()));
        }
    }
    guesses.extend(sources.environment.about_shadowed());
    guesses
}
