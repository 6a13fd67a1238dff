//! `mvd try-vm` with real processes. Our own `mvd run` stands in for the student's machine.

use super::Folder;

fn trying(options: &str, command: &str) -> String {
    format!("try-vm --lang en {options} -- {} {command}", env!("CARGO_BIN_EXE_mvd").replace(' ', "~"))
}

#[test]
fn our_own_machine_passes_and_nothing_is_left_behind() {
    let folder = Folder::with(&[]);
    folder.mvd(&trying("--random 3", "run {code}")).ends(0, &["11 of 11 passed"]);
    folder
        .mvd(&trying("--random 1", "run --data-size 60"))
        .ends(0, &["9 of 9 passed", "1,000 cells or fewer"]);
    assert_eq!(std::fs::read_dir(folder.path("")).unwrap().count(), 0);
}

#[test]
fn a_command_that_runs_no_program_is_a_mistake_of_usage() {
    let folder = Folder::with(&[]);
    folder.mvd(&trying("--json", "check {code}")).ends(2, &["does not print 7 4 9", "1 file checked"]);
    folder.mvd("try-vm").ends(2, &["give the command"]);
}

#[test]
fn the_saved_kit_is_judged_from_what_a_machine_printed() {
    let folder = Folder::with(&[("mine.txt", "\tSTART\r\n\tALLOC 0 1\r\n\tJMP 1\r\n1\tNULL\r\n\tHLT")]);
    folder.mvd("try-vm --like mine.txt --save kit").ends(0, &["8 programs", "`1 NULL` and `ALLOC 0 2`"]);
    assert!(folder.read("kit/7_jumps.obj").contains("\r\n\tJMP 7\r\n"));
    folder.mvd("try-vm --from kit").ends(2, &["no output to judge"]);
    folder.write("kit/1_print.got", "Erro na linha 1");
    folder.mvd("try-vm --from kit").ends(2, &["has probably not loaded"]);
    for entry in std::fs::read_dir(folder.path("kit")).unwrap().collect::<Vec<_>>() {
        let name = entry.unwrap().file_name().into_string().unwrap();
        let Some(stem) = name.strip_suffix(".obj") else { continue };
        let printed =
            folder.mvd_reading(&format!("run kit/{name}"), folder.read(&format!("kit/{stem}.in"))).stdout;
        assert!(printed.lines().eq(folder.read(&format!("kit/{stem}.out")).lines()), "{name}");
        folder.write(&format!("kit/{stem}.got"), printed);
    }
    folder.mvd("try-vm --from kit").ends(0, &["8 of 8 passed"]);

    folder.write("kit/3_arithmetic.got", folder.read("kit/3_arithmetic.got").replace("-3", "-4"));
    let done = folder.mvd("try-vm --from kit --json");
    let report: serde_json::Value = serde_json::from_str(&done.stdout).unwrap();
    let cause = &report["causes"][0];
    assert_eq!((done.status, &report["passed"], &report["failed"]), (1, &7.into(), &1.into()));
    assert_eq!((&cause["topic"], &cause["verdict"]), (&"arithmetic".into(), &"wrong-output".into()));
    assert!(cause["message"].as_str().unwrap().starts_with("Your DIVI rounds down: -7 div 2 gave -4"));
    let line = cause["source"].as_str().unwrap().lines().nth(cause["line"].as_u64().unwrap() as usize - 1);
    assert_eq!(line, Some("\tDIVI"));

    folder.write("kit/3_arithmetic.obj", "START\nHLT\n");
    folder.write("kit/mine.got", "1");
    folder
        .mvd("try-vm --from kit")
        .ends(0, &["7 of 7", "3_arithmetic.obj was not judged", "mine.got was not judged"]);
}

#[test]
fn the_file_to_imitate_must_be_code_and_is_never_replaced() {
    let folder = Folder::with(&[("kit/1_print.obj", "START\nHLT\n"), ("a.lpd", "programa a;\n")]);
    folder.mvd("try-vm --like a.lpd --save kit").ends(2, &["not a program of the MVD", "a.lpd:1"]);
    assert_eq!(folder.mvd("try-vm --like kit/1_print.obj --save kit").status, 2);
    assert_eq!(folder.read("kit/1_print.obj"), "START\nHLT\n");
}
