//! Differential testing: looks for an input on which two programs differ, and shrinks it.
//!
//! The reference is the oracle. It runs first, with checks, and so decides how many values an input
//! has and whether the source gives that input a meaning. All limits count steps and not time, so
//! the result is the same on every computer.

use std::collections::HashSet;
use std::convert::Infallible;

use mvd_source::{Message, message};

use super::checked_run::{CheckedRun, CheckedStop, is_undefined_behaviour};
use super::inputs::{Candidates, complexity, input_text, simpler_candidates, spell};
use super::runs::{ObservableEvent, Outcome, RunPair, TimedEvent, waiting_runner};
use crate::workbench::program::Program;
use crate::workbench::running::runner::{Ending, Runner};
use crate::workbench::running::work_meter::DEFAULT_STEP_LIMIT;

const MAX_VALUES_READ: usize = 256;
const MAX_SHRINKING_ATTEMPTS: usize = 400;

/// If the reference ends on none of so many inputs, the search starts again with more steps for each.
const MAX_UNFINISHED_AT_FIRST: usize = 16;

/// My code gets this many times the steps of the reference before it is suspected of never ending.
const SLOWNESS_ALLOWED: u64 = 4;

#[derive(Clone, Copy, Debug)]
pub struct SearchLimits {
    pub max_inputs: usize,
    /// A run of my code that takes more steps than this counts as endless.
    pub max_steps: u64,
    /// No further input is tried once all the runs together have made so many steps.
    pub max_total_steps: u64,
}

impl SearchLimits {
    /// For a few lines of code that are checked while the user waits.
    pub const QUICK: Self = Self { max_inputs: 400, max_steps: 200_000, max_total_steps: 4_000_000 };
    pub const THOROUGH: Self =
        Self { max_inputs: 2000, max_steps: DEFAULT_STEP_LIMIT, max_total_steps: 100_000_000 };

    /// The steps that the reference gets for each input, until it is seen to need more.
    fn first_step_limit(self) -> u64 {
        (self.max_steps / 1000).max(10_000).min(self.max_steps)
    }
}

#[derive(Clone, Debug, Default)]
pub struct SearchReport {
    /// How many different inputs were run, including those that were passed over.
    pub tried: usize,
    /// Passed over because the reference faults on them, or reads a value that it never set.
    pub undefined: usize,
    /// Passed over because the reference did not end on them in time.
    pub unfinished: usize,
    pub counterexample: Option<Counterexample>,
}

/// The simplest input found on which the programs differ.
#[derive(Clone, Debug)]
pub struct Counterexample {
    pub input: Vec<String>,
    /// The first thing that the two runs do differently.
    pub events: [TimedEvent; 2],
}

impl SearchReport {
    /// The number of inputs on which both programs ran to the end and did the same.
    pub fn agreed(&self) -> usize {
        self.tried - self.undefined - self.unfinished - usize::from(self.counterexample.is_some())
    }

    /// The verdict, and then a sentence for each reason to pass over inputs.
    pub fn describe(&self, reference: &Program) -> Vec<Message> {
        let count = self.tried;
        let mut sentences = vec![match &self.counterexample {
            Some(found) if found.input.is_empty() => message!("search-needs-no-input"),
            Some(found) => {
                let input = input_text(&found.input, reference.machine.input_format());
                message!("search-found", count = count, input = input)
            }
            None if self.agreed() == 0 => message!("search-proves-nothing", count = count),
            None => message!("search-found-nothing", count = count),
        }];
        if self.undefined > 0 {
            sentences.push(message!("search-undefined", count = self.undefined));
        }
        if self.unfinished > 0 {
            sentences.push(message!("search-unfinished", count = self.unfinished));
        }
        sentences
    }
}

/// Tries small and equal values, then the programs' own constants and their neighbours, then random values.
pub async fn search(programs @ [mine, reference]: [&Program; 2], limits: SearchLimits) -> SearchReport {
    let mut searcher = Searcher {
        runners: [mine, reference].map(|program| waiting_runner(program.machine.as_ref())),
        oracle: Oracle::new(reference, limits),
        limits,
    };
    loop {
        let report = searcher.try_candidates(Candidates::new(&programs, limits.max_inputs)).await;
        if report.unfinished < report.tried || !searcher.oracle.allow_more_steps() {
            return report;
        }
    }
}

