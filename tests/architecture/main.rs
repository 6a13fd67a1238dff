//! Holds the code to the rules of `docs/architecture.md`.

mod conditions;
mod imports;

use std::collections::BTreeSet;
use std::path::{Path, PathBuf};
use std::sync::LazyLock;

use imports::Crate;
use mvd_machine::{HACK, MVD, MVN, TM, TYPED};

const ROOTS: [&str; 5] = [
    "src/lib.rs",
    "crates/source/src/lib.rs",
    "crates/machine/src/lib.rs",
    "crates/compiler/src/lib.rs",
    "crates/debugger/src/lib.rs",
];

/// What reaches the disk, the clock, threads, processes, the terminal or the system.
const OUTSIDE: &[&str] = &[
    "std::env",
    "std::fs",
    "std::io::stderr",
    "std::io::stdin",
    "std::io::stdout",
    "std::net",
    "std::os",
    "std::path::absolute",
    "std::process",
    "std::thread",
    "std::time::Instant",
    "std::time::SystemTime",
    "anstream",
    "clap",
    "eprint",
    "eprintln",
    "glob",
    "indicatif",
    "print",
    "println",
    "rayon",
    "rfd",
    "same_file",
    "sys_locale",
    "tempfile",
    "zip::ZipArchive",
];

/// The methods of `Path` that ask the disk.
const DISK_METHODS: &[&str] = &[
    "canonicalize",
    "exists",
    "is_dir",
    "is_file",
    "is_symlink",
    "metadata",
    "read_dir",
    "read_link",
    "symlink_metadata",
    "try_exists",
];

const TOOLKIT: &[&str] = &["eframe", "egui", "egui_extras"];

/// The folders that serve every machine and language alike.
const SHARED: &[&str] = &[
    "src/gui/chrome",
    "src/gui/debug",
    "src/gui/layout.rs",
    "src/gui/widgets",
    "src/workbench/compare",
    "src/workbench/debugging",
    "src/workbench/editing",
    "src/workbench/figure",
    "src/workbench/link",
    "src/workbench/running",
];

const MACHINES_AND_LANGUAGES: &[&str] = &[
    "mvd_compiler::CMINUS",
    "mvd_compiler::JACK",
    "mvd_compiler::JACK_OS",
    "mvd_compiler::LPD",
    "mvd_compiler::PCS",
    "mvd_compiler::TINY",
    "mvd_machine::HACK",
    "mvd_machine::MVD",
    "mvd_machine::MVN",
    "mvd_machine::MVN_ASSEMBLY",
    "mvd_machine::TM",
    "mvd_machine::TYPED",
    // Two definitions are compared by their addresses.
    "std::ptr::eq",
];

/// The features that exist for one machine or language, and so may know it.
const FOR_ONE_MACHINE: &[&str] = &[
    "src/gui/practice",
    "src/workbench/compile_steps",
    "src/workbench/practice",
    "src/workbench/script",
    "src/workbench/testgen",
    "src/workbench/vm_test",
];

const MAX_ENTRIES_IN_A_FOLDER: usize = 20;

/// Each crate is parsed once, for all the tests.
fn product(root: &str) -> &'static Crate {
    static CRATES: LazyLock<[Crate; ROOTS.len()]> =
        LazyLock::new(|| ROOTS.map(|root| Crate::read(Path::new(env!("CARGO_MANIFEST_DIR")), root)));
    &CRATES[ROOTS.iter().position(|&known| known == root).unwrap()]
}

/// `file: name` for each of `names` that a file under `folder` mentions.
fn mentions(code: &Crate, folder: &str, names: &[&str], methods: &[&str]) -> Vec<String> {
    let mut found = BTreeSet::new();
    for module in code.modules().filter(|module| module.file.starts_with(folder)) {
        let paths = code.foreign_paths(module);
        let is_named =
            |name: &&&str| paths.iter().any(|path| format!("{path}::").starts_with(&format!("{name}::")));
        let called = methods.iter().filter(|method| module.methods.contains(**method));
        found.extend(
            names
                .iter()
                .filter(is_named)
                .chain(called)
                .map(|name| format!("{}: {name}", module.file.display())),
        );
    }
    found.into_iter().collect()
}

