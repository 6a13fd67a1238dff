//! Finds out how a machine with a terminal is run: which dialect it loads, and where it prints.

use std::time::Duration;

use mvd_source::{Message, message, shorten};

use super::case::{Case, Topic, in_one_line};
use super::dialect::Dialect;
use super::judge::Observation;
use super::kit::in_dialect;
use super::output_format::{Transcript, cut_short};
use crate::workbench::compiler_test::{Response, Termination, TestError};

/// Runs the student's machine on a program's text, with the given standard input.
pub type RunMachine<'a> = dyn FnMut(&str, &str) -> Result<Response, TestError> + 'a;

// No mistake in the catalogue changes the first of these three programs, and few change the others. So a
// machine that fails one has most likely not understood its dialect.
const SIMPLEST: &str = "START\nLDC 7\nPRN\nLDC 4\nPRN\nLDC 9\nPRN\nHLT";
const WITH_ALLOCATION: &str = "START\nALLOC 0,3\nLDC 7\nSTR 0\nLDC 4\nSTR 1\nLDC 9\nSTR 2\nLDV 0\nPRN\nLDV 1\nPRN\nLDV 2\nPRN\nDALLOC 0,3\nHLT";
/// L8 stands at address 8, for the machines that take a label for a line.
const WITH_LABEL: &str =
    "START\nLDC 7\nPRN\nJMP L8\nLDC 1\nPRN\nLDC 2\nLDC 3\nL8 NULL\nLDC 4\nPRN\nLDC 9\nPRN\nHLT";

/// The search for a dialect ends after so many runs that reach the time limit with a wrong output.
const MAX_TIMEOUTS: usize = 3;
/// A machine that runs the simplest program in so many layouts, and not the others, has a bug.
const MAX_LAYOUTS_EXPLORED: usize = 5;
/// Only this much is read of the output of an endless loop.
const MAX_BYTES_OF_A_HANG: usize = 32 << 10;

pub struct StudentMachine<'a> {
    run: &'a mut RunMachine<'a>,
    prints_to_errors: bool,
    timeouts: usize,
    /// The time that all its runs have taken.
    pub time: Duration,
    /// It has printed the right values, and then not ended.
    pub outlives_halt: bool,
}

/// How well a machine takes one way of writing a program.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
enum Acceptance {
    Refused,
    /// It ends normally, with a wrong output.
    Loaded,
    Right,
}

impl<'a> StudentMachine<'a> {
    pub fn new(run: &'a mut RunMachine<'a>) -> Self {
        Self { run, prints_to_errors: false, timeouts: 0, time: Duration::ZERO, outlives_halt: false }
    }

    pub fn observe(&mut self, case: &Case) -> Result<Observation, TestError> {
        let response = (self.run)(&case.text, &case.input_text())?;
        self.time += response.time;
        let mut output = if self.prints_to_errors { response.errors.clone() } else { response.output };
        if response.ending.is_hang() {
            cut_short(&mut output, MAX_BYTES_OF_A_HANG);
        }
        Ok(Observation { case: case.clone(), output, process: Some((response.ending, response.errors)) })
    }

    /// The dialect that the machine takes best, starting from the one that the user has asked for.
    pub fn find_dialect(&mut self, preferred: Option<&Dialect>) -> Result<Dialect, TestError> {
        let mut first_failure = None;
        let mut explored: Vec<(Dialect, [Acceptance; 2])> = Vec::new();
        for layout in preferred.cloned().into_iter().chain(Dialect::known_layouts()) {
            if explored.len() == MAX_LAYOUTS_EXPLORED || self.timeouts >= MAX_TIMEOUTS {
                break;
            }
            if let Some(failure) = self.try_simplest(&layout)? {
                first_failure.get_or_insert(failure);
                continue;
            }
            let (dialect, allocation) = self.best_of(layout.with_each_allocation(), WITH_ALLOCATION)?;
            let (dialect, labels) = self.best_of(dialect.with_each_label(), WITH_LABEL)?;
            if [allocation, labels] == [Acceptance::Right; 2] {
                return Ok(dialect);
            }
            explored.push((dialect, [allocation, labels]));
        }
        let best = explored.into_iter().rev().max_by_key(|(_, [a, b])| (*a.min(b), *a.max(b)));
        best.map(|(dialect, _)| dialect).ok_or_else(|| TestError::Unusable(first_failure.unwrap_or_default()))
    }

    /// If the machine fails, gives the sentences that say how.
    fn try_simplest(&mut self, layout: &Dialect) -> Result<Option<Vec<Message>>, TestError> {
        let Some(case) = in_dialect(layout, Topic::Print, SIMPLEST, &[]) else { return Ok(None) };
        let observation = self.observe(&case)?;
        let (termination, errors) =
            observation.process.clone().unwrap_or((Termination::Status(0), String::new()));
        self.prints_to_errors |= !is_right(&case, &observation.output) && is_right(&case, &errors);
        if self.prints_to_errors && is_right(&case, &errors) || is_right(&case, &observation.output) {
            self.outlives_halt = termination.is_hang();
            return Ok(None);
        }
        // A machine that opens a window waits for ever, whatever the layout.
        self.timeouts += if termination == Termination::TimedOut { 2 } else { 0 };
        let said: Vec<_> =
            observation.output.lines().chain(errors.lines()).filter(|line| !line.trim().is_empty()).collect();
        Ok(Some(vec![
            message!("vm-simplest-fails", expected = in_one_line(&case.expected)),
            message!("try-was-given", source = quoted(&case.text.lines().collect::<Vec<_>>())),
            message!("vm-it-said", ending = termination.describe(), count = said.len(), text = quoted(&said)),
            message!("vm-how-it-is-run"),
        ]))
    }

    /// The first of the `variants` under which the machine does best on `program`.
    fn best_of(
        &mut self,
        mut variants: Vec<Dialect>,
        program: &str,
    ) -> Result<(Dialect, Acceptance), TestError> {
        let mut best = (0, Acceptance::Refused);
        for (index, variant) in variants.iter().enumerate() {
            if best.1 == Acceptance::Right || self.timeouts >= MAX_TIMEOUTS {
                break;
            }
            let Some(case) = in_dialect(variant, Topic::Print, program, &[]) else { continue };
            let observation = self.observe(&case)?;
            let acceptance = match observation.process {
                _ if is_right(&case, &observation.output) => Acceptance::Right,
                // Where `ALLOC 3` only loads, it may have been taken for an ALLOC of no cells.
                Some((Termination::Status(0), _)) if variant.saves_variables() => Acceptance::Loaded,
                Some((Termination::TimedOut, _)) => {
                    self.timeouts += 1;
                    Acceptance::Refused
                }
                _ => Acceptance::Refused,
            };
            if acceptance > best.1 {
                best = (index, acceptance);
            }
        }
        Ok((variants.swap_remove(best.0), best.1))
    }
}

pub fn is_right(case: &Case, output: &str) -> bool {
    Transcript::new(case, output).right_values().is_some()
}

/// The last few lines, indented.
fn quoted(lines: &[&str]) -> String {
    const MAX_LINES_QUOTED: usize = 12;
    let last = &lines[lines.len().saturating_sub(MAX_LINES_QUOTED)..];
    last.iter().map(|line| format!("\n    {}", shorten(line.trim_end(), 200))).collect()
}
