//! The programs that compilers are tried on are fair, and keep to their topics.

use std::collections::BTreeMap;
use std::path::{Path, PathBuf};

use super::mock::compile;
use crate::workbench::compiler_test::suite::{CaseProgram, Leniency, random_cases, sections, suite};
use crate::workbench::compiler_test::{Plan, Selection, judge_saved, suite_files};
use crate::workbench::locale::Locale;
use crate::workbench::running::cooperative::block_on;
use crate::workbench::testgen::{TestLanguage, Topic, Topics};

#[test]
fn each_case_is_what_it_says_and_needs_no_later_topic() {
    for (_, language) in TestLanguage::ALL {
        let cases = suite(language);
        assert_eq!(cases.len(), sections(language).count());
        assert!(cases.is_sorted_by_key(|case| case.topic));
        for case in cases {
            match &case.subject {
                CaseProgram::Invalid(source, lines) => {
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
            let cases: Vec<_> = random_cases(language, failed, 1, count).collect();
            assert_eq!(cases.len(), count, "{failed:?}");
            cases.iter().flat_map(|case| case.subject.valid().unwrap().topics.clone()).collect::<Topics>()
        };
        let mut in_suite: Topics = suite(language)
            .iter()
            .filter_map(|case| case.subject.valid())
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
