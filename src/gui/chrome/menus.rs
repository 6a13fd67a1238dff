use egui::text::{LayoutJob, TextFormat};
use egui::{Align2, Button, Checkbox, Key, MenuBar, Modifiers, Ui};

use crate::gui::action::{Action, Env, Navigation, Screen};
use crate::gui::command::Command;
use crate::gui::model::Workspace;
use crate::gui::theme;
use crate::gui::widgets::{TextPainter, is_phone_width};
use crate::platform::stored::{Appearance, Pane, Preferences, Remembered};
use crate::workbench::kind::Kind;
use crate::workbench::locale::{Locale, say};
use crate::workbench::program::Origin;
use crate::workbench::samples::Sample;

const MAX_RECENT_SHOWN: usize = 10;

/// What the File menu offers to open again.
#[derive(Clone, Copy)]
pub struct Files<'a> {
    pub recent: &'a [Remembered],
    pub has_orphan_draft: bool,
}

pub fn show(ui: &mut Ui, env: &Env<'_>, screen: Screen, workspace: &Workspace, files: Files<'_>) {
    let locale = env.locale;
    MenuBar::new().ui(ui, |ui| {
        ui.spacing_mut().button_padding.x = 7.0;
        if is_phone_width(ui) {
            ui.menu_button(locale.text("menu-all"), |ui| menus(ui, env, workspace, files));
        } else {
            menus(ui, env, workspace, files);
        }
        // The grade book is not about the open program.
        if screen == Screen::Grades {
            return;
        }
        warnings(ui, env, workspace);
        let document = workspace.document();
        let free = ui.available_rect_before_wrap();
        let target = document
            .kind
            .language()
            .map(|_| format!(" → {}", locale.say(&document.kind.code().name())))
            .unwrap_or_default();
        let title = format!("{}  ·  {}{target}", document.title(locale), locale.say(&document.kind.name()));
        let centre = ui.max_rect().center().x.max(free.left() + (free.width() / 2.0).min(160.0));
        let room = 2.0 * (centre - free.left());
        TextPainter(theme::text(13.0), env.theme.muted).paint(
            ui.painter(),
            egui::pos2(centre, free.center().y),
            Align2::CENTER_CENTER,
            room,
            &title,
        );
    });
}

/// The menus side by side in the bar or, on a phone, one under another in a menu of their own.
fn menus(ui: &mut Ui, env: &Env<'_>, workspace: &Workspace, files: Files<'_>) {
    let mut initials = String::new();
    let mut menu = |code: &str, items: &dyn Fn(&mut Ui)| {
        let title = env.locale.text(code);
        let scrolled_items = |ui: &mut Ui| {
            ui.spacing_mut().item_spacing.y = 2.0;
            let height = ui.ctx().content_rect().height() - 50.0;
            egui::ScrollArea::vertical().max_height(height).min_scrolled_height(height).show(ui, items);
        };
        if is_phone_width(ui) {
            ui.menu_button(title, scrolled_items);
            return;
        }
        let (index, letter) = access_letter(&title, &mut initials);
        let is_called = Key::from_name(&letter.to_string())
            .is_some_and(|key| ui.input_mut(|input| input.consume_key(Modifiers::ALT, key)));
        let (button, _) =
            egui::containers::menu::MenuButton::new(underlined(ui, &title, index)).ui(ui, scrolled_items);
        if is_called {
            egui::Popup::open_id(ui.ctx(), egui::Popup::default_response_id(&button));
            button.request_focus();
        }
    };
    menu("menu-file", &|ui| file(ui, env, files, workspace));
    menu("menu-edit", &|ui| edit(ui, env));
    menu("menu-run", &|ui| run(ui, env, workspace));
    menu("menu-test", &|ui| test(ui, env));
    menu("menu-view", &|ui| view(ui, env, workspace));
    menu("menu-examples", &|ui| examples(ui, env));
    menu("menu-help", &|ui| {
        items(ui, env, &[Command::Guide, Command::Legend, Command::Help]);
        ui.weak(format!("{} {}", crate::platform::interface::APP_NAME, env!("CARGO_PKG_VERSION")));
    });
}

/// The first letter of `title` that no earlier menu has, and its offset.
fn access_letter(title: &str, taken: &mut String) -> (usize, char) {
    let mut letters = title.char_indices().map(|(index, letter)| (index, letter.to_ascii_uppercase()));
    let (index, letter) = letters
        .find(|&(_, letter)| letter.is_ascii_uppercase() && !taken.contains(letter))
        .unwrap_or((0, ' '));
    taken.push(letter);
    (index, letter)
}

/// A menu's title, with its letter underlined while Alt is held.
fn underlined(ui: &Ui, title: &str, index: usize) -> LayoutJob {
    let (mut job, format) =
        (LayoutJob::default(), TextFormat::simple(theme::text(13.5), ui.visuals().text_color()));
    let underline = egui::Stroke::new(f32::from(ui.input(|input| input.modifiers.alt)), format.color);
    let end = title.ceil_char_boundary(index + 1);
    job.append(&title[..index], 0.0, format.clone());
    job.append(&title[index..end], 0.0, TextFormat { underline, ..format.clone() });
    job.append(&title[end..], 0.0, format);
    job
}

