//! A question that has to be answered before anything else.

use std::path::PathBuf;

use egui::text::{CCursor, CCursorRange};
use egui::{Align, Button, Id, Key, Layout, Modal, ScrollArea, TextEdit, Ui};
use mvd_machine::Place;
use mvd_source::Message;

use crate::gui::action::{Action, Answer, Env, Navigation};
use crate::gui::file_action::FileAction;
use crate::gui::model::GradingAction;
use crate::gui::widgets::{primary_button, prose};
use crate::workbench::document::Document;
use crate::workbench::files;
use crate::workbench::locale::say;

pub enum Topic {
    Unsaved(Navigation),
    /// The file of this name has changed under unsaved text.
    ChangedOnDisk(String),
    /// The file action, at this path, would replace the file of this name.
    Replace(FileAction, PathBuf, String),
    /// Saving would replace the file of this name, which has changed since it was read.
    SaveOverNewer(String),
    /// Another exercise would take the place of a translation that is not finished.
    DiscardTranslation,
    Step,
    Line,
    /// With the place's name.
    Value(Place, String),
    /// For when the system has no file dialog.
    Path(FileAction),
    /// For when a file is not put in a folder, but handed over.
    Name(FileAction),
    /// Which of these programs to open.
    Which(Vec<PathBuf>),
    /// In which of these modules the program starts.
    MainModule(Vec<PathBuf>),
    Link,
    /// The site that links lead to.
    Site,
}

pub struct Question {
    pub topic: Topic,
    pub text: String,
    pub problem: Option<Message>,
}

pub fn show(ui: &Ui, env: &Env<'_>, question: &mut Question, document: &Document) {
    let locale = env.locale;
    let (title, explanation) = match &question.topic {
        Topic::Unsaved(_) => {
            (say!(locale, "unsaved-title", name = document.origin.name(locale)), Some("unsaved-text"))
        }
        Topic::ChangedOnDisk(name) => {
            (say!(locale, "changed-on-disk", name = name.as_str()), Some("changed-on-disk-text"))
        }
        Topic::Replace(_, _, name) => {
            (say!(locale, "replace-title", name = name.as_str()), Some("replace-text"))
        }
        Topic::SaveOverNewer(name) => {
            (say!(locale, "changed-on-disk", name = name.as_str()), Some("save-over-newer-text"))
        }
        Topic::DiscardTranslation => (locale.text("practice-discard-title"), Some("practice-discard-text")),
        Topic::Step => (locale.text("command-go-to-step"), None),
        Topic::Line => (locale.text("command-go-to-line"), None),
        Topic::Value(_, name) => (say!(locale, "new-value-of", name = name.as_str()), None),
        Topic::Path(action) => (locale.text(action.title()), Some("no-file-dialog")),
        Topic::Name(action) => (locale.text(action.title()), Some("name-of-download")),
        Topic::Which(_) => (locale.text("which-program"), None),
        Topic::MainModule(_) => (locale.text("which-main-module"), Some("which-main-module-why")),
        Topic::Link => (locale.text("command-open-link"), Some("paste-the-link")),
        Topic::Site => (locale.text("command-set-site"), Some("site-explained")),
    };
    let frame = egui::Frame::popup(ui.style()).inner_margin(18);
    let modal = Modal::new(Id::unique("question")).frame(frame).show(ui.ctx(), |ui| {
        ui.set_width(400.0);
        ui.spacing_mut().item_spacing.y = 10.0;
        let heading = ui.heading(title.trim_end_matches('…'));
        if let Some(code) = explanation {
            ui.label(locale.text(code));
        }
        let mut answer = None;
        // Enter gives the first, so that one never destroys anything.
        let answers: &[_] = match question.topic {
            Topic::Unsaved(_) => &[
                (Answer::Accept, "command-save"),
                (Answer::Discard, "button-discard"),
                (Answer::Cancel, "button-cancel"),
            ],
            Topic::ChangedOnDisk(_) => &[
                (Answer::Accept, "button-keep-mine"),
                (Answer::SaveAs, "command-save-as"),
                (Answer::Discard, "button-reload"),
            ],
            Topic::Replace(..) => &[(Answer::Cancel, "button-cancel"), (Answer::Accept, "button-replace")],
            Topic::DiscardTranslation => {
                &[(Answer::Cancel, "button-cancel"), (Answer::Discard, "button-discard")]
            }
            Topic::SaveOverNewer(_) => &[
                (Answer::SaveAs, "command-save-as"),
                (Answer::Accept, "button-replace"),
                (Answer::Cancel, "button-cancel"),
            ],
            Topic::Which(ref programs) | Topic::MainModule(ref programs) => {
                answer = list(ui, programs).map(Answer::Pick);
                // A zip of many programs may be the hand-ins of a class.
                let zip = programs[0].ancestors().filter(|outer| files::extension(outer) == "zip").last();
                if let Some(zip) = zip
                    && ui.add(primary_button(env, &locale.text("grade-this-zip"))).clicked()
                {
                    env.send(Action::Grading(GradingAction::GradePath(zip.to_owned())));
                    answer = Some(Answer::Cancel);
                }
                &[(Answer::Cancel, "button-cancel")]
            }
            Topic::Step
            | Topic::Line
            | Topic::Value(..)
            | Topic::Path(_)
            | Topic::Name(_)
            | Topic::Link
            | Topic::Site => {
                field(ui, &mut question.text).labelled_by(heading.id);
                &[(Answer::Accept, "button-ok"), (Answer::Cancel, "button-cancel")]
            }
        };
        if let Some(problem) = &question.problem {
            ui.label(prose(&locale.say(problem), 13.5, env.theme.error));
        }
        ui.allocate_ui_with_layout(egui::vec2(400.0, 26.0), Layout::right_to_left(Align::Center), |ui| {
            for &(meaning, label) in answers {
                answer = answer.or(ui.button(locale.text(label)).clicked().then_some(meaning));
            }
        });
        answer.or(ui.input(|input| input.key_pressed(Key::Enter)).then_some(answers[0].0))
    });
    if let Some(answer) = modal.inner.or(modal.should_close().then_some(Answer::Cancel)) {
        env.send(Action::Answer(answer));
    }
}

