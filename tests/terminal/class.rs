//! Checking, comparing and grading students' programs.

use super::*;

const SOURCE: &str = "programa t; var x: inteiro;\ninicio leia(x); x := x - 1;\nescreva(x) fim.";
const RIGHT: &str =
    "START\nALLOC 0 1\nJMP 7\n7 NULL\nRD\nSTR 0\nLDV 0\nLDC 1\nSUB\nSTR 0\nLDV 0\nPRN\nDALLOC 0 1\nHLT";

#[test]
fn the_samples_pass_their_own_cases() {
    let samples = concat!(env!("CARGO_MANIFEST_DIR"), "/samples").replace(' ', "~");
    Folder::with(&[]).mvd(&format!("test {samples}")).ends(0, &[" 0 failed; programs without cases: 0"]);
}

#[test]
fn warnings_never_stop_a_run() {
    let folder = Folder::with(&[("a.obj", "START\nALLOC 0,1\nLDV 0\nPRN\nHLT\nPRN")]);
    assert!(!folder.mvd("run a.obj").prints("0\n").ends(0, &["[unreachable]"]).stderr.contains("check-"));
    folder.mvd("run a.obj --check").prints("0\n").ends(0, &["[check-unset-variable]", "a.obj:3:1"]);
}

#[test]
fn a_comparison_follows_behaviour_not_text() {
    let renamed = RIGHT.replace("JMP 7\n7 NULL", "JMP fim\nfim:");
    let folder = Folder::with(&[
        ("t.lpd", SOURCE),
        ("right.obj", RIGHT),
        ("renamed.obj", &renamed),
        ("wrong.obj", &RIGHT.replace("SUB", "ADD")),
    ]);
    folder.mvd("compare right.obj renamed.obj --input 5").ends(0, &["The listings agree", "The runs agree"]);
    folder.mvd_reading("compare right.obj t.lpd", "5").ends(0, &["differs only by habit", "The runs agree"]);
    folder
        .mvd("compare wrong.obj t.lpd --input 5")
        .ends(1, &["ADD", "≠", "wrong.obj, step 12, line 12: prints 6", "t.lpd, step 10, line 3: prints 4"]);
    folder.mvd("compare wrong.obj t.lpd").ends(3, &["input has run out"]);
}

#[test]
fn a_search_prints_the_simplest_input_that_differs_or_how_many_it_tried() {
    let source = |test: &str| {
        format!("programa p; var a, b: inteiro; inicio leia(a); leia(b); se {test} entao escreva(a) fim.")
    };
    let folder = Folder::with(&[
        ("a.lpd", &source("a > b")),
        ("right.lpd", &source("b < a")),
        ("wrong.lpd", &source("a >= b")),
        ("undefined.lpd", &source("a div 0 > b")),
    ]);
    folder.mvd("compare wrong.lpd a.lpd --search").ends(1, &["on the input “0 0”", "goes astray at step"]);
    folder.mvd("compare wrong.lpd a.lpd --search --input 5~3").ends(1, &["The runs agree", "“0 0”"]);
    folder
        .mvd("compare right.lpd a.lpd --search")
        .ends(0, &["No difference was found on the", "inputs tried"]);
    folder.mvd("compare a.lpd undefined.lpd --search").ends(3, &["Nothing could be compared", "passed over"]);
}

#[test]
fn a_jump_to_another_place_is_a_difference() {
    let program = |target| format!("START\nRD\nJMPF {target}\nLDC 1\nPRN\nA NULL\nLDC 2\nPRN\nB NULL\nHLT");
    let folder = Folder::with(&[
        ("a.obj", &program("A")),
        ("b.obj", &program("B")),
        ("loop.obj", "START\nRD\nA NULL\nJMP A"),
    ]);
    folder
        .mvd("compare a.obj b.obj --input 0")
        .ends(1, &["differ in 1 row", "prints 2", "halts", "leads to line 7, and should lead to line 10"]);
    folder.mvd("compare loop.obj b.obj --input 0 --max-steps 99").ends(1, &["still running"]);
    folder.mvd("compare loop.obj loop.obj --input 0 --max-steps 99").ends(4, &[]);
}

#[test]
fn a_comparison_tells_an_open_point_from_a_bug() {
    let source = "programa p; var a: inteiro;\nfuncao f: inteiro; inicio f := 5; escreva(a) fim;\ninicio a := 1; a := f fim.";
    let code = "START\nALLOC 0 1\nALLOC 1 1\nJMP 1\n2 NULL\nLDC 5\nSTR 0\nRETURN\nLDV 1\nPRN\nRETURN\n1 NULL\nLDC 1\nSTR 1\nCALL 2\nLDV 0\nSTR 1\nDALLOC 1 1\nDALLOC 0 1\nHLT";
    let unset = "programa p; var a: inteiro; inicio escreva(a) fim.";
    let folder = Folder::with(&[
        ("a.lpd", source),
        ("a.obj", code),
        ("unset.lpd", unset),
        ("b.obj", "START\nLDC 3\nPRN\nHLT"),
    ]);
    folder.mvd("compare a.obj a.lpd").ends(1, &["as soon as it sets the result (line 8)", "2│ funcao f"]);
    folder.mvd("compare b.obj unset.lpd").ends(1, &["was never assigned"]);
    folder.write("b.lpd", "programa p; var q: booleano; inicio leia(q) fim.");
    folder.mvd("check b.lpd").ends(1, &["--syntax-only"]);
}

