//! The topics with the levels passed in each, the choice of level, and what a teacher can do with an exercise.

use egui::{Align, Button, Frame, Layout, Margin, Rect, RichText, ScrollArea, Stroke, Ui, pos2, vec2};

use crate::gui::action::{Action, Env, PracticeAction};
use crate::gui::command::Command;
use crate::gui::file_action::FileAction;
use crate::gui::model::Practice;
use crate::gui::theme;
use crate::gui::widgets::{Arrow, TextPainter, arrow, card, focusable};
use crate::workbench::locale::say;
use crate::workbench::practice::{Level, Task, Topic};

const ROW_HEIGHT: f32 = 28.0;
/// In the menu, which is what a touch screen gets.
const TALL_ROW_HEIGHT: f32 = 34.0;
const MENU_WIDTH: f32 = 250.0;

pub fn show_list(ui: &mut Ui, env: &Env<'_>, rect: Rect, practice: &Practice) {
    let (_, mut ui) = card(ui, env, rect, "practice-topics", &env.locale.text("practice-title"));
    ScrollArea::vertical().auto_shrink(false).show(&mut ui, |ui| {
        TopicList { env, practice, row_height: ROW_HEIGHT }.show(ui);
    });
}

/// A button with the name of the topic, which opens the list.
pub fn show_menu(ui: &mut Ui, env: &Env<'_>, practice: &Practice) {
    let name = match practice.exercise().recipe {
        Some(recipe) => {
            let level = say!(env.locale, "practice-level-number", level = recipe.level.number());
            format!("{} · {level}", env.locale.say(&recipe.topic.name()))
        }
        None => env.locale.text("practice-title"),
    };
    let button = ui.add(menu_button(name).min_size(vec2(0.0, ui.available_height())));
    arrow(ui.painter(), button.rect.right_center() - vec2(14.0, 0.0), Arrow::Down, env.theme.muted);
    egui::Popup::menu(&button).show(|ui| {
        ui.set_width(MENU_WIDTH);
        let height = ui.ctx().content_rect().height() - button.rect.bottom() - 24.0;
        ScrollArea::vertical().max_height(height).min_scrolled_height(height).show(ui, |ui| {
            TopicList { env, practice, row_height: TALL_ROW_HEIGHT }.show(ui);
        });
    });
}

/// It leaves room for an arrow after its label.
fn menu_button(label: String) -> Button<'static> {
    use egui::AtomExt;
    Button::new((label, egui::Atom::default().atom_size(vec2(12.0, 10.0))))
}

struct TopicList<'a> {
    env: &'a Env<'a>,
    practice: &'a Practice,
    row_height: f32,
}

