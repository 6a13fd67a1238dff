//! Judges a translation by what it does, so that any right one passes, whatever its labels or layout.

use mvd_source::{Message, message};

use super::exercise::{Exercise, MAX_TEXT_BYTES, mvd_sources};
use crate::workbench::compare::{self, Difference, Pair, SearchLimits};
use crate::workbench::program::{Build, Options, Problem, Program, build};
use crate::workbench::running::cooperative::block_on;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Verdict {
    /// The machine cannot load the text.
    Malformed,
    /// On some input it does not do what the program does.
    Wrong,
    /// It prints the right values, but the verifier finds a mistake, such as a missing DALLOC.
    Flawed,
    /// The program itself has no defined result on any input that was tried.
    Undecided,
    Right,
}

#[derive(Clone, Debug)]
pub struct Report {
    pub verdict: Verdict,
    pub sentences: Vec<Message>,
    /// The line of the translation to look at.
    pub code_line: Option<usize>,
    /// The line of the program that it belongs to.
    pub source_line: Option<usize>,
    pub failing_run: Option<FailingRun>,
}

/// What the debugger needs to show a wrong translation at work.
#[derive(Clone, Debug)]
pub struct FailingRun {
    pub input: Vec<String>,
    /// How many steps go right.
    pub good_steps: u64,
}

impl Report {
    fn new(verdict: Verdict, sentence: Message) -> Self {
        Self { verdict, sentences: vec![sentence], code_line: None, source_line: None, failing_run: None }
    }

    /// Keeps what the code does wrong, and leaves out where.
    pub fn hide_place(&mut self) {
        self.sentences.truncate(1);
        self.sentences.push(message!("practice-place-hidden"));
        self.code_line = None;
        self.source_line = None;
    }

    fn of_problem(verdict: Verdict, opening: Message, built: &Build, problem: &Problem) -> Self {
        let line = built.sources.line_of(problem.at).line;
        let mut report = Self::new(verdict, opening);
        report.sentences.push(message!("problem-at-line", line = line, problem = problem.with_its_hint()));
        report.code_line = Some(line);
        report
    }
}

pub fn check_translation(exercise: &Exercise, text: &str) -> Report {
    if text.len() > MAX_TEXT_BYTES {
        return Report::new(Verdict::Malformed, message!("practice-too-large", limit = MAX_TEXT_BYTES));
    }
    let options = Options::default();
    let built = build(&mvd_sources(text), &options);
    let Some(mine) = &built.program else {
        let opening = message!("practice-does-not-load");
        return match built.problems.iter().find(|problem| problem.is_error()) {
            Some(error) => Report::of_problem(Verdict::Malformed, opening, &built, error),
            None => Report::new(Verdict::Malformed, opening),
        };
    };
    let (ours, pairs) = compare::build_reference(mine, &exercise.sources(), &options);
    let Some(reference) = &ours.program else {
        return Report::new(Verdict::Undecided, message!("practice-cannot-be-judged"));
    };
    let programs = [mine, reference];
    let findings = block_on(compare::investigate(&pairs, programs, None, Some(SearchLimits::QUICK)));
    if let Some(difference) = findings.difference {
        let mut report = report_difference(difference, &pairs, programs);
        // Where the stack goes out of balance, the verifier knows the place better than a run does, and says why.
        if let Some(warning) = built.problems.first() {
            let line = built.sources.line_of(warning.at).line;
            report.sentences.truncate(1);
            report.sentences.push(message!(
                "practice-start-at",
                line = line,
                problem = warning.with_its_hint()
            ));
            report.code_line = Some(line);
            report.source_line = None;
        }
        return report;
    }
    let agreed = findings.search.map_or(0, |search| search.agreed());
    match built.problems.first() {
        _ if agreed == 0 => Report::new(Verdict::Undecided, message!("practice-cannot-be-judged")),
        Some(warning) => Report::of_problem(Verdict::Flawed, message!("practice-flawed"), &built, warning),
        None => Report::new(Verdict::Right, message!("practice-translation-right", count = agreed)),
    }
}

fn report_difference(difference: Difference, pairs: &[Pair], [mine, reference]: [&Program; 2]) -> Report {
    let [my_event, their_event] = &difference.events;
    let symptom = match difference.input.join(" ") {
        input if input.is_empty() => message!("practice-differs"),
        input => message!("practice-differs-on", input = input),
    };
    let symptom =
        symptom.with("right", their_event.event.describe()).with("yours", my_event.event.describe());
    let address = difference.divergence.as_ref().map_or(my_event.address, |divergence| divergence.address);
    let code_line = mine.line_at(address);
    let source_line = counterpart(pairs, address).and_then(|address| reference.line_at(address));
    let mut sentences = vec![symptom];
    match (code_line, source_line) {
        (Some(code), Some(source)) => {
            sentences.push(message!("practice-part-at", code = code, source = source))
        }
        (Some(code), None) => sentences.push(message!("practice-look-at", code = code)),
        (None, _) => {}
    }
    sentences.extend(difference.divergence.as_ref().and_then(|divergence| divergence.check.clone()));
    let good_steps = difference.first_wrong_step().saturating_sub(1);
    let failing_run = Some(FailingRun { input: difference.input, good_steps });
    Report { verdict: Verdict::Wrong, sentences, code_line, source_line, failing_run }
}

/// The reference's instruction for mine at `address`. If some are missing right before it, it is the first of those.
fn counterpart(pairs: &[Pair], address: usize) -> Option<usize> {
    let passed = pairs.iter().rposition(|pair| pair.addresses[0].is_some_and(|own| own < address));
    pairs[passed.map_or(0, |index| index + 1)..].iter().find_map(|pair| pair.addresses[1])
}
