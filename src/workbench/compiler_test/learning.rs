//! The first few compiles, which show how the compiler gives its results and what stage it has reached.

use std::time::Duration;

use mvd_source::{Message, message, shorten};

use super::failure::{Failure, FailureKind, Judgement, Verdict};
use super::judge::judge;
use super::lexer::{self, LexerProfile};
use super::output_parser;
use super::plan::Plan;
use super::profile::{CodeLocation, CompilerProfile, is_whole_code};
use super::response::{Compiler, Response, TestError};
use super::stage::Stage;
use super::suite::{self, Case, CaseProgram, Leniency};
use crate::workbench::files;
use crate::workbench::testgen::{TestProgram, Topic};

/// What is needed to judge the responses of one compiler.
pub enum Profile {
    Lexer(Box<LexerProfile>),
    Compiler(Box<CompilerProfile>),
}

impl Profile {
    pub fn judge(&mut self, program: &CaseProgram, response: &Response) -> Judgement {
        match self {
            Self::Lexer(profile) => profile.judge(program, response),
            Self::Compiler(profile) if program.invalid().is_some() => {
                judge(program, &profile.read_for_invalid(response))
            }
            Self::Compiler(profile) => judge(program, &profile.read(response)),
        }
    }
}

pub struct Learnt {
    pub profile: Profile,
    /// What was learnt, for the user to check.
    pub sentences: Vec<Message>,
    /// How long each compile took.
    pub times: Vec<Duration>,
}

/// `needs_rejection` is false when only valid programs are to be tried, which saves a compile.
pub fn learn(plan: &Plan, needs_rejection: bool, compiler: &mut dyn Compiler) -> Result<Learnt, TestError> {
    let suite = suite::cases(plan.language, Stage::Code);
    let mut learner = Learner { plan, suite: &suite, compiler, times: Vec::new() };
    let (profile, sentences) = match plan.stage {
        Stage::Lexer => learner.learn_lexer()?,
        Stage::Parser | Stage::Semantic => learner.learn_parser()?,
        Stage::Code => learner.learn_compiler(needs_rejection)?,
    };
    Ok(Learnt { profile, sentences, times: learner.times })
}

struct Learner<'a> {
    plan: &'a Plan,
    suite: &'a [Case],
    compiler: &'a mut dyn Compiler,
    times: Vec<Duration>,
}

impl<'a> Learner<'a> {
    fn compile(&mut self, source: &str) -> Result<Response, TestError> {
        let response = self.compiler.compile(source)?;
        self.times.push(response.time);
        Ok(response)
    }

