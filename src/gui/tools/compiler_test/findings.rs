//! The results of a test: a list of causes, notes and topics, and beside it the page that is chosen.

use egui::{Color32, Label, RichText, ScrollArea, Ui, UiBuilder, pos2};

use super::cause::{self, row};
use super::setup::in_own_words;
use crate::gui::action::{Action, Env, Navigation};
use crate::gui::file_action::FileAction;
use crate::gui::model::{CompilerTest, CompilerTestRequest};
use crate::gui::theme;
use crate::gui::widgets::{TextPainter, labelled, primary_button, prose};
use crate::workbench::compiler_test::{Findings, Scope};
use crate::workbench::locale::say;

const LIST_WIDTH: f32 = 284.0;
const BUTTONS_HEIGHT: f32 = 36.0;

/// The numbers are indexes into the findings.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Page {
    Cause(usize),
    OpenPoint(usize),
    Overview,
}

pub fn show(ui: &mut Ui, env: &Env<'_>, findings: &Findings, test: &CompilerTest, chosen: &mut Option<Page>) {
    let page = chosen.unwrap_or(if findings.causes.is_empty() { Page::Overview } else { Page::Cause(0) });
    let whole = ui.available_rect_before_wrap();
    let (left, right) = whole.split_left_right_at_x(whole.left() + LIST_WIDTH.min(whole.width() / 3.0));
    let (body, foot) =
        right.with_min_x(right.left() + 16.0).split_top_bottom_at_y(right.bottom() - BUTTONS_HEIGHT);
    let mut part = |name: &str, rect| ui.new_child(UiBuilder::new().id_salt(name).max_rect(rect));
    let mut list = List { env, shown: page, chosen };
    list.show(&mut part("list", left), findings, test.is_running());
    ScrollArea::vertical().id_salt(page).auto_shrink(false).show(&mut part("page", body), |ui| match page {
        Page::Cause(index) if let Some(cause) = findings.causes.get(index) => {
            let total = findings.causes.len();
            let heading =
                say!(env.locale, "try-cause", number = index + 1, total = total, topic = cause.topic.name());
            cause::show(ui, env, &heading, cause);
        }
        Page::OpenPoint(index) if let Some(point) = findings.open_points.get(index) => {
            cause::show(ui, env, &env.locale.sentence(&point.subject), &point.example);
        }
        _ => overview(ui, env, findings),
    });
    part("buttons", foot).horizontal_centered(|ui| buttons(ui, env, findings, test, page));
}

fn overview(ui: &mut Ui, env: &Env<'_>, findings: &Findings) {
    if findings.failed() == 0 && findings.not_tried == 0 && !findings.is_interrupted {
        let text = say!(
            env.locale,
            "compiler-test-passed",
            count = findings.passed(),
            stage = findings.stage.name()
        );
        ui.label(RichText::new(text).font(theme::strong(14.0)).color(env.theme.success));
    }
    for (messages, ink) in [(&findings.notes, env.theme.text), (&findings.learnt, env.theme.muted)] {
        for message in messages {
            ui.add(Label::new(prose(&in_own_words(env, message), 13.5, ink)).wrap());
        }
    }
}

fn buttons(ui: &mut Ui, env: &Env<'_>, findings: &Findings, test: &CompilerTest, page: Page) {
    if let Page::Cause(index) = page {
        let has_code = findings.causes.get(index).is_some_and(|cause| cause.step.is_some());
        let label = env.locale.text(if has_code { "compiler-test-debug" } else { "compiler-test-open" });
        if ui.add(primary_button(env, &label)).clicked() {
            env.send(Action::Leave(Navigation::DebugCause(index)));
        }
    }
    if test.is_running() {
        return;
    }
    let request = |scope| CompilerTestRequest::Command(env.preferences.compiler.clone(), scope);
    if !findings.record.failures.is_empty()
        && test.tests_same_as(&request(Scope::Failed))
        && ui.button(env.locale.text("compiler-test-failed-again")).clicked()
    {
        env.send(Action::StartCompilerTest(request(Scope::Failed)));
    }
    if ui.button(env.locale.text("compiler-test-again")).clicked() {
        env.send(match &test.request {
            CompilerTestRequest::Command(..) => Action::StartCompilerTest(request(Scope::Whole)),
            saved if env.abilities.follows_files => Action::StartCompilerTest(saved.clone()),
            // A browser's copy of the folder would only give the same results again.
            _ => Action::Browse(FileAction::JudgeSaved),
        });
    }
}

