//! Paths that a command is given, and the files that it may write.

use std::process::{Command, Stdio};

use super::*;

const CODE: &str = "START\nRD\nPRN\nHLT";

#[test]
fn no_output_replaces_an_input_under_any_name() {
    let script = "load v.vm, output-file a.out, compare-to v.cmp, output-list RAM[0]%D1.3.1; vmstep; output;";
    let files = [
        ("p/a.obj", CODE),
        ("p/a.in", "1"),
        ("p/a.out", "1"),
        ("p/v.vm", "push constant 1"),
        ("p/v.tst", script),
        ("p/v.cmp", "|RAM[0|\n| 257 |"),
    ];
    let folder = Folder::with(&files);
    std::fs::hard_link(folder.path("p/a.obj"), folder.path("linked")).unwrap();
    for command in [
        "test p --csv p/../p/a.out",
        "test p --junit linked",
        "test p/v.tst --csv p/v.cmp",
        "test p/v.tst --csv p/v.vm",
        "run p --state p/v.vm",
        "run p/a.obj --input 1 --state linked",
        "figure p/a.obj --at 1 -o linked",
    ] {
        folder.mvd(command).ends(2, &["would replace"]);
    }
    folder.mvd("test p --csv r --junit ./r").ends(2, &["two reports"]);
    folder.mvd("test p/v.tst").ends(0, &["was not written"]);
    for (name, text) in files {
        assert_eq!(folder.read(name), text);
    }
}

#[test]
fn no_output_replaces_a_disk_its_list_or_the_source_of_a_class() {
    let files = [
        ("w.asm", "@ /0\nPD /301\nHM /0"),
        ("disp.lst", "3 0 in.dat l\n3 1 out.dat e"),
        ("in.dat", "data"),
        ("p/Main.vm", "push constant 1"),
        ("p/Main.jack", "class Main {}"),
    ];
    let folder = Folder::with(&files);
    for command in [
        "run w.asm --state in.dat",
        "run w.asm --state out.dat",
        "run w.asm --disk 1=disp.lst",
        "build w.asm -o disp.lst",
        "run p --state p/Main.jack",
        "run p/Main.vm --state p/Main.jack",
    ] {
        folder.mvd(command).ends(2, &["would replace"]);
    }
    for (name, text) in files {
        assert_eq!(folder.read(name), text);
    }
}

#[test]
fn a_verdict_keeps_its_status_when_nobody_reads_it() {
    let folder =
        Folder::with(&[("bad.obj", "CMEO"), ("a.obj", "LDC 1\nPRN\nHLT"), ("b.obj", "LDC 2\nPRN\nHLT")]);
    for arguments in [["check", "--json", "bad.obj"], ["compare", "a.obj", "b.obj"]] {
        let (reader, writer) = std::io::pipe().unwrap();
        drop(reader);
        let mut command = Command::new(env!("CARGO_BIN_EXE_mvd"));
        let status = command
            .current_dir(folder.path(""))
            .args(arguments)
            .stdout(writer)
            .stderr(Stdio::null())
            .status();
        assert_eq!(status.unwrap().code(), Some(1), "{arguments:?}");
    }
}

#[test]
fn wildcards_are_expanded() {
    let folder =
        Folder::with(&[("[1]/a.obj", CODE), ("[1]/b.obj", CODE), ("[1]/a.out", "4"), ("[1]/a.in", "4")]);
    folder.mvd("check [1]/*.obj").ends(0, &["2 files"]);
    folder.mvd("test */a.ob?").ends(0, &["1 passed"]);
    folder.mvd("run */a*j --input 3").prints("3\n");
    folder.mvd("run */*.obj").ends(2, &["matches 2 files"]);
    folder.mvd("check *.none").ends(2, &["cannot read *.none"]);
}
