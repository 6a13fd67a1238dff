//! The command line. Its help is in `assets/locales`, under `help-` and each name.

use std::path::PathBuf;

use clap::builder::{PossibleValuesParser, RangedU64ValueParser, TypedValueParser};
use clap::{Args, Parser, Subcommand};
use mvd_compiler::Style;
use mvd_machine::{Board, CallStyle, FramePointer, IoStyle};
use mvd_source::Message;

use crate::workbench::kind::Kind;
use crate::workbench::locale::Locale;
use crate::workbench::program::{Options, doubt_about_zero, parse_address, parse_base};
use crate::workbench::running::work_meter::DEFAULT_STEP_LIMIT;
use crate::workbench::testgen::{Dialect, Topic};

#[derive(Debug, Parser)]
#[command(name = "mvd", version)]
pub struct Arguments {
    #[command(subcommand)]
    pub command: Command,
    #[command(flatten)]
    common: Common,
}

impl Arguments {
    /// All that the command line says of how to build a program.
    pub fn options(&self) -> Options {
        let mut options = self.common.options();
        match &self.command {
            Command::Run(run) => options.machine.check = run.run_checks,
            Command::Check(check) => options.machine.skips_verifier = check.syntax_only,
            _ => {}
        }
        options
    }

    /// The numbers that may have been meant as hexadecimal, were the program for the MVN.
    pub fn doubts(&self) -> Vec<Message> {
        let presets = if let Command::Run(run) = &self.command { &run.presets[..] } else { &[] };
        let numbers = presets.iter().flat_map(|(address, value)| [&address.text, value]);
        numbers
            .chain(self.common.start.iter().map(|start| &start.text))
            .filter_map(|text| doubt_about_zero(text))
            .collect()
    }
}

#[derive(Debug, Subcommand)]
pub enum Command {
    Run(Run),
    Build(Build),
    Check(Check),
    Test(Test),
    Compare(Compare),
    Try(Try),
    Figure(Figure),
    Tm { file: PathBuf },
    Completions { shell: clap_complete::Shell },
    Manual,
}

#[derive(Debug, Args)]
pub struct Common {
    #[arg(long = "as", global = true, value_name = "KIND", value_parser = one_of(Kind::ALL.iter().map(|&kind| (kind.id, kind))))]
    kind: Option<Kind>,
    #[arg(long, global = true, value_name = "pt|en", value_parser = one_of(Locale::TAGS))]
    pub lang: Option<Locale>,
    #[arg(long, global = true, value_name = "handout|course", value_parser = one_of([("handout", Style::Handout), ("course", Style::Course)]))]
    style: Option<Style>,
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
    start: Option<Address>,
    #[arg(long, global = true, value_name = "HEX", value_parser = |text: &str| parse_base(text).ok_or(""))]
    base: Option<usize>,
    #[arg(long = "disk", global = true, value_name = "UNIT=FILE", value_parser = disk)]
    disks: Vec<(u8, PathBuf)>,
    #[arg(long, global = true, value_name = "z01|hack", value_parser = one_of([("z01", Board::Z01), ("hack", Board::Hack)]))]
    board: Option<Board>,
    #[arg(long, global = true)]
    real_division: bool,
}

impl Common {
    pub fn options(&self) -> Options {
        let mut options = Options {
            kind: self.kind,
            style: self.style,
            comments: self.comments,
            disks: self.disks.clone(),
            ..Options::default()
        };
        options.machine.data_size = self.data_size;
        options.machine.code_size = self.code_size;
        options.machine.board = self.board;
        options.machine.real_division = self.real_division;
        options.machine.calls = self.calls;
        options.machine.io = self.io;
        options.machine.start = self.start.as_ref().map(|start| start.value);
        options.machine.base = self.base;
        options.machine.frame_pointer =
            self.frame_pointer.map_or(FramePointer::Detected, FramePointer::Register);
        options
    }
}

#[derive(Debug, Args)]
pub struct Run {
    pub file: PathBuf,
    #[arg(value_name = "OTHER")]
    pub modules: Vec<PathBuf>,
    #[arg(long, value_name = "VALUES", allow_hyphen_values = true)]
    pub input: Option<String>,
    #[arg(long, value_name = "N")]
    pub max_steps: Option<u64>,
    #[arg(long = "check")]
    run_checks: bool,
    #[arg(long)]
    pub trace: bool,
    #[arg(long)]
    pub stats: bool,
    #[arg(long = "set", value_name = "ADDRESS=VALUE", value_parser = preset)]
    pub presets: Vec<(Address, String)>,
    #[arg(long, value_name = "OUT.json")]
    pub state: Option<PathBuf>,
}

#[derive(Debug, Args)]
pub struct Build {
    pub file: PathBuf,
    #[arg(value_name = "OTHER")]
    pub modules: Vec<PathBuf>,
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
    #[arg(long)]
    pub class: bool,
    #[arg(long, value_name = "OUT.csv")]
    pub grades: Option<PathBuf>,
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
pub struct Try {
    #[arg(long, value_name = "lpd|cminus|tiny|jack", default_value = "lpd", value_parser = one_of(Dialect::ALL))]
    pub language: Dialect,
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

#[derive(Debug, Args)]
pub struct Figure {
    pub file: PathBuf,
    #[arg(value_name = "OTHER")]
    pub modules: Vec<PathBuf>,
    #[arg(long, required_unless_present = "chart", value_name = "STEP,STEP,...", value_delimiter = ',')]
    pub at: Vec<u64>,
    #[arg(long, conflicts_with = "at")]
    pub chart: bool,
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

fn seconds(text: &str) -> Result<f64, &'static str> {
    text.replace(',', ".").parse().ok().filter(|seconds| (0.001..=86_400.0).contains(seconds)).ok_or("")
}

fn memory_size() -> RangedU64ValueParser<usize> {
    RangedU64ValueParser::new().range(1..=mvd_machine::Options::MAX_SIZE as u64)
}

#[derive(Clone, Debug)]
pub struct Address {
    pub value: usize,
    pub text: String,
}

fn address(text: &str) -> Result<Address, &'static str> {
    parse_address(text).map(|value| Address { value, text: text.to_owned() }).ok_or("")
}

fn preset(text: &str) -> Result<(Address, String), &'static str> {
    let (place, value) = text.split_once('=').ok_or("")?;
    Ok((address(place)?, value.to_owned()))
}

fn disk(text: &str) -> Result<(u8, PathBuf), &'static str> {
    let (unit, file) = text.split_once('=').filter(|(_, file)| !file.is_empty()).ok_or("")?;
    Ok((unit.trim().parse().map_err(|_| "")?, file.into()))
}
