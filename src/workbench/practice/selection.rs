//! Chooses the steps of a run at which to stop and ask.

use std::collections::HashSet;

use mvd_machine::{Disassembly, Machine, Operand, Operation, Role};

use super::exercise::{MAX_QUESTIONS, MAX_STEP};
use super::question::Question;
use super::replay::Replay;
use super::topic::Topic;
use crate::workbench::testgen::Dice;

/// The questions are chosen among this many steps from where they start.
const MAX_STEPS_SCANNED: u64 = 2000;

/// Where functions leave their result.
const RESULT_CELL: usize = 0;

/// What an instruction teaches.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
enum Subject {
    /// It only moves a value: a load, a store, a read or a print.
    Transfer,
    Operator,
    /// It computes the value that the next instruction branches on.
    Condition,
    Jump,
    Call,
    Allocation,
    /// It stores or fetches the result of a function.
    Result,
}

struct Candidate {
    step: u64,
    mnemonic: &'static str,
    subject: Subject,
}

/// The steps to ask about, in order, from where `replay` is. With no topic, any instruction may be asked
/// about, and the very next one always is, so that a teacher can ask the class about it.
pub fn choose_steps(replay: Replay<'_>, topic: Option<Topic>, dice: &Dice) -> Vec<u64> {
    let mut candidates = candidates(replay, topic);
    let mut chosen = Vec::new();
    if topic.is_none() && !candidates.is_empty() {
        chosen.push(candidates.remove(0));
    }
    while chosen.len() < MAX_QUESTIONS {
        let rank = |index: usize| rank(&candidates[index], &chosen);
        let Some(best) = (0..candidates.len()).map(rank).min() else { break };
        let freshest: Vec<_> = (0..candidates.len()).filter(|&index| rank(index) == best).collect();
        chosen.push(candidates.remove(dice.pick(&freshest)));
    }
    let mut steps: Vec<_> = chosen.iter().map(|candidate| candidate.step).collect();
    steps.sort_unstable();
    steps
}

/// The lowest rank is asked first. So that the questions vary, an instruction waits behind those that have
/// been asked about less. Transfers are the easiest, and wait until the others have had two turns.
fn rank(candidate: &Candidate, chosen: &[Candidate]) -> usize {
    let times_asked = chosen.iter().filter(|other| other.mnemonic == candidate.mnemonic).count();
    times_asked + if candidate.subject == Subject::Transfer { 2 } else { 0 }
}

/// An instruction is a candidate once for each depth of calls and each place that it leads to.
fn candidates(mut replay: Replay<'_>, topic: Option<Topic>) -> Vec<Candidate> {
    let end = MAX_STEP.min(replay.machine.steps() + MAX_STEPS_SCANNED);
    let mut seen = HashSet::new();
    let mut candidates = Vec::new();
    while replay.machine.steps() < end
        && let Some(instruction) = replay.next_instruction()
    {
        let before = Replay::new(replay.machine.as_ref(), replay.input);
        if !replay.step() {
            break;
        }
        let machine = before.machine.as_ref();
        let situation = (machine.next_address(), machine.depth(), replay.machine.next_address());
        if let Some(subject) = subject(machine, &instruction)
            && matters(subject, topic, machine.depth())
            && seen.insert(situation)
            && Question::at(&before).is_some()
        {
            candidates.push(Candidate {
                step: machine.steps(),
                mnemonic: instruction.info.mnemonic,
                subject,
            });
        }
    }
    candidates
}

/// `None` for an instruction that changes nothing worth asking about.
fn subject(machine: &dyn Machine, instruction: &Disassembly) -> Option<Subject> {
    let has_target = instruction.operands.iter().any(|operand| matches!(operand, Operand::Target(..)));
    let following = machine.disassemble(machine.next_address() + 1).and_then(|next| next.operation);
    let mut moves = Vec::new();
    machine.moves(&mut moves);
    Some(match instruction.operation.as_ref()? {
        Operation::Jump | Operation::Branch => Subject::Jump,
        Operation::Return | Operation::ReturnResult => Subject::Call,
        _ if has_target => Subject::Call,
        Operation::Allocate(_) | Operation::Deallocate(_) => Subject::Allocation,
        _ if moves.is_empty() => return None,
        Operation::Load(RESULT_CELL) | Operation::Store(RESULT_CELL) if has_result_cell(machine) => {
            Subject::Result
        }
        _ if following == Some(Operation::Branch) => Subject::Condition,
        Operation::Other if moves[0].from.is_some() => Subject::Operator,
        _ => Subject::Transfer,
    })
}

pub fn has_result_cell(machine: &dyn Machine) -> bool {
    machine.symbols().variables().iter().any(|variable| variable.role == Role::Result)
}

fn matters(subject: Subject, topic: Option<Topic>, depth: usize) -> bool {
    match topic {
        Some(Topic::Expressions) => matches!(subject, Subject::Transfer | Subject::Operator),
        Some(Topic::Jumps) => matches!(subject, Subject::Jump | Subject::Condition),
        Some(Topic::Calls) => subject == Subject::Call,
        Some(Topic::Alloc) => subject == Subject::Allocation,
        Some(Topic::Results) => {
            matches!(subject, Subject::Call | Subject::Result) || subject == Subject::Allocation && depth > 0
        }
        _ => true,
    }
}