struct List<'a> {
    env: &'a Env<'a>,
    shown: Page,
    chosen: &'a mut Option<Page>,
}

impl List<'_> {
    fn show(&mut self, ui: &mut Ui, findings: &Findings, is_running: bool) {
        let (locale, theme) = (self.env.locale, self.env.theme);
        if !is_running {
            let mut summary: Vec<_> = findings.summary().iter().map(|it| locale.say(it)).collect();
            if findings.is_interrupted {
                summary.insert(0, locale.text("try-interrupted"));
            }
            ui.add(Label::new(RichText::new(summary.join(" ")).font(theme::strong(13.5))).wrap());
        }
        ScrollArea::vertical().auto_shrink(false).show(ui, |ui| {
            for change in findings.describe_changes() {
                ui.add(Label::new(prose(&locale.sentence(&change), 13.0, theme.text)).wrap());
            }
            ui.spacing_mut().item_spacing.y = 2.0;
            for (index, cause) in findings.causes.iter().enumerate() {
                let name = say!(locale, "try-cause-found", number = index + 1, topic = cause.topic.name());
                self.link(ui, Page::Cause(index), ("✗", theme.error), &name);
            }
            if is_running {
                return;
            }
            for index in 0..findings.open_points.len() {
                let name = say!(locale, "compiler-test-open-point", number = index + 1);
                self.link(ui, Page::OpenPoint(index), ("•", theme.muted), &name);
            }
            let name = say!(locale, "compiler-test-overview", notes = findings.notes.len());
            self.link(ui, Page::Overview, ("•", theme.muted), &name);
            ui.separator();
            self.topics(ui, findings);
        });
    }

    /// Those that failed come first. A click on one shows its first cause.
    fn topics(&mut self, ui: &mut Ui, findings: &Findings) {
        let mut scores = findings.scores();
        scores.sort_by_key(|score| score.passed == score.total);
        for score in scores {
            let mut of_topic = findings.results.iter().filter(|result| result.topic == score.topic);
            let cause = of_topic.find_map(|result| Some(result.failure.as_ref()?.cause));
            let mark =
                if cause.is_some() { ("✗", self.env.theme.error) } else { ("✓", self.env.theme.success) };
            let name = self.env.locale.say(&score.topic.name());
            if self.entry(ui, false, mark, &name, &format!("{}/{}", score.passed, score.total))
                && cause.is_some()
            {
                *self.chosen = cause.map(Page::Cause);
            }
        }
    }

    fn link(&mut self, ui: &mut Ui, page: Page, mark: (&str, Color32), name: &str) {
        if self.entry(ui, page == self.shown, mark, name, "") {
            *self.chosen = Some(page);
        }
    }

    /// Says whether it was clicked.
    fn entry(
        &self,
        ui: &mut Ui,
        is_shown: bool,
        (mark, ink): (&str, Color32),
        name: &str,
        count: &str,
    ) -> bool {
        let theme = self.env.theme;
        let rect = row(ui);
        let at = |x| pos2(x, rect.center().y);
        let painter = ui.painter();
        if is_shown {
            painter.rect_filled(rect, 3, ui.visuals().selection.bg_fill);
        }
        TextPainter(theme::strong(13.0), ink).left(painter, at(rect.left() + 4.0), rect.right(), mark);
        let end = TextPainter(theme::text(12.5), theme.muted).right(painter, at(rect.right() - 12.0), count);
        TextPainter(theme::text(13.5), theme.text).left(
            painter,
            at(rect.left() + 24.0),
            end.left() - 6.0,
            name,
        );
        labelled(ui, rect, name, || format!("{name} {count}").trim_end().to_owned()).clicked()
    }
}
