//! The ways to move through a run, and what a motion remembers while it is under way.

use mvd_machine::{Machine, Place};

use crate::SourceLines;

/// The granularity of stepping: how far one step of the user's goes.
#[doc(alias = "granularity")]
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum Grain {
    #[default]
    Instruction,
    SourceLine,
}

/// A command that moves through the run. Breakpoints, watchpoints and run-time checks may pause it early,
/// except where a variant says otherwise.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Motion {
    /// Runs until something pauses the run or the program stops.
    #[doc(alias = "continue")]
    Run,
    /// Runs until the instruction at this address is next.
    RunTo(usize),
    /// Goes to the next instruction or line, into a call if there is one.
    #[doc(alias = "step into")]
    Step(Grain),
    /// Goes to the next instruction or line, running any call on the way to its end.
    StepOver(Grain),
    /// Runs until the current call returns.
    #[doc(alias = "finish")]
    StepOut,
    /// Goes to a step, past or future. Nothing pauses it.
    Seek(u64),
    /// Goes back until something pauses the run, or to step 0.
    #[doc(alias = "reverse continue")]
    RunBack,
    /// Goes back one instruction, or to the last time that a line was started.
    Back(Grain),
    /// Like [`Motion::Back`], but does not stop inside calls that were made from the current one.
    BackOver(Grain),
    /// Goes back to just after the last step that wrote a cell or a register. Nothing pauses it.
    FindWriter(Place),
}

#[derive(Debug)]
pub(crate) enum ActiveMotion {
    Forward(ForwardGoal),
    Backward(BackwardSearch),
}

/// A motion that needs no search of the past, and the state in which it began.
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
            line: if lines.skipped.contains(&address) { None } else { lines.line(address) },
        }
    }

    /// The depth of calls from which on no state can be the goal, so that the fast path may run there. It
    /// is `None` if the goal may be at any depth.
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

/// A motion that searches the past, and how far it has got.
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
        let needs_search = match motion {
            // Unless code is skipped, the previous instruction is simply the previous step.
            Motion::Back(Grain::Instruction) => !lines.skipped.is_empty(),
            Motion::RunBack | Motion::Back(_) | Motion::BackOver(_) | Motion::FindWriter(_) => true,
            _ => false,
        };
        needs_search.then(|| Self {
            motion,
            depth: lines.visible_depth(machine),
            searched_from: machine.steps(),
        })
    }

    /// See [`ForwardGoal::skippable_depth`].
    pub fn skippable_depth(&self) -> Option<usize> {
        match self.motion {
            Motion::RunBack => Some(0),
            Motion::BackOver(_) => self.depth.checked_add(1),
            _ => None,
        }
    }
}
