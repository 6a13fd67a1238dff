//! Tests of typing, compiling and saving in the window.

use super::*;

#[test]
fn an_error_shows_as_it_is_typed_and_the_mended_program_is_debugged_unsaved() {
    let mut user = User::starts(&[]);
    user.clicks("File");
    user.clicks("New");
    user.clicks("LPD");
    user.sees("No errors");
    user.presses_with(Modifiers::COMMAND, Key::A);
    user.types("programa t; var total: inteiro;\ninicio total := 6 * 7; escreva(tota) fim.");
    user.sees("1 error");
    user.clicks("2:32  `tota` is not declared; did you mean `total`?");
    for _ in 0..4 {
        user.presses(Key::ArrowRight);
    }
    user.types("l");
    user.sees("No errors");
    user.sees("MULT");
    user.clicks("Compile and debug");
    user.presses(Key::F5);
    assert_eq!(user.output(), "42\n");
}

#[test]
fn the_phases_show_tokens_tree_and_symbols_and_lead_to_the_source() {
    let mut user = User::starts(&[]);
    user.clicks("Compile");
    user.clicks("Tokens");
    user.sees("1 programa sprograma");
    user.clicks("Tree");
    user.sees("procedure p");
    user.clicks("Symbols");
    user.clicks("z variable inteiro p M[2]");
    assert_eq!(user.window.state().workspace.buffer().caret_line(), 4);
}

#[test]
fn undo_takes_back_typing() {
    let mut user = User::starts(&[]);
    user.clicks("Compile");
    let before = user.text().to_owned();
    user.types("oops");
    assert_ne!(user.text(), before);
    user.presses_with(Modifiers::COMMAND, Key::Z);
    assert_eq!(user.text(), before);
}

#[test]
fn saving_keeps_the_encoding_and_export_never_replaces_the_source() {
    let mut user = User::starts(&[]);
    let source = user.file("ação 1.lpd");
    std::fs::write(&source, b"{ a\xE7\xE3o }\r\nprograma t; var x: inteiro;\r\ninicio leia(x) fim.\r\n")
        .unwrap();
    user.chooses(FileAction::Open, &source);
    user.clicks("Compile");
    user.types("{é}\n");
    user.presses_with(Modifiers::COMMAND, Key::S);
    assert!(std::fs::read(&source).unwrap().starts_with(b"{\xE9}\r\n{ a\xE7\xE3o }\r\n"));
    user.chooses(FileAction::ExportCode, &source);
    user.sees("would replace the open file");
    user.chooses(FileAction::ExportCode, &user.file("t.obj"));
    assert!(std::fs::read_to_string(user.file("t.obj")).unwrap().contains("RD"));
}

#[test]
fn a_save_that_fails_says_why_and_loses_nothing() {
    let mut user = User::starts(&[]);
    user.clicks("Compile");
    user.types("{ precious }");
    user.chooses(FileAction::Save, &user.file("missing/a.lpd"));
    user.sees("there is no such file or folder");
    if cfg!(target_os = "linux") {
        user.chooses(FileAction::Save, Path::new("/dev/full"));
        user.sees("the disk is full");
    }
    std::fs::write(user.file("settings/settings.json"), "damaged").unwrap();
    drop(user.window);
    let user = User::starts_in(user.home, &[]);
    user.sees("settings could not be read");
    assert!(user.text().starts_with("{ precious }"));
}

#[test]
fn a_file_that_is_no_program_is_refused_as_what_it_is() {
    let user = User::opens("notes.obj", "%PDF-1.7", &[]);
    user.sees("it is a PDF document");
    user.sees("START");
}

#[test]
fn a_dropped_file_opens() {
    #[derive(Debug)]
    struct Dropped(PathBuf);
    impl egui::DroppedFile for Dropped {
        fn path(&self) -> &Path {
            &self.0
        }
        fn bytes(&self) -> Result<Vec<u8>, String> {
            std::fs::read(&self.0).map_err(|error| error.to_string())
        }
    }
    let mut user = User::starts(&[]);
    let path = user.file("dropped");
    std::fs::write(&path, ENDLESS_PRINTING).unwrap();
    user.window.input_mut().dropped_files.push(std::sync::Arc::new(Dropped(path)));
    user.waits();
    user.sees("2 LDC 7");
}