impl TopicList<'_> {
    fn show(&self, ui: &mut Ui) {
        ui.spacing_mut().item_spacing.y = 0.0;
        self.group(ui, Task::Predict, "practice-predict");
        self.group(ui, Task::Translate, "practice-translate");
        self.unfinished_without_topic(ui);
        self.levels(ui);
        self.heading(ui, "practice-share");
        for (label, action) in [
            ("practice-copy-link", Action::Command(Command::CopyLink)),
            ("practice-export-sheet", Action::Browse(FileAction::ExportExercises)),
            ("practice-export-key", Action::Browse(FileAction::ExportExerciseKey)),
        ] {
            let label = self.env.locale.text(label);
            self.row(ui, &label, &label, RowStyle::Command, action);
        }
    }

    fn heading(&self, ui: &mut Ui, code: &str) {
        Frame::NONE.inner_margin(Margin { left: 12, right: 0, top: 10, bottom: 3 }).show(ui, |ui| {
            ui.label(
                RichText::new(self.env.locale.text(code))
                    .font(theme::strong(11.5))
                    .color(self.env.theme.muted),
            );
        });
    }

    fn group(&self, ui: &mut Ui, task: Task, heading: &'static str) {
        let locale = self.env.locale;
        let exercise = self.practice.exercise();
        let is_in_group = |other: Task| (other == Task::Predict) == (task == Task::Predict);
        self.heading(ui, heading);
        for topic in Topic::all().filter(|topic| is_in_group(topic.task())) {
            let name = locale.say(&topic.name());
            let passed = self.practice.progress.passed(topic).map_or(0, Level::number);
            let description = say!(
                locale,
                "practice-topic-progress",
                task = locale.text(heading),
                topic = name.as_str(),
                passed = passed
            );
            let style = RowStyle::of_topic(exercise.topic() == Some(topic));
            let rect =
                self.row(ui, &name, &description, style, Action::Practice(PracticeAction::Topic(topic)));
            self.dots(ui, rect, passed);
        }
        let name = locale.text("practice-own-program");
        let style = RowStyle::of_topic(exercise.recipe.is_none() && is_in_group(exercise.task));
        let description = format!("{}: {name}", locale.text(heading));
        self.row(ui, &name, &description, style, Action::Practice(PracticeAction::OwnProgram(task)));
    }

    /// No topic leads back to these translations, which came from a link or from the user's own program.
    fn unfinished_without_topic(&self, ui: &mut Ui) {
        let exercises = self.practice.progress.unfinished().iter().map(|kept| &kept.exercise);
        for (index, exercise) in exercises.enumerate() {
            if exercise.recipe.is_none() && exercise != self.practice.exercise() {
                let label = say!(self.env.locale, "practice-resume", name = exercise.program_name());
                let action = Action::Practice(PracticeAction::Resume(Box::new(exercise.clone())));
                ui.push_id(index, |ui| self.row(ui, &label, &label, RowStyle::Command, action));
            }
        }
    }

    fn row(&self, ui: &mut Ui, name: &str, description: &str, style: RowStyle, action: Action) -> Rect {
        let theme = self.env.theme;
        let height = if style == RowStyle::Command { self.row_height - 4.0 } else { self.row_height };
        let (_, rect) = ui.allocate_space(vec2(ui.available_width(), height));
        if style == RowStyle::Current || ui.rect_contains_pointer(rect) {
            ui.painter().rect_filled(
                rect,
                0,
                if style == RowStyle::Current { theme.current } else { theme.related },
            );
        }
        let ink = match style {
            RowStyle::Current => TextPainter(theme::strong(13.5), theme.text),
            RowStyle::Other => TextPainter(theme::text(13.5), theme.text),
            RowStyle::Command => TextPainter(theme::text(12.5), theme.accent),
        };
        ink.left(ui.painter(), rect.left_center() + vec2(12.0, 0.0), rect.right() - 4.0, name);
        if focusable(ui, rect.shrink(2.0), description, || description.to_owned()).clicked() {
            self.env.send(action);
        }
        rect
    }

    /// A level that has been passed is a full dot, and one that has not is a ring.
    fn dots(&self, ui: &Ui, row: Rect, passed: usize) {
        for level in Level::ALL.map(Level::number) {
            let centre = pos2(row.right() - 51.0 + 12.0 * level as f32, row.center().y);
            if level <= passed {
                ui.painter().circle_filled(centre, 4.2, self.env.theme.success);
            } else {
                ui.painter().circle_stroke(centre, 3.5, Stroke::new(1.2, self.env.theme.outline));
            }
        }
    }

    fn levels(&self, ui: &mut Ui) {
        let Some(recipe) = self.practice.exercise().recipe else { return };
        let locale = self.env.locale;
        ui.add_space(10.0);
        let size = vec2(ui.available_width(), self.row_height);
        ui.allocate_ui_with_layout(size, Layout::left_to_right(Align::Center), |ui| {
            ui.spacing_mut().item_spacing.x = 4.0;
            ui.add_space(12.0);
            ui.label(
                RichText::new(locale.text("practice-level"))
                    .font(theme::strong(11.5))
                    .color(self.env.theme.muted),
            );
            ui.add_space(6.0);
            for level in Level::ALL {
                let button = Button::new(level.number().to_string()).selected(level == recipe.level);
                let response = ui.add(button.min_size(vec2(36.0, self.row_height - 2.0)));
                let label = say!(locale, "practice-level-number", level = level.number());
                ui.ctx().accesskit_node_builder(response.id, |node| node.set_label(label));
                if response.clicked() && level != recipe.level {
                    self.env.send(Action::Practice(PracticeAction::Level(recipe.topic, level)));
                }
            }
        });
    }
}

#[derive(Clone, Copy, PartialEq, Eq)]
enum RowStyle {
    Current,
    Other,
    Command,
}

impl RowStyle {
    fn of_topic(is_current: bool) -> Self {
        if is_current { Self::Current } else { Self::Other }
    }
}
