//! Tests that links open whole, and that damaged ones are refused.

use std::io::Write;

use base64::prelude::*;
use flate2::Compression;
use flate2::read::ZlibDecoder;
use flate2::write::ZlibEncoder;
use serde_json::{Value, json};

use super::fragment::{MAX_CHARACTERS, MAX_UNPACKED_BYTES, PRESENTING};
use super::*;
use crate::workbench::files;
use crate::workbench::kind::Kind;
use crate::workbench::locale::Locale;
use crate::workbench::practice::{Field, Quiz};
use crate::workbench::program::{Options, build};
use crate::workbench::samples::Sample;

const FIRST_VERSION: &str = include_str!("fixtures/link-1.txt");

fn packed(json: &[u8]) -> String {
    let mut packer = ZlibEncoder::new(Vec::new(), Compression::fast());
    packer.write_all(json).unwrap();
    format!("#mvd1.{}", BASE64_URL_SAFE_NO_PAD.encode(packer.finish().unwrap()))
}

fn refusal(address: &str) -> &'static str {
    Link::parse(address).and_then(|(link, _)| link.program(&Options::default())).unwrap_err().code()
}

fn with(field: &str, value: Value) -> String {
    let mut link = json!({"kind": "mvd", "name": "a.obj", "files": [["a.obj", "HLT"]]});
    link[field] = value;
    packed(link.to_string().as_bytes())
}

#[test]
fn version_1_opens_whole() {
    let payload = FIRST_VERSION.split(['.', '&']).nth(2).unwrap();
    let stored = BASE64_URL_SAFE_NO_PAD.decode(payload).unwrap();
    let stored: Value = serde_json::from_reader(ZlibDecoder::new(&stored[..])).unwrap();
    let (link, mode) = Link::parse(FIRST_VERSION).unwrap();
    assert_eq!((serde_json::to_value(&link).unwrap(), mode), (stored.clone(), Mode::Presenting));
    let (sources, options) = link.program(&Options::default()).unwrap();
    assert_eq!(serde_json::to_value(Link::to(&sources, &options, "")).unwrap()["machine"], stored["machine"]);
}

#[test]
fn every_sample_comes_out_of_its_link_as_the_same_machine() {
    for sample in Sample::ALL {
        let sources = sample.sources(Locale::Portuguese);
        let options = Options::default();
        let address = Link::to(&sources, &options, "").address("https://a.org/", Mode::Debugging).unwrap();
        let (linked, linked_options) = Link::parse(&address).unwrap().0.program(&options).unwrap();
        let [mine, theirs] = [(sources, options), (linked, linked_options)].map(|(sources, options)| {
            let machine = build(&sources, &options).into_program().unwrap().machine;
            format!("{machine:?}{}", machine.listing().own_text())
        });
        assert!(mine == theirs, "{}", sample.path);
    }
}

#[test]
fn a_link_survives_an_e_mail() {
    let (start, end) = FIRST_VERSION.trim().trim_end_matches(PRESENTING).split_at(70);
    for mailed in [format!("{start}\r\n {end}"), format!("({start}{end})."), format!("{start}%20{end}&utm=1")]
    {
        assert_eq!(Link::parse(&mailed).unwrap(), (Link::parse(FIRST_VERSION).unwrap().0, Mode::Debugging));
    }
}

#[test]
fn a_link_that_is_cut_or_has_a_wrong_letter_is_refused() {
    let whole = FIRST_VERSION.trim().trim_end_matches(PRESENTING);
    for at in whole.find("1.").unwrap() + 2..whole.len() {
        assert_eq!(refusal(&whole[..at]), "link-damaged", "cut at {at}");
        let changed =
            format!("{}{}{}", &whole[..at], if &whole[at..=at] == "A" { "Q" } else { "A" }, &whole[at + 1..]);
        let is_same = |(link, _)| link == Link::parse(whole).unwrap().0;
        assert!(Link::parse(&changed).map_or(true, is_same), "changed at {at}");
    }
}

#[test]
fn what_no_window_would_make_is_refused_by_name() {
    for (address, code) in [
        ("https://a.org/".to_owned(), "not-a-link"),
        ("#mvd3.abc".to_owned(), "link-is-newer"),
        (format!("#mvd1.{}", "A".repeat(MAX_CHARACTERS + 1)), "link-too-large"),
        (packed(&vec![b' '; MAX_UNPACKED_BYTES + 1]), "link-too-large"),
        (with("route", json!({"step": u64::MAX})), "link-step-too-far"),
        (
            with("route", json!({"changes": [{"step": 1, "target": {"cell": 0}, "value": "1"}]})),
            "link-damaged",
        ),
        (with("files", json!([])), "link-damaged"),
        (with("kind", json!("forth")), "link-is-newer"),
        (with("machine", json!({"data_size": u32::MAX})), "link-damaged"),
    ] {
        assert_eq!(refusal(&address), code, "{}", mvd_source::shorten(&address, 60));
    }
}

#[test]
fn a_link_names_no_file_but_a_program_in_the_chosen_folder() {
    for kind in Kind::ALL {
        let files = json!([["../../.bashrc", "x"], ["C:\\run.bat", "x"], ["", ""]]);
        let link = json!({"kind": kind.id, "name": "..", "is_folder": true, "files": files});
        let (link, _) = Link::parse(&packed(link.to_string().as_bytes())).unwrap();
        let (sources, options) = link.program(&Options::default()).unwrap();
        for file in &sources.files {
            assert_eq!(file.path.parent(), Some(sources.path.as_path()));
            assert!(!files::is_hidden(&file.path) && files::extension(&file.path) == kind.extensions[0]);
        }
        build(&sources, &options);
    }
}

#[test]
fn version_2_opens_the_same_questions() {
    let address = include_str!("fixtures/link-2.txt");
    let (exercise, _) = parse_exercise(address).unwrap().unwrap();
    let (stored, _): (Value, _) = unpack(address, 2).unwrap();
    assert_eq!(serde_json::to_value(&exercise).unwrap(), stored);
    let quiz = Quiz::new(&exercise).unwrap();
    let asked =
        quiz.questions().iter().map(|it| format!("{} {}", it.instruction, it.right_answer()[Field::Cell(1)]));
    assert_eq!(asked.collect::<Vec<_>>(), ["RD 2", "SUB 5"]);
    assert!(parse_exercise(FIRST_VERSION).is_none());
    assert_eq!(parse_exercise("#mvd2.abc").unwrap().unwrap_err().code(), "link-damaged");
}

/// These names are stored, in links and in the settings.
#[test]
fn a_step_of_the_compiler_and_its_pins_keep_their_stored_names() {
    let stored = r#"{"compiler_step": 7, "pins": [{"route": {"step": 5}, "is_of_compiler": true}, {"route": {"step": 5}}]}"#;
    let link: Link = serde_json::from_str(stored).unwrap();
    let kinds: Vec<_> = link.pins.pins().iter().map(|pin| (pin.step(), pin.is_of_compiler)).collect();
    assert_eq!((link.compiler_step, kinds), (Some(7), vec![(5, true), (5, false)]));
}
