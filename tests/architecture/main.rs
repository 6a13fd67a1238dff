//! Holds the code to the rules of `docs/architecture.md`.

mod imports;

use std::collections::BTreeSet;
use std::path::{Path, PathBuf};

use imports::Crate;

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

fn product(root: &str) -> Crate {
    Crate::read(Path::new(env!("CARGO_MANIFEST_DIR")), root)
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
    let found: Vec<_> = ROOTS.iter().flat_map(|root| circles(&product(root))).collect();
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
    let mut found = mentions(&application, "src/workbench", OUTSIDE, DISK_METHODS);
    found.extend(mentions(&application, "src/gui", OUTSIDE, DISK_METHODS));
    for root in &ROOTS[1..] {
        found.extend(mentions(&product(root), "crates", OUTSIDE, DISK_METHODS));
    }
    assert!(found.is_empty(), "{found:#?}");
}

#[test]
fn the_workbench_the_terminal_and_the_windows_model_know_no_toolkit() {
    let application = product("src/lib.rs");
    for folder in ["src/workbench", "src/cli", "src/gui/model"] {
        assert_eq!(mentions(&application, folder, TOOLKIT, &[]), [""; 0]);
    }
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
