//! No student vanishes, and no grade is wrong in silence.

use std::io::{Cursor, Write};

use super::*;

pub const DOUBLE: &str = "START\nRD\nLDC 2\nMULT\nPRN\nHLT";
pub const WRONG: &str = "START\nRD\nLDC 2\nADD\nPRN\nHLT";
const SCRIPT: &str = "load soma.vm, output-file soma.out, compare-to soma.cmp, output-list RAM[256]%D1.6.1;\nrepeat 3 { vmstep; } output;";

pub fn zipped(files: &[(&str, &[u8])]) -> Vec<u8> {
    let mut zip = zip::ZipWriter::new(Cursor::new(Vec::new()));
    for (name, bytes) in files {
        zip.start_file(name, zip::write::SimpleFileOptions::default()).unwrap();
        zip.write_all(bytes).unwrap();
    }
    zip.finish().unwrap().into_inner()
}

fn replaced(bytes: &[u8], old: &[u8], new: &[u8]) -> Vec<u8> {
    let mut bytes = bytes.to_vec();
    while let Some(at) = bytes.windows(old.len()).position(|window| window == old) {
        bytes[at..at + old.len()].copy_from_slice(new);
    }
    bytes
}

fn class(files: &[(&str, &str)]) -> Folder {
    Folder::with(&[&[("cases/ação.in", "5"), ("cases/ação.out", "10")], files].concat())
}

/// Each row of the sheet of grades, up to its total.
fn grades(folder: &Folder, class: &str) -> (Done, Vec<String>) {
    let done = folder.mvd(&format!("test {class} --cases cases --class --grades g.csv"));
    let sheet = folder.read("g.csv");
    let total = sheet.lines().next().unwrap().split(';').position(|heading| heading == "Total").unwrap();
    let up_to_total = |row: &str| row.split(';').take(total + 1).collect::<Vec<_>>().join(";");
    (done, sheet.lines().skip(1).map(up_to_total).collect())
}

#[test]
fn every_student_has_a_row_that_says_what_happened() {
    let folder = class(&[
        ("class/a/ac\u{327}a\u{303}o.obj.txt", DOUBLE),
        ("class/b/AÇÃO.obj", WRONG),
        ("class/b/ação.lpd", "programa p; var x: inteiro; inicio x := 10; escreva(x) fim."),
        ("class/c/saida.obj", DOUBLE),
        ("class/c/ação2.out", ""),
        ("class/e.zip", "PK\x03\x04 cut short"),
        ("class/f.rar", "Rar!"),
        ("class/g/v1/ação.obj", DOUBLE),
        ("class/g/v2/ação.obj", WRONG),
        ("class/=h/work.7z", ""),
        ("class/i.pdf", "%PDF-"),
    ]);
    std::fs::create_dir(folder.path("class/d")).unwrap();
    let (done, rows) = grades(&folder, "class");
    assert_eq!(
        rows,
        [
            "'=h;unreadable;0",
            "a;1;1",
            "b;0;0",
            "c;undecided;0",
            "d;not handed in;0",
            "e;unreadable;0",
            "f;unreadable;0",
            "g;0;0"
        ]
    );
    done.ends(
        1,
        &[
            "there is `saida.obj`",
            "is empty",
            "damaged",
            ".rar archives",
            ".7z archives",
            "all must pass",
            "i.pdf",
        ],
    );
    folder
        .mvd("test class --cases cases --class --csv r.csv")
        .ends(1, &["8 students: 1 passed, 2 failed, 4 not handed in or unreadable, 1 undecided"]);
    assert!(
        folder.read("r.csv").starts_with("\u{FEFF}Program;Case;Result;Line;Expected;Got;Reason;Student\r\n")
    );
}

#[test]
fn without_the_flag_the_status_is_the_programs_and_a_note_offers_it() {
    let folder = class(&[("class/a/ação.obj", DOUBLE), ("class/b/notes.md", "")]);
    folder.mvd("test class --cases cases").ends(0, &["--class counts that"]);
    folder.write("class/b/ação.obj", DOUBLE);
    assert_eq!(folder.mvd("test class --cases cases").ends(0, &[]).stderr, "");
    folder.write("class/c.zip", zipped(&[("ação.obj", WRONG.as_bytes())]));
    folder.mvd("test class --cases cases").ends(0, &["c.zip was not opened"]);
    folder.mvd("test class/c.zip --cases cases").ends(1, &["got `7`"]);
}

#[cfg(unix)]
#[test]
fn a_link_is_named_and_not_followed() {
    let folder = class(&[("class/a/ação.obj", DOUBLE), ("class/c/notes.md", "")]);
    std::os::unix::fs::symlink("a", folder.path("class/b")).unwrap();
    std::os::unix::fs::symlink("../a/ação.obj", folder.path("class/c/ação.obj")).unwrap();
    let (done, rows) = grades(&folder, "class");
    assert_eq!(rows, ["a;1;1", "b;unreadable;0", "c;unreadable;0"]);
    done.ends(1, &["class/b is a link"]);

    let main = "class Main { function void main() { do Output.printInt(7); return; } }";
    let folder = Folder::with(&[
        ("cases/q.out", "7"),
        ("class/a/q/Main.jack", main),
        ("class/b/q/X.jack", "class X {}"),
    ]);
    std::os::unix::fs::symlink("../../a/q/Main.jack", folder.path("class/b/q/Main.jack")).unwrap();
    assert_eq!(grades(&folder, "class").1, ["a;1;1", "b;0;0"]);
}

