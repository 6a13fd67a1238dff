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
    folder.mvd("run p/Main.jack").ends(1, &["Twice.of", "whole folder"]);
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
    folder.mvd("run q").ends(1, &["Twice.jack.txt is left out"]);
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