/// Up to `count` different inputs on which `program` is defined and halts. Every second one is random,
/// and the others are small values and the program's constants.
pub async fn defined_inputs(program: &Program, count: usize, limits: SearchLimits) -> Vec<Vec<String>> {
    let mut oracle = Oracle::new(program, limits);
    loop {
        let mut candidates = Candidates::new(&[program], limits.max_inputs);
        let mut inputs = Vec::new();
        let mut seen = HashSet::new();
        let mut unfinished = 0;
        for attempt in 0..limits.max_inputs {
            let is_stuck = inputs.is_empty() && unfinished >= MAX_UNFINISHED_AT_FIRST;
            if inputs.len() == count || is_stuck || oracle.steps_left == 0 {
                break;
            }
            let candidate =
                if attempt % 2 == 0 { candidates.next() } else { Some(candidates.random_values()) };
            let run = oracle.run(&candidate.unwrap_or_default()).await;
            candidates.note_values_read(run.numbers.len());
            unfinished += usize::from(run.meaning == Meaning::Unfinished);
            if run.meaning == Meaning::Defined && seen.insert(run.input.clone()) {
                inputs.push(run.input);
            }
            if run.numbers.is_empty() {
                break;
            }
        }
        if !inputs.is_empty() || unfinished == 0 || !oracle.allow_more_steps() {
            return inputs;
        }
    }
}

/// What the reference makes of a candidate.
struct ReferenceRun {
    /// The part of the candidate that it read.
    numbers: Vec<i32>,
    input: Vec<String>,
    meaning: Meaning,
}

#[derive(Clone, Copy, PartialEq)]
enum Meaning {
    Defined,
    Undefined,
    Unfinished,
}

/// Runs the reference on candidates, and keeps count of the steps that the search has left.
struct Oracle {
    start: CheckedRun,
    step_limit: u64,
    max_steps: u64,
    steps_left: u64,
}

impl Oracle {
    fn new(reference: &Program, limits: SearchLimits) -> Self {
        Self {
            start: CheckedRun::new(reference),
            step_limit: limits.first_step_limit(),
            max_steps: limits.max_steps,
            steps_left: limits.max_total_steps,
        }
    }

    async fn run(&mut self, candidate: &[i32]) -> ReferenceRun {
        let mut run = self.start.clone();
        let mut numbers = Vec::new();
        let mut input = Vec::new();
        let meaning = loop {
            match run.run(self.step_limit, is_undefined_behaviour).await {
                CheckedStop::WaitsForInput if numbers.len() < MAX_VALUES_READ => {
                    let number = candidate.get(numbers.len()).copied().unwrap_or(0);
                    let value = spell(number, run.0.machine.input_format());
                    run.0.feed(Some(vec![value.clone()]));
                    numbers.push(number);
                    input.push(value);
                }
                CheckedStop::Ended(Ending::Halted) => break Meaning::Defined,
                CheckedStop::WaitsForInput | CheckedStop::Ended(Ending::StepLimit) => {
                    break Meaning::Unfinished;
                }
                CheckedStop::Check(_) | CheckedStop::Trap(_) | CheckedStop::Ended(Ending::Fault { .. }) => {
                    break Meaning::Undefined;
                }
            }
        };
        self.charge(&run.0);
        ReferenceRun { numbers, input, meaning }
    }

    /// Counts the steps of a run, and the cost of its memory, which may be large in a short run.
    fn charge(&mut self, runner: &Runner) {
        const BYTES_PER_STEP: u64 = 64;
        let cost = runner.work_done() + runner.machine.footprint() as u64 / BYTES_PER_STEP;
        self.steps_left = self.steps_left.saturating_sub(cost);
    }

    /// Says whether the limit for each input could be raised.
    fn allow_more_steps(&mut self) -> bool {
        let can_raise = self.step_limit < self.max_steps && self.steps_left > 0;
        self.step_limit = self.step_limit.saturating_mul(10).min(self.max_steps);
        can_raise
    }
}

