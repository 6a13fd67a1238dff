//! Finds the step at which my run goes astray. A wrong print may come millions of steps after its cause.
//!
//! Two things point to the cause, and the earlier wins: a check of `--check` that fires, and the place
//! where the two runs part. To find that place, both runs are stepped from one matching row of the
//! listings to the next. Once they reach different rows, or are about to use different values, the
//! blame goes to the differing instructions that ran last.

use std::collections::HashMap;

use mvd_machine::{Io, Machine, Operation, SuspicionKind};
use mvd_source::{Message, message};

use super::checked_run::{CheckedRun, CheckedStop};
use super::equivalences::is_frame_operation;
use super::instructions::{describes_operations, operation};
use super::pair::{Likeness, Pair, count_differences};
use crate::workbench::program::Program;
use crate::workbench::running::cooperative::yield_now;

/// Checked runs and single steps are slow, so a run is followed no further than this.
pub const MAX_STEPS_FOLLOWED: u64 = 2_000_000;

/// Single steps copy the cells that they allocate, so that work is bounded as well.
const MAX_CELLS_WORKED: usize = 100_000_000;

const ROWS_BETWEEN_YIELDS: usize = 4096;

#[derive(Clone, Debug, PartialEq)]
pub struct Divergence {
    /// The step of my run, from 1.
    pub step: u64,
    pub address: usize,
    /// What a check says of that step, if a check is what points to it.
    pub check: Option<Message>,
}

impl Divergence {
    fn at_next_step(machine: &dyn Machine) -> Self {
        Self { step: machine.steps() + 1, address: machine.next_address(), check: None }
    }

    pub fn describe(&self, mine: &Program) -> Message {
        let why = self.check.clone().unwrap_or(message!("divergence-in-the-listing"));
        message!("divergence", step = self.step, why = mine.at_its_line(self.address, why))
    }
}

/// `None` if nothing points to a step before `symptom`, which is the step that the user sees go wrong.
pub async fn first_divergence(
    pairs: &[Pair],
    programs: [&Program; 2],
    input: &[String],
    symptom: u64,
) -> Option<Divergence> {
    let check = first_check(programs[0], input, symptom).await;
    let parting = first_parting(pairs, programs, input, symptom).await;
    // Of two at one step, the check comes first, since it says more.
    let earliest = [check, parting].into_iter().flatten().min_by_key(|divergence| divergence.step)?;
    (earliest.step < symptom || earliest.check.is_some()).then_some(earliest)
}

async fn first_check(mine: &Program, input: &[String], symptom: u64) -> Option<Divergence> {
    let mut run = CheckedRun::with_input(mine, input);
    let limit = symptom.saturating_sub(1).min(MAX_STEPS_FOLLOWED);
    // A value that outgrows 16 bits does so in the reference too.
    let CheckedStop::Check(check) = run.run(limit, |kind| kind != SuspicionKind::WideValue).await else {
        return None;
    };
    Some(Divergence { check: Some(check.message), ..Divergence::at_next_step(run.0.machine.as_ref()) })
}

