//! A whole test: the suite, then random programs, with each new failure confirmed and reduced.

use std::ops::ControlFlow::{self, Break, Continue};
use std::time::Duration;

use mvd_source::{Message, message};

use super::cause::Cause;
use super::failure::{Failure, FailureKind};
use super::findings::{Findings, topic_list};
use super::learning::{Profile, learn};
use super::lexer;
use super::plan::{Plan, Progress, Scope};
use super::record::Record;
use super::response::{Compiler, Response, Termination, TestError};
use super::stage::Stage;
use super::suite::{self, Case, CaseProgram, Leniency};
use crate::workbench::testgen::{self, Topic};

/// Each time-out costs seconds, so after this many the test ends.
const MAX_TIMEOUTS: usize = 30;
const MAX_REDUCING_COMPILES: usize = 600;
/// A program of the suite is small to begin with. A random one is not.
const MAX_TIME_TO_REDUCE: Duration = Duration::from_secs(30);
const MAX_TIME_TO_REDUCE_RANDOM: Duration = Duration::from_secs(45);
/// The first cause is shown by this time, however far its reduction has got.
const TIME_TO_FIRST_CAUSE: Duration = Duration::from_secs(12);
/// Once every cause has been seen fixed, a rerun of the failures goes on only until this time.
const MAX_TIME_TO_CHECK_A_FIX: Duration = Duration::from_secs(4);
/// Past so many causes among them, random programs are more likely to repeat a bug than to show one.
const MAX_RANDOM_CAUSES: usize = 2;

/// Tests `compiler`. `report` is called before each compile, with all that has been found until then.
pub fn try_compiler(
    plan: &Plan,
    compiler: &mut dyn Compiler,
    report: &dyn Fn(Progress, &Findings),
) -> Result<Findings, TestError> {
    plan.check()?;
    let cases = plan.cases();
    let total = cases.len().saturating_add(plan.random_count());
    let mut findings = Findings { language: plan.language, stage: plan.stage, ..Findings::default() };
    findings.not_tried = cases.iter().filter(|case| counts(case)).count();
    report(Progress { done: 0, total, doing: message!("try-learning") }, &findings);
    let needs_rejection =
        plan.scope != Scope::Failed || cases.iter().any(|case| case.program.invalid().is_some());
    let outcome = learn(plan, needs_rejection, compiler).and_then(|learnt| {
        findings.learnt = learnt.sentences;
        let mut session = Session {
            plan,
            compiler,
            profile: learnt.profile,
            findings: &mut findings,
            report,
            done: 0,
            total,
            elapsed: learnt.times.iter().sum(),
            slowest: learnt.times.into_iter().max().unwrap_or_default(),
            timeouts: 0,
            may_run_in_parallel: true,
        };
        let outcome = session.run(cases);
        session.add_closing_notes();
        outcome
    });
    match outcome {
        Ok(()) => {}
        Err(TestError::Interrupted) => findings.is_interrupted = true,
        Err(error) => return Err(error),
    }
    findings.compare_with(plan.previous.as_ref(), plan.scope == Scope::Failed);
    Ok(findings)
}

/// Whether `case` is part of the fixed total.
fn counts(case: &Case) -> bool {
    case.leniency != Leniency::Note && case.topic != Topic::Random
}

/// Why a reduction ended before it was done.
#[derive(PartialEq)]
enum Stop {
    OutOfTime,
    Error(TestError),
}

struct Session<'a> {
    plan: &'a Plan,
    compiler: &'a mut dyn Compiler,
    profile: Profile,
    findings: &'a mut Findings,
    report: &'a dyn Fn(Progress, &Findings),
    done: usize,
    total: usize,
    /// The time spent waiting for the compiler.
    elapsed: Duration,
    /// The longest compile that ended by itself.
    slowest: Duration,
    timeouts: usize,
    /// False once compiles that ran at the same time have been seen to disturb each other.
    may_run_in_parallel: bool,
}

