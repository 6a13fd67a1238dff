//! What happens on each frame.

use egui::{Key, ViewportCommand};
use mvd_debugger::{Pause, Status};
use mvd_source::message;

use super::App;
use crate::gui::action::{Action, Env, Navigation, Screen};
use crate::gui::command::{Command, Focus, mend_keys};
use crate::gui::compile::editor;
use crate::gui::key_events::Keys;
use crate::gui::layout::{self, Content};
use crate::gui::model::{Grading, Session};
use crate::gui::theme::Theme;
use crate::platform::background::is_panicking;
use crate::platform::interface::APP_NAME;
use crate::platform::stored::{Appearance, Speed};
use crate::platform::system::ABILITIES;
use crate::platform::window;

/// The window that a presentation is laid out for; the zoom makes the real one that small.
const PRESENTATION_SIZE: egui::Vec2 = egui::vec2(800.0, 560.0);

impl App {
    fn take_input_events(&mut self, is_new_input: bool) -> Vec<Action> {
        let context = &self.context;
        mend_keys(context);
        let mut actions = Vec::new();
        if context.input(|input| input.viewport().close_requested()) && !self.window.is_quitting() {
            context.send_viewport_cmd(ViewportCommand::CancelClose);
            // There may be a question to see.
            if self.workspace.document().is_modified() {
                context.send_viewport_cmd(ViewportCommand::Minimized(false));
            }
            actions.push(Action::Leave(Navigation::Quit));
        }
        let has_keys = self.panes.keyboard.has_keys && context.input(|input| input.raw.focused);
        let let_go = self.panes.keyboard.held_key.take_if(|_| !has_keys);
        actions.extend(let_go.map(|address| Action::SetCell(address, 0)));
        if self.dialogs.is_asking() || !is_new_input {
            return actions;
        }
        let is_stepping_compiler = self.workspace.compiler_stepper().is_some();
        let is_on_text = self.screen == Screen::Compile && !is_stepping_compiler || self.is_translating();
        let has_menu = egui::Popup::is_any_open(context);
        let focus = match context.memory(|memory| memory.focused()) {
            _ if has_menu => Focus::Widget,
            _ if self.panes.keyboard.has_keys => Focus::Machine,
            Some(id) if id == editor::id() && is_on_text => Focus::Editor,
            Some(id) if self.panes.input.is_empty_field(id) => Focus::EmptyInputField,
            Some(_) if context.text_edit_focused() => Focus::TextField,
            Some(_) => Focus::Widget,
            None => Focus::Window,
        };
        // Escape closes one thing at a time, the innermost first.
        if context.input(|input| input.key_pressed(Key::Escape))
            && !has_menu
            && !self.panes.editor.close_popup()
            && !self.panes.was_typing
            && !self.panes.close_a_window()
        {
            if self.screen == Screen::Presentation {
                actions.push(Action::Command(Command::Present));
            } else if is_stepping_compiler {
                actions.push(Action::Command(Command::CompilerSteps));
            }
        }
        let keys = Keys { focus, is_on_text, page_lines: self.panes.editor.page_lines };
        actions.extend(keys.take_actions(context));
        actions.extend(self.panes.take_wheel_zoom(context).map(Action::Command));
        actions
    }

    fn advance_the_run(&mut self) {
        let now = self.now();
        if self.screen != Screen::Compile && self.workspace.await_script(&self.wake) {
            return;
        }
        let Some(session) = self.workspace.session_mut() else { return };
        session.step_into_os(self.settings.preferences.steps_into_os);
        let was_running = session.is_running();
        let replayed = session.advance_replay();
        if let Some(wait) = session.advance(self.settings.preferences.speed, now) {
            self.context.request_repaint_after(wait);
        }
        match session.debugger.status() {
            _ if let Err(problem) = replayed => self.show_error(problem),
            Status::WaitingForInput(_) if self.panes.keyboard.has_keys || self.panes.keyboard.wants_keys => {}
            Status::WaitingForInput(_) if was_running => self.panes.input.wants_focus = true,
            Status::Paused(Pause::NoWriter) if was_running => self.notify(message!("no-writer")),
            _ => {}
        }
    }

    /// Gives a run at full speed one more slice, with no frame. Says whether there was one.
    pub fn run_on(&mut self) -> bool {
        let steps = |app: &Self| app.workspace.session().map(|session| session.machine().steps());
        let (before, is_at_full_speed) = (steps(self), self.settings.preferences.speed == Speed::Unlimited);
        if is_at_full_speed && self.workspace.session().is_some_and(Session::is_running) {
            self.advance_the_run();
        }
        let has_moved = steps(self) != before;
        if has_moved {
            self.context.request_repaint();
        }
        has_moved
    }

