//! `mvd try`

use std::cell::RefCell;
use std::path::{Path, PathBuf};
use std::time::Duration;

use clap::builder::RangedU64ValueParser;
use clap::{ArgGroup, Args};
use mvd_source::{Message, message};

use crate::cli::context::Context;
use crate::cli::outcome::{Exit, Outcome};
use crate::cli::output::print;
use crate::cli::progress::with_progress;
use crate::cli::report;
use crate::cli::values::{one_of, seconds};
use crate::platform::archives::Archives;
use crate::platform::compiler_class::ClassTest;
use crate::platform::compiler_test::{History, try_command};
use crate::platform::disk::{self, Disk};
use crate::platform::grading::feedback_zip;
use crate::platform::invocation::{Invocation, quoted};
use crate::platform::protected::ProtectedFiles;
use crate::platform::suite::save_all;
use crate::workbench::compiler_test::report::text::TextReport;
use crate::workbench::compiler_test::{self, Findings, Plan, Record, Scope, Selection, Stage};
use crate::workbench::files;
use crate::workbench::grade::Decisions;
use crate::workbench::grade::reports::{self, Feedback};
use crate::workbench::locale::{Locale, say};
use crate::workbench::running::cooperative::block_on;
use crate::workbench::testgen::{TestLanguage, Topic};

#[derive(Debug, Args)]
#[command(group(ArgGroup::new("compilers").args(["words", "groups"])))]
pub struct Try {
    #[arg(long, value_name = "lpd|cminus|tiny|jack", value_parser = one_of(TestLanguage::ALL))]
    pub language: Option<TestLanguage>,
    #[arg(long, value_name = "lexer|parser|semantic|code", value_parser = one_of(Stage::ALL), requires = "compilers")]
    pub stage: Option<Stage>,
    #[arg(long = "failed", requires = "words", conflicts_with_all = ["random", "seed"])]
    pub only_failed: bool,
    #[arg(long, value_name = "PATH", requires = "words")]
    pub source: Option<PathBuf>,
    #[arg(long = "code", value_name = "PATTERN|-", requires = "words")]
    pub code_pattern: Option<String>,
    #[arg(long, value_name = "SECONDS", value_parser = seconds, requires = "compilers")]
    pub timeout: Option<f64>,
    #[arg(long, value_name = "TOPIC", value_parser = one_of(Topic::ALL.iter().map(|&topic| (topic.id(), topic))))]
    pub only: Option<Topic>,
    #[arg(long = "syntax-only", requires = "compilers", conflicts_with = "stage")]
    pub verdicts_only: bool,
    #[arg(long, value_name = "N", value_parser = RangedU64ValueParser::<usize>::new().range(..=1_000_000))]
    pub random: Option<usize>,
    #[arg(long, value_name = "N")]
    pub seed: Option<u64>,
    #[arg(long, value_name = "DIR")]
    pub save: Option<PathBuf>,
    #[arg(long, requires = "save", conflicts_with_all = ["words", "from"])]
    pub short: bool,
    #[arg(long, value_name = "DIR", conflicts_with = "words")]
    pub from: Option<PathBuf>,
    #[arg(long = "class", value_name = "GROUPS.csv", conflicts_with_all = ["from", "save", "random", "seed", "as_json"])]
    pub groups: Option<PathBuf>,
    #[arg(long = "grades", value_name = "OUT.csv", requires = "groups", conflicts_with = "words")]
    pub topic_grades: Option<PathBuf>,
    #[arg(long, value_name = "FILE.json", requires = "groups", conflicts_with = "words")]
    pub book: Option<PathBuf>,
    #[arg(long, value_name = "OUT.zip", requires = "groups", conflicts_with = "words")]
    pub feedback: Option<PathBuf>,
    #[arg(long = "json")]
    pub as_json: bool,
    #[arg(long, value_name = "OUT.xml")]
    pub junit: Option<PathBuf>,
    #[arg(value_name = "COMMAND", trailing_var_arg = true)]
    pub words: Vec<String>,
}

