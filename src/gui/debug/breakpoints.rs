//! The list of all breakpoints and watchpoints, where they can be edited and removed.

use egui::{DragValue, RichText, ScrollArea, TextEdit, Ui};
use mvd_machine::Place;

use super::places::place_name;
use crate::gui::action::{Action, Env};
use crate::gui::model::Workspace;
use crate::gui::theme;
use crate::gui::widgets::prose;
use crate::workbench::locale::say;

pub fn show(ui: &mut Ui, env: &Env<'_>, workspace: &Workspace, to_focus: Option<usize>) {
    ScrollArea::vertical().auto_shrink(false).show(ui, |ui| {
        if workspace.breakpoints().is_empty() && workspace.watches().is_empty() {
            ui.weak(env.locale.text("no-breakpoints"));
        }
        for index in 0..workspace.breakpoints().len() {
            ui.push_id(index, |ui| breakpoint(ui, env, workspace, index, to_focus == Some(index)));
            ui.separator();
        }
        let Some(session) = workspace.session() else { return };
        for &address in workspace.watches() {
            ui.horizontal(|ui| {
                ui.label(say!(env.locale, "watching", cell = place_name(session, Place::Cell(address))));
                if ui.button(env.locale.text("button-remove")).clicked() {
                    env.send(Action::ToggleWatch(address));
                }
            });
        }
    });
}

fn breakpoint(ui: &mut Ui, env: &Env<'_>, workspace: &Workspace, index: usize, wants_focus: bool) {
    let locale = env.locale;
    let placement = &workspace.placements()[index];
    let mut breakpoint = workspace.breakpoints()[index].clone();
    let mut is_active = !breakpoint.is_muted;
    let mut first_hit = breakpoint.skipped_hits.saturating_add(1);
    ui.horizontal(|ui| {
        let line = breakpoint
            .file
            .as_ref()
            .map_or(breakpoint.line.to_string(), |file| format!("{} ({file})", breakpoint.line));
        ui.checkbox(&mut is_active, say!(locale, "line-number", line = line));
        let code = workspace
            .session()
            .zip(placement.address)
            .and_then(|(session, address)| session.machine().disassemble(address));
        let is_on_an_instruction = breakpoint.instruction.is_some() || breakpoint.line == 0;
        let text = match code {
            Some(code) if is_on_an_instruction => format!("{code}   {}", breakpoint.line_text),
            _ => breakpoint.line_text.clone(),
        };
        ui.add(egui::Label::new(RichText::new(text).monospace().color(env.theme.muted)).truncate());
    });
    ui.horizontal(|ui| {
        let label = ui.label(locale.text("condition"));
        let field = ui
            .add(
                TextEdit::singleline(&mut breakpoint.condition)
                    .font(theme::code(13.0))
                    .hint_text(locale.text("condition-hint"))
                    .desired_width(190.0),
            )
            .labelled_by(label.id);
        if wants_focus {
            field.request_focus();
        }
        let label = ui.label(locale.text("from-hit"));
        ui.add(DragValue::new(&mut first_hit).range(1..=u32::MAX).speed(0.1)).labelled_by(label.id);
        if ui.button(locale.text("button-remove")).clicked() {
            env.send(Action::RemoveBreakpoint(index));
        }
    });
    if let Some(problem) = &placement.problem {
        ui.label(prose(&locale.say(problem), 12.5, env.theme.error));
    }
    breakpoint.is_muted = !is_active;
    breakpoint.skipped_hits = first_hit - 1;
    if breakpoint != workspace.breakpoints()[index] {
        env.send(Action::ChangeBreakpoint(index, breakpoint));
    }
}
