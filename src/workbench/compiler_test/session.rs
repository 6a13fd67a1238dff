//! A whole session: learning the compiler's profile, the suite, and then random programs.

use std::ops::ControlFlow::{Break, Continue};
use std::time::Duration;

use mvd_source::{Message, message, shorten};

use super::cause::Cause;
use super::findings::Findings;
use super::judge::{self, Failure, FailureKind, Verdict};
use super::output_parser;
use super::profile::{CodeLocation, CompilerProfile, Decision};
use super::response::{Compiler, Response, TestError};
use super::suite::{self, Case, CaseProgram};
use crate::workbench::files;
use crate::workbench::testgen::{self, TestLanguage, TestProgram, Topic};

const MAX_HANGS: usize = 3;
/// What the shrinking of one program may cost.
const SHRINKING_TIME: Duration = Duration::from_secs(45);
const SHRINKING_COMPILES: usize = 600;
/// Past so many causes among them, random programs are more likely to repeat a bug than to show one.
const MAX_RANDOM_CAUSES: usize = 2;

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Plan {
    pub language: TestLanguage,
    /// `None` finds it.
    pub code_location: Option<CodeLocation>,
    pub only: Option<Topic>,
    pub random: usize,
    pub seed: u64,
}

impl Default for Plan {
    fn default() -> Self {
        Self { language: TestLanguage::Lpd, code_location: None, only: None, random: 100, seed: 1 }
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
) -> Result<Findings, TestError> {
    let suite = suite::suite(plan.language);
    let is_wanted = |topic| plan.only.is_none_or(|only| only == topic);
    let mut cases: Vec<_> = suite.iter().filter(|case| is_wanted(case.topic)).collect();
    let random = if is_wanted(Topic::Random) { plan.random } else { 0 };
    let total = cases.len().saturating_add(random);
    report(Progress { done: 0, total, doing: message!("try-learning") });
    let (profile, learnt) = learn(plan, &suite, compiler)?;
    let findings = Findings { language: plan.language, learnt, ..Findings::default() };
    let mut session = Session { compiler, profile, findings, report, total, hangs: 0 };
    if let Some(simplest) =
        cases.iter().find(|case| case.topic == Topic::Guelph).filter(|_| plan.only.is_none())
        && judge::judge(&simplest.subject, &session.decision(&simplest.subject)?.0).is_some()
    {
        cases.retain(|case| case.topic != Topic::Guelph);
        session.total = cases.len().saturating_add(random);
        session.findings.note(message!("try-without-guelph"));
    }
    for case in cases {
        if !session.try_case(case)? {
            return Ok(session.findings);
        }
    }
    let (mut failed, before) = (session.findings.failed_topics(), session.findings.results.len());
    failed.retain(|&topic| {
        topic < Topic::LexicalErrors && topic != Topic::Layout && topic != Topic::WriteFunction
    });
    for case in suite::random_cases(plan.language, &failed, plan.seed, random) {
        if !session.try_case(&case)? {
            return Ok(session.findings);
        }
    }
    let (mut findings, names) = (session.findings, failed.iter().map(|topic| topic.name()));
    let list =
        names.reduce(|list, next| message!("try-list", list = list, next = next)).filter(|_| random > 0);
    let made = findings.results.len() - before;
    findings.notes.extend(list.map(|topics| message!("try-left-out", topics = topics, count = made)));
    Ok(findings)
}

fn learn(
    plan: &Plan,
    suite: &[Case],
    compiler: &mut dyn Compiler,
) -> Result<(CompilerProfile, Vec<Message>), TestError> {
    let simplest = &suite[0].subject;
    let variant = TestProgram::of_text(plan.language, simplest.source().replace('7', "5"));
    let variant = variant.map_or(simplest.clone(), CaseProgram::Valid);
    let first = compiler.compile(variant.source())?;
    let response =
        if first.ending.is_hang() { first.clone() } else { compiler.compile(simplest.source())? };
    let locations = plan.code_location.clone().map_or_else(
        || CodeLocation::candidates(plan.language, &response),
        |named| match named {
            CodeLocation::StandardOutput => vec![named, CodeLocation::AmongMessages],
            _ => vec![named],
        },
    );
    let tried = locations.into_iter().map(|code_location| {
        let profile = CompilerProfile::learn(plan.language, code_location, &response);
        (judge::judge(simplest, &profile.read(&response)), profile)
    });
    let profile = match tried.min_by_key(|(failure, _)| failure.is_some()) {
        Some((None, profile)) => profile,
        other => {
            let failure =
                other.and_then(|(failure, _)| failure).filter(|failure| failure.verdict != Verdict::Rejected);
            let why =
                failure.map_or(message!("try-found-no-code"), |failure| judge::describe(simplest, &failure));
            return Err(unusable(message!("try-simplest-fails", why = why), simplest, &response));
        }
    };
    if let CodeLocation::File(name) = &profile.code_location
        && first.files.iter().any(|(written, _)| written == name)
        && judge::judge(&variant, &profile.read(&first)).is_none()
    {
        compiler.set_code_file(name);
    }
    let invalid = suite.iter().find(|case| case.topic == Topic::SyntaxErrors);
    let invalid = compiler.compile(invalid.map_or("", |case| case.subject.source()))?;
    if profile.code_location == CodeLocation::Nowhere
        && matches!(profile.read_for_invalid(&invalid), Decision::Accepted(..))
    {
        return Err(unusable(message!("try-cannot-tell"), simplest, &response));
    }
    let learnt = profile.describe(&invalid);
    Ok((profile, learnt))
}

fn unusable(why: Message, simplest: &CaseProgram, response: &Response) -> TestError {
    const MAX_LINES: usize = 12;
    let quoted = |lines: &[&str]| -> String {
        lines[lines.len().saturating_sub(MAX_LINES)..]
            .iter()
            .map(|line| format!("\n    {}", shorten(line, 200)))
            .collect()
    };
    let said = [output_parser::lines(&response.output), output_parser::lines(&response.errors)].concat();
    let written: Vec<_> = response.files.iter().take(MAX_LINES).map(|(path, _)| files::shown(path)).collect();
    TestError::Unusable(vec![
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

struct Session<'a> {
    compiler: &'a mut dyn Compiler,
    profile: CompilerProfile,
    findings: Findings,
    report: &'a dyn Fn(Progress),
    total: usize,
    hangs: usize,
}

impl Session<'_> {
    fn report_progress(&self, doing: Message) {
        (self.report)(Progress { done: self.findings.results.len(), total: self.total, doing });
    }

    fn decision(&mut self, subject: &CaseProgram) -> Result<(Decision, Duration), TestError> {
        let response = self.compiler.compile(subject.source())?;
        let decision = match subject {
            CaseProgram::Valid(_) => self.profile.read(&response),
            CaseProgram::Invalid(..) => self.profile.read_for_invalid(&response),
        };
        Ok((decision, response.time))
    }

    /// Says whether to go on.
    fn try_case(&mut self, case: &Case) -> Result<bool, TestError> {
        self.report_progress(case.topic.name());
        let (decision, _) = self.decision(&case.subject)?;
        let cause = self
            .findings
            .failure_of(case, &decision)
            .map(|failure| self.cause_of(case, failure))
            .transpose()?;
        self.findings.record(case, cause);
        self.hangs += usize::from(matches!(decision, Decision::Hung(_)));
        let random_causes = self.findings.causes.iter().filter(|cause| cause.topic == Topic::Random).count();
        let left = self.total - self.findings.results.len();
        let stop = match () {
            () if self.hangs >= MAX_HANGS => Some(message!("try-stopped-hanging", count = left)),
            () if random_causes >= MAX_RANDOM_CAUSES => Some(message!("try-stopped-random", count = left)),
            () => None,
        };
        let goes_on = stop.is_none();
        self.findings.notes.extend(stop.filter(|_| left > 0));
        Ok(goes_on)
    }

    fn cause_of(&mut self, case: &Case, mut failure: Failure) -> Result<usize, TestError> {
        let mut known = self.findings.explanation(case, &failure);
        if known.is_none() && judge::judge(&case.subject, &self.decision(&case.subject)?.0).is_none() {
            failure.kind = FailureKind::Unstable;
            known = self.findings.explanation(case, &failure);
        }
        if let Some(known) = known {
            return Ok(known);
        }
        let (subject, failure) = self.shrink(case, failure)?;
        Ok(self.findings.add_cause(Cause::new(case.topic, subject, failure)))
    }

    fn shrink(&mut self, case: &Case, mut failure: Failure) -> Result<(CaseProgram, Failure), TestError> {
        let Some(start) = case.subject.valid().filter(|_| failure.kind != FailureKind::Unstable) else {
            return Ok((case.subject.clone(), failure));
        };
        let (mut spent, mut compiles, mut error) = (Duration::ZERO, 0, None);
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
            self.report_progress(message!("try-shrinking", topic = case.topic.name(), count = compiles));
            let subject = CaseProgram::Valid(candidate.clone());
            let Ok((decision, time)) = self.decision(&subject).map_err(|why| error = Some(why)) else {
                return Break(());
            };
            spent += time;
            let again = judge::judge(&subject, &decision).filter(|again| again.resembles(&failure));
            Continue(again.map(|again| failure = again).is_some())
        });
        error.map_or(Ok((CaseProgram::Valid(smallest), failure)), Err)
    }
}
