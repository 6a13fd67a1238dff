//! The help window: the current machine's instructions, each language's syntax, and the keyboard shortcuts.

use egui::{Grid, RichText, ScrollArea, Ui};
use mvd_machine::Definition;
use mvd_source::Span;

use crate::gui::action::Env;
use crate::gui::command::{Command, spell};
use crate::gui::theme;
use crate::gui::widgets::{coloured_line, tab_bar};
use crate::workbench::kind::Kind;
use crate::workbench::locale::say;
use crate::workbench::samples::in_language;

const MNEMONIC_WIDTH: f32 = 150.0;

/// The first page lists the instructions of the open file's machine. A page for each language follows,
/// starting with the file's own.
pub fn show(ui: &mut Ui, env: &Env<'_>, kind: Kind, page: &mut usize) {
    let mut tours: Vec<_> = Kind::ALL.iter().filter_map(|&other| Some((other, other.syntax.tour?))).collect();
    tours.sort_by_key(|&(other, _)| (other != kind, other.code() != kind.code()));
    let first = say!(env.locale, "instructions-of", machine = kind.code().name());
    let titles: Vec<_> =
        [first].into_iter().chain(tours.iter().map(|(other, _)| env.locale.say(&other.name()))).collect();
    let size = ui.available_size();
    let column = |share: f32| egui::vec2(size.x * share - 6.0, size.y);
    let downward = egui::Layout::top_down(egui::Align::Min);
    ui.horizontal_top(|ui| {
        ui.allocate_ui_with_layout(column(0.64), downward, |ui| {
            ui.horizontal(|ui| *page = tab_bar(ui, env, &titles, *page).unwrap_or(*page));
            ScrollArea::both().id_salt(*page).auto_shrink(false).show(ui, |ui| {
                match page.checked_sub(1).map(|index| tours[index]) {
                    Some((language, tour)) => {
                        let text = in_language(tour, env.locale);
                        let job = coloured_line(
                            &text,
                            Span::new(0, text.len()),
                            &language.highlight(&text),
                            env.theme,
                        );
                        ui.add(egui::Label::new(job).selectable(true).extend());
                    }
                    None => instructions(ui, env, kind.machine()),
                }
            });
        });
        ui.allocate_ui_with_layout(column(0.36), downward, |ui| {
            ui.label(RichText::new(env.locale.text("shortcuts")).font(theme::strong(13.5)));
            ScrollArea::both().id_salt("keys").auto_shrink(false).show(ui, |ui| shortcuts(ui, env));
        });
    });
}

pub fn instructions(ui: &mut Ui, env: &Env<'_>, machine: &Definition) {
    let width = ui.available_width();
    let is_wide = width > 660.0;
    Grid::new("instructions")
        .num_columns(if is_wide { 3 } else { 2 })
        .striped(true)
        .spacing([14.0, 3.0])
        .show(ui, |ui| {
            for info in machine.instructions {
                ui.label(
                    RichText::new(format!("{} {}", info.mnemonic, info.operands))
                        .font(theme::strong_code(12.5)),
                );
                let summary = RichText::new(env.locale.text(info.summary)).size(12.5);
                let formula = RichText::new(env.locale.text(info.formula))
                    .font(theme::code(11.5))
                    .color(env.theme.muted);
                let describe = |ui: &mut Ui| {
                    ui.spacing_mut().item_spacing.y = 0.0;
                    ui.label(summary);
                    ui.label(formula);
                };
                if is_wide {
                    describe(ui);
                } else {
                    ui.vertical(|ui| {
                        ui.set_width((width - MNEMONIC_WIDTH).max(MNEMONIC_WIDTH));
                        describe(ui);
                    });
                }
                ui.end_row();
            }
        });
}

fn shortcuts(ui: &mut Ui, env: &Env<'_>) {
    Grid::new("keys").striped(true).spacing([14.0, 3.0]).show(ui, |ui| {
        for command in Command::ALL.iter().filter(|command| !command.shortcuts().is_empty()) {
            let shown =
                if *command == Command::ZoomIn { &command.shortcuts()[..1] } else { command.shortcuts() };
            ui.label(RichText::new(env.locale.text(command.label())).size(12.5));
            ui.label(
                RichText::new(shown.iter().map(spell).collect::<Vec<_>>().join("  "))
                    .size(12.0)
                    .color(env.theme.muted),
            );
            ui.end_row();
        }
    });
}
