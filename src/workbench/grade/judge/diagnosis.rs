//! Looks for the cause of a student's failure, with the verifier and the checker that the debugger uses.

use mvd_machine::{Event, Machine};
use mvd_source::{Message, shorten};

use crate::workbench::grade::verdict::{CaseResult, CodeExcerpt, Diagnosis, FailureDetails};
use crate::workbench::program::{Build, FileLine, Options, Problem, Program, Sources, build};
use crate::workbench::running::runner::{Host, Runner};
use crate::workbench::running::work_meter::WorkMeter;

const MAX_VERIFIER_FINDINGS: usize = 3;
/// A checked run is much slower than a plain one, and a mistake nearly always shows early.
const MAX_CHECKED_STEPS: u64 = 20_000;
/// A larger program is not kept in memory for a link to its failure.
const MAX_LINKED_BYTES: usize = 256 << 10;
/// How many lines of code are shown on each side of the one that is meant.
const CONTEXT_LINES: usize = 3;
/// In characters.
const MAX_LINE_SHOWN: usize = 160;

pub struct Diagnoser {
    of_verifier: Vec<Diagnosis>,
    /// The program, loaded with the checker on.
    checked: Option<(Program, WorkMeter)>,
    linkable: Option<Sources>,
}

impl Diagnoser {
    pub fn new(sources: &Sources, options: &Options) -> Self {
        let mut options = options.clone();
        options.machine.skips_verifier = false;
        options.machine.check = true;
        let Build { program, problems, .. } = build(sources, &options);
        let diagnose = |problem: &Problem| Diagnosis {
            message: problem.with_its_hint(),
            code: Some(excerpt(sources, sources.line_of(problem.at))),
        };
        let size: usize = sources.files.iter().map(|file| file.text.len()).sum();
        Self {
            of_verifier: problems.iter().take(MAX_VERIFIER_FINDINGS).map(diagnose).collect(),
            checked: program.map(|program| {
                let meter = WorkMeter::on(program.machine.as_ref());
                (program, meter)
            }),
            linkable: (size <= MAX_LINKED_BYTES).then(|| sources.clone()),
        }
    }

    pub async fn explain(&self, result: &CaseResult, details: &mut FailureDetails) {
        details.of_verifier.clone_from(&self.of_verifier);
        details.sources.clone_from(&self.linkable);
        let Some((program, meter)) = &self.checked else { return };
        let mut machine = program.machine.duplicate();
        if let Some(script) = &result.script
            && script.set_up(machine.as_mut()).is_err()
        {
            return;
        }
        // What the program does after it has already gone wrong cannot be the cause.
        let last_step = (result.step + 1).min(MAX_CHECKED_STEPS);
        let mut runner = Runner::with_input(machine, result.input.clone()).with_meter(meter.clone());
        let mut host = FirstSuspicion(None);
        // How the run ends is known already.
        let _ = runner.run_async(last_step, &mut host).await;
        details.of_checker = host
            .0
            .map(|(address, message)| Diagnosis { message, code: excerpt_at_address(program, address) });
    }
}

/// Ends a run at its first suspect instruction, and keeps that instruction's address and the warning.
struct FirstSuspicion(Option<(usize, Message)>);

impl Host for FirstSuspicion {
    type Error = ();

    fn before_stretch(&mut self, machine: &dyn Machine) {
        self.0 = machine.suspicion().map(|suspicion| (machine.next_address(), suspicion.message));
    }

    fn after_stretch(&mut self, _machine: &dyn Machine, _events: Vec<Event>) -> Result<(), ()> {
        if self.0.is_some() { Err(()) } else { Ok(()) }
    }
}

/// The place of the first error of a build, if it has one.
pub fn of_load_error(Build { sources, problems, .. }: &Build) -> FailureDetails {
    let error = problems.iter().find(|problem| problem.is_error());
    let stopped_at = error.map(|error| excerpt(sources, sources.line_of(error.at)));
    FailureDetails { stopped_at, ..FailureDetails::default() }
}

pub fn excerpt_at_address(program: &Program, address: usize) -> Option<CodeExcerpt> {
    program.file_line_at(address).map(|line| excerpt(&program.sources, line))
}

fn excerpt(sources: &Sources, FileLine { file, line }: FileLine) -> CodeExcerpt {
    let file = &sources.files[file];
    let last_line = file.lines.line(file.text.trim_end().len());
    let numbers = line.saturating_sub(CONTEXT_LINES).max(1)..=last_line.min(line + CONTEXT_LINES);
    let text = |number| shorten(&file.line(number).trim_end().replace('\t', "    "), MAX_LINE_SHOWN);
    CodeExcerpt { file: file.name(), line, lines: numbers.map(|number| (number, text(number))).collect() }
}
