//! Tests that a dialect is learnt from a file, and that programs are written in it.

use mvd_compiler::Style;
use mvd_source::Diagnostics;

use crate::workbench::testgen::TestLanguage;
use crate::workbench::vm_test::catalogue::Code;
use crate::workbench::vm_test::{Dialect, kit};

const PROGRAM: &str = "START\nALLOC 0,2\nJMP L1\nL12 NULL\nLDC 58\nPRN\nL1 NULL\nDALLOC 0,2\nHLT";

#[test]
fn a_program_is_written_back_as_the_file_that_it_was_learnt_from() {
    for file in [
        "START\nALLOC 0,2\nJMP L1\nL12 NULL\nLDC 58\nPRN\nL1 NULL\nDALLOC 0,2\nHLT",
        "\tSTART\n\tALLOC\t0,\t2\n\tJMP\t1\n12\tNULL\n\tLDC\t58\n\tPRN\n1\tNULL\n\tDALLOC\t0,\t2\n\tHLT\n",
        " ,START, , \n ,ALLOC,0,2\n ,JMP,1, \n12,NULL, , \n ,LDC,58, \n ,PRN, , \n1,NULL, , \n ,DALLOC,0,2\n ,HLT, , \n",
        "start\nalloc 2\njmp r1\nr12:\nldc 58\nprn\nr1:\ndalloc 2\nhlt\n",
        "START\nALLOC 0 , 2\nJMP 6\nNULL\nLDC 58\nPRN\nNULL\nDALLOC 0 , 2\nHLT\n",
        "       START\n       ALLOC   0   2\n         JMP  L1\n L12    NULL\n         LDC  58\n         PRN\n  L1    NULL\n      DALLOC   0   2\n         HLT\n",
    ] {
        let (dialect, guesses) = Dialect::of_text(file).unwrap();
        assert_eq!((dialect.write(&Code::load(PROGRAM).unwrap()).as_str(), guesses), (file, Vec::new()));
        assert_eq!(kit(&dialect).len(), if dialect.saves_variables() { 8 } else { 7 });
    }
}

#[test]
fn our_two_styles_are_those_of_our_compiler() {
    let source = include_str!("../../../../samples/mvd/fatorial.lpd");
    let compile = |style| {
        let mut options = mvd_compiler::Options::default();
        options.style = style;
        let code = TestLanguage::Lpd
            .definition()
            .compile(source, &options, &mut Diagnostics::default())
            .unwrap()
            .code;
        code.lines()
            .map(|line| line.split_once(';').map_or(line, |(code, _)| code.trim_end()).to_owned() + "\n")
            .collect::<String>()
    };
    let code = Code::load(&compile(Style::Handout)).unwrap();
    for style in [Style::Handout, Style::Course] {
        assert_eq!(Dialect::of_style(style).write(&code), compile(style));
        assert_eq!(Dialect::of_text(&compile(style)).unwrap().0.write(&code), compile(style));
    }
}

#[test]
fn what_a_file_does_not_show_is_guessed_with_a_note() {
    let (dialect, guesses) = Dialect::of_text("    START\n    LDC     1 ; one\n    PRN\n    HLT\n").unwrap();
    assert!(
        dialect
            .write(&Code::load(PROGRAM).unwrap())
            .contains("    ALLOC   0   2\n    JMP     L1\nL12 NULL\n")
    );
    assert_eq!(guesses.len(), 2);
    assert_eq!(Dialect::of_text("START\nprograma x;\n").unwrap_err().0, 2);
}