async fn first_parting(
    pairs: &[Pair],
    programs: [&Program; 2],
    input: &[String],
    symptom: u64,
) -> Option<Divergence> {
    let machines = programs.map(|program| program.machine.as_ref());
    let knows_operations = machines.into_iter().all(describes_operations);
    // Code from another design of compiler differs everywhere, and may still be right.
    if !knows_operations && count_differences(pairs) * 3 >= pairs.len() {
        return None;
    }
    let [mut mine, mut theirs] = [0, 1].map(|side| Walk::new(pairs, side, machines[side], input));
    let mut suspect = None;
    // Whether the runs have agreed on a value since `suspect` ran, which makes a later difference likelier.
    let mut has_agreed_since = true;
    for rows_passed in 0.. {
        if rows_passed % ROWS_BETWEEN_YIELDS == 0 {
            yield_now().await;
        }
        let start = Divergence::at_next_step(mine.machine.as_ref());
        let my_leg = mine.walk_to_match(symptom.saturating_sub(1));
        let their_leg = theirs.walk_to_match(u64::MAX);
        if has_agreed_since && (my_leg.first_difference.is_some() || their_leg.first_difference.is_some()) {
            // An instruction that only the reference has is missing right at the start of my leg.
            suspect = Some(my_leg.first_difference.unwrap_or(start));
            has_agreed_since = false;
        }
        if mine.is_too_long() || theirs.is_too_long() {
            return None;
        }
        let Some(row) = my_leg.reached.filter(|&row| their_leg.reached == Some(row)) else { break };
        if row.uses_top_of_stack {
            if mine.machine.stack_top(1) != theirs.machine.stack_top(1) {
                break;
            }
            has_agreed_since = true;
        }
        if !(mine.step() && theirs.step()) {
            break;
        }
    }
    suspect
}

/// A row that both runs must pass together for as long as they follow one path.
#[derive(Clone, Copy, PartialEq)]
struct MatchingRow {
    index: usize,
    /// It stores, prints or branches on the top of the stack, where both runs must have one value.
    uses_top_of_stack: bool,
}

/// What a run did on its way to the next matching row.
struct Leg {
    /// `None` if the run ended first.
    reached: Option<MatchingRow>,
    first_difference: Option<Divergence>,
}

enum RowKind {
    Matching(MatchingRow),
    Differing,
}

/// One side's run, made a step at a time.
struct Walk<'a> {
    machine: Box<dyn Machine>,
    io: Io<'a>,
    /// By address. Instructions that are not here are passed over.
    rows: HashMap<usize, RowKind>,
    cells_worked: usize,
}

impl<'a> Walk<'a> {
    fn new(pairs: &[Pair], side: usize, machine: &dyn Machine, input: &'a [String]) -> Self {
        let mut rows = HashMap::new();
        for (index, pair) in pairs.iter().enumerate() {
            let Some(address) = pair.addresses[side] else { continue };
            if pair.likeness.matters() {
                rows.insert(address, RowKind::Differing);
                continue;
            }
            let operation = operation(machine, address);
            // Right compilers leave a routine by different paths, so frames and plain jumps prove nothing.
            let is_optional =
                operation.as_ref().is_some_and(|it| is_frame_operation(it) || *it == Operation::Jump);
            if pair.likeness == Likeness::Same && !is_optional {
                let uses_top_of_stack =
                    matches!(operation, Some(Operation::Store(_) | Operation::Branch | Operation::Print));
                rows.insert(address, RowKind::Matching(MatchingRow { index, uses_top_of_stack }));
            }
        }
        Self { machine: machine.duplicate(), io: Io::closed(input), rows, cells_worked: 0 }
    }

    /// Steps until the next instruction is in a matching row, or until step `limit` has been made.
    fn walk_to_match(&mut self, limit: u64) -> Leg {
        let mut first_difference = None;
        loop {
            match self.rows.get(&self.machine.next_address()) {
                Some(&RowKind::Matching(row)) if self.machine.steps() < limit => {
                    return Leg { reached: Some(row), first_difference };
                }
                Some(RowKind::Differing) if first_difference.is_none() => {
                    first_difference = Some(Divergence::at_next_step(self.machine.as_ref()));
                }
                _ => {}
            }
            if self.machine.steps() >= limit || self.is_too_long() || !self.step() {
                return Leg { reached: None, first_difference };
            }
        }
    }

    /// Says whether the run goes on.
    fn step(&mut self) -> bool {
        self.cells_worked += self.machine.cells_worked(self.machine.next_address());
        self.machine.step(&mut self.io).is_ok()
    }

    fn is_too_long(&self) -> bool {
        self.machine.steps() >= MAX_STEPS_FOLLOWED || self.cells_worked >= MAX_CELLS_WORKED
    }
}
