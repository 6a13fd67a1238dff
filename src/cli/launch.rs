//! The command line of `mvd-studio`.

use std::path::PathBuf;
use std::process::ExitCode;

use clap::Parser;

use super::common_options::CommonOptions;
use super::outcome::Exit;
use super::usage::{self, Answer};
use crate::platform::dialogs::{self, Tone};
use crate::platform::interface::APP_ID;
use crate::workbench::link;
use crate::workbench::locale::Locale;
use crate::workbench::program::Launch;

#[derive(Debug, Parser)]
#[command(name = APP_ID, version)]
pub struct WindowArguments {
    file: Option<PathBuf>,
    #[arg(value_name = "OTHER")]
    modules: Vec<PathBuf>,
    #[arg(long, value_name = "VALUES", allow_hyphen_values = true)]
    input: Option<String>,
    #[command(flatten)]
    common: CommonOptions,
}

impl From<WindowArguments> for Launch {
    fn from(WindowArguments { file, modules, input, common }: WindowArguments) -> Self {
        let link = file.as_ref().and_then(|file| file.to_str()).filter(|text| link::is_meant_as_one(text));
        let link = link.map(str::to_owned);
        Self {
            file: if link.is_some() { None } else { file },
            link,
            modules,
            input,
            language: common.lang,
            options: common.options(),
        }
    }
}

pub fn launch(open_window: impl FnOnce(Launch, Locale) -> anyhow::Result<()>) -> ExitCode {
    let (arguments, locale) = match usage::parse::<WindowArguments>() {
        Ok(parsed) => parsed,
        Err(answer) => return show_answer(&answer),
    };
    let Err(problem) = open_window(arguments.into(), locale) else { return Exit::Done.into() };
    show_answer(&Answer::Refusal {
        problem: problem.to_string(),
        hint: locale.text("no-window-hint"),
        locale,
    })
}

fn show_answer(answer: &Answer) -> ExitCode {
    let exit = answer.print();
    // On Windows there is no console, so only a script that redirects the output would see that.
    if cfg!(windows) {
        match answer {
            Answer::Page(page) => dialogs::alert(Tone::Information, &page.to_string()),
            Answer::Refusal { problem, hint, .. } => {
                dialogs::alert(Tone::Error, &format!("{problem}\n\n{hint}"))
            }
        }
    }
    exit.into()
}
