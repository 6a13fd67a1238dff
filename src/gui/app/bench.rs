//! The window with no screen, for `benches/speed`. It is no part of the product's interface.

use std::path::Path;

use mvd_debugger::Motion;

use super::App;
use crate::gui::action::{Action, PracticeAction};
use crate::gui::command::Command;
use crate::workbench::editing::Edit;
use crate::workbench::practice::{Level, Topic};
use crate::workbench::program::Launch;

pub struct HeadlessWindow(App);

impl HeadlessWindow {
    pub fn open(path: &Path) -> Self {
        let launch = Launch { file: Some(path.to_owned()), ..Launch::default() };
        let mut app = App::new(&egui::Context::default(), None, launch);
        app.prefer(|preferences| preferences.trusts_own_code = true);
        Self(app)
    }

    /// All of a frame but handing its triangles to the graphics driver.
    pub fn frame(&mut self) {
        self.frame_with(Vec::new());
    }

    /// Opens the editor with the caret on `line`.
    pub fn edit_line(&mut self, line: usize) {
        self.0.go_to_line(&line.to_string()).expect("the text has that line");
        (0..3).for_each(|_| self.frame());
    }

    /// The frame that takes a key and shows its letter.
    pub fn type_letter(&mut self, letter: char) {
        let before = self.0.workspace.buffer().file().text.len();
        self.frame_with(vec![egui::Event::Text(letter.into())]);
        assert!(self.0.workspace.buffer().file().text.len() > before);
    }

    pub fn is_building(&self) -> bool {
        self.0.workspace.is_behind()
    }

    fn frame_with(&mut self, events: Vec<egui::Event>) {
        let context = self.0.context.clone();
        let screen_rect = Some(egui::Rect::from_min_size(egui::Pos2::ZERO, egui::vec2(1366.0, 768.0)));
        let mut output = context.run_ui(egui::RawInput { screen_rect, events, ..Default::default() }, |ui| {
            self.0.update();
            self.0.draw(ui);
        });
        output.textures_delta.clear();
        context.tessellate(output.shapes, output.pixels_per_point);
    }

    pub fn go_to(&mut self, step: u64) {
        self.0.apply(Action::Move(Motion::Seek(step)));
        while self.is_running() {
            self.frame();
        }
    }

    pub fn show_trace_table(&mut self) {
        self.0.prefer(|preferences| preferences.shows_trace = true);
    }

    /// Opens "Step by step" and draws its first frame. Returns how many steps there are.
    pub fn step_through_compiler(&mut self) -> u64 {
        self.0.apply(Action::Command(Command::CompilerSteps));
        self.frame();
        self.0.workspace.compiler_stepper().expect("the program has steps").last_position() as u64
    }

    pub fn go_to_compiler_step(&mut self, step: u64) {
        self.0.apply(Action::CompilerStep(step));
        self.frame();
    }

    pub fn press_run(&mut self) {
        self.0.apply(Action::Move(Motion::Run));
    }

    pub fn is_running(&self) -> bool {
        self.0.workspace.session().is_some_and(|session| session.is_running())
    }
}

/// The Practice tab. Each method includes the frame that shows its result.
impl HeadlessWindow {
    pub const TOPICS: usize = Topic::ALL.len();

    /// `topic` and `level` count from 0.
    pub fn start_exercise(&mut self, topic: usize, level: usize) {
        self.0.apply(Action::Command(Command::PracticeTab));
        self.0.apply(Action::Practice(PracticeAction::Level(Topic::ALL[topic].1, Level::ALL[level])));
        self.frame();
    }

    /// Our own translation, if the exercise asks for one.
    pub fn right_translation(&self) -> Option<String> {
        let practice = self.0.tools.practice.as_ref()?;
        practice.translation()?;
        practice.exercise().reference(Default::default()).ok()?.product()
    }

    pub fn check_translation(&mut self, text: &str) {
        self.0.apply(Action::Edit(Edit::SelectAll));
        self.0.apply(Action::Edit(Edit::Paste(text.to_owned())));
        self.0.apply(Action::Command(Command::Compile));
        self.frame();
    }
}