impl Try {
    /// With `--failed`, the language and the stage are those of the `previous` test unless they are given.
    fn plan(&self, previous: Option<Record>) -> Plan {
        let repeated = if self.only_failed { previous.as_ref() } else { None };
        let language = self.language.or(repeated.and_then(Record::test_language)).unwrap_or_default();
        let given_stage = if self.verdicts_only { Some(Stage::Semantic) } else { self.stage };
        let stage = given_stage.or(repeated.map(|record| record.stage)).unwrap_or_default();
        let defaults = Plan::new(language, stage);
        Plan {
            scope: if self.only_failed { Scope::Failed } else { Scope::Whole },
            only: self.only,
            random: self.random.unwrap_or(if self.words.is_empty() { 0 } else { defaults.random }),
            seed: self.seed.unwrap_or(defaults.seed),
            previous: previous.filter(|record| record.is_for(language, stage)),
            ..defaults
        }
    }

    /// No report may replace a file that the command line names, or another report.
    fn check_outputs(&self) -> Result<(), Message> {
        let words: Vec<_> = self.words.iter().map(PathBuf::from).collect();
        let mut taken =
            ProtectedFiles::new(words.iter().chain(&self.source).chain(&self.groups).chain(&self.book));
        for path in [&self.junit, &self.topic_grades, &self.feedback].into_iter().flatten() {
            taken.check(path)?;
            if !disk::is_a_stream(path) {
                taken.add(path);
            }
        }
        Ok(())
    }

    fn timeout(&self) -> Duration {
        self.timeout.map_or(Invocation::DEFAULT_TIMEOUT, Duration::from_secs_f64)
    }

    /// The line that tests the same compiler again, with `flags` to say what to test.
    fn command_line(&self, flags: &[&str]) -> String {
        let mut words: Vec<_> = ["mvd", "try"].iter().chain(flags).map(|&word| word.to_owned()).collect();
        for (flag, value) in [
            ("--source", self.source.as_deref().map(files::shown)),
            ("--code", self.code_pattern.clone()),
            ("--timeout", self.timeout.map(|seconds| seconds.to_string())),
        ] {
            words.extend(value.into_iter().flat_map(|value| [flag.to_owned(), value]));
        }
        words.push("--".to_owned());
        words.iter().chain(&self.words).map(|word| quoted(word)).collect::<Vec<_>>().join(" ")
    }

    /// What to run after a test of `plan` has given `findings`.
    fn next_step(&self, plan: &Plan, findings: &Findings) -> Option<Message> {
        let whole_test = |stage: Stage| {
            let mut flags = Vec::new();
            if plan.language != TestLanguage::default() {
                flags.extend(["--language", plan.language.id()]);
            }
            if stage != Stage::default() {
                flags.extend(["--stage", stage.id()]);
            }
            self.command_line(&flags)
        };
        if let Some(stage) = findings.likely_stage {
            Some(message!("try-next-stage", command = whole_test(stage)))
        } else if findings.failed() > 0 {
            Some(message!("try-next-failed", command = self.command_line(&["--failed"])))
        } else if plan.scope == Scope::Failed {
            Some(message!("try-next-whole", command = whole_test(plan.stage)))
        } else {
            None
        }
    }
}

pub fn try_compiler(arguments: &Try, context: &Context) -> Outcome {
    let locale = context.locale;
    arguments.check_outputs()?;
    if let Some(table) = &arguments.groups {
        return test_class(arguments, table, context);
    }
    match (&arguments.from, &arguments.save) {
        (Some(folder), _) => {
            let findings =
                block_on(compiler_test::judge_saved(&Archives::default(), folder, arguments.only))?;
            finish(arguments, &findings, TextReport::default(), None, locale)
        }
        (None, Some(folder)) if arguments.words.is_empty() => save_suite(arguments, folder, locale),
        _ => test_command(arguments, locale),
    }
}

