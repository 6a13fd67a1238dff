//! The whole test of a machine that has a terminal: its dialect, the kit, and then random programs.

use std::ops::ControlFlow::{Break, Continue};
use std::time::Duration;

use mvd_source::{Diagnostics, Message, message};

use super::calibration::{RunMachine, StudentMachine, is_right};
use super::case::{Case, Topic};
use super::dialect::Dialect;
use super::findings::{CaseResult, Findings};
use super::judge::{Observation, judge};
use super::kit::{self, in_dialect, kit};
use crate::workbench::compiler_test::{Progress, Termination, TestError};
use crate::workbench::testgen::{self, Dice, TestLanguage, TestProgram, Topics};

/// What the shrinking of a random program may cost.
const MAX_SHRINKING_TIME: Duration = Duration::from_secs(45);
const MAX_SHRINKING_RUNS: usize = 600;

/// The size of the kit's programs, which every machine holds.
const SMALL: Size = Size { lines: kit::MAX_LINES, cells: kit::MAX_CELLS };
/// The size of the programs that find out whether a machine holds more. They pass 1,000 cells, the
/// commonest limit.
const LARGE: Size = Size { lines: 400, cells: 1001 };

#[derive(Clone, Debug)]
pub struct Plan {
    /// The dialect to try first.
    pub dialect: Option<Dialect>,
    pub random: usize,
    pub seed: u64,
}

impl Default for Plan {
    fn default() -> Self {
        Self { dialect: None, random: 100, seed: 1 }
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
struct Size {
    lines: usize,
    cells: usize,
}

impl Size {
    fn holds(self, case: &Case) -> bool {
        case.code.lines.len() <= self.lines && case.cell_count() <= self.cells
    }
}

pub fn try_machine<'a>(
    plan: &Plan,
    run: &'a mut RunMachine<'a>,
    report: &'a dyn Fn(Progress),
) -> Result<Findings, TestError> {
    report(Progress { done: 0, total: plan.random, doing: message!("vm-learning") });
    let mut machine = StudentMachine::new(run);
    let dialect = machine.find_dialect(plan.dialect.as_ref())?;
    let cases = kit(&dialect);
    let total = cases.len() + plan.random;
    let mut observations = Vec::new();
    for case in &cases {
        report(Progress { done: observations.len(), total, doing: case.topic.name() });
        observations.push(machine.observe(case)?);
    }
    let mut findings = judge(&observations);
    findings.learnt.push(dialect.describe());
    if plan.dialect.as_ref().is_some_and(|asked| *asked != dialect) {
        findings.notes.push(message!("vm-note-other-dialect"));
    }
    if !dialect.saves_variables() {
        findings.notes.push(message!("vm-note-short-alloc"));
    }
    if machine.outlives_halt {
        findings.notes.push(message!("vm-note-outlives-halt"));
    } else if findings.failed() > 0 {
        findings.notes.push(message!("vm-note-kit-first"));
    } else {
        let mut session =
            Session { machine, dialect, observations, findings, capacity: LARGE, report, total };
        session.look_for_harmless_differences()?;
        session.try_random_programs(plan)?;
        return Ok(session.findings);
    }
    Ok(findings)
}

/// The part of the test that follows a kit with no failure.
struct Session<'a> {
    machine: StudentMachine<'a>,
    dialect: Dialect,
    /// Those of the kit.
    observations: Vec<Observation>,
    findings: Findings,
    capacity: Size,
    report: &'a dyn Fn(Progress),
    total: usize,
}

