//! The windows that float above the tabs.

use egui::Ui;

use super::action::Env;
use super::chrome::{guide, help, legend};
use super::compile::link_map;
use super::debug::{breakpoints, lesson};
use super::model::{Tools, Workspace};
use super::pane_states::{PaneStates, Window};
use super::theme;
use super::tools::{comparison, compiler_test, vm_test};

pub fn show(ui: &Ui, env: &Env<'_>, workspace: &Workspace, tools: &Tools, states: &mut PaneStates) {
    let screen = ui.ctx().content_rect();
    for window in states.windows.clone() {
        let (title, size) = match window {
            Window::Breakpoints => ("title-breakpoints", [620.0, 260.0]),
            Window::Figure => ("title-figure", [1300.0, 660.0]),
            Window::Comparison => ("title-comparison", [820.0, 540.0]),
            Window::CompilerTest => ("title-compiler-test", [1080.0, 580.0]),
            Window::VmTest => ("title-vm-test", [1080.0, 580.0]),
            Window::LinkMap => ("title-link-map", [640.0, 320.0]),
            Window::Guide => ("command-guide", [860.0, 620.0]),
            Window::Legend => ("command-legend", [740.0, 570.0]),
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
                Window::Figure => {
                    lesson::pins::show(ui, env, workspace, states.memory.stack_room(), &mut states.figure)
                }
                Window::Comparison => comparison::show(ui, env, workspace),
                Window::CompilerTest => {
                    compiler_test::show(ui, env, tools.compiler_test.as_ref(), &mut states.compiler_test)
                }
                Window::VmTest => {
                    if let Some(test) = &tools.vm_test {
                        vm_test::show(ui, env, test, &mut states.vm_test);
                    }
                }
                Window::LinkMap => link_map::show(ui, env, workspace),
                Window::Guide => guide::show(ui, env, &mut states.guide),
                Window::Legend => legend::show(ui, env),
                Window::Help => help::show(ui, env, workspace.document().kind, &mut states.help_tab),
            });
        if !is_open {
            states.toggle(window);
        }
    }
}
