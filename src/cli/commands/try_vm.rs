//! `mvd try-vm`

use std::path::{Path, PathBuf};
use std::time::Duration;

use clap::Args;
use clap::builder::RangedU64ValueParser;
use mvd_source::{Message, message};

use crate::cli::context::Context;
use crate::cli::outcome::{Exit, Failure, Outcome};
use crate::cli::output::print;
use crate::cli::progress::with_progress;
use crate::cli::report;
use crate::cli::values::seconds;
use crate::platform::archives::Archives;
use crate::platform::disk::Disk;
use crate::platform::invocation::Invocation;
use crate::platform::protected::ProtectedFiles;
use crate::platform::suite::save_all;
use crate::platform::vm_test::try_command;
use crate::workbench::files;
use crate::workbench::locale::{Locale, say};
use crate::workbench::vm_test::{self, Dialect, Findings, Plan};

#[derive(Debug, Args)]
pub struct TryVm {
    #[arg(long, value_name = "FILE.obj")]
    like: Option<PathBuf>,
    #[arg(long = "save", value_name = "DIR")]
    vm_save: Option<PathBuf>,
    #[arg(long = "from", value_name = "DIR", conflicts_with_all = ["vm_command", "vm_save"])]
    vm_from: Option<PathBuf>,
    #[arg(long = "timeout", value_name = "SECONDS", value_parser = seconds, requires = "vm_command")]
    vm_timeout: Option<f64>,
    #[arg(long, value_name = "N", value_parser = RangedU64ValueParser::<usize>::new().range(..=1_000_000), requires = "vm_command")]
    random: Option<usize>,
    #[arg(long, value_name = "N", requires = "vm_command")]
    seed: Option<u64>,
    #[arg(long = "json")]
    as_json: bool,
    #[arg(value_name = "COMMAND", trailing_var_arg = true)]
    vm_command: Vec<String>,
}

pub fn try_vm(arguments: &TryVm, context: &Context) -> Outcome {
    let locale = context.locale;
    let (dialect, guesses) = match &arguments.like {
        Some(path) => Dialect::of_file(&Disk, path).map(|(dialect, guesses)| (Some(dialect), guesses))?,
        None => (context.options.style.map(Dialect::of_style), Vec::new()),
    };
    let findings = match (&arguments.vm_from, &arguments.vm_save) {
        (Some(folder), _) => vm_test::judge_saved(&Archives::default(), folder)?,
        _ if !arguments.vm_command.is_empty() => run(arguments, dialect, locale)?,
        (None, Some(folder)) => {
            guesses.iter().for_each(|guess| report::note(guess, locale));
            let dialect = dialect.unwrap_or(Dialect::of_style(Default::default()));
            return save_kit(arguments, &dialect, folder, locale);
        }
        (None, None) => return Err(message!("vm-no-command").into()),
    };
    let report = if arguments.as_json { vm_test::json } else { vm_test::text };
    print(report(&findings, locale).as_bytes())?;
    if let Some(folder) = &arguments.vm_save {
        save(arguments, folder, &vm_test::cause_files(&findings))?;
    }
    Ok(if findings.failed() > 0 { Exit::Rejected } else { Exit::Done })
}

fn save_kit(arguments: &TryVm, dialect: &Dialect, folder: &Path, locale: Locale) -> Outcome {
    let cases = vm_test::kit(dialect);
    save(arguments, folder, &vm_test::kit_files(&cases))?;
    if !dialect.saves_variables() {
        report::note(&message!("vm-note-short-alloc"), locale);
    }
    let saved = say!(locale, "vm-saved", count = cases.len(), path = files::shown(folder));
    print(format!("{}\n{saved}\n", locale.say(&dialect.describe())).as_bytes())?;
    Ok(Exit::Done)
}

/// Writes nothing if one of the files would replace the one given to `--like`.
fn save(arguments: &TryVm, folder: &Path, texts: &[(String, String)]) -> Result<(), Message> {
    let protected = ProtectedFiles::new(&arguments.like);
    for (name, _) in texts {
        protected.check(&folder.join(name))?;
    }
    save_all(folder, texts)
}

fn run(arguments: &TryVm, dialect: Option<Dialect>, locale: Locale) -> Result<Findings, Failure> {
    let defaults = Plan::default();
    let plan = Plan {
        dialect,
        random: arguments.random.unwrap_or(defaults.random),
        seed: arguments.seed.unwrap_or(defaults.seed),
    };
    let invocation = Invocation {
        words: arguments.vm_command.clone(),
        folder: ".".into(),
        source: None,
        code: None,
        timeout: arguments.vm_timeout.map_or(Invocation::DEFAULT_TIMEOUT, Duration::from_secs_f64),
    };
    // Some machines refuse a file by its extension.
    let extension = arguments.like.as_deref().map_or("obj".to_owned(), files::extension);
    with_progress(locale, |is_cancelled, bar| {
        try_command(&plan, &invocation, &extension, is_cancelled, &|progress| bar.show(progress))
    })
}