    /// Brings the theme, the zoom and the title into line with the state.
    fn apply_theme(&mut self) -> &'static Theme {
        let (context, preferences) = (&self.context, &self.settings.preferences);
        let theme = match preferences.appearance {
            _ if self.screen == Screen::Presentation => Theme::PROJECTOR,
            Appearance::Dark => Theme::DARK,
            Appearance::System if context.system_theme() == Some(egui::Theme::Dark) => Theme::DARK,
            _ => Theme::LIGHT,
        };
        self.window.set_theme(context, theme);
        let fitted =
            (context.content_rect().size() * context.zoom_factor() / PRESENTATION_SIZE).min_elem().max(1.0);
        let zoom =
            preferences.zoom.clamp(0.5, 3.0) * if self.screen == Screen::Presentation { fitted } else { 1.0 };
        if (zoom - context.zoom_factor()).abs() > 0.02 {
            context.set_zoom_factor(zoom);
        }
        let title = format!("{} — {APP_NAME}", self.workspace.document().title(self.locale()));
        self.window.set_title(context, title);
        theme
    }

    /// Runs while the window is hidden too, so a minimised program goes on.
    pub(super) fn update(&mut self) {
        let is_new_input = self.window.take_new_input(&self.context);
        for action in self.take_input_events(is_new_input) {
            self.apply(action);
        }
        if is_new_input
            && !self.dialogs.is_asking()
            && let Some(request) = window::take_open_request(&self.context)
        {
            self.handle_open_request(request);
        }
        self.tools.grading.iter_mut().for_each(Grading::poll);
        self.poll_dialog();
        self.write_finished_exports();
        self.watch_the_disk();
        self.build_when_typing_rests();
        if !self.workspace.is_behind() {
            self.refresh_comparison();
        }
        // A click on Pause must not wait for another slice of the run.
        if is_new_input && self.context.input(|input| input.pointer.any_released()) {
            self.context.request_repaint();
        } else {
            self.advance_the_run();
        }
        self.save_drives_at_rest();
        match self.persistence.due_at().map(|due| due - self.now()) {
            Some(..=0.0) => self.store(),
            Some(wait) => self.context.request_repaint_after_secs(wait as f32),
            None => {}
        }
    }

    pub(super) fn draw(&mut self, ui: &mut egui::Ui) {
        let theme = self.apply_theme();
        let preferences = self.settings.preferences.clone();
        let env = Env {
            theme,
            locale: self.locale(),
            abilities: ABILITIES,
            preferences: &preferences,
            is_run_checked: self.workspace.options().machine.check,
            actions: Default::default(),
        };
        let content = Content {
            screen: self.screen,
            workspace: &self.workspace,
            tools: &self.tools,
            recent: &self.settings.recent,
            has_orphan_draft: self.persistence.has_orphan_draft(),
        };
        self.panes.editor.is_covered = self.dialogs.is_asking() || self.panes.has_windows();
        layout::show(ui, &env, content, &mut self.panes);
        self.dialogs.show(ui, &env, self.workspace.document());
        self.panes.was_typing = self.context.text_edit_focused() || self.panes.keyboard.has_keys;
        for action in env.actions.into_inner() {
            self.apply(action);
            self.context.request_repaint();
        }
    }
}

impl eframe::App for App {
    fn logic(&mut self, _context: &egui::Context, frame: &mut eframe::Frame) {
        self.update();
        self.open_wanted_dialog(frame);
    }

    fn ui(&mut self, ui: &mut egui::Ui, _frame: &mut eframe::Frame) {
        fit_to_the_screen(ui.ctx());
        self.draw(ui);
    }

    fn raw_input_hook(&mut self, _context: &egui::Context, input: &mut egui::RawInput) {
        self.window.set_clock(input.time.unwrap_or_default());
    }

    fn on_exit(&mut self, _gl: Option<&eframe::glow::Context>) {
        self.store_progress();
        // A browser calls this before a reload, which has to find the tools stored, and which the user may cancel.
        if ABILITIES.quits {
            self.tools = Default::default();
        }
        self.save_drives();
        self.store();
    }
}

impl Drop for App {
    fn drop(&mut self) {
        if is_panicking() {
            self.store();
        }
    }
}

/// On a small laptop, the title bar and the task bar would push the timeline off the screen.
fn fit_to_the_screen(context: &egui::Context) {
    const BARS: f32 = 80.0;
    // The window is hidden for its first frame, and a hidden window cannot be maximised.
    match context.cumulative_frame_nr() {
        0 => context.request_repaint(),
        1 => {
            let (screen, is_full) =
                context.input(|input| (input.viewport().monitor_size, input.viewport().fullscreen));
            // The toolkit brings back the full screen of a presentation that was quit.
            if is_full == Some(true) {
                context.send_viewport_cmd(ViewportCommand::Fullscreen(false));
            } else if screen.is_some_and(|screen| context.content_rect().height() + BARS > screen.y) {
                context.send_viewport_cmd(ViewportCommand::Maximized(true));
            }
        }
        _ => {}
    }
}
