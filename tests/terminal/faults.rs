//! Small cases of faults that real files showed.
//!
//! A case is a folder `tests/faults/GROUP/NAME` with its files and a `case.json`, whose format is
//! [`Case`]. Each command of the case runs in one copy of that folder. To add a case or a group, add
//! its folder: nothing here names them.

use std::collections::BTreeMap;
use std::path::Path;

use rayon::prelude::*;
use serde::Deserialize;

use super::*;

#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
struct Case {
    /// What the case holds the product to, in one sentence.
    about: String,
    commands: Vec<Command>,
}

#[derive(Default, Deserialize)]
#[serde(default, deny_unknown_fields)]
struct Command {
    args: Vec<String>,
    stdin: String,
    /// The exit statuses that are allowed. With none, only 0 is.
    status: Vec<i32>,
    /// The output, which is compared word by word.
    stdout: Option<String>,
    /// Regular expressions that the output or the errors must match, in English and in any letter case.
    says: Vec<String>,
    /// For `check --json`: some finding has to be on one of these lines.
    lines: Vec<u64>,
    /// Cells at the end of the run, as 16-bit words. An address is decimal, or hexadecimal after `0x`.
    memory: BTreeMap<String, i64>,
    /// What these files must hold afterwards, a character for each byte.
    files: BTreeMap<String, String>,
    /// Files that must not change.
    unchanged: Vec<String>,
}

#[test]
fn every_case_of_a_real_fault_passes() {
    let root = Path::new(env!("CARGO_MANIFEST_DIR")).join("tests/faults");
    let entries = walkdir::WalkDir::new(&root).min_depth(2).max_depth(2).sort_by_file_name();
    let cases: Vec<_> = entries.into_iter().map(|entry| entry.unwrap().into_path()).collect();
    assert!(!cases.is_empty());
    let failures: Vec<_> = cases.par_iter().filter_map(|case| check_case(case).err()).collect();
    assert!(failures.is_empty(), "{}", failures.join("\n\n"));
}

fn check_case(original: &Path) -> Result<(), String> {
    let case: Case = serde_json::from_slice(&std::fs::read(original.join("case.json")).unwrap()).unwrap();
    // Some cases use a shell script as a stand-in compiler.
    let needs_shell =
        case.commands.iter().flat_map(|command| &command.args).any(|word| word == "sh" || word == "bash");
    if needs_shell && !cfg!(target_os = "linux") {
        return Ok(());
    }
    // The copy keeps the name of the folder, which a Jack program's cases go by.
    let scratch = Folder::with(&[]);
    let name = original.file_name().unwrap().to_str().unwrap();
    for entry in walkdir::WalkDir::new(original).into_iter().map(Result::unwrap) {
        if entry.file_type().is_file() && entry.file_name() != "case.json" {
            let inside = entry.path().strip_prefix(original).unwrap().display();
            scratch.write(&format!("{name}/{inside}"), std::fs::read(entry.path()).unwrap());
        }
    }
    std::fs::create_dir_all(scratch.path(name)).unwrap();
    for command in &case.commands {
        check_command(command, &scratch.path(name), &scratch.path("state.json")).map_err(|why| {
            format!("{}: {}\nmvd {}: {why}", original.display(), case.about, command.args.join(" "))
        })?;
    }
    Ok(())
}

fn check_command(command: &Command, folder: &Path, state: &Path) -> Result<(), String> {
    let read = |name: &String| std::fs::read(folder.join(name)).ok();
    let before: Vec<_> = command.unchanged.iter().map(read).collect();
    let mut mvd = assert_cmd::Command::new(env!("CARGO_BIN_EXE_mvd"));
    mvd.current_dir(folder).args(["--lang", "en"]).args(&command.args).envs(super::OWN_SETTINGS);
    if !command.memory.is_empty() {
        mvd.arg("--state").arg(state);
    }
    let output = mvd.write_stdin(command.stdin.clone()).output().unwrap();
    let stdout = String::from_utf8_lossy(&output.stdout);
    let said = format!("{stdout}{}", String::from_utf8_lossy(&output.stderr))
        .replace(std::path::MAIN_SEPARATOR, "/");
    let require = |holds: bool, what: &str| if holds { Ok(()) } else { Err(format!("{what}\n{said}")) };

    let statuses = if command.status.is_empty() { &[0] } else { &command.status[..] };
    let is_allowed = output.status.code().is_some_and(|status| statuses.contains(&status));
    require(is_allowed, &format!("ended with {}", output.status))?;
    if let Some(expected) = &command.stdout {
        require(stdout.split_whitespace().eq(expected.split_whitespace()), "printed something else")?;
    }
    for pattern in &command.says {
        let regex = fancy_regex::Regex::new(&format!("(?i){pattern}")).unwrap();
        require(regex.is_match(&said).unwrap(), &format!("does not say /{pattern}/"))?;
    }
    if !command.lines.is_empty() {
        let findings: Vec<serde_json::Value> = serde_json::from_str(&stdout).unwrap();
        let is_found = findings.iter().any(|found| command.lines.contains(&found["line"].as_u64().unwrap()));
        require(is_found, &format!("has no finding on lines {:?}", command.lines))?;
    }
    for (address, &expected) in &command.memory {
        require(final_word(state, address) == expected as u16, &format!("cell {address} is not {expected}"))?;
    }
    for (name, text) in &command.files {
        let bytes = text.chars().map(|character| u8::try_from(character).unwrap()).collect();
        require(read(name) == Some(bytes), &format!("{name} holds something else"))?;
    }
    for (name, bytes) in command.unchanged.iter().zip(before) {
        require(bytes.is_some() && read(name) == bytes, &format!("{name} was changed"))?;
    }
    Ok(())
}

/// The cell at `address` in the file that `--state` wrote, which leaves out cells that hold 0.
fn final_word(state: &Path, address: &str) -> u16 {
    let address = match address.strip_prefix("0x") {
        Some(digits) => u64::from_str_radix(digits, 16).unwrap(),
        None => address.parse().unwrap(),
    };
    let state: serde_json::Value = serde_json::from_slice(&std::fs::read(state).unwrap()).unwrap();
    let cell = state["memory"].as_array().unwrap().iter().find(|cell| cell["address"] == address);
    cell.map_or(0, |cell| cell["value"].as_i64().unwrap() as u16)
}
