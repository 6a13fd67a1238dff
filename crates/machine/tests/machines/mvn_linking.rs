use mvd_machine::{MVN, MVN_ASSEMBLY, MvnNames};
use mvd_source::file_heading;

use super::*;

const MAIN: &str = "< T|& /0|GO SC T|HM GO|# GO";
const LIB: &str = "> T|& /0|T K /0|RS T";

/// The modules are called `a`, `b` and so on.
fn joined(modules: &[&str]) -> String {
    let parts =
        ('a'..).zip(modules).map(|(name, text)| format!("{}|{text}", file_heading(&name.to_string())));
    parts.collect::<Vec<_>>().join("|").replace('|', "\n")
}

/// The problems, without their places, and then the object code.
#[track_caller]
fn check(modules: &[&str], base: Option<usize>, expected: &str) {
    let (text, mut options, mut diagnostics) = (joined(modules), Options::default(), Diagnostics::default());
    options.base = base;
    let machine = MVN_ASSEMBLY.load(&text, &options, None, &mut diagnostics);
    let problems = diagnostics.into_sorted().into_iter().map(|it| format!("{}\n", it.message));
    let said: String = problems.chain(machine.and_then(|it| it.object_code())).collect();
    assert_eq!(said.trim_end().replace('\n', "|"), expected);
}

#[test]
fn every_tools_form_of_a_module_links_alike() {
    let mains = [
        MAIN,
        "T <|& /0|GO SC t|HM GO",
        "4000 0000 ; \"T<\"|d000 a000|a002 c000",
        "4000 0000 ; '< T'|D000 A000|A002 C000",
        "1000 0000 ; < T|5000 A000|6002 C000",
    ];
    let libraries = [
        LIB,
        "> t|t $ =1|RS t",
        "2000 0000 ; \"T>\"|8000 0000|a002 b000",
        "2000 0000 ; > T|4000 0000|0x6002 0xB000",
    ];
    for (main, library) in mains.iter().flat_map(|main| libraries.map(|library| (main, library))) {
        check(&[main, library], Some(0x100), "0100 A104|0102 C100|0104 0000|0106 B104");
    }
}

#[test]
fn a_label_moves_and_a_number_does_not() {
    check(&["& /2|A LV A|LV /2|K A|@ /20|B K B"], Some(0x10), "0012 3012|0014 3002|0016 0012|0020 0020");
    check(
        &["4010 0000 ; \"B<\"|4009 0000 ; \"A<\"|5000 8010|0002 C000", "> A|> B|A K =1|B K =2"],
        Some(8),
        "0000 800A|0002 C000|0008 0001|000A 0002",
    );
}

#[test]
fn absolute_words_count_but_for_mlr() {
    let (python, mlr) = ("< T|@ /10|SC T|HM =0", "T <|@ /10|SC T|HM =0");
    check(&[python, LIB], None, "0010 A014|0012 C000|0014 0000|0016 B014");
    check(&[mlr, LIB], Some(0x20), "0010 A020|0012 C000|0020 0000|0022 B020");
    check(&["T <|@ /0|SC T|HM =0", LIB], None, "0000 A004|0002 C000|0004 0000|0006 B004");
}

#[test]
fn room_that_mvn_rs_leaves_out_is_kept() {
    check(&["6000 9004|4002 C000", "K =7"], None, "0000 9004|0002 C000|0006 0007");
}

#[test]
fn link_errors_name_the_name_and_the_files() {
    check(&[MAIN], None, "mvn-import-missing(T)");
    check(&["< U|HM =0"], None, "mvn-unused-import-missing(U)|0000 C000");
    check(&[MAIN, LIB, LIB], None, "mvn-exported-twice(T, b, c)");
    check(&[MAIN, "> T|K =0"], None, "mvn-export-without-label(T)");
    check(&["< T|T HM T"], None, "mvn-imported-and-defined(T)");
    check(&[MAIN, LIB], Some(0xFFA), "mvn-does-not-fit(FFE)");
    check(&["T <|@ /0|SC T|HM =0", LIB], Some(2), "mvn-modules-overlap(002, a, b)");
    check(&["& /0|HM =0|K =1", "0002 0005"], None, "mvn-word-replaced(002, a, b)|0000 C000|0002 0005");
    check(&["A HM A|A K =1"], None, "duplicate-label(A)");
    check(&[MAIN, LIB, " "], None, "no-instructions");
}

#[test]
fn a_remark_that_looks_like_an_export_is_a_remark() {
    assert_eq!(run(&MVN, "0000 0004 ; > MAIN|0004 3007|0006 E001|0008 C000", ""), "7");
    assert_eq!(MvnNames::of("2000 0004 ; > MAIN\n4004 3007").exports, ["MAIN"]);
}

#[test]
fn the_entry_point_is_found_and_kept_by_object_code() {
    assert_eq!(load(&MVN, "0200 C000|0010 C000").next_address(), 0x200);
    assert_eq!(load(&MVN, "0200 C000|0000 C000").next_address(), 0);
    assert_eq!(problems(&MVN, "0200 0005|0010 C000"), ["2:6 warning mvn-entry-guessed(200, 010)"]);
    check(&["A K =3|GO HM GO|# GO"], None, "0000 0003|0002 C002|; start /002");
    check(&["& /0|K =3|HM =0|# /2"], Some(0x10), "0010 0003|0012 C000|; start /012");
}

#[test]
fn object_code_says_the_style_where_its_words_would_not() {
    let source = load(&MVN_ASSEMBLY, "LV =5|SC R|PD =1|HM =0|R K /3007|RS R");
    let code = source.object_code().unwrap();
    assert!(code.ends_with("; calls memory\n"), "{code}");
    assert_eq!(run(&MVN, &code, ""), "5");
}

#[test]
fn a_doubtful_style_of_calls_is_announced() {
    let said = |program| problems(&MVN_ASSEMBLY, program).join(" ");
    assert_eq!(said("SC R|HM =0|R LV =1|RS R"), "3:3 warning mvn-calls-guessed(R)");
    assert_eq!(said("SC R|PD /100|HM =0|R LV =1|RS R"), "4:3 warning mvn-slot-left-out(R)");
    assert_eq!(said("SC R|LD R|HM =0|R OS =0|RS R"), "2:1 warning mvn-slot-is-used(R)");
    assert_eq!(said("SC R|HM =0|R OS =0|SC S|RS R|S OS =0|RS R"), "7:1 warning mvn-slot-is-used(R)");
    assert_eq!(said("SC R|HM =0|R AD /100|RS R"), "3:3 warning mvn-calls-guessed(R)");
    assert_eq!(said("SC R|HM =0|R LV /0|AD /100|RS R"), "3:3 warning mvn-slot-left-out(R)");
    assert_eq!(said("SC R|HM =0|R LV /0|LV /1|AD /100|RS R"), "");
    for slot in ["K =0", "$ =1", "HM =0", "JP /2", "OS =0"] {
        assert_eq!(problems(&MVN_ASSEMBLY, &format!("SC R|HM =0|R {slot}|RS R")), [""; 0], "{slot}");
    }
}