/// `file: constant` for each constant that `is_banned`, and that a file outside the `exempt` folders tests.
fn tests_of(code: &Crate, exempt: &[&str], is_banned: impl Fn(&str) -> bool) -> Vec<String> {
    let mut found = Vec::new();
    for module in code.modules().filter(|module| !exempt.iter().any(|folder| module.file.starts_with(folder)))
    {
        let banned = module.tested_constants.iter().filter(|constant| is_banned(constant));
        found.extend(banned.map(|constant| format!("{}: {constant}", module.file.display())));
    }
    found
}

/// The codes of the messages in the English catalogue. One that is a single word may be any other text too.
fn message_codes() -> BTreeSet<String> {
    let mut codes = BTreeSet::new();
    for entry in walkdir::WalkDir::new(Path::new(env!("CARGO_MANIFEST_DIR")).join("assets/locales/en")) {
        let text = std::fs::read_to_string(entry.unwrap().path()).unwrap_or_default();
        let names = text.lines().filter_map(|line| Some(line.split_once(" =")?.0));
        codes.extend(names.filter(|name| name.contains('-')).map(str::to_owned));
    }
    codes
}

/// The imports that lie on a circle.
fn circles(code: &Crate) -> Vec<String> {
    let imports = code.imports();
    let leads_to = |start: &PathBuf, goal: &PathBuf| {
        let (mut seen, mut pending) = (BTreeSet::new(), vec![start]);
        while let Some(file) = pending.pop() {
            pending.extend(imports[file].iter().filter(|next| seen.insert(*next)));
        }
        seen.contains(goal)
    };
    let pairs = imports.iter().flat_map(|(from, targets)| targets.iter().map(move |to| (from, to)));
    let circular = pairs.filter(|(from, to)| leads_to(to, from));
    circular.map(|(from, to)| format!("{} → {}", from.display(), to.display()).replace('\\', "/")).collect()
}

#[test]
fn no_files_import_each_other_in_a_circle() {
    let found: Vec<_> = ROOTS.iter().flat_map(|root| circles(product(root))).collect();
    assert!(found.is_empty(), "{found:#?}");
}

#[test]
fn src_has_four_layers_and_each_imports_only_those_below() {
    let layer = |file: &Path| file.iter().nth(1).unwrap().to_str().unwrap().to_owned();
    for (file, targets) in product("src/lib.rs").imports() {
        let allowed: &[&str] = match layer(&file).as_str() {
            "workbench" => &["workbench"],
            "platform" => &["workbench", "platform"],
            "cli" => &["workbench", "platform", "cli"],
            "gui" => &["workbench", "platform", "gui"],
            "lib.rs" => continue,
            loose => panic!("src/{loose} is in no layer"),
        };
        for target in targets {
            assert!(allowed.contains(&layer(&target).as_str()), "{file:?} imports {target:?}");
        }
    }
}

#[test]
fn only_the_platform_and_the_terminal_touch_the_outside() {
    let application = product("src/lib.rs");
    let mut found = mentions(application, "src/workbench", OUTSIDE, DISK_METHODS);
    found.extend(mentions(application, "src/gui", OUTSIDE, DISK_METHODS));
    for root in &ROOTS[1..] {
        found.extend(mentions(product(root), "crates", OUTSIDE, DISK_METHODS));
    }
    assert!(found.is_empty(), "{found:#?}");
}

#[test]
fn the_workbench_the_terminal_and_the_windows_model_know_no_toolkit() {
    let application = product("src/lib.rs");
    for folder in ["src/workbench", "src/cli", "src/gui/model"] {
        assert_eq!(mentions(application, folder, TOOLKIT, &[]), [""; 0]);
    }
}

#[test]
fn the_workbench_and_the_crates_read_no_clock() {
    // The window may time its frames with `web_time`, which also works in a browser.
    let mut found = mentions(product("src/lib.rs"), "src/workbench", &["web_time"], &[]);
    for root in &ROOTS[1..] {
        found.extend(mentions(product(root), "crates", &["web_time"], &[]));
    }
    assert!(found.is_empty(), "{found:#?}");
}

#[test]
fn shared_code_never_asks_which_machine_it_has() {
    let application = product("src/lib.rs");
    let is_one_kind = |constant: &str| {
        let name = constant.strip_prefix("Kind::").unwrap_or_default();
        let is_constant = !name.is_empty() && name != "ALL" && name == name.to_uppercase();
        is_constant
            || ["cminus", "hack", "jack", "lpd", "mvd", "mvn", "mvn-asm", "pcs", "tiny", "tm", "typed"]
                .contains(&constant)
    };
    let mut found = tests_of(application, FOR_ONE_MACHINE, is_one_kind);
    for folder in SHARED {
        found.extend(mentions(application, folder, MACHINES_AND_LANGUAGES, &[]));
    }
    found.extend(mentions(product("crates/debugger/src/lib.rs"), "crates", MACHINES_AND_LANGUAGES, &[]));
    assert!(found.is_empty(), "ask Kind or Machine for the fact instead: {found:#?}");
}