/// Gives the index of the one that is clicked. The folders that all share are left out.
fn list(ui: &mut Ui, paths: &[PathBuf]) -> Option<usize> {
    let shared = paths[0]
        .ancestors()
        .skip(1)
        .find(|folder| paths.iter().all(|it| it.starts_with(folder) && it != folder));
    let mut clicked = None;
    ui.scope(|ui| {
        ui.spacing_mut().item_spacing.y = 4.0;
        ScrollArea::vertical().max_height(280.0).show(ui, |ui| {
            for (index, path) in paths.iter().enumerate() {
                let name =
                    files::shown(shared.and_then(|folder| path.strip_prefix(folder).ok()).unwrap_or(path));
                let button = Button::new((name, egui::Atom::grow()))
                    .truncate()
                    .min_size(egui::vec2(ui.available_width(), 26.0));
                clicked = clicked.or(ui.add(button).clicked().then_some(index));
            }
        });
    });
    clicked
}

/// It takes the focus with its text selected, ready to be typed over.
fn field(ui: &mut Ui, text: &mut String) -> egui::Response {
    let mut output = TextEdit::singleline(text).desired_width(f32::INFINITY).margin(6).show(ui);
    if ui.memory(|memory| memory.focused().is_none()) && !output.response.lost_focus() {
        output.response.request_focus();
        output
            .state
            .cursor
            .set_char_range(Some(CCursorRange::two(CCursor::new(0), CCursor::new(text.chars().count()))));
        output.state.store(ui.ctx(), output.response.id);
    }
    output.response.response
}
