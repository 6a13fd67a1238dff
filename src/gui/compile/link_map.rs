//! Where the linker put each module, and the names that join them.

use egui::{Align2, Grid, Rect, RichText, ScrollArea, Stroke, StrokeKind, Ui, vec2};
use mvd_machine::LinkedModule;

use crate::gui::action::{Action, Env};
use crate::gui::model::{Session, Workspace};
use crate::gui::theme;
use crate::gui::widgets::TextPainter;
use crate::workbench::locale::say;
use crate::workbench::program::Location;

const MAX_NAMES: usize = 200;

pub fn show(ui: &mut Ui, env: &Env<'_>, workspace: &Workspace) {
    let Some(session) = workspace.session().filter(|session| !session.machine().link_map().is_empty()) else {
        ui.weak(env.locale.text(if workspace.session().is_some() {
            "link-map-empty"
        } else {
            "link-map-has-errors"
        }));
        return;
    };
    memory_bar(ui, env, session);
    ui.add_space(6.0);
    let width = ((ui.available_width() - 330.0) / 2.0).max(110.0);
    ScrollArea::both().auto_shrink(false).show(ui, |ui| {
        ui.style_mut().wrap_mode = Some(egui::TextWrapMode::Extend);
        Grid::new("modules").spacing([18.0, 8.0]).show(ui, |ui| {
            for heading in ["column-module", "column-addresses", "column-exports", "column-imports"] {
                ui.label(RichText::new(env.locale.text(heading)).size(11.5).color(env.theme.muted));
            }
            ui.end_row();
            for (file, module) in session.machine().link_map().iter().enumerate() {
                row(ui, env, session, (file, module), width);
                ui.end_row();
            }
        });
    });
}

fn name_of(session: &Session, file: usize) -> String {
    session.program.sources.files.get(file).map(|file| file.name()).unwrap_or_default()
}

/// The memory in use, from left to right.
fn memory_bar(ui: &mut Ui, env: &Env<'_>, session: &Session) {
    let modules = session.machine().link_map();
    let notation = session.machine().definition().notation;
    let end =
        modules.iter().flat_map(|module| &module.stretches).map(|stretch| stretch.end).max().unwrap_or(1);
    let (_, place) = ui.allocate_space(vec2(ui.available_width(), 46.0));
    let bar = place.with_max_y(place.top() + 28.0);
    let painter = ui.painter();
    let x = |address: usize| bar.left() + bar.width() * address as f32 / end as f32;
    painter.rect_filled(bar, 4, env.theme.canvas);
    for (file, module) in modules.iter().enumerate() {
        let band = env.theme.band(file + 1);
        for stretch in &module.stretches {
            let rect = Rect::from_x_y_ranges(
                x(stretch.start)..=x(stretch.end).max(x(stretch.start) + 3.0),
                bar.y_range(),
            );
            painter.rect(rect, 4, band.fill, Stroke::new(1.0, band.ink), StrokeKind::Inside);
            TextPainter(theme::strong(12.0), band.ink).paint(
                painter,
                rect.center(),
                Align2::CENTER_CENTER,
                rect.width() - 8.0,
                &name_of(session, file),
            );
        }
    }
    let ink = TextPainter(theme::code(11.0), env.theme.muted);
    ink.paint(painter, place.left_bottom(), Align2::LEFT_BOTTOM, f32::INFINITY, &notation.address(0));
    ink.paint(painter, place.right_bottom(), Align2::RIGHT_BOTTOM, f32::INFINITY, &notation.address(end - 1));
}

fn row(ui: &mut Ui, env: &Env<'_>, session: &Session, (file, module): (usize, &LinkedModule), width: f32) {
    let notation = session.machine().definition().notation;
    let name =
        RichText::new(name_of(session, file)).font(theme::strong(13.0)).color(env.theme.band(file + 1).ink);
    if ui.vertical(|ui| ui.link(name)).inner.clicked() && file < session.program.sources.files.len() {
        env.send(Action::Reveal(Location { file, ..Location::default() }));
    }
    ui.vertical(|ui| {
        ui.spacing_mut().item_spacing.y = 1.0;
        for stretch in module.stretches.iter().take(MAX_NAMES) {
            ui.monospace(format!(
                "{}–{}",
                notation.address(stretch.start),
                notation.address(stretch.end - 1)
            ));
        }
        let placing = module.origin.map_or(env.locale.text("module-absolute"), |origin| {
            say!(env.locale, "module-relocated", origin = notation.address(origin))
        });
        ui.label(RichText::new(placing).size(11.5).color(env.theme.muted));
    });
    let wrapped = |ui: &mut Ui, names: &dyn Fn(&mut Ui)| {
        ui.vertical(|ui| {
            ui.set_width(width);
            ui.horizontal_wrapped(|ui| {
                ui.spacing_mut().item_spacing = vec2(14.0, 1.0);
                names(ui);
            });
        });
    };
    wrapped(ui, &|ui| {
        for (name, address) in module.exports.iter().take(MAX_NAMES) {
            let link = ui.link(RichText::new(format!("{name} = {}", notation.address(*address))).monospace());
            if link.clicked()
                && let Some(at) = session.program.location_at(*address)
            {
                env.send(Action::Reveal(at));
            }
        }
    });
    wrapped(ui, &|ui| {
        for name in module.imports.iter().take(MAX_NAMES) {
            ui.monospace(name);
        }
    });
}
