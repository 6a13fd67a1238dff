//! A program for the student's machine, with the run that a right machine gives it.

use mvd_source::{Message, message};

use super::catalogue::{Code, Ending, Opcode, Step, Word};

/// No program that we give to a machine runs longer than this.
pub const MAX_STEPS: usize = 5000;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Topic {
    Print,
    Constants,
    Arithmetic,
    Comparisons,
    Logic,
    Variables,
    Jumps,
    Calls,
    Random,
}

impl Topic {
    /// What the reports and the names of the files call it.
    pub fn id(self) -> &'static str {
        match self {
            Self::Print => "print",
            Self::Constants => "constants",
            Self::Arithmetic => "arithmetic",
            Self::Comparisons => "comparisons",
            Self::Logic => "logic",
            Self::Variables => "variables",
            Self::Jumps => "jumps",
            Self::Calls => "calls",
            Self::Random => "random",
        }
    }

    pub fn name(self) -> Message {
        match self {
            Self::Print => message!("vm-topic-print"),
            Self::Constants => message!("vm-topic-constants"),
            Self::Arithmetic => message!("vm-topic-arithmetic"),
            Self::Comparisons => message!("vm-topic-comparisons"),
            Self::Logic => message!("vm-topic-logic"),
            Self::Variables => message!("vm-topic-variables"),
            Self::Jumps => message!("vm-topic-jumps"),
            Self::Calls => message!("vm-topic-calls"),
            Self::Random => message!("vm-topic-random"),
        }
    }

    /// How many values at the end of its program are not judged. The program on logic ends with AND and
    /// OR of numbers other than 0 and 1, on which right machines differ.
    fn unjudged_values(self) -> usize {
        if self == Self::Logic { 2 } else { 0 }
    }
}

#[derive(Clone, Debug)]
pub struct Case {
    pub topic: Topic,
    /// The program in the student's dialect.
    pub text: String,
    pub input: Vec<i32>,
    pub expected: Vec<Word>,
    pub(super) code: Code,
    /// The run of a right machine.
    pub(super) steps: Vec<Step>,
}

impl Case {
    /// `None` unless the program loads and halts.
    pub(super) fn new(topic: Topic, text: String, input: &[i32]) -> Option<Self> {
        let code = Code::load(&text)?;
        let (run, steps) = code.trace(input, |_| &[], MAX_STEPS);
        let case = Self { topic, text, input: input.to_vec(), expected: run.printed, code, steps };
        (run.ending == Ending::Halted).then_some(case)
    }

    /// Its file's name with no extension, such as `3_arithmetic`.
    pub fn stem(&self) -> String {
        format!("{}_{}", self.topic as usize + 1, self.topic.id())
    }

    pub fn input_text(&self) -> String {
        one_per_line(&self.input)
    }

    /// The part of `values` that decides whether a machine is right.
    pub(super) fn judged<'a>(&self, values: &'a [Word]) -> &'a [Word] {
        match self.topic.unjudged_values() {
            0 => values,
            unjudged => &values[..values.len().min(self.expected.len() - unjudged)],
        }
    }

    pub(super) fn is_right(&self, values: &[Word]) -> bool {
        self.judged(values) == self.judged(&self.expected)
    }

    /// How many cells of M a right machine uses.
    pub(super) fn cell_count(&self) -> usize {
        self.steps.iter().flat_map(|step| &step.cells_written).max().map_or(0, |last| last + 1)
    }

    pub(super) fn opcode_at(&self, step: usize) -> Opcode {
        self.code.lines[self.steps[step].address].instruction.opcode
    }

    /// The steps of the right run at which `opcode` runs.
    pub(super) fn steps_of(&self, opcode: Opcode) -> impl Iterator<Item = usize> {
        (0..self.steps.len()).filter(move |&step| self.opcode_at(step) == opcode)
    }
}

pub fn one_per_line(values: &[impl ToString]) -> String {
    values.iter().map(|value| value.to_string() + "\n").collect()
}

/// The values for a sentence. The output of an endless loop is cut short.
pub fn in_one_line(values: &[impl ToString]) -> String {
    const MAX_VALUES_SHOWN: usize = 30;
    let shown = values.iter().take(MAX_VALUES_SHOWN).map(ToString::to_string);
    let ellipsis = (values.len() > MAX_VALUES_SHOWN).then(|| "…".to_owned());
    shown.chain(ellipsis).collect::<Vec<_>>().join(" ")
}
