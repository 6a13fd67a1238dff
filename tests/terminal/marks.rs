//! From a platform's download to the marks and the feedback that go back to it.

use std::collections::BTreeMap;
use std::io::Read;

use super::grades::{DOUBLE, WRONG, zipped};
use super::*;

const ECHO: &str = "START\nRD\nPRN\nHLT";
const SOURCE: &str = "programa dobro; var a: inteiro; inicio leia(a); a := a + a; escreva(a) fim.";

/// `WRONG` passes the first case of `dobro`, and fails the second.
fn assignment(hand_ins: &[(&str, &str)]) -> Folder {
    let cases = [
        ("cases/dobro.1.in", "2"),
        ("cases/dobro.1.out", "4"),
        ("cases/dobro.2.in", "3517"),
        ("cases/dobro.2.out", "7034"),
        ("cases/eco.in", "1"),
        ("cases/eco.out", "1"),
    ];
    let folder = Folder::with(&cases);
    let hand_ins: Vec<_> = hand_ins.iter().map(|(name, text)| (*name, text.as_bytes())).collect();
    folder.write("class.zip", zipped(&hand_ins));
    folder
}

/// For each student, the mark, the id, the lateness and what needs a decision.
fn marks(folder: &Folder, more: &str) -> Vec<String> {
    folder.mvd(&format!("test class.zip --cases cases --grades g.csv{more}"));
    let sheet = folder.read("g.csv");
    let mut reader = csv::ReaderBuilder::new().delimiter(b';').from_reader(sheet.as_bytes());
    let mark = reader.headers().unwrap().iter().position(|heading| heading == "Mark").unwrap();
    let row =
        |row: csv::StringRecord| [0, mark, mark + 1, mark + 2, mark + 3].map(|column| &row[column]).join("|");
    reader.records().map(|record| row(record.unwrap())).collect()
}

fn pages(folder: &Folder, more: &str) -> BTreeMap<String, String> {
    folder.mvd(&format!("test class.zip --cases cases --feedback f.zip{more}"));
    let mut zip = zip::ZipArchive::new(std::fs::File::open(folder.path("f.zip")).unwrap()).unwrap();
    let mut pages = BTreeMap::new();
    for index in 0..zip.len() {
        let mut member = zip.by_index(index).unwrap();
        let name = String::from_utf8(member.name_raw().to_vec()).unwrap();
        member.read_to_string(pages.entry(name).or_default()).unwrap();
    }
    pages
}

const CANVAS: [(&str, &str); 4] = [
    ("ana_11_901_dobro.obj", DOUBLE),
    ("ana_11_902_eco-1.obj", ECHO),
    ("rui_LATE_12_903_dobro.obj", WRONG),
    ("zeca_14_904_eco.obj", ECHO),
];

const MOODLE: [(&str, &str); 3] = [
    ("João Luz_7_assignsubmission_file/dobro.obj", WRONG),
    ("João Luz_7_assignsubmission_onlinetext/onlinetext.html", "oi"),
    ("Ana_8_assignsubmission_file_eco.obj", ECHO),
];

#[test]
fn each_platforms_download_gives_one_row_for_each_student() {
    assert_eq!(marks(&assignment(&CANVAS), ""), ["ana|10|11||", "rui|2.5|12|late|", "zeca|5|14||"]);
    assert_eq!(marks(&assignment(&MOODLE), ""), ["Ana|5|8||", "João Luz|2.5|7||"]);
    let teams = assignment(&[
        ("Submitted files/g10/Lista/Version 2/dobro.obj", WRONG),
        ("Submitted files/g10/Lista/Version 10/dobro.obj", DOUBLE),
        ("Submitted files/g9/Lista/Version 1/eco.obj", ECHO),
        ("Working files/g9/Lista/dobro.obj", DOUBLE),
    ]);
    assert_eq!(marks(&teams, ""), ["g9|5|||", "g10|5|||"]);
    let with_cases = assignment(&[("a/eco.obj", ECHO), ("casos/eco.out", "1")]);
    assert_eq!(marks(&with_cases, ""), ["a|5|||"]);
    let alone = assignment(&[("a/antigo/eco.obj", ECHO), ("a/final/eco.obj", ECHO)]);
    assert_eq!(marks(&alone, ""), ["a|5|||choose a file"]);
}

#[test]
fn loose_files_from_canvas_make_one_program_and_never_borrow_anothers() {
    let main = "class Main { function void main() { do Output.printInt(Seven.get()); return; } }";
    let seven = "class Seven { function int get() { return 7; } }";
    let folder = Folder::with(&[
        ("cases/Main.out", "7"),
        ("class/ana_1_10_Main-2.jack", main),
        ("class/ana_1_11_Seven.jack", seven),
        ("class/rui_2_12_Main.jack", main),
    ]);
    folder.mvd("test class --cases cases --class").ends(1, &["1/1  ana", "0/1  rui"]);
}

