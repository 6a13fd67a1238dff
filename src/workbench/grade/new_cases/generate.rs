//! Chooses inputs that take the solution down both sides of its branches.

use std::collections::HashSet;

use mvd_source::{Message, message, shorten};

use super::coverage::Coverage;
use super::new_case::NewCase;
use crate::workbench::compare::{SearchLimits, defined_inputs};
use crate::workbench::program::Program;

/// How many inputs are tried beyond those that are wanted.
const SPARE_INPUTS: usize = 300;
/// Every student's program has to run each case, so a generated one should be short.
const MAX_STEPS: u64 = 10_000_000;

/// Up to `count` cases whose inputs are not among `known`. Those that take a new side of a branch
/// come first.
pub async fn generate(program: &Program, known: &[Vec<String>], count: usize) -> Vec<NewCase> {
    if count == 0 {
        return Vec::new();
    }
    let wanted = count + known.len() + SPARE_INPUTS;
    let limits =
        SearchLimits { max_inputs: 4 * wanted, max_steps: MAX_STEPS, max_total_steps: 3 * MAX_STEPS };
    let mut seen: HashSet<Vec<String>> = known.iter().cloned().collect();
    let mut spare = Vec::new();
    for input in defined_inputs(program, wanted, limits).await {
        if let Ok(case) = NewCase::record(program, &input, MAX_STEPS).await
            && seen.insert(case.input.clone())
        {
            let coverage = Coverage::of_run(program, &case.input);
            spare.push((case, coverage));
        }
    }

    let mut covered = coverage_of(program, known);
    let mut cases = Vec::new();
    while cases.len() < count {
        // Of equal gains the earliest wins, which has the simplest values.
        let gains = spare.iter().map(|(_, coverage)| covered.gain_from(coverage)).enumerate();
        let Some((index, 1..)) = gains.rev().max_by_key(|&(_, gain)| gain) else { break };
        let (case, coverage) = spare.remove(index);
        covered.add(&coverage);
        cases.push(case);
    }

    // One case may cover several branches and hide the effect of one of them, so other combinations
    // of branches come next. Then come new outputs, lest a program that prints a constant pass most cases.
    let mut paths: HashSet<_> = known
        .iter()
        .chain(cases.iter().map(|case| &case.input))
        .map(|input| Coverage::of_run(program, input).path())
        .collect();
    let (new_paths, same_paths): (Vec<_>, Vec<_>) =
        spare.into_iter().partition(|(_, coverage)| paths.insert(coverage.path()));
    cases.extend(new_paths.into_iter().map(|(case, _)| case));
    let mut outputs: HashSet<Vec<u8>> = cases.iter().map(|case| case.output_file.clone()).collect();
    let (new_outputs, rest): (Vec<_>, Vec<_>) = same_paths
        .into_iter()
        .map(|(case, _)| case)
        .partition(|case| outputs.insert(case.output_file.clone()));
    cases.extend(new_outputs.into_iter().chain(rest));
    cases.truncate(count);
    cases
}

/// Names the lines that the runs on `inputs` leave untested, if there are any.
pub fn gaps_in_coverage(program: &Program, inputs: &[Vec<String>]) -> Option<Message> {
    let coverage = coverage_of(program, inputs);
    let lines: Vec<_> = coverage.gaps(program).into_iter().map(|line| program.sources.spell(line)).collect();
    if lines.is_empty() {
        return None;
    }
    let lines = shorten(&lines.join(", "), 300);
    Some(if coverage.is_partial() {
        message!("cases-may-leave-gaps", lines = lines)
    } else {
        message!("cases-leave-gaps", lines = lines)
    })
}

fn coverage_of(program: &Program, inputs: &[Vec<String>]) -> Coverage {
    let mut coverage = Coverage::default();
    for input in inputs {
        coverage.add(&Coverage::of_run(program, input));
    }
    coverage
}
