//! One file a pane. None asks which machine it is drawing.

mod animation;
mod breakpoints;
pub mod calls;
mod comparison;
pub mod devices;
pub mod editor;
pub mod explanation;
pub mod figure;
pub mod grades;
mod gutter;
mod help;
pub mod input;
pub mod listing;
pub mod memory;
pub mod menus;
pub mod notice;
pub mod output;
pub mod phases;
pub mod problems;
pub mod question;
pub mod source;
mod stack;
mod table;
pub mod timeline;
pub mod toolbar;

use egui::{Response, Ui};
use mvd_debugger::Motion;
use mvd_machine::Place;
use mvd_source::Message;

use super::action::{Action, Env};
use super::model::{Session, Workspace};
use super::theme;

/// What floats above the tabs.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Window {
    Breakpoints,
    Figure,
    Help,
    Comparison,
    Grades,
}

/// What panes keep from frame to frame: text being typed, tabs, and caches.
#[derive(Default)]
pub struct PaneStates {
    pub editor: editor::State,
    pub phases: phases::State,
    pub memory: memory::State,
    pub input: input::State,
    pub timeline: timeline::State,
    pub figure: figure::State,
    pub breakpoint_to_focus: Option<usize>,
    pub devices: devices::State,
    pub grades: grades::State,
    /// Escape leaves a text field before it closes anything.
    pub was_typing: bool,
    pub last_store_problem: Option<Message>,
    windows: Vec<Window>,
}

impl PaneStates {
    pub fn open(&mut self, window: Window) {
        self.windows.retain(|&other| other != window);
        self.windows.push(window);
    }

    pub fn toggle(&mut self, window: Window) {
        if self.is_open(window) { self.windows.retain(|&other| other != window) } else { self.open(window) }
    }

    pub fn is_open(&self, window: Window) -> bool {
        self.windows.contains(&window)
    }

    pub fn close_windows(&mut self) {
        self.windows.clear();
    }

    pub fn close_a_window(&mut self) -> bool {
        self.windows.pop().is_some()
    }

    pub fn forget_document(&mut self) {
        (self.editor, self.memory, self.timeline, self.figure) = Default::default();
        self.input.edited = None;
        self.input.problem = None;
        self.windows.retain(|&window| window != Window::Comparison);
    }
}

pub fn show_windows(ui: &Ui, env: &Env<'_>, workspace: &Workspace, states: &mut PaneStates) {
    let screen = ui.ctx().content_rect();
    for window in states.windows.clone() {
        let (title, size) = match window {
            Window::Breakpoints => ("title-breakpoints", [620.0, 260.0]),
            Window::Figure => ("title-figure", [1300.0, 480.0]),
            Window::Comparison => ("title-comparison", [720.0, 540.0]),
            Window::Grades => ("title-grades", [1040.0, 520.0]),
            Window::Help => ("command-help", [1040.0, 560.0]),
        };
        let mut is_open = true;
        let largest = screen.size() - egui::vec2(56.0, 96.0);
        let size = egui::Vec2::from(size).min(largest);
        egui::Window::new(egui::RichText::new(env.locale.text(title)).font(theme::strong(14.0)))
            .id(egui::Id::unique(title))
            .open(&mut is_open)
            .collapsible(false)
            .default_size(size)
            .max_size(largest)
            .default_pos(screen.center() - size / 2.0 - egui::vec2(14.0, 30.0))
            .show(ui.ctx(), |ui| match window {
                Window::Breakpoints => {
                    breakpoints::show(ui, env, workspace, states.breakpoint_to_focus.take());
                }
                Window::Figure => figure::show(ui, env, workspace, &mut states.figure),
                Window::Comparison => comparison::show(ui, env, workspace),
                Window::Grades => grades::show(ui, env, &mut states.grades),
                Window::Help => help::show(ui, env, workspace.document.kind),
            });
        if !is_open {
            states.toggle(window);
        }
    }
}

/// `M[3]`, or a register's name.
pub fn place_name(session: &Session, place: Place) -> String {
    let definition = session.machine().definition();
    match place {
        Place::Cell(address) => {
            format!("{}[{}]", definition.memory_name, definition.notation.address(address))
        }
        Place::Register(index) => {
            session.scene.registers.get(index).map(|register| register.name.to_owned()).unwrap_or_default()
        }
    }
}

/// What can be asked of any cell or register: a click opens the menu.
fn offer_questions(response: &Response, env: &Env<'_>, workspace: &Workspace, place: Place) {
    let items = |ui: &mut Ui| {
        let item = |ui: &mut Ui, label: &str, action| {
            if ui.button(env.locale.text(label)).clicked() {
                env.send(action);
            }
        };
        item(ui, "who-wrote-this", Action::Move(Motion::FindWriter(place)));
        if let Place::Cell(address) = place {
            item(
                ui,
                if workspace.watches.contains(&address) { "stop-watching" } else { "watch" },
                Action::ToggleWatch(address),
            );
        }
        item(ui, "change-value", Action::AskValue(place));
    };
    let is_clicked = response.clicked() || response.secondary_clicked();
    egui::Popup::menu(response)
        .open_memory(is_clicked.then_some(egui::SetOpenCommand::Bool(true)))
        .at_pointer_fixed()
        .show(items);
}
