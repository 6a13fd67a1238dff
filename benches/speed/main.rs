//! The figures of `docs/performance.md`: `cargo bench --features bench [PART]`.

mod compiler_test;
mod compilers;
mod machines;
mod practice;

use std::io::{Cursor, Write};
use std::path::{Path, PathBuf};
use std::process::Command;
use std::time::{Duration, Instant};

use mvd_compiler::LPD;
use mvd_debugger::{Debugger, Grain, Motion, SourceLines};
use mvd_machine::{MVD, Options};
use mvd_source::Diagnostics;
use mvd_studio::bench::HeadlessWindow;
use zip::ZipWriter;
use zip::write::SimpleFileOptions;

const MVD_COMMAND: &str = env!("CARGO_BIN_EXE_mvd");
const BILLION: u64 = 1_000_000_000;
const PRIMES: &str = include_str!("../programs/primos.obj");

fn main() {
    let scratch = tempfile::tempdir().unwrap();
    let parts: [(&str, &dyn Fn()); 9] = [
        ("history", &history),
        ("machines", &machines::measure),
        ("compilers", &compilers::measure),
        ("window", &|| window(scratch.path())),
        ("editor", &|| editor(scratch.path())),
        ("steps", &|| compiler_steps(scratch.path())),
        ("practice", &practice::measure),
        ("grading", &|| grading(scratch.path())),
        ("try", &|| compiler_test::measure(scratch.path())),
    ];
    let chosen = std::env::args().skip(1).find(|argument| !argument.starts_with('-'));
    for (name, measure) in parts {
        if chosen.as_ref().is_none_or(|chosen| chosen == name) {
            measure();
        }
    }
}

fn time(work: impl FnOnce()) -> Duration {
    let started = Instant::now();
    work();
    started.elapsed()
}

fn best_of_five(mut work: impl FnMut()) -> Duration {
    (0..5).map(|_| time(&mut work)).min().unwrap()
}

fn program(name: &str) -> PathBuf {
    Path::new(env!("CARGO_MANIFEST_DIR")).join("benches/programs").join(name)
}

/// Comes first, so that the process's peak memory is its own.
fn history() {
    // The same program, started again for ever, gives ten times the steps.
    let endless = format!("again:\n{}", PRIMES.replace("HLT", "JMP again"));
    let mut steps = u64::MAX;
    for (name, text) in [("primos.obj", PRIMES), ("ten times as long", &endless)] {
        let mut debugger = Debugger::new(
            MVD.load(text, &Options::default(), None, &mut Diagnostics::default()).unwrap(),
            SourceLines::default(),
        );
        let run = time(|| debugger.perform(Motion::Seek(steps)));
        let known = debugger.known_steps();
        let motions = (1..=200).flat_map(|index| {
            [Motion::Seek(index * 7_654_321_987 % known), Motion::Back(Grain::Instruction)]
        });
        let mut go = |motion| {
            debugger.perform(motion);
            debugger.last_step();
        };
        let slowest = motions.map(|motion| time(|| go(motion))).max().unwrap();
        println!(
            "history, {name}: {known} steps in {run:.2?}; slowest of 400 seeks and steps back {slowest:.1?}; peak memory {}",
            peak_memory()
        );
        steps = known * 10;
    }
}

fn peak_memory() -> String {
    let status = std::fs::read_to_string("/proc/self/status").unwrap_or_default();
    status.lines().find_map(|line| line.strip_prefix("VmHWM:")).map_or("unknown", str::trim).to_owned()
}

/// Types a line into the middle of a long program, rests while it is built, and does so again.
fn editor(scratch: &Path) {
    let (path, line) = (scratch.join("long.lpd"), "se a > b entao a := a + b * 2 senao escreva(b);");
    let lines = format!("{line}\n").repeat(10_000);
    std::fs::write(&path, format!("programa t; var a, b: inteiro; inicio\n{lines}fim.")).unwrap();
    let mut window = HeadlessWindow::open(&path);
    window.edit_line(5_000);
    let (mut typing, mut resting) = (Vec::new(), Vec::new());
    for _ in 0..4 {
        typing.extend(line.chars().map(|letter| time(|| window.type_letter(letter))));
        while window.is_building() {
            resting.push(time(|| window.frame()));
            std::thread::sleep(Duration::from_millis(8));
        }
    }
    typing.sort();
    println!(
        "editor, 10,000 lines: a frame with a key in it takes {:.1?} (median), {:.1?} (slowest of {}); the slowest while it is built, {:.1?}",
        typing[typing.len() / 2],
        typing[typing.len() - 1],
        typing.len(),
        resting.iter().max().unwrap()
    );
}

