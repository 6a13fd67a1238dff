//! Folders of Jack and VM code.

use crate::Folder;

const MAIN: &str = "class Main {\n function void main() {\n do Output.printInt(Twice.of(Keyboard.readInt(\"n\")));\n return;\n }\n}\n";
const TWICE: &str = "class Twice {\n function int of(int n) {\n return 2 / n * n * n;\n }\n}\n";

fn project() -> Folder {
    Folder::with(&[("p/Main.jack", MAIN), ("p/Twice.jack", TWICE)])
}

#[test]
fn code_beside_a_source_is_used_and_that_is_said() {
    let folder = project();
    folder.write("p/Twice.vm", "function Twice.of 0\npush constant 9\nreturn\n");
    folder.mvd("run p --input 1").prints("n\n9").ends(0, &["Twice.jack is not compiled", "--as jack"]);
    folder.mvd("run p --input 1 --as jack").prints("n\n2");
    folder.mvd("build p").ends(0, &["Main.vm", "Twice.vm"]);
    assert!(folder.read("p/Twice.vm").ends_with("call Math.multiply 2\nreturn\n"));
    folder.mvd("run p --input 1").prints("n\n2");
}

#[test]
fn an_error_of_the_os_is_shown_at_the_programs_own_call() {
    project()
        .mvd("run p --input 0")
        .ends(3, &["error 3", "division by zero", "Twice.jack:3:11", "Main.main"]);
}

#[test]
fn one_class_checks_and_builds_alone_but_does_not_run() {
    let folder = project();
    folder.mvd("check p/Main.jack --strict").ends(0, &[]);
    folder.mvd("build p/Main.jack").ends(0, &["Main.vm"]);
    folder.mvd("run p/Main.jack --input 1").ends(3, &["Twice.of", "whole folder"]);
    folder.mvd("run p/Twice.jack").ends(1, &["Main.main"]);
    folder.write("p/Twice.jack", TWICE.replace("int n", "int n, int m"));
    folder.mvd("check p/Main.jack p/Twice.jack").ends(1, &["Main.jack:3", "takes 2 arguments"]);
}

#[test]
fn a_misspelt_call_to_the_os_is_found_on_loading() {
    let folder = Folder::with(&[(
        "Main.vm",
        "function Main.main 0\ncall Output.printLn 0\ncall Math.abs 0\nreturn\n",
    )]);
    folder.mvd("run Main.vm").ends(1, &["Output.println", "`Math.abs` takes 1 argument"]);
}

#[test]
fn a_folder_is_graded_by_what_it_prints() {
    let folder = project();
    for (name, text) in [
        ("cases/Main.in", "2\n"),
        ("cases/Main.out", "n\n4\n"),
        ("q/Main.jack", MAIN),
        ("q/Twice.jack.txt", TWICE),
    ] {
        folder.write(name, text);
    }
    folder.mvd("test p --cases cases").ends(0, &["1 passed"]);
    folder.mvd("test . --cases cases --class").ends(1, &["1 passed", "Twice.of"]);
    folder.mvd("run q --input 1").ends(3, &["Twice.jack.txt is left out"]);
}

#[test]
fn a_script_that_compares_too_early_says_so() {
    let script = "load, compare-to t.cmp, output-list RAM[8000]%D1.6.1; repeat 20000 { vmstep; } output;";
    let endless = "class Main { function void main() { while (true) { } return; } }";
    let folder =
        Folder::with(&[("t.tst", script), ("t.cmp", "|RAM[8000|\n|      1 |\n"), ("Main.jack", endless)]);
    folder.mvd("test t.tst").ends(1, &["had not ended"]);
    folder.mvd("run t.tst").ends(2, &["mvd test"]);
}

#[test]
fn our_own_compiler_passes_its_trial_by_command_and_by_saved_files() {
    let (folder, mvd) = (Folder::with(&[]), env!("CARGO_BIN_EXE_mvd").replace(' ', "~"));
    folder.mvd(&format!("try --language jack --random 5 -- {mvd} build {{folder}}")).ends(0, &["{stem}.vm"]);
    folder.mvd("try --language jack --save s --short --only objects").ends(0, &[]);
    for entry in std::fs::read_dir(folder.path("s")).unwrap() {
        let case = format!("s/{}", entry.unwrap().file_name().display());
        folder.mvd(&format!("build {case}"));
        folder.write(
            &format!("{case}/Main.vm"),
            folder.read(&format!("{case}/Main.vm")).replace("argument 2", "argument 1"),
        );
    }
    folder.mvd("try --from s").ends(1, &["Objects and methods", "11 22"]);
}

