//! Help and usage errors in the user's language.

use std::io::Write;

use clap::error::{ContextKind, ContextValue, ErrorKind};
use clap::{Arg, ArgAction, Command, Parser};

use super::outcome::{Exit, Outcome};
use super::output::print;
use super::report;
use crate::platform::system;

use crate::workbench::kind::Kind;
use crate::workbench::locale::{Locale, say};

/// What is printed when the command line is not carried out: the help, the version or a usage error.
pub enum Answer {
    /// The help or the version.
    Page(clap::Error),
    Refusal {
        problem: String,
        hint: String,
        locale: Locale,
    },
}

impl Answer {
    pub fn print(&self) -> Exit {
        match self {
            Self::Page(page) => {
                // With nowhere to print, there is nothing more to do.
                let _ = page.print();
                if page.use_stderr() { Exit::Usage } else { Exit::Done }
            }
            Self::Refusal { problem, hint, locale } => {
                report::error(problem, Some(hint), *locale);
                Exit::Usage
            }
        }
    }
}

pub fn parse<A: Parser>() -> Result<(A, Locale), Answer> {
    let locale = requested_locale().unwrap_or_else(system::locale);
    let matches = translated(A::command(), locale).try_get_matches();
    let arguments = matches.and_then(|matches| A::from_arg_matches(&matches));
    arguments.map(|arguments| (arguments, locale)).map_err(|error| explain(error, locale))
}

/// `--lang` is needed before the parse, to word the help and the parse's own errors.
fn requested_locale() -> Option<Locale> {
    let words: Vec<_> = std::env::args_os()
        .map(|word| word.to_string_lossy().into_owned())
        .take_while(|word| word != "--")
        .collect();
    let joined = words.iter().find_map(|word| word.strip_prefix("--lang="));
    let apart = words.windows(2).find(|pair| pair[0] == "--lang").map(|pair| pair[1].as_str());
    let asked = joined.or(apart)?;
    Locale::TAGS.into_iter().find_map(|(tag, locale)| (tag == asked).then_some(locale))
}

fn translated(command: Command, locale: Locale) -> Command {
    let flag = |name, short, action| Arg::new(name).long(name).short(short).action(action);
    let command = command.disable_help_flag(true).disable_version_flag(true).disable_help_subcommand(true);
    let help = flag("help", 'h', ArgAction::Help).global(true);
    translate_one(command.arg(help).arg(flag("version", 'V', ArgAction::Version)), locale)
}

fn translate_one(command: Command, locale: Locale) -> Command {
    let help = |name: &str| locale.text(&format!("help-{}", name.replace('_', "-")));
    let about = help(command.get_name());
    command
        .about(about)
        .long_about(None)
        .help_template(format!("{{about}}\n\n{}: {{usage}}\n\n{{all-args}}", locale.text("heading-usage")))
        .subcommand_help_heading(locale.text("heading-commands"))
        .mut_args(|argument| {
            let heading = match argument {
                _ if argument.is_positional() => locale.text("heading-arguments"),
                _ if argument.is_global_set() => locale.text("heading-common"),
                _ => locale.text("heading-options"),
            };
            let mut text = help(argument.get_id().as_str());
            if argument.get_id() == "kind" {
                text += &format!(": {}", Kind::ALL.iter().map(|kind| kind.id).collect::<Vec<_>>().join(", "));
            }
            let takes_value = argument.get_action().takes_values();
            argument
                .help(text)
                .help_heading(heading)
                .hide_possible_values(takes_value)
                .hide_default_value(takes_value)
        })
        .mut_subcommands(|subcommand| translate_one(subcommand, locale))
}

fn explain(error: clap::Error, locale: Locale) -> Answer {
    let about = |kind| error.get(kind).map(ContextValue::to_string).filter(|text| !text.is_empty());
    let argument =
        about(ContextKind::InvalidArg).or(about(ContextKind::InvalidSubcommand)).unwrap_or_default();
    let problem = match (error.kind(), about(ContextKind::InvalidValue)) {
        (
            ErrorKind::DisplayHelp
            | ErrorKind::DisplayVersion
            | ErrorKind::DisplayHelpOnMissingArgumentOrSubcommand,
            _,
        ) => {
            return Answer::Page(error);
        }
        (ErrorKind::UnknownArgument | ErrorKind::InvalidSubcommand, _) => {
            say!(locale, "usage-unknown", argument = argument)
        }
        (ErrorKind::MissingRequiredArgument, _) => say!(locale, "usage-missing", argument = argument),
        (ErrorKind::MissingSubcommand, _) => say!(locale, "usage-missing", argument = "<COMMAND>"),
        (ErrorKind::ArgumentConflict, _) => say!(locale, "usage-conflict", argument = argument),
        (_, Some(value)) => say!(locale, "usage-bad-value", value = value, argument = argument),
        (ErrorKind::InvalidValue, None) => say!(locale, "usage-no-value", argument = argument),
        _ => locale.text("usage-wrong"),
    };
    let suggestion = about(ContextKind::SuggestedArg).or(about(ContextKind::SuggestedSubcommand));
    let hint = match (suggestion, about(ContextKind::ValidValue)) {
        (Some(suggestion), _) => say!(locale, "did-you-mean", suggestion = suggestion),
        (_, Some(choices)) => say!(locale, "usage-choices", choices = choices),
        _ => locale.text("usage-see-help"),
    };
    Answer::Refusal { problem, hint, locale }
}

pub(super) fn completions(command: Command, shell: clap_complete::Shell, locale: Locale) -> Outcome {
    let mut script = Vec::new();
    clap_complete::generate(shell, &mut translated(command, locale), "mvd", &mut script);
    print(&script).map(|()| Exit::Done)
}

/// One page: the tool, then each command with its own options.
pub(super) fn manual(command: Command, locale: Locale) -> Outcome {
    let command = translated(command, locale);
    let mut page = Vec::new();
    let manual = clap_mangen::Man::new(command.clone());
    manual.render_title(&mut page)?;
    manual.render_name_section(&mut page)?;
    manual.render_synopsis_section(&mut page)?;
    manual.render_options_section(&mut page)?;
    for subcommand in command.get_subcommands() {
        let mut options = Vec::new();
        clap_mangen::Man::new(subcommand.clone().disable_help_flag(true))
            .render_options_section(&mut options)?;
        writeln!(
            page,
            ".SH \"mvd {}\"\n{}",
            subcommand.get_name(),
            subcommand.get_about().unwrap_or_default()
        )?;
        page.extend(String::from_utf8_lossy(&options).replace(".SH", ".SS").bytes());
    }
    print(&page).map(|()| Exit::Done)
}

#[cfg(test)]
mod tests {
    use clap::CommandFactory;

    use super::*;
    use crate::cli::commands::Arguments;

    #[test]
    fn every_command_and_argument_has_its_help() {
        let root = translated(Arguments::command(), Locale::Portuguese);
        root.clone().debug_assert();
        for command in root.get_subcommands().chain([&root]) {
            let helps = command.get_arguments().map(Arg::get_help).chain([command.get_about()]);
            for help in helps.map(|help| help.unwrap().to_string()) {
                assert!(!help.starts_with("help-"), "{help}");
            }
        }
    }
}
