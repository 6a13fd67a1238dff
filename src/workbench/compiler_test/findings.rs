//! All that a test of a compiler has found.

use std::collections::BTreeMap;

use mvd_source::{Message, message};

use super::cause::{Cause, Fingerprint};
use super::failure::{Failure, FailureKind, Verdict};
use super::record::{FailedCase, Record};
use super::stage::Stage;
use super::suite::{Case, Leniency};
use crate::workbench::testgen::{TestLanguage, Topic, Topics};

#[derive(Clone, Debug, Default)]
pub struct Findings {
    pub language: TestLanguage,
    pub stage: Stage,
    /// How the compiler behaves, in sentences.
    pub learnt: Vec<Message>,
    /// In the order in which they were tried. Programs that cannot fail have no result.
    pub results: Vec<CaseResult>,
    /// How many programs that can fail were left out because the test ended early. Random ones do not count.
    pub not_tried: usize,
    pub causes: Vec<Cause>,
    /// Where the compiler differs from ours on a point that courses disagree on. These fail nothing.
    pub open_points: Vec<OpenPoint>,
    /// What else is worth knowing, and fails nothing.
    pub notes: Vec<Message>,
    /// The stage that the compiler seems to be at, if that is not the one tested.
    pub likely_stage: Option<Stage>,
    /// How the results differ from those of the previous test, if there was one.
    pub changes: Option<Changes>,
    /// What to keep for the next test.
    pub record: Record,
    /// Whether the user stopped the test before its end.
    pub is_interrupted: bool,
}

#[derive(Clone, Debug)]
pub struct CaseResult {
    pub topic: Topic,
    pub name: String,
    pub failure: Option<CaseFailure>,
}

#[derive(Clone, Debug)]
pub struct CaseFailure {
    /// An index into the causes.
    pub cause: usize,
    /// What went wrong with this very program.
    pub sentence: Message,
    pub source: String,
    pub failure: Failure,
}

impl CaseFailure {
    /// Equal for two failures of one kind with the same message.
    fn symptom(&self) -> String {
        format!("{:?} {}", self.failure.kind, self.failure.gist)
    }
}

#[derive(Clone, Debug)]
pub struct OpenPoint {
    /// Says what courses disagree on.
    pub subject: Message,
    pub example: Cause,
}

/// Each list has the topic and the name of its cases.
#[derive(Clone, Debug, Default)]
pub struct Changes {
    pub fixed: Vec<(Topic, String)>,
    pub still_failing: Vec<(Topic, String)>,
    /// These did not fail last time, or failed in another way.
    pub new: Vec<(Topic, String)>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Score {
    pub topic: Topic,
    pub passed: usize,
    pub total: usize,
}

/// The names of `topics`, as one message.
pub fn topic_list(topics: impl IntoIterator<Item = Topic>) -> Option<Message> {
    topics.into_iter().map(Topic::name).reduce(|list, next| message!("try-list", list = list, next = next))
}

impl Findings {
    pub fn failed(&self) -> usize {
        self.results.iter().filter(|result| result.failure.is_some()).count()
    }

    pub fn passed(&self) -> usize {
        self.results.len() - self.failed()
    }

    /// Easiest topic first.
    pub fn scores(&self) -> Vec<Score> {
        let mut scores = BTreeMap::new();
        for CaseResult { topic, failure, .. } in &self.results {
            let score = scores.entry(*topic).or_insert(Score { topic: *topic, passed: 0, total: 0 });
            score.passed += usize::from(failure.is_none());
            score.total += 1;
        }
        scores.into_values().collect()
    }

    /// The score. Random programs leave out whatever failed, so they would flatter it, and are counted apart.
    pub fn summary(&self) -> Vec<Message> {
        let (random, fixed): (Vec<_>, Vec<_>) =
            self.scores().into_iter().partition(|it| it.topic == Topic::Random);
        let (main, apart) = if fixed.is_empty() { (random, None) } else { (fixed, random.first().copied()) };
        let passed: usize = main.iter().map(|score| score.passed).sum();
        let total = main.iter().map(|score| score.total).sum::<usize>() + self.not_tried;
        let mut sentences =
            vec![message!("try-summary", passed = passed, total = total, causes = self.causes.len())];
        if self.not_tried > 0 {
            sentences.push(message!("try-not-tried", count = self.not_tried));
        }
        sentences.extend(apart.map(|it| {
            message!("try-summary-random", passed = it.passed, total = it.total, failed = total - passed)
        }));
        sentences
    }

    /// What is fixed, what still fails and what is new, a sentence each.
    pub fn describe_changes(&self) -> Vec<Message> {
        let Some(Changes { fixed, still_failing, new }) = &self.changes else { return Vec::new() };
        let describe = |(change, cases): (&str, &Vec<(Topic, String)>)| {
            let topics = topic_list(cases.iter().map(|(topic, _)| *topic).collect::<Topics>())?;
            Some(message!("try-change", change = change, count = cases.len(), topics = topics))
        };
        [("fixed", fixed), ("still", still_failing), ("new", new)].into_iter().filter_map(describe).collect()
    }