const DOUBTFUL: [(&str, &str); 7] = [
    ("a/antigo/dobro.obj", WRONG),
    ("a/final/dobro.obj", DOUBLE),
    ("b/dobro.lpd", SOURCE),
    ("c/saida.obj", DOUBLE),
    ("d/ex1_dobro.obj", DOUBLE),
    ("d/dobro.lpd", SOURCE),
    ("e/t.rar", "Rar!"),
];

#[test]
fn what_needs_a_decision_is_flagged_until_the_book_settles_it() {
    let folder = assignment(&DOUBTFUL);
    assert_eq!(
        marks(&folder, ""),
        [
            "a|2.5|||choose a file",
            "b|0|||only the source",
            "c|0|||unmatched file",
            "d|5|||",
            "e|0|||unreadable file"
        ]
    );
    folder
        .mvd("test class.zip --cases cases --class")
        .ends(1, &["`ex1_dobro.obj` was graded as `dobro`", "4 students need"]);
    folder.write(
        "b.json",
        r#"{"version": 1, "scale": 100, "weights": {"dobro": 3}, "students": {
            "a": {"programs": {"dobro": "final/dobro.obj"}},
            "b": {"programs": {"dobro": "dobro.lpd"}},
            "c": {"programs": {"dobro": "saida.obj"}},
            "d": {"fingerprint": "00000000", "mark": 12.5},
            "e": {"mark": 40},
            "gone": {"mark": 1}}}"#,
    );
    assert_eq!(
        marks(&folder, " --book b.json"),
        ["a|75|||", "b|75|||", "c|75|||", "d|12.5|||hand-in changed", "e|40|||"]
    );
    folder.mvd("test class.zip --cases cases --book b.json").ends(1, &["not in this class: gone"]);
    folder.mvd("test class.zip --cases cases --book b.json --grades b.json").ends(2, &["would replace"]);
    folder.mvd("test class.zip --cases cases --book none.json").ends(2, &["cannot read none.json"]);
}

#[test]
fn a_student_with_very_many_candidates_has_none_run() {
    let names: Vec<_> = (0..9).map(|copy| format!("a/{copy}/dobro.obj")).collect();
    let mut hand_ins: Vec<_> = names.iter().map(|name| (name.as_str(), DOUBLE)).collect();
    hand_ins.push(("b/eco.obj", ECHO));
    assert_eq!(marks(&assignment(&hand_ins), ""), ["a|0|||choose a file", "b|5|||"]);
}

#[test]
fn a_sheet_of_canvas_changes_only_in_the_marks() {
    let folder = assignment(&CANVAS);
    let sheet = |ana: &str, rui: &str| {
        format!(
            "Student,ID,Section,Lista 1 (70),Lista 2 (71)\n    Points Possible,,,10.00,20.00\n\
             \"Luz, Ana\",11,\"A\",3.00,{ana}\n\"Sá, Rui\",12,A,,{rui}\n\"Dias, Eva\",13,A,=1+1,EX\n"
        )
    };
    folder.write("s.csv", sheet("", "1.00"));
    let command = "test class.zip --cases cases --sheet s.csv --marks m.csv";
    folder.mvd(command).ends(2, &["--column: Lista 1 (70); Lista 2 (71)"]);
    folder.mvd(&format!("{command} --column Lista~3")).ends(2, &["no column `Lista 3`"]);
    folder.mvd(&format!("{command} --column lista~2")).ends(
        1,
        &["no hand-in, so left as they were: Dias, Eva (13)", "not in it: zeca", "replaced: rui (1.00)"],
    );
    assert_eq!(folder.read("m.csv"), sheet("20", "5"));
    folder
        .mvd("test class.zip --cases cases --sheet s.csv --column Lista~2 --marks s.csv")
        .ends(2, &["would replace"]);
}

