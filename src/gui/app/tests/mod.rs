//! These tests start the whole window and use it as a person does, finding things by their labels.

mod compile_steps;
mod debugging;
mod depth;
mod documents;
mod editing;
mod editor_keys;
mod grade_book;
mod jack;
mod keyboard;
mod machines;
mod own_compiler;
mod phone;
mod practice;
mod reported_faults;
mod system;
mod teaching;
mod true_screen;

use std::path::{Path, PathBuf};

use clap::Parser;
use egui::{Key, Modifiers};
use egui_kittest::Harness;
use egui_kittest::kittest::Queryable;
use tempfile::TempDir;

use super::App;
use super::documents::PathSource;
use crate::cli::WindowArguments;
use crate::gui::action::{Action, Navigation};
use crate::gui::file_action::{FileAction, GradingFile};
use crate::gui::model::Session;
use crate::workbench::debugging::breakpoints::CodePosition;
use crate::workbench::editing::Edit;
use crate::workbench::program::{FileLine, Origin};

const ENDLESS_PRINTING: &str = "START\nL1 NULL\nLDC 7\nPRN\nJMP L1\n";

struct User {
    window: Harness<'static, App>,
    home: TempDir,
}

impl User {
    /// Starts the window in English with these arguments, and with nothing stored.
    fn starts(arguments: &[&str]) -> Self {
        Self::starts_in(tempfile::tempdir().unwrap(), arguments)
    }

    fn opens(name: &str, text: &str, arguments: &[&str]) -> Self {
        let home = tempfile::tempdir().unwrap();
        let path = home.path().join(name);
        std::fs::write(&path, text).unwrap();
        Self::starts_in(home, &[&[path.to_str().unwrap()], arguments].concat())
    }

    fn starts_in(home: TempDir, arguments: &[&str]) -> Self {
        let arguments = WindowArguments::parse_from(["mvd-studio", "--lang", "en"].iter().chain(arguments));
        let folder = Some(home.path().join("settings"));
        let builder = Harness::builder().with_size([1366.0, 768.0]).with_step_dt(0.1);
        let mut user = Self {
            window: builder.build_eframe(|creation| App::new(&creation.egui_ctx, folder, arguments.into())),
            home,
        };
        user.waits();
        user
    }

    /// Ends the window with no chance to tidy up, and starts another.
    fn crashes_and_starts_again(mut self) -> Self {
        self.window.run_steps(6);
        drop(self.window);
        Self::starts_in(self.home, &[])
    }

    /// A running window never goes idle, so this is a fixed number of frames.
    fn waits(&mut self) {
        self.window.run_steps(3);
    }

    fn presses(&mut self, key: Key) {
        self.presses_with(Modifiers::NONE, key);
    }

    fn presses_with(&mut self, modifiers: Modifiers, key: Key) {
        self.window.key_press_modifiers(modifiers, key);
        self.waits();
    }

    fn commands(&mut self, key: Key) {
        self.presses_with(Modifiers::COMMAND, key);
    }

    /// For a command whose keys differ from system to system.
    fn presses_keys_of(&mut self, command: crate::gui::command::Command) {
        let shortcut = command.shortcuts()[0];
        self.presses_with(shortcut.modifiers, shortcut.logical_key);
    }

    fn types(&mut self, text: &str) {
        self.window.event(egui::Event::Text(text.to_owned()));
        self.waits();
    }

    /// Puts `text` in place of the shown file's, on whichever tab.
    fn rewrites(&mut self, text: &str) {
        for edit in [Edit::SelectAll, Edit::Paste(text.to_owned())] {
            self.window.state_mut().apply(Action::Edit(edit));
        }
    }

    fn enters(&mut self, text: &str) {
        self.types(text);
        self.presses(Key::Enter);
    }

    /// Clicks what is labelled `label`, or else what has a label that starts so; of several, the topmost.
    #[track_caller]
    fn clicks(&mut self, label: &str) {
        let exact = self.window.query_all_by_label(label).last();
        let node = exact.or_else(|| {
            self.window
                .query_all_by_label(self.labels().into_iter().find(|other| other.starts_with(label))?.leak())
                .last()
        });
        node.unwrap_or_else(|| panic!("no {label:?} in {:#?}", self.labels())).click();
        self.waits();
    }

    /// For what other threads do: it gives up after ten seconds.
    #[track_caller]
    fn comes_to_see(&mut self, text: &str) {
        for _ in 0..500 {
            if !self.can_see(text) {
                std::thread::sleep(std::time::Duration::from_millis(20));
                self.window.step();
            }
        }
        self.waits();
        self.sees(text);
    }

    fn goes_to_step(&mut self, step: u64) {
        self.presses_with(Modifiers::COMMAND, Key::G);
        self.enters(&step.to_string());
    }

    /// What a file dialog leads to.
    fn chooses(&mut self, action: FileAction, path: &Path) {
        let app = self.window.state_mut();
        app.take_path(action, path, PathSource::Dialog).unwrap_or_else(|problem| app.show_error(problem));
        self.waits();
    }

    fn picks_sample(&mut self, path: &str) {
        self.window.state_mut().apply(Action::Leave(Navigation::Open(Origin::Sample(path.to_owned()))));
        self.waits();
    }

    fn labels(&self) -> Vec<String> {
        use egui_kittest::kittest::NodeT;
        let nodes = self.window.root().children_recursive();
        nodes.filter_map(|node| node.accesskit_node().label().or(node.value())).collect()
    }

    fn can_see(&self, text: &str) -> bool {
        self.labels().iter().any(|label| label.contains(text))
    }

    #[track_caller]
    fn sees(&self, text: &str) {
        assert!(self.can_see(text), "no {text:?} in {:#?}", self.labels());
    }

    fn file(&self, name: &str) -> PathBuf {
        self.home.path().join(name)
    }

    fn writes(&self, name: &str, text: impl AsRef<[u8]>) {
        std::fs::create_dir_all(self.file(name).parent().unwrap()).unwrap();
        std::fs::write(self.file(name), text).unwrap();
    }

    fn reads(&self, name: &str) -> String {
        std::fs::read_to_string(self.file(name)).unwrap()
    }

    fn session(&self) -> &Session {
        self.window.state().workspace.session().unwrap()
    }

    fn step(&self) -> u64 {
        self.session().machine().steps()
    }

    fn text(&self) -> &str {
        let workspace = &self.window.state().workspace;
        &workspace.sources().files[workspace.shown_file()].text
    }

    fn output(&self) -> String {
        crate::gui::debug::io::output::as_text(self.session())
    }
}