/// Runs a `Main.main` with these statements, and returns the codes of its warnings and errors.
fn warnings_of(statements: &str, flags: &str) -> Vec<String> {
    let main = format!(
        "class Main {{
            function boolean isDigit(int c) {{ return (c > 47) & (c < 58); }}
            function void show(int n) {{ do Output.printInt(n); return; }}
            function void main() {{
                var Array a, none;
                var String text;
                var int i, n;
                let a = Array.new(2);
                let a[0] = 48;
                let a[1] = 49;
                {statements}
                return;
            }}
        }}"
    );
    let said = Folder::with(&[("Main.jack", &main)]).mvd(format!("run Main.jack {flags}").trim_end()).stderr;
    let titles =
        said.lines().filter_map(|line| line.strip_prefix("warning[").or(line.strip_prefix("error[")));
    titles.map(|title| title.split(']').next().unwrap().to_owned()).collect()
}

#[test]
fn a_read_past_an_array_is_reported_only_if_its_value_matters() {
    for masked in [
        "while ((i < 2) & (a[i] > 0)) { let i = i + 1; }",
        "while ((a[i] > 0) & (i < 2)) { let i = i + 1; }",
        "while ((i < 2) & ((a[i] * 2) > 0)) { let i = i + 1; }",
        "while ((i < 2) & Main.isDigit(a[i])) { let i = i + 1; }",
        "let i = 2; if ((i > 1) | (a[i] = 0)) { let n = 1; }",
        "if ((i < 0) & (none[i] = 45)) { let n = 1; }",
    ] {
        assert_eq!(warnings_of(masked, "--check"), [""; 0], "{masked}");
    }
    for used in [
        "let n = a[2];",
        "let a[2] = 1;",
        "let a[0] = a[2] * 3;",
        "do Output.printInt(a[2] + 1);",
        "do Main.show(a[2]);",
        "if ((i < 3) & (a[2] > 0)) { let n = 1; }",
        "if (Main.isDigit(a[2])) { let n = 1; }",
    ] {
        assert_eq!(warnings_of(used, "--check"), ["check-subscript-outside"], "{used}");
    }
}

#[test]
fn a_null_pointer_is_reported_once_even_without_checks() {
    assert_eq!(warnings_of("let n = text.length() + text.length();", ""), ["check-null-object"]);
    assert_eq!(warnings_of("let n = text.length();", "--check"), ["check-null-argument"]);
    for flags in ["", "--check"] {
        assert_eq!(
            warnings_of("let none[0] = 5000;", flags),
            ["check-overwrites-pointer", "hack-pointer-was-overwritten"]
        );
    }
}

#[test]
fn a_while_on_a_number_is_reported_once() {
    for loop_on_a_number in ["let n = 3; while (n) { let n = n - 1; }", "while (1) { }"] {
        assert_eq!(warnings_of(loop_on_a_number, "--check"), ["check-while-on-a-number"]);
    }
    let right = "let n = -1; while (n) { let n = 0; } while (~i) { let i = 1; } if (i) { let n = 2; }";
    assert_eq!(warnings_of(right, "--check"), [""; 0]);
}

#[test]
fn numbers_on_one_line_are_read_when_the_input_runs_out() {
    let sum = "class Main { function void main() {
        do Output.printInt(Keyboard.readInt(\"\") + Keyboard.readInt(\"\") + Keyboard.readInt(\"\"));
        return;
    } }";
    let folder = Folder::with(&[("Main.jack", sum)]);
    folder.mvd("run Main.jack --input 20~\u{2212}3\u{A0}100").prints("\n\n\n117");
    folder.mvd_reading("run Main.jack", "1 9\n2\n3\n").prints("\n\n\n6");
    folder.mvd_reading("run Main.jack", "1 2\n3 4\n").ends(3, &["own line"]);
}

#[test]
fn a_wrong_call_to_the_os_is_only_a_warning_in_a_function_that_nothing_calls() {
    let unused = "function Old.test 0\ncall Output.printLn 0\nreturn\n";
    let folder = Folder::with(&[
        ("p/Main.vm", "function Main.main 0\npush constant 0\nreturn\n"),
        ("p/Old.vm", unused),
    ]);
    folder.mvd("run p").ends(0, &["warning", "Output.printLn"]);
    folder.mvd("check p").ends(1, &["Output.printLn"]);
}

#[test]
fn a_z01_case_compares_the_cells_of_its_mif() {
    let folder = Folder::with(&[
        ("src/Neg.vm", "neg\n"),
        (
            "tests/Neg/Neg0_in.mif",
            "-- made by: Quartus\nDEPTH=2;\nCONTENT BEGIN\n0 : 0000000100000001;\n256 : 11;\nEND;\n",
        ),
        ("tests/Neg/Neg0_tst.mif", "256 : 1111111111111101\n"),
    ]);
    folder.mvd("test src --cases tests").ends(0, &["1 passed"]);
    folder.write("src/Neg.vm", "not\n");
    folder.mvd("test src --cases tests").ends(1, &["RAM[256]", "-3", "-4"]);
    folder.write("tests/Neg/Neg0_tst.mif", "256 : FFFD\n");
    folder.mvd("test src --cases tests").ends(1, &["Neg0_tst.mif:1"]);
}