    fn simplest(&self) -> &'a CaseProgram {
        &self.suite[0].program
    }

    fn first_case_of(&self, topic: Topic) -> Option<&'a Case> {
        self.suite.iter().find(|case| case.topic == topic)
    }

    fn compile_syntax_error(&mut self) -> Result<Response, TestError> {
        self.compile(self.first_case_of(Topic::SyntaxErrors).map_or("", |case| case.program.source()))
    }

    /// The simplest program with another constant.
    fn variant_of_simplest(&self) -> CaseProgram {
        let source = self.simplest().source().replace('7', "5");
        TestProgram::of_text(self.plan.language, source).map_or(self.simplest().clone(), CaseProgram::Valid)
    }

    /// The responses to the variant and to the simplest program. It takes two compiles to show which
    /// files the compiler writes every time, and which of them it only appends to.
    fn compile_simplest_twice(&mut self) -> Result<[Response; 2], TestError> {
        let variant = self.variant_of_simplest();
        let first = self.compile(variant.source())?;
        if first.ending.is_hang() {
            let why = Failure::new(Verdict::Hung(first.ending.describe())).describe(&variant);
            return Err(unusable(message!("try-simplest-fails", why = why), variant.source(), &first));
        }
        Ok([first, self.compile(self.simplest().source())?])
    }

    fn learn_compiler(&mut self, needs_rejection: bool) -> Result<(Profile, Vec<Message>), TestError> {
        let [first, response] = self.compile_simplest_twice()?;
        let variant = self.variant_of_simplest();
        let locations = match self.plan.code_location.clone() {
            Some(CodeLocation::StandardOutput) => {
                vec![CodeLocation::StandardOutput, CodeLocation::AmongMessages]
            }
            Some(named) => vec![named],
            None => CodeLocation::candidates(self.plan.language, &response, &first),
        };
        let mut working = Vec::new();
        let mut failures = Vec::new();
        for location in locations {
            let profile = CompilerProfile::learn(self.plan.language, location, &response);
            match judge(self.simplest(), &profile.read(&response)).failure {
                Some(failure) => failures.push(failure),
                None => working.push(profile),
            }
        }
        let is_proven = |profile: &CompilerProfile| judge(&variant, &profile.read(&first)).failure.is_none();
        let Some(mut profile) = working.into_iter().min_by_key(|profile| !is_proven(profile)) else {
            return Err(self.explain_missing_code(&failures, &response));
        };
        if let CodeLocation::File(name) = &profile.code_location
            && is_proven(&profile)
        {
            self.compiler.set_code_file(name);
        }
        let mut sentences = vec![profile.describe_success()];
        if needs_rejection {
            let invalid = self.compile_syntax_error()?;
            profile.learn_rejection(&response, &invalid);
            sentences.push(profile.describe_rejection(&invalid));
        }
        Ok((Profile::Compiler(Box::new(profile)), sentences))
    }

    fn explain_missing_code(&mut self, failures: &[Failure], response: &Response) -> TestError {
        let source = self.simplest().source();
        let failure = failures.iter().find(|failure| failure.verdict != Verdict::Rejected);
        let why = failure.map_or(message!("try-found-no-code"), |failure| failure.describe(self.simplest()));
        // A list of tokens or a trace may pass for code at first sight, but it has no halt.
        let is_not_code = |failure: &Failure| {
            failure.kind == FailureKind::BadCode && !failure.code.as_deref().is_some_and(is_whole_code)
        };
        let stage =
            if failure.is_none_or(is_not_code) { self.stage_without_code(response) } else { Ok(None) };
        let problem = match stage {
            Ok(Some(stage)) => message!("try-no-code-yet", advice = stage.advice()),
            Ok(None) => message!("try-simplest-fails", why = why),
            Err(error) => return error,
        };
        unusable(problem, source, response)
    }

    /// The stage that a compiler has reached, given that it wrote no code in its response `simplest`.
    fn stage_without_code(&mut self, simplest: &Response) -> Result<Option<Stage>, TestError> {
        let mut profile = CompilerProfile::learn(self.plan.language, CodeLocation::Nowhere, simplest);
        let invalid = self.compile_syntax_error()?;
        profile.learn_rejection(simplest, &invalid);
        if profile.accepts(&invalid) {
            return Ok(self.lists_tokens()?.then_some(Stage::Lexer));
        }
        let Some(case) = self.first_case_of(Topic::NameErrors).or(self.first_case_of(Topic::TypeErrors))
        else {
            return Ok(Some(Stage::Parser));
        };
        let response = self.compile(case.program.source())?;
        Ok(Some(if profile.accepts(&response) { Stage::Parser } else { Stage::Semantic }))
    }

    fn lists_tokens(&mut self) -> Result<bool, TestError> {
        Ok(Stage::Lexer.exists_for(self.plan.language)
            && LexerProfile::learn(&self.compile(lexer::PROBE)?).is_some())
    }

    fn learn_parser(&mut self) -> Result<(Profile, Vec<Message>), TestError> {
        let [_, response] = self.compile_simplest_twice()?;
        let source = self.simplest().source();
        let mut profile = CompilerProfile::learn(self.plan.language, CodeLocation::Nowhere, &response);
        if response.ending.is_crash() || response.ending.is_hang() {
            let why = Failure::new(Verdict::Crashed(response.ending.describe())).describe(self.simplest());
            return Err(unusable(message!("try-simplest-fails", why = why), source, &response));
        }
        let invalid = self.compile_syntax_error()?;
        profile.learn_rejection(&response, &invalid);
        let mut sentences = vec![profile.describe_success(), profile.describe_rejection(&invalid)];
        if profile.accepts(&invalid) {
            // Jack's course asks for no error messages. Its parsers only write the tree.
            let may_accept =
                self.first_case_of(Topic::SyntaxErrors).is_some_and(|it| it.leniency == Leniency::Note);
            let shows_work = response.output != invalid.output || response.files != invalid.files;
            if may_accept && shows_work {
                sentences.push(message!("learnt-only-crashes"));
            } else if self.lists_tokens()? {
                return Err(unusable(
                    message!("try-no-parser-yet", advice = Stage::Lexer.advice()),
                    source,
                    &response,
                ));
            } else {
                return Err(unusable(message!("try-cannot-tell"), source, &response));
            }
        }
        Ok((Profile::Compiler(Box::new(profile)), sentences))
    }

    fn learn_lexer(&mut self) -> Result<(Profile, Vec<Message>), TestError> {
        // A list that is appended to a file would otherwise follow those of the user's earlier runs.
        let first = self.compile(lexer::FRAGMENT)?;
        let response = self.compile(lexer::PROBE)?;
        let Some(profile) = LexerProfile::learn(&response) else {
            return Err(unusable(message!("try-no-tokens"), lexer::PROBE, &response));
        };
        let lists_whole = |response: &Response| profile.lists_end_of(lexer::FRAGMENT, response);
        if !lists_whole(&first) && !lists_whole(&self.compile(lexer::FRAGMENT)?) {
            return Err(unusable(
                message!("try-lexer-has-parser", advice = Stage::Parser.advice()),
                lexer::FRAGMENT,
                &first,
            ));
        }
        let sentences = vec![profile.describe()];
        Ok((Profile::Lexer(Box::new(profile)), sentences))
    }
}

/// Stops the test with `problem`, and shows the `response` to `source` as evidence.
fn unusable(problem: Message, source: &str, response: &Response) -> TestError {
    const MAX_LINES: usize = 12;
    let quoted = |lines: &[&str]| -> String {
        let last_lines = &lines[lines.len().saturating_sub(MAX_LINES)..];
        last_lines.iter().map(|line| format!("\n    {}", shorten(line, 200))).collect()
    };
    let said = [output_parser::lines(&response.output), output_parser::lines(&response.errors)].concat();
    let written: Vec<_> = response.files.iter().take(MAX_LINES).map(|(path, _)| files::shown(path)).collect();
    TestError::Unusable(vec![
        problem,
        message!("try-was-given", source = quoted(&source.lines().collect::<Vec<_>>())),
        message!(
            "try-it-said",
            ending = response.ending.describe(),
            count = said.len(),
            text = quoted(&said)
        ),
        message!("try-it-wrote", count = written.len(), files = written.join(", ")),
    ])
}