/// Warnings do not stop a run, so the Debug tab has to point them out.
fn warnings(ui: &mut Ui, env: &Env<'_>, workspace: &Workspace) {
    let problems = workspace.problems();
    let Some(first) = problems.first().filter(|_| workspace.session().is_some()) else { return };
    let label = egui::RichText::new(say!(env.locale, "status-warnings", count = problems.len()))
        .font(theme::strong(12.0))
        .color(env.theme.warning);
    let button = Button::new(label).fill(env.theme.warning_fill).corner_radius(11);
    let row = ui.max_rect();
    if ui
        .place(row.with_min_x(row.right() - 96.0), button)
        .on_hover_text(env.locale.say(&first.with_its_hint()))
        .clicked()
    {
        env.send(Action::Reveal(first.at));
    }
}

fn items(ui: &mut Ui, env: &Env<'_>, commands: &[Command]) {
    for &command in commands.iter().filter(|command| command.is_offered()) {
        let preferences = env.preferences;
        let is_on = match command {
            Command::BySourceLine => Some(preferences.steps_by_source_line),
            Command::IntoOs => Some(preferences.steps_into_os),
            Command::Check => Some(env.is_run_checked),
            Command::TraceTable => Some(preferences.shows_trace),
            Command::FlipStack => Some(preferences.flips_stack),
            Command::Animate => Some(preferences.animates),
            _ => None,
        };
        let label = env.locale.text(command.label());
        let action = Action::Command(command);
        match is_on {
            Some(mut is_on) => {
                let hint = command.hint();
                let row = ui.horizontal(|ui| {
                    ui.add_space(ui.spacing().button_padding.x);
                    square_the_boxes(ui);
                    item(ui, env, Checkbox::new(&mut is_on, label), action);
                });
                let end = egui::pos2(
                    ui.max_rect().right() - ui.spacing().button_padding.x,
                    row.response.rect.center().y,
                );
                TextPainter(theme::text(13.5), ui.visuals().weak_text_color()).right(
                    ui.painter(),
                    end,
                    &hint,
                );
            }
            None => item(ui, env, Button::new(label).shortcut_text(command.hint()), action),
        }
    }
}

/// The rounding of a menu's rows would make a checkbox look like a radio button.
fn square_the_boxes(ui: &mut Ui) {
    let outline = egui::Stroke::new(1.0, ui.visuals().weak_text_color());
    let widgets = &mut ui.visuals_mut().widgets;
    for state in [&mut widgets.inactive, &mut widgets.hovered, &mut widgets.active] {
        state.corner_radius = 2.into();
        state.bg_stroke = outline;
    }
}

/// Whether `command` means anything for the open program.
fn applies(command: Command, workspace: &Workspace) -> bool {
    let kind = workspace.document().kind;
    match command {
        Command::BySourceLine | Command::Compile => kind.language().is_some(),
        Command::IntoOs => {
            workspace.session().is_some_and(|session| !session.machine().listing().built_in().is_empty())
        }
        Command::CompilerSteps => kind.language().is_some_and(|language| language.has_steps()),
        Command::LinkMap => kind.has_modules(),
        Command::AskClass => kind.has_exercises(),
        Command::ExportCode => kind.product().is_some() || kind.has_modules(),
        Command::NextPin | Command::PreviousPin => !workspace.lesson().is_empty(),
        _ => true,
    }
}

/// Like [`groups`], without the commands that do not apply to the open program.
fn groups_for(ui: &mut Ui, env: &Env<'_>, workspace: &Workspace, all: &[&[Command]]) {
    let applicable =
        |group: &&[Command]| group.iter().copied().filter(|&it| applies(it, workspace)).collect();
    let kept: Vec<Vec<_>> = all.iter().map(applicable).collect();
    groups(ui, env, &kept.iter().map(Vec::as_slice).collect::<Vec<_>>());
}

fn groups(ui: &mut Ui, env: &Env<'_>, groups: &[&[Command]]) {
    for (index, group) in groups.iter().enumerate() {
        if index > 0 && (group.is_empty() || group.iter().any(|command| command.is_offered())) {
            ui.separator();
        }
        items(ui, env, group);
    }
}

fn leave_item(ui: &mut Ui, env: &Env<'_>, button: Button<'_>, navigation: Navigation) {
    item(ui, env, button.wrap_mode(egui::TextWrapMode::Extend), Action::Leave(navigation));
}

fn item(ui: &mut Ui, env: &Env<'_>, button: impl egui::Widget, action: Action) {
    let response = ui.add(button);
    if response.gained_focus() {
        response.scroll_to_me(None);
    }
    if response.clicked() {
        env.send(action);
        egui::Popup::close_all(ui.ctx());
    }
}

