//! The programs that a compiler is tried on.
//!
//! In `assets/suite`, a case starts with `== TOPIC NAME` and any of these words:
//! `short` (it is in the short suite), `verbatim` (it is not laid out afresh), `refusable` and `note`
//! (see [`Leniency`]). An invalid program ends the line of its mistake with `<<`, with `<<+` if the
//! mistake shows only at the next line, or with `<<*` if it may show anywhere further on. A program
//! that our interpreter cannot read states its output, as `prints=1,0`.

use std::ops::RangeInclusive;

use crate::workbench::kind::Kind;
use crate::workbench::testgen::{self, Dice, TestLanguage, TestProgram, Topic, Topics};

#[derive(Clone, Debug)]
pub struct Case {
    pub topic: Topic,
    pub name: String,
    pub subject: CaseProgram,
    pub leniency: Leniency,
    pub is_short: bool,
}

#[derive(Clone, Debug)]
pub enum CaseProgram {
    Valid(TestProgram),
    /// With the lines that its message may name.
    Invalid(String, RangeInclusive<usize>),
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Leniency {
    Strict,
    /// Many courses forbid it, so a rejection is only a note.
    Refusable,
    /// Right compilers differ, so any outcome is at most a note.
    Note,
}

impl CaseProgram {
    pub fn source(&self) -> &str {
        match self {
            Self::Valid(program) => &program.source,
            Self::Invalid(source, _) => source,
        }
    }

    pub fn valid(&self) -> Option<&TestProgram> {
        if let Self::Valid(program) = self { Some(program) } else { None }
    }
}

impl Case {
    pub fn random(name: String, program: TestProgram) -> Self {
        let subject = CaseProgram::Valid(program);
        Self { topic: Topic::Random, name, subject, leniency: Leniency::Strict, is_short: false }
    }
}

pub fn kind_of(language: TestLanguage) -> Kind {
    Kind::named(language.id()).unwrap_or(Kind::LPD)
}

/// Easiest first. The first of all is the simplest program there is.
pub fn suite(language: TestLanguage) -> Vec<Case> {
    sections(language).filter_map(|section| case(language, section)).collect()
}

pub fn topics_of(language: TestLanguage) -> Topics {
    let named =
        |section: &str| Topic::ALL.iter().copied().find(|it| section.split(' ').next() == Some(it.id()));
    sections(language).filter_map(named).chain([Topic::Random]).collect()
}

pub(super) fn sections(language: TestLanguage) -> impl Iterator<Item = &'static str> {
    let text = match language {
        TestLanguage::Lpd => include_str!("../../../assets/suite/lpd.txt"),
        TestLanguage::CMinus => include_str!("../../../assets/suite/cminus.txt"),
        TestLanguage::Tiny => include_str!("../../../assets/suite/tiny.txt"),
        TestLanguage::Jack => include_str!("../../../assets/suite/jack.txt"),
    };
    text.split("\n== ").skip(1)
}

fn case(language: TestLanguage, section: &str) -> Option<Case> {
    let mut lines = section.trim_end().lines();
    let words: Vec<_> = lines.next()?.split(' ').collect();
    let (has, lines) = (|word| words.contains(&word), lines.collect::<Vec<_>>());
    let source: String =
        lines.iter().map(|line| format!("{}\n", line.split(" <<").next().unwrap_or(line))).collect();
    let mistake = lines.iter().zip(1..).find_map(|(line, number)| Some((number, line.split_once(" <<")?.1)));
    let topic = Topic::ALL.iter().copied().find(|topic| topic.id() == words[0])?;
    let subject = match mistake {
        // Some compilers have read one token more by the time they complain.
        Some((line, "")) => CaseProgram::Invalid(source, line..=line + 1),
        Some((line, "+")) => CaseProgram::Invalid(source, line..=line + 2),
        Some((line, _)) => CaseProgram::Invalid(source, line..=usize::MAX),
        None if let Some(output) = words.iter().find_map(|word| word.strip_prefix("prints=")) => {
            let output = output.split(',').map(|value| value.parse().ok()).collect::<Option<_>>()?;
            CaseProgram::Valid(TestProgram::with_stated_output(language, source, output, topic))
        }
        None if has("verbatim") => CaseProgram::Valid(TestProgram::of_text(language, source)?),
        None => {
            let whole = match language {
                TestLanguage::Lpd => format!("programa teste; {source}"),
                TestLanguage::Jack => format!("class Main {{ {source} }}"),
                _ => source,
            };
            CaseProgram::Valid(TestProgram::of_text(language, whole)?.reformatted()?)
        }
    };
    let leniency = match (has("note"), has("refusable")) {
        (true, _) => Leniency::Note,
        (_, true) => Leniency::Refusable,
        _ => Leniency::Strict,
    };

    Some(Case { topic, name: (*words.get(1)?).to_owned(), subject, leniency, is_short: has("short") })
}

/// Up to `count` fair programs that touch none of `failed`. The same seed gives the same ones.
pub fn random_cases(
    language: TestLanguage,
    failed: &Topics,
    seed: u64,
    count: usize,
) -> impl Iterator<Item = Case> + use<> {
    const TRIES_EACH: usize = 40;
    let left_out: Topics = failed.iter().copied().chain([Topic::TruthValues, Topic::WriteFunction]).collect();
    let mut source = fastrand::Rng::with_seed(seed);
    let throw = move |_| {
        let dice = Dice::from_rng(&mut source);
        testgen::random(language, &left_out, &dice).filter(TestProgram::is_well_defined)
    };
    let programs = (0..count.saturating_mul(TRIES_EACH)).filter_map(throw).take(count);
    programs.zip(1..).map(|(program, number)| Case::random(format!("{number:03}"), program))
}
