use egui::{Align2, Button, MenuBar, Ui};

use crate::gui::action::{Action, Departure, Env};
use crate::gui::app::App;
use crate::gui::command::Command;
use crate::gui::model::{Appearance, Document, Origin, Preferences};
use crate::gui::theme;
use crate::gui::widgets::Ink;
use crate::kind::Kind;
use crate::locale::{Locale, say};
use crate::samples::Sample;

const MOST_RECENT_SHOWN: usize = 10;

/// The file's name, with a dot while it has unsaved text.
pub fn document_title(document: &Document, locale: Locale) -> String {
    format!("{}{}", document.origin.name(locale), if document.is_modified() { " •" } else { "" })
}

pub fn show(ui: &mut Ui, env: &Env<'_>, app: &App) {
    let locale = env.locale;
    MenuBar::new().ui(ui, |ui| {
        ui.spacing_mut().button_padding.x = 7.0;
        let mut menu = |title: &str, items: &dyn Fn(&mut Ui)| {
            ui.menu_button(locale.text(title), |ui| {
                ui.spacing_mut().item_spacing.y = 2.0;
                egui::ScrollArea::vertical()
                    .max_height(ui.ctx().content_rect().height() - 60.0)
                    .min_scrolled_height(700.0)
                    .show(ui, items);
            });
        };
        menu("menu-file", &|ui| file(ui, env, app));
        menu("menu-run", &|ui| run(ui, env));
        menu("menu-view", &|ui| view(ui, env));
        menu("menu-examples", &|ui| examples(ui, env));
        menu("menu-help", &|ui| {
            items(ui, env, &[Command::Help]);
            ui.weak(format!("{} {}", crate::gui::APP_NAME, env!("CARGO_PKG_VERSION")));
        });
        warnings(ui, env, app);
        let document = &app.workspace.document;
        let free = ui.available_rect_before_wrap();
        let target = document
            .kind
            .language()
            .map(|_| format!(" → {}", locale.say(&document.kind.code().name())))
            .unwrap_or_default();
        let title =
            format!("{}  ·  {}{target}", document_title(document, locale), locale.say(&document.kind.name()));
        let centre = ui.max_rect().center().x.max(free.left() + (free.width() / 2.0).min(160.0));
        let room = 2.0 * (centre - free.left());
        Ink(theme::text(13.0), env.theme.muted).paint(
            ui.painter(),
            egui::pos2(centre, free.center().y),
            Align2::CENTER_CENTER,
            room,
            &title,
        );
    });
}

/// Warnings do not stop a run, so the Debug tab has to point them out.
fn warnings(ui: &mut Ui, env: &Env<'_>, app: &App) {
    let diagnostics = &app.workspace.diagnostics;
    let Some(first) = diagnostics.first().filter(|_| app.workspace.session.is_some()) else { return };
    let label = egui::RichText::new(say!(env.locale, "status-warnings", count = diagnostics.len()))
        .font(theme::strong(12.0))
        .color(env.theme.warning);
    let button = Button::new(label).fill(env.theme.warning_fill).corner_radius(11);
    let row = ui.max_rect();
    if ui
        .place(row.with_min_x(row.right() - 96.0), button)
        .on_hover_text(env.locale.say(&first.with_its_hint()))
        .clicked()
    {
        env.send(Action::Reveal(first.span));
    }
}

fn items(ui: &mut Ui, env: &Env<'_>, commands: &[Command]) {
    for &command in commands {
        let preferences = env.preferences;
        let is_on = match command {
            Command::BySourceLine => preferences.steps_by_source_line,
            Command::Check => preferences.checks_while_running,
            Command::FlipStack => preferences.flips_stack,
            Command::Animate => preferences.animates,
            _ => false,
        };
        let label = format!("{}{}", env.locale.text(command.label()), if is_on { "  ✓" } else { "" });
        if ui.add(Button::new(label).shortcut_text(command.hint())).clicked() {
            env.send(Action::Command(command));
        }
    }
}

fn groups(ui: &mut Ui, env: &Env<'_>, groups: &[&[Command]]) {
    for (index, group) in groups.iter().enumerate() {
        if index > 0 {
            ui.separator();
        }
        items(ui, env, group);
    }
}

fn leave_item(ui: &mut Ui, env: &Env<'_>, button: Button<'_>, departure: Departure) {
    if ui.add(button.wrap_mode(egui::TextWrapMode::Extend)).clicked() {
        env.send(Action::Leave(departure));
    }
}

fn file(ui: &mut Ui, env: &Env<'_>, app: &App) {
    let locale = env.locale;
    ui.menu_button(locale.text("menu-new"), |ui| {
        for &kind in Kind::ALL {
            leave_item(ui, env, Button::new(locale.say(&kind.name())), Departure::New(kind));
        }
    });
    items(ui, env, &[Command::Open, Command::OpenFolder]);
    let recent: Vec<_> = app
        .settings
        .recent
        .iter()
        .filter_map(|recent| Some((&recent.origin, recent.origin.path()?)))
        .take(MOST_RECENT_SHOWN)
        .collect();
    ui.add_enabled_ui(!recent.is_empty(), |ui| {
        ui.menu_button(locale.text("menu-recent"), |ui| {
            for (origin, path) in recent {
                let folder =
                    path.parent().and_then(|folder| folder.file_name()).unwrap_or_default().to_string_lossy();
                leave_item(
                    ui,
                    env,
                    Button::new(origin.name(locale)).shortcut_text(folder.as_ref()),
                    Departure::Open(origin.clone()),
                );
            }
        });
    });
    if app.has_orphan_draft {
        leave_item(ui, env, Button::new(locale.text("menu-recover")), Departure::Recover);
    }
    groups(ui, env, &[&[], &[Command::Save, Command::SaveAs, Command::ExportCode], &[Command::Quit]]);
}

fn run(ui: &mut Ui, env: &Env<'_>) {
    use Command::*;
    groups(
        ui,
        env,
        &[
            &[Compile, Run, Restart],
            &[Step, StepOver, StepOut, RunToCursor],
            &[Back, BackOver, RunBack, GoToStep],
            &[ToggleBreakpoint, Breakpoints],
            &[BySourceLine, Check],
            &[Compare, Grade],
        ],
    );
}

fn view(ui: &mut Ui, env: &Env<'_>) {
    use Command::*;
    groups(ui, env, &[&[Present, Pin, Figure], &[FlipStack, Animate], &[ZoomIn, ZoomOut, ZoomReset], &[]]);
    let mut chosen: Preferences = env.preferences.clone();
    for (appearance, label) in [
        (Appearance::System, "appearance-system"),
        (Appearance::Light, "appearance-light"),
        (Appearance::Dark, "appearance-dark"),
    ] {
        ui.radio_value(&mut chosen.appearance, appearance, env.locale.text(label));
    }
    ui.separator();
    for locale in [Locale::Portuguese, Locale::English] {
        if ui.radio(env.locale == locale, locale.text("language-name")).clicked() {
            chosen.language = Some(locale);
        }
    }
    if chosen != *env.preferences {
        env.send(Action::Prefer(chosen));
    }
}

fn examples(ui: &mut Ui, env: &Env<'_>) {
    for folder in Sample::ALL.chunk_by(|a, b| a.folder_code() == b.folder_code()) {
        ui.menu_button(env.locale.text(&folder[0].folder_code()), |ui| {
            for sample in folder {
                let button =
                    Button::new(env.locale.text(&sample.title_code())).shortcut_text(sample.file_name());
                leave_item(ui, env, button, Departure::Open(Origin::Sample(sample.path.to_owned())));
            }
        });
    }
}
