//! Reads the hand-written programs in `assets/suite`.
//!
//! A case starts with a line `== TOPIC NAME`, which may go on with these words:
//!
//! - `short`: the case is in the short set.
//! - `verbatim`: the text is a whole program, and is given as it is. Otherwise it lacks the header, and is reformatted.
//! - `refusable` and `note`: see [`Leniency`].
//! - `prints=1,0`: the output of a program that the oracle cannot read.
//!
//! An invalid program ends the line of its mistake with `<<`. It has `<<+` if the mistake shows only
//! at the next line, and `<<*` if it may show anywhere further on.

use std::sync::OnceLock;

use mvd_source::Diagnostics;

use super::case::{Case, CaseProgram, InvalidProgram, Leniency, first_error};
use crate::workbench::testgen::{TestLanguage, TestProgram, Topic};

/// Easiest first. The first of all is the simplest program there is.
pub fn read(language: TestLanguage) -> Vec<Case> {
    // Reading a suite interprets or compiles every program in it, and each test of a class needs it again.
    static SUITES: [OnceLock<Vec<Case>>; TestLanguage::ALL.len()] = [const { OnceLock::new() }; _];
    let read = || sections(language).filter_map(|section| case(language, section)).collect();
    SUITES[language as usize].get_or_init(read).clone()
}

pub fn sections(language: TestLanguage) -> impl Iterator<Item = &'static str> {
    let text = match language {
        TestLanguage::Lpd => include_str!("../../../../assets/suite/lpd.txt"),
        TestLanguage::CMinus => include_str!("../../../../assets/suite/cminus.txt"),
        TestLanguage::Tiny => include_str!("../../../../assets/suite/tiny.txt"),
        TestLanguage::Jack => include_str!("../../../../assets/suite/jack.txt"),
    };
    text.split("\n== ").skip(1)
}

fn case(language: TestLanguage, section: &str) -> Option<Case> {
    let mut lines = section.trim_end().lines();
    let words: Vec<_> = lines.next()?.split(' ').collect();
    let topic = Topic::named(words[0])?;
    let mut source = String::new();
    let mut mistake = None;
    for (line, number) in lines.zip(1..) {
        let (text, marker) = line.split_once(" <<").unzip();
        source += text.unwrap_or(line);
        source.push('\n');
        mistake = mistake.or(marker.map(|marker| (number, marker)));
    }
    let program = match mistake {
        Some((line, marker)) => CaseProgram::Invalid(invalid_program(language, topic, source, line, marker)?),
        None => CaseProgram::Valid(valid_program(language, topic, source, &words)?),
    };
    let leniency = if words.contains(&"note") {
        Leniency::Note
    } else if words.contains(&"refusable") {
        Leniency::Refusable
    } else {
        Leniency::Strict
    };
    Some(Case {
        topic,
        name: (*words.get(1)?).to_owned(),
        program,
        leniency,
        is_short: words.contains(&"short"),
    })
}

fn valid_program(
    language: TestLanguage,
    topic: Topic,
    source: String,
    words: &[&str],
) -> Option<TestProgram> {
    if let Some(output) = words.iter().find_map(|word| word.strip_prefix("prints=")) {
        let output = output.split(',').map(|value| value.parse().ok()).collect::<Option<_>>()?;
        return Some(TestProgram::with_stated_output(language, source, output, topic));
    }
    if words.contains(&"verbatim") {
        return TestProgram::of_text(language, source);
    }
    let whole = match language {
        TestLanguage::Lpd => format!("programa teste; {source}"),
        TestLanguage::Jack => format!("class Main {{ {source} }}"),
        TestLanguage::CMinus | TestLanguage::Tiny => source,
    };
    TestProgram::of_text(language, whole)?.reformatted()
}

fn invalid_program(
    language: TestLanguage,
    topic: Topic,
    source: String,
    line: usize,
    marker: &str,
) -> Option<InvalidProgram> {
    // Some compilers have read one token more by the time they complain.
    let last_line = match marker {
        "" => line + 1,
        "+" => line + 2,
        _ => usize::MAX,
    };
    let mut of_parser = Diagnostics::default();
    language.definition().tree(&source, &mut of_parser);
    let is_semantic =
        matches!(topic, Topic::NameErrors | Topic::TypeErrors) || first_error(of_parser).is_none();
    let mut of_compiler = Diagnostics::default();
    language.definition().compile(&source, &Default::default(), &mut of_compiler);
    Some(InvalidProgram { mistake: first_error(of_compiler)?, lines: line..=last_line, is_semantic, source })
}
