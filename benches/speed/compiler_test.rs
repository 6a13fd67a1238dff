//! `mvd try`: a whole run, and how soon a student with a slow compiler learns something.

use std::io::{BufRead, BufReader};
use std::path::Path;
use std::process::{Command, Stdio};
use std::time::Instant;

use crate::{MVD_COMMAND, best_of_five, time};

pub fn measure(scratch: &Path) {
    whole_runs(scratch);
    // The slow compiler is a shell script.
    if cfg!(unix) {
        quick_loop(scratch, "a fixed file", "saida.obj");
        quick_loop(scratch, "its own file", "{code}");
    }
}

fn mvd_try(scratch: &Path, options: &[&str]) -> Command {
    let mut command = Command::new(MVD_COMMAND);
    command.args(["try", "--lang", "en"]).args(options).arg("--").current_dir(scratch);
    // The record for `--failed` stays out of the user's own settings.
    command.envs(["XDG_DATA_HOME", "APPDATA", "HOME"].map(|name| (name, scratch.join(".settings"))));
    command
}

/// The compiler under test is our own `mvd build`, so the whole time bounds our share.
fn whole_runs(scratch: &Path) {
    for language in ["lpd", "cminus", "tiny", "jack"] {
        let taken = best_of_five(|| {
            let mut command = mvd_try(scratch, &["--language", language]);
            command.args([MVD_COMMAND, "build", "{source}", "-o", "{code}"]);
            assert!(command.output().unwrap().status.success());
        });
        println!(
            "mvd try, a default run for {language}, the compiler's time included: {} ms",
            taken.as_millis()
        );
    }
}

/// The compiler takes half a second, and writes SUB for INV until it is fixed.
fn quick_loop(scratch: &Path, description: &str, output: &str) {
    let write_compiler = |edit: &str| {
        let script = format!("sleep 0.5; \"$1\" build \"$2\" -o - | sed '{edit}' >\"$3\"");
        std::fs::write(scratch.join("slow.sh"), script).unwrap();
    };
    let compiler = ["sh", "slow.sh", MVD_COMMAND, "{source}", output];
    write_compiler("s/INV/SUB/");
    let started = Instant::now();
    let mut test =
        mvd_try(scratch, &["--random", "0"]).args(compiler).stdout(Stdio::piped()).spawn().unwrap();
    let mut lines = BufReader::new(test.stdout.take().unwrap()).lines();
    assert!(lines.any(|line| line.unwrap().starts_with("Cause 1")));
    let first_cause = started.elapsed();
    lines.for_each(drop);
    assert_eq!(test.wait().unwrap().code(), Some(1));

    write_compiler("");
    let check =
        time(|| assert!(mvd_try(scratch, &["--failed"]).args(compiler).output().unwrap().status.success()));
    println!(
        "mvd try, a 0.5 s compiler that writes {description}: first cause in {first_cause:.1?}, a fix checked in {check:.1?}"
    );
}
