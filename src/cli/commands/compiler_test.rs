//! `mvd try`

use std::path::{Path, PathBuf};
use std::sync::atomic::{AtomicBool, Ordering};
use std::time::Duration;

use clap::Args;
use clap::builder::RangedU64ValueParser;
use indicatif::{ProgressBar, ProgressStyle};
use mvd_source::message;

use crate::cli::context::Context;
use crate::cli::outcome::{Exit, Failure, Outcome};
use crate::cli::output::print;
use crate::cli::report;
use crate::cli::values::{one_of, seconds};
use crate::platform::archives::Archives;
use crate::platform::compiler_test::try_command;
use crate::platform::disk;
use crate::platform::invocation::Invocation;
use crate::platform::suite::save_all;
use crate::workbench::compiler_test::{self, CodeLocation, Findings, Plan, Progress, Selection, TestError};
use crate::workbench::files;
use crate::workbench::locale::{Locale, say};
use crate::workbench::running::cooperative::block_on;
use crate::workbench::testgen::{TestLanguage, Topic};

static IS_INTERRUPTED: AtomicBool = AtomicBool::new(false);

#[derive(Debug, Args)]
pub struct Try {
    #[arg(long, value_name = "lpd|cminus|tiny|jack", default_value = "lpd", value_parser = one_of(TestLanguage::ALL))]
    pub language: TestLanguage,
    #[arg(long, value_name = "PATH", requires = "words")]
    pub source: Option<PathBuf>,
    #[arg(long = "code", value_name = "PATTERN|-", requires = "words")]
    pub code_pattern: Option<String>,
    #[arg(long, value_name = "SECONDS", value_parser = seconds, requires = "words")]
    pub timeout: Option<f64>,
    #[arg(long, value_name = "TOPIC", value_parser = one_of(Topic::ALL.iter().map(|&topic| (topic.id(), topic))))]
    pub only: Option<Topic>,
    #[arg(long = "syntax-only", requires = "words")]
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
    #[arg(long = "json")]
    pub as_json: bool,
    #[arg(long, value_name = "OUT.xml")]
    pub junit: Option<PathBuf>,
    #[arg(value_name = "COMMAND", trailing_var_arg = true)]
    pub words: Vec<String>,
}

pub fn try_compiler(arguments: &Try, context: &Context) -> Outcome {
    let (locale, defaults) = (context.locale, Plan::default());
    let plan = Plan {
        language: arguments.language,
        code_location: arguments.verdicts_only.then_some(CodeLocation::Nowhere),
        only: arguments.only,
        random: arguments.random.unwrap_or(if arguments.words.is_empty() { 0 } else { defaults.random }),
        seed: arguments.seed.unwrap_or(defaults.seed),
    };
    let topics = compiler_test::topics_of(plan.language);
    if let Some(only) = plan.only.filter(|only| arguments.from.is_none() && !topics.contains(only)) {
        let choices = topics.iter().map(|topic| topic.id()).collect::<Vec<_>>().join(", ");
        return Err(message!("try-no-such-topic", topic = only.id(), choices = choices).into());
    }
    if let Some(junit) = &arguments.junit {
        let named = arguments.words.iter().map(PathBuf::from).chain(arguments.source.clone());
        disk::protect(&named.collect::<Vec<_>>(), junit)?;
    }
    let findings = match (&arguments.from, &arguments.save) {
        (Some(folder), _) => block_on(compiler_test::judge_saved(&Archives::default(), folder, plan.only))?,
        (None, Some(folder)) if arguments.words.is_empty() => {
            return save_suite(
                &plan,
                if arguments.short { Selection::Short } else { Selection::Whole },
                folder,
                locale,
            );
        }
        _ => run(&plan, arguments, locale)?,
    };
    if findings.is_interrupted {
        findings.notes.iter().for_each(|note| report::note(note, locale));
        return Ok(Exit::Interrupted);
    }
    let report = if arguments.as_json { compiler_test::json } else { compiler_test::text };
    print(report(&findings, locale).as_bytes())?;
    arguments
        .junit
        .iter()
        .try_for_each(|path| disk::write(path, &compiler_test::junit(&findings, locale)))?;
    arguments.save.iter().try_for_each(|folder| save_all(folder, &compiler_test::cause_files(&findings)))?;
    Ok(if findings.failed() > 0 { Exit::Rejected } else { Exit::Done })
}

fn save_suite(plan: &Plan, selection: Selection, folder: &Path, locale: Locale) -> Outcome {
    let texts = compiler_test::suite_files(plan, selection);
    save_all(folder, &texts)?;
    let saved = say!(locale, "try-saved", count = texts.len(), path = files::shown(folder));
    let next = say!(locale, "try-saved-next", path = files::shown(folder));
    print(format!("{saved} {next}\n").as_bytes()).map(|()| Exit::Done)
}

fn run(plan: &Plan, arguments: &Try, locale: Locale) -> Result<Findings, Failure> {
    let invocation = Invocation {
        words: arguments.words.clone(),
        folder: ".".into(),
        source: arguments.source.clone(),
        code: arguments.code_pattern.clone(),
        timeout: arguments.timeout.map_or(Invocation::DEFAULT_TIMEOUT, Duration::from_secs_f64),
    };
    // Ctrl+C must wait for the student's files to be put back.
    ctrlc::set_handler(|| IS_INTERRUPTED.store(true, Ordering::Relaxed))
        .map_err(|error| message!("try-cannot-start", program = "mvd try", why = error.to_string()))?;
    // It draws only on a terminal.
    let bar = ProgressBar::no_length();
    bar.set_style(ProgressStyle::with_template("{bar:30} {pos}/{len} {wide_msg}").unwrap_or(bar.style()));
    let outcome = try_command(plan, &invocation, &IS_INTERRUPTED, &|Progress { done, total, doing }| {
        bar.set_length(total as u64);
        bar.set_position(done as u64);
        bar.set_message(locale.say(&doing));
    });
    bar.finish_and_clear();
    outcome.map_err(|error| match error {
        TestError::Interrupted => Failure::Quiet(Exit::Interrupted),
        TestError::Unusable(lines) => {
            report::error(&locale.say(&lines[0]), None, locale);
            lines[1..].iter().for_each(|line| report::line(&locale.sentence(line)));
            Failure::Quiet(Exit::Usage)
        }
    })
}
