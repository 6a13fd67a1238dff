use mvd_machine::MVD;

use super::*;

#[track_caller]
fn check(program: &str, expected: &str) {
    assert_eq!(run(&MVD, program, "5 -3"), expected);
}

#[test]
fn binary_instructions_take_the_top_as_their_right_operand() {
    let cases = [
        ("ADD", -7, 2, -5),
        ("SUB", 7, 2, 5),
        ("MULT", -7, 2, -14),
        ("DIVI", -7, 2, -3),
        ("AND", 1, 1, 1),
        ("AND", 2, 1, 0),
        ("OR", 0, 1, 1),
        ("OR", 2, 0, 0),
    ];
    for (mnemonic, a, b, result) in cases {
        check(&format!("LDC {a}|LDC {b}|{mnemonic}|PRN|HLT"), &result.to_string());
    }
    for (mnemonic, truths) in [
        ("CME", "1 0 0"),
        ("CMA", "0 0 1"),
        ("CEQ", "0 1 0"),
        ("CDIF", "1 0 1"),
        ("CMEQ", "1 1 0"),
        ("CMAQ", "0 1 1"),
    ] {
        check(&([1, 2, 3].map(|a| format!("LDC {a}|LDC 2|{mnemonic}|PRN|")).concat() + "HLT"), truths);
    }
    check("RD|INV|PRN|RD|NEG|PRN|LDV 900|PRN|HLT", "-5 4 0");
}

#[test]
fn alloc_carries_the_return_address_out_of_the_new_variables() {
    let program = "START|CALL 1|HLT|1 NULL|ALLOC 0,2 ; var a, b|LDC 8|STR 0|DALLOC 0,2|RETURN";
    check(program, "");
    assert_eq!(
        cells_after(load(&MVD, program).as_mut(), 6),
        ["0=8 variable a", "1=2 variable b", "2=2 return-address"]
    );
}

#[test]
fn every_dialect_loads() {
    check("\tstart|\tjmp\t1|\thlt|1\tnull|\tldc\t3|\tprn|\thlt", "3");
    check(" ,START, , | ,ALLOC,0,1| ,JMP,2, |2,NULL, , | ,LDC,4, | ,PRN, , | ,HLT, , ", "4");
    check("START|ALLOC 2|JMP fim|HLT|fim:|LDC 5 cinco|PRN # sai|DALLOC 2|HLT", "5");
    check(
        "    START|    JMP     L100|L100NULL|    ALLOC   10002|    LDC     12345|    PRN|    DALLOC  10002|    HLT",
        "12345",
    );
    check("START|JMP 3|HLT|LDC \u{2212}6|PRN|HLT", "-6");
}

#[test]
fn returnf_has_its_four_meanings() {
    check("START|ALLOC 0,1|CALL F|PRN|HLT|F NULL|ALLOC 1,1|LDC 7|RETURNF 1,1", "7");
    check("START|CALL F|PRN|HLT|F NULL|LDC 7|RETURNF", "7");
    check("START|ALLOC 0,1|CALL F|PRN|HLT|F NULL|LDC 7|STR 0|RETURNF", "7");
    check("START|ALLOC 0,1|CALL F|LDV 0|PRN|HLT|F NULL|LDC 7|STR 0|RETURNF", "7");
    check("START|ALLOC 0,1|CALL F|PRN|HLT|F NULL|ALLOC 1,1|LDC 7|STR 1|RETURNF 1", "7");
}

#[test]
fn every_bad_line_is_reported_with_a_hint() {
    assert_eq!(
        problems(&MVD, "START|  CMEO|LDC|JMP L9|L1 NULL|L1 NULL|ALLOC 0,x"),
        [
            "2:3 unknown-instruction(CMEO) -> did-you-mean(CMEQ)",
            "3:1 missing-operand(LDC) -> instruction-usage(LDC k)",
            "4:5 undefined-label(L9) -> define-the-label(L9)",
            "6:1 duplicate-label(L1)",
            "7:9 not-an-integer(x) -> instruction-usage(ALLOC m,n)",
        ]
    );
}

#[test]
fn an_unreadable_line_is_listed_ahead_of_an_earlier_missing_label() {
    let found = problems(&MVD, "JMP L9|L1 NULL|STR L1");
    assert!(found[0].starts_with("3:5") && found[1].starts_with("1:5"), "{found:?}");
}

#[test]
fn a_fault_names_its_instruction_and_changes_nothing() {
    for (program, expected) in [
        ("LDC 1|ADD", "at 1: stack-underflow(2, 1)"),
        ("LDC 2147483647|LDC 1|ADD", "at 2: arithmetic-overflow(2147483647 + 1)"),
        ("LDC -2147483648|LDC -1|DIVI", "at 2: arithmetic-overflow(-2147483648 div -1)"),
        ("LDC 4|LDC 0|DIVI", "at 2: division-by-zero(4)"),
        ("LDC 1|STR -1", "at 1: bad-address(-1, 1048575)"),
        ("LDC 50|RETURN", "at 1: bad-return(50, 1)"),
        ("START|NULL", "at 1: ran-past-the-end(HLT)"),
        ("RD", "at 0: input-ran-out"),
        ("ALLOC 0,2000000000", "at 0: stack-overflow(1048576)"),
    ] {
        let mut machine = load(&MVD, program);
        assert_eq!(finish(machine.as_mut(), ""), expected);
        let mut before = load(&MVD, program);
        before.run(&mut Io::closed(&[]), machine.steps(), Breakpoints::NONE);
        assert_eq!(format!("{machine:?}"), format!("{before:?}"));
    }
    check("sobe NULL|CALL sobe", "at 1: endless-recursion(1048576, sobe, 1048576)");
}