fn file(ui: &mut Ui, env: &Env<'_>, files: Files<'_>, workspace: &Workspace) {
    let current = workspace.document().kind;
    let locale = env.locale;
    ui.menu_button(locale.text("menu-new"), |ui| {
        for &kind in Kind::ALL {
            let keys = if kind == current { Command::New.hint() } else { String::new() };
            leave_item(
                ui,
                env,
                Button::new(locale.say(&kind.name())).shortcut_text(keys),
                Navigation::New(kind),
            );
        }
    });
    items(ui, env, &[Command::Open, Command::OpenFolder, Command::OpenLink]);
    if env.abilities.follows_files {
        ui.add_enabled_ui(files.recent.iter().any(|recent| recent.origin.path().is_some()), |ui| {
            ui.menu_button(locale.text("menu-recent"), |ui| recent_files(ui, env, files));
        });
    }
    if files.has_orphan_draft {
        leave_item(ui, env, Button::new(locale.text("menu-recover")), Navigation::Recover);
    }
    groups_for(
        ui,
        env,
        workspace,
        &[
            &[],
            &[Command::Save, Command::SaveAs, Command::ExportCode],
            &[Command::CopyLink, Command::CopyPresentationLink, Command::SetSite],
            &[Command::Quit],
        ],
    );
}

fn recent_files(ui: &mut Ui, env: &Env<'_>, files: Files<'_>) {
    let on_disk = files.recent.iter().filter_map(|recent| Some((&recent.origin, recent.origin.path()?)));
    for (origin, path) in on_disk.take(MAX_RECENT_SHOWN) {
        let folder =
            path.parent().and_then(|folder| folder.file_name()).unwrap_or_default().to_string_lossy();
        let button = Button::new(origin.name(env.locale)).shortcut_text(folder.as_ref());
        leave_item(ui, env, button, Navigation::Open(origin.clone()));
    }
}

/// What the arrow beside the Open button offers.
pub fn things_to_open(ui: &mut Ui, env: &Env<'_>, files: Files<'_>) {
    ui.spacing_mut().item_spacing.y = 2.0;
    if env.abilities.follows_files {
        recent_files(ui, env, files);
    }
    if ui.min_rect().height() > 0.0 {
        ui.separator();
    }
    items(ui, env, &[Command::OpenFolder]);
    ui.menu_button(env.locale.text("menu-examples"), |ui| examples(ui, env));
}

fn edit(ui: &mut Ui, env: &Env<'_>) {
    use Command::*;
    groups(
        ui,
        env,
        &[
            &[Undo, Redo],
            &[Cut, Copy, Paste, SelectAll],
            &[Find, Replace, FindNext, FindPrevious],
            &[GoToLine, NextProblem, GoToDeclaration, GoToPartner],
            &[Indent, Outdent, ToggleComment, Complete],
        ],
    );
}

pub fn edit_in_context(ui: &mut Ui, env: &Env<'_>) {
    use Command::*;
    ui.spacing_mut().item_spacing.y = 2.0;
    groups(
        ui,
        env,
        &[&[Cut, Copy, Paste], &[GoToDeclaration, ToggleComment, Find], &[ToggleBreakpoint, RunToCursor]],
    );
}

fn run(ui: &mut Ui, env: &Env<'_>, workspace: &Workspace) {
    use Command::*;
    groups_for(
        ui,
        env,
        workspace,
        &[
            &[Compile, CompilerSteps, Run, Restart],
            &[Step, StepOver, StepOut, RunToCursor],
            &[Back, BackOver, RunBack, GoToStep],
            &[ToggleBreakpoint, Breakpoints],
            &[BySourceLine, IntoOs, Check, Faster, Slower],
        ],
    );
}

fn test(ui: &mut Ui, env: &Env<'_>) {
    use Command::*;
    groups(ui, env, &[&[TryCompiler, TryVm, Compare], &[SaveCase, Grade, GradeZip]]);
}

fn view(ui: &mut Ui, env: &Env<'_>, workspace: &Workspace) {
    use Command::*;
    groups_for(
        ui,
        env,
        workspace,
        &[
            &[Present, AskClass, LinkMap],
            &[Pin, NextPin, PreviousPin, Figure],
            &[TraceTable, FlipStack, Animate],
            &[ZoomIn, ZoomOut, ZoomReset],
            &[],
        ],
    );
    let mut chosen: Preferences = env.preferences.clone();
    ui.menu_button(env.locale.text("menu-panes"), |ui| {
        square_the_boxes(ui);
        for (pane, label) in [
            (Pane::Source, "title-source"),
            (Pane::Calls, "title-calls"),
            (Pane::InputAndOutput, "pane-input-and-output"),
            (Pane::Timeline, "timeline"),
        ] {
            if ui.checkbox(&mut chosen.shows(pane), env.locale.text(label)).clicked()
                && !chosen.hidden_panes.remove(&pane)
            {
                chosen.hidden_panes.insert(pane);
            }
        }
    });
    ui.separator();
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
                leave_item(ui, env, button, Navigation::Open(Origin::Sample(sample.path.to_owned())));
            }
        });
    }
}
