use mvd_machine::TYPED;

use super::*;

#[track_caller]
fn check(program: &str, expected: &str) {
    assert_eq!(run(&TYPED, &format!("{program}|STP"), "\n-4\n2,5\n a b \nTRUE\nx"), expected);
}

#[test]
fn arithmetic_stays_integer_unless_a_real_takes_part() {
    let results = [
        ("ADD", "-5 -5.0"),
        ("SUB", "-9 -9.0"),
        ("MUL", "-14 -14.0"),
        ("DIV", "-3 -3.5"),
        ("MOD", "-1 -1.0"),
        ("REM", "1 1.0"),
        ("POW", "49 49.0"),
        ("PWR", "49 49.0"),
        ("DVI", "-3 -3"),
        ("DVW", "-3 -3"),
        ("DVD", "-3 -3"),
        ("DIR", "-3.5 -3.5"),
    ];
    for (mnemonic, expected) in results {
        check(&format!("LDI -7|LDI 2|{mnemonic}|WRT|LDI -7|LDR 2|{mnemonic}|WRT"), expected);
    }
    check("LDI 2147483647|LDI 1|ADD|WRT", "-2147483648");
    let mut options = Options::default();
    options.real_division = true;
    assert_eq!(finish(load_with(&TYPED, "LDI 6\nLDI 3\nDIV\nWRT\nSTP", &options).as_mut(), ""), "2.0");
}

#[test]
fn comparisons_and_logic_give_booleans() {
    let truths = [
        ("BGR", "false false true"),
        ("BGE", "false true true"),
        ("SMR", "true false false"),
        ("SME", "true true false"),
        ("EQL", "false true false"),
        ("DIF", "true false true"),
    ];
    for (mnemonic, expected) in truths {
        check(&[1, 2, 3].map(|x| format!("LDI {x}|LDR 2.0|{mnemonic}|WRT")).join("|"), expected);
    }
    check("LDB true|LDB 0|AND|WRT|LDB False|LDB 1|OR|NOT|WRT|LDS 'a'|LDS \"a\"|EQL|WRT", "false false true");
}

#[test]
fn variables_are_the_bottom_cells() {
    check("ALI 1|ALR 1|ALS 1|ALB 1|LDV 1|WRT|LDV 3|WRT|LDV 4|WRT|LDI 5|STR 2|LDV 2|WRT", "0  false 5.0");
    check("ALI 3|LDI 7|STC 2|LDI 2|LDI 9|STX|LDV 1|WRT|LDI 2|LDX|WRT|LDV 3|WRT", "0 9 7");
    assert_eq!(cells_after(load(&TYPED, "ALR 1|LDS x|STP").as_mut(), 2), ["1=0.0 variable", "2=x temporary"]);
}

#[test]
fn jumps_count_from_one_and_always_pop() {
    check("LDB 0|JMT 7|LDB 1|JMF 7|LDB 1|JMT 8|STP|LDB 0|JMF 11|STP|JMP 13|STP|LDI 1|WRT", "1");
}

#[test]
fn rea_takes_a_line_of_its_type() {
    check(
        "REA 1|WRT|REA 2|WRT|REA 3|WRT|REA 4|WRT|REA 1",
        "-4 2.5  a b  true refused: wrong-input-type(x, an-integer)",
    );
}

#[test]
fn every_text_form_loads() {
    check(
        "(1, LDS, \"a, (b) \")|Instruction 2 -  WRT - 0|Instruction 3 -  LDI - -5|4\tWRT\t0|ldr, 1,5|WRT, 0",
        "a, (b)  -5 1.5",
    );
    assert_eq!(
        problems(&TYPED, "JMF ?|REA 7|LDI 1.5|ALX 1"),
        [
            "1:5 typed-unpatched",
            "2:5 typed-bad-read",
            "3:5 not-an-integer(1.5)",
            "4:1 unknown-instruction(ALX) -> did-you-mean(ALI)"
        ]
    );
}

#[test]
fn faults_name_their_operands() {
    check(
        "LDS a|LDI 1|ADD",
        "at 3: typed-wrong-types(ADD, typed-value(\"a\", type-text), typed-value(1, type-integer))",
    );
    check("LDI 1|JMF 1", "at 2: typed-wrong-type(JMF, a-boolean, typed-value(1, type-integer))");
    check("LDR 1|LDI 0|DIV", "at 3: typed-division-by-zero");
    check("LDI 1|STR 1", "at 2: typed-bad-address(1, 0)");
    check("JMP 0", "at 1: typed-bad-jump(0, 2)");
    check("WRT", "at 1: stack-underflow(1, 0)");
    check("ALI 2000000000", "at 1: stack-overflow(1048576)");
    assert_eq!(run(&TYPED, "ALI 1", ""), "at 1: ran-past-the-end(STP)");
}

#[test]
fn the_verifier_counts_the_stack() {
    assert_eq!(problems(&TYPED, "ALI 2|LDI 1|ADD|WRT|STP"), ["3:1 warning pops-too-much(2, 1)"]);
    assert_eq!(problems(&TYPED, "LDB 1|JMF 4|LDI 1|STP"), ["4:1 warning depths-differ(0, 1)"]);
}
