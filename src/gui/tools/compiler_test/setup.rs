//! How the compiler is run. Only the button, or Enter in the command, ever runs it.

use egui::{Align, Button, ComboBox, DragValue, Grid, Key, Label, Layout, TextEdit, Ui};
use mvd_source::Message;

use crate::gui::action::{Action, Env};
use crate::gui::file_action::FileAction;
use crate::gui::model::CompilerTestRequest;
use crate::gui::theme;
use crate::gui::widgets::{primary_button, prose};
use crate::platform::stored::OwnCompiler;
use crate::workbench::testgen::TestLanguage;

/// The terminal's flags, and the fields that stand for them here.
const FLAGS: [(&str, &str); 4] = [
    ("--source", "compiler-test-source"),
    ("--code", "compiler-test-code"),
    ("--syntax-only", "compiler-test-no-generator"),
    ("--timeout", "compiler-test-timeout"),
];

pub fn in_own_words(env: &Env<'_>, message: &Message) -> String {
    let text = env.locale.sentence(message);
    // A flag in the message's arguments is the user's own text, such as a command, and stays as it is.
    let arguments = message.to_string();
    let flags = FLAGS.into_iter().filter(|(flag, _)| !arguments.contains(flag));
    flags.fold(text, |text, (flag, field)| text.replace(flag, &format!("“{}”", env.locale.text(field))))
}

fn field<'a>(text: &'a mut String, hint: &str, width: f32) -> TextEdit<'a> {
    TextEdit::singleline(text)
        .font(theme::code(13.0))
        .hint_text(hint)
        .margin(egui::vec2(6.0, 4.0))
        .desired_width(width)
}

pub fn command(ui: &mut Ui, env: &Env<'_>, is_running: bool, shows_options: &mut bool) {
    let (locale, mut compiler) = (env.locale, env.preferences.compiler.clone());
    let mut wants_test = false;
    ui.horizontal(|ui| {
        language(ui, &mut compiler);
        let label = ui.label(locale.text("compiler-test-command"));
        ui.with_layout(Layout::right_to_left(Align::Center), |ui| {
            if ui.add(Button::new(locale.text("compiler-test-options")).selected(*shows_options)).clicked() {
                *shows_options ^= true;
            }
            if !is_running {
                let is_given = !compiler.command.trim().is_empty();
                wants_test = ui
                    .add_enabled(is_given, primary_button(env, &locale.text("compiler-test-start")))
                    .clicked();
            } else if ui.button(locale.text("button-cancel")).clicked() {
                env.send(Action::CancelCompilerTest);
            }
            let line =
                field(&mut compiler.command, "java -jar comp.jar {source}", ui.available_width() - 12.0);
            let line = ui.add_enabled(!is_running, line).labelled_by(label.id);
            wants_test |= line.lost_focus() && ui.input(|input| input.key_pressed(Key::Enter));
        });
    });
    if compiler != env.preferences.compiler {
        env.prefer(|preferences| preferences.compiler = compiler.clone());
    }
    if wants_test && !compiler.command.trim().is_empty() {
        env.send(Action::StartCompilerTest(CompilerTestRequest::Command(compiler)));
    }
}

pub fn options(ui: &mut Ui, env: &Env<'_>, saved: Option<&Message>) {
    let (locale, mut compiler) = (env.locale, env.preferences.compiler.clone());
    Grid::new("options").num_columns(2).spacing([10.0, 6.0]).show(ui, |ui| {
        let row = |ui: &mut Ui, name, hint, text: &mut String, rest: &mut dyn FnMut(&mut Ui)| {
            let label = ui.label(locale.text(name));
            ui.horizontal(|ui| {
                ui.add(field(text, &locale.text(hint), 400.0)).labelled_by(label.id);
                rest(ui);
            });
            ui.end_row();
        };
        row(ui, "compiler-test-folder", "compiler-test-folder-hint", &mut compiler.folder, &mut |ui| {
            browse(ui, env, FileAction::CompilerFolder)
        });
        row(ui, "compiler-test-source", "compiler-test-source-hint", &mut compiler.source, &mut |ui| {
            ui.checkbox(&mut compiler.has_no_generator, locale.text("compiler-test-no-generator"));
        });
        row(ui, "compiler-test-code", "compiler-test-code-hint", &mut compiler.code, &mut |ui| {
            ui.label(locale.text("compiler-test-timeout"));
            ui.add(DragValue::new(&mut compiler.timeout_seconds).range(1..=600).suffix(" s"));
        });
        ui.label(locale.text("compiler-test-no-terminal"));
        ui.horizontal(|ui| saving_and_judging(ui, env));
    });
    what_was_saved(ui, env, saved);
    if compiler != env.preferences.compiler {
        env.prefer(|preferences| preferences.compiler = compiler);
    }
}

/// All that is left where no program can be run.
pub fn by_hand(ui: &mut Ui, env: &Env<'_>, saved: Option<&Message>) {
    let mut compiler = env.preferences.compiler.clone();
    ui.horizontal(|ui| {
        language(ui, &mut compiler);
        saving_and_judging(ui, env);
    });
    what_was_saved(ui, env, saved);
    if compiler != env.preferences.compiler {
        env.prefer(|preferences| preferences.compiler = compiler);
    }
}

fn language(ui: &mut Ui, compiler: &mut OwnCompiler) {
    ComboBox::from_id_salt("language")
        .width(64.0)
        .selected_text(compiler.test_language().definition().name)
        .show_ui(ui, |ui| {
            for (id, language) in TestLanguage::ALL {
                ui.selectable_value(&mut compiler.language, id.to_owned(), language.definition().name);
            }
        });
}

fn browse(ui: &mut Ui, env: &Env<'_>, action: FileAction) {
    if ui.button(env.locale.text(action.title())).clicked() {
        env.send(Action::Browse(action));
    }
}

fn saving_and_judging(ui: &mut Ui, env: &Env<'_>) {
    for action in [FileAction::SaveShortSuite, FileAction::SaveSuite, FileAction::JudgeSaved] {
        browse(ui, env, action);
    }
}

fn what_was_saved(ui: &mut Ui, env: &Env<'_>, saved: Option<&Message>) {
    if let Some(saved) = saved {
        ui.add(Label::new(prose(&env.locale.sentence(saved), 13.0, env.theme.text)).wrap());
    }
}
