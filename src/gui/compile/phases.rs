//! The pane beside the editor, with a tab for the result of each phase of the compiler.

use egui::{ComboBox, Rect, Ui};

use super::phase_table::PhaseTable;
use super::{caret_line, editor};
use crate::gui::action::Env;
use crate::gui::chrome::help;
use crate::gui::model::Workspace;
use crate::gui::widgets::{Axis, card, placeholder, small_button, split, tab_bar};
use crate::platform::stored::CodeStyle;
use crate::workbench::locale::Locale;
use crate::workbench::program::Analysis;

/// The tabs, each with the code of its label. The first shows the generated code, which needs no analysis.
const PHASES: [(Option<Analysis>, &str); 4] = [
    (None, "phase-code"),
    (Some(Analysis::Tokens), "phase-tokens"),
    (Some(Analysis::Tree), "phase-tree"),
    (Some(Analysis::Symbols), "phase-symbols"),
];

/// In a narrower header the menu of styles would cover the tabs, so it goes under them.
const ROOM_FOR_STYLES: f32 = 480.0;
/// A lower pane has no room for the summary of the caret's line under it.
const ROOM_FOR_LINE: f32 = 380.0;

#[derive(Default)]
pub struct State {
    /// An index into [`PHASES`].
    phase: usize,
    /// The table that is shown, with the build, the phase and the language that it was made for.
    table: Option<((u64, usize, Locale), PhaseTable)>,
    caret_line: caret_line::State,
}

pub fn show(
    ui: &mut Ui,
    env: &Env<'_>,
    rect: Rect,
    workspace: &Workspace,
    state: &mut State,
    editor: &mut editor::State,
) {
    let kind = workspace.document().kind;
    editor.linked = None;
    if kind.product().is_none() {
        let (_, mut ui) = card(ui, env, rect, "phases", &env.locale.text("title-listing"));
        egui::ScrollArea::both()
            .auto_shrink(false)
            .content_margin(11)
            .show(&mut ui, |ui| help::instructions(ui, env, kind.machine()));
    } else if kind.language().is_some_and(|language| language.has_steps()) && rect.height() >= ROOM_FOR_LINE {
        let [phases, line] = split(ui, "phases", rect, Axis::Rows, [76.0, 24.0]);
        show_phases(ui, env, phases, workspace, state, editor);
        caret_line::show(ui, env, line, workspace, &mut state.caret_line);
    } else {
        show_phases(ui, env, rect, workspace, state, editor);
    }
}

fn show_phases(
    ui: &mut Ui,
    env: &Env<'_>,
    rect: Rect,
    workspace: &Workspace,
    state: &mut State,
    editor: &mut editor::State,
) {
    let language = workspace.document().kind.language();
    let (mut header, mut ui) = card(ui, env, rect, "phases", "");
    let is_copy_asked = small_button(&mut header, env, "steps-copy-list", "steps-copy");
    if state.phase == 0 && language.is_some_and(|language| language.has_styles) {
        if header.available_width() >= ROOM_FOR_STYLES {
            style_menu(&mut header, env);
        } else {
            let margin = egui::Margin { left: 10, right: 10, top: 5, bottom: 0 };
            egui::Frame::NONE.inner_margin(margin).show(&mut ui, |ui| style_menu(ui, env));
        }
    }
    let phases = if language.is_some() { &PHASES[..] } else { &PHASES[..1] };
    let labels: Vec<_> = phases.iter().map(|(_, label)| env.locale.text(label)).collect();
    let selected = state.phase.min(phases.len() - 1);
    state.phase = tab_bar(&mut header, env, &labels, selected).unwrap_or(selected);

    let (analysis, _) = phases[state.phase];
    let key = (workspace.build_serial(), state.phase, env.locale);
    state.table.take_if(|(cached, _)| *cached != key);
    let (_, table) = state.table.get_or_insert_with(|| match analysis {
        Some(analysis) => (key, PhaseTable::of_analysis(analysis, workspace, env.locale)),
        None => (key, workspace.session().map(PhaseTable::of_code).unwrap_or_default()),
    });
    if table.is_empty() {
        let why = if analysis.is_none() { "no-code-yet" } else { "nothing-yet" };
        return placeholder(&mut ui, env, &env.locale.text(why));
    }
    if is_copy_asked {
        ui.ctx().copy_text(table.as_text());
    }
    ui.push_id(state.phase, |ui| editor.linked = table.show(ui, env, workspace));
}

fn style_menu(ui: &mut Ui, env: &Env<'_>) {
    let name =
        |style| env.locale.text(if style == CodeStyle::Course { "style-course" } else { "style-handout" });
    let menu =
        ComboBox::from_id_salt("style").selected_text(name(env.preferences.code_style)).show_ui(ui, |ui| {
            for style in [CodeStyle::Handout, CodeStyle::Course] {
                if ui.selectable_label(style == env.preferences.code_style, name(style)).clicked() {
                    env.prefer(|preferences| preferences.code_style = style);
                }
            }
        });
    ui.ctx().accesskit_node_builder(menu.response.id, |node| node.set_label(env.locale.text("code-style")));
}