#[test]
fn a_platforms_zip_of_zips_is_graded_and_a_bomb_fails_alone() {
    let right = zipped(&[("src\\a??o.obj", DOUBLE.as_bytes()), ("__MACOSX/ação.obj", b"\0\0\0")]);
    let deep = (0..5).fold(right.clone(), |inner, _| zipped(&[("again.zip", &inner)]));
    let huge = replaced(&zipped(&[("ação.obj", &[b' '; 0x1234])]), &[0x34, 0x12, 0, 0], &[0, 0, 0, 0x7F]);
    let liar = replaced(&zipped(&[("ação.obj", &[b' '; 0x1234])]), &[0x34, 0x12, 0, 0], &[9, 0, 0, 0]);
    let folder = class(&[]);
    let all = zipped(&[
        ("Jo?o_1_file/t.zip", &replaced(&right, b"a??o", b"a\x87\xC6o")),
        ("b.zip", &replaced(&right, b"a??o", b"a\xE7\xE3o")),
        ("deep.zip", &deep),
        ("huge.zip", &huge),
        ("liar.zip", &liar),
    ]);
    folder.write("all.zip", replaced(&all, b"Jo?o", b"Jo\xC6o"));
    let (done, rows) = grades(&folder, "all.zip");
    assert_eq!(
        rows,
        ["b;1;1", "deep;unreadable;0", "huge;unreadable;0", "João_1_file;1;1", "liar;unreadable;0"]
    );
    done.ends(1, &["4 levels", "256 MiB", "damaged"]);
    folder.mvd("test all.zip --cases cases --grades all.zip").ends(2, &["would replace"]);
}

#[test]
fn cases_of_one_name_all_count_or_are_refused() {
    let folder = Folder::with(&[("p/a.obj", DOUBLE), ("cases/in/a.in", "1"), ("cases/out/a.out", "2")]);
    folder.mvd("test p --cases cases").ends(0, &["1 passed"]);
    folder.write("cases/more/a.out", "3");
    folder.mvd("test p --cases cases").ends(2, &["not clear which go together"]);
    std::fs::rename(folder.path("cases/in/a.in"), folder.path("cases/out/a.in")).unwrap();
    folder.write("cases/more/a.in.txt", "1");
    folder.mvd("test p --cases cases").ends(1, &["1 passed, 1 failed", "more/a: output line 1"]);
}

#[test]
fn the_teachers_script_and_table_judge_hack_code() {
    let folder = Folder::with(&[
        ("cases/soma.tst", SCRIPT),
        ("cases/soma.cmp", "|RAM[256]|\n|      9 |\n"),
        ("cases/soma.out", "|RAM[256]|\n|      9 |\n"),
        ("cases/Whole/WholeVME.tst", &SCRIPT.replace(" soma.vm", "").replace("soma.cmp", "../soma.cmp")),
        ("class/a/soma.vm", "push constant 7\npush constant 2\nadd"),
        ("class/a/07/whole/Main.vm", "push constant 9"),
        ("class/b/soma.vm", "push constant 5"),
        ("class/b/soma.tst", SCRIPT),
        ("class/b/soma.cmp", "|RAM[256]|\n|      5 |\n"),
    ]);
    assert_eq!(grades(&folder, "class").1, ["a;1;1;2", "b;0;0;0"]);
    folder.mvd("test class/b").ends(0, &["1 passed"]);
    folder.mvd("test class/b/soma.tst --cases cases").ends(1, &["0 passed"]);
    std::fs::remove_file(folder.path("cases/soma.tst")).unwrap();
    folder.mvd("test class/b/soma.tst --cases cases").ends(1, &["expected `|      9 |`"]);
    for without in ["compare-to soma.cmp,", " output;"] {
        folder.write("class/b/soma.tst", SCRIPT.replace(without, ""));
        folder.mvd("test class/b").ends(1, &["compares nothing"]);
    }
}

#[test]
fn costly_steps_end_a_case_on_every_machine_that_has_them() {
    let folder = Folder::with(&[
        ("a.obj", "START\nL1 NULL\nALLOC 0,900000\nDALLOC 0,900000\nJMP L1"),
        ("b.txt", "(1, ALI, 900000)\n(2, LDI, 1)\n(3, STC, 900000)\n(4, JMP, 2)"),
        ("a.out", ""),
        ("b.out", ""),
        ("c.vm", "push constant 1"),
        ("c.tst", "load c.vm, repeat { load c.vm, vmstep; }"),
    ]);
    let done = folder.mvd("test .");
    assert_eq!(done.ends(1, &["3 failed"]).stdout.matches("limit of work").count(), 3);
}
