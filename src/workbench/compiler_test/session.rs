//! A whole trial: learning the compiler's manners, the suite, and then random programs.

use std::ops::ControlFlow::{Break, Continue};
use std::time::Duration;

use mvd_source::{Message, message, shorten};

use super::cause::Cause;
use super::findings::Findings;
use super::hearing;
use super::judge::{self, Failure, Family, Verdict};
use super::manners::{Manners, Outlet, Reply};
use super::response::{Compiler, Response, Setback};
use super::suite::{self, Case, Subject};
use crate::workbench::files;
use crate::workbench::testgen::{self, TestLanguage, Topic};

const MOST_HANGS: usize = 3;
/// What the shrinking of one program may cost.
const SHRINKING_TIME: Duration = Duration::from_secs(45);
const SHRINKING_COMPILES: usize = 600;
/// Past so many causes among them, random programs are more likely to repeat a bug than to show one.
const MOST_RANDOM_CAUSES: usize = 2;

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Plan {
    pub language: TestLanguage,
    /// `None` finds it.
    pub outlet: Option<Outlet>,
    pub only: Option<Topic>,
    pub random: usize,
    pub seed: u64,
}

impl Default for Plan {
    fn default() -> Self {
        Self { language: TestLanguage::Lpd, outlet: None, only: None, random: 100, seed: 1 }
    }
}

#[derive(Clone, Debug, PartialEq)]
pub struct Progress {
    pub done: usize,
    pub total: usize,
    pub doing: Message,
}

pub fn try_compiler(
    plan: &Plan,
    compiler: &mut dyn Compiler,
    report: &dyn Fn(Progress),
) -> Result<Findings, Setback> {
    let suite = suite::suite(plan.language);
    let is_wanted = |topic| plan.only.is_none_or(|only| only == topic);
    let mut cases: Vec<_> = suite.iter().filter(|case| is_wanted(case.topic)).collect();
    let random = if is_wanted(Topic::Random) { plan.random } else { 0 };
    let total = cases.len().saturating_add(random);
    report(Progress { done: 0, total, doing: message!("try-learning") });
    let (manners, learnt) = learn(plan, &suite, compiler)?;
    let findings = Findings { language: plan.language, learnt, ..Findings::default() };
    let mut trial = Trial { compiler, manners, findings, report, total, hangs: 0 };
    if let Some(simplest) =
        cases.iter().find(|case| case.topic == Topic::Guelph).filter(|_| plan.only.is_none())
        && judge::judge(&simplest.subject, &trial.reply(&simplest.subject)?.0).is_some()
    {
        cases.retain(|case| case.topic != Topic::Guelph);
        trial.total = cases.len().saturating_add(random);
        trial.findings.note(message!("try-without-guelph"));
    }
    for case in cases {
        if !trial.try_case(case)? {
            return Ok(trial.findings);
        }
    }
    let (mut failed, before) = (trial.findings.failed_topics(), trial.findings.results.len());
    failed.retain(|&topic| {
        topic < Topic::LexicalErrors && topic != Topic::Layout && topic != Topic::WriteFunction
    });
    for case in suite::random_cases(plan.language, &failed, plan.seed, random) {
        if !trial.try_case(&case)? {
            return Ok(trial.findings);
        }
    }
    let (mut findings, names) = (trial.findings, failed.iter().map(|topic| topic.name()));
    let list =
        names.reduce(|list, next| message!("try-list", list = list, next = next)).filter(|_| random > 0);
    let made = findings.results.len() - before;
    findings.notes.extend(list.map(|topics| message!("try-left-out", topics = topics, count = made)));
    Ok(findings)
}

/// Each program is compiled twice, which also shows what files the compiler writes every time.
fn learn(
    plan: &Plan,
    suite: &[Case],
    compiler: &mut dyn Compiler,
) -> Result<(Manners, Vec<Message>), Setback> {
    let mut twice = |case: Option<&Case>| {
        let source = case.map_or("", |case| case.subject.source());
        let first = compiler.compile(source)?;
        if first.ending.is_hang() { Ok(first) } else { compiler.compile(source) }
    };
    let (simplest, response) = (&suite[0].subject, twice(suite.first())?);
    let outlets = plan.outlet.clone().map_or_else(
        || Outlet::candidates(plan.language, &response),
        |named| match named {
            Outlet::StandardOutput => vec![named, Outlet::AmongMessages],
            _ => vec![named],
        },
    );
    let tried = outlets.into_iter().map(|outlet| {
        let manners = Manners::learn(plan.language, outlet, &response);
        (judge::judge(simplest, &manners.read(&response)), manners)
    });
    let manners = match tried.min_by_key(|(failure, _)| failure.is_some()) {
        Some((None, manners)) => manners,
        other => {
            let failure =
                other.and_then(|(failure, _)| failure).filter(|failure| failure.verdict != Verdict::Rejected);
            let why =
                failure.map_or(message!("try-found-no-code"), |failure| judge::describe(simplest, &failure));
            return Err(unusable(message!("try-simplest-fails", why = why), simplest, &response));
        }
    };
    let invalid = twice(suite.iter().find(|case| case.topic == Topic::SyntaxErrors))?;
    if manners.outlet == Outlet::Nowhere && matches!(manners.read_for_invalid(&invalid), Reply::Accepted(..))
    {
        return Err(unusable(message!("try-cannot-tell"), simplest, &response));
    }
    let learnt = manners.describe(&invalid);
    Ok((manners, learnt))
}

