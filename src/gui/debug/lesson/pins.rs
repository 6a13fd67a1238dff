//! The window of pinned steps: their captions, and the figure that they make.

use egui::{Button, RichText, ScrollArea, TextEdit, Ui};

use super::figure;
use crate::gui::action::{Action, Env, LessonAction};
use crate::gui::command::Command;
use crate::gui::file_action::FileAction;
use crate::gui::model::Workspace;
use crate::workbench::debugging::lesson::{MAX_CAPTION_LENGTH, Pin};
use crate::workbench::locale::say;

const LIST_HEIGHT: f32 = 150.0;

pub fn show(ui: &mut Ui, env: &Env<'_>, workspace: &Workspace, stack_rows: usize, state: &mut figure::State) {
    let locale = env.locale;
    let pins = workspace.lesson().pins();
    ui.horizontal_wrapped(|ui| {
        if ui.button(locale.text(Command::Pin.label())).on_hover_text(Command::Pin.hint()).clicked() {
            env.send(Action::Command(Command::Pin));
        }
        for (label, action) in [
            (Command::CopyPresentationLink.label(), Action::Command(Command::CopyPresentationLink)),
            (FileAction::ExportSvg.title(), Action::Browse(FileAction::ExportSvg)),
            (FileAction::ExportPng.title(), Action::Browse(FileAction::ExportPng)),
        ] {
            if ui.add_enabled(!pins.is_empty(), Button::new(locale.text(label))).clicked() {
                env.send(action);
            }
        }
    });
    if pins.is_empty() {
        ui.weak(say!(locale, "no-pins", keys = Command::Pin.hint()));
        return ui.take_available_space();
    }
    ScrollArea::vertical().id_salt("pins").max_height(LIST_HEIGHT).show(ui, |ui| {
        ui.spacing_mut().item_spacing.y = 3.0;
        for (index, pin) in pins.iter().enumerate() {
            ui.push_id(index, |ui| ui.horizontal(|ui| row(ui, env, workspace, index, pin)));
        }
    });
    ui.separator();
    figure::show(ui, env, workspace, stack_rows, state);
}

fn row(ui: &mut Ui, env: &Env<'_>, workspace: &Workspace, index: usize, pin: &Pin) {
    let locale = env.locale;
    let step = locale.say(&pin.title(locale));
    if ui
        .add(Button::new(&step).min_size(egui::vec2(84.0, 0.0)))
        .on_hover_text(locale.text("go-to-pin"))
        .clicked()
    {
        env.send(Action::Lesson(LessonAction::GoTo(index)));
    }
    if workspace.is_outdated(pin) {
        let warning = RichText::new(locale.text("pin-is-outdated-short")).color(env.theme.warning);
        ui.label(warning).on_hover_text(locale.text("pin-is-outdated"));
    }
    let mut caption = pin.caption.clone();
    let field = TextEdit::singleline(&mut caption)
        .hint_text(locale.text("caption-hint"))
        .char_limit(MAX_CAPTION_LENGTH);
    let response = ui.add(field.desired_width(ui.available_width() - 104.0));
    ui.ctx().accesskit_node_builder(response.id, |node| {
        node.set_label(say!(locale, "caption-of", step = step.as_str()))
    });
    if response.changed() {
        env.send(Action::Lesson(LessonAction::SetCaption(index, caption)));
    }
    if ui.button(locale.text("button-remove")).clicked() {
        env.send(Action::Lesson(LessonAction::Remove(index)));
    }
}
