//! The programs that compilers are tried on are well defined, and keep to their topics.

use std::collections::BTreeMap;
use std::path::{Path, PathBuf};

use super::mock::{compile, editing, findings, text};
use crate::workbench::compiler_test::suite::{CaseProgram, Leniency, cases, random_cases, sections};
use crate::workbench::compiler_test::{
    Findings, Plan, Selection, Stage, cause_files, judge_saved, suite_files,
};
use crate::workbench::locale::Locale;
use crate::workbench::running::cooperative::block_on;
use crate::workbench::testgen::{TestLanguage, Topic, Topics};

#[test]
fn each_case_is_what_it_says_and_needs_no_later_topic() {
    for (_, language) in TestLanguage::ALL {
        let cases = cases(language, Stage::Code);
        assert_eq!(cases.len(), sections(language).count());
        assert!(cases.is_sorted_by_key(|case| case.topic));
        for case in cases {
            match &case.program {
                CaseProgram::Tokens(_) => unreachable!("only the lexer stage has those"),
                CaseProgram::Invalid(invalid) => {
                    let (source, lines) = (&invalid.source, &invalid.lines);
                    assert!(lines.contains(&compile(language, source).unwrap_err()), "{source}")
                }
                CaseProgram::Valid(program) => {
                    assert!(
                        program.is_well_defined() || case.leniency == Leniency::Note,
                        "{}",
                        program.source
                    );
                    assert!(
                        program.topics.iter().all(|&topic| topic <= case.topic),
                        "{:?} {}",
                        program.topics,
                        case.name
                    );
                }
            }
        }
    }
}

#[test]
fn every_topic_has_a_name() {
    assert!(Topic::ALL.iter().all(|topic| Locale::English.say(&topic.name()) != topic.name().code()));
}

#[test]
fn random_programs_can_do_without_any_one_topic_and_use_all_the_others() {
    for (_, language) in TestLanguage::ALL {
        let used = |failed: &Topics, count| {
            let cases: Vec<_> = random_cases(language, Stage::Code, failed, 1, count).collect();
            assert_eq!(cases.len(), count, "{failed:?}");
            cases.iter().flat_map(|case| case.program.valid().unwrap().topics.clone()).collect::<Topics>()
        };
        let mut in_suite: Topics = cases(language, Stage::Code)
            .iter()
            .filter_map(|case| case.program.valid())
            .flat_map(|it| it.topics.clone())
            .collect();
        let of_the_suite_alone = [Topic::TruthValues, Topic::Strings, Topic::Objects];
        in_suite.retain(|topic| *topic < Topic::WriteFunction && !of_the_suite_alone.contains(topic));
        assert_eq!(used(&Topics::new(), 100), in_suite);
        for topic in in_suite {
            assert!(!used(&[topic].into(), 5).contains(&topic));
        }
    }
}

#[test]
fn saved_code_is_judged_by_the_name_of_its_source() {
    let mut folder = BTreeMap::<PathBuf, Vec<u8>>::new();
    for (name, source) in suite_files(&Plan { random: 0, ..Plan::default() }, Selection::Short) {
        let path = Path::new("t").join(&name);
        let code =
            compile(TestLanguage::Lpd, &source).map(|code| code.replace("INV", "NEG").replace('\n', "\r"));
        folder.extend(
            code.map(|code| (Path::new("t").join(name.replace(".lpd", " CodigoGerado.txt")), code.into())),
        );
        folder.insert(path, source.replace('\n', "\r\n").into());
    }
    folder.insert("t/mine.lpd".into(), b"programa".into());
    let found = block_on(judge_saved(&folder, Path::new("t"), None)).unwrap();
    assert_eq!(
        (found.failed(), found.causes[0].topic, found.notes[0].code()),
        (1, Topic::Signs, "try-unknown-source")
    );
}

#[test]
fn every_open_point_says_what_it_is_about() {
    let subject = |name: &str| Locale::English.say(&mvd_source::message!("try-open-point", point = name));
    for (_, language) in TestLanguage::ALL {
        for case in cases(language, Stage::Code).iter().filter(|case| case.leniency != Leniency::Strict) {
            assert_ne!(subject(&case.name), subject(""), "{}", case.name);
        }
    }
}

#[test]
fn the_short_set_uses_every_instruction_that_the_whole_suite_does() {
    let mnemonics = |selection| {
        let sources = suite_files(&Plan { random: 0, ..Plan::default() }, selection);
        let code: String =
            sources.iter().filter_map(|(_, source)| compile(TestLanguage::Lpd, source).ok()).collect();
        let words = code.split(|it: char| !it.is_alphabetic()).map(str::to_owned);
        words.collect::<std::collections::BTreeSet<_>>()
    };
    assert_eq!(mnemonics(Selection::Short), mnemonics(Selection::Whole));
}

/// Judges a folder that has the files `sources`, and beside each the code that `edit` makes of ours.
fn judge_folder(sources: Vec<(String, String)>, edit: impl Fn(String) -> String) -> Findings {
    let mut folder = BTreeMap::<PathBuf, Vec<u8>>::new();
    for (name, source) in sources.into_iter().filter(|(name, _)| name.ends_with(".lpd")) {
        let path = Path::new("t").join(name);
        folder.extend(
            compile(TestLanguage::Lpd, &source).map(|code| (path.with_extension("obj"), edit(code).into())),
        );
        folder.insert(path, source.into());
    }
    block_on(judge_saved(&folder, Path::new("t"), None)).unwrap()
}

#[test]
fn saved_code_has_one_cause_for_each_bug_which_names_its_file() {
    let short_set = || suite_files(&Plan { random: 0, ..Plan::default() }, Selection::Short);
    for (old, new, said) in [("ADD", "SUB", "004_arithmetic_add.lpd"), ("HLT", "", "HLT")] {
        let found = judge_folder(short_set(), |code| code.replace(old, new));
        let report = text(&found);
        assert!(
            found.causes.len() == 1 && report.contains(said) && report.contains("the short set"),
            "{report}"
        );
    }
}

#[test]
fn the_files_of_a_cause_can_be_compiled_by_hand_and_judged() {
    let files = cause_files(&findings(TestLanguage::Lpd, editing(|code| code.replace("|INV", ""))));
    assert_eq!(judge_folder(files.clone(), |code| code.replace("INV", "NULL")).causes[0].topic, Topic::Signs);
    assert_eq!(judge_folder(files, |code| code).passed(), 1);
}
