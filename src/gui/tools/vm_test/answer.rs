//! What the student's machine printed, and what we make of it.

use egui::{Button, Frame, Key, Label, Modifiers, RichText, ScrollArea, TextEdit, Ui};
use mvd_source::message;

use crate::gui::action::{Action, Env, Navigation, VmTestAction};
use crate::gui::model::VmTest;
use crate::gui::theme;
use crate::gui::widgets::{primary_button, prose};
use crate::workbench::locale::say;
use crate::workbench::vm_test::{Case, Cause, in_one_line};

/// Pasted text is cut here. The longest program prints 22 values.
const MAX_CHARACTERS: usize = 100_000;
const FIELD_HEIGHT: f32 = 96.0;

/// Says whether the student has asked for the next program.
pub fn show(ui: &mut Ui, env: &Env<'_>, test: &VmTest, index: usize, typed: &mut String) -> bool {
    let locale = env.locale;
    let case = &test.cases[index];
    let heading =
        say!(locale, "vm-step", number = index + 1, total = test.cases.len(), topic = case.topic.name());
    ui.label(RichText::new(heading).font(theme::strong(14.0)));
    let task = say!(locale, "vm-task", count = case.input.len(), input = in_one_line(&case.input));
    ui.add(Label::new(prose(&task, 13.5, env.theme.text)).wrap());
    ui.add_space(4.0);

    let mut wants_check = ui.input_mut(|input| input.consume_key(Modifiers::COMMAND, Key::Enter));
    let label = ui.label(locale.text("vm-what-was-printed"));
    ScrollArea::vertical().id_salt(("typed", index)).max_height(FIELD_HEIGHT).show(ui, |ui| {
        let field = TextEdit::multiline(typed)
            .font(theme::code(13.0))
            .hint_text(locale.text("vm-what-was-printed-hint"))
            .char_limit(MAX_CHARACTERS)
            .desired_rows(5)
            .desired_width(f32::INFINITY);
        ui.add(field).labelled_by(label.id);
    });

    let result = test.result(index, typed);
    let mut wants_next = false;
    ui.horizontal(|ui| {
        let button = |code, is_primary| match is_primary {
            true => primary_button(env, &locale.text(code)),
            false => Button::new(locale.text(code)),
        };
        wants_check |= ui.add(button("vm-check", result.is_none())).clicked();
        let has_passed = result.is_some_and(|result| result.causes.is_empty());
        wants_next = index + 1 < test.cases.len() && ui.add(button("vm-next", has_passed)).clicked();
    });
    if wants_check {
        env.send(Action::VmTest(VmTestAction::Check(index, typed.clone())));
    }

    let Some(result) = result else { return wants_next };
    ui.add_space(4.0);
    ScrollArea::vertical().id_salt(("result", index)).auto_shrink(false).show(ui, |ui| {
        if result.causes.is_empty() {
            ui.label(
                RichText::new(locale.text("vm-passed")).font(theme::strong(14.0)).color(env.theme.success),
            );
        }
        if let Some(note) = &result.note {
            let note = say!(locale, "try-note", note = note.clone());
            ui.add(Label::new(prose(&note, 13.0, env.theme.muted)).wrap());
        }
        for &cause in &result.causes {
            one_cause(ui, env, case, &test.findings().causes[cause], cause);
        }
    });
    wants_next
}

fn one_cause(ui: &mut Ui, env: &Env<'_>, case: &Case, cause: &Cause, index: usize) {
    let locale = env.locale;
    let Some((first, rest)) = cause.sentences.split_first() else { return };
    Frame::NONE.fill(env.theme.error_fill).corner_radius(6).inner_margin(10).show(ui, |ui| {
        ui.set_width(ui.available_width());
        if let Some(mistake) = cause.mistake
            && cause.case.topic != case.topic
        {
            let sentence = message!(
                "vm-found-earlier",
                mistake = mistake.description(),
                topic = cause.case.topic.name()
            );
            ui.add(Label::new(prose(&locale.sentence(&sentence), 13.5, env.theme.text)).wrap());
            return;
        }
        ui.add(
            Label::new(
                RichText::new(locale.sentence(first)).font(theme::strong(14.0)).color(env.theme.error),
            )
            .wrap(),
        );
        for sentence in rest {
            ui.add(Label::new(prose(&locale.sentence(sentence), 13.0, env.theme.text)).wrap());
        }
        if let Some(line) = cause.line()
            && ui.add(primary_button(env, &say!(locale, "vm-debug", line = line))).clicked()
        {
            env.send(Action::Leave(Navigation::DebugVmCause(index)));
        }
    });
}
