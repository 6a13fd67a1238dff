use mvd_machine::{CallStyle, MVN, MVN_ASSEMBLY};

use super::*;

#[track_caller]
fn check(program: &str, input: &str, expected: &str) {
    assert_eq!(run(&MVN_ASSEMBLY, program, input), expected);
}

fn words(program: &str) -> String {
    load(&MVN_ASSEMBLY, program).object_code().unwrap().trim_end().replace('\n', "|")
}

#[test]
fn arithmetic_wraps_in_sixteen_bits() {
    for (mnemonic, input, result) in [
        ("+", "32767 1", "-32768"),
        ("-", "3 5", "-2"),
        ("*", "300 300", "24464"),
        ("/", "-7 2", "-3"),
        ("/", "-32768 -1", "-32768"),
    ] {
        check(&format!("GD =0|MM A|GD =0|MM B|LD A|{mnemonic} B|PD =1|HM =0|A K =0|B K =0"), input, result);
    }
    check("LV /FFF|PD =1|MM /101|LD /100|PD =1|OS =0|HM =0", "", "4095 15");
}

#[test]
fn jumps_look_at_the_accumulator() {
    let program = "A GD =0|JZ Z|JN N|PD =1|JP A|N LV =9|PD =1|JP A|Z HM =0";
    check(program, "4 -4 0", "4 9");
    check(program, "40000", "refused: integer-out-of-range(40000, -32768, 32767)");
}

#[test]
fn the_styles_are_detected_and_can_be_set() {
    check("SC R|HM =0|R LV =5|PD =1|RS R", "", "5");
    check("SC R|LD R|PD =1|HM =0|R K =0|RS R", "", "2");
    check("GD /000|PD /100|GD /000|PD /100|GD /000|PD /100|HM =0", "abc", r"ab c\xff \xff\xff");
    let mut options = Options::default();
    options.calls = Some(CallStyle::Memory);
    assert_eq!(
        finish(load_with(&MVN_ASSEMBLY, "SC R\nHM =0\nR LV =5\nPD =1\nRS R", &options).as_mut(), ""),
        "0"
    );
}

#[test]
fn faults_say_what_happened() {
    check("/ /100", "", "at 0: division-by-zero(0)");
    check("LD /FFF", "", "at 0: mvn-outside-memory(FFF)");
    check("RS =0", "", "at 0: mvn-return-without-call");
    check("PD /300", "", "at 0: mvn-no-such-disk(/300, 0)");
    check("R SC R", "", "at 0: mvn-too-many-calls(R, 65536)");
}

#[test]
fn the_assembler_takes_all_three_syntaxes() {
    assert_eq!(
        words("@ /10|E0:x ad LD;c|LD / /10|K 'A|K 'AB|K \"ab|K @17|K #101|$ =2|# E0:X|K e0:x"),
        "0010 4012|0012 7010|0014 0041|0016 4142|0018 4142|001A 000F|001C 0005|001E 0000|0020 0000|0022 0010"
    );
    assert_eq!(
        problems(&MVN_ASSEMBLY, "HM|A LV /1000|A K =-1|X <|JP 10|LDD A|@ /FFF|K =0"),
        [
            "1:1 missing-operand(HM)",
            "2:6 number-too-large(/1000, /FFF)",
            "3:1 warning duplicate-label(A)",
            "3:5 mvn-bad-number(=-1)",
            "5:4 undefined-label(10) -> mvn-number-needs-prefix(10)",
            "6:1 unknown-instruction(LDD) -> did-you-mean(LD)",
            "8:1 mvn-past-memory",
        ]
    );
}

#[test]
fn object_code_loads_in_any_order() {
    assert_eq!(run(&MVN, "0002 0000 ; replaced|0 3041|2 e001 c000", ""), "65");
    assert_eq!(problems(&MVN, "D000 0000|0002 xyz"), ["1:6 mvn-unknown-key(D)", "2:6 mvn-not-a-word(xyz)"]);
}

#[test]
fn the_listing_shows_and_marks_a_rewritten_word() {
    let mut machine =
        load_with(&MVN_ASSEMBLY, include_str!("../../../../samples/mvn/vetor.asm"), &Options::default());
    let first = |machine: &dyn Machine| {
        machine.disassemble(0).map(|code| (code.to_string(), code.is_rewritten)).unwrap()
    };
    assert_eq!(first(machine.as_ref()), ("LD VETOR".to_owned(), false));
    assert_eq!(finish(machine.as_mut(), ""), "42");
    assert_eq!(first(machine.as_ref()), ("LD /020".to_owned(), true));
}
