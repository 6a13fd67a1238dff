//! The window with no screen, for `benches/speed.rs`. It is no part of the product's interface.

use std::path::Path;

use mvd_debugger::Motion;

use super::Arguments;
use super::action::Action;
use super::app::App;

pub struct HeadlessWindow(App);

impl HeadlessWindow {
    pub fn open(path: &Path) -> Self {
        Self(App::new(
            &egui::Context::default(),
            None,
            &Arguments { file: Some(path.to_owned()), ..Arguments::default() },
        ))
    }

    /// All of a frame but handing its triangles to the graphics driver.
    pub fn frame(&mut self) {
        let context = self.0.context.clone();
        let screen_rect = Some(egui::Rect::from_min_size(egui::Pos2::ZERO, egui::vec2(1366.0, 768.0)));
        let mut output = context.run_ui(egui::RawInput { screen_rect, ..Default::default() }, |ui| {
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

    pub fn press_run(&mut self) {
        self.0.apply(Action::Move(Motion::Run));
    }

    pub fn is_running(&self) -> bool {
        self.0.workspace.session.as_ref().is_some_and(|session| session.is_running())
    }
}
