use super::chrome::guide;
use super::command::Command;
use super::compile::{editor, phases, steps};
use super::debug::io::{devices, input, keyboard};
use super::debug::lesson::figure;
use super::debug::{memory, timeline, variables};
use super::tools::{compiler_test, grades, vm_test};

/// What floats above the tabs.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Window {
    Breakpoints,
    Figure,
    Help,
    Legend,
    Guide,
    Comparison,
    CompilerTest,
    VmTest,
    LinkMap,
}

/// What panes keep from frame to frame: text being typed, tabs, and caches.
#[derive(Default)]
pub struct PaneStates {
    pub editor: editor::State,
    /// When typing will have rested long enough to build a long text.
    pub build_at: f64,
    pub phases: phases::State,
    pub compiler_steps: steps::State,
    pub memory: memory::State,
    pub variables: variables::State,
    /// Which pane a narrow window has in its first column.
    pub narrow_tab: usize,
    /// Whether a low window has the disks or the console in its last.
    pub world_tab: usize,
    /// Whether a phone has the memory or the input and output in its lower pane.
    pub phone_tab: usize,
    pub input: input::State,
    pub timeline: timeline::State,
    pub figure: figure::State,
    /// Whether the Debug tab has the bar with the captions of the pins.
    pub is_lesson_shown: bool,
    pub guide: guide::State,
    pub help_tab: usize,
    pub breakpoint_to_focus: Option<usize>,
    pub devices: devices::State,
    pub keyboard: keyboard::State,
    pub grades: grades::State,
    pub compiler_test: compiler_test::State,
    pub vm_test: vm_test::State,
    /// Escape leaves a text field before it closes anything.
    pub was_typing: bool,
    pub(super) windows: Vec<Window>,
    wheel: f32,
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

    pub fn has_windows(&self) -> bool {
        !self.windows.is_empty()
    }

    /// Ctrl and the wheel zoom the window, a notch at a time.
    pub fn take_wheel_zoom(&mut self, context: &egui::Context) -> Option<Command> {
        const NOTCH: f32 = 30.0;
        let turned = |event: &egui::Event| match *event {
            egui::Event::MouseWheel { unit: egui::MouseWheelUnit::Point, delta, modifiers, .. }
                if modifiers.command =>
            {
                delta.y
            }
            egui::Event::MouseWheel { delta, modifiers, .. } if modifiers.command => delta.y * NOTCH,
            _ => 0.0,
        };
        self.wheel += context.input(|input| input.events.iter().map(turned).sum::<f32>());
        (self.wheel.abs() >= NOTCH)
            .then(|| if std::mem::take(&mut self.wheel) > 0.0 { Command::ZoomIn } else { Command::ZoomOut })
    }

    pub fn close_windows(&mut self) {
        self.windows.clear();
    }

    pub fn close_a_window(&mut self) -> bool {
        self.windows.pop().is_some()
    }

    pub fn forget_document(&mut self) {
        self.is_lesson_shown = false;
        (self.editor, self.memory, self.timeline, self.figure) = Default::default();
        (self.input, self.devices, self.keyboard, self.variables) = Default::default();
        self.windows.retain(|&window| window != Window::Comparison);
    }
}