fn compiler_steps(scratch: &Path) {
    let path = scratch.join("steps.lpd");
    let lines = "se a > b entao a := a + b * 2 senao escreva(b);\n".repeat(10_000);
    std::fs::write(&path, format!("programa t; var a, b: inteiro; inicio\n{lines}fim.")).unwrap();
    let mut window = HeadlessWindow::open(&path);
    window.frame();
    let mut count = 0;
    let ready = time(|| count = window.step_through_compiler());
    let mut frames: Vec<_> =
        (1..=200).map(|index| time(|| window.go_to_compiler_step(index * 7_654_321 % count))).collect();
    frames.sort();
    println!(
        "compiler steps, 10,000 lines: {count} steps and their first frame in {ready:.0?}; a frame that goes to a step takes {:.1?} (median), {:.1?} (slowest of 200)",
        frames[100], frames[199]
    );
}

fn window(scratch: &Path) {
    let long = format!("START\n{}HLT", "LDC 1 ; push\nSTR 0\n".repeat(200_000));
    for (name, text, step) in [
        ("400,000 lines", long.as_str(), 300_000),
        ("100,000 activations", "p NULL\nALLOC 0,1\nCALL p", 300_000),
    ] {
        let path = scratch.join("window.obj");
        std::fs::write(&path, text).unwrap();
        let mut window = HeadlessWindow::open(&path);
        window.go_to(step);
        let mut frames: Vec<_> = (1..=200).map(|ahead| time(|| window.go_to(step + ahead))).collect();
        frames.sort();
        println!(
            "window, {name}: a frame with a step in it takes {:.1?} (median), {:.1?} (slowest of 200)",
            frames[100], frames[199]
        );
    }
    let path = scratch.join("endless.obj");
    std::fs::write(&path, format!("again:\n{}", PRIMES.replace("HLT", "JMP again"))).unwrap();
    let mut window = HeadlessWindow::open(&path);
    window.go_to(BILLION);
    window.show_trace_table();
    let mut frames: Vec<_> =
        (1..=200).map(|index| time(|| window.go_to(index * 7_654_321_987 % BILLION))).collect();
    frames.sort();
    println!(
        "window, trace table of a billion steps: a jump to any of them takes {:.1?} (median), {:.1?} (slowest of 200)",
        frames[100], frames[199]
    );
    let runs = (0..5).map(|_| {
        let mut window = HeadlessWindow::open(&program("primos.obj"));
        window.frame();
        window.press_run();
        std::iter::from_fn(|| window.is_running().then(|| time(|| window.frame()))).collect::<Vec<_>>()
    });
    let runs: Vec<_> = runs.collect();
    println!(
        "window, primos.obj at unlimited speed: {:.0?}; Pause waits at most a frame, {:.0?}",
        runs.iter().map(|frames| frames.iter().sum::<Duration>()).min().unwrap(),
        runs.iter().flatten().max().unwrap()
    );
}

fn grading(scratch: &Path) {
    let class = scratch.join("class");
    let cases = scratch.join("cases");
    let code = LPD
        .compile(
            include_str!("../../samples/mvd/fibonacci.lpd"),
            &Default::default(),
            &mut Diagnostics::default(),
        )
        .unwrap()
        .code;
    let write = |path: PathBuf, text: String| {
        std::fs::create_dir_all(path.parent().unwrap()).and_then(|()| std::fs::write(path, text)).unwrap();
    };
    let zipped = scratch.join("class.zip");
    let mut all = ZipWriter::new(std::fs::File::create(&zipped).unwrap());
    for student in 0..600 {
        // Every third student's code is wrong, so that there are failures to diagnose and to explain.
        let code = if student % 3 == 0 { code.replace("ADD", "SUB") } else { code.clone() };
        write(class.join(format!("{student}/fibonacci.obj")), code.clone());
        let mut own = ZipWriter::new(Cursor::new(Vec::new()));
        own.start_file("work/fibonacci.obj", SimpleFileOptions::default()).unwrap();
        own.write_all(code.as_bytes()).unwrap();
        all.start_file(format!("{student}/work.zip"), SimpleFileOptions::default()).unwrap();
        all.write_all(own.finish().unwrap().get_ref()).unwrap();
    }
    all.finish().unwrap();
    for (n, (fibonacci, _)) in (1..=20).zip(std::iter::successors(Some((1, 1)), |&(a, b)| Some((b, a + b)))) {
        write(cases.join(format!("fibonacci.{n}.in")), n.to_string());
        write(cases.join(format!("fibonacci.{n}.out")), fibonacci.to_string());
    }
    for (name, class) in [("in folders", class), ("in a zip of zips", zipped)] {
        let grade = |more: &[&str]| {
            best_of_five(|| {
                let mut command = Command::new(MVD_COMMAND);
                command.arg("test").arg(&class).arg("--cases").arg(&cases).args(["--grades", "grades.csv"]);
                // Status 1 says that some cases failed.
                assert_eq!(command.args(more).current_dir(scratch).output().unwrap().status.code(), Some(1));
            })
        };
        let plain = grade(&[]);
        let with_feedback = grade(&["--feedback", "feedback.zip", "--site", "https://example.org/"]);
        println!(
            "mvd test, 600 students and 20 cases, {name}: {plain:.0?}; with feedback: {with_feedback:.0?}"
        );
    }
}
