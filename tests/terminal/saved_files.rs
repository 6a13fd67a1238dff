//! Every kind of file, and input, as people save them.

use super::*;

/// A sample of each kind, its input and its output.
const SAMPLES: &[(&str, &str, &str)] = &[
    ("mvd/soma.obj", "2\n-3\n", "-1\n"),
    ("mvd/fatorial.lpd", "4\n", "24\n"),
    ("tm/potencia.tm", "-2 3\n", "-8\n"),
    ("tm/digitos.tny", "45\n", "9\n"),
    ("tm/hanoi.cm", "1\n", "13\n1\n"),
    ("mvn/dobro.asm", "-4\n", "-8\n"),
    ("mvn/triangular.pcs", "3\n", "6\n"),
    ("hack/fibonacci.vm", "", ""),
    ("typed/media.txt", "Zé\n-1\n2\n", "Zé\n0.5\nfalse\n"),
];

fn ways_to_save(text: &str) -> Vec<(&'static str, Vec<u8>)> {
    let utf16 = |text: &str, to_bytes: fn(u16) -> [u8; 2]| text.encode_utf16().flat_map(to_bytes).collect();
    vec![
        ("BOM and CRLF", format!("\u{FEFF}{}", text.replace('\n', "\r\n")).into()),
        ("UTF-16", utf16(&format!("\u{FEFF}{}", text.replace('\n', "\r\n")), u16::to_le_bytes)),
        ("UTF-16, big-endian", utf16(&format!("\u{FEFF}{text}"), u16::to_be_bytes)),
        ("Windows-1252 and Ctrl-Z", text.chars().map(|character| character as u8).chain([0x1A]).collect()),
        ("CR", text.replace('\n', "\r").into()),
        ("tabs", text.replace("  ", "\t").into()),
        ("pasted", text.replace("  ", "\u{A0} ").replace('-', "\u{2212}").replace('ê', "e\u{302}").into()),
    ]
}

#[test]
fn each_gives_the_result_of_the_clean_file() {
    let folder = Folder::with(&[]);
    for (sample, input, output) in SAMPLES {
        let text =
            std::fs::read_to_string(format!("{}/samples/{sample}", env!("CARGO_MANIFEST_DIR"))).unwrap();
        for ((way, program), (_, input)) in
            ways_to_save(&text.replace('\n', "\n\n")).into_iter().zip(ways_to_save(input))
        {
            folder.write("aula três/programa", program);
            let done = folder.mvd_reading("run aula~três/programa", input);
            assert_eq!((done.stdout.as_str(), done.stderr.as_str()), (*output, ""), "{sample} with {way}");
        }
    }
}

#[test]
fn what_is_no_program_is_refused_as_what_it_is() {
    let folder = Folder::with(&[]);
    let oversized = vec![b'\n'; (16 << 20) + 1];
    for (bytes, said) in [
        (&b"%PDF-1.4"[..], "PDF"),
        (b"PK\x03\x04word/document.xml", "Word"),
        (b"\x64\x86\x03\x00", "native object"),
        (&oversized, "16 MiB"),
    ] {
        folder.write("a.obj", bytes);
        folder.mvd("run a.obj").ends(2, &[said]);
    }
    folder.write("a.obj", "");
    folder.mvd("run a.obj").ends(1, &["no instructions"]);
}

#[test]
fn a_file_of_noise_gets_a_short_report() {
    let done = Folder::with(&[("a.obj", &"what is this\n".repeat(50_000))]).mvd("run a.obj");
    assert!(done.ends(1, &["more problems"]).stderr.lines().count() < 200);
}

#[test]
fn code_that_outgrows_its_machine_is_said_once() {
    let source = format!("a := 1{}", " + 1".repeat(530_000));
    let done = Folder::with(&[("a.tny", &source)]).mvd("run a.tny");
    assert_eq!(done.ends(1, &["2097151"]).stderr.matches("error[").count(), 1);
}

#[test]
fn what_windows_shells_write_and_pipe_keeps_its_accents() {
    let redirected = |text: &str| {
        format!("\u{FEFF}{text}\r\n").encode_utf16().flat_map(u16::to_le_bytes).collect::<Vec<_>>()
    };
    let folder = Folder::with(&[
        ("eco.txt", "(1, REA, 3)\n(2, WRT, 0)\n(3, STP, 0)"),
        ("eco.asm", "GD /000\nPD /100\nLV /41\nPD /100\nHM =0"),
    ]);
    folder.mvd_reading("run eco.txt", b"Ol\xA0, Jo\xC6o\r\n").prints("Olá, João\n");
    folder.write("eco.txt.in", b"Z\x82\r\n");
    folder.write("eco.asm.in", redirected("é"));
    // PowerShell took the two bytes of `é` for two characters of code page 850.
    for (text, bytes) in
        [(redirected("Zé"), "é\0A"), (redirected("Z├®"), "├®\0A"), (b"Z\x82\r\n".into(), "é\0A")]
    {
        folder.write("eco.txt.out", text);
        folder.write("eco.asm.out", redirected(bytes));
        folder.mvd("test .").ends(0, &["2 passed"]);
    }
    folder.write("eco.txt.out", redirected("Zá"));
    folder.write("eco.asm.out", redirected("é\0B"));
    folder.mvd("test .").ends(1, &["2 failed", "expected `Zá`, got `Zé`"]);
}

#[cfg(unix)]
#[test]
fn the_deepest_nesting_does_not_depend_on_the_systems_stack() {
    let source = format!("void main(void) {{ output({}1{}); }}", "(".repeat(190), ")".repeat(190));
    let folder = Folder::with(&[("a.cm", &source), ("a.out", "1")]);
    let script = r#"ulimit -s 128 && "$0" run a.cm && "$0" test a.cm"#;
    let mut shell = std::process::Command::new("sh");
    let done = shell
        .args(["-c", script, env!("CARGO_BIN_EXE_mvd")])
        .env("RUST_MIN_STACK", "65536")
        .current_dir(folder.path(""))
        .output();
    assert!(done.as_ref().unwrap().status.success(), "{done:?}");
}
