//! Whether a compiler was right to accept or reject a program, and whether its code runs right.

use mvd_machine::{Machine, Place};
use mvd_source::{message, shorten};

use super::failure::{Failure, FailureKind, Judgement, Verdict};
use super::profile::Decision;
use super::suite::{CaseProgram, kind_of};
use crate::workbench::program::{Options, Program, Sources, build};
use crate::workbench::running::printout::{Printout, TooMuchOutput};
use crate::workbench::running::runner::{Ending, Runner, Unattended};
use crate::workbench::running::work_meter::WorkMeter;
use crate::workbench::testgen::{PROMPT, TestLanguage, TestProgram};

/// A test program runs at most 600 statements, so this leaves hundreds of instructions for each.
const MAX_STEPS: u64 = 300_000;
/// No test program has more than twelve calls open at once.
const MAX_PLAUSIBLE_DEPTH: usize = 50;

pub fn step_limit(language: TestLanguage) -> u64 {
    // The Jack OS takes thousands of steps to print a number.
    if language == TestLanguage::Jack { 20 * MAX_STEPS } else { MAX_STEPS }
}

pub fn judge(program: &CaseProgram, decision: &Decision) -> Judgement {
    let source = program.source();
    match (program, decision) {
        (_, Decision::Hung(ending)) => Failure::new(Verdict::Hung(ending.describe())).into(),
        (_, Decision::Crashed(how, said)) => {
            Failure::with_message(Verdict::Crashed(how.clone()), said, source).into()
        }
        (CaseProgram::Invalid(_), Decision::Accepted(..)) => Failure::new(Verdict::Accepted).into(),
        (CaseProgram::Invalid(_), Decision::Rejected(said)) => Judgement {
            failure: Failure::of_wrong_line(program, said),
            lacks_line: said.lines.is_empty() && !said.text.is_empty(),
        },
        (_, Decision::Rejected(said)) => Failure::with_message(Verdict::Rejected, said, source).into(),
        (CaseProgram::Valid(valid), Decision::Accepted(Some(code), said)) => match judge_code(valid, code) {
            // The compiler gave up, and the code is what it had written until then.
            Some(_) if said.is_explicit => Failure::with_message(Verdict::Rejected, said, source).into(),
            failure => Judgement { failure, lacks_line: false },
        },
        (_, Decision::Accepted(..)) => Judgement::default(),
    }
}

pub fn code_sources(language: TestLanguage, code: &str) -> Sources {
    let kind = kind_of(language).code();
    Sources::of_text(format!("{}.{}", language.stem(), kind.extensions[0]), code, kind)
}

pub fn input_of(program: &TestProgram) -> Vec<String> {
    let end = if program.language == TestLanguage::Jack { "\n" } else { "" };
    program.expected.input.iter().map(|value| format!("{value}{end}")).collect()
}

/// `None` if `code` prints what `program` should, and halts.
pub fn judge_code(program: &TestProgram, code: &str) -> Option<Failure> {
    let failure = match load(program.language, code) {
        Ok(loaded) => judge_run(program, &loaded)?,
        Err(failure) => *failure,
    };
    Some(Failure { code: Some(code.to_owned()), ..failure })
}

fn load(language: TestLanguage, code: &str) -> Result<Program, Box<Failure>> {
    let mut options = Options::default();
    options.machine.skips_verifier = true;
    let sources = code_sources(language, code);
    let built = build(&sources, &options);
    let Some(problem) = built.problems.iter().find(|problem| problem.is_error()).cloned() else {
        return built.into_program().map_err(|why| Box::new(Failure::new(Verdict::BadCode(why))));
    };
    let line = sources.line_of(problem.at).line;
    // The first word that is no label is the mnemonic. `NOT` for NEG and `DIV` for DIVI are two bugs.
    let mut words = sources.files[0].line(line).split(|character: char| !character.is_alphabetic());
    let mnemonic = words.find(|word| word.len() > 1).unwrap_or_default();
    Err(Box::new(Failure {
        gist: format!("{} {mnemonic}", problem.message.code()),
        code_line: Some(line),
        ..Failure::new(Verdict::BadCode(problem.with_its_hint()))
    }))
}

fn judge_run(program: &TestProgram, loaded: &Program) -> Option<Failure> {
    let mut failure = run(program, loaded, loaded.machine.duplicate())?;
    if program.language == TestLanguage::Lpd && is_right_with_stack_moved(program, loaded) {
        failure.kind = FailureKind::Addresses;
    }
    Some(failure)
}

/// Whether MVD code runs right once its stack is far above its variables.
fn is_right_with_stack_moved(program: &TestProgram, loaded: &Program) -> bool {
    let Some(machine) = with_stack_moved(loaded) else { return false };
    let height_at_start = machine.stack_height();
    let mut runner = Runner::with_input(machine.duplicate(), input_of(program));
    // Moving the stack would also hide code that pops too much, which ends with a lower stack.
    run(program, loaded, machine).is_none()
        && runner.run(MAX_STEPS, &mut Unattended).is_ok()
        && runner.machine.stack_height() >= height_at_start
}

/// The MVD after its START, with the stack far above any variable.
fn with_stack_moved(loaded: &Program) -> Option<Box<dyn Machine>> {
    const STACK_BASE: usize = 1000;
    let mut runner = Runner::with_input(loaded.machine.duplicate(), Vec::new());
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

/// What is wrong with the run of `machine`, if anything is.
fn run(program: &TestProgram, loaded: &Program, machine: Box<dyn Machine>) -> Option<Failure> {
    const MAX_OUTPUT_BYTES: usize = 64 << 10;
    const MAX_EXTRA_VALUES: usize = 20;
    let expected: Vec<_> = program.expected.output.iter().map(i32::to_string).collect();
    let mut printout = Printout::up_to(MAX_OUTPUT_BYTES);
    let meter = WorkMeter::on(machine.as_ref());
    let mut runner = Runner::with_input(machine, input_of(program)).with_meter(meter);
    let ending = runner.run(step_limit(program.language), &mut printout);
    let text = String::from_utf8_lossy(&printout.bytes);
    let values = text.lines().filter(|&line| line != PROMPT).take(expected.len() + MAX_EXTRA_VALUES);
    let output: Vec<_> = values.map(|line| shorten(line, 200)).collect();
    let mut code_line = None;
    let verdict = match ending {
        Ok(Ending::Halted) if output == expected => return None,
        Ok(Ending::Halted) => Verdict::WrongOutput,
        Ok(Ending::Fault { address, message }) => {
            code_line = loaded.line_at(address);
            // The machine would ask whether the recursion ever stops. The source is known to be right.
            let never_returns = runner.machine.depth() > MAX_PLAUSIBLE_DEPTH;
            Verdict::Fault(if never_returns { message!("try-calls-never-return") } else { message })
        }
        Ok(Ending::StepLimit) | Err(TooMuchOutput) => Verdict::Endless,
    };
    Some(Failure { output, code_line, ..Failure::new(verdict) })
}
