//! MVN modules and disks, and the cases that judge memory.

use super::*;

const MAIN: &str = "< T\n& /0\nGO LV =5\nSC T\nPD =1\nHM GO\n# GO\n";
const TRIPLE: &str = "> T\n& /0\nT K /0\nML N\nRS T\nN K =3\n";
const DOUBLE_OBJECT: &str = "2000 0000 ; '> T'\n8000 0000\na002 6006\na004 b000\n8006 0002\n";
const WRITER: &str = "LD T\nPD /300\nHM =0\nT K 'OK\n";

#[test]
fn a_lone_module_finds_the_source_before_its_old_object() {
    let folder = Folder::with(&[
        ("main.asm", MAIN),
        ("t.ASM", TRIPLE),
        ("t.mvn", DOUBLE_OBJECT),
        ("sub/t.asm", TRIPLE),
    ]);
    folder.mvd("run main.asm").prints("15\n").ends(0, &["linked with t.ASM"]);
    folder.mvd("run main.asm t.mvn --base 200").prints("10\n");
    folder.mvd("build main.asm t.mvn -o t.mvn").ends(2, &["t.mvn"]);
    folder.write("t.ASM", TRIPLE.replace("ML", "MLL"));
    folder.mvd("run main.asm").prints("10\n").ends(0, &["t.ASM has errors"]);
    std::fs::remove_file(folder.path("t.mvn")).unwrap();
    folder.mvd("run main.asm").ends(1, &["t.ASM:4:1"]);
}

#[test]
fn two_candidates_are_named_and_a_fault_is_placed_in_its_file() {
    let folder =
        Folder::with(&[("main.asm", MAIN), ("a.asm", TRIPLE), ("b.asm", &TRIPLE.replace("ML N", "DV /800"))]);
    folder.mvd("check main.asm").ends(1, &["`T` is exported by both a.asm and b.asm"]);
    folder.mvd("run main.asm b.asm").ends(3, &["b.asm:4:1", "T #1"]);
    folder.write("a.lpd", "programa p; inicio fim.");
    folder.mvd("run a.lpd a.asm").ends(2, &["only MVN modules"]);
}

#[test]
fn a_list_of_devices_reaches_no_file_outside_its_folder() {
    let folder = Folder::with(&[("ana/w.asm", WRITER), ("grades.txt", "7")]);
    let mut names = vec![
        "../grades.txt",
        r"..\grades.txt",
        "x/../../grades.txt",
        "C:grades.txt",
        "nul.txt",
        "w.asm",
        "disp.lst",
    ];
    let absolute = folder.path("grades.txt").display().to_string();
    names.extend((!absolute.contains(' ')).then_some(absolute.as_str()));
    #[cfg(unix)]
    for (link, target, name) in [("ana/link", "grades.txt", "link"), ("ana/up", "", "up/grades.txt")] {
        std::os::unix::fs::symlink(folder.path(target), folder.path(link)).unwrap();
        names.push(name);
    }
    for name in names {
        folder.write("ana/disp.lst", format!("3 0 {name} e"));
        folder.mvd("run ana/w.asm").ends(3, &["/300 cannot be used"]);
    }
    assert_eq!((folder.read("grades.txt"), folder.read("ana/w.asm")), ("7".into(), WRITER.into()));
}

#[test]
fn a_list_from_windows_is_read_and_its_odd_lines_are_told() {
    let list = "2 0 Impressora\r\n\r\n3 0 mvn.dispositivo.Disco OUT.TXT escrita\r\n";
    let folder = Folder::with(&[("w.asm", WRITER), ("DISP.LST", list), ("out.txt", "old ")]);
    folder.mvd("run w.asm").ends(0, &[":1: `2 0 Impressora`"]);
    folder.mvd("run w.asm --disk 0=other --max-steps 2").ends(4, &[]);
    assert_eq!((folder.read("out.txt"), folder.read("other")), ("old OK".into(), "OK".into()));
    folder.mvd("run w.asm --disk 0=w.asm").ends(2, &["w.asm"]);
    assert_eq!(folder.read("w.asm"), WRITER);
}

