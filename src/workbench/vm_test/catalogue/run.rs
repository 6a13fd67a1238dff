//! A whole run of a right or wrong machine.

use super::code::Code;
use super::machine::{State, Word};
use super::mistake::Mistake;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Ending {
    Halted,
    Crashed,
    OutOfSteps,
}

#[derive(Clone, Debug, PartialEq)]
pub struct Run {
    pub printed: Vec<Word>,
    pub ending: Ending,
    /// How many instructions ran.
    pub length: usize,
}

/// One instruction of a traced run.
#[derive(Clone, Debug, PartialEq)]
pub struct Step {
    pub address: usize,
    /// The two values on top of the stack before it, the top last.
    pub operands: [Option<Word>; 2],
    /// The top of the stack after it.
    pub result: Option<Word>,
    pub cells_read: Vec<usize>,
    pub cells_written: Vec<usize>,
}

impl Code {
    pub fn run(&self, input: &[i32], mistakes: &[Mistake], max_steps: usize) -> Run {
        let has_negative_constant = || self.lines.iter().any(|line| line.instruction.first < 0);
        if mistakes.contains(&Mistake::NegativeConstantRejected) && has_negative_constant() {
            return Run { printed: Vec::new(), ending: Ending::Crashed, length: 0 };
        }
        self.run_watched(input, |_| mistakes, max_steps, |_, _| {})
    }

    /// Runs with the mistakes that `mistakes_at` gives for each step, counted from 0, and keeps the steps.
    pub fn trace<'a>(
        &self,
        input: &[i32],
        mistakes_at: impl Fn(usize) -> &'a [Mistake],
        max_steps: usize,
    ) -> (Run, Vec<Step>) {
        let mut steps = Vec::new();
        let mut operands = [None; 2];
        let run = self.run_watched(input, mistakes_at, max_steps, |address, state| {
            steps.push(Step {
                address,
                operands,
                result: state.peek(0),
                cells_read: state.cells_read.clone(),
                cells_written: state.cells_written.clone(),
            });
            operands = [state.peek(1), state.peek(0)];
        });
        (run, steps)
    }

    fn run_watched<'a>(
        &self,
        input: &[i32],
        mistakes_at: impl Fn(usize) -> &'a [Mistake],
        max_steps: usize,
        mut after_step: impl FnMut(usize, &State),
    ) -> Run {
        let mut state = State::new([], -1, 0);
        let mut input = input.iter().copied();
        for step in 0..max_steps {
            let mistakes = mistakes_at(step);
            let address = state.i;
            let instruction = self.fetch(address, mistakes);
            if instruction.and_then(|instruction| state.execute(instruction, mistakes, &mut input)).is_none()
            {
                return Run { printed: state.printed, ending: Ending::Crashed, length: step };
            }
            after_step(address, &state);
            if state.is_halted {
                return Run { printed: state.printed, ending: Ending::Halted, length: step + 1 };
            }
        }
        Run { printed: state.printed, ending: Ending::OutOfSteps, length: max_steps }
    }
}