#[test]
fn a_class_is_graded_whatever_its_programs_do() {
    let folder = Folder::with(&[
        ("cases/t.1.in", "5"),
        ("cases/t.1.out", "4\r\n"),
        ("cases/t.2.in", "0"),
        ("cases/t.2.out", "-1"),
        ("class/ana/t.obj", RIGHT),
        ("class/ana/notes.txt", "my notes"),
        ("class/ana/other.lpd", SOURCE),
        ("=1+1/t.obj", &RIGHT.replace("SUB", "ADD")),
        ("class/a&b/t.txt", "START\nCMEO\nHLT"),
        ("class/loop/t.obj", "1 NULL\nJMP 1"),
        ("class/flood/t.obj", "1 NULL\nLDC 4\nPRN\nJMP 1"),
        ("class/pdf/t.obj", "%PDF-1.4"),
    ]);
    let done = folder.mvd("test class =1+1 --cases cases --max-steps 500000 --junit r.xml --csv r.csv");
    done.ends(
        1,
        &[
            "2 passed, 10 failed; programs without cases: 1",
            "t.1: output line 1: expected `4`, got `6`",
            "limit of 500000 steps",
            "t.txt:2: unknown instruction",
            "PDF",
        ],
    );
    done.ends(1, &["t.1: output line 2: expected the end of the output, got `4`"]);
    let xml = folder.read("r.xml");
    let report = roxmltree::Document::parse(&xml).unwrap();
    assert_eq!(
        (report.root_element().attribute("tests"), report.root_element().attribute("failures")),
        (Some("13"), Some("10"))
    );
    assert!(
        report.descendants().any(|node| node.attribute("classname").is_some_and(|name| name.contains("a&b")))
    );
    let csv = folder.read("r.csv").replace('\\', "/");
    assert!(
        csv.starts_with("\u{FEFF}Program;Case;") && csv.contains("\r\n'=1+1/t.obj;t.2;FAILED;1;'-1;1;"),
        "{csv}"
    );
    folder.mvd("test class/ana --cases cases").ends(0, &["no cases"]);
    folder.mvd("test class/ana").ends(2, &["nothing to test"]);
    folder.mvd("test cases").ends(2, &["nothing to test"]);
}

#[test]
fn a_script_shows_the_first_row_that_differs() {
    let script = "load, output-file T.out, compare-to T.cmp, /* set up */ set RAM[5] %X10;\noutput-list RAM[16]%D1.3.1 currentFunction%S0.4.0;\nrepeat 3 { vmstep; } output;";
    let folder = Folder::with(&[
        ("p/Main.vm", "function Main.main 0\npush temp 0\npop static 4"),
        ("p/T.tst", script),
        ("p/T.cmp", "|RAM[1|curr|\n|  *6 |main|\n"),
    ]);
    folder.mvd("test p").ends(0, &["1 passed"]);
    assert_eq!(folder.read("p/T.out"), "|RAM[1|curr|\n|  16 |main|\n");
    folder.write("p/T.cmp", "|RAM[1|curr|\n|  17 |main|\n");
    folder.mvd("test p/T.tst").ends(1, &["line 2: expected `|  17 |main|`, got `|  16 |main|`"]);
    folder.write("p/Other.vm", "\npush nowhere 1");
    folder.mvd("check p").ends(1, &["Other.vm:2:6"]);
    folder.write("p/T.tst", "load,\nticktock;");
    folder.mvd("test p/T.tst").ends(1, &["T.tst:2", "CPU emulator"]);
    folder.write("p/T.tst", "load,\nvmstop;");
    folder.mvd("test p/T.tst").ends(1, &["T.tst:2", "`vmstop`"]);
}

#[test]
fn tm_answers_piped_commands_as_the_original_does() {
    let folder = Folder::with(&[("echo.tm", "0: IN 0,0,0\n1: OUT 0,0,0"), ("bad.tm", "0: IN 0,0")]);
    folder.mvd_reading("tm echo", "g\n5\n").prints(
        "TM  simulation (enter h for help)...\nEnter command: Enter value for IN instruction: OUT instruction prints: 5\n\
         HALT: 0,0,0\nHalted\nEnter command: Simulation done.\n",
    );
    folder.mvd("tm none").ends(1, &["file 'none.tm' not found"]);
    folder.mvd("tm bad.tm").ends(1, &["Line 1 (Instruction 0)   Missing comma"]);
}
