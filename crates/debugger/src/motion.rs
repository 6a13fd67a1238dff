//! The ways to move through a run, and what a motion remembers while it is under way.

use mvd_machine::{Machine, Place};

use crate::SourceLines;

/// How much one step of the user's is.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum Grain {
    #[default]
    Instruction,
    SourceLine,
}

/// A way to move through the run.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Motion {
    Run,
    /// Runs until the instruction at this address is next.
    RunTo(usize),
    Step(Grain),
    StepOver(Grain),
    StepOut,
    /// Goes to a step, past or future, without stopping at breakpoints.
    Seek(u64),
    RunBack,
    Back(Grain),
    BackOver(Grain),
    /// Goes back to the step that last wrote a cell or a register.
    FindWriter(Place),
}

#[derive(Debug)]
pub(crate) enum ActiveMotion {
    Forward(ForwardGoal),
    Backward(BackwardSearch),
}

/// A motion under way, and where it began.
#[derive(Debug)]
pub(crate) struct ForwardGoal {
    pub motion: Motion,
    pub step: u64,
    address: usize,
    depth: usize,
    line: Option<usize>,
}

impl ForwardGoal {
    pub fn new(motion: Motion, machine: &dyn Machine, lines: &SourceLines) -> Self {
        let address = machine.next_address();
        Self {
            motion,
            step: machine.steps(),
            address,
            depth: lines.visible_depth(machine),
            line: lines.line(address).filter(|_| !lines.skipped.contains(&address)),
        }
    }

    /// From what depth on no state can be the goal. It is `None` if any may be.
    pub fn skippable_depth(&self) -> Option<usize> {
        match self.motion {
            Motion::Step(_) => None,
            Motion::StepOver(_) => self.depth.checked_add(1),
            Motion::StepOut => Some(self.depth),
            _ => Some(0),
        }
    }

    pub fn is_reached(&self, machine: &dyn Machine, lines: &SourceLines) -> bool {
        let address = machine.next_address();
        let depth = machine.depth();
        // Coming round to the same line again, in a loop, is a new line too.
        let is_new_line = || {
            lines
                .line(address)
                .is_some_and(|line| Some(line) != self.line || depth != self.depth || address <= self.address)
        };
        match self.motion {
            Motion::RunTo(target) => address == target,
            _ if lines.skipped.contains(&address) => false,
            Motion::Step(Grain::Instruction) => true,
            Motion::Step(Grain::SourceLine) => is_new_line(),
            Motion::StepOver(Grain::Instruction) => depth <= self.depth,
            Motion::StepOver(Grain::SourceLine) => depth <= self.depth && is_new_line(),
            Motion::StepOut => depth < self.depth,
            _ => false,
        }
    }
}

#[derive(Debug)]
pub(crate) struct BackwardSearch {
    pub motion: Motion,
    /// The depth of calls where the search began.
    pub depth: usize,
    /// The steps from this one on have been searched.
    pub searched_from: u64,
}

impl BackwardSearch {
    /// The search that `motion` needs, if it needs one.
    pub fn new(motion: Motion, machine: &dyn Machine, lines: &SourceLines) -> Option<Self> {
        let searches = matches!(
            motion,
            Motion::RunBack | Motion::Back(Grain::SourceLine) | Motion::BackOver(_) | Motion::FindWriter(_)
        );
        let may_pass_over = motion == Motion::Back(Grain::Instruction) && !lines.skipped.is_empty();
        (searches || may_pass_over).then(|| Self {
            motion,
            depth: lines.visible_depth(machine),
            searched_from: machine.steps(),
        })
    }
}
