//! How the compiler is run. Only a button, or Enter in the command, ever runs it.

use egui::{Button, ComboBox, DragValue, Grid, Key, TextEdit, Ui};
use mvd_source::Message;

use crate::gui::action::{Action, Env};
use crate::gui::file_action::{FileAction, GradingFile};
use crate::gui::model::CompilerTestRequest;
use crate::gui::theme;
use crate::gui::widgets::{primary_button, tab_bar};
use crate::platform::stored::OwnCompiler;
use crate::workbench::compiler_test::{Scope, Stage};
use crate::workbench::testgen::TestLanguage;

/// The room left of the fields for their labels, and right of them for buttons.
const LABELS_AND_BUTTONS_WIDTH: f32 = 370.0;

/// `message`, with each flag of the terminal replaced by the name of the control that stands for it here.
pub fn in_own_words(env: &Env<'_>, message: &Message) -> String {
    let locale = env.locale;
    let mut text = locale.sentence(message);
    for (id, stage) in Stage::ALL {
        text = text.replace(&format!("`--stage {id}`"), &format!("“{}”", locale.say(&stage.name())));
    }
    for (flag, label) in [
        ("`--source`", "compiler-test-source"),
        ("`--code`", "compiler-test-code"),
        ("`--timeout`", "compiler-test-timeout"),
    ] {
        text = text.replace(flag, &format!("“{}”", locale.text(label)));
    }
    text
}

pub fn for_command(
    ui: &mut Ui,
    env: &Env<'_>,
    is_running: bool,
    needs_options: bool,
    shows_options: &mut bool,
) {
    let mut compiler = env.preferences.compiler.clone();
    let form =
        Form { env, is_running, field_width: (ui.available_width() - LABELS_AND_BUTTONS_WIDTH).max(200.0) };
    let mut wants_test = false;
    Grid::new("setup").num_columns(2).spacing([10.0, 6.0]).show(ui, |ui| {
        form.stage_row(ui, &mut compiler);
        wants_test = form.command_row(ui, &mut compiler, (!needs_options).then_some(&mut *shows_options));
        if needs_options || *shows_options {
            form.option_rows(ui, &mut compiler);
        }
    });
    if compiler != env.preferences.compiler {
        env.prefer(|preferences| preferences.compiler = compiler.clone());
    }
    if wants_test && !compiler.command.trim().is_empty() {
        env.send(Action::StartCompilerTest(CompilerTestRequest::Command(compiler, Scope::Whole)));
    }
}

/// All that is left where no program can be run.
pub fn by_hand(ui: &mut Ui, env: &Env<'_>) {
    let mut compiler = env.preferences.compiler.clone();
    ui.horizontal_wrapped(|ui| {
        language(ui, &mut compiler);
        saving_and_judging(ui, env);
    });
    if compiler != env.preferences.compiler {
        env.prefer(|preferences| preferences.compiler = compiler);
    }
}

/// Each method adds rows to a grid of two columns: a label, and its controls.
struct Form<'a> {
    env: &'a Env<'a>,
    is_running: bool,
    field_width: f32,
}

impl Form<'_> {
    fn row(&self, ui: &mut Ui, label: &str, controls: impl FnOnce(&mut Ui, egui::Id)) {
        let label = ui.label(self.env.locale.text(label));
        ui.horizontal(|ui| controls(ui, label.id));
        ui.end_row();
    }

    fn field(&self, ui: &mut Ui, text: &mut String, hint: &str, label: egui::Id) -> egui::Response {
        let field = TextEdit::singleline(text)
            .font(theme::code(13.0))
            .hint_text(hint)
            .margin(egui::vec2(6.0, 4.0))
            .desired_width(self.field_width);
        ui.add_enabled(!self.is_running, field).labelled_by(label)
    }

    fn stage_row(&self, ui: &mut Ui, compiler: &mut OwnCompiler) {
        self.row(ui, "compiler-test-stage", |ui, _| {
            if self.is_running {
                ui.disable();
            }
            let mut stages = Stage::ALL.map(|(_, stage)| stage).to_vec();
            stages.retain(|stage| stage.exists_for(compiler.test_language()));
            let names: Vec<_> = stages.iter().map(|stage| self.env.locale.say(&stage.name())).collect();
            let selected = stages.iter().position(|&stage| stage == compiler.stage()).unwrap_or_default();
            language(ui, compiler);
            if let Some(chosen) = tab_bar(ui, self.env, &names, selected) {
                compiler.set_stage(stages[chosen]);
            }
        });
    }

    /// Says whether the user has asked for a test.
    fn command_row(&self, ui: &mut Ui, compiler: &mut OwnCompiler, shows_options: Option<&mut bool>) -> bool {
        let locale = self.env.locale;
        let mut wants_test = false;
        self.row(ui, "compiler-test-command", |ui, label| {
            let line = self.field(ui, &mut compiler.command, "java -jar comp.jar {source}", label);
            wants_test = line.lost_focus() && ui.input(|input| input.key_pressed(Key::Enter));
            if !self.is_running {
                let button = primary_button(self.env, &locale.text("compiler-test-start"));
                wants_test |= ui.add_enabled(!compiler.command.trim().is_empty(), button).clicked();
            } else if ui.button(locale.text("button-cancel")).clicked() {
                self.env.send(Action::CancelCompilerTest);
            }
            if let Some(shows_options) = shows_options
                && ui
                    .add(Button::new(locale.text("compiler-test-options")).selected(*shows_options))
                    .clicked()
            {
                *shows_options = !*shows_options;
            }
        });
        wants_test
    }

    fn option_rows(&self, ui: &mut Ui, compiler: &mut OwnCompiler) {
        let locale = self.env.locale;
        self.row(ui, "compiler-test-folder", |ui, label| {
            self.field(ui, &mut compiler.folder, &locale.text("compiler-test-folder-hint"), label);
            ui.add_enabled_ui(!self.is_running, |ui| browse(ui, self.env, FileAction::CompilerFolder));
        });
        self.row(ui, "compiler-test-source", |ui, label| {
            self.field(ui, &mut compiler.source, &locale.text("compiler-test-source-hint"), label);
        });
        if compiler.stage() == Stage::Code {
            self.row(ui, "compiler-test-code", |ui, label| {
                self.field(ui, &mut compiler.code, &locale.text("compiler-test-code-hint"), label);
            });
        }
        self.row(ui, "compiler-test-timeout", |ui, label| {
            let seconds = DragValue::new(&mut compiler.timeout_seconds).range(1..=600).suffix(" s");
            ui.add_enabled(!self.is_running, seconds).labelled_by(label);
        });
        if compiler.stage() == Stage::Code {
            self.row(ui, "compiler-test-no-command", |ui, _| {
                if self.is_running {
                    ui.disable();
                }
                ui.weak(locale.text("compiler-test-no-terminal"));
                saving_and_judging(ui, self.env);
            });
        }
        self.row(ui, "compiler-test-teacher", |ui, _| {
            ui.add_enabled_ui(!self.is_running, |ui| browse(ui, self.env, GradingFile::Groups.into()));
            ui.weak(locale.text("compiler-test-class-hint"));
        });
    }
}

fn language(ui: &mut Ui, compiler: &mut OwnCompiler) {
    let selected = compiler.test_language().definition().name;
    ComboBox::from_id_salt("language").width(64.0).selected_text(selected).show_ui(ui, |ui| {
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
