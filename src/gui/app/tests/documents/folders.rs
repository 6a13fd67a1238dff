//! A program of several files.

use serde_json::json;

use super::*;

const MAIN: &str = "function Main.one 0\npush constant 1\nreturn";
const SYS: &str = "function Sys.init 0\r\ncall Main.one 0\r\npop temp 0\r\nlabel END\r\ngoto END\r\n";

impl User {
    pub(in crate::gui::app) fn opens_a_folder() -> Self {
        let mut user = Self::starts(&[]);
        user.writes("p/Main.vm", MAIN);
        user.writes("p/Sys.vm", SYS);
        user.chooses(FileAction::OpenFolder, &user.file("p"));
        user
    }

    /// Starts again with nothing stored but this one file.
    fn starts_again_with(self, name: &str, stored: serde_json::Value) -> Self {
        let _ = std::fs::remove_dir_all(self.file("settings"));
        self.writes(&format!("settings/{name}"), stored.to_string());
        drop(self.window);
        Self::starts_in(self.home, &[])
    }

    fn stop(&self) -> Option<String> {
        self.session().program.spell_line_at(self.session().address())
    }
}

#[test]
fn each_file_has_its_tab_its_errors_and_its_own_save() {
    let mut user = User::opens_a_folder();
    user.clicks("Compile");
    user.clicks("Sys.vm");
    user.types("nope\n");
    user.clicks("Main.vm");
    assert_eq!(user.text(), MAIN);
    user.sees("Sys.vm • !");
    user.clicks("Sys.vm:1:1");
    user.types("// ");
    user.presses_with(Modifiers::COMMAND, Key::S);
    assert_eq!((user.reads("p/Main.vm"), user.reads("p/Sys.vm")), (MAIN.into(), format!("// nope\r\n{SYS}")));
}

#[test]
fn a_file_reloads_alone_and_breakpoints_stay_in_theirs() {
    let mut user = User::opens_a_folder();
    user.clicks("Compile");
    user.clicks("Sys.vm");
    user.clicks("Breakpoint at line 3");
    user.types("// mine\n");
    user.writes("p/Main.vm", format!("// a\n// b\n{MAIN}"));
    user.writes("p/Extra.vm", "function Extra.f 0");
    user.comes_to_see("Extra.vm");
    assert!(user.text().starts_with("// mine\nfunction Sys.init"));
    let mut user = user.crashes_and_starts_again();
    user.presses(Key::F5);
    assert_eq!(user.stop().as_deref(), Some("4 (Sys.vm)"));
}

#[test]
fn the_first_format_of_a_folders_breakpoints_opens_whole() {
    let user = User::opens_a_folder();
    let breakpoint = json!({"line": 8, "line_text": "pop temp 0", "condition": "RAM[256] = 1"});
    let recent = json!([{"origin": {"file": user.file("p")}, "breakpoints": [breakpoint], "input": []}]);
    let mut user = user.starts_again_with("settings.json", json!({"version": 1, "recent": recent}));
    user.presses(Key::F5);
    assert_eq!(user.stop().as_deref(), Some("3 (Sys.vm)"));
    assert_eq!(user.window.state().workspace.breakpoints()[0].condition, "RAM[256] = 1");
}

#[test]
fn the_first_format_of_a_folders_draft_opens_whole() {
    let sys = format!("// mine\n{}", SYS.replace('\r', ""));
    let text = format!(
        "//// ==== Main.vm ====\n{MAIN}\n//// ==== Sys.vm ====\n{sys}//// ==== New.vm ====\n// new\n"
    );
    let user = User::opens_a_folder();
    let breakpoints = json!([{"line": 9, "line_text": "pop temp 0"}]);
    let draft = json!({"version": 1, "kind": "hack", "text": text, "origin": {"file": user.file("p")}, "breakpoints": breakpoints, "input": []});
    let mut user = user.starts_again_with("drafts/1-1.json", draft);
    user.clicks("Keep my text");
    let texts: Vec<_> =
        user.window.state().workspace.sources().files.iter().map(|file| file.text.as_str()).collect();
    assert_eq!(texts, [MAIN, "// new\n", &sys]);
    user.presses(Key::F5);
    assert_eq!(user.stop().as_deref(), Some("4 (Sys.vm)"));
}

#[test]
fn one_text_with_headings_still_loads() {
    let mut user =
        User::opens("all.vm", &format!("//// ==== Main.vm ====\n{MAIN}\n//// ==== Sys.vm ====\n{SYS}"), &[]);
    user.presses(Key::F5);
    user.sees("Halted");
    assert_eq!(user.stop().as_deref(), Some("10"));
}
