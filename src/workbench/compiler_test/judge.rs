//! Whether a compiler's decision to one program is right.

use mvd_machine::{Machine, Place};
use mvd_source::{Message, message};

use super::profile::Decision;
use super::suite::{CaseProgram, kind_of};
use crate::workbench::program::{Options, Program, Sources, build};
use crate::workbench::running::printout::{Printout, TooMuchOutput};
use crate::workbench::running::runner::{Ending, Runner, Unattended};
use crate::workbench::running::work_meter::WorkMeter;
use crate::workbench::testgen::{PROMPT, TestLanguage, TestProgram};

/// A program runs at most 600 commands, so this leaves hundreds of instructions for each.
const STEP_LIMIT: u64 = 300_000;

/// The Jack OS takes thousands of steps to print a number.
pub fn step_limit(language: TestLanguage) -> u64 {
    if language == TestLanguage::Jack { 20 * STEP_LIMIT } else { STEP_LIMIT }
}

#[derive(Clone, Debug, PartialEq)]
pub enum Verdict {
    WrongOutput,
    Fault(Message),
    Endless,
    BadCode(Message),
    Rejected,
    Crashed(Message),
    Hung(Message),
    Accepted,
    WrongLine { said: usize, right: usize },
}

/// Failures of different families are taken for different bugs.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum FailureKind {
    WrongCode,
    /// The code is right if the variables are kept apart from the stack.
    Addresses,
    NoCode,
    Accepted,
    WrongLine,
    /// The same program passed when it was compiled again.
    Unstable,
}

#[derive(Clone, Debug, PartialEq)]
pub struct Failure {
    pub verdict: Verdict,
    pub kind: FailureKind,
    pub code: Option<String>,
    pub output: Vec<String>,
    /// What the compiler said.
    pub said: String,
}

impl Verdict {
    /// What the JSON calls it.
    pub fn id(&self) -> &'static str {
        match self {
            Self::WrongOutput => "wrong-output",
            Self::Fault(_) => "fault",
            Self::Endless => "endless",
            Self::BadCode(_) => "bad-code",
            Self::Rejected => "rejected",
            Self::Crashed(_) => "crash",
            Self::Hung(_) => "hang",
            Self::Accepted => "accepted",
            Self::WrongLine { .. } => "wrong-line",
        }
    }

    pub fn is_of_a_run(&self) -> bool {
        matches!(self, Self::WrongOutput | Self::Fault(_) | Self::Endless)
    }
}

impl Failure {
    fn new(verdict: Verdict, kind: FailureKind, said: &str) -> Self {
        Self { verdict, kind, code: None, output: Vec::new(), said: said.to_owned() }
    }

    /// Whether `other` can be the same bug, seen in a smaller program.
    pub fn resembles(&self, other: &Self) -> bool {
        let (mine, theirs) = (&self.verdict, &other.verdict);
        self.kind == other.kind && (mine.id() == theirs.id() || mine.is_of_a_run() && theirs.is_of_a_run())
    }
}

/// `None` is a pass.
pub fn judge(subject: &CaseProgram, decision: &Decision) -> Option<Failure> {
    Some(match (subject, decision) {
        (_, Decision::Hung(ending)) => {
            Failure::new(Verdict::Hung(ending.describe()), FailureKind::NoCode, "")
        }
        (_, Decision::Crashed(how, said)) => {
            Failure::new(Verdict::Crashed(how.clone()), FailureKind::NoCode, &said.text)
        }
        (CaseProgram::Valid(_), Decision::Rejected(said)) => {
            Failure::new(Verdict::Rejected, FailureKind::NoCode, &said.text)
        }
        (CaseProgram::Valid(program), Decision::Accepted(code, _)) => judge_code(program, code.as_ref()?)?,
        (CaseProgram::Invalid(..), Decision::Accepted(..)) => {
            Failure::new(Verdict::Accepted, FailureKind::Accepted, "")
        }
        (CaseProgram::Invalid(_, allowed), Decision::Rejected(said)) => {
            let is_near = said.lines.iter().chain(&said.numbers).any(|line| allowed.contains(line));
            let verdict = Verdict::WrongLine {
                said: *said.lines.first().filter(|_| !is_near)?,
                right: *allowed.start(),
            };
            Failure::new(verdict, FailureKind::WrongLine, &said.text)
        }
    })
}

pub fn code_sources(language: TestLanguage, code: &str) -> Sources {
    let kind = kind_of(language).code();
    Sources::of_text(format!("{}.{}", language.stem(), kind.extensions[0]), code, kind)
}

pub fn input_of(program: &TestProgram) -> Vec<String> {
    let end = if program.language == TestLanguage::Jack { "\n" } else { "" };
    program.expected.input.iter().map(|value| format!("{value}{end}")).collect()
}