#[test]
fn a_sheet_of_moodle_keeps_the_separator_and_the_encoding_that_it_was_saved_with() {
    let folder = assignment(&MOODLE);
    let exported = |joao: &str, ana: &str| {
        format!(
            "\u{FEFF}Identificador,\"Nome completo\",Nota,\"Nota máxima\",\"Última modificação (nota)\"\n\
             \"Participante 7\",\"João Luz\",{joao},\"10,00\",-\n\"Participante 8\",Ana,{ana},\"100,00\",-\n"
        )
    };
    let by_excel = |joao: &str, ana: &str, separator: &str| {
        format!(
            "Identificador;Nome completo;Nota máxima;Nota\r\nParticipante 7;João Luz;10,00;{joao}\r\nParticipante 8;Ana;100{ana}\r\n"
        )
        .replace(';', separator)
    };
    let latin = |text: String| text.chars().map(|letter| letter as u8).collect::<Vec<_>>();
    let utf16 = |text: String| {
        format!("\u{FEFF}{text}").encode_utf16().flat_map(u16::to_le_bytes).collect::<Vec<_>>()
    };
    for (before, after) in [
        (exported("", "").into_bytes(), exported("\"2,5\"", "50").into_bytes()),
        (latin(by_excel("", "", ";")), latin(by_excel("2,5", ";50", ";"))),
        (utf16(by_excel("", "", "\t")), utf16(by_excel("2,5", ";50", "\t"))),
    ] {
        folder.write("s.csv", before);
        folder.mvd("test class.zip --cases cases --sheet s.csv --marks m.csv").ends(1, &[]);
        assert_eq!(std::fs::read(folder.path("m.csv")).unwrap(), after);
    }
    folder.write("s.csv", "Student,ID,Lista (1)\nAna,8,\n");
    folder.mvd("test class.zip --cases cases --sheet s.csv --marks m.csv").ends(2, &["ids do not match"]);
}

#[test]
fn each_page_is_named_as_its_platform_wants_it_back() {
    let names = |hand_ins: &[(&str, &str)]| pages(&assignment(hand_ins), "").into_keys().collect::<Vec<_>>();
    assert_eq!(
        names(&CANVAS),
        ["ana_11_901_feedback.html", "rui_LATE_12_903_feedback.html", "zeca_14_904_feedback.html"]
    );
    assert_eq!(
        names(&MOODLE),
        ["Ana_8_assignsubmission_file_feedback.html", "João Luz_7_assignsubmission_file/feedback.html"]
    );
    assert_eq!(names(&[("A/eco.obj", ECHO), ("a/eco.obj", ECHO)]), ["A.html", "a-2.html"]);
}

#[test]
fn a_page_explains_each_failure_and_keeps_the_students_text_as_text() {
    let unset = "START\nALLOC 0 2\nRD\nSTR 0\nLDV 1 ; <script>alert(1)</script>\nPRN\nDALLOC 0 2\nHLT";
    let no_dalloc = "START\nCALL 1\nHLT\n1 NULL\nALLOC 0 1\nRD\nSTR 0\nRETURN";
    let folder = assignment(&[("<b>a/dobro.obj", WRONG), ("<b>a/eco.obj", unset), ("c/eco.obj", no_dalloc)]);
    let shown = pages(&folder, " --site https://example.org/mvd/");
    let page = &shown["_b_a.html"];
    for text in [
        "&lt;b&gt;a",
        "<pre>3517</pre>",
        "<td>7034</td><td>3519</td>",
        "&lt;script&gt;",
        "href=\"https://example.org/mvd/#mvd1.",
    ] {
        assert!(page.contains(text), "{text}\n{page}");
    }
    assert!(!page.contains("<script") && !page.contains("<b>a") && page.contains("class=\"diagnosis\""));
    assert!(shown["c.html"].contains("Reading the code shows"), "{}", shown["c.html"]);

    let withheld = &pages(&folder, " --site https://example.org/mvd/ --withhold")["_b_a.html"];
    assert!(
        withheld.contains("dobro.2")
            && ["3517", "7034", "3519", "href"].iter().all(|it| !withheld.contains(it))
    );
}

#[test]
fn cases_are_made_from_a_solution_and_reach_both_sides_of_its_branches() {
    let solution = "programa p; var a, b: inteiro;\ninicio leia(a); leia(b);\nse a = 742 entao\nb := b + 1;\nse b < 0 entao\nb := 0;\nescreva(b) fim.";
    let folder = Folder::with(&[("p.lpd", solution), ("wrong/p.lpd", &solution.replace("b + 1", "b + 2"))]);
    folder.mvd("cases p.lpd --input 1 -o cases").ends(3, &["no case was written"]);
    assert!(!folder.path("cases").exists());
    folder
        .mvd("cases p.lpd --input 2~3 -o cases")
        .ends(0, &["p.1: reads `2 3` and prints `3`", "branch: 3, 4, 5, 6"]);
    assert_eq!([folder.read("cases/p.1.in"), folder.read("cases/p.1.out")], ["2 3\n", "3\n"]);

    let done = folder.mvd("cases p.lpd --input 2~3 --random 4 -o cases");
    assert_eq!(done.ends(0, &["p.1 has this input already", "p.5: reads"]).stderr, "");
    folder.mvd("test p.lpd --cases cases").ends(0, &["5 passed"]);
    folder.mvd("test wrong --cases cases").ends(1, &[]);
    folder.write("cases/p.1.out", "4");
    folder.mvd("cases p.lpd --input 2~3 -o cases").ends(0, &["ANOTHER output"]);
    assert_eq!(folder.read("cases/p.1.out"), "4");
}
