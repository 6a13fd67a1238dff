//! The command line. Its help is in `assets/locales`, under `help-` and each name.

use std::path::PathBuf;

use clap::builder::{PossibleValuesParser, RangedU64ValueParser, TypedValueParser};
use clap::{Args, Parser, Subcommand};
use mvd_compiler::Style;
use mvd_machine::{Board, CallStyle, FramePointer, IoStyle};

use crate::grade::DEFAULT_STEP_LIMIT;
use crate::kind::Kind;
use crate::locale::Locale;
use crate::program::Options;

#[derive(Debug, Parser)]
#[command(name = "mvd", version)]
pub struct Arguments {
    #[command(subcommand)]
    pub command: Command,
    #[command(flatten)]
    pub common: Common,
}

#[derive(Debug, Subcommand)]
pub enum Command {
    Run(Run),
    Build(Build),
    Check(Check),
    Test(Test),
    Compare(Compare),
    Figure(Figure),
    Tm { file: PathBuf },
    Completions { shell: clap_complete::Shell },
    Manual,
}

#[derive(Debug, Default, Args)]
pub struct Common {
    #[arg(long = "as", global = true, value_name = "KIND", value_parser = one_of(Kind::ALL.iter().map(|&kind| (kind.id, kind))))]
    pub kind: Option<Kind>,
    #[arg(long, global = true, value_name = "pt|en")]
    pub lang: Option<Locale>,
    #[arg(long, global = true, value_name = "handout|course", value_parser = one_of([("handout", Style::Handout), ("course", Style::Course)]))]
    pub style: Option<Style>,
    #[arg(long, global = true)]
    comments: bool,
    #[arg(long, global = true, value_name = "N", value_parser = memory_size())]
    data_size: Option<usize>,
    #[arg(long, global = true, value_name = "N", value_parser = memory_size())]
    code_size: Option<usize>,
    #[arg(long = "fp", global = true, value_name = "0..6", value_parser = clap::value_parser!(u8).range(0..7))]
    frame_pointer: Option<u8>,
    #[arg(long, global = true, value_name = "stack|memory", value_parser = one_of([("stack", CallStyle::Stack), ("memory", CallStyle::Memory)]))]
    calls: Option<CallStyle>,
    #[arg(long, global = true, value_name = "numbers|bytes", value_parser = one_of([("numbers", IoStyle::Numbers), ("bytes", IoStyle::Bytes)]))]
    io: Option<IoStyle>,
    #[arg(long, global = true, value_name = "ADDRESS", value_parser = address)]
    start: Option<usize>,
    #[arg(long, global = true, value_name = "z01|hack", value_parser = one_of([("z01", Board::Z01), ("hack", Board::Hack)]))]
    board: Option<Board>,
    #[arg(long, global = true)]
    real_division: bool,
}

impl Common {
    pub fn options(&self) -> Options {
        let mut options = Options::default();
        options.compiler.style = self.style.unwrap_or_default();
        options.compiler.comments = self.comments;
        options.machine.data_size = self.data_size;
        options.machine.code_size = self.code_size;
        options.machine.board = self.board;
        options.machine.real_division = self.real_division;
        options.machine.calls = self.calls;
        options.machine.io = self.io;
        options.machine.start = self.start;
        options.machine.frame_pointer =
            self.frame_pointer.map_or(FramePointer::Detected, FramePointer::Register);
        options
    }
}

#[derive(Debug, Args)]
pub struct Run {
    pub file: PathBuf,
    #[arg(long, value_name = "VALUES", allow_hyphen_values = true)]
    pub input: Option<String>,
    #[arg(long, value_name = "N")]
    pub max_steps: Option<u64>,
    #[arg(long = "check")]
    pub run_checks: bool,
    #[arg(long)]
    pub trace: bool,
    #[arg(long)]
    pub stats: bool,
    #[arg(long = "set", value_name = "ADDRESS=VALUE", value_parser = preset)]
    pub presets: Vec<(usize, String)>,
    #[arg(long, value_name = "OUT.json")]
    pub state: Option<PathBuf>,
}

#[derive(Debug, Args)]
pub struct Build {
    pub file: PathBuf,
    #[arg(short, long, value_name = "OUT")]
    pub output: Option<PathBuf>,
    #[arg(long, value_name = "code|tokens|tree|symbols", default_value = "code")]
    pub emit: Emit,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, clap::ValueEnum)]
pub enum Emit {
    Code,
    Tokens,
    Tree,
    Symbols,
}

#[derive(Debug, Args)]
pub struct Check {
    #[arg(required = true, value_name = "FILE")]
    pub files: Vec<PathBuf>,
    #[arg(long)]
    pub json: bool,
    #[arg(long)]
    pub syntax_only: bool,
    #[arg(long)]
    pub strict: bool,
}

#[derive(Debug, Args)]
pub struct Test {
    #[arg(required = true, value_name = "PATH")]
    pub paths: Vec<PathBuf>,
    #[arg(long, value_name = "DIR")]
    pub cases: Option<PathBuf>,
    #[arg(long, value_name = "N", default_value_t = DEFAULT_STEP_LIMIT)]
    pub max_steps: u64,
    #[arg(long, value_name = "OUT.xml")]
    pub junit: Option<PathBuf>,
    #[arg(long, value_name = "OUT.csv")]
    pub csv: Option<PathBuf>,
}

#[derive(Debug, Args)]
pub struct Compare {
    pub file: PathBuf,
    pub reference: PathBuf,
    #[arg(long, value_name = "VALUES", allow_hyphen_values = true)]
    pub input: Option<String>,
    #[arg(long, value_name = "N", default_value_t = DEFAULT_STEP_LIMIT)]
    pub max_steps: u64,
}

#[derive(Debug, Args)]
pub struct Figure {
    pub file: PathBuf,
    #[arg(long, required = true, value_name = "STEP,STEP,...", value_delimiter = ',')]
    pub at: Vec<u64>,
    #[arg(long, value_name = "VALUES", allow_hyphen_values = true)]
    pub input: Option<String>,
    #[arg(short, long, value_name = "OUT.svg")]
    pub output: PathBuf,
}

/// Parses one of the names in `choices` as the value that goes with it.
fn one_of<T: Copy + Send + Sync + 'static>(
    choices: impl IntoIterator<Item = (&'static str, T)>,
) -> impl TypedValueParser<Value = T> {
    let choices: Vec<_> = choices.into_iter().collect();
    PossibleValuesParser::new(choices.iter().map(|&(name, _)| name)).try_map(move |chosen| {
        choices.iter().find(|&&(name, _)| name == chosen).map(|&(_, value)| value).ok_or("")
    })
}

fn memory_size() -> RangedU64ValueParser<usize> {
    RangedU64ValueParser::new().range(1..=mvd_machine::Options::MAX_SIZE as u64)
}

/// Decimal, or hexadecimal after `0x` or `/`.
fn address(text: &str) -> Result<usize, &'static str> {
    match text.trim().strip_prefix("0x").or(text.trim().strip_prefix('/')) {
        Some(digits) => usize::from_str_radix(digits, 16),
        None => text.trim().parse(),
    }
    .map_err(|_| "")
}

fn preset(text: &str) -> Result<(usize, String), &'static str> {
    let (place, value) = text.split_once('=').ok_or("")?;
    Ok((address(place)?, value.to_owned()))
}
