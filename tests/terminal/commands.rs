use serde_json::{Value, json};

use super::*;

const EXEMPLO6: &str = include_str!("../../samples/mvd/exemplo6.lpd");
const SUM: &str = include_str!("../../samples/mvd/soma.obj");

#[test]
fn run_takes_input_from_the_flag_or_the_pipe() {
    let folder = Folder::with(&[("soma.obj", SUM)]);
    assert_eq!(folder.mvd("run soma.obj --input -2;5").prints("3\n").stderr, "");
    folder.mvd_reading("run soma.obj", "\n2,\r\n\n 3").prints("5\n");
    folder.mvd_reading("run soma.obj", "2").ends(3, &["input has run out", "soma.obj:5:6"]);
    folder.mvd_reading("run soma.obj", "2 x").ends(3, &["`x` is not an integer"]);
}

#[test]
fn each_way_to_end_has_its_status() {
    let folder = Folder::with(&[("e.lpd", EXEMPLO6), ("bad.obj", "START\nCMEO\nHLT")]);
    folder.mvd("run bad.obj").ends(1, &["bad.obj:2:1", "did you mean `CMEQ`?"]);
    folder.mvd("run none.obj --lang pt").ends(2, &["erro: não foi possível ler none.obj"]);
    folder.mvd("run e.lpd --trce --lang pt").ends(2, &["argumento desconhecido", "--trace"]);
    folder
        .mvd("run e.lpd --input 20")
        .ends(3, &["e.lpd:9:10", "MULT", "in p #8, line 9", "called from exemplo6, line 13"]);
    folder.mvd("run e.lpd --input 2 --max-steps 55").ends(4, &["limit of 55 steps"]);
    folder.mvd("run e.lpd --input 2 --max-steps 56").prints("2\n0\n");
}

#[test]
fn the_state_names_frames_and_cells() {
    let folder = Folder::with(&[("e.lpd", EXEMPLO6)]);
    folder.mvd("run e.lpd --input 2 --max-steps 38 --set 90=4 --state s.json").ends(4, &[]);
    let state: Value = serde_json::from_str(&folder.read("s.json")).unwrap();
    assert_eq!(
        (&state["stop"], &state["steps"], &state["registers"]),
        (&json!("step-limit"), &json!(38), &json!({"i": 23, "s": 7}))
    );
    assert_eq!(state["frames"], json!([{"name": "exemplo6"}, {"name": "p"}, {"name": "p"}]));
    assert_eq!(state["memory"][0], json!({"address": 0, "value": 0, "role": "variable", "name": "x"}));
    assert_eq!(state["memory"][3], json!({"address": 3, "value": 31, "role": "return-address"}));
    assert_eq!(state["memory"][8], json!({"address": 90, "value": 4, "role": "other"}));
}

#[test]
fn trace_and_stats_go_to_standard_error() {
    let done = Folder::with(&[("soma.obj", SUM)]).mvd("run soma.obj --input 2~3 --trace --stats");
    done.prints("5\n").ends(0, &["i=3 s=1  [2 3]", "steps: 6; deepest stack: 2 cells"]);
}

#[test]
fn build_writes_beside_the_source_and_never_over_it() {
    let folder = Folder::with(&[("e.lpd", EXEMPLO6), ("source.obj", EXEMPLO6)]);
    folder.mvd("build e.lpd").prints("");
    folder.mvd("build e.lpd -o -").prints(&folder.read("e.obj"));
    folder.mvd("build source.obj").ends(2, &["would replace the source"]);
    folder.mvd("build e.lpd -o ./e.lpd").ends(2, &[]);
    assert_eq!(folder.read("source.obj"), EXEMPLO6);
    folder.mvd("build e.lpd --emit tokens").ends(0, &["1\tprograma\tsprograma\n"]);
    folder.mvd("build e.lpd --emit tree").ends(0, &["\n  procedure p\n"]);
    folder.mvd("build e.lpd --emit symbols").ends(0, &["z\tvariable\tinteiro\tp\tM[2]\n"]);
}

#[test]
fn check_prints_one_array_and_warnings_fail_only_when_strict() {
    let folder = Folder::with(&[
        ("a.lpd", "programa a;\ninicio\n    x := 1\nfim."),
        ("b.lpd", "programa b; var x: integer; inicio leia(x) fim."),
    ]);
    let problems: Value =
        serde_json::from_str(&folder.mvd("check a.lpd b.lpd --json").ends(1, &[]).stdout).unwrap();
    assert_eq!(
        problems[0],
        json!({"file": "a.lpd", "severity": "error", "code": "undeclared-name", "line": 3, "column": 5, "message": "`x` is not declared"})
    );
    assert_eq!((&problems[1]["file"], &problems[1]["severity"]), (&json!("b.lpd"), &json!("warning")));
    folder.mvd("check b.lpd").ends(0, &["write `inteiro`"]);
    folder.mvd("check b.lpd --strict").ends(1, &[]);
    folder.mvd("check a.lpd --syntax-only --json").prints("[]\n");
}

#[test]
fn a_figure_keeps_the_users_text_as_text() {
    let folder = Folder::with(&[("a.obj", "START\nCALL <b>&\nHLT\n<b>& NULL\nRD\nHLT")]);
    folder.mvd("figure a.obj --at 2,4 --input 7 -o a.svg").prints("");
    let svg = folder.read("a.svg");
    let document = roxmltree::Document::parse(&svg).unwrap();
    let texts: Vec<_> = document
        .descendants()
        .filter(|node| node.has_tag_name("text"))
        .filter_map(|node| node.text())
        .collect();
    assert!(
        ["step 2", "after CALL <b>&", "<b>& #1", "7"].iter().all(|text| texts.contains(text)),
        "{texts:?}"
    );
    folder.mvd("figure a.obj --at 99 --input 7 -o a.svg").ends(2, &["halts at step 5"]);
}