#[test]
fn shared_code_never_branches_on_a_mnemonic() {
    let instructions = [&MVD, &TM, &MVN, &HACK, &TYPED].into_iter().flat_map(|machine| machine.instructions);
    let mnemonics: BTreeSet<_> = instructions.map(|info| info.mnemonic).collect();
    // Some of Hack's mnemonics are everyday words, such as `and` and `label`, so only capitals count.
    let is_mnemonic =
        |text: &str| mnemonics.contains(text) && text.bytes().all(|byte| byte.is_ascii_uppercase());
    // The test of a compiler looks for code in whatever text the compiler prints, before anything can load it.
    let exempt = [FOR_ONE_MACHINE, &["src/workbench/compiler_test"]].concat();
    let mut found = tests_of(product("src/lib.rs"), &exempt, is_mnemonic);
    found.extend(tests_of(product("crates/debugger/src/lib.rs"), &[], is_mnemonic));
    assert!(found.is_empty(), "match on Disassembly::operation instead: {found:#?}");
}

#[test]
fn no_code_branches_on_the_code_of_a_message() {
    let codes = message_codes();
    assert!(codes.contains("input-ran-out"));
    let found: Vec<_> =
        ROOTS.iter().flat_map(|root| tests_of(product(root), &[], |text| codes.contains(text))).collect();
    assert!(found.is_empty(), "return an enum beside the message instead: {found:#?}");
}

#[test]
fn no_folder_of_code_is_too_full_to_take_in() {
    let root = Path::new(env!("CARGO_MANIFEST_DIR"));
    let mut too_full = Vec::new();
    for entry in ["src", "crates", "tests", "benches"]
        .into_iter()
        .flat_map(|top| walkdir::WalkDir::new(root.join(top)))
    {
        let Ok(children) = std::fs::read_dir(entry.as_ref().unwrap().path()) else { continue };
        let children: Vec<_> = children.map(|child| child.unwrap().path()).collect();
        let holds_code = children.iter().any(|path| path.extension().is_some_and(|it| it == "rs"));
        if holds_code && children.len() > MAX_ENTRIES_IN_A_FOLDER {
            too_full.push((entry.unwrap().into_path(), children.len()));
        }
    }
    assert!(too_full.is_empty(), "{too_full:#?}");
}

#[test]
fn the_rules_tell_a_constant_that_is_tested_from_one_that_is_used() {
    let folder = tempfile::tempdir().unwrap();
    let text = r#"fn f() {
        if a == "1" || "2" != b || c == Some("3") || kind == Kind::JACK { say("used", Kind::MVD) }
        match d { "4" | "5" => "used", ("6", _) if e => || "used", _ => text("used") == f }
        matches!(g, "7") && ["8"].contains(&h) && i.starts_with("9")
    }"#;
    std::fs::write(folder.path().join("lib.rs"), text).unwrap();
    let found = tests_of(&Crate::read(folder.path(), "lib.rs"), &[], |_| true);
    assert_eq!(found.join("").replace("lib.rs: ", ""), "123456789Kind::JACK");
}

#[test]
fn the_rules_see_through_re_exports_aliases_and_macros() {
    let folder = tempfile::tempdir().unwrap();
    for (name, text) in [
        ("lib.rs", "mod a; mod b; pub use a::A;"),
        (
            "a.rs",
            "use std::{fs as disk}; pub struct A; fn f() { vec![super::b::g(), disk::read(p.exists())] }",
        ),
        ("b.rs", "use crate::A; pub fn g() {} #[cfg(test)] mod tests { use std::thread; }"),
    ] {
        std::fs::write(folder.path().join(name), text).unwrap();
    }
    let code = Crate::read(folder.path(), "lib.rs");
    assert_eq!(circles(&code), ["a.rs → b.rs", "b.rs → a.rs"]);
    assert_eq!(mentions(&code, "", OUTSIDE, DISK_METHODS), ["a.rs: exists", "a.rs: std::fs"]);
}