struct Searcher {
    /// Both programs before their first step.
    runners: [Runner; 2],
    oracle: Oracle,
    limits: SearchLimits,
}

impl Searcher {
    async fn try_candidates(&mut self, mut candidates: Candidates) -> SearchReport {
        let mut report = SearchReport::default();
        let mut seen = HashSet::new();
        while let Some(candidate) = candidates.next() {
            let run = self.oracle.run(&candidate).await;
            let values_read = run.numbers.len();
            candidates.note_values_read(values_read);
            if seen.insert(run.input.clone()) {
                report.tried += 1;
                if let Some(events) = self.confirmed_difference(&run).await {
                    report.counterexample = Some(self.shrink(run, events).await);
                    break;
                }
                report.undefined += usize::from(run.meaning == Meaning::Undefined);
                report.unfinished += usize::from(run.meaning == Meaning::Unfinished);
            }
            let is_stuck = report.unfinished == report.tried && report.tried >= MAX_UNFINISHED_AT_FIRST;
            // A program that reads nothing runs the same on every candidate.
            if values_read == 0 || is_stuck || self.oracle.steps_left == 0 {
                break;
            }
        }
        report
    }

    /// Like [`Self::difference`], but a run of mine that seems endless gets every step that it may have.
    async fn confirmed_difference(&mut self, run: &ReferenceRun) -> Option<[TimedEvent; 2]> {
        let events = self.difference(run, self.my_step_limit()).await?;
        if is_step_limit(&events[0]) {
            self.difference(run, self.limits.max_steps).await
        } else {
            Some(events)
        }
    }

    fn my_step_limit(&self) -> u64 {
        self.oracle.step_limit.saturating_mul(SLOWNESS_ALLOWED).min(self.limits.max_steps)
    }

    async fn difference(&mut self, run: &ReferenceRun, limit: u64) -> Option<[TimedEvent; 2]> {
        let limit = match run.meaning {
            Meaning::Defined => limit,
            Meaning::Undefined => return None,
            // Further on, nobody has checked that the reference is defined.
            Meaning::Unfinished => self.oracle.step_limit,
        };
        let mut runs = RunPair::new(self.runners.clone());
        let mut input = Some(run.input.clone());
        let Ok(outcome) = runs.compare(limit, || Ok::<_, Infallible>(input.take())).await;
        for runner in runs.runners() {
            self.oracle.charge(runner);
        }
        let Outcome::Differs(events) = outcome else { return None };
        // Of a reference that does not end, only the reads and prints are known.
        let is_unknown = run.meaning == Meaning::Unfinished
            && (is_step_limit(&events[0]) || matches!(events[1].event, ObservableEvent::End(_)));
        (!is_unknown).then_some(events)
    }

    /// Keeps taking the first simpler input that still shows a difference, until there is none.
    async fn shrink(&mut self, found: ReferenceRun, events: [TimedEvent; 2]) -> Counterexample {
        self.oracle.steps_left = self.limits.max_total_steps;
        let mut attempted = HashSet::new();
        let mut simplest: Option<ReferenceRun> = None;
        while let Some(simpler) = self.simpler(simplest.as_ref().unwrap_or(&found), &mut attempted).await {
            simplest = Some(simpler);
        }
        if let Some(simplest) = simplest
            && let Some(events) = self.confirmed_difference(&simplest).await
        {
            return Counterexample { input: simplest.input, events };
        }
        Counterexample { input: found.input, events }
    }

    async fn simpler(
        &mut self,
        than: &ReferenceRun,
        attempted: &mut HashSet<Vec<i32>>,
    ) -> Option<ReferenceRun> {
        for candidate in simpler_candidates(&than.numbers) {
            if attempted.len() >= MAX_SHRINKING_ATTEMPTS || self.oracle.steps_left == 0 {
                break;
            }
            if !attempted.insert(candidate.clone()) {
                continue;
            }
            let run = self.oracle.run(&candidate).await;
            if complexity(&run.numbers) < complexity(&than.numbers)
                && self.difference(&run, self.my_step_limit()).await.is_some()
            {
                return Some(run);
            }
        }
        None
    }
}

fn is_step_limit(event: &TimedEvent) -> bool {
    event.event == ObservableEvent::End(Ending::StepLimit)
}