pub fn judge_code(program: &TestProgram, code: &str) -> Option<Failure> {
    let mut options = Options::default();
    options.machine.skips_verifier = true;
    let failure = |verdict, kind, output| Failure {
        code: Some(code.to_owned()),
        output,
        ..Failure::new(verdict, kind, "")
    };
    let loaded = match build(&code_sources(program.language, code), &options).into_program() {
        Ok(loaded) => loaded,
        Err(why) => return Some(failure(Verdict::BadCode(why), FailureKind::WrongCode, Vec::new())),
    };
    let (verdict, output) = run(program, &loaded, loaded.machine.duplicate())?;
    let is_address_bug = program.language == TestLanguage::Lpd && is_right_with_stack_moved(program, &loaded);
    Some(failure(
        verdict,
        if is_address_bug { FailureKind::Addresses } else { FailureKind::WrongCode },
        output,
    ))
}

/// Whether MVD code runs right once its stack is far above its variables.
fn is_right_with_stack_moved(program: &TestProgram, loaded: &Program) -> bool {
    let Some(machine) = with_stack_moved(loaded) else { return false };
    let height_at_start = machine.stack_height();
    let mut runner = Runner::fed(machine.duplicate(), input_of(program));
    run(program, loaded, machine).is_none()
        && runner.run(STEP_LIMIT, &mut Unattended).is_ok()
        && runner.machine.stack_height() >= height_at_start
}

/// The MVD after its START, with the stack far above any variable.
fn with_stack_moved(loaded: &Program) -> Option<Box<dyn Machine>> {
    const STACK_BASE: usize = 1000;
    let mut runner = Runner::fed(loaded.machine.duplicate(), Vec::new());
    runner.advance(1);
    let mut machine = runner.machine;
    let top = machine.registers().iter().position(|register| register.name == "s")?;
    machine.write(Place::Register(top), &STACK_BASE.to_string()).ok()?;
    // Code that pops too much, like SUB in the place of INV, must not find harmless zeros there.
    for cell in STACK_BASE - 16..=STACK_BASE {
        machine.write(Place::Cell(cell), "12345").ok()?;
    }
    Some(machine)
}

/// What is wrong with the run, if anything is, and what it printed.
fn run(program: &TestProgram, loaded: &Program, machine: Box<dyn Machine>) -> Option<(Verdict, Vec<String>)> {
    const MAX_OUTPUT_BYTES: usize = 64 << 10;
    const MAX_EXTRA_VALUES: usize = 20;
    let expected: Vec<_> = program.expected.output.iter().map(i32::to_string).collect();
    let mut printout = Printout::up_to(MAX_OUTPUT_BYTES);
    let meter = WorkMeter::on(machine.as_ref());
    let mut runner = Runner::fed(machine, input_of(program)).paying(meter);
    let ending = runner.run(step_limit(program.language), &mut printout);
    let text = String::from_utf8_lossy(&printout.bytes);
    let values = text.lines().filter(|&line| line != PROMPT).take(expected.len() + MAX_EXTRA_VALUES);
    let values: Vec<_> = values.map(|line| mvd_source::shorten(line, 200)).collect();
    let verdict = match ending {
        Ok(Ending::Halted) if values == expected => return None,
        Ok(Ending::Halted) => Verdict::WrongOutput,
        Ok(Ending::Fault { address, message }) => Verdict::Fault(loaded.at_its_line(address, message)),
        Ok(Ending::StepLimit) | Err(TooMuchOutput) => Verdict::Endless,
    };
    Some((verdict, values))
}

/// What went wrong, in a sentence.
pub fn describe(subject: &CaseProgram, failure: &Failure) -> Message {
    let due = subject.valid().map_or(&[][..], |program| &program.expected.output);
    let expected = due.iter().map(i32::to_string).collect::<Vec<_>>().join(" ");
    let got = message!("try-printed", count = failure.output.len(), values = failure.output.join(" "));
    let validity = if subject.valid().is_some() { "valid" } else { "invalid" };
    match &failure.verdict {
        Verdict::WrongOutput => message!("try-wrong-output", expected = expected, got = got),
        Verdict::Fault(why) => message!("try-fault", expected = expected, got = got, why = why.clone()),
        Verdict::Endless => message!("try-endless", expected = expected, got = got),
        Verdict::BadCode(why) => message!("try-bad-code", why = why.clone()),
        Verdict::Rejected => message!("try-rejected"),
        Verdict::Crashed(how) | Verdict::Hung(how) => {
            message!("try-crashed", validity = validity, ending = how.clone())
        }
        Verdict::Accepted => {
            let line = if let CaseProgram::Invalid(_, lines) = subject { *lines.start() } else { 0 };
            message!("try-accepted", line = line)
        }
        Verdict::WrongLine { said, right } => message!("try-wrong-line", said = *said, right = *right),
    }
}
