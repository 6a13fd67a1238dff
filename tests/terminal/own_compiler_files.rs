//! Which files `mvd try` touches. The stand-in compilers are shell scripts, so these tests need Unix.
#![cfg(unix)]

use std::collections::BTreeMap;
use std::fs;
use std::process::{Child, Command, Stdio};
use std::time::Duration;

use super::Folder;

const MVD: &str = env!("CARGO_BIN_EXE_mvd");
/// What a right compiler writes for the simplest test program.
const CODE: &str = "START\nLDC 7\nPRN\nHLT\n";

/// Starts `mvd try` in the folder `w`, on the script `c.sh` beside that folder.
fn start(folder: &Folder, options: &str) -> Child {
    Command::new(MVD)
        .args(["try", "--lang", "en"])
        .args(options.split_whitespace())
        .args(["--", "sh", "../c.sh", MVD, "{source}"])
        .current_dir(folder.path("w"))
        .envs(super::OWN_SETTINGS)
        .stdout(Stdio::piped())
        .stderr(Stdio::null())
        .spawn()
        .unwrap()
}

fn send(signal: &str, process: impl std::fmt::Display) -> bool {
    let output = Command::new("sh").args(["-c", &format!("kill -{signal} {process}")]).output();
    output.unwrap().status.success()
}

fn eventually(holds: impl Fn() -> bool) {
    let mut tries = (0..6000).inspect(|_| std::thread::sleep(Duration::from_millis(10)));
    assert!(tries.any(|_| holds()));
}

fn files_in(folder: &Folder) -> BTreeMap<String, String> {
    let root = folder.path("w");
    let entries = walkdir::WalkDir::new(&root).into_iter().map(Result::unwrap);
    let files = entries.filter(|entry| entry.file_type().is_file()).map(|entry| {
        let name = entry.path().strip_prefix(&root).unwrap().to_str().unwrap().to_owned();
        (name, fs::read_to_string(entry.path()).unwrap())
    });
    files.collect()
}

/// A user at work in the compiler's folder, who remembers what each of their files should hold.
struct User<'a> {
    folder: &'a Folder,
    random: fastrand::Rng,
    files: BTreeMap<String, String>,
}

impl User<'_> {
    fn any_name(&mut self) -> String {
        let folder = self.random.choice(["", "", "out/", "src/old/", ".git/"]).unwrap();
        let name = [
            "meu.obj",
            "entrega.obj",
            "t.obj",
            "Op.java",
            "Makefile",
            "log.txt",
            "foto.jpg",
            "a.db",
            "t.lpd",
        ];
        format!("{folder}{}", self.random.choice(name).unwrap())
    }

    fn acts(&mut self) {
        let name = self.any_name();
        let path = self.folder.path("w").join(&name);
        let text =
            self.random.choice([CODE, "START\nHLT\n", "START,\nLDC,\nHLT,\n", "erro na linha 3\n", ""]);
        match (self.random.usize(..4), self.files.remove(&name)) {
            (0, Some(old)) => {
                let new_name = self.any_name();
                let new_path = self.folder.path("w").join(&new_name);
                fs::create_dir_all(new_path.parent().unwrap()).unwrap();
                fs::rename(path, new_path).unwrap();
                self.files.insert(new_name, old);
            }
            (1, Some(_)) => fs::remove_file(path).unwrap(),
            (2, Some(old)) => self.saves(name, old + text.unwrap()),
            _ => self.saves(name, text.unwrap().to_owned()),
        }
    }

    fn saves(&mut self, name: String, text: String) {
        self.folder.write(&format!("w/{name}"), &text);
        self.files.insert(name, text);
    }
}

#[test]
fn whatever_the_user_does_meanwhile_and_whenever_the_test_is_interrupted_their_files_are_left_alone() {
    let compilers = [
        ("\"$1\" build \"$2\" -o saida.obj", "saida.obj"),
        ("mkdir -p out; \"$1\" build \"$2\" -o - >>out/saida.txt", "out/saida.txt"),
        ("\"$1\" build \"$2\" -o -", ""),
        ("printf 'START\\nLDC 7\\nPRN\\nHLT\\n'", ""),
        ("sleep 0.05; exit 1", ""),
        ("sleep 60", ""),
    ];
    for seed in 0..24 {
        let (compile, code_path) = compilers[seed % compilers.len()];
        let folder = Folder::with(&[("c.sh", &format!("echo >>../compiles\n{compile}")), ("compiles", "")]);
        let random = fastrand::Rng::with_seed(seed as u64);
        let mut user = User { folder: &folder, random, files: BTreeMap::new() };
        for _ in 0..20 {
            user.acts();
        }
        let interrupt_at = user.random.usize(1..12);
        let mut mvd = start(&folder, "--only precedence --timeout 0.5");
        // This thread is the user, and `mvd try` runs beside it.
        let mut is_interrupted = false;
        while mvd.try_wait().unwrap().is_none() {
            user.acts();
            std::thread::sleep(Duration::from_micros(user.random.u64(..3000)));
            if !is_interrupted && folder.read("compiles").len() >= interrupt_at {
                is_interrupted = send("INT", mvd.id());
            }
        }
        let mut found = files_in(&folder);
        found.remove(code_path);
        assert_eq!(found, user.files, "seed {seed}");
    }
}

#[test]
fn only_the_code_file_is_put_back_and_other_changes_are_named() {
    let script = "echo new >>log.txt; echo edited >Main.java; \"$1\" build \"$2\" -o a.obj";
    let folder = Folder::with(&[("c.sh", script), ("w/a.obj", "old"), ("w/Main.java", "first")]);
    let done = start(&folder, "--only io").wait_with_output().unwrap();
    let report = String::from_utf8(done.stdout).unwrap();
    assert!(done.status.success() && report.contains("as they are now: Main.java, log.txt."), "{report}");
    assert_eq!([folder.read("w/a.obj"), folder.read("w/Main.java")], ["old", "edited\n"]);
    assert!(folder.read("w/log.txt").starts_with("new\nnew\n"));
}

#[test]
fn code_that_is_appended_to_an_old_file_is_told_from_the_old_code() {
    let folder = Folder::with(&[("c.sh", "\"$1\" build \"$2\" -o - >>a.obj"), ("w/a.obj", CODE)]);
    assert!(start(&folder, "--only arithmetic").wait().unwrap().success());
}

#[test]
fn an_interruption_ends_the_children_and_puts_the_named_files_back() {
    let script = "echo new >a.obj; sleep 600 & echo $! >../pid.new; mv ../pid.new ../pid; wait";
    let folder = Folder::with(&[("c.sh", script), ("w/a.obj", "old"), ("w/p.txt", "mine")]);
    let before = files_in(&folder);
    let mut mvd = start(&folder, "--source p.txt --code a.obj --timeout 600");
    eventually(|| folder.path("pid").exists());
    send("INT", mvd.id());
    assert_eq!(mvd.wait().unwrap().code(), Some(130));
    assert_eq!(files_in(&folder), before);
    // Where nothing reaps orphans, the child stays listed as a zombie.
    let pid = folder.read("pid");
    let is_zombie =
        || fs::read_to_string(format!("/proc/{}/stat", pid.trim())).is_ok_and(|it| it.contains(") Z"));
    eventually(|| is_zombie() || !send("0", pid.trim()));
}