impl Session<'_> {
    fn run(&mut self, mut cases: Vec<Case>) -> Result<(), TestError> {
        // Guelph's additions to C- come last in the suite.
        let guelph = if self.plan.scope == Scope::Whole && self.plan.only.is_none() {
            cases.extract_if(.., |case| case.topic == Topic::Guelph).collect()
        } else {
            Vec::new()
        };
        let guelph = self.supported_extension(guelph)?;
        if self.try_cases(cases.into_iter().chain(guelph))?.is_continue() && self.plan.random_count() > 0 {
            self.try_random_programs()?;
        }
        Ok(())
    }

    /// The `cases` of an optional extension, or none if the compiler fails the first of them.
    fn supported_extension(&mut self, cases: Vec<Case>) -> Result<Vec<Case>, TestError> {
        let Some(simplest) = cases.first() else { return Ok(cases) };
        if self.failure_alone(&simplest.program)?.is_none() {
            return Ok(cases);
        }
        self.total -= cases.len();
        self.findings.not_tried -= cases.iter().filter(|case| counts(case)).count();
        self.findings.note(message!("try-without-guelph"));
        Ok(Vec::new())
    }

    fn try_random_programs(&mut self) -> Result<(), TestError> {
        let Plan { language, stage, seed, random, .. } = *self.plan;
        let mut failed = self.findings.failed_topics();
        failed.remove(&Topic::LexicalErrors);
        if stage == Stage::Lexer && !failed.is_empty() {
            self.findings.note(message!("try-stopped-random", count = random));
            return Ok(());
        }
        // Random programs are valid and plainly laid out, so they cannot show the other failures anyway.
        failed.retain(|&topic| topic < Topic::WriteFunction && topic != Topic::Layout);
        let done_before = self.done;
        let _ = self.try_cases(suite::random_cases(language, stage, &failed, seed, random))?;
        if let Some(topics) = topic_list(failed) {
            self.findings.note(message!("try-left-out", topics = topics, count = self.done - done_before));
        }
        Ok(())
    }

    /// Gives `Break` if the test should end here.
    fn try_cases(&mut self, mut cases: impl Iterator<Item = Case>) -> Result<ControlFlow<()>, TestError> {
        loop {
            let width = if self.may_run_in_parallel { self.compiler.max_parallel() } else { 1 };
            let batch: Vec<_> = cases.by_ref().take(width).collect();
            let Some(first) = batch.first() else { return Ok(Continue(())) };
            if let Some(why) = self.reason_to_stop() {
                self.findings.note(why);
                return Ok(Break(()));
            }
            self.report_progress(first.topic.name());
            let sources: Vec<_> = batch.iter().map(|case| case.program.source()).collect();
            let responses = self.compiler.compile_all(&sources)?;
            self.account_for(&responses);
            for (case, response) in batch.iter().zip(&responses) {
                self.try_case(case, response, batch.len() > 1)?;
            }
        }
    }

    fn reason_to_stop(&self) -> Option<Message> {
        let count = self.total - self.done;
        let random_causes = self.findings.causes.iter().filter(|cause| cause.topic == Topic::Random).count();
        let has_seen_every_cause_fixed = self.plan.scope == Scope::Failed
            && self.findings.causes.is_empty()
            && self.done >= self.plan.previous.as_ref().map_or(0, Record::cause_count);
        if self.timeouts >= MAX_TIMEOUTS {
            Some(message!("try-stopped-hanging", timeouts = self.timeouts, count = count))
        } else if random_causes >= MAX_RANDOM_CAUSES && self.plan.scope == Scope::Whole {
            Some(message!("try-stopped-random", count = count))
        } else if has_seen_every_cause_fixed && self.elapsed + self.slowest > MAX_TIME_TO_CHECK_A_FIX {
            Some(message!("try-stopped-fixed", count = count))
        } else {
            None
        }
    }

    fn report_progress(&self, doing: Message) {
        (self.report)(Progress { done: self.done, total: self.total, doing }, self.findings);
    }

    /// Keeps track of time, given the `responses` of compiles that ran at the same time.
    fn account_for(&mut self, responses: &[Response]) {
        self.elapsed += responses.iter().map(|response| response.time).max().unwrap_or_default();
        for response in responses {
            if response.ending == Termination::TimedOut {
                self.timeouts += 1;
                // The user's limit is generous, and a compiler that has hung once will hang again.
                self.compiler.shorten_time_limit((10 * self.slowest).max(Duration::from_secs(2)));
            } else {
                self.slowest = self.slowest.max(response.time);
            }
        }
    }

    fn failure_alone(&mut self, program: &CaseProgram) -> Result<Option<Failure>, TestError> {
        let response = self.compiler.compile(program.source())?;
        self.account_for(std::slice::from_ref(&response));
        Ok(self.profile.judge(program, &response).failure)
    }

    fn try_case(&mut self, case: &Case, response: &Response, ran_in_parallel: bool) -> Result<(), TestError> {
        let judgement = self.profile.judge(&case.program, response);
        if judgement.lacks_line {
            self.findings.note(message!("try-no-line"));
        }
        let failure = match judgement.failure {
            Some(failure) => self.confirm(case, failure, ran_in_parallel)?,
            None => None,
        };
        self.done += 1;
        self.findings.not_tried -= usize::from(counts(case));
        match failure {
            Some(failure) if !self.findings.excuse(case, &failure) => self.add_failure(case, &failure),
            _ => {
                self.findings.add_pass(case);
                Ok(())
            }
        }
    }

    /// Compiles a failing program again, alone, unless it ran alone and fails as a known cause does.
    fn confirm(
        &mut self,
        case: &Case,
        failure: Failure,
        ran_in_parallel: bool,
    ) -> Result<Option<Failure>, TestError> {
        let is_expected =
            case.leniency == Leniency::Note || self.findings.known_cause(case, &failure).is_some();
        if is_expected && !ran_in_parallel {
            return Ok(Some(failure));
        }
        if let Some(again) = self.failure_alone(&case.program)? {
            return Ok(Some(again));
        }
        if ran_in_parallel {
            self.may_run_in_parallel = false;
            return Ok(None);
        }
        // A busy computer may hold up any compile once.
        if failure.kind == FailureKind::Hung {
            return Ok(None);
        }
        Ok(Some(Failure { kind: FailureKind::Unstable, gist: String::new(), ..failure }))
    }

    fn add_failure(&mut self, case: &Case, failure: &Failure) -> Result<(), TestError> {
        if let Some(known) = self.findings.known_cause(case, failure) {
            self.findings.add_failure(case, failure, known);
            return Ok(());
        }
        let time = if case.topic == Topic::Random { MAX_TIME_TO_REDUCE_RANDOM } else { MAX_TIME_TO_REDUCE };
        let is_awaited = self.findings.causes.is_empty() && self.elapsed < TIME_TO_FIRST_CAUSE;
        let deadline = if is_awaited { TIME_TO_FIRST_CAUSE } else { self.elapsed + time };
        // If the user interrupts the reduction, the cause is kept as small as it has got.
        let (cause, mut stop) = self.reduce(case.topic, &case.program, failure.clone(), deadline);
        let index = self.findings.add_cause(cause);
        self.findings.add_failure(case, failure, index);
        if is_awaited && stop == Some(Stop::OutOfTime) {
            // The user can now read the cause, while its reduction goes on.
            let shown = self.findings.causes[index].clone();
            let smaller;
            (smaller, stop) = self.reduce(case.topic, &shown.program, shown.failure, self.elapsed + time);
            self.findings.causes[index] = Cause { cases: shown.cases, ..smaller };
        }
        match stop {
            Some(Stop::Error(error)) => return Err(error),
            Some(Stop::OutOfTime) => {
                self.findings.note(message!("try-shrinking-cut", topic = case.topic.name()))
            }
            None => {}
        }
        Ok(())
    }

    /// The cause with the smallest variant of `program` that fails as it does, and why the search ended early, if it did.
    fn reduce(
        &mut self,
        topic: Topic,
        program: &CaseProgram,
        mut failure: Failure,
        deadline: Duration,
    ) -> (Cause, Option<Stop>) {
        if self.plan.scope == Scope::Marks || failure.kind == FailureKind::Unstable {
            return (Cause::new(topic, program.clone(), failure), None);
        }
        let mut compiles = 0;
        let mut stop = None;
        let mut still_fails = |candidate: CaseProgram| {
            // What should be printed, beside what is, makes a wrong run plain to see.
            if failure.verdict.is_of_a_run()
                && candidate.valid().is_some_and(|it| it.expected.output.is_empty())
            {
                return Continue(false);
            }
            if self.elapsed >= deadline || compiles == MAX_REDUCING_COMPILES {
                stop = Some(Stop::OutOfTime);
                return Break(());
            }
            compiles += 1;
            self.report_progress(message!("try-shrinking", topic = topic.name(), count = compiles));
            match self.failure_alone(&candidate) {
                Ok(Some(again)) if again.resembles(&failure) => {
                    failure = again;
                    Continue(true)
                }
                Ok(_) => Continue(false),
                Err(why) => {
                    stop = Some(Stop::Error(why));
                    Break(())
                }
            }
        };
        let smallest = match program {
            CaseProgram::Valid(start) => {
                CaseProgram::Valid(testgen::reduce(start, |it| still_fails(CaseProgram::Valid(it.clone()))))
            }
            CaseProgram::Tokens(start) => CaseProgram::Tokens(lexer::reduce(start, |it| {
                still_fails(CaseProgram::Tokens(it.to_owned()))
            })),
            CaseProgram::Invalid(_) => program.clone(),
        };
        (Cause::new(topic, smallest, failure), stop)
    }

    fn add_closing_notes(&mut self) {
        if let Profile::Lexer(profile) = &self.profile {
            self.findings.notes.extend(profile.notes());
        }
        let is_semantic = |topic| matches!(topic, Topic::NameErrors | Topic::TypeErrors);
        let mut scores = self.findings.scores();
        scores.retain(|score| is_semantic(score.topic));
        let checks_nothing = !scores.is_empty() && scores.iter().all(|score| score.passed == 0);
        if checks_nothing && self.plan.scope != Scope::Failed && self.plan.only.is_none() {
            // The finer points of names and types are of no use to someone who checks none.
            self.findings.open_points.retain(|point| !point.example.program.has_semantic_mistake());
            if self.plan.stage == Stage::Semantic {
                self.findings.likely_stage = Some(Stage::Parser);
                self.findings.note(message!("try-no-semantics-yet", advice = Stage::Parser.advice()));
            }
        }
    }
}