#[test]
fn a_closed_pipe_ends_an_endless_printing_loop_quietly() {
    use std::process::{Command, Stdio};
    let folder = Folder::with(&[("loop.obj", "L1 NULL\nLDC 1\nPRN\nJMP L1")]);
    let mut child = Command::new(env!("CARGO_BIN_EXE_mvd"))
        .arg("run")
        .arg(folder.path("loop.obj"))
        .stdout(Stdio::piped())
        .stderr(Stdio::piped())
        .spawn()
        .unwrap();
    drop(child.stdout.take());
    let output = child.wait_with_output().unwrap();
    assert_eq!((output.status.code(), output.stderr), (Some(0), Vec::new()));
}

#[test]
fn the_manual_and_the_completions_that_are_packaged_cover_the_commands() {
    let folder = Folder::with(&[]);
    folder.mvd("manual").ends(0, &[".SH \"mvd compare\"", "Stop after this many steps"]);
    folder.mvd("manual --lang pt").ends(0, &[".SH \"mvd compare\"", "Parar depois"]);
    for shell in ["bash", "zsh", "fish"] {
        folder.mvd(&format!("completions {shell}")).ends(0, &["compare", "max-steps"]);
    }
}

#[cfg(target_os = "linux")]
#[test]
fn the_state_can_follow_the_output_into_a_file() {
    let folder = Folder::with(&[("a.obj", "LDC 7\nPRN\nHLT")]);
    let status = std::process::Command::new(env!("CARGO_BIN_EXE_mvd"))
        .args(["run", "--state", "/dev/stdout"])
        .arg(folder.path("a.obj"))
        .stdout(std::fs::File::create(folder.path("all")).unwrap())
        .status();
    assert!(status.unwrap().success());
    assert!(folder.read("all").starts_with("7\n{\"stop\":\"halted\""), "{}", folder.read("all"));
}

#[test]
fn the_chart_of_calls_is_drawn_even_for_a_run_that_faults() {
    let folder =
        Folder::with(&[("a.cm", "int f(int n) { return 6 / n; } void main(void) { f(input()); f(0); }")]);
    folder.mvd("figure a.cm --chart --input 2 -o a.svg").ends(3, &["division of 6 by zero"]);
    let svg = folder.read("a.svg");
    assert!(svg.contains(">f(2) → 3<") && svg.contains(">f(0)<"), "{svg}");
}

#[test]
fn an_index_past_the_end_is_reported_and_compare_blames_the_source() {
    let source =
        "int v[2]; int n;\nvoid put(int a[]) { a[input()] = 7; }\nvoid main(void) { put(v); output(n); }";
    let folder = Folder::with(&[("a.cm", source), ("mine.tm", "0: IN 1,0,0\n1: OUT 0,0,0")]);
    folder.mvd("run a.cm --check --input 2").ends(0, &["a.cm:2", "index 2 is out of bounds: `a` has size 2"]);
    folder.mvd("compare mine.tm a.cm --input 2").ends(1, &["The source is at fault"]);
}

#[test]
fn a_broken_file_gets_the_errors_of_its_extension_and_another_dialect_gets_one() {
    let files = [
        ("a.cm", "return 2 + 3;"),
        ("b.tny", "read a;\nint a, b;\nbool c;"),
        ("c.tm", "0: NOP 0,0,0\n1: OUTC 3,3,3"),
        ("d.cm", "#include <stdio.h>\nint main() {}"),
    ];
    let folder = Folder::with(&files);
    for ((name, _), said) in
        files.into_iter().zip(["expected `int` or `void`", "has no declarations", "Heckendorn", "this is C,"])
    {
        folder.mvd(&format!("check {name}")).ends(1, &[said]);
    }
    folder.mvd("check b.tny").ends(1, &["b.tny:2:1"]);
}

#[test]
fn build_lists_the_postfix_forms_and_the_steps_of_the_compiler() {
    let folder = Folder::with(&[
        ("a.lpd", "programa a; var x: inteiro;\ninicio\n  x := -x + 2 * 3\nfim."),
        ("wrong.lpd", "programa a; var x: inteiro;\ninicio x := 1;\n  x := y\nfim."),
        ("a.tny", "write 1"),
    ]);
    assert_eq!(folder.mvd("build a.lpd --emit postfix").ends(0, &[]).stdout, "3\tx -u 2 3 * +\tinteiro\n");
    let start = "token\t1\tprograma\ntoken\t1\ta\ndeclare\t1\ta\ntoken\t1\t;\nemit\t1\tSTART\n";
    folder
        .mvd("build a.lpd --emit steps")
        .ends(0, &[start, "enter\t3\tAnalisa_fator\n", "emit\t1\tALLOC 0,1\n"]);
    folder.mvd("build a.lpd --emit steps --style course").ends(0, &["emit\t1\tALLOC 1 1\n"]);
    let stopped = folder.mvd("build wrong.lpd --emit steps").ends(1, &["`y` is not declared"]).stdout.clone();
    assert!(stopped.ends_with("enter\t3\tAnalisa_fator\n"), "{stopped}");
    folder.mvd("build a.tny --emit steps").ends(2, &["only LPD"]);
    folder.mvd("build a.lpd --emit steps -o a.lpd").ends(2, &[]);
}