fn test_class(arguments: &Try, table: &Path, context: &Context) -> Outcome {
    let locale = context.locale;
    let decisions = arguments.book.as_ref().map(|path| Decisions::read(&Disk, path)).transpose()?;
    let mut book = with_progress(locale, |is_cancelled, bar| {
        let report = &|progress| bar.show(progress);
        let test = ClassTest {
            table,
            plan: arguments.plan(None),
            timeout: arguments.timeout(),
            is_cancelled,
            report,
        };
        test.run(decisions.unwrap_or_default())
    })?;
    print(compiler_test::class::grid(&book, locale).as_bytes())?;
    book.notes.extend(book.unused_decisions());
    book.notes.iter().for_each(|note| report::note(note, locale));
    if !book.flagged().is_empty() {
        report::note(&message!("students-need-a-decision", count = book.flagged().len()), locale);
    }
    if let Some(path) = &arguments.topic_grades {
        disk::write(path, &reports::exercises_csv(&book, locale))?;
    }
    if let Some(path) = &arguments.junit {
        disk::write(path, &reports::junit(&book, locale))?;
    }
    if let Some(path) = &arguments.feedback {
        let feedback = Feedback { book: &book, locale, site: None, options: &context.options };
        disk::write(path, &block_on(feedback_zip(&feedback, path))?)?;
    }
    let has_failure = book.results.iter().any(|result| result.verdict.is_failure());
    Ok(if has_failure { Exit::Rejected } else { Exit::Done })
}

fn save_suite(arguments: &Try, folder: &Path, locale: Locale) -> Outcome {
    let plan = arguments.plan(None);
    plan.check()?;
    let texts =
        compiler_test::suite_files(&plan, if arguments.short { Selection::Short } else { Selection::Whole });
    save_all(folder, &texts)?;
    let mut text = say!(locale, "try-saved", count = texts.len(), path = files::shown(folder));
    if arguments.short {
        text += &format!(" {}", locale.text("try-saved-short"));
    }
    text += &format!(" {}\n", say!(locale, "try-saved-next", path = files::shown(folder)));
    print(text.as_bytes()).map(|()| Exit::Done)
}

fn test_command(arguments: &Try, locale: Locale) -> Outcome {
    let invocation = Invocation {
        words: arguments.words.clone(),
        folder: ".".into(),
        source: arguments.source.clone(),
        code: arguments.code_pattern.clone(),
        timeout: arguments.timeout(),
    };
    let history = History::of(&invocation);
    let previous = match history.as_ref().map(History::load) {
        Some(Ok(previous)) => previous,
        Some(Err(why)) if arguments.only_failed => return Err(why.into()),
        // A whole test can do without it, and says so when it comes to save its own record.
        Some(Err(_)) | None => None,
    };
    let plan = arguments.plan(previous);
    if arguments.only_failed && plan.previous.is_none() {
        return Err(message!("try-no-previous-test").into());
    }
    if !arguments.as_json
        && arguments.only_failed
        && plan.previous.as_ref().is_some_and(|record| record.failures.is_empty())
    {
        return print(format!("{}\n", locale.text("try-nothing-failed")).as_bytes()).map(|()| Exit::Done);
    }
    let text_report = RefCell::new(TextReport::default());
    let findings = with_progress(locale, |is_cancelled, bar| {
        try_command(&plan, &invocation, is_cancelled, &|progress, findings| {
            bar.show(progress);
            let news = if arguments.as_json {
                String::new()
            } else {
                text_report.borrow_mut().news(findings, locale)
            };
            if !news.is_empty() {
                // If standard output is closed, printing the rest of the report will say so.
                let _ = bar.while_hidden(|| print(news.as_bytes()));
            }
        })
    })?;
    if let Some(history) = history
        && !findings.results.is_empty()
        && let Err(why) = history.save(&findings.record)
    {
        report::warning(&why, locale);
    }
    finish(arguments, &findings, text_report.into_inner(), arguments.next_step(&plan, &findings), locale)
}

/// Prints what `text_report` has not printed yet, and writes the files that were asked for.
fn finish(
    arguments: &Try,
    findings: &Findings,
    text_report: TextReport,
    next_step: Option<Message>,
    locale: Locale,
) -> Outcome {
    let text = if arguments.as_json {
        compiler_test::report::json(findings, locale)
    } else {
        text_report.finish(findings, locale)
            + &next_step.map_or(String::new(), |step| locale.say(&step) + "\n")
    };
    print(text.as_bytes())?;
    if let Some(folder) = &arguments.save {
        save_all(folder, &compiler_test::cause_files(findings))?;
    }
    // A report of half a test would pass for that of a whole one.
    if findings.is_interrupted {
        return Ok(Exit::Interrupted);
    }
    if let Some(path) = &arguments.junit {
        disk::write(path, &compiler_test::report::junit(findings, locale))?;
    }
    Ok(if findings.failed() > 0 { Exit::Rejected } else { Exit::Done })
}
