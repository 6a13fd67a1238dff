//! The current machine's instructions, and the keys.

use egui::{Grid, RichText, ScrollArea, Ui};
use mvd_machine::Definition;

use crate::gui::action::Env;
use crate::gui::command::{Command, spell};
use crate::gui::theme;
use crate::kind::Kind;
use crate::locale::say;

const MNEMONIC_WIDTH: f32 = 150.0;

pub fn show(ui: &mut Ui, env: &Env<'_>, kind: Kind) {
    let size = ui.available_size();
    ui.horizontal_top(|ui| {
        let mut column = |id: &str, share: f32, title: String, content: &dyn Fn(&mut Ui)| {
            ui.allocate_ui_with_layout(
                egui::vec2(size.x * share - 6.0, size.y),
                egui::Layout::top_down(egui::Align::Min),
                |ui| {
                    ui.label(RichText::new(title).font(theme::strong(13.5)));
                    ScrollArea::both().id_salt(id).auto_shrink(false).show(ui, content);
                },
            );
        };
        column(
            "instructions",
            0.66,
            say!(env.locale, "instructions-of", machine = kind.code().name()),
            &|ui| {
                instructions(ui, env, kind.machine());
            },
        );
        column("keys", 0.34, env.locale.text("shortcuts"), &|ui| shortcuts(ui, env));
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