    pub(super) fn note(&mut self, note: Message) {
        if !self.notes.contains(&note) {
            self.notes.push(note);
        }
    }

    /// The topics that random programs must leave out, or they would show the same bugs again.
    pub(super) fn failed_topics(&self) -> Topics {
        // Wrong addresses are recognised in any program, so random ones can still show what lies behind them.
        let hides_others =
            |failure: &CaseFailure| self.causes[failure.cause].failure.kind != FailureKind::Addresses;
        let failed = self.results.iter().filter(|result| result.failure.as_ref().is_some_and(hides_others));
        failed.map(|result| result.topic).collect()
    }

    /// The index of the known cause that accounts for `failure`.
    pub(super) fn known_cause(&self, case: &Case, failure: &Failure) -> Option<usize> {
        let fingerprint = Fingerprint::of(case.topic, &case.program, failure);
        self.causes.iter().position(|cause| cause.fingerprint.explains(&fingerprint))
    }

    /// Gives the index of `cause`, or of an earlier one that is the same bug.
    pub(super) fn add_cause(&mut self, cause: Cause) -> usize {
        self.causes.iter().position(|earlier| earlier.fingerprint.is_like(&cause.fingerprint)).unwrap_or_else(
            || {
                self.causes.push(cause);
                self.causes.len() - 1
            },
        )
    }

    /// Whether `case` excuses `failure`. It is then kept as an open point.
    pub(super) fn excuse(&mut self, case: &Case, failure: &Failure) -> bool {
        let is_excused = match case.leniency {
            Leniency::Strict => false,
            Leniency::Refusable => failure.verdict == Verdict::Rejected,
            Leniency::Note => true,
        };
        // An open point is not worth showing when a known bug is at work in it.
        if is_excused && failure.kind != FailureKind::WrongLine && self.known_cause(case, failure).is_none() {
            self.open_points.push(OpenPoint {
                subject: message!("try-open-point", point = case.name.as_str()),
                example: Cause::new(case.topic, case.program.clone(), failure.clone()),
            });
        }
        is_excused
    }

    pub(super) fn add_pass(&mut self, case: &Case) {
        if case.leniency != Leniency::Note {
            self.results.push(CaseResult { topic: case.topic, name: case.name.clone(), failure: None });
        }
    }

    pub(super) fn add_failure(&mut self, case: &Case, failure: &Failure, cause: usize) {
        self.causes[cause].add_case(&case.program, failure);
        let failure = CaseFailure {
            cause,
            sentence: failure.describe(&case.program),
            source: case.program.source().to_owned(),
            failure: failure.clone(),
        };
        self.results.push(CaseResult { topic: case.topic, name: case.name.clone(), failure: Some(failure) });
    }

    /// Fills in `changes` and `record`. `reran_random` says that the random programs are those of `previous`.
    pub(super) fn compare_with(&mut self, previous: Option<&Record>, reran_random: bool) {
        const MAX_RANDOM_KEPT: usize = 20;
        let earlier = previous.map_or(&[][..], |record| &record.failures);
        let mut changes = Changes::default();
        let mut failures = Vec::new();
        let mut random_kept = 0;
        for CaseResult { topic, name, failure } in &self.results {
            let is_random = *topic == Topic::Random;
            if let Some(failure) = failure
                && (!is_random || random_kept < MAX_RANDOM_KEPT)
            {
                random_kept += usize::from(is_random);
                failures.push(FailedCase {
                    topic: topic.id().to_owned(),
                    name: name.clone(),
                    source: is_random.then(|| failure.source.clone()),
                    cause: failure.cause,
                    symptom: failure.symptom(),
                });
            }
            // A new run makes other random programs under the same names.
            if is_random && !reran_random {
                continue;
            }
            let list = match (earlier.iter().find(|before| before.is(*topic, name)), failure) {
                (None, None) => continue,
                (Some(_), None) => &mut changes.fixed,
                (Some(before), Some(now)) if before.symptom == now.symptom() => &mut changes.still_failing,
                (_, Some(_)) => &mut changes.new,
            };
            list.push((*topic, name.clone()));
        }
        // What failed before and was not tried now is still to be fixed, for all we know.
        let made_new_random =
            !reran_random && self.results.iter().any(|result| result.topic == Topic::Random);
        for before in earlier {
            let was_tried = self.results.iter().any(|result| before.is(result.topic, &result.name));
            if !(was_tried || made_new_random && before.source.is_some()) {
                failures.push(FailedCase { cause: before.cause + self.causes.len(), ..before.clone() });
            }
        }
        self.changes = previous.map(|_| changes);
        self.record = Record { language: self.language.id().to_owned(), stage: self.stage, failures };
    }
}
