use mvd_compiler::TINY;

use super::*;

#[test]
fn the_code_has_the_originals_layout_order_and_comments() {
    let source = "read x; if x < 1 then write x end";
    let mut options = Options::default();
    let plain = code(&TINY, source, &options);
    assert!(plain.starts_with("  0:     LD  6,0(0) \n  1:     ST  0,0(0) \n  2:     IN  0,0,0 \n"));
    assert!(
        plain.ends_with(
            " 15:    OUT  0,0,0 \n 13:    JEQ  0,3(7) \n 16:    LDA  7,0(7) \n 17:   HALT  0,0,0 \n"
        )
    );
    options.comments = true;
    options.name = "t".to_owned();
    let commented = code(&TINY, source, &options);
    assert!(commented.starts_with("* TINY Compilation to TM Code\n* File: t.tm\n* Standard prelude:\n  0:     LD  6,0(0) \tload maxaddress from location 0\n"));
    assert!(commented.contains("* -> if\n* -> Op\n* -> Id\n  4:     LD  0,0(5) \tload id value\n* <- Id\n  5:     ST  0,0(6) \top: push left\n"));
}

#[test]
fn programs_run() {
    assert_eq!(run(&TINY, include_str!("../../../../samples/tm/collatz.tny"), "5"), "16 8 4 2 1");
    assert_eq!(run(&TINY, "write 10 - 3 - (8 - 2 * 3); write 2147483648 { open", ""), "5 -2147483648");
}

#[test]
fn errors_are_where_the_original_puts_them() {
    assert_eq!(
        problems(&TINY, "read x;\n"),
        ["2:1 expected(a-command, the-end-of-the-file) -> semicolon-separates"]
    );
    assert_eq!(
        problems(&TINY, "if x > 1 then write 1 end"),
        ["1:6 illegal-character(>) -> write-instead(<)"]
    );
    assert_eq!(problems(&TINY, "write 1 end"), ["1:9 closes-nothing(end)"]);
    assert_eq!(
        problems(&TINY, "if x\n+ 1 then x := (1 < 2) * 3 end"),
        ["2:1 type-mismatch(for-a-condition, a-boolean, an-integer)", "2:23 boolean-operand"]
    );
}