fn unusable(why: Message, simplest: &Subject, response: &Response) -> Setback {
    const MOST_LINES: usize = 12;
    let quoted = |lines: &[&str]| -> String {
        lines[lines.len().saturating_sub(MOST_LINES)..]
            .iter()
            .map(|line| format!("\n    {}", shorten(line, 200)))
            .collect()
    };
    let said = [hearing::lines(&response.output), hearing::lines(&response.errors)].concat();
    let written: Vec<_> =
        response.files.iter().take(MOST_LINES).map(|(path, _)| files::shown(path)).collect();
    Setback::Unusable(vec![
        why,
        message!("try-was-given", source = quoted(&simplest.source().lines().collect::<Vec<_>>())),
        message!(
            "try-it-said",
            ending = response.ending.describe(),
            count = said.len(),
            text = quoted(&said)
        ),
        message!("try-it-wrote", count = written.len(), files = written.join(", ")),
    ])
}

struct Trial<'a> {
    compiler: &'a mut dyn Compiler,
    manners: Manners,
    findings: Findings,
    report: &'a dyn Fn(Progress),
    total: usize,
    hangs: usize,
}

impl Trial<'_> {
    fn tell(&self, doing: Message) {
        (self.report)(Progress { done: self.findings.results.len(), total: self.total, doing });
    }

    fn reply(&mut self, subject: &Subject) -> Result<(Reply, Duration), Setback> {
        let response = self.compiler.compile(subject.source())?;
        let reply = match subject {
            Subject::Valid(_) => self.manners.read(&response),
            Subject::Invalid(..) => self.manners.read_for_invalid(&response),
        };
        Ok((reply, response.time))
    }

    /// Says whether to go on.
    fn try_case(&mut self, case: &Case) -> Result<bool, Setback> {
        self.tell(case.topic.name());
        let (reply, _) = self.reply(&case.subject)?;
        let cause =
            self.findings.hear(case, &reply).map(|failure| self.cause_of(case, failure)).transpose()?;
        self.findings.record(case, cause);
        self.hangs += usize::from(matches!(reply, Reply::Hung(_)));
        let random_causes = self.findings.causes.iter().filter(|cause| cause.topic == Topic::Random).count();
        let left = self.total - self.findings.results.len();
        let stop = match () {
            () if self.hangs >= MOST_HANGS => Some(message!("try-stopped-hanging", count = left)),
            () if random_causes >= MOST_RANDOM_CAUSES => Some(message!("try-stopped-random", count = left)),
            () => None,
        };
        let goes_on = stop.is_none();
        self.findings.notes.extend(stop.filter(|_| left > 0));
        Ok(goes_on)
    }

    fn cause_of(&mut self, case: &Case, mut failure: Failure) -> Result<usize, Setback> {
        let mut known = self.findings.explanation(case, &failure);
        if known.is_none() && judge::judge(&case.subject, &self.reply(&case.subject)?.0).is_none() {
            failure.family = Family::Unstable;
            known = self.findings.explanation(case, &failure);
        }
        if let Some(known) = known {
            return Ok(known);
        }
        let (subject, failure) = self.shrink(case, failure)?;
        Ok(self.findings.add_cause(Cause::new(case.topic, subject, failure)))
    }

    fn shrink(&mut self, case: &Case, mut failure: Failure) -> Result<(Subject, Failure), Setback> {
        let Some(start) = case.subject.valid().filter(|_| failure.family != Family::Unstable) else {
            return Ok((case.subject.clone(), failure));
        };
        let (mut spent, mut compiles, mut setback) = (Duration::ZERO, 0, None);
        let smallest = testgen::reduce(start, |candidate| {
            // What should be printed, beside what is, makes a wrong run plain to see.
            if failure.verdict.is_of_a_run() && candidate.expected.output.is_empty() {
                return Continue(false);
            }
            if spent > SHRINKING_TIME || compiles == SHRINKING_COMPILES {
                self.findings.note(message!("try-shrinking-cut", topic = case.topic.name()));
                return Break(());
            }
            compiles += 1;
            self.tell(message!("try-shrinking", topic = case.topic.name(), count = compiles));
            let subject = Subject::Valid(candidate.clone());
            let Ok((reply, time)) = self.reply(&subject).map_err(|why| setback = Some(why)) else {
                return Break(());
            };
            spent += time;
            let again = judge::judge(&subject, &reply).filter(|again| again.resembles(&failure));
            Continue(again.map(|again| failure = again).is_some())
        });
        setback.map_or(Ok((Subject::Valid(smallest), failure)), Err)
    }
}