impl Session<'_> {
    fn report_progress(&self, doing: Message) {
        (self.report)(Progress { done: self.findings.results.len(), total: self.total, doing });
    }

    fn look_for_harmless_differences(&mut self) -> Result<(), TestError> {
        let last = LARGE.cells - 1;
        let deep = format!("START\nALLOC 0,{last}\nLDC 731\nSTR 0\nLDC 58\nPRN\nLDV 0\nPRN\nHLT");
        if !self.runs_right(&deep)? {
            self.capacity.cells = SMALL.cells;
            self.findings.notes.push(message!("vm-note-small-memory"));
        }
        let filler = "LDC 1\nSTR 0\n".repeat(LARGE.lines / 2);
        if !self.runs_right(&format!("START\nALLOC 0,1\n{filler}LDC 731\nPRN\nLDC 58\nPRN\nHLT"))? {
            self.capacity.lines = SMALL.lines;
            self.findings.notes.push(message!("vm-note-few-lines", count = LARGE.lines));
        }
        // A case needs a right run, so the division by zero takes the place of a multiplication in its text.
        let product = "START\nLDC 731\nPRN\nLDC 7\nLDC 0\nMULT\nPRN\nLDC 58\nPRN\nHLT";
        if let Some(mut case) = in_dialect(&self.dialect, Topic::Arithmetic, product, &[]) {
            case.text = case.text.replace("MULT", "DIVI").replace("mult", "divi");
            if is_right(&case, &self.machine.observe(&case)?.output) {
                self.findings.notes.push(message!("vm-note-division-by-zero"));
            }
        }
        Ok(())
    }

    /// A machine that is stopped at a limit of ours may be right, and only slow.
    fn runs_right(&mut self, program: &str) -> Result<bool, TestError> {
        let Some(case) = in_dialect(&self.dialect, Topic::Variables, program, &[]) else { return Ok(true) };
        let observation = self.machine.observe(&case)?;
        Ok(is_right(&case, &observation.output)
            || matches!(observation.process, Some((Termination::TooMuchOutput, _))))
    }

    fn try_random_programs(&mut self, plan: &Plan) -> Result<(), TestError> {
        const MAX_TRIES_EACH: usize = 40;
        let mut left_out = Topics::from([testgen::Topic::TruthValues, testgen::Topic::WriteFunction]);
        if !self.dialect.saves_variables() {
            left_out.extend(
                testgen::Topic::ALL
                    .iter()
                    .filter(|topic| topic.with_bases().any(|base| base == testgen::Topic::Procedures)),
            );
        }
        let mut source = fastrand::Rng::with_seed(plan.seed);
        for _ in 0..plan.random.saturating_mul(MAX_TRIES_EACH) {
            if self.findings.results.len() == self.total || self.findings.failed() > 0 {
                break;
            }
            let program = testgen::random(TestLanguage::Lpd, &left_out, &Dice::from_rng(&mut source));
            let Some(program) = program.filter(TestProgram::is_well_defined) else { continue };
            let Some(case) = self.compile(&program) else { continue };
            self.report_progress(Topic::Random.name());
            let observation = self.machine.observe(&case)?;
            if is_right(&case, &observation.output) {
                self.findings.results.push(CaseResult {
                    topic: Topic::Random,
                    causes: Vec::new(),
                    note: None,
                });
                continue;
            }
            let (program, observation) = self.shrink(&program, observation)?;
            self.record_failure(&program, observation);
        }
        Ok(())
    }

    /// `None` if the program prints nothing, or may not fit in the machine.
    fn compile(&self, program: &TestProgram) -> Option<Case> {
        let language = TestLanguage::Lpd.definition();
        let code = language.compile(&program.source, &Default::default(), &mut Diagnostics::default())?.code;
        let case = in_dialect(&self.dialect, Topic::Random, &code, &program.expected.input)?;
        // L100 would fill its column, and touch the mnemonic.
        let label_count = case.code.lines.iter().filter(|line| line.label.is_some()).count();
        (!case.expected.is_empty() && self.capacity.holds(&case) && label_count < 100).then_some(case)
    }

    fn shrink(
        &mut self,
        start: &TestProgram,
        mut failure: Observation,
    ) -> Result<(TestProgram, Observation), TestError> {
        let deadline = self.machine.time + MAX_SHRINKING_TIME;
        let mut runs = 0;
        let mut error = None;
        let smallest = testgen::reduce(start, |candidate| {
            if self.machine.time > deadline || runs == MAX_SHRINKING_RUNS {
                self.findings.notes.push(message!("try-shrinking-cut", topic = Topic::Random.name()));
                return Break(());
            }
            let Some(case) = self.compile(candidate) else { return Continue(false) };
            runs += 1;
            self.report_progress(message!("try-shrinking", topic = Topic::Random.name(), count = runs));
            match self.machine.observe(&case) {
                Ok(observation) if is_right(&case, &observation.output) => Continue(false),
                Ok(observation) => {
                    failure = observation;
                    Continue(true)
                }
                Err(why) => {
                    error = Some(why);
                    Break(())
                }
            }
        });
        error.map_or(Ok((smallest, failure)), Err)
    }

    fn record_failure(&mut self, program: &TestProgram, observation: Observation) {
        // A failure that needs a large program may come from the size of a table, which is no bug.
        if !SMALL.holds(&observation.case) {
            let case = &observation.case;
            self.findings.notes.push(message!(
                "vm-note-large-program",
                lines = case.code.lines.len(),
                cells = case.cell_count()
            ));
            self.capacity = SMALL;
            return;
        }
        // The kit's outputs show how the values are printed, and which instructions work.
        self.observations.push(observation);
        let mut causes = judge(&self.observations).causes;
        for cause in &mut causes {
            cause.source = Some(program.source.clone());
        }
        self.findings.results.push(CaseResult {
            topic: Topic::Random,
            causes: (0..causes.len()).collect(),
            note: None,
        });
        self.findings.causes = causes;
    }
}
