//! `mvd try` with real processes. Our own `mvd build` stands in for the student's compiler.

use super::Folder;

const MVD: &str = env!("CARGO_BIN_EXE_mvd");

fn trying(options: &str, command: &str) -> String {
    format!("try --lang en {options} -- {}", command.replace("MVD", &MVD.replace(' ', "~")))
}

#[test]
fn a_right_compiler_passes_wherever_it_puts_its_code() {
    let folder = Folder::with(&[("src/saida.obj", "START\nHLT\n"), ("fonte.txt", "mine")]);
    for (options, command, learnt) in [
        ("", "MVD build {source} -o {code}", "writes the code to {code}"),
        ("", "MVD build {stem}.lpd -o {stem}.lpdo", "writes the code to {stem}.lpdo"),
        ("--code - ", "MVD build {source} -o -", "prints the code"),
        ("--source fonte.txt ", "MVD build fonte.txt -o src/saida.obj", "saida.obj"),
        ("--language cminus ", "MVD build {source} -o new.tm", "new.tm"),
    ] {
        let done = folder.mvd(&trying(&format!("{options}--only io"), command));
        assert!(
            done.status == 0 && done.stdout.contains(learnt) && done.stdout.contains("3 of 3"),
            "{done:?}"
        );
    }
    assert_eq!([folder.read("src/saida.obj"), folder.read("fonte.txt")], ["START\nHLT\n", "mine"]);
    assert_eq!(std::fs::read_dir(folder.path("")).unwrap().count(), 2);
}

#[test]
fn old_code_is_never_taken_for_new() {
    let folder = Folder::with(&[("old.obj", "START\nLDC 7\nPRN\nHLT\n")]);
    let done = folder.mvd(&trying("--code old.obj", "MVD check {source}"));
    assert!(done.status == 2 && done.stderr.contains("wrote no code"), "{done:?}");
    assert_eq!(folder.mvd(&trying("--json", "no-such-compiler")).status, 2);
    assert_eq!(folder.mvd("try").status, 2);
}

#[test]
fn saved_programs_are_judged_and_reported() {
    let folder = Folder::with(&[]);
    assert_eq!(folder.mvd("try --save t --only constants").status, 0);
    assert_eq!(folder.mvd("try --from t").status, 2);
    folder.write("t/008_constants_zero.obj", "START\nLDC 7\nPRN\nHLT\n");
    let done = folder.mvd("try --from t --json --junit out.xml");
    let report: serde_json::Value = serde_json::from_str(&done.stdout).unwrap();
    let cause = &report["causes"][0];
    assert_eq!((done.status, report["failed"].as_u64()), (1, Some(2)));
    assert_eq!(
        [&cause["topic"], &cause["verdict"], &cause["expected"], &cause["got"]],
        ["constants", "wrong-output", "0\n", "7\n"]
    );
    let xml = folder.read("out.xml");
    assert_eq!(roxmltree::Document::parse(&xml).unwrap().root_element().attribute("failures"), Some("2"));
}

#[test]
#[cfg(unix)] // It needs `sleep` and `yes`.
fn endless_compilers_are_stopped() {
    let folder = Folder::with(&[]);
    assert!(folder.mvd(&trying("--timeout 0.2", "sleep 600")).stderr.contains("does not end within"));
    assert!(folder.mvd(&trying("--timeout 60", "yes")).stderr.contains("prints without end"));
}

#[test]
fn each_stage_is_tested_with_our_own_tool_as_the_compiler() {
    let folder = Folder::with(&[]);
    for (options, command, status, said) in [
        (
            "--stage lexer --random 1",
            "MVD build {source} --as lpd --emit tokens -o -",
            0,
            "the symbol is `sidentificador`",
        ),
        ("--stage parser --only syntax-errors", "MVD check --syntax-only {source}", 0, "10 of 10"),
        ("--syntax-only --only name-errors", "MVD check {source}", 0, "12 of 12"),
        ("--stage code", "MVD check --syntax-only {source}", 2, "--stage parser"),
        ("--stage parser --only name-errors", "MVD check {source}", 2, "no topic"),
        ("--stage lexer --language jack", "MVD check {source}", 2, "only lexers of LPD"),
    ] {
        folder.mvd(&trying(options, command)).ends(status, &[said]);
    }
}

#[test]
#[cfg(unix)] // The compiler is a shell script.
fn failed_reruns_only_the_failures_and_keeps_its_record_out_of_the_folder() {
    let folder = Folder::with(&[("c.sh", "\"$1\" build \"$2\" -o - | sed s/DIVI/MULT/")]);
    let run = |options| folder.mvd(&trying(options, "sh c.sh MVD {source}"));
    run("--failed").ends(2, &["has not been tested"]);
    run("--only precedence").ends(1, &["2 of 3 passed", "mvd try --failed -- sh c.sh"]);
    run("--failed").ends(1, &["Still failing: 1 case", "0 of 1 passed"]);
    folder.write("c.sh", "\"$1\" build \"$2\" -o -");
    run("--failed --json").ends(0, &[r#""fixed":["precedence/divisions"]"#]);
    run("--failed").ends(0, &["Nothing failed"]);
    assert_eq!(std::fs::read_dir(folder.path("")).unwrap().count(), 1);
}

#[test]
fn a_class_gets_one_total_whatever_each_compiler_does() {
    let mvd = format!("'{MVD}'");
    let table = format!(
        "name,folder,command\n\
         right,g1,{mvd} check {{source}}\n\
         =lenient,g1,{mvd} check --syntax-only {{source}}\n\
         broken,g1,no-such-compiler\n\
         absent,g4,{mvd} check {{source}}\n"
    );
    let folder = Folder::with(&[("t/groups.csv", &table), ("t/g1/README", "")]);
    let options = "try --class t/groups.csv --stage semantic --only type-errors";
    folder.mvd(&format!("{options} --grades t/groups.csv")).ends(2, &["groups.csv"]);
    folder
        .mvd(&format!("{options} --grades out.csv --feedback f.zip"))
        .ends(1, &["broken could not", "absent could not"]);
    assert_eq!(
        folder.read("out.csv").lines().collect::<Vec<_>>(),
        [
            "\u{FEFF}Student;type-errors;Total;Out of;Mark",
            "right;9;9;9;10",
            "'=lenient;0;0;9;0",
            "broken;0;0;9;0",
            "absent;0;0;9;0"
        ]
    );
    let mut zip = zip::ZipArchive::new(std::fs::File::open(folder.path("f.zip")).unwrap()).unwrap();
    let page = std::io::read_to_string(zip.by_name("=lenient.html").unwrap()).unwrap();
    assert!(page.contains("but your compiler accepted it") && page.contains("b := a &gt; 1;"), "{page}");
}