#[test]
fn grading_writes_no_disk_and_believes_none() {
    let folder = Folder::with(&[
        ("cases/w.mem", "want-disk 0 w.out"),
        ("cases/w.out", "OK"),
        ("class/ana/w.asm", WRITER),
        ("class/ana/disp.lst", "3 0 out.txt e"),
        ("class/rui/w.asm", "HM =0"),
        ("class/rui/disp.lst", "3 0 out.txt e"),
        ("class/rui/out.txt", "OK"),
    ]);
    folder
        .mvd("test class --cases cases --class")
        .ends(1, &["1 passed", "byte 0 of disk 0: expected /4F, got nothing"]);
    assert!(!folder.path("class/ana/out.txt").exists());
}

#[test]
fn a_case_judges_the_memory_of_any_machine() {
    let folder = Folder::with(&[
        ("a.asm", "LD /100\nAD /102\nMM /104\nHM =0"),
        ("a.1.mem", "set /100 -1 0x3 ; two words\nwant /100 /FFFF 3 2"),
        ("a.2.mem", "want 0100 0\nwant /104 17"),
        ("b.tm", "0: LD 0,5(1)\n1: ST 0,6(1)\n2: HALT 0,0,0"),
        ("b.mem", "set 5 -7\nwant 5 -7 -7"),
        ("c.obj", "START\nALLOC 0,1\nLDC 4\nSTR 0\nHLT"),
        ("c.mem", "want 0 4"),
        ("d/Main.vm", "push static 0\npush constant 2\npop temp 1"),
        ("d/d.mem", "want 6 2"),
    ]);
    let said = [
        "4 passed, 1 failed",
        "M[/104]: expected 17 (/0011), got 0 (/0000)",
        "a.2.mem:1: `0100` is read as decimal",
    ];
    folder.mvd("test . --csv r.csv").ends(1, &said);
    assert!(folder.read("r.csv").contains("'17 (/0011);'0 (/0000)"));
}

#[test]
fn a_case_that_cannot_be_read_never_passes() {
    for (case, said) in [
        ("", "judges nothing"),
        ("set 1 2", "judges nothing"),
        ("\nwnat 1 2", "a.mem:2"),
        ("want 1", "want ADDRESS VALUE"),
        ("want x 1", "`x` is not an address"),
        ("want 2 70000", "a.mem:1"),
        ("want 5000 0", "a.mem:1"),
        ("set 5000 0\nwant 2 0", "a.mem:1"),
        ("link b.asm\nwant 2 0", "one `*`"),
        ("link b.asm *\nwant 2 0", "b.asm"),
        ("want-disk 0 lost.dat", "lost.dat"),
    ] {
        Folder::with(&[("a.asm", "HM =0"), ("a.mem", case)]).mvd("test a.asm").ends(1, &[said]);
    }
}

#[test]
fn building_over_a_source_is_wrong_usage_even_if_it_has_errors() {
    let folder = Folder::with(&[("a.asm", "LDD A"), ("t.mvn", DOUBLE_OBJECT)]);
    folder.mvd("build a.asm -o a.asm").ends(2, &["a.asm"]);
    folder.mvd("build t.mvn").ends(2, &["t.mvn"]);
    assert_eq!(folder.read("t.mvn"), DOUBLE_OBJECT);
}

#[test]
fn a_run_starts_in_the_main_module_or_says_that_it_cannot_tell() {
    let folder = Folder::with(&[("a.asm", TRIPLE), ("main.asm", MAIN), ("other.asm", MAIN)]);
    folder.mvd("run a.asm main.asm").prints("15\n").ends(0, &["it is main.asm that uses the other modules"]);
    assert_eq!(folder.mvd("run main.asm a.asm").prints("15\n").stderr, "");
    let unsure = folder.mvd("run a.asm main.asm other.asm --max-steps 99");
    assert!(unsure.stderr.contains("name it first"), "{unsure:?}");
}

#[test]
fn a_disk_is_never_linked_as_code() {
    let list = "3 0 t.mvn l\n";
    let folder = Folder::with(&[("main.asm", MAIN), ("t.mvn", DOUBLE_OBJECT), ("disp.lst", list)]);
    folder.mvd("run main.asm").ends(1, &["`T`"]);
    folder.write("t.asm", TRIPLE);
    folder.mvd("run main.asm t.asm t.mvn").prints("15\n").ends(0, &["t.mvn is a disk"]);
}
